"""A solver's line to whoever started it: progress out, cancellation in."""

import threading
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from fishgui.core.errors import Cancelled

if TYPE_CHECKING:
    from fishgui.core.results import Result


def _ignore(*_arguments: Any) -> None:
    pass


@dataclass(frozen=True)
class Task:
    """A solver calls `check` or `report` at least every 50 ms, so that Cancel is prompt."""

    on_progress: Callable[[float], None] = _ignore
    on_compiling: Callable[[bool], None] = _ignore
    on_preview: Callable[["Result"], None] = _ignore
    _stop: threading.Event = field(default_factory=threading.Event)
    _start: float = 0.0
    _span: float = 1.0

    def cancel(self) -> None:
        self._stop.set()

    def check(self) -> None:
        if self._stop.is_set():
            raise Cancelled

    def report(self, done: float) -> None:
        """Say that this share of the task is done; raises `Cancelled` if it was cancelled."""
        self.check()
        self.on_progress(self._start + self._span * done)

    def part(self, start: float, end: float) -> "Task":
        """A task whose 0 to 1 fills `start` to `end` of this one."""
        return replace(self, _start=self._start + self._span * start, _span=self._span * (end - start))

    def silent(self) -> "Task":
        """A task that is cancelled with this one but reports nothing, for one of several jobs that run at once."""
        return replace(self, on_progress=_ignore, on_preview=_ignore)

    def preview(self, result: "Result") -> None:
        """Show the finished first part of a long run while the rest is computed."""
        self.on_preview(result)


current_task: ContextVar[Task | None] = ContextVar("current_task", default=None)
"""Set while a model runs, for the compiler, which cannot be handed the task as an argument."""
