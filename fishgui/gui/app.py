"""Runs the window, from the first paint to a clean exit."""

import gc
import logging
import os
import signal
import sys
from functools import partial
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication

from fishgui.charts.application import ensure_application
from fishgui.core.i18n import _
from fishgui.core.version import __version__
from fishgui.gui import dialogs, settings
from fishgui.gui.jobs import OWN_FAULT, stop_all_jobs
from fishgui.gui.language import speak, translate_qt
from fishgui.gui.theme import apply_theme
from fishgui.gui.warm_up import WarmUp
from fishgui.gui.window import MainWindow
from fishgui.models import all_models, projects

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


class Session(QObject):
    """Holds the window, and replaces it when the language changes."""

    def __init__(self, application: QApplication) -> None:
        super().__init__(application)
        self._application = application
        self._telling = False
        self.window = self._new_window()

    def _new_window(self) -> MainWindow:
        translate_qt(self._application)
        window = MainWindow()
        window.wants_language.connect(self.change_language, Qt.ConnectionType.QueuedConnection)
        return window

    def change_language(self, code: str) -> None:
        old, project = self.window, self.window.document.to_save()
        examples = projects.unchanged_examples(project)
        settings.remember_language(code)
        speak(code)
        for model_id, example in examples.items():
            project = projects.with_example(project, model_id, example)
        self.window = self._new_window()
        old.hand_over(self.window, project)
        old.deleteLater()

    def open_first_files(self, path: Path | None) -> None:
        if path:
            self.window.open_files([path])
        self.window.files.offer_recovery()

    def take_fault(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        logging.getLogger(__name__).error("Unexpected fault", exc_info=(kind, error, trace))
        if not self._telling:
            self._telling = True
            # Not from here: the fault may have come in the middle of painting.
            QTimer.singleShot(0, self, self._tell_of_fault)

    def _tell_of_fault(self) -> None:
        self.window.files.recovery.update_copy()
        dialogs.tell(self.window, _(OWN_FAULT))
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


def run_window(path: Path | None) -> int:
    application = prepare_application()
    session = Session(application)
    sys.excepthook = session.take_fault
    signal.signal(signal.SIGINT, lambda *_unused: session.window.close())
    session.window.show()
    QTimer.singleShot(0, session, partial(session.open_first_files, path))
    WarmUp(all_models(), session)
    status = application.exec()
    if not stop_all_jobs(_EXIT_WAIT_SECONDS):
        # The compiler cannot be interrupted, and Qt aborts if a running thread is destroyed. All is saved by now.
        os._exit(status)
    return status
