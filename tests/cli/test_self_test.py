"""In a process of its own, as the self-test takes over Qt's application, and on the toy model alone."""

import os
import subprocess
import sys
from pathlib import Path

from fishgui.reports.saving import RESULT_SUFFIXES

START = """
import sys
from fishgui import models
from tests import toy

sys.modules["fishgui.models.toy"] = toy
models.MODEL_IDS[:] = ["fit", "toy"]
models.FIRST_MODEL = "toy"
from fishgui.cli import main, self_test, self_test_window

self_test.all_models = lambda: [toy.MODEL]
self_test_window.MODEL_IDS = ["fit"]
{sabotage}
sys.exit(main(["self-test", "--out", sys.argv[1]]))
"""
SABOTAGE = """
from fishgui.charts.view import ChartView

def broken(*_arguments):
    raise ValueError("broken on purpose")

ChartView.paintEvent = broken
sys.modules["docx"] = None
"""


def run_self_test(folder, sabotage=""):
    command = [sys.executable, "-c", START.format(sabotage=sabotage), folder / "Año 2026"]
    env = os.environ | {"FISHGUI_HOME": str(folder / "home")}
    return subprocess.run(command, cwd=Path(__file__).parents[2], env=env, capture_output=True, encoding="utf-8")


def test_a_sound_program_passes_and_leaves_the_settings_alone(tmp_path):
    done = run_self_test(tmp_path)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "solve the example large" in done.stdout and "check against the papers" in done.stdout
    written = list((tmp_path / "Año 2026").iterdir())
    assert {path.suffix for path in written} == {*RESULT_SUFFIXES, ".fishgui"}
    assert {"tab-toy-1", "tab-start", "help"} <= {path.stem for path in written}
    assert not (tmp_path / "home" / "state").exists()


def test_a_fault_in_painting_and_a_missing_library_fail_their_steps(tmp_path):
    done = run_self_test(tmp_path, SABOTAGE)
    failed = "\n".join(line for line in done.stdout.splitlines() if line.startswith("FAILS"))
    assert done.returncode == 1
    assert "draw every page" in failed and "Write a .docx file" in failed and "solve" not in failed
    assert "broken on purpose" in (tmp_path / "home" / "state" / "fishgui.log").read_text("utf-8")
