"""Sets pinned results beside the current one in a chart."""

from collections.abc import Sequence
from dataclasses import replace

from fishgui.core.charts import Bars, Chart, Layer, Line, Points, Series, Stroke
from fishgui.core.results import Result, labelled

MAX_PINS = 3
_STROKES: tuple[Stroke, ...] = ("dash", "dot", "dash_dot")
_SHADES: tuple[Series, ...] = ("pinned", "muted", "ink")


def with_pins(chart: Chart, pins: Sequence[tuple[str, Result]]) -> Chart:
    added: list[Layer] = []
    for turn, (name, pinned) in enumerate(pins[:MAX_PINS]):
        twin = next((other for other in pinned.charts if other.name == chart.name), None)
        if twin and _axes(twin) == _axes(chart):
            added += _kept(twin, name, turn)
    return replace(chart, layers=[*chart.layers, *added])


def _axes(chart: Chart) -> tuple[object, ...]:
    return chart.x.title, chart.x.unit, chart.y.title, chart.y.unit, tuple(chart.categories)


def _kept(chart: Chart, name: str, turn: int) -> list[Layer]:
    def named(label: str) -> str:
        return labelled(name, label) if label else name

    lines = [layer for layer in chart.layers if isinstance(layer, Line)]
    if kept := [line for line in lines if line.main] or lines[:1]:
        if len(kept) == 1:
            return [Line(kept[0].x, kept[0].y, named(kept[0].label), "pinned", stroke=_STROKES[turn])]
        # Each keeps its own colour, paler, so that the lines can still be told apart.
        return [
            Line(each.x, each.y, named(each.label), each.series, stroke=_STROKES[turn], faded=True) for each in kept
        ]
    for layer in chart.layers:
        if isinstance(layer, Bars):
            return [replace(layer, label=named(layer.label), series=_SHADES[turn])]
    points = [layer for layer in chart.layers if isinstance(layer, Points) and not layer.cloud]
    return [Points(layer.x, layer.y, name, _SHADES[turn]) for layer in points]
