"""A sheet on the screen: type, paste, copy, and add or remove rows and columns."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QContextMenuEvent, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QInputDialog, QMenu

from fishgui.core.errors import InputError
from fishgui.core.grids import NamedColumns
from fishgui.core.i18n import _
from fishgui.core.numbers import significant
from fishgui.gui.form.editors import shown_value, typed_value, understood
from fishgui.gui.form.sheets import Changes, GridSheet, Sheet
from fishgui.gui.tables import PlainTableView, copy_rows, wrapped_heading
from fishgui.gui.theme import colours
from fishgui.gui.widgets import literal, tip

_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_ROOT = QModelIndex()


class SheetModel(QAbstractTableModel):
    edited = Signal(dict)
    refused = Signal(str)
    remarked = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.sheet = Sheet([], [])
        self._error: InputError | None = None

    def show_sheet(self, sheet: Sheet) -> None:
        old = self.sheet
        if [strip.heading for strip in sheet.strips] != [strip.heading for strip in old.strips]:
            self.beginResetModel()
            self.sheet = sheet
            self.endResetModel()
            return
        # Rows come and go at the end, so that the cursor keeps its place while the user types.
        before, after = self.rowCount(), self._row_count(sheet)
        if after > before:
            self.beginInsertRows(_ROOT, before, after - 1)
            self.sheet = sheet
            self.endInsertRows()
        elif after < before:
            self.beginRemoveRows(_ROOT, after, before - 1)
            self.sheet = sheet
            self.endRemoveRows()
        self.sheet = sheet
        self._repaint()

    def show_error(self, error: InputError | None) -> None:
        self._error = error
        self._repaint()

    def _repaint(self) -> None:
        if self.rowCount() and self.columnCount():
            self.dataChanged.emit(
                self.index(0, 0), self.index(self.rowCount() - 1, self.columnCount() - 1), [_Role.DisplayRole]
            )
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, self.rowCount() - 1)

    def apply(self, operation: Callable[[], Changes]) -> None:
        try:
            self.edited.emit(operation())
        except InputError as error:
            self.refused.emit(error.message)

    @staticmethod
    def _row_count(sheet: Sheet) -> int:
        """With one empty row at the end, to type a new row into."""
        return sheet.rows + (isinstance(sheet, GridSheet) and sheet.rows < sheet.grid.max_rows)

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return self._row_count(self.sheet)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return len(self.sheet.strips)

    def flags(self, index: _Index) -> Qt.ItemFlag:
        return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable

    def cell(self, row: int, column: int) -> Any:
        strip = self.sheet.strips[column]
        return (strip.stand_in or strip.cells)[row] if row < self.sheet.rows else None

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        strip = self.sheet.strips[index.column()]
        if role in (_Role.DisplayRole, _Role.EditRole):
            cell = self.cell(index.row(), index.column())
            if role == _Role.DisplayRole and isinstance(cell, float) and abs(cell) < 1e6:
                cell = significant(cell, 6)
            return shown_value(cell, strip.percent)
        if role == _Role.TextAlignmentRole and not strip.is_text:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == _Role.ForegroundRole and strip.stand_in:
            return QColor(colours().soft).lighter(135 if QColor(colours().panel).lightness() > 128 else 75)
        if role == _Role.BackgroundRole and (error := self._error) and error.field == strip.field.name:
            return QColor(colours().error_ground) if error.row in (None, index.row()) else None
        return None

    def setData(self, index: _Index, text: Any, role: int = _Role.EditRole) -> bool:
        strip = self.sheet.strips[index.column()]
        if text != self.data(index, _Role.EditRole):
            value = (text.strip() or None) if strip.is_text else typed_value(text, strip.percent)
            self.apply(partial(self.sheet.put, {(index.row(), index.column()): value}))
            self.remarked.emit("" if strip.is_text else understood(text))
        return True

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return [*self.sheet.row_titles, "+"][section] if role == _Role.DisplayRole else None
        if section >= len(self.sheet.strips):
            return None
        strip = self.sheet.strips[section]
        if role == _Role.ToolTipRole:
            return tip(_(strip.field.help))
        return wrapped_heading(strip.heading, 11) if role == _Role.DisplayRole else None


class SheetView(PlainTableView):
    def __init__(self, model: SheetModel) -> None:
        super().__init__(model)
        self._model = model
        model.modelReset.connect(self.fit_columns)
        model.dataChanged.connect(self.fit_columns)
        self.fit_columns()

    def fit_columns(self) -> None:
        model, rows = self._model, range(min(self._model.sheet.rows, 40))
        self.set_least_widths([[model.data(model.index(n, at)) for n in rows] for at in range(model.columnCount())])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._model.apply(partial(self._model.sheet.put, dict.fromkeys(self.selected_cells())))
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.setCurrentIndex(self.moveCursor(self.CursorAction.MoveDown, Qt.KeyboardModifier.NoModifier))
        else:
            super().keyPressEvent(event)

    def copied_cell(self, row: int, column: int) -> Any:
        cell = self._model.cell(row, column)
        return 100 * cell if self._model.sheet.strips[column].percent and isinstance(cell, int | float) else cell

    def copy_all(self) -> None:
        sheet = self._model.sheet
        lines = [[self.copied_cell(row, at) for at in range(len(sheet.strips))] for row in range(sheet.rows)]
        copy_rows([[strip.heading for strip in sheet.strips], *lines])

    def paste(self) -> None:
        from fishgui.files.reading.pasted import split_pasted

        def operation() -> Changes:
            if not (block := split_pasted(QGuiApplication.clipboard().text())):
                raise InputError(_("There is nothing to paste. Copy the cells in your spreadsheet first."))
            return self._model.sheet.paste(block, *min(self.selected_cells(), default=(0, 0)))

        self._model.apply(operation)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        self.fill_menu(menu)
        menu.exec(event.globalPos())
        menu.deleteLater()

    def fill_menu(self, menu: QMenu) -> None:
        menu.clear()
        menu.addAction(_("Paste"), self.paste)
        menu.addAction(_("Copy the whole table"), self.copy_all)
        sheet = self._model.sheet
        if not isinstance(sheet, GridSheet):
            return
        chosen = {row for row, _column in self.selected_cells()}
        rows, at = list(range(sheet.rows)), min(chosen, default=sheet.rows)
        menu.addSeparator()
        for text, kept, enabled in (
            (_("Insert a row"), [*rows[:at], None, *rows[at:]], True),
            (_("Remove the selected rows"), [row for row in rows if row not in chosen], bool(chosen)),
            (_("Clear the table"), [], bool(rows)),
        ):
            menu.addAction(text, partial(self._model.apply, partial(sheet.keep_rows, kept))).setEnabled(enabled)
        menu.addSeparator()
        for field in sheet.members:
            if isinstance(field, NamedColumns):
                text = _("Add a column: {label}…").format(label=_(field.label))
                menu.addAction(text, partial(self._name_column, sheet, field, None))
        strip = sheet.strips[self.currentIndex().column()] if self.currentIndex().isValid() else None
        if strip and isinstance(strip.field, NamedColumns):
            name, remove = literal(strip.key or ""), partial(sheet.name_column, strip.field, None, strip.key)
            rename = partial(self._name_column, sheet, strip.field, strip.key)
            menu.addAction(_("Rename “{name}”…").format(name=name), rename)
            menu.addAction(_("Remove “{name}”").format(name=name), partial(self._model.apply, remove))

    def _name_column(self, sheet: GridSheet, field: NamedColumns, old_name: str | None) -> None:
        name, accepted = QInputDialog.getText(self, _(field.label), _("Name of the column:"), text=old_name or "")
        if accepted and name.strip() not in ("", old_name):
            self._model.apply(partial(sheet.name_column, field, name.strip(), old_name))
