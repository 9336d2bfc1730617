"""The form's editor for a table of list parameters, with a larger window for it on request."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QLabel, QMenu, QWidget

from fishgui.core.errors import InputError
from fishgui.core.fields import Field
from fishgui.core.i18n import _
from fishgui.gui.form.sheet_view import SheetModel, SheetView
from fishgui.gui.form.sheets import Changes, Sheet
from fishgui.gui.theme import label, restyle
from fishgui.gui.widgets import STRETCH, MoreButton, button, column, row, tip

_ROWS_IN_FORM = 5


def _menu_button(view: SheetView) -> MoreButton:
    menu = QMenu(view)
    menu.aboutToShow.connect(partial(view.fill_menu, menu))
    return MoreButton(_("Paste, copy, rows and columns"), menu)


class SheetEditor(QWidget):
    edited = Signal(dict, str, str)
    wants_undo = Signal(bool)
    """From the larger window, which the main window's shortcuts do not reach. False is for Redo."""

    def __init__(
        self, title: str, help_text: str, fields: Sequence[Field[Any]], make: Callable[[Mapping[str, Any]], Sheet]
    ) -> None:
        super().__init__()
        self.fields = list(fields)
        self._title, self._help, self._make = title, help_text, make
        self._shown: list[Any] = []
        self.model = SheetModel()
        self.model.setParent(self)
        self.view = SheetView(self.model)
        self.view.setAccessibleName(title)
        self.message = label(role="error")
        self.message.hide()
        self._messages: list[QLabel] = [self.message]
        self.window_for_table: QDialog | None = None
        heading = label(title)
        heading.setToolTip(tip(help_text))
        enlarge = button(_("Enlarge"), self.enlarge, "link", _("Open the table in a window of its own."))
        top = row(heading, enlarge, _menu_button(self.view))
        top.setStretch(0, 1)
        self.setLayout(column(top, self.view, self.message, spacing=2))
        self.model.edited.connect(self._send)
        self.model.refused.connect(self._say)
        self.model.remarked.connect(self._remark)

    def explain(self) -> None:
        """Show the help under the table, for one whose headings cannot say what its numbers mean."""
        self.layout().addWidget(label(self._help, "caption"))  # type: ignore[union-attr]

    def _send(self, changes: Changes) -> None:
        self._say("")
        self.edited.emit(changes, _("change “{label}”").format(label=self._title), "")

    def _say(self, text: str, role: str = "error") -> None:
        for message in self._messages:
            message.setText(text)
            message.setVisible(bool(text))
            restyle(message, "role", role)

    def _remark(self, text: str) -> None:
        if text:
            self._say(text, "soft")

    def show_values(self, values: Mapping[str, Any]) -> None:
        sheet = self._make(values)
        shown = [sheet.strips, sheet.row_titles]
        if shown == self._shown:
            self.model.sheet = sheet
            return
        self._shown = shown
        self.model.show_sheet(sheet)
        rows = self.model.rowCount()
        self.view.show_rows(rows if rows <= _ROWS_IN_FORM + 1 else _ROWS_IN_FORM)

    def show_error(self, error: InputError | None) -> None:
        self.model.show_error(error)
        if error or self.message.property("role") == "error":
            self._say(error.message if error else "")
        if error and not self.view.hasFocus():
            places = [at for at, strip in enumerate(self.model.sheet.strips) if strip.field.name == error.field]
            self.view.scrollTo(self.model.index(error.row or 0, places[0] if places else 0))

    def enlarge(self) -> None:
        if self.window_for_table is None:
            self.window_for_table = self._build_window()
        self.window_for_table.show()
        self.window_for_table.activateWindow()

    def _build_window(self) -> QDialog:
        dialog = QDialog(self)
        dialog.setWindowTitle(self._title)
        view = SheetView(self.model)
        message = label(self.message.text(), "error")
        self._messages.append(message)
        how = _("Type in a cell, or paste from a spreadsheet with Ctrl+V. Grey numbers stand in for an empty column.")
        words = label(f"{self._help} {how}".strip(), "soft")
        bottom = row(_menu_button(view), button(_("Paste"), view.paste), STRETCH, button(_("Close"), dialog.hide))
        dialog.setLayout(column(words, view, message, bottom, margin=12))
        for key, undo in ((QKeySequence.StandardKey.Undo, True), (QKeySequence.StandardKey.Redo, False)):
            QShortcut(key, dialog).activated.connect(partial(self.wants_undo.emit, undo))
        width = view.least_width() + 70
        dialog.resize(max(480, min(width, self.window().width() - 20)), 480)
        return dialog
