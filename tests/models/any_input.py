"""Draws inputs for any model from its declared limits, and says what any result must satisfy."""

import json
import math
import re

import numpy as np

from fishgui.core.charts import Arrows, Band, Bars, HeatMap, Line, Points, Reference, Span
from fishgui.core.fields import LARGEST, Choice, Flag, NumberOrWord, Numeric, OptionalNumber
from fishgui.core.grids import Matrix, NamedColumns, NumberColumn

NOT_FOR_PEOPLE = re.compile(r"\b[a-z]+_[a-z_]+\b|\b(nan|inf|None)\b|[{}]")
SMALL = 200
"""Whole numbers that may exceed this, such as runs, set the amount of work, and are held down to it."""


def draw_values(model, random):
    """An example with its sizes held down and one to three of its fields changed; and those changes."""
    fields = model.parameters.fields
    values = model.example_values(random.choice(model.examples).name)
    values |= {
        name: min(values[name], _small(field)) for name, field in fields.items() if _is_size(field) and values[name]
    }
    changes = {}
    for _change in range(random.randint(1, 3)):
        field = random.choice([each for each in fields.values() if _can_change(each, values | changes)])
        changes[field.name] = _draw(field, values[field.name], random)
    return values | changes, changes


def _is_size(field):
    is_whole = isinstance(field, Numeric) and field.whole and not isinstance(field, NumberColumn)
    return is_whole and field.name != "seed" and "year" not in field.name.split("_") and (field.maximum or 0) > SMALL


def _small(field):
    return max(SMALL, field.minimum or 0)


def _can_change(field, values):
    return isinstance(field, Choice | Flag | Numeric) and field.applies(values)


def _draw(field, held, random):
    if isinstance(field, Choice):
        return random.choice(list(field.options))
    if isinstance(field, Flag):
        return not held
    if isinstance(field, Matrix):
        return _one_changed(held, lambda row: _draw_cells(field, row, random), random)
    if isinstance(field, NamedColumns):
        return {name: _draw_cells(field, cells, random) for name, cells in (held or {}).items()}
    if isinstance(field, NumberColumn) and isinstance(held, list):
        return _draw_cells(field, held, random)
    if isinstance(field, OptionalNumber | NumberOrWord) and random.random() < 0.2:
        return random.choice([None, *getattr(field, "words", ())])
    return _draw_number(field, held, random)


def _one_changed(cells, change, random):
    place = random.randrange(max(1, len(cells)))
    return [change(cell) if at == place else cell for at, cell in enumerate(cells)]


def _draw_cells(field, cells, random):
    if random.random() < 0.5:
        return _one_changed(cells, lambda cell: _draw_number(field, cell, random), random)
    factor = 10 ** random.uniform(-1, 1)
    return [cell and _within(field, cell * factor) for cell in cells]


def _ends(field):
    low = field.minimum if field.above is None else field.above + max(1e-9, 1e-9 * abs(field.above))
    high = field.maximum if field.below is None else field.below - 1e-9
    return -LARGEST if low is None else low, _small(field) if _is_size(field) else LARGEST if high is None else high


def _within(field, number):
    low, high = _ends(field)
    number = min(max(number, low), high)
    return math.ceil(number) if field.whole else number


def _draw_number(field, held, random):
    """An end of the range, a number near the one held, or one anywhere in the range."""
    low, high = _ends(field)
    usual = held if isinstance(held, int | float) and held else min(1, high / 10)
    anywhere = random.uniform(low, high) if high < LARGEST else usual * 10 ** random.uniform(-6, 6)
    near = [usual * 10 ** random.uniform(-1, 1) for _twice in range(2)]
    return _within(field, random.choice([low, high, anywhere, *near]))


def assert_sound(result):
    json.dumps(result.as_json(), allow_nan=False)
    assert result.headline
    assert [figure.name for figure in result.figures if figure.value is None and not figure.why_missing] == []
    assert all(len(column.values) == table.row_count for table in result.all_tables for column in table.columns)
    texts = [result.headline, *result.warnings, *(figure.text() for figure in result.figures)]
    texts += [text for table in result.all_tables for column in table.columns for text in column.texts()]
    assert [text for text in texts if NOT_FOR_PEOPLE.search(text)] == []
    for chart in result.charts:
        _assert_drawable(chart)


def _assert_drawable(chart):
    for axis in (chart.x, chart.y):
        assert all(end is None or math.isfinite(end) for end in (axis.low, axis.high)), chart.name
        assert axis.low is None or axis.high is None or axis.low < axis.high, chart.name
    for layer in chart.layers:
        arrays = [np.asarray(array, dtype=float) for array in _arrays(layer, chart) if array is not None]
        assert len({array.shape for array in arrays}) <= 1, chart.name
        assert not any(np.isinf(array).any() for array in arrays), chart.name
        if isinstance(layer, Reference | Span):
            assert not np.isnan(arrays).any(), chart.name


def _arrays(layer, chart):
    """Those that must match in shape."""
    match layer:
        case Line() | Points() | Reference():
            return layer.x, layer.y
        case Band():
            return layer.x, layer.low, layer.high
        case Bars():
            return layer.values, layer.low, layer.high, range(len(chart.categories)) if layer.x is None else layer.x
        case HeatMap():
            return layer.z, *np.meshgrid(layer.x, layer.y)
        case Arrows():
            return layer.x, layer.y, layer.dx, layer.dy
        case Span():
            return *layer.x, *layer.y
