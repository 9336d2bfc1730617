"""The dialog that shows what was understood of the user's files, and lets her correct it."""

from fishgui.gui.importing.dialog import ImportDialog, choose_data_files, for_the_window

__all__ = ["ImportDialog", "choose_data_files", "for_the_window"]
