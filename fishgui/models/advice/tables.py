"""The advice's tables."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fishgui.core.i18n import _
from fishgui.core.numbers import show_percent
from fishgui.core.results import Column, Table, with_unit
from fishgui.models.advice.analysis import Analysis
from fishgui.models.advice.fishery import LIMIT_SHARE, TRIGGER_SHARE
from fishgui.models.advice.forecast import KobeRow, Option
from fishgui.models.advice.loop import Outcome
from fishgui.models.advice.names import describe, option_titles, rule_titles, stress_titles
from fishgui.models.advice.parameters import KOBE_YEARS, AdviceParameters
from fishgui.models.advice.rounding import DIGITS, ChangeColumn, RoundedColumn, change


def without_empty_columns(table: Table) -> Table:
    """For print, where a column of dashes only takes room."""
    return replace(table, columns=[each for each in table.columns if any(cell is not None for cell in each.values)])


def options_table(p: AdviceParameters, options: Sequence[Option], caption: str) -> Table:
    year, catches = p.series.last_year + 1, [each.catch for each in options]
    columns = [
        Column("option", _("Option"), [each.name for each in options], shown_as=option_titles(year - 1)),
        RoundedColumn("catch", _("Catch"), catches, p.mass_unit, digits=DIGITS),
        ChangeColumn("catch_change", _("Change"), [change(each, p.series.catch[-1]) for each in catches], percent=True),
        Column("f_over_fmsy", _("F/Fmsy"), [each.f_over_fmsy for each in options], decimals=2),
        Column(
            "b_over_bmsy",
            _("B/Bmsy in {year}").format(year=year + 1),
            [each.b_over_bmsy for each in options],
            decimals=2,
        ),
        _risk_column("p_below_limit", _("Chance below Blim"), [each.p_below_limit for each in options]),
        RoundedColumn("revenue", _("Revenue"), [p.price and p.price * c for c in catches], p.money_unit, digits=DIGITS),
        RoundedColumn("profit", _("Profit"), [each.profit for each in options], p.money_unit, digits=DIGITS),
    ]
    return Table("options", _("Catch options for {year}").format(year=year), columns, caption=caption, highlight=0)


def _risk_column(name: str, label: str, cells: Sequence[float | None]) -> Column:
    return Column(name, label, cells, percent=True, decimals=1)


def rule_columns(p: AdviceParameters, outcomes: Sequence[Outcome], risks: Sequence[float]) -> list[Column]:
    values = [each.value if p.has_prices else None for each in outcomes]
    return [
        Column("rule", _("Rule"), [each.name for each in outcomes], shown_as=rule_titles()),
        RoundedColumn(
            "next_catch",
            _("Catch {year}").format(year=p.series.last_year + 1),
            [each.first_quota for each in outcomes],
            p.mass_unit,
            digits=DIGITS,
        ),
        RoundedColumn("mean_catch", _("Mean catch"), [each.mean_catch for each in outcomes], p.mass_unit),
        RoundedColumn("value", _("Value"), values, p.money_unit),
        Column("catch_variation", _("Variation"), [o.catch_variation for o in outcomes], percent=True, decimals=1),
        Column("share_closed", _("Closed"), [each.share_closed for each in outcomes], percent=True, decimals=0),
        Column("p_green", _("Healthy"), [each.p_green for each in outcomes], percent=True, decimals=0),
        _risk_column("risk", _("Risk"), risks),
    ]


def _judged_columns(a: Analysis, outcomes: Sequence[Outcome]) -> list[Column]:
    columns = rule_columns(a.p, outcomes, [a.standard.risk(each) for each in outcomes])
    if a.standard.rebuilding:
        years = [None if after is None else a.fishery.year + after for after in map(a.standard.rebuilt_after, outcomes)]
        columns.append(Column("rebuilt_by", _("Rebuilt by"), years, years=True))
    return columns


def rules_table(a: Analysis) -> Table:
    sentences = [
        _("Variation is the mean change in catch from one year to the next."),
        _("Closed and healthy are shares of the years; healthy means B ≥ Bmsy and F ≤ Fmsy."),
        _("Risk is the highest yearly chance of a stock below Blim."),
    ]
    if a.p.has_prices:
        sentences.insert(0, _("Value is the discounted profit of all years to come."))
    if a.p.safeguards:
        sentences.append(_("Every rule is held to the safeguards here."))
    if a.standard.rebuilding:
        rebuilt = _(
            "It counts from {year}. A stock is rebuilt once that chance stays within {limit}; a dash means not in time."
        )
        sentences.append(
            rebuilt.format(year=a.fishery.year + a.standard.judged_from, limit=show_percent(a.p.risk_limit))
        )
    return Table(
        "rules",
        _("The rules over {years} years").format(years=a.p.years),
        _judged_columns(a, list(a.outcomes.values())),
        caption=" ".join(sentences),
        highlight=list(a.outcomes).index(a.advised.name),
    )


def comparison_table(a: Analysis) -> Table:
    caption = _("The status quo asks for the catch of {year} every year, without safeguards, and even at a loss.")
    return Table(
        "comparison",
        _("The advice beside the status quo"),
        _judged_columns(a, list(a.paths.values())),
        caption=caption.format(year=a.p.series.last_year),
        highlight=0,
    )


def descriptions_table(a: Analysis) -> Table:
    texts = [describe(each.rule, a.fishery, a.p) for each in a.outcomes.values()]
    columns = [
        Column("rule", _("Rule"), a.outcomes, shown_as=rule_titles()),
        Column("description", _("What it does"), texts),
    ]
    return Table("descriptions", _("What each rule does"), columns, highlight=list(a.outcomes).index(a.advised.name))


def ends_table(a: Analysis) -> Table:
    outcomes, unit = a.outcomes.values(), a.p.mass_unit
    columns = [
        Column("rule", _("Rule"), a.outcomes, shown_as=rule_titles()),
        RoundedColumn("level", _("Level"), [each.rule.level for each in outcomes], digits=DIGITS),
        RoundedColumn("catch", _("Catch"), [np.median(each.catches[-1]) for each in outcomes], unit, digits=DIGITS),
        Column("b_over_bmsy", _("B/Bmsy"), [np.median(o.stocks[-1] / a.futures.b_msy) for o in outcomes], decimals=2),
    ]
    title = _("Where each rule leads by {year}").format(year=a.fishery.year + a.p.years - 1)
    caption = _("Medians of the runs. A level is a weight, or for fixed F a multiple of Fmsy.")
    return Table("ends", title, columns, caption=caption)


def kobe_tables(p: AdviceParameters, rows: Sequence[KobeRow], advised: float | None = None) -> list[Table]:
    catches, first = [row.catch for row in rows], p.series.last_year + 1

    def table(name: str, title: str, part: str, caption: str = "") -> Table:
        columns: list[Column] = [RoundedColumn("catch", _("Catch"), catches, p.mass_unit, digits=DIGITS)]
        for place, year in enumerate(map(str, range(first, first + KOBE_YEARS))):
            columns.append(Column(year, year, [getattr(row, part)[place] for row in rows], percent=True, decimals=0))
        highlight = None if advised is None else catches.index(advised)
        return Table(name, title, columns, caption=caption, highlight=highlight)

    caption = _("Each row takes the same catch every year. The row in bold repeats the advised catch.") if rows else ""
    return [
        table("kobe", _("Kobe matrix: the chance of both B ≥ Bmsy and F ≤ Fmsy"), "both", caption),
        table("kobe_fishing", _("The chance of F ≤ Fmsy"), "fishing"),
        table("kobe_stock", _("The chance of B ≥ Bmsy"), "stock"),
    ]


def stress_risk_table(a: Analysis) -> Table:
    cases = {"base": list(a.outcomes.values()), **a.stressed}
    titles = {"base": _("As fitted")} | stress_titles()
    columns = [Column("rule", _("Rule"), a.outcomes, shown_as=rule_titles())]
    columns += [_risk_column(case, titles[case], list(map(a.standard.risk, found))) for case, found in cases.items()]
    caption = _(
        "The rules are left as they are, while growth swings by half in a ten-year cycle that starts with the poor "
        "years; growth is a fifth lower; every estimate, today's too, is a quarter too high; or catches are a fifth "
        "over the quota."
    )
    highlight = list(a.outcomes).index(a.advised.name)
    return Table("stress_risk", _("Risk under stress"), columns, caption=caption, highlight=highlight)


def stress_tables(a: Analysis) -> list[Table]:
    highlight = list(a.outcomes).index(a.advised.name)
    return [
        Table(f"stress_{case}", stress_titles()[case], _judged_columns(a, found), highlight=highlight)
        for case, found in a.stressed.items()
    ]


def reference_table(a: Analysis) -> Table:
    fit, unit = a.assessment.fit, a.p.mass_unit
    rows = {
        "msy": (_("MSY"), "msy", 1.0, _("The largest catch that can last")),
        "f_msy": (_("Fmsy"), "f_msy", 1.0, _("Catch ÷ stock that gives MSY")),
        "b_msy": (_("Bmsy"), "b_msy", 1.0, _("The stock that gives MSY")),
        "b_trigger": (_("Btrigger"), "b_msy", TRIGGER_SHARE, _("0.5 × Bmsy; the MSY rule eases below it")),
        "b_lim": (_("Blim"), "b_msy", LIMIT_SHARE, _("0.3 × Bmsy; the limit in the risk")),
        "capacity": (_("K"), "capacity", 1.0, _("The stock without fishing")),
    }
    titles = {name: with_unit(row[0], _("per year") if name == "f_msy" else unit) for name, row in rows.items()}
    columns = [Column("point", _("Reference point"), rows, shown_as=titles)]
    ends = {"estimate": _("Estimate"), "low": _("Low"), "high": _("High")}
    for (name, label), each in zip(ends.items(), (fit.central, *fit.interval), strict=True):
        cells = [share * float(getattr(each, source)) for _title, source, share, _basis in rows.values()]
        columns.append(RoundedColumn(name, label, cells, digits=DIGITS))
    columns.append(Column("basis", _("Meaning"), [row[3] for row in rows.values()]))
    caption = _("Low and high are the ends of the 95\u00a0% range.")
    return Table("reference_points", _("Reference points"), columns, caption=caption)
