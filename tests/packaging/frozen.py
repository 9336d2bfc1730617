"""Starts a frozen program as a user would, and watches it from outside, by what Qt logs as it paints."""

import os
import subprocess
import sys
import tempfile
import threading
import time

_NAMES = {
    "win32": ("FishGUI.exe", "fishgui-cli.exe"),
    "darwin": ("Contents/MacOS/FishGUI",) * 2,
    "linux": ("fishgui",) * 2,
}
_LOG_PAINTING = {"QT_LOGGING_RULES": "qt.widgets.painting=true", "QT_FORCE_STDERR_LOGGING": "1"}
A_CHART = b"ChartView"


def programs_in(folder):
    """The windowed program and the console one."""
    return [folder / name for name in _NAMES[sys.platform]]


def _environment(home):
    variables = os.environ | {"FISHGUI_HOME": str(home)}
    if sys.platform != "linux" or "DISPLAY" in variables:
        variables.pop("QT_QPA_PLATFORM", None)
    return variables


def _new_folder():
    return tempfile.TemporaryDirectory(ignore_cleanup_errors=True)


def command(program, home, *words):
    with _new_folder() as folder:
        return subprocess.check_output([program, *words], cwd=folder, env=_environment(home), encoding="utf-8")


def launch(program, home, until=b""):
    """Seconds to the first paint, and to the first paint of the widget named. Then the program is ended."""
    start, painted, drawn = time.perf_counter(), None, False
    options = {"env": _environment(home) | _LOG_PAINTING, "stderr": subprocess.PIPE}
    with _new_folder() as folder, subprocess.Popen([program], cwd=folder, **options) as process:
        patience = threading.Timer(300, process.kill)
        patience.start()
        try:
            for line in process.stderr:
                drawn |= b"Drawing" in line and until in line
                if b"Flushing" in line:
                    painted = painted or time.perf_counter() - start
                    if drawn:
                        return painted, time.perf_counter() - start
        finally:
            patience.cancel()
            process.kill()
    raise RuntimeError(f"{program} did not paint")


def stamps(folder, pattern="*"):
    return {(path, path.stat().st_mtime_ns) for path in folder.rglob(pattern)}
