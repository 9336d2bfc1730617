"""The legend, set in rows under the plot so that it covers no data."""

from collections.abc import Iterator

from pyqtgraph.graphicsItems.ScatterPlotItem import Symbols
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QTransform

from fishgui.charts import style
from fishgui.charts.extent import heat_levels
from fishgui.charts.items import BAND_ALPHA
from fishgui.charts.marks import SPAN_ALPHA
from fishgui.core.charts import Band, Bars, Chart, HeatMap, Line, Points, Span
from fishgui.core.numbers import show

_ROW, _SAMPLE, _SCALE, _GAP = 17, 26, 90, 14
_Listed = Line | Band | Points | Bars | Span | HeatMap


class Legend:
    def __init__(self, chart: Chart) -> None:
        self._metrics = QFontMetricsF(style.font(11))
        self._entries: dict[str, list[_Listed]] = {}
        for layer in chart.layers:
            if isinstance(layer, _Listed) and layer.label:
                self._entries.setdefault(layer.label, []).append(layer)

    def _scale_ends(self, layer: HeatMap) -> list[tuple[str, float]]:
        return [(text, self._metrics.horizontalAdvance(text) + 8) for text in map(show, heat_levels(layer))]

    def _sample_width(self, layer: _Listed) -> float:
        if isinstance(layer, HeatMap):
            return _SCALE + sum(width for _text, width in self._scale_ends(layer))
        return _SAMPLE if isinstance(layer, Line) else 15

    def _boxes(self, width: float) -> Iterator[tuple[str, QRectF, float]]:
        left = top = 0.0
        for label, layers in self._entries.items():
            sample = max(map(self._sample_width, layers))
            needed = min(sample + 6 + self._metrics.horizontalAdvance(label), width)
            if left and left + needed > width:
                left, top = 0.0, top + _ROW
            yield label, QRectF(left, top, needed, _ROW), sample
            left += needed + _GAP

    def height(self, width: float) -> float:
        return max((box.bottom() for _label, box, _sample in self._boxes(width)), default=0)

    def draw(self, painter: QPainter, area: QRectF) -> None:
        painter.setFont(style.font(11))
        boxes = list(self._boxes(area.width()))
        indent = (area.width() - max((box.right() for _label, box, _sample in boxes), default=0)) / 2
        for label, box, sample in boxes:
            box.translate(area.left() + indent, area.top())
            for layer in self._entries[label]:
                self._draw_sample(painter, layer, QRectF(box.left(), box.top() + 3, sample, _ROW - 6))
            painter.setPen(style.INK)
            text = self._metrics.elidedText(label, Qt.TextElideMode.ElideRight, box.width() - sample)
            painter.drawText(box.adjusted(sample + 5, 0, _GAP, 0), Qt.AlignmentFlag.AlignVCenter, text)

    def _draw_sample(self, painter: QPainter, layer: _Listed, box: QRectF) -> None:
        middle = box.center()
        match layer:
            case Line():
                painter.setPen(style.line_pen(layer))
                painter.drawLine(QLineF(box.left(), middle.y(), box.right(), middle.y()))
            case Points():
                size = 5 if layer.cloud else 8
                shape = Symbols["o" if layer.cloud else style.symbol(layer.series)]
                placed = QTransform(size, 0, 0, size, middle.x(), middle.y()).map(shape)
                painter.fillPath(placed, style.colour(layer.series, 140 if layer.cloud else 255))
            case HeatMap():
                self._draw_scale(painter, layer, box)
            case _:
                alpha = {Band: BAND_ALPHA, Span: SPAN_ALPHA}.get(type(layer), 215)
                painter.fillRect(box, style.colour(layer.series, alpha))

    def _draw_scale(self, painter: QPainter, layer: HeatMap, box: QRectF) -> None:
        (low, before), (high, after) = self._scale_ends(layer)
        strip = box.adjusted(before, 0, -after, 0)
        painter.fillRect(strip, style.colour_map(layer.diverging).getGradient(strip.topLeft(), strip.topRight()))
        painter.setPen(style.SOFT_INK)
        painter.drawText(QRectF(box.left(), box.top() - 3, before, _ROW), Qt.AlignmentFlag.AlignCenter, low)
        painter.drawText(QRectF(strip.right(), box.top() - 3, after, _ROW), Qt.AlignmentFlag.AlignCenter, high)
