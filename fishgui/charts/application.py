"""Starts Qt, with a screen or without."""

import os
import sys

from PySide6.QtWidgets import QApplication


def ensure_application(offscreen: bool = False) -> QApplication:
    if isinstance(running := QApplication.instance(), QApplication):
        return running
    os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"
    # Windows' own platform needs no screen either, and only it knows the system's usual font.
    if offscreen and sys.platform != "win32":
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    if sys.platform == "win32":
        import ctypes
        from pathlib import Path

        # The offscreen platform does not look for the system's fonts.
        os.environ.setdefault("QT_QPA_FONTDIR", str(Path(os.environ.get("WINDIR", "C:/Windows")) / "Fonts"))
        if hasattr(ctypes.windll.ntdll, "wine_get_version"):
            QApplication.setDesktopSettingsAware(False)
    return QApplication(["fishgui"])
