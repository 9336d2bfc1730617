"""How long a report takes, and how long its window goes without answering."""

import itertools
import tempfile
import time
from functools import partial
from pathlib import Path
from unittest.mock import patch

from PySide6.QtCore import QEventLoop, QTimer

from fishgui.core.project import ReportDetails
from fishgui.gui.app import prepare_application
from fishgui.gui.reporting import ReportDialog
from fishgui.models import all_models
from fishgui.reports.report import REPORT_SUFFIXES, save_report
from tests.benchmarks.measure import Figure, best_time


def longest_stall(dialog, action):
    """The longest time in seconds between two turns of the event loop, until the dialog has done its work."""
    loop, timer, turns = QEventLoop(), QTimer(interval=1), [time.perf_counter()]

    def turn():
        turns.append(time.perf_counter())
        if not dialog.is_busy:
            loop.quit()

    timer.timeout.connect(turn)
    action()
    timer.start()
    loop.exec()
    timer.stop()
    return max(after - before for before, after in itertools.pairwise(turns))


def stalls(results, folder):
    dialog = ReportDialog(None, ReportDetails(), results[0], lambda _task: results)
    bar = dialog.preview.verticalScrollBar()
    previewing = [longest_stall(dialog, dialog.show), longest_stall(dialog, dialog.project_choice.click)]
    for top in range(0, bar.maximum(), bar.pageStep()):
        previewing.append(longest_stall(dialog, partial(bar.setValue, top)))
    with patch("fishgui.gui.dialogs.choose_target", lambda _parent, stem, suffixes: folder / (stem + suffixes[0])):
        saving = [longest_stall(dialog, button.click) for button in (dialog.pdf_button, dialog.word_button)]
    dialog.close()
    return max(previewing), *saving


def measure():
    prepare_application()
    results = [model.run() for model in all_models()]
    most_charts = max(results, key=lambda result: len(result.charts))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for scope, chosen in (("The tab with the most charts", [most_charts]), ("Every tab", results)):
            for suffix in REPORT_SUFFIXES:
                seconds = best_time(partial(save_report, chosen, ReportDetails(), folder / f"report{suffix}"), 2)
                charts = sum(len(result.charts) for result in chosen)
                yield Figure(f"{scope} ({charts} charts) as {suffix}", seconds, "s", at_most=3)
        best = map(min, stalls(results, folder), stalls(results, folder))
        for doing, seconds in zip(("previewing every page", "saving as PDF", "saving as Word"), best, strict=True):
            yield Figure(f"Longest stall of the window while {doing}", 1000 * seconds, "ms", at_most=100)
