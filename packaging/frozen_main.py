"""Starts the frozen program."""

import contextlib
import ctypes
import io
import os
import sys

from fishgui.cli import main

_ERROR_ICON = 0x10


def hide_own_libraries() -> None:
    """The programs that FishGUI starts, such as a viewer for the log, must load the system's libraries."""
    if sys.platform == "linux":
        os.environ.pop("LD_LIBRARY_PATH", None)
        if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
            os.environ["LD_LIBRARY_PATH"] = original


def main_without_console() -> int:
    """Windows gives a windowed program no streams. The reason for a failure goes in a box, which needs no Qt."""
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()) as complaints:
        status = main()
    if sys.platform == "win32" and status and (reason := complaints.getvalue().rpartition("fishgui: ")[2].strip()):
        ctypes.windll.user32.MessageBoxW(None, reason, "FishGUI", _ERROR_ICON)
    return status


if __name__ == "__main__":
    hide_own_libraries()
    sys.exit(main() if sys.stderr else main_without_console())
