"""The sections on plans: side by side, next year's options, the outlook, and year by year."""

import numpy as np

from fishgui.core.charts import Axis, Band, Chart, Layer, Line, Points, Reference, Stroke
from fishgui.core.i18n import _
from fishgui.core.numbers import show, show_percent
from fishgui.core.results import Column, Note, Section, Table
from fishgui.models.age.analysis import Analysis
from fishgui.models.age.catch_options import Option
from fishgui.models.age.labels import (
    ACCEPTED_RISK,
    catch_word,
    f_axis,
    gain_unit,
    main_plans,
    money_aim,
    plan_labels,
    plan_series,
    safe_ssb_line,
    year_axis,
)
from fishgui.models.age.names import OBJECTIVES
from fishgui.models.age.simulation import Outcome, band_runs

_FAINT: dict[str, Stroke] = {"to_80_f_msy": "dot", "to_120_f_msy": "dash"}


def plans_section(analysis: Analysis) -> Section:
    plans, labels = main_plans(analysis), plan_labels(analysis)
    step = show_percent(analysis.given.gradual_step)
    f_chart = Chart(
        "f",
        _("F under each plan"),
        year_axis(),
        f_axis(),
        _plan_lines(analysis, "f"),
        caption=_("Gradual and target plans change F by at most {step} a year.").format(step=step),
    )
    outcomes = [analysis.outcomes[plan] for plan in plans]
    columns = [
        Column("plan", _("Plan"), plans, shown_as=labels),
        *worth_columns(analysis, outcomes),
        Column("highest_risk", _("Top risk"), [outcome.highest_risk for outcome in outcomes], percent=True),
    ]
    caption = _(
        "Discounted sums over all future years: the mean of {runs} runs, with its coefficient of variation (CV). "
        "Top risk is the highest yearly chance, from year 2 on, that SSB is below SSBpa."
    ).format(runs=show(analysis.given.runs))
    table = Table("plans", _("What each plan is worth"), columns, caption=caption, highlight=0)
    ssb_axis = Axis(_("SSB"), analysis.given.mass_unit, low=0)
    return Section(_("Plans"), [f_chart, _band_chart(analysis, "ssb", _("Spawning stock"), ssb_axis), table])


def worth_columns(analysis: Analysis, outcomes: list[Outcome]) -> list[Column]:
    columns = []
    for aim, label in OBJECTIVES.items():
        worths = [outcome.worth.get(aim) for outcome in outcomes]
        cv_label = _("{quantity}, CV").format(quantity=_(label))
        columns += [
            Column(aim, _(label), [worth and worth.mean for worth in worths], gain_unit(analysis.given, aim)),
            Column(f"{aim}_cv", cv_label, [worth and worth.cv for worth in worths], percent=True, decimals=1),
        ]
    return columns


def options_section(analysis: Analysis) -> Section:
    given, labels = analysis.given, plan_labels(analysis)
    labels |= {
        "no_fishing": _("No fishing"),
        "f_msy": _("Fmsy"),
        "f_pa": _("Fpa"),
        "leaves_ssb_pa": _("Leaves SSBpa"),
        "own_catch": _("Your catch"),
    }
    names = sorted(analysis.options, key=lambda name: analysis.options[name].f)
    options = [analysis.options[name] for name in names]
    columns = [
        Column("option", _("Option"), names, shown_as=labels),
        Column("f", _("F"), [option.f for option in options], decimals=3),
        Column("catch", catch_word(given), [option.gains["yield"] for option in options], given.mass_unit),
        *(
            Column(aim, _(OBJECTIVES[aim]), [option.gains.get(aim) for option in options], given.money_unit)
            for aim in ("revenue", "profit")
        ),
        Column("next_ssb", _("SSB in year 2"), [option.next_ssb for option in options], given.mass_unit),
        Column("risk", _("Risk in year 2"), [option.risk for option in options], percent=True),
    ]
    caption = " ".join(_option_remarks(analysis))
    table = Table("catch_options", _("Options for year 1"), columns, caption=caption, highlight=names.index("best"))
    # The line at SSBpa names its own point.
    point_names = ["" if name == "leaves_ssb_pa" else labels[name] for name in names]
    return Section(_("Catch options"), [table, _trade_off_chart(analysis, options, point_names)])


def _option_remarks(analysis: Analysis) -> list[str]:
    remarks = [_("Risk is the chance that SSB is below SSBpa; the other figures are without noise.")]
    if analysis.given.f_before_spawning.any():
        remarks.append(_("SSB in year 2 assumes the same F until that year's spawning."))
    if analysis.given.ssb_pa and "leaves_ssb_pa" not in analysis.options:
        below = analysis.options["no_fishing"].next_ssb < analysis.given.ssb_pa
        remarks.append(
            _("Even without fishing, SSB in year 2 is below SSBpa.")
            if below
            else _("No catch in year 1 brings SSB in year 2 down to SSBpa.")
        )
    return remarks


def _trade_off_chart(analysis: Analysis, options: list[Option], names: list[str]) -> Chart:
    given = analysis.given
    catches, left = np.array([(option.gains["yield"], option.next_ssb) for option in options]).T
    return Chart(
        "catch_options",
        _("What a larger catch leaves in the sea"),
        Axis(catch_word(given), given.mass_unit, low=0),
        Axis(_("SSB in year 2"), given.mass_unit),
        [Line(catches, left, thin=True), Points(catches, left, names=names), *safe_ssb_line(given)],
        wide=True,
    )


def outlook_section(analysis: Analysis) -> Section:
    given, word = analysis.given, catch_word(analysis.given)
    items: list[Chart | Table | Note] = [_band_chart(analysis, "yield", word, Axis(word, given.mass_unit, low=0))]
    if aim := money_aim(analysis):
        items.append(_band_chart(analysis, aim, _(OBJECTIVES[aim]), Axis(_(OBJECTIVES[aim]), given.money_unit)))
    if given.ssb_pa is not None:
        layers = [*_plan_lines(analysis, "risk"), Reference(show_percent(ACCEPTED_RISK), y=ACCEPTED_RISK)]
        risk_axis = Axis(_("Risk"), low=0, high=1, percent=True)
        caption = _("The share of runs in which SSB is below SSBpa. Advice commonly accepts 5 %.")
        items.append(
            Chart("risk", _("Risk under each plan"), year_axis(), risk_axis, layers, caption=caption, wide=True)
        )
    return Section(_("Outlook"), items)


def yearly_section(analysis: Analysis) -> Section:
    given, plans, labels = analysis.given, main_plans(analysis), plan_labels(analysis)
    years = Column("year", _("Year"), range(1, given.years + 1), years=True)
    f_columns = [Column(plan, labels[plan], analysis.outcomes[plan].f, decimals=3) for plan in plans]
    risk_columns = [
        Column(plan, labels[plan], [None] * given.years if risk is None else risk, percent=True)
        for plan in plans
        for risk in [analysis.outcomes[plan].risk]
    ]
    caption = _("For the replanned plan, the median of the runs.") if "best_replanned" in plans else ""
    return Section(
        _("By year"),
        [
            Table("f", _("Fishing mortality"), [years, *f_columns], caption=caption),
            Table("risk", _("Chance that SSB is below SSBpa"), [years, *risk_columns]),
            _band_table(analysis, "best_bands", "best", years),
            _band_table(analysis, "compared_bands", analysis.compared, years),
        ],
    )


def _band_table(analysis: Analysis, name: str, plan: str, years: Column) -> Table:
    given, bands = analysis.given, analysis.outcomes[plan].bands
    quantities = [("ssb", _("SSB"), given.mass_unit), ("yield", catch_word(given), given.mass_unit)]
    if aim := money_aim(analysis):
        quantities.append((aim, _(OBJECTIVES[aim]), given.money_unit))
    columns = [years]
    for quantity, label, unit in quantities:
        low, median, high = bands[quantity]
        columns += [
            Column(quantity, label, median, unit),
            Column(f"{quantity}_low", _("{quantity}, low").format(quantity=label), low),
            Column(f"{quantity}_high", _("{quantity}, high").format(quantity=label), high),
        ]
    caption = _("The median of the runs; nine runs in ten lie between low and high.")
    return Table(name, _("Outlook: {plan}").format(plan=plan_labels(analysis)[plan]), columns, caption=caption)


def _plan_lines(analysis: Analysis, quantity: str) -> list[Layer]:
    years, labels = np.arange(1, analysis.given.years + 1), plan_labels(analysis)
    return [
        Line(
            years,
            getattr(analysis.outcomes[plan], quantity),
            labels[plan],
            plan_series(plan),
            main=plan == "best",
            thin=plan in _FAINT,
            stroke=_FAINT.get(plan),
        )
        for plan in main_plans(analysis)
    ]


def _band_chart(analysis: Analysis, quantity: str, title: str, axis: Axis) -> Chart:
    given, labels = analysis.given, plan_labels(analysis)
    years = np.arange(1, given.years + 1)
    layers: list[Layer] = []
    for plan in "best", analysis.compared:
        low, median, high = analysis.outcomes[plan].bands[quantity]
        series = plan_series(plan)
        layers += [Band(years, low, high, "", series), Line(years, median, labels[plan], series, main=plan == "best")]
    if quantity == "ssb":
        layers += safe_ssb_line(given)
    caption = _("Lines are medians; bands hold nine in ten of {runs} runs.")
    runs = show(band_runs(given.runs, given.years))
    return Chart(quantity, title, year_axis(), axis, layers, caption=caption.format(runs=runs))
