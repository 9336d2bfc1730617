"""What the form's tables and the result's tables share: their look, their column widths, and copying."""

import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QLocale, QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QGuiApplication, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from fishgui.core.results import Cell
from fishgui.files.spreadsheets import delimited_text

_ROW_HEIGHT = 22
_PADDING = 16


def wrapped_heading(heading: str, width: int) -> str:
    """At most about four lines, with a short unit kept in one piece."""
    title, bracket, unit = heading.rpartition(" (")
    kept = f"{title}{bracket}{unit.replace(' ', chr(0xA0))}" if bracket and len(unit) < max(width + 7, 9) else heading
    return "\n".join(textwrap.wrap(kept, max(width, len(kept) // 4 + 2), break_long_words=False))


def copy_rows(rows: Iterable[Sequence[Cell]]) -> None:
    # A spreadsheet reads pasted numbers with the system's decimal mark.
    mark = "," if QLocale.system().decimalPoint() == "," else "."
    QGuiApplication.clipboard().setText(delimited_text(rows, "\t", mark))


class PlainTableView(QTableView):
    """Columns as wide as their contents need, sharing what room is left over."""

    def __init__(self, model: QAbstractTableModel) -> None:
        super().__init__()
        self._least_widths: list[int] = []
        self._rows_shown: int | None = None
        self.setModel(model)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().setHighlightSections(False)
        self.verticalHeader().setHighlightSections(False)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setMinimumSectionSize(_ROW_HEIGHT)
        self.verticalHeader().setDefaultSectionSize(_ROW_HEIGHT)

    def set_least_widths(self, texts: Sequence[Sequence[str]], bold_row: int | None = None) -> None:
        heavy = QFont(self.font())
        heavy.setBold(True)
        plain, bold = self.fontMetrics(), QFontMetrics(heavy)
        self._least_widths = []
        for at, cells in enumerate(texts):
            heading = self.model().headerData(at, Qt.Orientation.Horizontal).split("\n")
            widths = [plain.horizontalAdvance(text) for text in [*heading, *sorted(cells, key=len)[-8:], "0000"]]
            widths += [bold.horizontalAdvance(cells[bold_row])] if bold_row is not None else []
            self._least_widths.append(max(widths) + _PADDING)
        self._share_width()

    def least_width(self) -> int:
        return sum(self._least_widths)

    def show_rows(self, count: int) -> None:
        self._rows_shown = count
        self._share_width()

    def _share_width(self) -> None:
        spare = self.viewport().width() - self.least_width()
        for at, width in enumerate(self._least_widths):
            self.setColumnWidth(at, width + max(spare, 0) // len(self._least_widths))
        if self._rows_shown is not None:
            bar = self.horizontalScrollBar().sizeHint().height() if spare < 0 else 0
            cut = self._rows_shown < self.model().rowCount()
            self.setVerticalScrollBarPolicy(
                Qt.ScrollBarPolicy.ScrollBarAlwaysOn if cut else Qt.ScrollBarPolicy.ScrollBarAlwaysOff
            )
            self.setFixedHeight(self.horizontalHeader().sizeHint().height() + self._rows_shown * _ROW_HEIGHT + bar + 2)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def sizeHint(self) -> QSize:
        return QSize(200, self.height())

    def selected_cells(self) -> list[tuple[int, int]]:
        return [(index.row(), index.column()) for index in self.selectedIndexes()]

    def copied_cell(self, row: int, column: int) -> Any:
        raise NotImplementedError

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not event.matches(QKeySequence.StandardKey.Copy):
            super().keyPressEvent(event)
        elif cells := self.selected_cells():
            rows, columns = (sorted(set(places)) for places in zip(*cells, strict=True))
            copy_rows([[self.copied_cell(row, column) for column in columns] for row in rows])
