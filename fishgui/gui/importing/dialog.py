"""The import dialog. Every correction reads the files again, off the window's thread."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QDialog, QLineEdit, QTabWidget, QWidget

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.task import Task
from fishgui.files.reading import Correction, Imported, PastedText
from fishgui.files.reading.context import Context
from fishgui.files.reading.preview import Preview, SheetView, preview
from fishgui.files.reading.reader import TABS
from fishgui.files.reading.sheets import SUFFIXES, Source
from fishgui.gui import dialogs
from fishgui.gui.importing.controls import ChoicePanel, FilePanel, Form, counter
from fishgui.gui.importing.grids import FileGrid, Grid
from fishgui.gui.jobs import JobRunner
from fishgui.gui.theme import label, styled
from fishgui.gui.widgets import STRETCH, Chooser, button, column, holding, row, scrolling

_COMMAND_LINE_ASIDE = re.compile(r" \([^()]* --[a-z][^()]*\)")


def for_the_window(message: str) -> str:
    """The readers' messages also serve the command line, whose options they name in brackets."""
    return _COMMAND_LINE_ASIDE.sub("", message)


def choose_data_files(parent: QWidget) -> list[Path]:
    patterns = " ".join(f"*{suffix}" for suffix in sorted(SUFFIXES) if suffix)
    kinds = _("Tables and stock files ({patterns});;All files (*)").format(patterns=patterns)
    return dialogs.choose_files(parent, _("Import data"), kinds)


class ImportDialog(QDialog):
    """Takes paths, or text from the clipboard. Once it is accepted, `imported` holds the result and its tab."""

    def __init__(
        self, source: Sequence[Path] | str, model_id: str | None = None, parent: QWidget | None = None
    ) -> None:
        super().__init__(parent)
        self.imported: Imported | None = None
        self._sources: list[Source] = [PastedText(source)] if isinstance(source, str) else list(source)
        self._corrections: dict[str, Correction] = {}
        self._mass_unit: str | None = None
        self._fbar_ages: list[int] | None = None
        self._preview = Preview(None, "", [], [], {})
        self._sheet_picked = ""
        self._accept_when_read = False
        self.runner = JobRunner(self)
        self.runner.finished.connect(self._show)
        self.runner.failed.connect(self._show_failure)
        self.setWindowTitle(_("Import data"))
        self.setLayout(column(row(self._controls(model_id), self._tables(), spacing=10), self._buttons(), margin=10))
        self.resize(960, 520)
        self._show(self._preview)
        self._read()

    def _controls(self, model_id: str | None) -> QWidget:
        self.tab = Chooser()
        self.tab.addItem(_("The tab that suits"), None)
        for tab_id, title in TABS.items():
            self.tab.addItem(_(title), tab_id)
        self.tab.setCurrentIndex(max(0, self.tab.findData(model_id)))
        self.tab.activated.connect(self._read)
        self.choices = ChoicePanel()
        self.choices.changed.connect(self._choose_stock)
        self.unit = QLineEdit(placeholderText=_("not stated"), maxLength=30)
        self.unit.textEdited.connect(self._set_unit)
        self.reference_ages = [counter(150) for _end in range(2)]
        for box, name in zip(self.reference_ages, (_("First reference age"), _("Last reference age")), strict=True):
            box.setAccessibleName(name)
            box.valueChanged.connect(self._set_reference_ages)
        self._ages_row = holding(row(*self.reference_ages))
        self._form = Form()
        self._form.add(_("Import into"), self.tab)
        self._form.add(_("Unit of weight"), self.unit)
        self._form.add(_("Reference ages"), self._ages_row)
        self.sheet = Chooser()
        self.sheet.setAccessibleName(_("File or sheet"))
        self.sheet.activated.connect(self._pick_sheet)
        self.file = FilePanel()
        self.file.corrected.connect(self._correct)
        stock = (label(_("Stock"), "group"), self._form, self.choices)
        parts = column(*stock, label(_("File or sheet"), "group"), self.sheet, self.file, STRETCH, spacing=4)
        parts.setContentsMargins(0, 0, 6, 0)
        area = scrolling(holding(parts))
        area.setFixedWidth(285)
        return area

    def _tables(self) -> QWidget:
        self.file_grid, self.result_grid = FileGrid(), Grid(_("The data that will be imported"))
        self.file_grid.role_chosen.connect(self.file.correct_role)
        self.pages = QTabWidget(documentMode=True)
        styled(self.pages.tabBar(), "sections").setDrawBase(False)
        self.pages.addTab(self.file_grid, _("As read"))
        self.pages.addTab(self.result_grid, _("As imported"))
        self.summary, self.problem, self.notes = label(role="note"), label(role="problem"), label(role="soft")
        for each in (self.summary, self.problem, self.notes):
            each.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._messages = scrolling(holding(column(self.summary, self.problem, self.notes, STRETCH, spacing=4)))
        return holding(column(self.pages, self._messages))

    def _buttons(self) -> QWidget:
        hint = _("For example, an index of abundance to join to the catches.")
        self.add_button = button(_("Add a file…"), self._ask_for_files, hint=hint)
        self.status = label(role="soft", wrap=False)
        self.import_button = button(_("Import"), self.accept, "primary")
        self.import_button.setDefault(True)
        self.import_button.setFocus()
        return holding(row(self.add_button, self.status, STRETCH, self.import_button, button(_("Cancel"), self.reject)))

    def add_files(self, paths: Sequence[Path]) -> None:
        if paths:
            self._sources += paths
            self._sheet_picked = paths[0].name
            self._read()

    def accept(self) -> None:
        """Never with a result from before the last correction."""
        self._accept_when_read = self.runner.busy
        if not self.runner.busy and self._preview.imported:
            self.imported = self._preview.imported
            super().accept()

    def done(self, result: int) -> None:
        self.runner.cancel()
        super().done(result)

    def _ask_for_files(self) -> None:
        self.add_files(choose_data_files(self))

    def _choose_stock(self) -> None:
        self._fbar_ages = None
        self._read()

    def _set_unit(self, unit: str) -> None:
        self._mass_unit = unit.strip()
        self._read()

    def _set_reference_ages(self) -> None:
        self._fbar_ages = [box.value() for box in self.reference_ages]
        self._read()

    def _correct(self, correction: Correction) -> None:
        self._sheet_picked = self.sheet.currentText()
        self._corrections[self._sheet_picked] = correction
        self._read()

    def _read(self) -> None:
        sources, model_id, unit = list(self._sources), self.tab.currentData(), self._mass_unit
        requests = list(self.choices.terms), dict(self._corrections), self._fbar_ages

        def work(task: Task) -> Preview:
            return preview(sources, model_id, Context(*requests, task), unit)

        self._accept_when_read = False
        self.status.setText(_("Reading…"))
        self.runner.start(work)

    def _show_failure(self, error: InputError) -> None:
        self._show(Preview(None, error.message, self._preview.sheets, self._preview.choices, {}))

    def _show(self, found: Preview) -> None:
        # A file that was found beside the others and then switched off stays in the list, to be switched on again.
        gone = set(self._corrections) - {view.name for view in found.sheets}
        kept = [view for view in self._preview.sheets if view.name in gone]
        self._preview = found = replace(found, sheets=found.sheets + kept)
        self.status.clear()
        self.import_button.setEnabled(found.imported is not None)
        self.choices.show_choices(found.choices)
        self.result_grid.show_columns(found.columns)
        self.pages.setTabEnabled(1, found.imported is not None)
        self.sheet.clear()
        self.sheet.addItems([view.name for view in found.sheets])
        self.sheet.setCurrentIndex(max(0, self.sheet.findText(self._sheet_picked)))
        self._show_sheet()
        self._show_values(found.imported)
        self._show_messages(found)
        if self._accept_when_read:
            self.accept()

    def _show_messages(self, found: Preview) -> None:
        if found.imported:
            notes = "\n".join(f"• {note}" for note in found.imported.notes)
        else:
            notes = (
                _("Correct how a file is read on the left, and what a column holds at its top.") if found.sheets else ""
            )
        texts = (_summary(found.imported) if found.imported else "", found.problem, notes)
        for each, text in zip((self.summary, self.problem, self.notes), texts, strict=True):
            each.setText(for_the_window(text))
            each.setVisible(bool(text))
        self._fit_messages()

    def _fit_messages(self) -> None:
        width = self._messages.width() - 20
        shown = [each for each in (self.summary, self.problem, self.notes) if each.text()]
        needed = sum(each.heightForWidth(width) + 4 for each in shown)
        self._messages.setFixedHeight(min(max(needed, 60), self.height() // 3))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_messages()

    def _show_values(self, imported: Imported | None) -> None:
        values = imported.values if imported else {}
        if self._mass_unit is None:
            self.unit.setText(values.get("mass_unit", ""))
        ages = values.get("fbar_ages") or (None if imported else self._fbar_ages)
        self._form.setRowVisible(self._ages_row, bool(ages))
        for box, age in zip(self.reference_ages, ages or (), strict=False):
            box.blockSignals(True)
            box.setValue(age)
            box.blockSignals(False)

    def _pick_sheet(self) -> None:
        self._sheet_picked = self.sheet.currentText()
        self.pages.setCurrentIndex(0)
        self._show_sheet()

    def _show_sheet(self) -> None:
        view: SheetView | None = self._preview.sheets[self.sheet.currentIndex()] if self._preview.sheets else None
        self.file_grid.show_sheet(view)
        self.pages.setTabText(0, _("As read, with rows as columns") if view and view.turned else _("As read"))
        self.file.setVisible(view is not None)
        if view:
            self.file.show_sheet(view, self._corrections.get(view.name, Correction()))


def _summary(imported: Imported) -> str:
    values = imported.values
    if imported.model_id == "fit":
        years = [year for year, catch in zip(values["year"], values["catch"], strict=True) if catch is not None]
        message = _("Ready for My stock: catches from {first} to {last}. Indices: {names}.")
        return message.format(first=years[0], last=years[-1], names=", ".join(values["indices"]))
    message = _("Ready for Age structure: ages {first} to {last}.")
    return message.format(first=values["first_age"], last=values["first_age"] + len(values["numbers"]) - 1)
