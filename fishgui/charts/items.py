"""The pyqtgraph items for the layers that are drawn in the data's own coordinates."""

from collections.abc import Iterator

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainterPath, QPen
from PySide6.QtWidgets import QGraphicsItem, QGraphicsPathItem

from fishgui.charts import style
from fishgui.charts.extent import bar_spacing, cell_edges, floats, heat_levels
from fishgui.core.arrays import Floats
from fishgui.core.charts import Band, Bars, Chart, HeatMap, Line, Points

BAND_ALPHA = 48
HEAT_DEPTH, UNDERLAY_DEPTH, BAND_DEPTH, OVERLAY_DEPTH = -300, -200, -10, 300


def data_items(chart: Chart, pixel_ratio: float) -> Iterator[QGraphicsItem]:
    for layer in chart.layers:
        match layer:
            case Line():
                yield _curve(layer, pixel_ratio)
            case Band():
                yield _band(layer)
            case Points():
                yield _points(layer, pixel_ratio)
            case Bars():
                yield from _bars(chart, layer, pixel_ratio)
            case HeatMap():
                yield _heat_map(layer)


def _curve(line: Line, pixel_ratio: float) -> QGraphicsItem:
    pen = style.cosmetic(style.line_pen(line), pixel_ratio)
    curve = pg.PlotCurveItem(floats(line.x), floats(line.y), pen=pen, connect="finite", antialias=True)
    curve.setZValue(2 if line.main else 1)
    return curve


def _band(band: Band) -> QGraphicsItem:
    x, low, high = floats(band.x), floats(band.low), floats(band.high)
    known = np.flatnonzero(~np.isnan(x + low + high))
    path = QPainterPath()
    for run in np.split(known, np.flatnonzero(np.diff(known) > 1) + 1):
        path.addPath(pg.arrayToQPath(np.append(x[run], x[run][::-1]), np.append(low[run], high[run][::-1])))
    item = QGraphicsPathItem(path)
    item.setPen(QPen(Qt.PenStyle.NoPen))
    item.setBrush(style.colour(band.series, BAND_ALPHA))
    item.setZValue(BAND_DEPTH)
    return item


def _points(points: Points, pixel_ratio: float) -> QGraphicsItem:
    x, y = floats(points.x), floats(points.y)
    known = ~np.isnan(x + y)
    item = pg.ScatterPlotItem(
        x[known],
        y[known],
        symbol="o" if points.cloud else style.symbol(points.series),
        size=4 if points.cloud else 7 if len(x) > 12 else 10,
        brush=style.colour(points.series, 70 if points.cloud else 255),
        pen=None if points.cloud else style.cosmetic(style.pen(style.PAPER, 0.8), pixel_ratio),
        antialias=True,
    )
    item.setZValue(0 if points.cloud else 3)
    return item


def bar_places(chart: Chart, bars: Bars) -> tuple[Floats, float]:
    """The middle of each bar along the axis that the bars stand on, and their thickness."""
    group = [layer for layer in chart.layers if isinstance(layer, Bars)]
    turn = next(index for index, layer in enumerate(group) if layer is bars)
    middles = np.arange(len(chart.categories), dtype=float) if bars.x is None else floats(bars.x)
    thickness = (0.72 if bars.x is None else 0.85 * bar_spacing(bars.x)) / len(group)
    return middles + (turn - (len(group) - 1) / 2) * thickness, thickness


def _bars(chart: Chart, bars: Bars, pixel_ratio: float) -> Iterator[QGraphicsItem]:
    places, thickness = bar_places(chart, bars)
    lengths = np.nan_to_num(floats(bars.values))
    shape = (
        {"x0": 0, "width": lengths, "y": places, "height": thickness}
        if bars.x is None
        else {"y0": 0, "height": lengths, "x": places, "width": thickness}
    )
    if len(lengths):
        yield pg.BarGraphItem(**shape, brush=style.colour(bars.series, 215), pen=QPen(Qt.PenStyle.NoPen))
    if bars.low is not None and bars.high is not None:
        along, across = np.column_stack([floats(bars.low), floats(bars.high)]).ravel(), np.repeat(places, 2)
        known = np.repeat(~np.isnan(floats(bars.low) + floats(bars.high)), 2)
        x, y = (along, across) if bars.x is None else (across, along)
        pen = style.cosmetic(style.pen(style.INK, 1.4), pixel_ratio)
        yield pg.PlotCurveItem(x[known], y[known], pen=pen, connect="pairs")


def _heat_map(layer: HeatMap) -> QGraphicsItem:
    (left, right), (bottom, top) = cell_edges(layer.x), cell_edges(layer.y)
    low, high = heat_levels(layer)
    shares = (floats(layer.z).reshape(np.shape(layer.z)) - low) / (high - low)
    colours = style.colour_map(layer.diverging).map(np.nan_to_num(shares), mode="byte")
    colours[np.isnan(shares), 3] = 0
    # Viewers of PDF and SVG smooth a small image, which would blur the cells.
    enlargement = max(1, 400 // max(shares.shape))
    image = pg.ImageItem(colours.repeat(enlargement, 0).repeat(enlargement, 1), axisOrder="row-major", levels=(0, 255))
    image.setRect(QRectF(left, bottom, right - left, top - bottom))
    image.setZValue(HEAT_DEPTH)
    return image
