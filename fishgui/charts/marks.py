"""What is drawn in pixels over and under the data: the grid, spans, arrows, reference lines and labels."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from fishgui.charts import style
from fishgui.charts.extent import floats
from fishgui.core.arrays import Floats
from fishgui.core.charts import Arrows, Chart, HeatMap, Line, Points, Reference, Span

SPAN_ALPHA = 52
_ARROW_LENGTH = 13
_LABEL_SHARES = (0.0, 1.0, 0.1, 0.9, 0.2, 0.8, 0.3, 0.7, 0.4, 0.6, 0.5)


class Painted(pg.GraphicsWidget):
    """Covers its parent, and paints by calling a function."""

    def __init__(self, parent: pg.GraphicsWidget, draw: Callable[[QPainter], None], depth: int) -> None:
        super().__init__(parent)
        self._draw = draw
        self.setZValue(depth)
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)

    def follow_parent(self) -> None:
        self.setGeometry(self.parentItem().rect())

    def paint(self, painter: QPainter, *_unused: Any) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._draw(painter)


def to_pixels(view: pg.ViewBox, x: Any, y: Any) -> tuple[Floats, Floats]:
    (left, right), (bottom, top) = view.viewRange()
    rise = (floats(y) - bottom) / (top - bottom)
    return (floats(x) - left) / (right - left) * view.width(), (rise if view.yInverted() else 1 - rise) * view.height()


def has_heat_map(chart: Chart) -> bool:
    return any(isinstance(layer, HeatMap) for layer in chart.layers)


def draw_under(painter: QPainter, chart: Chart, view: pg.ViewBox, x_axis: pg.AxisItem, y_axis: pg.AxisItem) -> None:
    if not has_heat_map(chart):
        x_range, y_range = view.viewRange()
        [(_step, x_ticks)] = x_axis.tickValues(*x_range, view.width())
        [(_step, y_ticks)] = y_axis.tickValues(*y_range, view.height())
        columns, rows = to_pixels(view, x_ticks, [] if chart.categories else y_ticks)
        painter.setPen(style.pen(style.GRID))
        painter.drawLines([QLineF(x, 0, x, view.height()) for x in columns])
        painter.drawLines([QLineF(0, y, view.width(), y) for y in rows])
    for layer in chart.layers:
        if isinstance(layer, Span):
            painter.fillRect(_span_box(view, layer), style.colour(layer.series, SPAN_ALPHA))
        elif isinstance(layer, Arrows):
            _draw_arrows(painter, view, layer)


def _span_box(view: pg.ViewBox, span: Span) -> QRectF:
    ends = [
        [edge if end is None else min(max(end, shown[0]), shown[1]) for end, edge in zip(asked, shown, strict=True)]
        for asked, shown in zip((span.x, span.y), view.viewRange(), strict=True)
    ]
    (left, right), (bottom, top) = to_pixels(view, *ends)
    return QRectF(QPointF(left, top), QPointF(right, bottom)).normalized()


def _draw_arrows(painter: QPainter, view: pg.ViewBox, arrows: Arrows) -> None:
    (left, right), (bottom, top) = view.viewRange()
    angles = np.arctan2(
        floats(arrows.dy) * view.height() / (top - bottom), floats(arrows.dx) * view.width() / (right - left)
    )
    moving = (floats(arrows.dx) != 0) | (floats(arrows.dy) != 0)
    strokes = []
    for x, y, angle in np.column_stack([*to_pixels(view, arrows.x, arrows.y), np.degrees(angles)])[moving]:
        if not math.isnan(x + y + angle):
            tip = QPointF(x, y) + QLineF.fromPolar(_ARROW_LENGTH / 2, angle).p2()
            parts = ((_ARROW_LENGTH, 180), (4.5, 152), (4.5, 208))
            strokes += [QLineF.fromPolar(length, angle + turn).translated(tip) for length, turn in parts]
    painter.setPen(style.pen(style.colour("muted", 170)))
    painter.drawLines(strokes)


def draw_over(painter: QPainter, chart: Chart, view: pg.ViewBox) -> None:
    painter.setFont(style.font(11))
    labels = _Labels(painter, chart, view)
    for layer in chart.layers:
        if isinstance(layer, Reference) and (line := _reference_line(view, layer)):
            painter.setPen(style.reference_pen(layer.series))
            painter.drawLine(line)
            labels.avoid(np.linspace(line.x1(), line.x2(), 30), np.linspace(line.y1(), line.y2(), 30))
    for layer in chart.layers:
        if isinstance(layer, Points):
            for name, x, y in zip(layer.names, *to_pixels(view, layer.x, layer.y), strict=False):
                if view.rect().contains(x, y):
                    labels.write(name, style.INK, _around_point(x, y, labels.box(name)))
        elif isinstance(layer, Reference) and (line := _reference_line(view, layer)):
            shade = style.colour(layer.series).darker(125)
            labels.write(layer.label, shade, _along_line(line, labels.box(layer.label)))


def _reference_line(view: pg.ViewBox, reference: Reference) -> QLineF | None:
    columns, rows = to_pixels(view, reference.x, reference.y)
    if len(columns) and -1 <= columns[0] <= view.width() + 1:
        return QLineF(columns[0], 0, columns[0], view.height())
    if len(rows) and -1 <= rows[0] <= view.height() + 1:
        return QLineF(0, rows[0], view.width(), rows[0])
    return None


def _along_line(line: QLineF, box: QRectF) -> Iterator[QRectF]:
    for share in _LABEL_SHARES:
        if line.dx() == 0:
            top = 2 + share * (line.dy() - box.height() - 4)
            yield from (box.translated(left, top) for left in (line.x1() + 2, line.x1() - box.width() - 2))
        else:
            left = 2 + (1 - share) * (line.dx() - box.width() - 4)
            yield from (box.translated(left, top) for top in (line.y1() - box.height() - 1, line.y1() + 2))


def _around_point(x: float, y: float, box: QRectF) -> Iterator[QRectF]:
    right, left, middle = x + 7, x - box.width() - 7, x - box.width() / 2
    level, above, below = y - box.height() / 2, y - box.height() - 6, y + 6
    spots = [(right, level), (left, level), (middle, above), (middle, below)]
    spots += [(side, height) for height in (above, below, above - 12, below + 12) for side in (right, left)]
    return (box.translated(*spot) for spot in spots)


class _Labels:
    """Writes each label where it hides the least: never off the chart, then off other labels, then off the data."""

    def __init__(self, painter: QPainter, chart: Chart, view: pg.ViewBox) -> None:
        self._painter = painter
        self._bounds = view.rect()
        self._metrics = QFontMetricsF(style.font(11))
        self._taken: list[QRectF] = []
        self._x, self._y = floats(None), floats(None)
        for layer in chart.layers:
            if isinstance(layer, Points) and not layer.cloud:
                x, y = to_pixels(view, layer.x, layer.y)
                self.avoid(np.add.outer(x, [-4, 4, 0, 0]).ravel(), np.add.outer(y, [0, 0, -4, 4]).ravel())
            elif isinstance(layer, Line) and (count := np.size(layer.x)):
                steps = np.linspace(0, count - 1, 200)
                self.avoid(*(np.interp(steps, np.arange(count), part) for part in to_pixels(view, layer.x, layer.y)))

    def avoid(self, x: Floats, y: Floats) -> None:
        self._x, self._y = np.append(self._x, x), np.append(self._y, y)

    def box(self, text: str) -> QRectF:
        return QRectF(0, 0, self._metrics.horizontalAdvance(text) + 5, self._metrics.height())

    def _cost(self, box: QRectF) -> tuple[bool, int, int]:
        hidden = (self._x > box.left()) & (self._x < box.right()) & (self._y > box.top()) & (self._y < box.bottom())
        return not self._bounds.contains(box), sum(map(box.intersects, self._taken)), int(hidden.sum())

    def write(self, text: str, shade: QColor, spots: Iterator[QRectF]) -> None:
        if text:
            box = min(spots, key=self._cost)
            self._taken.append(box)
            self._painter.fillRect(box, QColor(255, 255, 255, 190))
            self._painter.setPen(shade)
            self._painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
