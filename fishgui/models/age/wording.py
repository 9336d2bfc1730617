"""The headline and the cautions."""

from collections.abc import Iterator

import numpy as np

from fishgui.core.i18n import N_, _
from fishgui.core.numbers import show, show_amount, show_percent, significant
from fishgui.models.age.analysis import Analysis
from fishgui.models.age.equilibrium import equilibrium
from fishgui.models.age.figures import no_ssb_pa, no_sums
from fishgui.models.age.fishery import reference_ages
from fishgui.models.age.labels import ACCEPTED_RISK, gain_unit, plan_labels

_DEPLETED = 0.1
_STILL_STEEP = 0.7
_SLIGHT = 5e-4
_WELL_ABOVE = 1.05
_ADVICE = {
    "yield": N_("For the most yield, set F to {f} in year 1 (catch {catch}) and {later} in the long run."),
    "revenue": N_("For the most revenue, set F to {f} in year 1 (catch {catch}) and {later} in the long run."),
    "value_added": N_("For the most value added, set F to {f} in year 1 (catch {catch}) and {later} in the long run."),
    "profit": N_("For the most profit, set F to {f} in year 1 (catch {catch}) and {later} in the long run."),
}


def headline(analysis: Analysis) -> str:
    given, option = analysis.given, analysis.options["best"]
    pulses = _("The best plan fishes in pulses, starting with F = {f} in year 1 (catch {catch}).")
    unsafe = _(
        "This aim alone would put F at {f} in year 1 (catch {catch}) and {later} in the long run, which is not safe "
        "advice."
    )
    steady = unsafe if _at_f_crash(analysis) or _at_unsafe_cap(analysis) else _(_ADVICE[given.objective])
    advice = (pulses if analysis.pulses else steady).format(
        f=_f_text(option.f),
        catch=show_amount(option.gains["yield"], given.mass_unit),
        later=_f_text(analysis.paths["best"][-1]),
    )
    if given.stock_name:
        advice = _("{stock}. {advice}").format(stock=given.stock_name, advice=advice)
    return " ".join([advice, *_comparisons(analysis)])


def _at_f_crash(analysis: Analysis) -> bool:
    long = analysis.long
    return long.points["f_crash"] is not None and long.optima[analysis.given.objective] >= long.sustainable_f


def _at_unsafe_cap(analysis: Analysis) -> bool:
    """Whether only the cap on F stops the long-run optimum, and that leaves the stock depleted."""
    long, given = analysis.long, analysis.given
    f = long.optima[given.objective]
    left = equilibrium(analysis.fishery.stock, f).ssb
    return f >= min(given.max_f, long.sustainable_f) and bool(left < _DEPLETED * long.unfished_ssb)


def _comparisons(analysis: Analysis) -> Iterator[str]:
    given, gain, cost = analysis.given, analysis.lead("status_quo"), analysis.lead("best_gradual")
    if gain is None:
        return
    unit = gain_unit(given, given.objective)
    more = _("Over all years that is worth {amount} more than keeping today's F of {f}.")
    less = _("Over all years that is worth {amount} less than keeping today's F of {f}.")
    yield (more if gain >= 0 else less).format(amount=_rounded(abs(gain), unit), f=_f_text(analysis.fishery.current_f))
    if cost is not None and (given.max_change or np.inf) > given.gradual_step:
        free = _("Changing F by at most {step} a year (first catch {catch}) gives up next to nothing.")
        dear = _("Changing F by at most {step} a year (first catch {catch}) gives up {amount}.")
        better = _("Changing F by at most {step} a year (first catch {catch}) is worth {amount} more.")
        yield (free if abs(cost) <= _least_notable(analysis) else dear if cost > 0 else better).format(
            step=show_percent(given.gradual_step),
            catch=show_amount(analysis.options["best_gradual"].gains["yield"], given.mass_unit),
            amount=_rounded(abs(cost), unit),
        )


def _least_notable(analysis: Analysis) -> float:
    """The smallest difference in worth that deserves words."""
    return _SLIGHT * abs(analysis.outcomes["best"].worth[analysis.given.objective].mean)


def _f_text(f: float) -> str:
    return show(f, digits=2 if f < 0.1 else 3)


def _rounded(amount: float, unit: str) -> str:
    return show_amount(significant(amount, 3), unit)


def cautions(analysis: Analysis) -> list[str]:
    kinds = (
        _about_spawning_time,
        _about_safety,
        _about_the_optimum,
        _about_rivals,
        _about_recruitment,
        _about_inputs,
        _about_plans,
    )
    return [caution for kind in kinds for caution in kind(analysis)]


def _about_spawning_time(analysis: Analysis) -> Iterator[str]:
    typed = analysis.given.as_dict(copy=False)
    left_empty = typed["f_before_spawning"] is None or typed["m_before_spawning"] is None
    if left_empty and analysis.given.recruitment_fit != "none":
        yield _(
            "No spawning time was given, so SSB is counted at the start of the year. If the history or SSBpa counts it "
            "later, as many assessments do, then SSB, Fmsy and the catch shown are too high, perhaps by half. Enter F "
            "and M before spawning, even if they are 0."
        )


def _about_safety(analysis: Analysis) -> Iterator[str]:
    given, risk = analysis.given, analysis.outcomes["best"].risk
    if given.ssb_pa is None or risk is None:
        yield no_ssb_pa()
        if (left := analysis.ssb("best")[-1]) < _DEPLETED * analysis.long.unfished_ssb:
            message = _("The best plan leaves only {share} of the SSB that there would be without fishing.")
            yield message.format(share=show_percent(left / analysis.long.unfished_ssb))
        return
    if analysis.long.ssb_pa_out_of_reach:
        message = _("Even without fishing the stock settles at {ssb}, below SSBpa, so the fishery closes. Check SSBpa.")
        yield message.format(ssb=show_amount(analysis.long.unfished_ssb, given.mass_unit))
        return
    safe = analysis.ssb("best") >= analysis.fishery.unsafe_below
    if not safe[-1]:
        yield _("Within the years shown, not even the best plan brings SSB up to SSBpa.")
    elif not safe.all():
        message = _("Even under the best plan, SSB stays at or above SSBpa only from year {year}.")
        yield message.format(year=np.flatnonzero(~safe)[-1] + 2)
    if (highest := risk[1:][safe[1:]].max(initial=0)) > ACCEPTED_RISK:
        message = _("The best plan keeps to SSBpa only in average years: its yearly risk reaches {risk}.")
        yield message.format(risk=show_percent(highest))
    if analysis.fishery.recruitment_sd > 0 and not given.numbers_sd.any():
        yield _(
            "The numbers at age are taken as exact, so early risks look surer than they are. Enter their error (σ)."
        )


def _about_the_optimum(analysis: Analysis) -> Iterator[str]:
    long, given = analysis.long, analysis.given
    f = long.optima[given.objective]
    if f == 0 and not long.ssb_pa_out_of_reach:
        yield _("In the long run no level of fishing pays at these prices and costs.")
    elif _at_f_crash(analysis):
        yield _(
            "The best long-run F lies at Fcrash, the edge of collapse. Do not use it as a target; set a higher SSBpa."
        )
    elif f == long.points["f_pa"]:
        yield _("The best long-run F is held down to Fpa; without SSBpa it would be higher.")
    elif _at_unsafe_cap(analysis):
        yield _("The best long-run F is simply the highest allowed. Do not use it as a target; set a higher SSBpa.")
    elif f >= min(given.max_f, long.sustainable_f):
        yield _("The best long-run F is held down to the highest F allowed; without that limit it would be higher.")
    if (f_msy := long.points["f_msy"]) and max(f, analysis.paths["best"][0]) > _WELL_ABOVE * f_msy:
        message = _("The best plan fishes harder than Fmsy ({f}), which many fisheries treat as a limit.")
        yield message.format(f=_f_text(f_msy))
    if f < long.sustainable_f and (long.points["f_msy"] or 0) >= long.sustainable_f:
        yield _("Fmsy lies at Fcrash, the edge of collapse, so it is no safe target.")
    if analysis.keeps_cycling:
        yield _(
            "With this recruitment curve the stock cycles and never settles, so equilibrium figures are only a guide."
        )


def _about_rivals(analysis: Analysis) -> Iterator[str]:
    given = analysis.given
    # The replanned plan has too few runs to be compared so.
    leads = {plan: lead for plan in analysis.paths if (lead := analysis.lead(plan)) is not None}
    rival = min(leads, key=lambda plan: leads[plan], default=None)
    if rival is None or -leads[rival] <= _least_notable(analysis):
        return
    if (analysis.value(rival) or 0) > (analysis.value("best") or 0):
        message = _(
            "The plan “{plan}” is worth {amount} more than the best plan, which must keep to SSBpa, to the limits on F "
            "and to the smoothing, and whose search can miss a very different plan."
        )
    else:
        message = _(
            "Over the random runs, the plan “{plan}” is worth {amount} more than the best plan, which is chosen "
            "for average years."
        )
    amount = _rounded(-leads[rival], gain_unit(given, given.objective))
    yield message.format(plan=plan_labels(analysis)[rival], amount=amount)


def _about_recruitment(analysis: Analysis) -> Iterator[str]:
    given, fishery = analysis.given, analysis.fishery
    curve, seen = fishery.stock.curve, fishery.history_ssb
    if given.recruitment_fit != "none" and curve.name != "constant":
        if curve.elasticity(0.999 * seen.max()) > _STILL_STEEP:
            yield _("The history does not show where recruitment levels off, so MSY and long-run SSB are uncertain.")
        elif curve.k < seen.min() * (1.001 if curve.name == "hockey_stick" else 1 / 3):
            yield _("The history does not show where recruitment starts to fall, so Fcrash and high F are uncertain.")
    if given.past_ssb.size < given.recruit_lag - 1:
        message = _(
            "Recruits come {lag} years after spawning, but SSB is not given for all the years before year 1. "
            "The earliest SSB known stands in for them."
        )
        yield message.format(lag=given.recruit_lag)
    if not 1e-3 < fishery.ssb / max(analysis.long.unfished_ssb, 1e-300) < 5:
        message = _("SSB is {ssb} in year 1, but {unfished} without fishing. Check the units of the recruitment curve.")
        sizes = (show_amount(size, given.mass_unit) for size in (fishery.ssb, analysis.long.unfished_ssb))
        yield message.format(ssb=next(sizes), unfished=next(sizes))


def _about_inputs(analysis: Analysis) -> Iterator[str]:
    given = analysis.given
    if not given.price.size:
        yield _(
            "No prices were given, so there are no money figures. Enter prices, running costs and wages to see them."
        )
    elif given.running_cost is None:
        yield _("No running costs were given, so there is no value added or profit. Enter them and the wages.")
    elif given.wages is None:
        yield _("No wages were given, so there is no profit. Enter them to see it.")
    if (given.landed_share < 1).any():
        yield _("Catch and yield here mean landings. The fish that are discarded come on top of them.")
    if not given.selectivity.size and not given.fbar_ages.size:
        first, last = reference_ages(given)
        message = _(
            "F is the mean over all ages, {first} to {last}. Enter the reference ages that your assessment uses."
        )
        yield message.format(first=first, last=last)
    if analysis.fishery.beta == 1:
        yield no_sums()


def _about_plans(analysis: Analysis) -> Iterator[str]:
    given, labels = analysis.given, plan_labels(analysis)
    if analysis.pulses and (gain := analysis.lead("best_smooth")) is not None:
        more = _("Pulses mean closures, then very hard fishing. On average they add {amount} to the smooth best plan.")
        less = _("Pulses mean closures, then very hard fishing. On average they give {amount} less than a smooth plan.")
        yield (more if gain >= 0 else less).format(amount=_rounded(abs(gain), gain_unit(given, given.objective)))
    elif analysis.pulses:
        yield _("Pulses mean closures, then very hard fishing. Raise the smoothing for a steady plan.")
    if "best_replanned" in analysis.outcomes:
        message = _("The replanned plan rests on only {runs} runs, so its bands and risk are rough.")
        yield message.format(runs=given.replan_runs)
    for plan in analysis.unsettled:
        yield _("The search for the plan “{plan}” did not settle, so it is left out.").format(plan=labels[plan])
    if given.compare_with not in (analysis.compared, f"best_{given.objective}", *analysis.unsettled):
        message = _("These inputs give no plan “{plan}”, so the charts show the status quo.")
        yield message.format(plan=labels[given.compare_with])
