"""The two tables of the import dialog: a file as it was read, and the data as the tab will receive them."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QAbstractItemView, QComboBox, QTableWidget, QTableWidgetItem

from fishgui.core.i18n import _
from fishgui.core.numbers import show_for_editing
from fishgui.files.reading.cells import looks_numeric
from fishgui.files.reading.preview import SheetView
from fishgui.files.reading.words import IGNORE
from fishgui.gui.theme import colours
from fishgui.gui.widgets import Chooser

_WIDEST_COLUMN = 220


class Grid(QTableWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.verticalHeader().setDefaultSectionSize(22)

    def fill(self, names: Sequence[str], rows: Sequence[Sequence[str]], row_names: Sequence[str]) -> None:
        self.setRowCount(0)
        self.setColumnCount(0)
        self.setRowCount(len(rows))
        self.setColumnCount(max([len(names), *map(len, rows)]))
        self.setHorizontalHeaderLabels(list(names))
        self.setVerticalHeaderLabels(list(row_names))
        self.verticalHeader().setVisible(bool(row_names))
        for down, cells in enumerate(rows):
            for across, text in enumerate(cells):
                item = QTableWidgetItem(text)
                if len(cells) > 1 and looks_numeric(text):
                    item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                self.setItem(down, across, item)
        self.resizeColumnsToContents()
        self.horizontalHeader().setStretchLastSection(self.columnCount() == 1)
        for across in range(self.columnCount()):
            self.setColumnWidth(across, min(max(self.columnWidth(across), 56), _WIDEST_COLUMN))

    def show_columns(self, columns: dict[str, list[Any]]) -> None:
        rows = zip(*columns.values(), strict=True)
        self.fill(
            list(columns), [["" if cell is None else show_for_editing(cell, 7) for cell in row] for row in rows], []
        )


class FileGrid(Grid):
    """Its first row holds a list for each column's role, where the format leaves a choice."""

    role_chosen = Signal(int, str)

    def __init__(self) -> None:
        super().__init__(_("The file as it was read"))
        self.role_lists: list[Chooser] = []
        self._contents: object = None

    def show_sheet(self, view: SheetView | None) -> None:
        # Rebuilding for a mere change of role would take the focus from the list that is being used.
        contents = view and (view.name, view.names, view.rows, view.role_options)
        if contents != self._contents:
            self._contents = contents
            self._rebuild(view)
        for across, (role, chooser) in enumerate(zip(view.roles if view else [], self.role_lists, strict=False)):
            chooser.choose(role)
            shade = QColor(colours().soft if role == IGNORE else colours().text)
            for down in range(1, self.rowCount()):
                if item := self.item(down, across):
                    item.setForeground(shade)
                    item.setBackground(QColor(colours().window if role == IGNORE else colours().panel))

    def _rebuild(self, view: SheetView | None) -> None:
        self.role_lists = []
        if view is None:
            self.fill([], [], [])
            return
        numbers = [str(number) for number in view.row_numbers]
        if not view.role_options:
            self.fill(view.names, view.rows, numbers)
            return
        self.fill(view.names, [[], *view.rows], [_("Holds"), *numbers])
        self.setRowHeight(0, 26)
        for across, name in enumerate(view.names):
            chooser = Chooser()
            chooser.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
            chooser.setAccessibleName(_("What the column “{name}” holds").format(name=name))
            chooser.addItem(_("Not used"), IGNORE)
            for role, title in view.role_options.items():
                chooser.addItem(_(title), role)
            chooser.activated.connect(self._say_role)
            self.setCellWidget(0, across, chooser)
            self.setColumnWidth(across, max(self.columnWidth(across), chooser.sizeHint().width()))
            self.role_lists.append(chooser)

    def _say_role(self) -> None:
        chooser = self.sender()
        if isinstance(chooser, Chooser):
            self.role_chosen.emit(self.role_lists.index(chooser), chooser.currentData())
