"""Starts Qt, after checking for what would make it abort: no screen, or a missing Linux library."""

import ctypes
import os
import sys
from collections.abc import Mapping
from pathlib import Path

from fishgui.core.errors import InputError
from fishgui.core.i18n import _

# Library → its package on Debian and Ubuntu.
DRAWING_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
}
X11_LIBRARIES = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def require_libraries(libraries: Mapping[str, str]) -> None:
    if sys.platform == "linux" and (missing := [name for name in libraries if not _loads(name)]):
        message = _(
            "This computer lacks libraries that FishGUI needs for drawing: {libraries}. "
            "On Debian or Ubuntu, install them with: sudo apt install {packages}"
        )
        raise InputError(
            message.format(libraries=", ".join(missing), packages=" ".join(map(libraries.__getitem__, missing)))
        )


def _x_server_answers() -> bool:
    if not _loads("libxcb.so.1"):
        return True  # The check for libraries says what to install.
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    # The connection stays open, because a bare X server resets when its last client leaves.
    return not xcb.xcb_connection_has_error(ctypes.c_void_p(xcb.xcb_connect(None, None)))


def _platform() -> str:
    """The Qt platform that a window would use, or "" if there is no screen."""
    if sys.platform != "linux":
        return sys.platform
    asked = os.environ.get("QT_QPA_PLATFORM", "")
    if asked not in ("", "xcb"):
        return asked
    if os.environ.get("WAYLAND_DISPLAY") and not asked:
        return "wayland"
    return "xcb" if os.environ.get("DISPLAY") and _x_server_answers() else ""


def start_qt_without_screen() -> None:
    require_libraries(DRAWING_LIBRARIES)
    from fishgui.charts.application import ensure_application

    ensure_application(offscreen=True)


def open_window(path: Path | None) -> int:
    if not (platform := _platform()):
        _answer_without_screen(path)
        return 0
    require_libraries(DRAWING_LIBRARIES | (X11_LIBRARIES if platform == "xcb" else {}))
    from fishgui.gui.app import run_window

    return run_window(path)


def _answer_without_screen(path: Path | None) -> None:
    from fishgui.cli.progress import progress_bar
    from fishgui.cli.text import result_text
    from fishgui.files.project import load_project
    from fishgui.models import FIRST_MODEL
    from fishgui.models.projects import new_project, solve_tab

    project = load_project(path) if path else new_project()
    print(_("There is no screen to open a window on, so here is the result of its first tab as text.") + "\n")
    with progress_bar() as task:
        result = solve_tab(project, project.current_tab or FIRST_MODEL, task)
    print(result_text(result) + "\n")
    print(_("With no screen, use “fishgui run”. “fishgui --help” lists the other commands."))
    print(f"    fishgui run {FIRST_MODEL} --set discount_rate=0.1 --out hake.xlsx")
