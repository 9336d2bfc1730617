"""One section of a result, laid out as cards."""

from collections.abc import Iterator, Sequence

from PySide6.QtWidgets import QGridLayout, QWidget

from fishgui.core.charts import Chart
from fishgui.core.results import Note, Table
from fishgui.gui.results.cards import ChartCard, TableCard, note_card

_WIDTH_FOR_TWO_CHARTS = 780


class Page(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.cards: list[QWidget] = []
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(8)
        self._in_pairs: bool | None = None
        self.hide()

    def build(self, items: Sequence[Chart | Table | Note]) -> Iterator[None]:
        """Make a card at each step, so that the window can answer in between."""
        for item in items:
            card = ChartCard(item) if isinstance(item, Chart) else TableCard(item) if isinstance(item, Table) else None
            self.cards.append(card or note_card(item))  # type: ignore[arg-type]
            self.cards[-1].setParent(self)
            self.cards[-1].ensurePolished()
            yield

    def arrange(self, width: int, chart_height: int) -> None:
        for card in self.cards:
            if isinstance(card, ChartCard):
                rows = len(card.chart.categories)
                card.view.setMinimumHeight(120 + 30 * rows if rows else chart_height)
        if self._in_pairs == (width >= _WIDTH_FOR_TWO_CHARTS):
            return
        self._in_pairs = width >= _WIDTH_FOR_TWO_CHARTS
        for place, cards in enumerate(self._rows()):
            for at, card in enumerate(cards):
                self._grid.removeWidget(card)
                self._grid.addWidget(card, place, at, 1, 2 // len(cards))
        self._grid.setColumnStretch(0, 1)
        self._grid.setColumnStretch(1, 1)

    def _rows(self) -> list[list[QWidget]]:
        def can_pair(card: QWidget) -> bool:
            return bool(self._in_pairs) and isinstance(card, ChartCard) and not card.chart.wide

        rows: list[list[QWidget]] = []
        for card in self.cards:
            if rows and len(rows[-1]) == 1 and can_pair(rows[-1][0]) and can_pair(card):
                rows[-1].append(card)
            else:
                rows.append([card])
        return rows
