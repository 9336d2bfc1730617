"""Reads users' tables and stock files into the parameters of a model.

Paths become sheets (`sheets`), a sheet becomes a table whose columns have roles (`layout`, `words`), and tables or
assessment files become values for the tab My stock (`catches`) or Age structure (`age_stock`).
"""

from fishgui.files.reading.context import Correction, Imported
from fishgui.files.reading.pasted import split_pasted
from fishgui.files.reading.reader import list_stocks, read_data
from fishgui.files.reading.sheets import PastedText
from fishgui.files.reading.templates import template

__all__ = ["Correction", "Imported", "PastedText", "list_stocks", "read_data", "split_pasted", "template"]
