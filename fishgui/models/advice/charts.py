"""The advice's charts: what each rule gives for its risk, and where the advised one leads."""

from collections.abc import Callable, Sequence

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.charts import Axis, Band, Chart, Layer, Line, Points, Reference, Series, Span
from fishgui.core.i18n import _
from fishgui.core.numbers import show_percent
from fishgui.models.advice.analysis import Analysis
from fishgui.models.advice.fishery import LIMIT_SHARE
from fishgui.models.advice.loop import Outcome
from fishgui.models.advice.names import rule_titles
from fishgui.models.fit.charts import year_axis

_PAST_YEARS = 20
_MOST_RUNS_DRAWN = 5000
_MILLION = 1e6


def _series(a: Analysis, outcome: Outcome) -> Series:
    """The rules that are drawn through time come first."""
    place = list(a.paths | a.outcomes).index(outcome.name)
    return place if place < 8 else "ink"


def _title(a: Analysis, outcome: Outcome) -> str:
    title = rule_titles()[outcome.name]
    return _("{rule} (advised)").format(rule=title) if outcome.name == a.advised.name else title


def _score_axis(a: Analysis) -> tuple[Axis, float]:
    """With the size of its unit."""
    title, unit = (_("Value"), a.p.money_unit) if a.standard.by_value else (_("Mean yearly catch"), a.p.mass_unit)
    if abs(a.standard.score(a.advised)) < 5 * _MILLION:
        return Axis(title, unit), 1
    return Axis(title, _("million {unit}").format(unit=unit).strip()), _MILLION


def _points(a: Analysis, outcomes: Sequence[Outcome], across: Callable[[Outcome], float], scale: float) -> list[Layer]:
    """The advised rule comes last, to lie on top of any that do the same."""
    return [
        Points([across(each)], [a.standard.score(each) / scale], _title(a, each), _series(a, each))
        for each in sorted(outcomes, key=lambda each: each is a.advised)
    ]


def trade_off_charts(a: Analysis) -> list[Chart]:
    """A status quo that is far riskier than any rule is left out: it would squeeze them all into one corner."""
    risk, shown = a.standard.risk, list(a.outcomes.values())
    widest = max(a.p.risk_limit, 0.01, *map(risk, shown))
    caption = _("Higher is better, and further left is safer. Rules that do the same hide each other.")
    if risk(a.status_quo) <= 2 * widest:
        shown.append(a.status_quo)
    else:
        beyond = _("The status quo is off the chart, at a risk of {risk}.")
        caption += " " + beyond.format(risk=show_percent(risk(a.status_quo)))
    score_axis, scale = _score_axis(a)
    right = 1.15 * max(widest, *map(risk, shown))
    limit: list[Layer] = [Span(x=(a.p.risk_limit, None)), Reference(_("Risk limit"), x=a.p.risk_limit)]
    return [
        Chart(
            "trade_off",
            _("What each rule gives for its risk"),
            Axis(_("Risk of a stock below Blim"), low=-0.03 * right, high=right, percent=True),
            score_axis,
            [*limit, *_points(a, shown, risk, scale)],
            caption=caption,
        ),
        Chart(
            "steadiness",
            _("What each rule gives for its swings"),
            Axis(_("Yearly change in catch"), percent=True),
            score_axis,
            _points(a, shown, lambda each: each.catch_variation, scale),
            caption=_("Further left is steadier."),
        ),
    ]


def _fan(a: Analysis, past: Floats, paths: Callable[[Outcome], Floats]) -> list[Layer]:
    """`past` ends in the last year of the data; `paths` gives [year, run] from the advice year on."""
    past, first = past[-_PAST_YEARS:], a.fishery.year
    layers: list[Layer] = [Line(np.arange(first - len(past), first), past, _("Past"), "ink", stroke="solid")]
    for outcome in a.paths.values():
        low, median, high = np.quantile(paths(outcome)[:, :_MOST_RUNS_DRAWN], [0.05, 0.5, 0.95], axis=1)
        years, advised = first + np.arange(len(median)), outcome.name == a.advised.name
        if advised:
            layers.append(Band(years, low, high, _("90\u00a0% of runs")))
        joined = np.append(first - 1, years), np.append(past[-1], median)
        layers.append(Line(*joined, _title(a, outcome), _series(a, outcome), main=advised))
    return layers


def stock_chart(a: Analysis) -> Chart:
    layers = _fan(a, a.assessment.fit.central.b_over_bmsy[:-1], lambda each: each.stocks / a.futures.b_msy)
    layers += [Reference(_("Bmsy"), y=1), Reference(_("Blim"), "danger", y=LIMIT_SHARE)]
    caption = _("Lines are medians of the runs. The band is that of the advised rule.")
    return Chart("future_stock", _("The stock ahead"), year_axis(), Axis(_("B/Bmsy"), low=0), layers, caption=caption)


def catch_chart(a: Analysis) -> Chart:
    layers = _fan(a, a.p.series.catch, lambda each: each.catches)
    axis, caption = Axis(_("Catch"), a.p.mass_unit, low=0), _("Any one future swings more than the median does.")
    return Chart("future_catch", _("The catch ahead"), year_axis(), axis, layers, caption=caption)


def risk_chart(a: Analysis) -> Chart:
    years = a.fishery.year + np.arange(a.p.years + 1)
    layers: list[Layer] = [
        Line(years, each.below_limit, _title(a, each), _series(a, each), main=each.name == a.advised.name)
        for each in a.paths.values()
    ]
    if a.standard.rebuilding:
        layers.insert(0, Span(_("Time to rebuild"), x=(None, float(years[a.standard.judged_from]))))
    layers.append(Reference(_("Risk limit"), y=a.p.risk_limit))
    axis = Axis(_("Chance of a stock below Blim"), low=0, percent=True)
    return Chart("future_risk", _("The risk ahead"), year_axis(), axis, layers)


def rule_chart(a: Analysis) -> Chart:
    """The index rule does not go by the stock, so it has no line."""
    fishery, unit = a.fishery, a.p.mass_unit
    stocks = np.linspace(0, max(fishery.capacity, 1.1 * fishery.stock), 201)
    layers: list[Layer] = [
        Line(stocks, each.rule.catch_at(stocks), _title(a, each), _series(a, each), main=each.name == a.advised.name)
        for each in a.paths.values()
        if each.name not in ("index_rule", "status_quo")
    ]
    layers += [
        Points([fishery.stock], [a.advised.first_quota], series="ink", names=[str(fishery.year)]),
        Reference(_("Blim"), "danger", x=fishery.b_lim),
        Reference(_("Bmsy"), x=fishery.b_msy),
    ]
    return Chart(
        "rule_shape",
        _("The catch that the rule asks for"),
        Axis(_("Estimated stock"), unit, low=0),
        Axis(_("Catch"), unit, low=0),
        layers,
        caption=_("The lines are before the safeguards. The point is the advice."),
    )
