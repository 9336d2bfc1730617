"""Runs the window, from the first paint to a clean exit."""

import gc
import logging
import os
import signal
import sys
from functools import partial
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QApplication

from fishgui.charts.application import ensure_application
from fishgui.core.i18n import _
from fishgui.core.version import __version__
from fishgui.gui import dialogs
from fishgui.gui.jobs import stop_all_jobs
from fishgui.gui.theme import apply_theme
from fishgui.gui.warm_up import WarmUp
from fishgui.gui.window import MainWindow

_EXIT_WAIT_SECONDS = 3


class _Collector(QObject):
    """Collects garbage on the window's thread only: a worker that collected a Qt object would crash the program."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        gc.disable()
        self._modules = 0
        self._ticks = 0
        self._timer = QTimer(self, interval=250)
        self._timer.timeout.connect(self._collect)
        self._timer.start()

    def _collect(self) -> None:
        self._ticks += 1
        if len(sys.modules) != self._modules:
            # Imports leave so many lasting objects that going through them all would stall the window.
            self._modules = len(sys.modules)
            gc.freeze()
        gc.collect(2 if self._ticks % 80 == 0 else 1 if self._ticks % 8 == 0 else 0)


class _FaultHandler:
    def __init__(self, window: MainWindow) -> None:
        self._window = window
        self._telling = False

    def __call__(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        logging.getLogger(__name__).error("Unexpected fault", exc_info=(kind, error, trace))
        if not self._telling:
            self._telling = True
            # Not from here: the fault may have come in the middle of painting.
            QTimer.singleShot(0, self._window, self._tell)

    def _tell(self) -> None:
        self._window.files.recovery.update_copy()
        message = _("FishGUI met a fault of its own. Your work is safe. Help → Open the log has the details.")
        dialogs.tell(self._window, message)
        self._telling = False


def prepare_application() -> QApplication:
    application = ensure_application()
    application.setApplicationName("FishGUI")
    application.setApplicationVersion(__version__)
    application.setDesktopFileName("fishgui")
    apply_theme(application)
    application.styleHints().colorSchemeChanged.connect(lambda: apply_theme(application))
    # Painting takes the GIL back hundreds of times, and waits this long for a busy worker each time.
    sys.setswitchinterval(0.0002)
    _Collector(application)
    return application


def _open_first_files(window: MainWindow, path: Path | None) -> None:
    if path:
        window.open_files([path])
    window.files.offer_recovery()


def run_window(path: Path | None) -> int:
    application = prepare_application()
    window = MainWindow()
    sys.excepthook = _FaultHandler(window)
    signal.signal(signal.SIGINT, lambda *_unused: window.close())
    window.show()
    QTimer.singleShot(0, window, partial(_open_first_files, window, path))
    WarmUp(list(window.models.values()), window)
    status = application.exec()
    if not stop_all_jobs(_EXIT_WAIT_SECONDS):
        # The compiler cannot be interrupted, and Qt aborts if a running thread is destroyed. All is saved by now.
        os._exit(status)
    return status
