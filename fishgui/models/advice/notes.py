"""Paragraphs that explain the stock's state, how the rule was chosen, and how far the fit can be trusted."""

import math

from fishgui.core.i18n import _
from fishgui.core.numbers import show, show_percent
from fishgui.core.results import Note
from fishgui.models.advice.analysis import Analysis
from fishgui.models.advice.choice import NOISE
from fishgui.models.advice.futures import process_sd
from fishgui.models.advice.names import rule_titles
from fishgui.models.advice.parameters import AdviceParameters
from fishgui.models.advice.rounding import amount
from fishgui.models.advice.wording import stress_summary
from fishgui.models.fit.parameters import METHODS, SHAPES
from fishgui.models.fit.verdict import Verdict


def status(a: Analysis) -> Note:
    fit, unit = a.assessment.fit, a.p.mass_unit
    stock, fishing = fit.draws.status
    text = _(
        "In {year} the stock was {stock} times the size that yields most (Bmsy), and fishing was {fishing} times the "
        "rate that yields most (Fmsy). The chance that the stock was overfished is {overfished}, and that of "
        "overfishing {overfishing}. At the start of {next_year} the stock is put at {now}; its limit (Blim) is {limit}."
    )
    return Note(
        text.format(
            year=fit.series.last_year,
            stock=show(float(fit.central.status[0]), decimals=2),
            fishing=show(float(fit.central.status[1]), decimals=2),
            overfished=_chance(float((stock < 1).mean())),
            overfishing=_chance(float((fishing > 1).mean())),
            next_year=a.fishery.year,
            now=amount(a.fishery.stock, unit),
            limit=amount(a.fishery.b_lim, unit),
        )
    )


def _chance(share: float) -> str:
    """No model is as sure as its own draws."""
    return _("above 99\u00a0%") if share > 0.99 else _("under 1\u00a0%") if share < 0.01 else show_percent(share, 0)


def options_caption(a: Analysis) -> str:
    caption = _(
        "Each catch is taken exactly, and only the advice has the safeguards in it. The change is from the catch of "
        "{last_year}. B/Bmsy and the chance are those at the start of {year}."
    ).format(last_year=a.fishery.year - 1, year=a.fishery.year + 1)
    sentences = [caption]
    if a.fishery.cost_per_f:
        sentences.append(_("The economic optimum may fish in pulses: nothing in most years, and much in a few."))
    if any(option.catch > a.fishery.stock for option in a.options):
        sentences.append(_("A catch larger than the stock cannot be taken, nor its revenue earned."))
    return " ".join(sentences)


def method(a: Analysis) -> Note:
    p = a.p
    text = _(
        "Every rule met the same {runs} futures of {years} years, each with its own stock and growth drawn from the "
        "fit, good and bad years (log-sd {process}), an error in each year's estimate of the stock (log-sd {estimate}) "
        "and a gap between quota and catch (log-sd {catch}). The assessment is not refitted inside the simulation: "
        "its error is drawn at random, so a lasting fault in the model shows only in the stress cases."
    ).format(
        runs=show(p.runs),
        years=p.years,
        process=show(float(process_sd(p, a.assessment.fit.central)), decimals=2),
        estimate=show(p.estimate_error, decimals=2),
        catch=show(p.catch_error, decimals=2),
    )
    sentences = [text]
    if p.method == "likelihood" and p.process_error is None:
        sentences.append(_("The plain likelihood fit has no good and bad years, so their size is assumed."))
    if p.safeguards:
        safeguards = _(
            "The safeguards hold the change in quota to {share} a year, except after a closure, and then cap the "
            "quota at the MSY rule's catch, which may cut it further."
        )
        sentences.append(safeguards.format(share=show_percent(p.change_limit)))
    return Note(" ".join(sentences), _("How the rules were tested"))


def choice(a: Analysis) -> Note:
    p, titles = a.p, rule_titles()
    if a.no_rule_is_safe:
        aim = _("No harvest rule has a risk of at most {limit}, so the choice of least risk is advised.")
    elif p.aim == "stability":
        aim = _("Of the rules with a risk of at most {limit}, the one with the steadiest catch is advised.")
    elif a.standard.by_value:
        aim = _("Of the rules with a risk of at most {limit}, the one of highest value is advised.")
    else:
        aim = _("Of the rules with a risk of at most {limit}, the one with the highest mean catch is advised.")
    sentences = [aim.format(limit=show_percent(p.risk_limit))]
    if a.level_with:
        level = _("These differ by less than the simulation's own noise, so the steadiest is taken: {rules}.")
        sentences.append(level.format(rules=", ".join(titles[each.name] for each in [a.advised, *a.level_with])))
    if None in (p.catch_level, p.f_level, p.escapement_level):
        sentences.append(_("Fixed quota, F and escapement are tuned to their best level, unless one was typed."))
    if noise := NOISE * math.sqrt(p.risk_limit * (1 - p.risk_limit) / p.runs):
        points = _("A risk near the limit is known to about {noise} percentage points either way.")
        sentences.append(points.format(noise=show(100 * noise, decimals=1)))
    if "economic" not in a.outcomes:
        sentences.append(_("The economic optimum is tested only with a price and last year's cost."))
    elif p.safeguards and a.outcomes["economic"].value < a.advised.value:
        sentences.append(_("The economic optimum assumes a known stock and no safeguards, so other rules can beat it."))
    return Note(" ".join(sentences), _("How the rule was chosen"))


def stress(a: Analysis) -> Note:
    return Note(stress_summary(a)[0], _("If things are worse than assumed"))


def quality(p: AdviceParameters, verdict: Verdict) -> list[Note]:
    series = p.series
    fitted = _(
        "A surplus-production model (growth curve: {shape}; method: {method}) was fitted to the catches of {first} to "
        "{last} and to these indices: {names}."
    ).format(
        shape=_(SHAPES[p.shape]),
        method=_(METHODS[p.method]),
        first=series.first_year,
        last=series.last_year,
        names=", ".join(series.names),
    )
    conclusion = {
        "usable": _("The fit is usable: it passed every test that decides the verdict."),
        "weak": _("The fit is weak, and so is the advice that rests on it."),
        "unusable": _("The fit is unusable, so none of its estimates is given."),
    }[verdict.name]
    blind = _("No test can reveal unreported catches, or an index that does not follow the stock.")
    findings = [f"{each.reason} {each.remedy}" for each in verdict.failures("unusable", "weak")]
    if verdict.name != "unusable":
        findings.append(" ".join([*(each.reason for each in verdict.failures("note")), blind]))
    return [Note(f"{fitted} {conclusion}"), *map(Note, findings)]
