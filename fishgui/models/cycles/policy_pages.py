"""The pages that compare policies: their values, their paths, and the adaptive quota."""

import math

import numpy as np

from fishgui.core.charts import Axis, Bars, Chart, Layer, Line, Reference
from fishgui.core.i18n import N_, _
from fishgui.core.numbers import show, show_amount, show_percent
from fishgui.core.results import Column, Note, Section, Table, Value
from fishgui.models.cycles.adaptive import COLLAPSE, Comparison
from fishgui.models.cycles.analysis import Analysis

_TITLES = {
    "target": N_("Moving target"),
    "best": N_("Best policy"),
    "escapement": N_("Fixed escapement"),
    "fraction": N_("Fixed fraction"),
    "sustainable_quota": N_("Sustainable quota"),
    "average_quota": N_("Average quota"),
    "adaptive": N_("Adaptive quota"),
}
SERIES = {name: place for place, name in enumerate(_TITLES)}
_PAIR = ("target", "adaptive")
_MOST_POINTS = 600


def title(policy: str) -> str:
    return _(_TITLES[policy])


def sections(analysis: Analysis) -> list[Section]:
    return [
        Section(
            _("Policies"), [policy_table(analysis), _value_chart(analysis), Note(_rules(analysis), _("The rules"))]
        ),
        Section(_("Paths"), _path_charts(analysis)),
        _adaptive_section(analysis),
    ]


def _policy_column(names: list[str]) -> Column:
    return Column("policy", _("Policy"), names, shown_as={name: title(name) for name in names})


def policy_table(analysis: Analysis) -> Table:
    names, given = list(analysis.values), analysis.given
    worth = analysis.money * np.array(list(analysis.values.values()))
    catches = [analysis.first_catches[name] * analysis.capacity for name in names]
    columns = [
        _policy_column(names),
        Column("mean_value", _("Mean value"), worth.mean(axis=1), given.money_unit),
        Column("min_value", _("Least"), worth.min(axis=1)),
        Column("max_value", _("Most"), worth.max(axis=1)),
        Column("loss", _("Loss"), map(analysis.loss, names), percent=True, decimals=2),
        Column("first_catch", _("First year's catch"), catches, given.mass_unit, digits=3),
    ]
    if given.noise_sd and given.runs > 1:
        by_run = analysis.money * np.array([analysis.values_by_run[name].mean(axis=1) for name in names])
        errors = by_run.std(axis=1, ddof=1) / math.sqrt(given.runs)
        columns.insert(2, Column("standard_error", _("Standard error"), errors, digits=2))
    if analysis.stock_today is None:
        caption = _(
            "Discounted profit for ever, from an unfished stock: the mean, least and most over the years of the cycle "
            "in which fishing could start. The loss is against the best policy."
        )
    else:
        caption = _("Discounted profit for ever, from today's stock. The loss is against the best policy.")
    return Table(
        "policies", _("What each policy is worth"), columns, caption=caption, highlight=names.index(analysis.advised)
    )


def _value_chart(analysis: Analysis) -> Chart:
    worth = analysis.money * np.array(list(analysis.values.values()))
    low, high = (worth.min(axis=1), worth.max(axis=1)) if worth.shape[1] > 1 else (None, None)
    return Chart(
        "values",
        _("Value of each policy"),
        Axis(_("Discounted profit"), analysis.given.money_unit, low=0),
        Axis(""),
        [Bars(worth.mean(axis=1), low=low, high=high)],
        categories=[title(name) for name in analysis.values],
        caption=_("The whiskers run from the worst starting year to the best.") if low is not None else "",
        wide=True,
    )


def _rules(analysis: Analysis) -> str:
    rules, length, capacity = analysis.rules, analysis.steps.length, analysis.capacity
    message = _(
        "The moving target holds the stock at the level that suits each moment's growth. The best policy also looks "
        "ahead, and so closes earlier. Fixed escapement holds the stock at {escapement}. The fixed fraction fishes at "
        "F = {mortality}. The sustainable quota of {sustainable} is the largest that can be taken every year. The "
        "average quota of {average} would be best if there were no cycle."
    )
    return message.format(
        escapement=show_amount(rules["escapement"].floor[0] * capacity, analysis.given.mass_unit),
        mortality=show(-2 * math.log(rules["fraction"].kept) / length),
        sustainable=show_amount(analysis.quota_from_today * capacity, analysis.catch_unit),
        average=show_amount(2 * rules["average_quota"].half_quota / length * capacity, analysis.catch_unit),
    )


def _path_charts(analysis: Analysis) -> list[Chart]:
    years = math.ceil(min(max(2 * analysis.fishery.period, 20), 300))
    paths, capacity, length = analysis.paths(years, noisy=True), analysis.capacity, analysis.steps.length
    count = len(paths["target"].stock)
    shown = np.arange(0, count, max(count // _MOST_POINTS, 1))
    stocks, catches = {}, {}
    for name, path in paths.items():
        style = (title(name), SERIES[name])
        stocks[name] = Line(shown * length, capacity * path.stock[shown], *style, main=name == "target")
        if analysis.fishery.noise_sd:
            when, catch = np.arange(1, years) + 0.5, analysis.yearly_catches(path, years)[1:]
        else:
            when, catch = (shown + 0.5) * length, path.catch[shown] / length
        catches[name] = Line(when, capacity * catch, *style, main=name == "target")
    time = Axis(_("Years from today"), low=0, high=years)
    stock_axis, catch_axis = (
        Axis(_("Stock"), analysis.given.mass_unit, low=0),
        Axis(_("Catch"), analysis.catch_unit, low=0),
    )
    one_run = _("One of the possible futures, the same for every policy.") if analysis.fishery.noise_sd else ""
    left_out = _("Fishing the stock down to its target at the start is left out.")
    groups = [
        (
            "quota",
            ("target", "sustainable_quota", "average_quota"),
            _("Stock under fixed quotas"),
            _("Catch under fixed quotas"),
        ),
        (
            "rule",
            ("target", "best", "escapement", "fraction"),
            _("Stock under other rules"),
            _("Catch under other rules"),
        ),
    ]
    charts = []
    for kind, group, stock_title, catch_title in groups:
        names = [name for name in group if name in analysis.distinct_policies]
        charts += [
            Chart(f"{kind}_stock", stock_title, time, stock_axis, [stocks[name] for name in names], caption=one_run),
            Chart(f"{kind}_catch", catch_title, time, catch_axis, [catches[name] for name in names], caption=left_out),
        ]
    return charts


def _no_adaptive() -> str:
    return _("The moving target leaves no fished stock from which an adaptive quota could learn.")


def adaptive_values(analysis: Analysis) -> list[Value]:
    loss = risk = None
    if runs := analysis.adaptive:
        target, adaptive = runs.values.mean(axis=1)
        loss, risk = 1 - adaptive / target if target > 1e-12 else None, runs.shares_down_to(COLLAPSE)[1]
    return [
        Value("adaptive_loss", _("Adaptive quota's loss"), loss, percent=True, why_missing=_no_adaptive()),
        Value(
            "adaptive_collapse_risk", _("Adaptive runs that collapse"), risk, percent=True, why_missing=_no_adaptive()
        ),
    ]


def _adaptive_section(analysis: Analysis) -> Section:
    if not (runs := analysis.adaptive):
        return Section(_("Adaptive"), [Note(_no_adaptive())])
    given, capacity = analysis.given, analysis.capacity
    years = np.arange(given.years)
    stocks: list[Layer] = [
        Line(years, capacity * runs.stock[row], title(name), SERIES[name]) for row, name in enumerate(_PAIR)
    ]
    catches = [Line(years, capacity * runs.catch[row], title(name), SERIES[name]) for row, name in enumerate(_PAIR)]
    if given.cost:
        stocks.append(Reference(_("Fishing stops paying"), "muted", y=capacity * analysis.fishery.open_access))
    time = Axis(_("Years under the policy"), low=0, high=given.years)
    rule = _("The adaptive quota is reset every 5 years from the last 20, as if there were no cycle.")
    charts = [
        Chart(
            "adaptive_stock",
            _("Stock in one run"),
            time,
            Axis(_("Stock"), given.mass_unit, low=0),
            stocks,
            caption=rule,
        ),
        Chart("adaptive_catch", _("Catch in one run"), time, Axis(_("Catch"), analysis.catch_unit, low=0), catches),
    ]
    return Section(_("Adaptive"), [*charts, _adaptive_table(analysis, runs)])


def _adaptive_table(analysis: Analysis, runs: Comparison) -> Table:
    given = analysis.given
    caption = _(
        "Discounted profit over {years} years in {runs} runs, which start in each year of the cycle in turn. Each "
        "follows 20 years under the moving target, so the values are not comparable with those under Policies. A run "
        "stops paying if the stock falls to where cost equals price, and collapses below {share} of the capacity."
    )
    unprofitable = runs.shares_down_to(analysis.fishery.open_access)
    lowest = analysis.capacity * np.median(runs.lowest_stocks, axis=1)
    return Table(
        "adaptive",
        _("The adaptive quota beside the moving target"),
        [
            _policy_column(list(_PAIR)),
            Column("mean_value", _("Mean value"), analysis.money * runs.values.mean(axis=1), given.money_unit),
            Column("lowest_stock", _("Median lowest stock"), lowest, given.mass_unit, digits=3, mixed=True),
            Column("open_access_risk", _("Runs that stop paying"), unprofitable, percent=True),
            Column("collapse_risk", _("Runs that collapse"), runs.shares_down_to(COLLAPSE), percent=True),
        ],
        caption=caption.format(years=show(given.years), runs=show(runs.values.shape[1]), share=show_percent(COLLAPSE)),
    )
