"""Work off the window's thread. A new job cancels the last, and a cancelled job's answer never arrives."""

import logging
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QDeadlineTimer, QObject, Qt, QThread, Signal

from fishgui.core.errors import Cancelled, InputError
from fishgui.core.i18n import N_, _
from fishgui.core.task import Task
from fishgui.numerics.pool import STACK_BYTES

OWN_FAULT = N_("FishGUI met a fault of its own. Your work is safe. Help → Open the log has the details.")
_log = logging.getLogger(__name__)
_alive: set["_Job"] = set()
"""Qt aborts the program if a running thread is dropped, so each is held here until it ends."""


class _Job(QThread):
    said = Signal(object, str, object)

    def __init__(self, work: Callable[[Task], Any]) -> None:
        super().__init__()
        self.setStackSize(STACK_BYTES)
        self._work = work
        self._percent = -1
        self.task = Task(
            on_progress=self._progress,
            on_compiling=lambda busy: self._say("compiling", busy),
            on_preview=lambda result: self._say("previewed", result),
        )
        self.finished.connect(self._release)

    def _say(self, signal: str, news: Any) -> None:
        self.said.emit(self.task, signal, news)

    def _progress(self, done: float) -> None:
        if (percent := int(100 * done)) != self._percent:
            self._percent = percent
            self._say("progressed", done)

    def run(self) -> None:
        try:
            self.task.check()
            self._say("finished", self._work(self.task))
        except Cancelled:
            pass
        except InputError as error:
            self._say("failed", InputError(error.message, error.field, error.row))
        except MemoryError:
            self._say("failed", InputError(_("The computer ran out of memory. Use fewer runs or years.")))
        except Exception:
            _log.exception("A job failed")
            self._say("failed", InputError(_(OWN_FAULT)))

    def _release(self) -> None:
        self.wait()
        _alive.discard(self)
        self.deleteLater()


class JobRunner(QObject):
    """Runs one job at a time, so that quick edits cannot pile up threads or memory."""

    finished = Signal(object)
    failed = Signal(object)
    previewed = Signal(object)
    progressed = Signal(float)
    compiling = Signal(bool)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.is_compiling = False
        self._job: _Job | None = None
        self._wanted: Task | None = None
        self._waiting: Callable[[Task], Any] | None = None

    @property
    def busy(self) -> bool:
        return self._wanted is not None or self._waiting is not None

    def start(self, work: Callable[[Task], Any]) -> None:
        self.cancel()
        self._waiting = work
        if self._job is None:
            self._start_waiting()

    def cancel(self) -> None:
        if self._wanted:
            self._wanted.cancel()
        self._wanted = self._waiting = None

    def _start_waiting(self) -> None:
        self._job = None
        if self._waiting is None:
            return
        self._job, self._waiting = _Job(self._waiting), None
        self._wanted = self._job.task
        self._job.said.connect(self._pass_on, Qt.ConnectionType.QueuedConnection)
        self._job.finished.connect(self._start_waiting, Qt.ConnectionType.QueuedConnection)
        _alive.add(self._job)
        self._job.start()

    def _pass_on(self, task: Task, signal: str, news: Any) -> None:
        if signal == "compiling":
            # The next job waits for this compilation even if this one was cancelled.
            self.is_compiling = news
            self.compiling.emit(news)
        elif task is self._wanted:
            if signal in ("finished", "failed"):
                self._wanted = None
            getattr(self, signal).emit(news)


def running_jobs() -> int:
    return len(_alive)


def stop_all_jobs(seconds: float = 60) -> bool:
    """Cancel every job and wait for it. False if one is still running, as it can be while a kernel compiles."""
    deadline = QDeadlineTimer(int(1000 * seconds))
    for job in _alive:
        job.task.cancel()
    return all(job.wait(deadline) for job in _alive)
