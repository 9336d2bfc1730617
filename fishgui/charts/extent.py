"""The ranges that a chart's data need, and round ticks within them."""

import math

import numpy as np
from numpy.typing import ArrayLike

from fishgui.core.arrays import Floats
from fishgui.core.charts import Arrows, Axis, Band, Bars, Chart, HeatMap, Layer, Line, Points, Reference
from fishgui.core.numbers import show, show_percent

Range = tuple[float, float]


def floats(values: ArrayLike | None) -> Floats:
    """A flat array in which all that is not finite is NaN."""
    array = np.array([] if values is None else values, dtype=float).ravel()
    return np.where(np.isfinite(array), array, np.nan)


def cell_edges(centres: ArrayLike) -> Range:
    points = floats(centres)
    half = (points[-1] - points[0]) / (2 * (len(points) - 1)) if len(points) > 1 else 0.5
    return points[0] - half, points[-1] + half


def bar_spacing(x: ArrayLike) -> float:
    gaps = np.diff(np.unique(floats(x)))
    return float(np.nanmin(gaps)) if len(gaps) else 1.0


def heat_levels(layer: HeatMap) -> Range:
    low, high = _ends([floats(layer.z)])
    if layer.diverging:
        low, high = -max(-low, high), max(-low, high)
    return (low, high) if high > low else (low, low + (abs(low) or 1))


def _reach(layer: Layer) -> tuple[Floats, Floats]:
    match layer:
        case Line() | Points() | Arrows():
            return floats(layer.x), floats(layer.y)
        case Band():
            return floats(layer.x), np.append(floats(layer.low), floats(layer.high))
        case HeatMap():
            return floats(cell_edges(layer.x)), floats(cell_edges(layer.y))
        case Reference():
            return floats(layer.x), floats(layer.y)
        case Bars():
            lengths = np.concatenate([[0.0], floats(layer.values), floats(layer.low), floats(layer.high)])
            if layer.x is None:
                return lengths, floats(None)
            half = bar_spacing(layer.x) / 2
            return np.append(floats(layer.x) - half, floats(layer.x) + half), lengths
    return floats(None), floats(None)


def _ends(arrays: list[Floats]) -> Range:
    values = np.concatenate([floats(None), *arrays])
    values = values[~np.isnan(values)]
    return (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)


def _fit(axis: Axis, arrays: list[Floats], padding: float) -> Range:
    least, most = _ends(arrays)
    low = least if axis.low is None else axis.low
    high = most if axis.high is None else axis.high
    if high - low <= 1e-9 * abs(high):
        room = 0.1 * abs(low) or 1.0
        return low - (room if axis.low is None and low else 0), low + room
    room = padding * (high - low)
    # A line that runs along the lower edge would be half hidden by the axis.
    return low - (room if axis.low is None and low else room / 6), high + (room if axis.high is None else room / 6)


def home_ranges(chart: Chart) -> tuple[Range, Range]:
    reaches = [_reach(layer) for layer in chart.layers]
    kinds = {type(layer) for layer in chart.layers}
    needs_side_room = Points in kinds or bool(chart.categories)
    x_range = _fit(chart.x, [x for x, _y in reaches], 0 if HeatMap in kinds else 0.04 if needs_side_room else 0.005)
    if chart.categories:
        return x_range, (-0.6, len(chart.categories) - 0.4)
    return x_range, _fit(chart.y, [y for _x, y in reaches], 0 if HeatMap in kinds else 0.06)


def round_ticks(low: float, high: float, most: float, whole: bool) -> tuple[float, list[float]]:
    """The step, of 1, 2 or 5 times a power of ten, and the ticks that it gives."""
    rough = (high - low) / max(most, 2.5)
    if not 0 < rough < math.inf:
        return 1.0, []
    power = 10.0 ** math.floor(math.log10(rough))
    step = max(next(m * power for m in (1, 2, 5, 10) if m * power >= rough * 0.999), 1 if whole else 0)
    return step, [n * step for n in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def tick_text(axis: Axis, value: float, step: float) -> str:
    if axis.years:
        return f"{value:z.0f}"
    decimals = max(0, -math.floor(math.log10(step * (100 if axis.percent else 1)) + 1e-9))
    if axis.percent:
        return show_percent(value, decimals)
    return show(value) if decimals > 6 and abs(value) < 1e-5 else show(value, decimals=decimals)
