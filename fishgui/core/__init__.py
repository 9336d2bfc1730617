"""What a model is: parameters, results, chart descriptions, progress, errors and numbers."""
