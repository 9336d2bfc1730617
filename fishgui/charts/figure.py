"""A whole chart as one scene item: title, plot, axis titles and legend."""

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter

from fishgui.charts import marks, style
from fishgui.charts.axes import ChartAxis
from fishgui.charts.extent import home_ranges
from fishgui.charts.items import OVERLAY_DEPTH, UNDERLAY_DEPTH, data_items
from fishgui.charts.legend import Legend
from fishgui.core.charts import Chart
from fishgui.core.results import with_unit

_MARGIN, _TICK_ROOM = 10, 22
_WRAPPED = int(Qt.TextFlag.TextWordWrap)
_CENTRED = _WRAPPED | Qt.AlignmentFlag.AlignCenter


def _text_height(text: str, font: QFont, width: float) -> float:
    return QFontMetricsF(font).boundingRect(QRectF(0, 0, width, 0), _WRAPPED, text).height() if text else 0


class Figure(pg.GraphicsWidget):
    def __init__(self, chart: Chart, pixel_ratio: float = 1.0, title_room: float = 0) -> None:
        """`title_room` is kept free at the right of the title, for buttons."""
        super().__init__()
        self.chart = chart
        self.home = home_ranges(chart)
        self._title_room = title_room
        self._legend = Legend(chart)
        self._x_title, self._y_title = (with_unit(axis.title, axis.unit) for axis in (chart.x, chart.y))
        self._title_box = self._x_box = self._y_box = self._legend_box = QRectF()

        self.view = pg.ViewBox(enableMenu=False, invertY=bool(chart.categories), defaultPadding=0)
        self.view.disableAutoRange()
        self.x_axis = ChartAxis("bottom", chart.x, pixel_ratio)
        self.y_axis = ChartAxis("left", chart.y, pixel_ratio, chart.categories)
        for part in (self.view, self.x_axis, self.y_axis):
            part.setParentItem(self)
        self.x_axis.linkToView(self.view)
        self.y_axis.linkToView(self.view)
        self.x_axis.setHeight(_TICK_ROOM)
        self.data_items = list(data_items(chart, pixel_ratio))
        for item in self.data_items:
            self.view.addItem(item, ignoreBounds=True)
        # Heat maps are covered by spans and arrows, so those cannot lie under the whole group of data items.
        depth = OVERLAY_DEPTH - 1 if marks.has_heat_map(chart) else UNDERLAY_DEPTH
        self._painted = [
            marks.Painted(self.view, self._draw_under, depth),
            marks.Painted(self.view, self._draw_over, OVERLAY_DEPTH),
            marks.Painted(self, self._draw_frame, 0),
        ]
        self.reset_zoom()
        self.geometryChanged.connect(self._arrange)
        self.view.sigRangeChanged.connect(self._arrange)

    def reset_zoom(self) -> None:
        self.view.setRange(xRange=self.home[0], yRange=self.home[1], padding=0)

    def _arrange(self) -> None:
        inner = self.rect().adjusted(_MARGIN, _MARGIN - 2, -_MARGIN, -_MARGIN + 4)
        title_width = inner.width() - self._title_room
        title_height = _text_height(self.chart.title, style.font(13, bold=True), title_width)
        self._title_box = QRectF(inner.left(), inner.top(), title_width, title_height)
        legend_height = self._legend.height(inner.width())
        self._legend_box = QRectF(inner.left(), inner.bottom() - legend_height, inner.width(), legend_height)

        x_title_height = _text_height(self._x_title, style.font(), 0.75 * inner.width()) + 3
        top = self._title_box.bottom() + 10
        height = max(self._legend_box.top() - x_title_height - _TICK_ROOM - top, 10)
        self._y_box = QRectF(inner.left(), top - 8, _text_height(self._y_title, style.font(), height + 30), height + 30)
        x_range, y_range = self.view.viewRange()
        tick_width = self.y_axis.widest_label(y_range, height) + 13
        left = self._y_box.right() + tick_width
        width = max(inner.right() - max(self.x_axis.widest_label(x_range, 200) / 2 - 6, 2) - left, 10)
        self._x_box = QRectF(left - 30, top + height + _TICK_ROOM - 2, width + 40, x_title_height)

        self.y_axis.setWidth(tick_width)
        self.view.setGeometry(QRectF(left, top, width, height))
        self.y_axis.setGeometry(QRectF(left - tick_width, top, tick_width, height))
        self.x_axis.setGeometry(QRectF(left, top + height, width, _TICK_ROOM))
        for part in self._painted:
            part.follow_parent()
            part.update()

    def _draw_under(self, painter: QPainter) -> None:
        marks.draw_under(painter, self.chart, self.view, self.x_axis, self.y_axis)

    def _draw_over(self, painter: QPainter) -> None:
        marks.draw_over(painter, self.chart, self.view)

    def _draw_frame(self, painter: QPainter) -> None:
        self._legend.draw(painter, self._legend_box)
        painter.setPen(style.INK)
        painter.setFont(style.font(13, bold=True))
        painter.drawText(self._title_box, _WRAPPED, self.chart.title)
        painter.setFont(style.font())
        painter.drawText(self._x_box, _CENTRED, self._x_title)
        painter.translate(self._y_box.bottomLeft())
        painter.rotate(-90)
        painter.drawText(QRectF(0, 0, self._y_box.height(), self._y_box.width()), _CENTRED, self._y_title)
