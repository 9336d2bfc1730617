"""Runs a model over a range of one or two parameters, and charts one output against them."""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from fishgui.core.charts import Axis, Chart, HeatMap, Layer, Line, Points
from fishgui.core.errors import InputError
from fishgui.core.fields import Numeric
from fishgui.core.grids import Matrix, NamedColumns, NumberColumn
from fishgui.core.i18n import _, ngettext
from fishgui.core.model import Model, Steps, Sweep
from fishgui.core.numbers import show_for_editing, show_percent, significant
from fishgui.core.results import Column, Result, Section, Table, labelled, with_unit
from fishgui.core.task import Task

MAX_STEPS = 200
MAX_POINTS = 2500
MAX_LINES = 6
_MAX_TABLE_ROWS = 12


@dataclass(frozen=True)
class Output:
    axis: Axis
    numbers: dict[str, float | None]
    """One number under "" for a value; a number under each row's name for a table's column."""


def outputs(result: Result) -> dict[str, Output]:
    """All that can be plotted: the numeric values, and the numeric columns of short tables with named rows."""
    found = {
        figure.name: Output(Axis(figure.label, figure.unit, percent=figure.percent), {"": figure.value})
        for figure in result.figures
        if not isinstance(figure.value, str)
    }
    for table in result.all_tables:
        if table.row_count <= _MAX_TABLE_ROWS and table.columns and table.columns[0].is_text:
            for column in table.columns[1:]:
                if not column.is_text:
                    numbers: dict[str, Any] = dict(zip(table.columns[0].texts(), column.values, strict=True))
                    axis = Axis(column.label, column.unit, percent=column.percent)
                    found[f"{table.name}.{column.name}"] = Output(axis, numbers)
    return found


def sweepable(model: Model[Any], values: Mapping[str, Any]) -> dict[str, Numeric[Any]]:
    return {
        name: field
        for name, field in model.parameters.fields.items()
        if isinstance(field, Numeric)
        and field.applies(values)
        and not isinstance(field, NamedColumns)
        and (not is_scaled(field) or (values[name] and not field.whole))
    }


def is_scaled(field: Numeric[Any]) -> bool:
    """A list is swept by a factor on all its cells."""
    return isinstance(field, NumberColumn | Matrix)


def sweep_axis(field: Numeric[Any], values: Mapping[str, Any]) -> Axis:
    if is_scaled(field):
        return Axis(_("Factor on “{label}”").format(label=_(field.label)))
    return Axis(_(field.label), "" if field.percent else field.unit_text(values), percent=field.percent)


def _settings(field: Numeric[Any], steps: Steps) -> list[float]:
    if not 2 <= steps.count <= MAX_STEPS:
        raise InputError(_("Choose from 2 to {most} steps.").format(most=MAX_STEPS))
    if steps.low >= steps.high:
        raise field.error(_("{label}: the range must run from a smaller to a larger number."))
    if field.whole:
        stride = max(1, round((steps.high - steps.low) / (steps.count - 1)))
        return list(range(round(steps.low), round(steps.high) + 1, stride)[:MAX_STEPS])
    return [significant(setting, 12) for setting in np.linspace(steps.low, steps.high, steps.count)]


def _scaled(held: Any, factor: float) -> Any:
    return [_scaled(cell, factor) for cell in held] if isinstance(held, list) else held and held * factor


def run_sweep(model: Model[Any], values: Mapping[str, Any], sweep: Sweep, task: Task) -> Result:
    base = model.parameters(values if sweep.changes is None else sweep.changes).as_dict()
    ranges = [steps for steps in (sweep.across, sweep.second) if steps]
    fields = [model.parameters.fields[steps.parameter] for steps in ranges]
    if len(set(fields)) < len(fields):
        raise InputError(_("Choose two different inputs to vary."))
    settings = [_settings(field, steps) for field, steps in zip(fields, ranges, strict=True)]
    points = list(itertools.product(*settings))
    if len(points) > MAX_POINTS:
        message = _("That makes {count} runs. Choose fewer steps, for at most {most}.")
        raise InputError(message.format(count=len(points), most=MAX_POINTS))

    found: list[Output | None] = []
    reasons: list[str] = []
    for done, point in enumerate(points):
        task.report(done / len(points))
        changes = {
            field.name: _scaled(base[field.name], setting) if is_scaled(field) else setting
            for field, setting in zip(fields, point, strict=True)
        }
        try:
            result = model.run(base | changes, task.part(done / len(points), (done + 1) / len(points)), sweep.output)
        except InputError as error:
            found.append(None)
            reasons.append(error.message)
            continue
        found.append(outputs(result).get(sweep.output))
        reasons += [each.why_missing for each in result.figures if each.name == sweep.output and each.value is None]
    return _present([sweep_axis(field, base) for field in fields], settings, found, reasons)


def _present(axes: list[Axis], settings: list[list[float]], found: list[Output | None], reasons: list[str]) -> Result:
    solved = [each for each in found if each and any(number is not None for number in each.numbers.values())]
    if not solved:
        message = _("No point of this sweep has that figure. {reason}")
        raise InputError(message.format(reason=reasons[0] if reasons else "").strip())
    output = solved[0].axis
    rows = list(dict.fromkeys(row for each in solved for row in each.numbers))
    cells = {row: [each.numbers.get(row) if each else None for each in found] for row in rows}
    grids = {row: np.array(cells[row], dtype=float).reshape(len(settings[0]), -1).T for row in rows}

    title = output.title
    if len(axes) == 1:
        charts = [Chart("sweep", title, axes[0], output, _lines(settings[0], {r: grids[r][0] for r in rows}))]
    else:
        charts = [
            replace(_two_way_chart(axes, settings, output, grids[row]), name=f"sweep_{at}", title=row or title)
            for at, row in enumerate(rows)
        ]
    places = zip(axes, zip(*itertools.product(*settings), strict=True), strict=True)
    columns = [
        Column(f"input_{at}", a.title, c, a.unit, percent=a.percent, decimals=2 if a.percent else None)
        for at, (a, c) in enumerate(places)
    ]
    columns += [
        Column(row or "output", row or output.title, cells[row], output.unit, percent=output.percent) for row in rows
    ]
    gaps = ngettext(
        "{count} point has no result and is left blank. {reason}",
        "{count} points have no result and are left blank. The first reason: {reason}",
        len(reasons),
    )
    cautions = [gaps.format(count=len(reasons), reason=reasons[0])] if reasons else []
    return Result("", [], [Section(title, [*charts, Table("sweep", title, columns)])], cautions)


def _lines(x: list[float], curves: Mapping[str, Any]) -> list[Layer]:
    layers: list[Layer] = []
    for series, (label, y) in enumerate(curves.items()):
        layers.append(Line(x, y, label, series))
        if np.count_nonzero(~np.isnan(y)) <= 15:
            layers.append(Points(x, y, label, series))
    return layers


def _two_way_chart(axes: list[Axis], settings: list[list[float]], output: Axis, grid: Any) -> Chart:
    if len(settings[1]) > MAX_LINES:
        label = with_unit(output.title, "%" if output.percent else output.unit)
        heat = HeatMap(settings[0], settings[1], grid * (100 if output.percent else 1), label)
        return Chart("", "", axes[0], axes[1], [heat])
    shown = [show_percent(each) if axes[1].percent else show_for_editing(each, 4) for each in settings[1]]
    labels = [labelled(axes[1].title, text) for text in shown]
    return Chart("", "", axes[0], output, _lines(settings[0], dict(zip(labels, grid, strict=False))))
