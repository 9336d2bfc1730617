"""The pages on learning the cycle: from the user's series, and in the paper's experiment."""

import math

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.charts import Axis, Band, Chart, Layer, Line, Points, Reference
from fishgui.core.i18n import N_, _
from fishgui.core.numbers import show, show_percent
from fishgui.core.results import Column, Note, Section, Table, Value
from fishgui.models.cycles.analysis import Analysis
from fishgui.models.cycles.experiment import ESTIMATED, Experiment
from fishgui.models.cycles.series import SIGNIFICANCE, Learned

_LABELS = {
    "growth_rate": N_("Mean growth rate"),
    "amplitude": N_("Amplitude"),
    "crowding": N_("Crowding (r/K)"),
    "period": N_("Period"),
    "offset": N_("Place in the cycle"),
}
_FEWEST_CYCLES = 1.5
_INTERVAL = (0.025, 0.975)


def sections(analysis: Analysis, experiment: Experiment | None) -> list[Section]:
    found = []
    if learned := analysis.learned:
        items: list[Chart | Table] = [_fit_chart(learned), _scan_chart(learned), _estimates(analysis, learned)]
        found.append(Section(_("Your series"), [Note(_verdict(analysis, learned)), *items]))
    if experiment:
        items = [_spread_chart(experiment), _period_chart(experiment), _spread_table(experiment)]
        found.append(Section(_("Learning"), items))
    return found


def _capacity(learned: Learned) -> float | None:
    rate, crowding = learned.estimates["growth_rate"], learned.estimates["crowding"]
    return rate / crowding if min(rate, crowding) > 0 else None


def _own_stock(analysis: Analysis) -> bool:
    return analysis.given.cycle_source == "learned_cycle"


def series_values(analysis: Analysis) -> list[Value]:
    if not (learned := analysis.learned):
        return []
    estimates = learned.estimates
    values = [
        Value("learned_amplitude", _("Learned amplitude"), estimates["amplitude"], _("per year")),
        Value("learned_period", _("Learned period"), estimates["period"], _("years")),
        Value("learned_offset", _("Learned year of cycle today"), estimates["offset"]),
        Value("cycle_p_value", _("Fit as good by chance"), learned.chance, percent=True),
    ]
    if _own_stock(analysis):
        return values
    why = _("Your series gives no positive growth rate and capacity.")
    return [
        Value("learned_growth_rate", _("Learned growth rate"), estimates["growth_rate"], _("per year")),
        Value("learned_capacity", _("Learned capacity"), _capacity(learned), analysis.given.mass_unit, why_missing=why),
        *values,
    ]


def cautions(analysis: Analysis) -> list[str]:
    if not (learned := analysis.learned):
        return [analysis.series_problem] if analysis.series_problem else []
    found, period, span = [], learned.estimates["period"], learned.intervals.span
    if learned.chance > SIGNIFICANCE:
        message = _(
            "Your series does not show a cycle: with none, chance alone would give so good a fit {chance} of the time. "
            "Do not base advice on the learned cycle."
        )
        found.append(message.format(chance=show_percent(learned.chance)))
    if span < _FEWEST_CYCLES * period:
        message = _(
            "Your series covers {years} years, under one and a half of the learned period of {period} years. That is "
            "too short to tell a cycle from a trend or a single shift."
        )
        found.append(message.format(years=show(round(span)), period=show(period)))
    low, high = np.quantile(learned.draws["crowding"], _INTERVAL)
    if analysis.given.cycle_source == "learned" and high > 3 * low:
        found.append(
            _("Your series fixes r and K only loosely, and the advice rests on them. Prefer your own r and K.")
        )
    return found


def _verdict(analysis: Analysis, learned: Learned) -> str:
    if learned.chance > SIGNIFICANCE:
        found = _("The best cycle in your series, of {period} years, fits no better than chance allows.")
    else:
        found = _("Your series shows a cycle of {period} years (95 % interval {low} to {high}).")
    low, high = np.quantile(learned.draws["period"], _INTERVAL)
    use = {
        "entered": _("The policies use the cycle as entered in the form, not this one."),
        "learned": _("The policies use these estimates, without their uncertainty."),
        "learned_cycle": _("The policies use this cycle, without its uncertainty, and your own r and K."),
    }[analysis.given.cycle_source]
    return " ".join([found.format(period=show(learned.estimates["period"]), low=show(low), high=show(high)), use])


def _fit_chart(learned: Learned) -> Chart:
    intervals, estimates = learned.intervals, learned.estimates
    times = np.linspace(intervals.middle[0] - 0.5, min(estimates["period"] / 2, intervals.span / 3), 400)

    def rate(fit: dict[str, float] | dict[str, Floats], turns: float | Floats) -> Floats:
        return fit["growth_rate"] + fit["amplitude"] * np.sin(2 * math.pi * (times[:, None] / fit["period"] + turns))

    low, high = np.quantile(rate(learned.draws, learned.draws["offset"] / estimates["period"]), _INTERVAL, axis=1)
    observed = intervals.production + estimates["crowding"] * intervals.density
    years = intervals.today + times
    layers: list[Layer] = [
        Band(years, low, high, _("95 % interval")),
        Line(years, rate(estimates, estimates["offset"] / estimates["period"])[:, 0], _("Fitted cycle"), main=True),
        Points(intervals.today + intervals.middle, observed, _("From your series"), "ink"),
        Reference(_("Today"), x=intervals.today),
    ]
    axes = Axis(_("Year"), years=True), Axis(_("Growth rate"), _("per year"))
    caption = _("Each point is a year's growth, with crowding allowed for.")
    return Chart("series_fit", _("Growth rate in your series"), *axes, layers, caption=caption)


def _scan_chart(learned: Learned) -> Chart:
    longest = min(learned.periods.max(), max(learned.intervals.span, 2 * learned.estimates["period"]))
    shown = learned.periods <= longest
    layers: list[Layer] = [
        Line(learned.periods[shown][::-1], learned.improvement[shown][::-1]),
        Reference(_("Chance, 1 time in 20"), "warning", y=learned.improvement_by_chance),
    ]
    axes = Axis(_("Period"), _("years"), low=0), Axis(_("Misfit removed"), low=0, high=1, percent=True)
    caption = _("A real cycle shows as a peak above the line.")
    return Chart("period_scan", _("How well each period fits"), *axes, layers, caption=caption)


def _estimates(analysis: Analysis, learned: Learned) -> Table:
    names = ESTIMATED[1:2] + ESTIMATED[3:] if _own_stock(analysis) else ESTIMATED
    rows = {name: [learned.estimates[name], *np.quantile(learned.draws[name], _INTERVAL)] for name in names}
    if not _own_stock(analysis):
        rates, crowding = learned.draws["growth_rate"], learned.draws["crowding"]
        # Where crowding is not positive, nothing limits the stock.
        capacities = np.divide(np.maximum(rates, 0), crowding, out=np.full(len(rates), np.inf), where=crowding > 0)
        ends = np.quantile(capacities, _INTERVAL, method="nearest")
        rows["capacity"] = [_capacity(learned), *(end if math.isfinite(end) else None for end in ends)]
    labels = {name: _(label) for name, label in _LABELS.items()} | {
        "offset": _("Year of the cycle at the start of {year}").format(year=learned.intervals.today),
        "capacity": _("Unfished stock (K)"),
    }
    headings = {"estimate": _("Estimate"), "low": _("95 % from"), "high": _("95 % to")}
    columns = [
        Column(name, heading, [row[place] for row in rows.values()], digits=3, mixed=True)
        for place, (name, heading) in enumerate(headings.items())
    ]
    return Table(
        "estimates",
        _("What your series says"),
        [Column("parameter", _("Quantity"), list(rows), shown_as=labels), *columns],
        caption=_("Rates are per year and the period is in years; the capacity is in the unit of your stock."),
    )


def experiment_values(experiment: Experiment | None) -> list[Value]:
    if not experiment:
        return []
    years, why = experiment.years_to_learn, experiment_summary(experiment)
    return [Value("years_to_learn", _("Years to learn the period"), years, _("years"), why_missing=why)]


def experiment_summary(experiment: Experiment) -> str:
    if experiment.years_to_learn is None:
        message = _("Even {years} years of record do not give the period to within a tenth in nine runs out of ten.")
    else:
        message = _("It takes {years} years of record to learn the period to within a tenth in nine runs out of ten.")
    return message.format(years=show(experiment.years_to_learn or int(experiment.years[-1])))


def _record_axis() -> Axis:
    return Axis(_("Years of record"))


def _spread_chart(experiment: Experiment) -> Chart:
    lines = [
        Line(experiment.years, experiment.spread(name), _(_LABELS[name]), place) for place, name in enumerate(ESTIMATED)
    ]
    axis = Axis(_("Spread of the estimate"), low=0, high=1, percent=True)
    caption = _("The standard deviation over runs, as a share of the true value. Early spreads are off the chart.")
    return Chart("learning_spread", _("How the estimates sharpen"), _record_axis(), axis, lines, caption=caption)


def _period_chart(experiment: Experiment) -> Chart:
    low, median, high = np.quantile(experiment.estimates["period"], [0.05, 0.5, 0.95], axis=0)
    layers: list[Layer] = [
        Band(experiment.years, low, high, _("Nine runs in ten"), 3),
        Line(experiment.years, median, _("Median"), 3, main=True),
        Reference(_("True period"), y=experiment.truth["period"]),
    ]
    axis = Axis(_("Estimated period"), _("years"), low=0)
    return Chart("learning_period", _("The estimated period"), _record_axis(), axis, layers)


def _spread_table(experiment: Experiment) -> Table:
    rows = (experiment.years % 10 == 0) | (experiment.years == experiment.years[-1])
    spreads = [Column(name, _(_LABELS[name]), experiment.spread(name)[rows], percent=True) for name in ESTIMATED]
    return Table(
        "learning",
        _("Spread of the estimates"),
        [Column("years", _("Years of record"), experiment.years[rows].astype(int)), *spreads],
        caption=_("Standard deviations as shares of the true value; for the place in the cycle, of the period."),
    )
