"""The user's own data on their way into the project. An import that fails or is cancelled changes nothing."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from fishgui.core.i18n import _
from fishgui.core.results import Column, Table
from fishgui.core.task import Task
from fishgui.gui import dialogs
from fishgui.gui.document import Document
from fishgui.gui.jobs import JobRunner
from fishgui.models import projects
from fishgui.reports.saving import TABLE_SUFFIXES, save_tables

if TYPE_CHECKING:
    from fishgui.files.reading import Imported

_Source = Sequence[Path] | str
"""Files, or pasted text."""


def _read(paths: list[Path], task: Task) -> "Imported":
    from fishgui.files.reading import read_data

    return read_data(paths, task=task)


class DataFiles(QObject):
    imported = Signal(str)

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self._source: _Source = []
        self._last: tuple[_Source, str, Mapping[str, Any]] | None = None
        self.runner = JobRunner(self)
        self.runner.finished.connect(self._take)
        self.runner.failed.connect(lambda: self.preview(self._source))

    def choose(self) -> None:
        from fishgui.gui.importing import choose_data_files

        if paths := choose_data_files(self._window):
            self.preview(paths)

    def paste(self) -> None:
        self.preview(QGuiApplication.clipboard().text())

    def take_dropped(self, paths: list[Path]) -> None:
        """Files that leave no doubt go straight in. For the others, the preview asks."""
        self._source = paths
        self.runner.start(partial(_read, paths))

    def filled(self, model_id: str) -> bool:
        """Whether this tab still holds the lists of the last import."""
        if self._last is None or self._last[1] != model_id:
            return False
        held = self._document.values(model_id)
        return all(held[name] == cells for name, cells in self._last[2].items() if isinstance(cells, list))

    def review(self) -> None:
        if self._last:
            self.preview(self._last[0])

    def preview(self, source: _Source) -> None:
        from fishgui.gui.importing import ImportDialog

        self.runner.cancel()
        self._source = source
        dialog = ImportDialog(source, None, self._window)
        dialog.accepted.connect(lambda: self._take(dialog.imported))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _take(self, imported: "Imported | None") -> None:
        from fishgui.gui.importing import for_the_window

        if imported:
            self._last = self._source, imported.model_id, imported.values
            notes = [for_the_window(note) for note in imported.notes]
            project = projects.with_own_data(self._document.project, imported.model_id, imported.values, notes)
            self._document.change(project, _("import data"), imported.model_id)
            self.imported.emit(imported.model_id)

    def save_template(self, model_id: str) -> None:
        from fishgui.files.reading import template

        columns = [
            Column("", str(heading), cells, mixed=True) for heading, *cells in zip(*template(model_id), strict=True)
        ]
        table = Table("template", _("Template"), columns)
        dialogs.save_as(self._window, _("Template"), TABLE_SUFFIXES, partial(save_tables, [table]))
