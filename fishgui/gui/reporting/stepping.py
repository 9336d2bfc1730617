"""Runs steps that must stay on the window's thread, a few at each turn of the event loop."""

import time
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, QTimer

from fishgui.core.errors import InputError
from fishgui.core.task import Task
from fishgui.gui.jobs import JobRunner
from fishgui.reports.steps import Steps

_TURN_SECONDS = 0.012


class StepRunner(JobRunner):
    """A `JobRunner` whose job may begin with steps on the window's thread."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._steps: Steps[Any] | None = None
        self._rest: Callable[[Any, Task], Any] | None = None
        self._timer = QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(self._take_turn)

    @property
    def busy(self) -> bool:
        return self._steps is not None or super().busy

    def step_through(self, steps: Steps[Any], rest: Callable[[Any, Task], Any] | None = None) -> None:
        """`rest` then runs on a worker thread, with what the steps made."""
        self.cancel()
        self._steps, self._rest = steps, rest
        self._timer.start()

    def cancel(self) -> None:
        steps, self._steps = self._steps, None
        if steps is not None:
            steps.close()
        super().cancel()

    def _take_turn(self) -> None:
        if (steps := self._steps) is None:
            return
        deadline = time.perf_counter() + _TURN_SECONDS
        try:
            done = next(steps)
            while time.perf_counter() < deadline:
                done = next(steps)
        except StopIteration as end:
            self._end(end.value)
        except InputError as error:
            self._steps = None
            self.failed.emit(error)
        except Exception as error:
            self._pass_fault_on(error)
        else:
            self._timer.start()
            self.progressed.emit(done)

    def _end(self, made: Any) -> None:
        self._steps = None
        if rest := self._rest:
            self.start(lambda task: rest(made, task))
        else:
            self.finished.emit(made)

    def _pass_fault_on(self, error: Exception) -> None:
        """So that it is logged and worded like the fault of any other job."""

        def fail(_task: Task) -> None:
            raise error

        self.start(fail)
