"""A result as a file of any kind."""
