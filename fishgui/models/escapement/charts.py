"""The charts: the policies over stock and conditions, and what they lead to."""

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.charts import Axis, Chart, HeatMap, Layer, Line, Points
from fishgui.core.i18n import _
from fishgui.core.numbers import show, show_percent, significant
from fishgui.models.escapement.analysis import Analysis
from fishgui.models.escapement.conditions import SHOWN_RANGE
from fishgui.models.escapement.wording import RULE_NAMES

_SERIES = {"optimal": 0, "linear": 1, "constant": 2}
_POINTS = 200
_MAP_STOCKS, _MAP_SHOCKS = 60, 30
_EXTINCTION_YEARS = 50
_FAR_OFF = 3
"""A stock this many times the usual range is left off the charts, which it would squash."""


def largest_stock_shown(analysis: Analysis) -> float:
    usual = max(1.6 * analysis.rule.stock, float(np.quantile(analysis.comparison.outcomes["optimal"].stock, 0.99)))
    usual = min(usual, float(analysis.optimum.problem.stocks[-1]) / 1.5)
    current = analysis.given.current_stock
    return max(usual, 1.1 * current) if current < _FAR_OFF * usual else usual


def poor_and_good(analysis: Analysis) -> list[float]:
    """Conditions of one year in ten at either end, or none if conditions make no difference."""
    low, high = (significant(shock, 2) for shock in analysis.shock_range(0.1))
    return [low, high] if analysis.given.shock_correlation and low < high else []


def policy_charts(analysis: Analysis) -> list[Chart]:
    given, rule = analysis.given, analysis.rule
    stocks = _stocks(analysis, _POINTS)
    shocks = [given.current_shock, *poor_and_good(analysis)]
    best, *others = analysis.optimum.escapement(stocks, shocks)
    policies = {"optimal": best, "linear": rule(stocks, shocks[0]), "constant": np.minimum(stocks, rule.escapement)}
    left: list[Layer] = [_line(name, stocks, escapement) for name, escapement in policies.items()]
    caught: list[Layer] = [_line("optimal", stocks, stocks - best)]
    if others:
        labels = [_("Poor year ({shock})"), _("Good year ({shock})")]
        caught += [
            Line(stocks, stocks - escapement, label.format(shock=show(shock, 2)), series)
            for series, (label, shock, escapement) in enumerate(zip(labels, shocks[1:], others, strict=True), start=3)
        ]
    else:
        caught += [_line(name, stocks, stocks - policies[name]) for name in ("linear", "constant")]
    if given.current_stock <= stocks[-1]:
        left.append(Points([given.current_stock], [analysis.escapement], _("This year"), "ink"))
        caught.append(Points([given.current_stock], [analysis.catch], _("This year"), "ink"))
    across = Axis(_("Stock"), given.mass_unit, low=0)
    return [
        Chart(
            "escapement",
            _("What to leave"),
            across,
            Axis(_("Escapement"), given.mass_unit, low=0),
            left,
            caption=_("The three policies in this year's conditions."),
        ),
        Chart(
            "catch",
            _("What to catch"),
            across,
            Axis(_("Catch"), given.mass_unit, low=0),
            caught,
            caption=_("The optimum in this year's conditions, and in one year in ten at either end.") if others else "",
        ),
    ]


def policy_maps(analysis: Analysis) -> list[Chart]:
    given = analysis.given
    low, high = analysis.shock_range(0.01)
    shocks = np.linspace(min(low, 1 / SHOWN_RANGE), max(high, SHOWN_RANGE), _MAP_SHOCKS)
    stocks = _stocks(analysis, _MAP_STOCKS)
    best = analysis.optimum.escapement(stocks, shocks)
    linear = analysis.rule(stocks, shocks[:, None])
    axes = Axis(_("Stock"), given.mass_unit), Axis(_("Conditions, 1 = usual"))
    label = _("Escapement ({unit})").format(unit=given.mass_unit)
    gap = _("Extra escapement ({unit})").format(unit=given.mass_unit)
    caption = _("Below zero, the linear rule catches too much. The widest gap is {share} of the steady stock.").format(
        share=show_percent(np.abs(linear - best).max() / analysis.rule.stock)
    )
    return [
        Chart("optimum_map", _("What the optimum leaves"), *axes, [HeatMap(stocks, shocks, best, label)]),
        Chart(
            "difference_map",
            _("The linear rule against the optimum"),
            *axes,
            [HeatMap(stocks, shocks, linear - best, gap, diverging=True)],
            caption=caption,
        ),
        Chart("linear_map", _("What the linear rule leaves"), *axes, [HeatMap(stocks, shocks, linear, label)]),
    ]


def long_run_charts(analysis: Analysis) -> list[Chart]:
    given, outcomes = analysis.given, analysis.comparison.outcomes
    stocks = {name: outcome.stock for name, outcome in outcomes.items()}
    surpluses = {name: outcome.surplus for name, outcome in outcomes.items()}
    return [
        _distribution("stock_distribution", _("Stock in the long run"), Axis(_("Stock"), given.mass_unit), stocks),
        _distribution(
            "surplus_distribution", _("Surplus in the long run"), Axis(_("Yearly surplus"), given.money_unit), surpluses
        ),
    ]


def extinction_chart(analysis: Analysis) -> Chart:
    years = np.arange(_EXTINCTION_YEARS + 1)
    chances = {name: outcome.extinct[years] for name, outcome in analysis.comparison.outcomes.items()}
    safe = not any(chance.any() for chance in chances.values())
    return Chart(
        "extinction",
        _("Chance of extinction"),
        Axis(_("Years from the steady state"), years=True),
        Axis(_("Chance that the stock is gone"), low=0, high=1 if safe else None, percent=True),
        [_line(name, years, chance) for name, chance in chances.items()],
        caption=_("No simulated stock died out.") if safe else _("Each rule is followed strictly, whatever it orders."),
    )


def _distribution(name: str, title: str, across: Axis, samples: dict[str, Floats]) -> Chart:
    shares = np.linspace(0.002, 0.998, _POINTS)
    quantiles = {rule: np.quantile(sample, shares, method="nearest") for rule, sample in samples.items()}
    lines = [_line(rule, np.where(np.isfinite(levels), levels, np.nan), shares) for rule, levels in quantiles.items()]
    return Chart(name, title, across, Axis(_("Years at or below"), low=0, high=1, percent=True), lines)


def _stocks(analysis: Analysis, count: int) -> Floats:
    return largest_stock_shown(analysis) * np.arange(1, count + 1) / count


def _line(name: str, x: np.ndarray, y: Floats) -> Line:
    return Line(x, y, _(RULE_NAMES[name]), _SERIES[name], main=name == "optimal")
