"""A chart, a table or a note, each on a card with its caption and its menu."""

from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QPoint, Qt
from PySide6.QtGui import QFont, QGuiApplication, QResizeEvent
from PySide6.QtWidgets import QDialog, QFrame, QGridLayout, QLabel, QMenu, QToolButton, QWidget

from fishgui.charts.view import ChartView
from fishgui.core.charts import Chart
from fishgui.core.i18n import _
from fishgui.core.results import Note, Table
from fishgui.files.spreadsheets import table_rows
from fishgui.gui import dialogs
from fishgui.gui.tables import PlainTableView, copy_rows, wrapped_heading
from fishgui.gui.theme import label, styled
from fishgui.gui.widgets import MoreButton, column, holding, row
from fishgui.reports import saving

_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_MOST_ROWS_SHOWN = 60
_ROOMY, _NARROW, _TIGHT = 30, 13, 1
"""Letters in a line of a heading."""


def selectable(text: str, role: str = "") -> QLabel:
    made = label(text, role)
    made.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return made


class _Card(QFrame):
    def __init__(self, role: str) -> None:
        super().__init__()
        styled(self, role)
        self.menu = QMenu(self)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.customContextMenuRequested.connect(self._open_menu)

    def _open_menu(self, spot: QPoint) -> None:
        self.menu.popup(self.mapToGlobal(spot))


class ChartCard(_Card):
    def __init__(self, chart: Chart, can_enlarge: bool = True) -> None:
        super().__init__("paper")
        self.chart = chart
        self.view = ChartView(chart, title_room=26)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.view.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.menu.addAction(_("Copy the picture"), self.copy)
        self.menu.addAction(_("Save the picture…"), self.save)
        if can_enlarge:
            self.menu.addAction(_("Enlarge"), self.enlarge)
        self.menu.addAction(_("Reset zoom"), self.view.reset_zoom)

        self.reset_button = QToolButton()
        self.reset_button.setText(_("Reset zoom"))
        self.reset_button.clicked.connect(self.view.reset_zoom)
        self.view.zoomed.connect(self.reset_button.setVisible)
        more = MoreButton(_("Copy, save or enlarge. Drag a box on the chart to zoom."), self.menu)
        layout = QGridLayout()
        layout.setContentsMargins(3, 3, 3, 3)
        layout.setSpacing(0)
        layout.addWidget(self.view, 0, 0)
        corner = Qt.AlignmentFlag.AlignTop | Qt.AlignmentFlag.AlignRight
        layout.addWidget(holding(row(self.reset_button, more, margin=4)), 0, 0, corner)
        layout.setRowStretch(0, 1)
        self.reset_button.hide()
        if chart.caption:
            caption = label(chart.caption, "caption")
            caption.setContentsMargins(10, 0, 10, 5)
            layout.addWidget(caption, 1, 0)
        self.setLayout(layout)

    def copy(self) -> None:
        from fishgui.charts.export import chart_image

        QGuiApplication.clipboard().setImage(chart_image(self.chart))

    def save(self) -> None:
        dialogs.save_as(self.window(), self.chart.title, saving.CHART_SUFFIXES, partial(saving.save_chart, self.chart))

    def enlarge(self) -> None:
        dialog = QDialog(self.window())
        dialog.setWindowTitle(self.chart.title)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setLayout(column(ChartCard(self.chart, can_enlarge=False), margin=8))
        dialog.resize(self.window().size() * 0.9)
        dialog.open()


class _TableModel(QAbstractTableModel):
    def __init__(self, table: Table) -> None:
        super().__init__()
        self._table = table
        self._rows = table.row_count
        self.texts = [each.texts() for each in table.columns]
        self.wrap_headings(_ROOMY)
        sides = [Qt.AlignmentFlag.AlignLeft if each.is_text else Qt.AlignmentFlag.AlignRight for each in table.columns]
        self._alignments = [side | Qt.AlignmentFlag.AlignVCenter for side in sides]

    def wrap_headings(self, letters: int) -> None:
        self._headings = [wrapped_heading(each.heading, letters) for each in self._table.columns]
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self._headings) - 1)

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return self._rows

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return len(self.texts)

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        if role == _Role.DisplayRole:
            return self.texts[index.column()][index.row()]
        if role == _Role.TextAlignmentRole:
            return self._alignments[index.column()]
        if role == _Role.FontRole and index.row() == self._table.highlight:
            font = QFont()
            font.setBold(True)
            return font
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Horizontal and role in (_Role.DisplayRole, _Role.TextAlignmentRole):
            return (self._headings if role == _Role.DisplayRole else self._alignments)[section]
        return None


class _TableView(PlainTableView):
    def __init__(self, table: Table) -> None:
        self._model = _TableModel(table)
        super().__init__(self._model)
        self._rows = table_rows(table)
        self.setAccessibleName(table.title)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setProperty("role", "result")
        self.verticalHeader().hide()
        self._highlight = table.highlight
        self._fitted_to = 0
        self.set_least_widths(self._model.texts, table.highlight)
        self.show_rows(table.row_count if table.row_count <= _MOST_ROWS_SHOWN else 16)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.width() != self._fitted_to:
            self._fitted_to = self.width()
            for letters in (_ROOMY, _NARROW, _TIGHT):
                self._model.wrap_headings(letters)
                self.set_least_widths(self._model.texts, self._highlight)
                if self.least_width() <= self.viewport().width():
                    break
        super().resizeEvent(event)

    def copied_cell(self, row: int, column: int) -> Any:
        return self._rows[row + 1][column]


class TableCard(_Card):
    def __init__(self, table: Table) -> None:
        super().__init__("card")
        self.table = table
        self.view = _TableView(table.for_reading())
        self.menu.addAction(_("Copy the table"), self.copy)
        self.menu.addAction(_("Save the table…"), self.save)
        top = row(label(table.title, "heading"), MoreButton(_("Copy or save"), self.menu))
        top.setStretch(0, 1)
        caption = [label(table.caption, "caption")] if table.caption else []
        self.setLayout(column(top, self.view, *caption, margin=10))

    def copy(self) -> None:
        copy_rows(table_rows(self.table))

    def save(self) -> None:
        save = partial(saving.save_tables, [self.table])
        dialogs.save_as(self.window(), self.table.title, saving.TABLE_SUFFIXES, save)


def note_card(note: Note) -> QWidget:
    card = styled(QFrame(), "card")
    heading = [label(note.title, "heading")] if note.title else []
    card.setLayout(column(*heading, selectable(note.text), margin=10, spacing=3))
    return card
