"""A report as a Word file, with real styles, tables and fields, so that it can be edited."""
