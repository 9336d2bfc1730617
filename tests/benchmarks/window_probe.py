"""Run as a process: starts a window, and prints when it first painted and answered, and how it behaved after.

`bare` is the baseline, a PySide6 window with one pyqtgraph plot. Any other word is a model's id.
"""

import json
import sys
import time
from pathlib import Path


def watch_first_paint(widget, moments, then=lambda: None):
    from PySide6.QtCore import QEvent, QObject, QTimer

    class Watcher(QObject):
        def eventFilter(self, _watched, event):
            if event.type() == QEvent.Type.Paint:
                widget.removeEventFilter(self)
                QTimer.singleShot(0, lambda: (moments.update(paint=time.time()), then()))
            return False

    widget.installEventFilter(Watcher(widget))


def bare():
    import pyqtgraph as pg
    from PySide6.QtWidgets import QApplication, QMainWindow

    application, window, moments = QApplication([]), QMainWindow(), {}
    window.setCentralWidget(pg.PlotWidget())
    window.centralWidget().plot([1, 3, 2])
    window.resize(1366, 768)
    watch_first_paint(window.centralWidget().viewport(), moments, application.quit)
    window.show()
    application.exec()
    return moments


class Heartbeat:
    """The longest time for which the event loop did not turn."""

    def __init__(self):
        from PySide6.QtCore import QTimer

        self._timer = QTimer(interval=2, timeout=self._beat)
        self._timer.start()
        self.restart()

    def restart(self):
        self.longest, self._last = 0.0, time.perf_counter()

    def _beat(self):
        now = time.perf_counter()
        self.longest, self._last = max(self.longest, now - self._last), now


def spin(until):
    from PySide6.QtCore import QEventLoop, QTimer

    loop = QEventLoop()
    timer = QTimer(interval=3, timeout=lambda: until() and loop.quit())
    timer.start()
    loop.exec()
    timer.stop()


def spin_for(seconds):
    end = time.perf_counter() + seconds
    spin(lambda: time.perf_counter() > end)


def peak_megabytes():
    import psutil

    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset / 2**20
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def fishgui(model_id, thorough):
    import fishgui.cli.desktop  # noqa: F401  The program's own way in.
    from fishgui.gui import jobs
    from fishgui.gui.app import prepare_application
    from fishgui.gui.window import MainWindow

    _application, window, found = prepare_application(), MainWindow(), {"said_preparing": False}
    tab = window.show_tab(model_id)
    watch_first_paint(tab.question, found)
    window.showNormal()
    window.resize(1366, 768)
    spin(lambda: "paint" in found)
    heartbeat = Heartbeat()

    def answered():
        found["said_preparing"] |= tab.progress.isVisible() and "first time only" in tab.progress.status.text()
        return not tab.is_busy

    spin(answered)
    assert tab.result, tab.problem.text()
    spin_for(0.02)
    found |= {"result": time.time(), "first_stall": heartbeat.longest}
    if thorough:
        found |= edit_and_cancel(window, tab, heartbeat) | drop_catches(window)
    jobs.stop_all_jobs()
    return found


def drop_catches(window):
    start = time.perf_counter()
    window.open_files([Path(__file__).resolve().parents[2] / "docs" / "sardine.csv"])
    spin(lambda: window.current_tab.model.id == "fit" and not window.current_tab.is_busy)
    return {"drop": time.perf_counter() - start}


def edit_and_cancel(window, tab, heartbeat):
    from fishgui.gui import jobs

    def change(**values):
        window.document.set_values(tab.model.id, values, "")

    stalls, waits = [], []
    for rate in (0.06, 0.07, 0.08):
        heartbeat.restart()
        change(discount_rate=rate)
        spin(lambda: not tab.is_busy)
        spin_for(0.05)
        stalls.append(heartbeat.longest)
    found = {"stall": min(stalls), "memory": peak_megabytes()}
    change(runs=10 * tab.result.parameters["runs"])
    spin(lambda: not tab.is_busy)
    found["memory_tenfold"] = peak_megabytes()
    for delay in (0.05, 0.2, 0.4, 0.6):
        tab.solve()
        spin_for(delay)
        start = time.perf_counter()
        tab.progress.cancel()
        spin(lambda: not jobs._alive)
        waits.append(time.perf_counter() - start)
    return found | {"cancel": max(waits)}


if __name__ == "__main__":
    print(json.dumps(bare() if sys.argv[1] == "bare" else fishgui(sys.argv[1], "thorough" in sys.argv)))
