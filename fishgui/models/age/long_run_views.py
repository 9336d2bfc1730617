"""The sections on the long run: reference points, and the four objectives together."""

from collections.abc import Iterable

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.charts import Axis, Chart, Layer, Line, Points, Reference
from fishgui.core.i18n import N_, _
from fishgui.core.numbers import show_percent
from fishgui.core.results import Column, Note, Section, Table
from fishgui.models.age.analysis import Analysis
from fishgui.models.age.equilibrium import equilibrium, margins
from fishgui.models.age.labels import f_axis, gain_unit, money_aim, plan_series, safe_ssb_line, translated, year_axis
from fishgui.models.age.names import OBJECTIVES, REFERENCE_POINTS
from fishgui.models.age.plan_views import worth_columns
from fishgui.models.age.stock import SSB, YIELD

_LEVELS = {**REFERENCE_POINTS, "f_optimal": N_("Best F"), "current_f": N_("Today")}
_MEANINGS = {
    "f_msy": N_("Most yield in the long run"),
    "f_max": N_("Most yield per recruit"),
    "f_01": N_("A tenth of the first slope of yield per recruit"),
    "f_spr30": N_("Leaves 30 % of SSB per recruit"),
    "f_spr40": N_("Leaves 40 % of SSB per recruit"),
    "f_pa": N_("Leaves SSBpa"),
    "f_med": N_("Matches the median recruits per SSB"),
    "f_crash": N_("The stock collapses"),
    "f_optimal": N_("Best in the long run for your aim"),
    "current_f": N_("Today's F, kept for ever"),
}


def reference_section(analysis: Analysis) -> Section:
    given, fishery = analysis.given, analysis.fishery
    curves = equilibrium(fishery.stock, _f_range(analysis))

    def against_f(name: str, title: str, axis: Axis, y: Floats, marks: Iterable[str], *more: Layer) -> Chart:
        layers = [Line(curves.f, y, main=True), *_marks(analysis, marks), *more]
        return Chart(name, title, f_axis(float(curves.f[-1])), axis, layers)

    def gain_chart(aim: str, title: str, marks: Iterable[str]) -> Chart:
        gain = curves.gain(fishery.objectives[aim])
        low = max(min(float(gain.min()), 0.0), -float(gain.max())) if gain.max() > 0 else None
        return against_f(
            f"equilibrium_{aim}", title, Axis(_(OBJECTIVES[aim]), gain_unit(given, aim), low=low), gain, marks
        )

    ssb_axis, recruit_axis = Axis(_("SSB"), given.mass_unit, low=0), Axis(_("Recruits"), low=0)
    per_recruit_axis = Axis(_("Yield per recruit"), low=0)
    charts = [
        gain_chart("yield", _("Long-run yield"), ["f_msy", "current_f", "f_crash"]),
        against_f("equilibrium_ssb", _("Long-run SSB"), ssb_axis, curves.ssb, ["f_msy", "f_pa"], *safe_ssb_line(given)),
        _recruitment_chart(analysis),
        against_f(
            "equilibrium_recruits", _("Long-run recruitment"), recruit_axis, curves.recruits, ["f_msy", "f_crash"]
        ),
        against_f(
            "per_recruit", _("Yield per recruit"), per_recruit_axis, curves.per_recruit[:, YIELD], ["f_01", "f_max"]
        ),
    ]
    if aim := money_aim(analysis):
        title = _("{quantity} in the long run").format(quantity=_(OBJECTIVES[aim]))
        charts.append(gain_chart(aim, title, ["f_optimal", "current_f"]))
    return Section(_("Reference points"), [*charts[:2], _reference_table(analysis), *charts[2:]])


def _levels(analysis: Analysis) -> dict[str, float | None]:
    optimum = analysis.long.optima[analysis.given.objective]
    return {**analysis.long.points, "f_optimal": optimum, "current_f": analysis.fishery.current_f}


def _f_range(analysis: Analysis) -> Floats:
    """Past every level of interest, but not so far out to a distant Fcrash or Fmax that the rest is squeezed."""
    levels = _levels(analysis)
    near = max(levels[name] or 0 for name in ("f_msy", "f_01", "f_spr30", "f_optimal", "current_f"))
    far = max(levels["f_crash"] or 2 * near, levels["f_max"] or 0, near)
    return np.linspace(0, 1.1 * min(far, 3 * near), 241)


def _marks(analysis: Analysis, names: Iterable[str]) -> list[Layer]:
    levels, end = _levels(analysis), _f_range(analysis)[-1]
    return [Reference(_(_LEVELS[name]), x=f) for name in names if (f := levels[name]) is not None and f <= end]


def _reference_table(analysis: Analysis) -> Table:
    given, fishery, levels = analysis.given, analysis.fishery, _levels(analysis)
    names = sorted(levels, key=lambda name: (levels[name] is None, levels[name] or 0.0))
    # At Fcrash itself a hockey stick has any SSB up to K; just beyond it there is none.
    beyond = {"f_crash": 1 + 1e-9, "f_pa": 1 - 1e-12}
    states = [None if (f := levels[n]) is None else equilibrium(fishery.stock, f * beyond.get(n, 1)) for n in names]

    def gain_column(aim: str) -> Column:
        objective = fishery.objectives.get(aim)
        cells = [state and objective and float(state.gain(objective)) for state in states]
        return Column(aim, _(OBJECTIVES[aim]), cells, gain_unit(given, aim))

    columns = [
        Column("point", _("Point"), names, shown_as=translated(_LEVELS)),
        Column("meaning", _("Meaning"), [_(_MEANINGS[name]) for name in names]),
        Column("f", _("F"), [levels[name] for name in names], decimals=3),
        gain_column("yield"),
        Column("ssb", _("SSB"), [state and float(state.ssb) for state in states], given.mass_unit),
        gain_column("profit"),
    ]
    caption = _("A year's figures once the stock has settled at that F, without noise. A dash means there is none.")
    return Table(
        "reference_points", _("Reference points"), columns, caption=caption, highlight=names.index("f_optimal")
    )


def _recruitment_chart(analysis: Analysis) -> Chart:
    fishery, levels = analysis.fishery, _levels(analysis) | {"no_fishing": 0.0}
    labels = translated(_LEVELS) | {"no_fishing": _("No fishing")}
    ssb = np.linspace(0, 1.1 * max(analysis.long.unfished_ssb, fishery.history_ssb.max(initial=0), fishery.ssb), 241)
    recruits = fishery.stock.curve.recruits(ssb)
    top = 1.2 * max(recruits.max(), fishery.history_recruits.max(initial=0))
    layers: list[Layer] = [Line(ssb, recruits, _("Curve"), main=True)]
    if fishery.history_ssb.size:
        layers.append(Points(fishery.history_ssb, fishery.history_recruits, _("History"), "ink"))
    for name, series in ("no_fishing", 2), ("f_msy", 3), ("current_f", 1), ("f_crash", 4):
        if (f := levels[name]) is not None:
            per_recruit = float(equilibrium(fishery.stock, f).per_recruit[SSB])
            end = top if top * per_recruit <= ssb[-1] else ssb[-1] / per_recruit
            layers.append(Line([0, end * per_recruit], [0, end], labels[name], series))
    return Chart(
        "recruitment",
        _("Recruitment and replacement"),
        Axis(_("SSB"), analysis.given.mass_unit, low=0),
        Axis(_("Recruits"), low=0, high=float(top)),
        layers,
        caption=_("At each F the stock settles where its straight line crosses the curve."),
    )


def objectives_section(analysis: Analysis) -> Section:
    aims = [aim for aim in analysis.fishery.objectives if analysis.best_for(aim) in analysis.outcomes]
    plans = [analysis.best_for(aim) for aim in aims]
    outcomes, years = [analysis.outcomes[plan] for plan in plans], np.arange(1, analysis.given.years + 1)
    layers: list[Layer] = [
        Line(years, outcome.f, _(OBJECTIVES[aim]), plan_series(plan), main=plan == "best")
        for aim, plan, outcome in zip(aims, plans, outcomes, strict=True)
    ]
    if (f_msy := analysis.long.points["f_msy"]) is not None:
        layers.append(Reference(_("Fmsy"), "muted", y=f_msy))
    caption = _("The more costs an aim counts, the less it pays to fish.")
    chart = Chart("objectives", _("The best plan for each aim"), year_axis(), f_axis(), layers, caption=caption)
    columns = [
        Column("objective", _("Best for"), aims, shown_as=translated(OBJECTIVES)),
        Column("f_optimal", _("Long-run F"), [analysis.long.optima[aim] for aim in aims], decimals=3),
        *worth_columns(analysis, outcomes),
    ]
    table = Table("objectives", _("What each aim's best plan is worth"), columns, highlight=plans.index("best"))
    return Section(_("Aims"), [chart, _margin_chart(analysis), table, *_when_f_pa_binds(analysis)])


def _margin_chart(analysis: Analysis) -> Chart:
    fishery, given = analysis.fishery, analysis.given
    # Without discounting, the loss grows without bound towards Fcrash.
    last = max(0.85 * analysis.long.sustainable_f, 0.999 * analysis.long.optima[given.objective])
    f = np.linspace(0, min(_f_range(analysis)[-1], last), 241)
    today, _later = margins(fishery.stock, fishery.objective, fishery.beta, f)
    layers: list[Layer] = [Line(f, today, _("Gain today"), main=True)]
    betas = (1.0, fishery.beta, max(2 * fishery.beta - 1, fishery.beta**2 / 2)) if fishery.beta < 1 else (1, 0.95, 0.9)
    for series, beta in enumerate(betas, start=1):
        label = _("Later loss at {rate}").format(rate=show_percent(1 / beta - 1))
        layers.append(Line(f, margins(fishery.stock, fishery.objective, beta, f)[1], label, series))
    return Chart(
        "margins",
        _("A little more fishing: gain and loss"),
        f_axis(float(f[-1])),
        Axis(_("Per unit of F"), gain_unit(given, given.objective)),
        [*layers, *_marks(analysis, ["f_optimal", "f_pa"])],
        caption=_("For each discount rate, the best long-run F is where the gain meets the loss."),
    )


def _when_f_pa_binds(analysis: Analysis) -> list[Note]:
    rate = analysis.long.rate_pa_binds
    if analysis.long.points["f_pa"] is None:
        return []
    if rate is None:
        return [Note(_("For your aim, the best long-run F stays below Fpa at any discount rate up to 100 %."))]
    if rate == 0:
        return [Note(_("For your aim, Fpa limits the best long-run F at every discount rate."))]
    message = _("For your aim, Fpa limits the best long-run F at discount rates above {rate}.")
    return [Note(message.format(rate=show_percent(rate, 1)))]
