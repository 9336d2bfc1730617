"""The charts. A rule keeps its colour in all of them."""

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.charts import Axis, Band, Chart, Layer, Line, Points, Reference
from fishgui.core.i18n import _
from fishgui.core.numbers import show
from fishgui.models.strategies.parameters import StrategiesParameters
from fishgui.models.strategies.rules import MEASURES, Comparison, CycleScan, Paths
from fishgui.models.strategies.surplus import CHARTED_RUNS
from fishgui.models.strategies.wording import MEASURE_LABELS, rule_labels, unit_of

LEAST_YEARS_SHOWN = 12
"""A settled cycle is repeated to fill this many years."""


def trade_offs(parameters: StrategiesParameters, comparison: Comparison) -> list[Chart]:
    def chart(name: str, title: str, mean: str, sd: str) -> Chart:
        x, y, unit = comparison.means[sd], comparison.means[mean], unit_of(mean, parameters)
        return Chart(
            name,
            title,
            Axis(_("Variation between years, sd"), unit, low=0),
            Axis(_(MEASURE_LABELS[mean]), unit),
            [Points([x[rule]], [y[rule]], label, rule) for rule, label in enumerate(rule_labels())],
            caption=_("Higher and further left is better."),
        )

    return [
        chart("revenue_trade_off", _("Net revenue: mean against variation"), "mean_profit", "sd_profit"),
        chart("stock_trade_off", _("Stock: mean against variation"), "mean_stock", "sd_stock"),
    ]


def through_time(parameters: StrategiesParameters, comparison: Comparison) -> list[Chart]:
    if comparison.spread:
        caption = _("Heavy lines are medians; bands hold 95 % of {runs} runs.")
        runs = show(min(comparison.runs, CHARTED_RUNS))
        return _path_charts(parameters, comparison.spread, "", caption.format(runs=runs))
    caption = _("The settled cycle, repeated.") if parameters.growth_model == "recruitment" else ""
    return _path_charts(parameters, comparison.first_run, "", caption)


def one_future(parameters: StrategiesParameters, comparison: Comparison) -> list[Chart]:
    caption = _("The first run alone. Another random seed gives another.")
    return _path_charts(parameters, comparison.first_run, "_one_run", caption)


def _path_charts(parameters: StrategiesParameters, paths: Paths, suffix: str, caption: str) -> list[Chart]:
    settled = parameters.growth_model == "recruitment"
    repeats = max(2, -(-LEAST_YEARS_SHOWN // len(paths.stock))) if settled else 1

    def chart(name: str, title: str, unit: str, series: Floats, *extra: Layer) -> Chart:
        layers = [*_rule_paths(np.tile(series, (repeats, 1, 1))), *extra]
        return Chart(name + suffix, title, Axis(_("Year"), years=True), Axis(title, unit), layers, caption=caption)

    limit = [] if settled else [Reference(_("Bmsy"), y=parameters.capacity / 2)]
    return [
        chart("stock", _("Stock"), parameters.mass_unit, paths.stock, *limit),
        chart("catch", _("Catch"), parameters.mass_unit, paths.catch),
        chart("revenue", _("Net revenue"), parameters.money_unit, paths.profit),
    ]


def _rule_paths(series: Floats) -> list[Layer]:
    """From an array by year and rule that ends in one run, or in the low, middle and high points of many."""
    years, points = np.arange(1, len(series) + 1), series.shape[-1]
    layers: list[Layer] = []
    for rule, label in enumerate(rule_labels()):
        if points > 1:
            low, high = series[:, rule, 0], series[:, rule, -1]
            # Overlapping bands blend their colours, so each gets its rule's line as an edge.
            layers += [Band(years, low, high, "", rule), *(Line(years, y, "", rule, thin=True) for y in (low, high))]
        layers.append(Line(years, series[:, rule, points // 2], label, rule, main=True))
    return layers


def by_cycle_length(parameters: StrategiesParameters, scan: CycleScan) -> list[Chart]:
    marks = []
    if parameters.growth_model == "recruitment":
        marks.append(Reference(_("Your cycle"), "muted", x=len(parameters.recruitment)))
    elif parameters.disturbance in ("cycle", "both"):
        marks.append(Reference(_("Your cycle"), "muted", x=parameters.cycle_length))
    titles = {
        "sd_stock": _("Variation in the stock"),
        "mean_profit": _("Mean net revenue"),
        "sd_profit": _("Variation in net revenue"),
        "mean_stock": _("Mean stock"),
    }

    def chart(measure: str) -> Chart:
        figures = scan.measures[MEASURES.index(measure)]
        lines = [Line(scan.lengths, figures[rule], label, rule, main=True) for rule, label in enumerate(rule_labels())]
        return Chart(
            f"{measure}_by_cycle_length",
            titles[measure],
            Axis(_("Cycle length"), _("years"), years=True),
            Axis(_(MEASURE_LABELS[measure]), unit_of(measure, parameters)),
            [*lines, *marks],
        )

    return [chart(measure) for measure in titles]
