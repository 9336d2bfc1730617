import numpy as np
import pytest
from PySide6.QtCore import QByteArray, QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from fishgui.charts.export import SIZE, chart_image, paint_chart, svg_bytes
from fishgui.charts.extent import home_ranges, round_ticks, tick_text
from fishgui.charts.readout import read_out
from fishgui.charts.view import ChartView
from fishgui.core.charts import Arrows, Axis, Band, Bars, Chart, HeatMap, Line, Points, Reference, Span

LEVEL = Chart(
    "level",
    "Level",
    Axis("Year", low=0, high=10),
    Axis("Stock", "t", low=0, high=100),
    [Line([0, 10], [60, 60], series=1)],
)


def pixels(image):
    image = image.convertToFormat(QImage.Format.Format_RGBA8888)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3].astype(int)


def from_svg(chart):
    image = QImage(SIZE[0] * 2, SIZE[1] * 2, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        QSvgRenderer(QByteArray(svg_bytes(chart))).render(painter)
    return image


def at_300_dpi(chart):
    image = QImage(SIZE[0] * 3, SIZE[1] * 3, QImage.Format.Format_RGB32)
    image.setDotsPerMeterX(11811)
    image.setDotsPerMeterY(11811)
    with QPainter(image) as painter:
        painter.scale(3, 3)
        paint_chart(chart, painter, QRectF(0, 0, *SIZE))
    return image


@pytest.mark.parametrize("draw", [chart_image, from_svg, at_300_dpi])
def test_a_line_lies_at_its_tick_on_every_device(qapp, draw):
    picture = pixels(draw(LEVEL))
    scale = picture.shape[1] / SIZE[0]
    axis_ink = (picture.max(axis=2) < 200) & (np.ptp(picture, axis=2) < 40)
    axis_column = axis_ink[:, : picture.shape[1] // 4].sum(axis=0).argmax()
    rows = np.flatnonzero(axis_ink[int(30 * scale) :, axis_column - round(2 * scale)]) + int(30 * scale)
    ticks = [group.mean() for group in np.split(rows, np.flatnonzero(np.diff(rows) > 1) + 1)]
    line_row = np.argmax((picture[..., 0] - picture[..., 2] > 100).sum(axis=1))
    assert 100 * (ticks[-1] - line_row) / (ticks[-1] - ticks[0]) == pytest.approx(60, abs=0.7)


@pytest.mark.parametrize(
    "layer",
    [
        Line([0, 1, 2, 3], [1, np.nan, 2, 3]),
        Band([0, 1, 2, 3], [0, np.nan, 1, 1], [2, 2, 2, 3]),
        Points([1, None], [1, 2], names=["a", "b"]),
        Bars([1, None, 3], x=[1, 2, 3], low=[0, 0, 2], high=[2, 2, 4]),
        HeatMap([0, 1], [0, 1], [[1, np.nan], [2, 3]], "Catch"),
        Span("Closed", x=(1, None)),
        Arrows([1, 2], [1, 2], [1, 0], [1, 0]),
        Reference("Bmsy", y=2),
    ],
    ids=lambda layer: type(layer).__name__,
)
def test_each_kind_of_layer_leaves_its_mark(qapp, layer):
    def picture(layers):
        return pixels(chart_image(Chart("c", "", Axis("x", low=0, high=4), Axis("y", low=0, high=4), layers), scale=1))

    assert (picture([layer]) != picture([])).any(axis=2).sum() > 15


@pytest.mark.parametrize("y", [[], [5], [0, 0], [np.nan, np.inf], [2e6, 2e6], [1e-12, 3e-12]])
def test_odd_data_still_give_a_range(qapp, y):
    chart = Chart("c", "", Axis("x"), Axis("y"), [Line(range(len(y)), y)])
    assert all(low < high for low, high in home_ranges(chart))
    assert not chart_image(chart).isNull()


def test_ticks_are_round_and_grouped():
    step, values = round_ticks(0, 2.1e6, 5, whole=False)
    assert [tick_text(Axis(""), value, step) for value in values][::2] == ["0", "1,000,000", "2,000,000"]
    assert round_ticks(1999.5, 2001.5, 10, whole=True)[1] == [2000, 2001]


def test_the_pointer_reads_the_nearest_datum_and_zoom_resets(qtbot):
    view = ChartView(LEVEL)
    qtbot.addWidget(view)
    view.resize(500, 300)
    view.show()
    box = view.figure.view
    assert read_out(LEVEL, box, box.mapFromView(QPointF(9.9, 58))) == "Year: 10.00\nStock: 60.00\u00a0t"
    box.setRange(xRange=(2, 3))
    qtbot.mouseDClick(view.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(250, 150))
    assert box.viewRange()[0] == pytest.approx(view.figure.home[0])
