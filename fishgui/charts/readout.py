"""The words for the data under the pointer."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF

from fishgui.charts.extent import floats
from fishgui.charts.items import bar_places
from fishgui.charts.marks import to_pixels
from fishgui.core.charts import Axis, Bars, Chart, HeatMap, Line, Points
from fishgui.core.numbers import show, show_amount, show_for_editing, show_percent
from fishgui.core.results import labelled

_REACH_PIXELS = 24


def _on_axis(axis: Axis, value: float) -> str:
    if axis.years:
        return labelled(axis.title, show_for_editing(round(value, 1)))
    return labelled(axis.title, show_percent(value, 1) if axis.percent else show_amount(value, axis.unit, 4))


def read_out(chart: Chart, view: pg.ViewBox, pointer: QPointF) -> str:
    """The nearest datum if one is within reach, else the pointer's own place. `pointer` is in the view's pixels."""
    place = view.mapToView(pointer)
    nearest, label, x, y = float(_REACH_PIXELS), "", place.x(), place.y()
    for layer in chart.layers:
        if isinstance(layer, Bars) and layer.x is None:
            places, thickness = bar_places(chart, layer)
            for name, middle, length in zip(chart.categories, places, floats(layer.values), strict=True):
                if abs(middle - place.y()) <= thickness / 2:
                    return "\n".join(filter(None, [name, layer.label, _on_axis(chart.x, length)]))
        elif isinstance(layer, HeatMap):
            row, column = np.abs(floats(layer.y) - y).argmin(), np.abs(floats(layer.x) - x).argmin()
            label = labelled(layer.label, show(float(np.array(layer.z, dtype=float)[row, column]), 4))
        elif isinstance(layer, Line | Points | Bars):
            xs, ys = floats(layer.x), floats(layer.values if isinstance(layer, Bars) else layer.y)
            columns, rows = to_pixels(view, xs, ys)
            distances = np.nan_to_num(np.hypot(columns - pointer.x(), rows - pointer.y()), nan=np.inf)
            if len(distances) and distances.min() < nearest:
                index = int(distances.argmin())
                nearest, x, y = distances[index], xs[index], ys[index]
                label = layer.names[index] if isinstance(layer, Points) and layer.names else layer.label
    if chart.categories:
        return ""
    return "\n".join(filter(None, [label, _on_axis(chart.x, x), _on_axis(chart.y, y)]))
