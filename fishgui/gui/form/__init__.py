"""The form, built from a model's declaration."""
