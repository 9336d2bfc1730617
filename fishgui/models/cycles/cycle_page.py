"""The first page: one settled cycle, and the growth curves at its top and bottom."""

from collections.abc import Sequence

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.charts import Axis, Chart, Layer, Line, Points, Reference, Span
from fishgui.core.i18n import _
from fishgui.core.results import Column, Section, Table
from fishgui.models.cycles.analysis import Analysis
from fishgui.models.cycles.policy_pages import SERIES, title

_POINTS = 500


def section(analysis: Analysis) -> Section:
    charts = [_stock(analysis), _catch(analysis), _growth_rate(analysis), _growth_curves(analysis)]
    return Section(_("Cycle"), [*charts, _yearly_table(analysis)])


def _at(analysis: Analysis, years: Floats, values: Floats, lead: float = 0.0) -> Floats:
    """Settled values, held by step from today, at these years of the cycle."""
    steps, fishery = analysis.steps, analysis.fishery
    known = steps.times + lead * steps.length + fishery.offset
    return analysis.capacity * np.interp(years, known, values[: steps.count], period=fishery.period)


def _years(analysis: Analysis) -> Floats:
    return np.linspace(0, analysis.fishery.period, _POINTS + 1)


def _cycle_chart(analysis: Analysis, name: str, heading: str, y: Axis, lines: Sequence[Layer], caption: str) -> Chart:
    period, spans = analysis.fishery.period, []
    for start, end in analysis.settled_advised.closures:
        spans += [(start, end)] if start < end else [(0, end), (start, period)]
    layers = [*(Span("" if place else _("Closed"), x=span) for place, span in enumerate(spans)), *lines]
    if analysis.stock_today is not None and analysis.fishery.amplitude:
        layers.append(Reference(_("Today"), x=analysis.fishery.offset))
    return Chart(name, heading, Axis(_("Year of the cycle"), low=0, high=period), y, layers, caption=caption)


def _stock(analysis: Analysis) -> Chart:
    years, steps = _years(analysis), analysis.steps
    lines = [
        *_policy_lines(analysis, analysis.settled.stock, analysis.settled_best.stock, lead=0),
        Line(years, _at(analysis, years, steps.unfished), _("Unfished"), "muted", stroke="dash"),
    ]
    if analysis.settled.closures:
        lines.append(Line(years, _at(analysis, years, steps.target), _("Target"), "ink", stroke="dot", thin=True))
    axis = Axis(_("Stock"), analysis.given.mass_unit, low=0)
    caption = _("The fishery closes while the stock cannot grow as fast as its target rises.")
    caption = caption if analysis.settled_advised.closures else ""
    return _cycle_chart(analysis, "stock", _("Stock through a settled cycle"), axis, lines, caption)


def _catch(analysis: Analysis) -> Chart:
    lines: list[Layer] = [*_policy_lines(analysis, analysis.settled.catch_rate, analysis.settled_best.catch_rate, 0.5)]
    caption = ""
    if analysis.settled.catch_lag is not None:
        lines.append(Reference(_("Peak growth"), "muted", x=analysis.fishery.period / 4))
        caption = _("The catch peaks after growth has begun to fall, since the stock is then being drawn down.")
    axis = Axis(_("Catch"), analysis.catch_unit, low=0)
    return _cycle_chart(analysis, "catch", _("Catch through a settled cycle"), axis, lines, caption)


def _policy_lines(analysis: Analysis, target: Floats, best: Floats, lead: float) -> list[Line]:
    years = _years(analysis)
    return [
        Line(years, _at(analysis, years, values, lead), title(name), SERIES[name], main=name == analysis.advised)
        for name, values in (("target", target), ("best", best))
        if name in analysis.distinct_policies
    ]


def _growth_rate(analysis: Analysis) -> Chart:
    years, fishery = _years(analysis), analysis.fishery
    lines: list[Layer] = [
        Line(years, fishery.growth_rate_at(years - fishery.offset), _("Growth rate"), "ink", main=True),
        Reference(_("Discount rate"), "warning", y=fishery.discount_rate),
    ]
    axis = Axis(_("Growth rate"), _("per year"), low=0 if fishery.amplitude < fishery.growth_rate else None)
    caption = _("Closures come as growth improves, when a fish left in the sea earns most.")
    caption = caption if analysis.settled_advised.closures else ""
    return _cycle_chart(analysis, "growth_rate", _("Growth rate through the cycle"), axis, lines, caption)


def _growth_curves(analysis: Analysis) -> Chart:
    fishery, capacity = analysis.fishery, analysis.capacity
    swings = {_("Top of the cycle"): 1, _("Mean"): 0, _("Bottom"): -1} if fishery.amplitude else {_("Mean"): 0}
    rates = fishery.growth_rate + fishery.amplitude * np.array(list(swings.values()))
    layers: list[Layer] = []
    for label, rate, series in zip(swings, rates, (2, 5, 4), strict=False):
        if rate > 0:
            stock = np.linspace(0, rate / fishery.growth_rate, 101)
            layers.append(
                Line(capacity * stock, capacity * stock * (rate - fishery.growth_rate * stock), label, series)
            )
    targets = fishery.target(rates)
    growth = targets * (rates - fishery.growth_rate * targets)
    if (held := growth > 0).any():
        layers.append(Points(capacity * targets[held], capacity * growth[held], _("Target"), "ink"))
    return Chart(
        "growth_curves",
        _("Growth at the top and bottom of the cycle"),
        Axis(_("Stock"), analysis.given.mass_unit, low=0),
        Axis(_("Growth"), analysis.catch_unit, low=0),
        layers,
        caption=_("Better growth raises the capacity, and the target with it."),
    )


def _yearly_table(analysis: Analysis) -> Table:
    fishery, settled, unit = analysis.fishery, analysis.settled_advised, analysis.given.mass_unit
    years = fishery.starting_years
    within = years[:, None] + (np.arange(200) + 0.5) / 200
    return Table(
        "cycle",
        _("The settled cycle, year by year"),
        [
            Column("year", _("Year of the cycle"), years.astype(int), years=True),
            Column("growth_rate", _("Growth rate"), fishery.growth_rate_at(years - fishery.offset), digits=3),
            Column("target", _("Fish down to"), _at(analysis, years, analysis.rules[analysis.advised].floor), unit),
            Column("stock", _("Stock"), _at(analysis, years, settled.stock), unit),
            Column("catch", _("Catch"), _at(analysis, within, settled.catch_rate, 0.5).mean(axis=1), unit, digits=3),
        ],
        caption=_("Under the advised policy. The catch is the year's total; the rest are at its start."),
    )
