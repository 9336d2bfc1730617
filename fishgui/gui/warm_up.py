"""On a first launch, compiles the other tabs' kernels while the user reads the first result."""

import contextlib
from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, QTimer

from fishgui.core.model import Model
from fishgui.core.resources import user_folder
from fishgui.core.version import __version__
from fishgui.gui.jobs import JobRunner, running_jobs

_POLL_MS = 200
_QUIET_POLLS = 5


class WarmUp(QObject):
    """Solves each model's first example once. It gives way whenever the user has something running."""

    def __init__(self, models: Sequence[Model[Any]], parent: QObject) -> None:
        super().__init__(parent)
        self._done_mark = user_folder("cache") / f"prepared-{__version__}"
        self.left = list(models)
        self._quiet = 0
        self._runner = JobRunner(self)
        self._runner.finished.connect(self._next)
        self._runner.failed.connect(self._next)
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)
        with contextlib.suppress(OSError):
            if self._done_mark.exists():
                self.left = []
        if self.left:
            self._timer.start()

    def _poll(self) -> None:
        if running_jobs() > self._runner.busy:
            self._runner.cancel()
            self._quiet = 0
        elif not self._runner.busy:
            self._quiet += 1
            if self._quiet >= _QUIET_POLLS:
                self._runner.start(partial(self.left[0].run, {}))

    def _next(self) -> None:
        del self.left[0]
        if not self.left:
            self._timer.stop()
            with contextlib.suppress(OSError):
                self._done_mark.touch()
