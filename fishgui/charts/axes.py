"""An axis with round, grouped tick labels that is drawn alike on every device."""

from collections.abc import Sequence
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from fishgui.charts import style
from fishgui.charts.extent import Range, round_ticks, tick_text
from fishgui.core.charts import Axis

_WIDEST_CATEGORY = 190


class ChartAxis(pg.AxisItem):
    def __init__(self, side: str, axis: Axis, pixel_ratio: float, categories: Sequence[str] = ()) -> None:
        self._axis = axis
        self._metrics = QFontMetricsF(style.font(11))
        self._categories = [
            self._metrics.elidedText(name, Qt.TextElideMode.ElideRight, _WIDEST_CATEGORY) for name in categories
        ]
        super().__init__(side, pen=style.cosmetic(style.pen(style.SOFT_INK), pixel_ratio), textPen=style.SOFT_INK)
        self.setStyle(
            tickFont=style.font(11),
            tickLength=0 if categories else 4,
            tickTextOffset=4,
            tickAlpha=255,
            autoExpandTextSpace=False,
            hideOverlappingLabels=False,
            textFillLimits=[(0, 10)],
        )

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        low, high = sorted((low, high))
        if self._categories:
            return [(1, [row for row in range(len(self._categories)) if low <= row <= high])]
        if self.orientation == "left":
            return [round_ticks(low, high, size / 34, self._axis.years)]
        return [round_ticks(low, high, size / (self.widest_label((low, high), 200) + 26), self._axis.years)]

    def tickStrings(self, values: list[float], _scale: float, step: float) -> list[str]:
        if self._categories:
            return [self._categories[int(row)] for row in values]
        return [tick_text(self._axis, value, step) for value in values]

    def widest_label(self, shown: Range, size: float) -> float:
        step, values = round_ticks(*shown, size / 34, self._axis.years)
        labels = self._categories or self.tickStrings(values, 1, step)
        return max(map(self._metrics.horizontalAdvance, labels), default=0)

    def paint(self, painter: QPainter, *_unused: Any) -> None:
        # pyqtgraph replays a QPicture here, which rescales with the device's resolution and leaves the data behind.
        painter.setFont(style.font(11))
        if specs := self.generateDrawSpecs(painter):
            self.drawPicture(painter, *specs)
