"""Users' tables and stock files in; project files and spreadsheets out."""
