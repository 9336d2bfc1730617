"""Reads users' tables and stock files into the parameters of a model."""

from fishgui.files.reading.pasted import split_pasted

__all__ = ["split_pasted"]
