"""First and later launches of the frozen program in dist/, against a bare window frozen with the same libraries.

It needs PyInstaller, which the build puts in .venv.
"""

import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

from fishgui.models import MODEL_IDS
from tests.benchmarks.measure import Figure
from tests.packaging.frozen import A_CHART, command, launch, programs_in, stamps

ROOT = Path(__file__).resolve().parents[2]
FOLDER = ROOT / "dist" / ("FishGUI.app" if sys.platform == "darwin" else "FishGUI")
BARE_WINDOW = """
from PySide6.QtWidgets import QApplication, QMainWindow
import pyqtgraph as pg

application, window = QApplication([]), QMainWindow()
window.setCentralWidget(pg.PlotWidget())
window.centralWidget().plot([1, 3, 2])
window.resize(1366, 768)
window.show()
application.exec()
"""
# As fishgui.charts.application does, without which Qt does not start under Wine.
UNDER_WINE = """
import ctypes
from PySide6.QtWidgets import QApplication
QApplication.setDesktopSettingsAware(not hasattr(ctypes.windll.ntdll, "wine_get_version"))
"""


def freeze_bare_window():
    folder = ROOT / "build" / "bare"
    program = folder / "dist" / "bare" / ("bare.exe" if sys.platform == "win32" else "bare")
    if not program.exists():
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "bare.py").write_text((UNDER_WINE if sys.platform == "win32" else "") + BARE_WINDOW)
        unused = [f"--exclude-module={name}" for name in ("scipy", "numba", "setuptools", "PySide6.QtTest")]
        words = [sys.executable, "-m", "PyInstaller", "--noconfirm", "--windowed", *unused, "bare.py"]
        subprocess.run(words, cwd=folder, check=True, capture_output=True)
    return program


def solve_every_tab(console, home):
    for model_id in MODEL_IDS:
        command(console, home, "run", model_id)


def measure():
    window, console = programs_in(FOLDER)
    if not window.exists() or not find_spec("PyInstaller"):
        print("  Not measured: it needs a frozen program in dist/, and PyInstaller. Run packaging/build.py freeze.")
        return
    bare_window = freeze_bare_window()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        home = Path(folder, "used")
        solve_every_tab(console, home)
        launch(window, home, A_CHART)
        before = stamps(home, "*.nbc")
        assert before, "nothing was cached"
        bares, firsts, laters = [], [], []
        for turn in range(7):  # In turns, so that a busy machine slows all alike.
            bares.append(launch(bare_window, home)[0])
            firsts.append(launch(window, Path(folder, str(turn)), A_CHART))
            laters.append(launch(window, home, A_CHART))
        solve_every_tab(console, home)
        compiled_again = len(stamps(home, "*.nbc") - before)
    bare = min(bares)
    yield Figure("First paint of a bare frozen window", bare, "s")
    for name, runs in (("First launch", firsts), ("Later launch", laters)):
        paint, answer = map(min, zip(*runs, strict=True))
        yield Figure(f"{name}: first paint ÷ bare", paint / bare, "×", at_most=1.5)
        yield Figure(f"{name}: first chart", answer, "s")
    yield Figure("Kernels compiled by later launches, from other folders", compiled_again, "", at_most=0)
