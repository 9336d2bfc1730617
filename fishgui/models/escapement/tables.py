"""The tables: the rule to print, and the three policies side by side."""

import math

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.i18n import _
from fishgui.core.numbers import show
from fishgui.core.results import Column, Table
from fishgui.models.escapement.analysis import Analysis
from fishgui.models.escapement.charts import largest_stock_shown, poor_and_good
from fishgui.models.escapement.wording import RULE_NAMES

_MOST_ROWS = 24
_EXTINCTION_YEARS = [5, 10, 20, 30, 50]


def look_up_table(analysis: Analysis) -> Table:
    given, unit = analysis.given, analysis.given.mass_unit
    stocks = np.union1d(_round_stocks(largest_stock_shown(analysis)), [given.current_stock])
    shocks = poor_and_good(analysis)
    best, *others = analysis.optimum.escapement(stocks, [given.current_shock, *shocks])
    columns = [
        Column("stock", _("Stock"), stocks, unit, digits=3),
        Column("escapement", _("Leave"), best, unit, digits=3),
        Column("catch", _("Catch"), stocks - best, unit, digits=3),
    ]
    caption = _("The optimum for each stock. This year's stock is in bold.")
    if others:
        columns += [
            Column("catch_poor", _("Catch, poor year"), stocks - others[0], unit, digits=3),
            Column("catch_good", _("Catch, good year"), stocks - others[1], unit, digits=3),
        ]
        caption = _(
            "The optimum for each stock in this year's conditions ({now}), in a poor year ({poor}) and in a good year "
            "({good}). This year's stock is in bold."
        ).format(now=show(given.current_shock, 2), poor=show(shocks[0], 2), good=show(shocks[1], 2))
    linear = stocks - analysis.rule(stocks, given.current_shock)
    columns.append(Column("catch_linear", _("Catch, linear rule"), linear, unit, digits=3))
    this_year = int(np.searchsorted(stocks, given.current_stock))
    return Table("look_up", _("Look-up table"), columns, caption=caption, highlight=this_year)


def _round_stocks(largest: float) -> list[float]:
    power = math.floor(math.log10(largest / _MOST_ROWS))
    step = next(step for step in (1, 2, 5, 10, 20) if step * 10.0**power * _MOST_ROWS >= largest)
    return [float(f"{row * step}e{power}") for row in range(1, int(largest / (step * 10.0**power)) + 1)]


def rules_table(analysis: Analysis) -> Table:
    given, comparison = analysis.given, analysis.comparison
    outcomes = list(comparison.outcomes.values())
    worths = [outcome.worth for outcome in outcomes]
    names = {name: _(label) for name, label in RULE_NAMES.items()}
    columns = [
        Column("rule", _("Policy"), comparison.outcomes, shown_as=names),
        Column("value", _("Yearly value"), [worth and worth.value for worth in worths], given.money_unit),
        Column("loss", _("Loss"), [outcome.loss for outcome in outcomes], percent=True, decimals=3),
        Column("loss_error", _("± error"), [worth and worth.loss_error for worth in worths], percent=True, decimals=3),
        Column("mean_stock", _("Stock"), [_mean(outcome.stock) for outcome in outcomes], given.mass_unit),
        Column("mean_catch", _("Catch"), [_mean(outcome.catch) for outcome in outcomes], given.mass_unit),
        Column("mean_surplus", _("Surplus"), [_mean(outcome.surplus) for outcome in outcomes], given.money_unit),
        Column(
            "share_closed",
            _("Years closed"),
            [np.mean(each.catch == 0) for each in outcomes],
            percent=True,
        ),
    ]
    caption = _(
        "From the steady state, on the same {runs} futures. The yearly value is the sure surplus worth as much as the "
        "policy. The last four columns are averages of years {first} to {last}."
    ).format(runs=show(given.runs), first=comparison.years // 2, last=comparison.years - 1)
    return Table("rules", _("The three policies"), columns, caption=caption)


def _mean(sample: Floats) -> float | None:
    return float(sample.mean()) if np.isfinite(sample).all() else None


def extinction_table(analysis: Analysis) -> Table:
    columns = [
        Column(name, _(RULE_NAMES[name]), outcome.extinct[_EXTINCTION_YEARS], percent=True)
        for name, outcome in analysis.comparison.outcomes.items()
    ]
    caption = _("A stock below a millionth of its steady size counts as gone.")
    years = Column("year", _("By year"), _EXTINCTION_YEARS, years=True)
    return Table("extinction", _("Chance that the stock is gone"), [years, *columns], caption=caption)
