"""A chart on the screen: drag a box or Ctrl+wheel to zoom, double-click to reset, point to read."""

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QLabel, QWidget

from fishgui.charts import style
from fishgui.charts.figure import Figure
from fishgui.charts.readout import read_out
from fishgui.core.charts import Chart


class ChartView(pg.GraphicsView):
    zoomed = Signal(bool)

    def __init__(self, chart: Chart, parent: QWidget | None = None, title_room: float = 0) -> None:
        super().__init__(parent, background=style.PAPER)
        self.figure = Figure(chart, self.devicePixelRatioF(), title_room)
        self.setCentralItem(self.figure)
        self.setAntialiasing(True)
        self.setAccessibleName(chart.title)
        self.setAccessibleDescription(chart.caption)
        view = self.figure.view
        view.setMouseMode(pg.ViewBox.RectMode)
        (left, right), (bottom, top) = self.figure.home
        width, height = right - left, top - bottom
        view.setLimits(minXRange=width / 1e4, minYRange=height / 1e4, maxXRange=width * 20, maxYRange=height * 20)
        view.sigRangeChangedManually.connect(self._say_zoomed)

        self.read_out = QLabel(self)
        self.read_out.setTextFormat(Qt.TextFormat.PlainText)
        self.read_out.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.read_out.setStyleSheet("background: #1f2933; color: white; padding: 4px 6px; border-radius: 4px;")
        self.read_out.hide()

    def sizeHint(self) -> QSize:
        return QSize(200, self.minimumHeight())

    def _say_zoomed(self) -> None:
        self.zoomed.emit(True)

    def reset_zoom(self) -> None:
        self.figure.reset_zoom()
        self.zoomed.emit(False)

    def mouseDoubleClickEvent(self, _event: QMouseEvent) -> None:
        self.reset_zoom()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            super().wheelEvent(event)
        else:
            event.ignore()  # The page scrolls.

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        spot = event.position().toPoint()
        view = self.figure.view
        pointer = view.mapFromScene(self.mapToScene(spot))
        text = read_out(self.figure.chart, view, pointer) if view.rect().contains(pointer) else ""
        self.read_out.setText(text)
        self.read_out.adjustSize()
        width, height = self.read_out.width(), self.read_out.height()
        left = spot.x() + 14 if spot.x() + 14 + width < self.width() else spot.x() - 14 - width
        self.read_out.move(max(left, 0), max(spot.y() - height - 8, 0))
        self.read_out.setVisible(bool(text))

    def leaveEvent(self, event: QEvent) -> None:
        self.read_out.hide()
        super().leaveEvent(event)
