"""The open project. Every change is one undoable step from one frozen project to the next."""

import time
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from fishgui.core.project import Project, TabState
from fishgui.models import FIRST_MODEL, projects

_TYPING_PAUSE_SECONDS = 1.5
_UNDO_STEPS = 500


class _Change(QUndoCommand):
    def __init__(self, document: "Document", after: Project, text: str, tab: str, typed_in: str) -> None:
        super().__init__(text)
        self._document, self._before, self._after = document, document.project, after
        self._tab, self._typed_in = tab, typed_in
        self._time = time.monotonic()
        self._done_once = False

    def id(self) -> int:
        return 1

    def mergeWith(self, later: QUndoCommand) -> bool:
        """The keystrokes of one entry undo together."""
        assert isinstance(later, _Change)
        same_entry = self._typed_in and (later._tab, later._typed_in) == (self._tab, self._typed_in)
        if not same_entry or later._time - self._time > _TYPING_PAUSE_SECONDS:
            return False
        self._after, self._time = later._after, later._time
        return True

    def redo(self) -> None:
        self._document.show(self._after, self._tab if self._done_once else "")
        self._done_once = True

    def undo(self) -> None:
        self._document.show(self._before, self._tab)


class Document(QObject):
    changed = Signal()
    wants_tab = Signal(str)
    """Undoing or opening changed this tab, so the user should see it."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.project = projects.new_project()
        self.path: Path | None = None
        self.current_tab = FIRST_MODEL
        self.is_typing = False
        """Whether the change being announced is a keystroke, after which a tab waits for the next."""
        self.history = QUndoStack(self, undoLimit=_UNDO_STEPS)

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    def tab(self, model_id: str) -> TabState:
        return self.project.tabs[model_id]

    def values(self, model_id: str) -> Mapping[str, Any]:
        return projects.tab_values(self.project, model_id)

    def to_save(self) -> Project:
        return replace(self.project, current_tab=self.current_tab)

    def step(self, back: bool) -> None:
        (self.history.undo if back else self.history.redo)()

    def show(self, project: Project, tab: str = "") -> None:
        self.project = project
        self.changed.emit()
        if tab:
            self.wants_tab.emit(tab)

    def open(self, project: Project, path: Path | None) -> None:
        self.path = path
        self.history.clear()
        self.show(project, project.current_tab or "")

    def change(self, project: Project, text: str, tab: str = "", typed_in: str = "") -> None:
        if project != self.project:
            self.is_typing = bool(typed_in)
            self.history.push(_Change(self, project, text, tab, typed_in))
            self.is_typing = False

    def change_tab(self, model_id: str, text: str, **changes: Any) -> None:
        self.change(projects.with_tab(self.project, model_id, **changes), text, model_id)

    def set_values(self, model_id: str, values: Mapping[str, Any], text: str, typed_in: str = "") -> None:
        self.change(projects.with_values(self.project, model_id, values), text, model_id, typed_in)
