"""The user's own data on their way into the project. An import that fails or is cancelled changes nothing."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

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


def _read(paths: list[Path], task: Task) -> "Imported":
    from fishgui.files.reading import read_data

    return read_data(paths, task=task)


class DataFiles(QObject):
    imported = Signal(str)

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self.last_paths: list[Path] = []
        self.runner = JobRunner(self)
        self.runner.finished.connect(self._take)
        self.runner.failed.connect(self.review_last)

    def choose(self) -> None:
        from fishgui.gui.importing import choose_data_files

        if paths := choose_data_files(self._window):
            self.last_paths = paths
            self.review_last()

    def paste(self) -> None:
        self.last_paths = []
        self._preview(QGuiApplication.clipboard().text())

    def take_dropped(self, paths: list[Path]) -> None:
        """Files that leave no doubt go straight in. For the others, the preview asks."""
        self.last_paths = paths
        self.runner.start(partial(_read, paths))

    def review_last(self) -> None:
        self._preview(self.last_paths)

    def _preview(self, source: Sequence[Path] | str) -> None:
        from fishgui.gui.importing import ImportDialog

        self.runner.cancel()
        dialog = ImportDialog(source, None, self._window)
        dialog.accepted.connect(lambda: self._take(dialog.imported))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _take(self, imported: "Imported | None") -> None:
        from fishgui.gui.importing import for_the_window

        if imported:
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
