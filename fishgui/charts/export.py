"""Charts as PNG and SVG, or on any painter. Needs a Qt application, but no screen."""

import pyqtgraph as pg
import shiboken6
from PySide6.QtCore import QBuffer, QRectF, QSize
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgGenerator

from fishgui.charts import style
from fishgui.charts.figure import Figure
from fishgui.core.charts import Chart

SIZE = (720, 440)


def paint_chart(chart: Chart, painter: QPainter, box: QRectF) -> None:
    """Draw the chart in `box`, whose unit is a screen pixel; scale the painter for a sharper device."""
    host = pg.GraphicsView(background=style.PAPER)
    try:
        scale = painter.deviceTransform().m11()
        figure = Figure(chart, pixel_ratio=scale)
        host.addItem(figure)
        source = QRectF(0, 0, box.width(), box.height())
        figure.setGeometry(source)
        for item in figure.data_items:
            if isinstance(item, pg.GraphicsItem):
                item.setExportMode(True, {"antialias": True, "painter": painter, "resolutionScale": scale})
        painter.save()
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        painter.fillRect(box, style.PAPER)
        host.scene().prepareForPaint()
        host.scene().render(painter, box, source)
        painter.restore()
    finally:
        host.close()
        shiboken6.delete(host)


def chart_image(chart: Chart, size: tuple[int, int] = SIZE, scale: float = 2.0) -> QImage:
    image = QImage(QSize(*size) * scale, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        painter.scale(scale, scale)
        paint_chart(chart, painter, QRectF(0, 0, *size))
    return image


def png_bytes(chart: Chart, size: tuple[int, int] = SIZE, scale: float = 2.0) -> bytes:
    buffer = QBuffer()
    chart_image(chart, size, scale).save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def svg_bytes(chart: Chart, size: tuple[int, int] = SIZE) -> bytes:
    buffer = QBuffer()
    generator = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
    generator.setOutputDevice(buffer)
    generator.setResolution(96)
    generator.setSize(QSize(*size))
    generator.setViewBox(QRectF(0, 0, *size))
    generator.setTitle(chart.title)
    generator.setDescription(chart.caption)
    with QPainter(generator) as painter:
        paint_chart(chart, painter, QRectF(0, 0, *size))
    return bytes(buffer.data().data())
