"""The charts. A species keeps its colour wherever it has a line."""

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.charts import Axis, Bars, Chart, Line
from fishgui.core.i18n import _
from fishgui.models.multispecies.parameters import SpeciesParameters
from fishgui.models.multispecies.plans import Comparison

MOST_POINTS = 4_000


def _lines(comparison: Comparison, series: Floats, shown: list[int] | None = None, *, delay: float = 0) -> list[Line]:
    """A line for each species, or each of those `shown`, from an array by step and species."""
    steps = np.arange(0, len(series), -(-len(series) // MOST_POINTS))
    times, names = (steps + delay) / comparison.steps_per_year, comparison.system.names
    indices = range(len(names)) if shown is None else shown
    return [Line(times, series[steps, index], names[index], index, main=True) for index in indices]


def _year_axis(parameters: SpeciesParameters) -> Axis:
    return Axis(_("Year"), low=0, high=parameters.years, years=True)


def plan(parameters: SpeciesParameters, comparison: Comparison) -> list[Chart]:
    joint, years, mass = comparison.joint, _year_axis(parameters), parameters.mass_unit
    lagging = np.flatnonzero(joint.ever_closed & (joint.share_closed < 1)).tolist()
    missed = [
        Line(line.x, line.y, "", line.series, stroke="dot", thin=True)
        for line in _lines(comparison, joint.targets, lagging)
    ]
    return [
        Chart(
            "catch",
            _("Catch"),
            years,
            Axis(_("Catch a year"), mass, low=0),
            _lines(comparison, joint.catch, delay=0.5),
            caption=_("Where a catch is 0, that fishery is closed.") if joint.ever_closed.any() else "",
        ),
        Chart(
            "stock",
            _("Stock"),
            years,
            Axis(_("Stock"), mass, low=0),
            [*_lines(comparison, joint.stock), *missed],
            caption=_("Thin dotted lines are targets that a stock falls short of.") if missed else "",
        ),
    ]


def swings(parameters: SpeciesParameters, comparison: Comparison) -> list[Chart]:
    joint, years = comparison.joint, _year_axis(parameters)
    fished = joint.mean_catch > 0
    relative = joint.catch / np.where(fished, joint.mean_catch, 1)
    growth = comparison.system.growth(np.arange(len(joint.stock)) / comparison.steps_per_year)
    return [
        Chart("growth", _("Growth rate"), years, Axis(_("Growth rate"), _("per year")), _lines(comparison, growth)),
        Chart(
            "relative_catch",
            _("Catch against its average"),
            years,
            Axis(_("Share of the average catch"), percent=True, low=0),
            _lines(comparison, relative, np.flatnonzero(fished).tolist(), delay=0.5),
        ),
    ]


def together_or_alone(parameters: SpeciesParameters, comparison: Comparison) -> list[Chart]:
    joint, separate = comparison.joint, comparison.separate
    together, alone = _("Together"), _("Each alone")
    return [
        Chart(
            "values",
            _("What each plan is worth"),
            Axis(_("Discounted value"), parameters.money_unit),
            Axis(""),
            [Bars(joint.value, together, "good"), Bars(separate.value, alone, "warning")],
            categories=parameters.species,
        ),
        Chart(
            "mean_stocks",
            _("The stocks that each plan keeps"),
            Axis(_("Mean stock"), parameters.mass_unit),
            Axis(""),
            [
                Bars(joint.mean_stock, together, "good"),
                Bars(separate.mean_stock, alone, "warning"),
                Bars(comparison.system.unfished, _("Unfished"), "muted"),
            ],
            categories=parameters.species,
        ),
    ]
