"""Shows a result: the headline, the key figures, and pages of charts and tables."""
