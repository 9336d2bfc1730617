"""The report's window: its details, a preview of its pages, printing and saving."""

from fishgui.gui.reporting.dialog import ReportDialog

__all__ = ["ReportDialog"]
