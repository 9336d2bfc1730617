"""The result: the answer in words, its figures and its cautions."""

from fishgui.core.i18n import _
from fishgui.core.numbers import show, show_amount, show_percent
from fishgui.core.results import Result, Section, Value
from fishgui.models.cycles import cycle_page, learning_pages, policy_pages
from fishgui.models.cycles.analysis import Analysis
from fishgui.models.cycles.experiment import Experiment
from fishgui.models.cycles.settled import Settled

_SETTLED_NAMES = ("sustainable_quota", "mean_catch", "catch_lag", "closure_start", "closure_end")


def present(analysis: Analysis) -> Result:
    analysis.check_size()
    analysis.learn_from_series()
    experiment = analysis.experiment() if analysis.given.experiment == "learning" else None
    figures = [
        *_advice_values(analysis),
        *_settled_values(analysis, keys=True),
        *_best_closure_values(analysis),
        _amplitude_value(analysis),
        *policy_pages.adaptive_values(analysis),
        *learning_pages.series_values(analysis),
        *learning_pages.experiment_values(experiment),
    ]
    sections = [
        cycle_page.section(analysis),
        *policy_pages.sections(analysis),
        *learning_pages.sections(analysis, experiment),
    ]
    return Result(
        _headline(analysis, experiment), figures, sections, [*_cautions(analysis), *learning_pages.cautions(analysis)]
    )


def present_only(analysis: Analysis, output: str) -> Result | None:
    if output == "closure_amplitude":
        return Result("", [_amplitude_value(analysis)], [])
    if output in _SETTLED_NAMES:
        return Result("", _settled_values(analysis, keys=False), [])
    if output.startswith("policies."):
        analysis.check_size()
        return Result("", [], [Section("", [policy_pages.policy_table(analysis)])])
    return None


def _advice_values(analysis: Analysis) -> list[Value]:
    given, capacity, advised = analysis.given, analysis.capacity, analysis.advised
    known_today = analysis.stock_today is not None
    level = analysis.rules[advised].floor[0] * capacity
    catch = analysis.first_catches[advised] * capacity
    worth = analysis.values[advised].mean() * analysis.money
    return [
        Value("advised_policy", _("Advised policy"), advised, shown_as=policy_pages.title(advised)),
        Value("first_catch", _("Catch in the first year"), catch, given.mass_unit, key=known_today),
        Value("target_today", _("Stock to leave today"), level, given.mass_unit, key=known_today),
        Value("advised_value", _("Value of advised policy"), worth, given.money_unit, key=True),
        Value(
            "open_access_stock",
            _("Stock where fishing stops"),
            analysis.fishery.open_access * capacity,
            given.mass_unit,
        ),
    ]


def _settled_values(analysis: Analysis, keys: bool) -> list[Value]:
    settled, capacity, unit = analysis.settled, analysis.capacity, analysis.catch_unit
    in_general = keys and analysis.stock_today is None
    start, end = settled.closures[0] if settled.closures else (None, None)
    why_open = _why_no_closure(settled)
    no_lag = _("The catch under the moving target does not vary, so it has no lag.")
    return [
        Value(
            "mean_catch", _("Moving target's mean catch"), settled.catch_rate.mean() * capacity, unit, key=in_general
        ),
        Value(
            "sustainable_quota", _("Largest sustainable quota"), analysis.sustainable_quota * capacity, unit, key=keys
        ),
        Value(
            "catch_lag",
            _("Catch lags growth by"),
            settled.catch_lag,
            _("years"),
            digits=2,
            key=in_general and settled.catch_lag is not None,
            why_missing=no_lag,
        ),
        Value("closure_start", _("Moving target closes in year"), start, why_missing=why_open),
        Value("closure_end", _("Moving target opens in year"), end, why_missing=why_open),
    ]


def _why_no_closure(settled: Settled) -> str:
    if settled.fished:
        return _("The stock can always keep up with its target, so the cycle forces no closure.")
    return _("In the long run nothing is caught under the moving target, so no closure starts or ends.")


def _best_closure_values(analysis: Analysis) -> list[Value]:
    start, end = closures[0] if (closures := analysis.settled_best.closures) else (None, None)
    why = _why_no_closure(analysis.settled_best)
    return [
        Value("best_closure_start", _("Best policy closes in year"), start, why_missing=why),
        Value("best_closure_end", _("Best policy opens in year"), end, why_missing=why),
    ]


def _amplitude_value(analysis: Analysis) -> Value:
    why = _("Even with no cycle there is no lasting fishery, so there is no least amplitude for a closure.")
    amplitude = analysis.fishery.closure_amplitude()
    return Value(
        "closure_amplitude", _("Least amplitude for closure"), amplitude, _("per year"), digits=4, why_missing=why
    )


def _headline(analysis: Analysis, experiment: Experiment | None) -> str:
    settled, given, fishery = analysis.settled_advised, analysis.given, analysis.fishery
    if not settled.fished:
        return " ".join(filter(None, [_without_future(analysis), _first_year(analysis)]))
    low, high = (
        show_amount(end * analysis.capacity, given.mass_unit) for end in (settled.stock.min(), settled.stock.max())
    )
    catch = show_amount(settled.catch_rate.mean() * analysis.capacity, given.mass_unit)
    if not fishery.amplitude:
        plan = _("With no cycle, hold the stock at {high}; it then yields {catch} a year.")
    elif settled.closures and settled.closures[0][0] > settled.closures[0][1]:
        plan = _(
            "Let the stock follow the cycle between {low} and {high}, and close the fishery from year {start} of one "
            "cycle to year {end} of the next."
        )
    elif settled.closures:
        plan = _(
            "Let the stock follow the cycle between {low} and {high}, and close the fishery from year {start} to "
            "year {end} of the cycle."
        )
    else:
        plan = _("Let the stock follow the cycle between {low} and {high}; the cycle forces no closure.")
    decimals = 1 if given.period >= 10 else 2
    start, end = (show(year, decimals=decimals) for year in (settled.closures or [(0, 0)])[0])
    sentences = [plan.format(low=low, high=high, catch=catch, start=start, end=end), _first_year(analysis)]
    if experiment:
        sentences.append(learning_pages.experiment_summary(experiment))
    elif fishery.amplitude:
        rival = _(
            "Holding the stock constant would lose {escapement} of the value, and a sustainable fixed quota {quota}."
        )
        losses = (show_percent(max(analysis.loss(name), 0)) for name in ("escapement", "sustainable_quota"))
        sentences.append(rival.format(escapement=next(losses), quota=next(losses)))
    return " ".join(filter(None, sentences))


def _without_future(analysis: Analysis) -> str:
    if analysis.fishery.open_access < analysis.steps.unfished.max():
        return _(
            "The stock grows more slowly than the discount rate, so profit alone would fish it out. Do not follow this."
        )
    if analysis.first_stock > analysis.fishery.open_access:
        message = _("Fishing pays only above a stock of {least}, which the stock will not regain once it falls below.")
    else:
        message = _(
            "Fishing never pays: it would need a stock above {least}, and even unfished the stock peaks at {peak}."
        )
    least, peak = (
        show_amount(share * analysis.capacity, analysis.given.mass_unit)
        for share in (analysis.fishery.open_access, analysis.steps.unfished.max())
    )
    return message.format(least=least, peak=peak)


def _first_year(analysis: Analysis) -> str:
    if analysis.stock_today is None or (analysis.wiped_out and not analysis.settled_advised.fished):
        return ""
    catch = analysis.first_catches[analysis.advised]
    excess = analysis.stock_today - analysis.rules[analysis.advised].floor[0]
    if not catch:
        return _("Catch nothing in the coming year.")
    if excess > catch / 10:
        message = _("In the coming year, catch {catch}, of which {excess} is a one-off surplus.")
    else:
        message = _("In the coming year, catch {catch}.")
    amounts = [show_amount(share * analysis.capacity, analysis.given.mass_unit) for share in (catch, excess)]
    return message.format(catch=amounts[0], excess=amounts[1])


def _cautions(analysis: Analysis) -> list[str]:
    fishery, cautions = analysis.fishery, []
    if (lowest := fishery.growth_rate - fishery.amplitude) <= fishery.discount_rate * (1 + 1e-12):
        if analysis.wiped_out:
            message = _(
                "The growth rate falls to {lowest} a year, no more than the discount rate. With no cost to stop it, "
                "the moving target then takes the last fish."
            )
        else:
            message = _(
                "The growth rate falls to {lowest} a year, no more than the discount rate. Only the cost of fishing "
                "then protects the stock, so profit is a poor guide to what is safe."
            )
        cautions.append(message.format(lowest=show(lowest)))
    if analysis.advised == "best":
        message = _("The paper's moving target loses {loss} of the value here, so the advice is the best policy's.")
        cautions.append(message.format(loss=show_percent(analysis.loss("target"))))
    if analysis.quota_from_today < 0.999 * analysis.sustainable_quota:
        message = _(
            "Today's stock can bear a fixed quota of only {now}. The {later} needs a larger stock to start from."
        )
        now, later = (
            show_amount(quota * analysis.capacity, analysis.catch_unit)
            for quota in (analysis.quota_from_today, analysis.sustainable_quota)
        )
        cautions.append(message.format(now=now, later=later))
    if fishery.noise_sd**2 / 2 >= fishery.growth_rate:
        cautions.append(_("With so much noise the stock dies out in the end, even if it is never fished."))
    if fishery.noise_sd:
        cautions.append(
            _("With noise no fixed quota is safe for ever. Only the values, paths and adaptive runs include the noise.")
        )
    return cautions
