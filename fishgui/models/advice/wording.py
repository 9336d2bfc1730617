"""The advice in a paragraph, and what must be known before it is trusted."""

import math

from fishgui.core.i18n import N_, _
from fishgui.core.numbers import show, show_percent
from fishgui.models.advice.analysis import Analysis
from fishgui.models.advice.loop import Outcome
from fishgui.models.advice.names import describe, rule_titles, stress_titles
from fishgui.models.advice.parameters import AdviceParameters
from fishgui.models.advice.rounding import amount, change, rounded
from fishgui.models.fit import report as fit_report

_FEW_RUNS = 200
_LIKELY_COST_SHARES = (0.01, 3)
_COMPARISONS = {
    (False, 1): N_("Its long-run yield is {gap} above that of {other} (risk {risk})."),
    (False, -1): N_("Its long-run yield is {gap} below that of {other} (risk {risk})."),
    (False, 0): N_("Its long-run yield equals that of {other} (risk {risk})."),
    (True, 1): N_("Its long-run profit is {gap} above that of {other} (risk {risk})."),
    (True, -1): N_("Its long-run profit is {gap} below that of {other} (risk {risk})."),
    (True, 0): N_("Its long-run profit equals that of {other} (risk {risk})."),
}


def quota_sentence(p: AdviceParameters, catch: float) -> str:
    last, last_year = float(p.series.catch[-1]), p.series.last_year
    step = change(catch, last)
    if catch == 0:
        message = _("Take no catch in {year}.")
    elif step is None:
        message = _("Catch no more than {catch} in {year}.")
    elif abs(step) < 0.005:
        message = _("Catch no more than {catch} in {year}, as in {last_year}.")
    elif step > 0:
        message = _("Catch no more than {catch} in {year}, {step} more than in {last_year}.")
    else:
        message = _("Catch no more than {catch} in {year}, {step} less than in {last_year}.")
    shown = show_percent(abs(step or 0), 0)
    return message.format(catch=amount(catch, p.mass_unit), year=last_year + 1, step=shown, last_year=last_year)


def headline(a: Analysis) -> str:
    p, advised = a.p, a.advised
    rule = _("{rule}: {description}.").format(
        rule=rule_titles()[advised.name], description=describe(advised.rule, a.fishery, p)
    )
    keeping = _("keeping the {year} catch").format(year=p.series.last_year)
    return fit_report.titled(
        p,
        [
            quota_sentence(p, advised.first_quota),
            _("The fit is weak, so use this with care.") if a.assessment.verdict.name == "weak" else "",
            _("No harvest rule meets the risk limit; this is the catch of least risk.") if a.no_rule_is_safe else "",
            "" if advised.name == "no_fishing" else rule,
            "" if p.safeguards else _("The safeguards are off."),
            _held_back(a),
            _risk(a),
            _comparison(a, a.status_quo, keeping),
            "" if advised.name == "msy_rule" else _comparison(a, a.outcomes["msy_rule"], _("the MSY rule")),
            _("Other rules do about as well; of those, this one is the steadiest.") if a.level_with else "",
            _ranking(p),
        ],
    )


def _held_back(a: Analysis) -> str:
    """Why the quota is not what the rule alone asks for."""
    quota, asked = a.advised.first_quota, a.advised.rule.catch_now(a.fishery)
    if rounded(quota) == rounded(asked):
        return ""
    if quota == a.fishery.largest_quota:
        message = _("The rule alone gives {asked} now; no quota may exceed 95\u00a0% of the estimated stock.")
    elif not math.isclose(quota, a.outcomes["msy_rule"].rule.catch_now(a.fishery)):
        message = _("The rule alone gives {asked} now; the safeguards hold the change to {share}.")
    elif quota < asked:
        message = _("The rule alone gives {asked} now; the safeguards cap it at the MSY rule's catch.")
    else:
        message = _("The rule alone gives {asked} now; the safeguards spread that cut over more years.")
    return message.format(asked=amount(asked, a.p.mass_unit), share=show_percent(a.p.change_limit))


def risk_text(a: Analysis, outcome: Outcome) -> str:
    """No simulation shows that a risk is nil."""
    risk = a.standard.risk(outcome)
    return show_percent(risk) if risk else _("under {share}").format(share=show_percent(max(1 / a.p.runs, 0.001)))


def _risk(a: Analysis) -> str:
    if a.standard.rebuilding:
        message = _("From {year}, the highest yearly risk of a stock below its limit is {risk} ({limit} is accepted).")
    else:
        message = _("The highest yearly risk of a stock below its limit is {risk} ({limit} is accepted).")
    year = a.fishery.year + a.standard.judged_from
    return message.format(year=year, risk=risk_text(a, a.advised), limit=show_percent(a.p.risk_limit))


def _comparison(a: Analysis, other: Outcome, words: str) -> str:
    standard = a.standard
    own, others = standard.score(a.advised), standard.score(other)
    share = change(own, others)
    direction = 0 if standard.are_level(a.advised, other) else 1 if own > others else -1
    if others < 0 <= own:
        # The size of that loss says little: it is that of a fleet that goes on fishing an empty sea.
        return _("It avoids the long-run loss that {other} would bring (risk {risk}).").format(
            other=words, risk=risk_text(a, other)
        )
    if share is not None and own >= 0 and share < 10:
        gap = show_percent(abs(share))
    elif standard.by_value:
        gap = amount(abs(own - others), a.p.money_unit)
    else:
        gap = _("{amount} a year").format(amount=amount(abs(own - others), a.p.mass_unit))
    return _(_COMPARISONS[standard.by_value, direction]).format(gap=gap, other=words, risk=risk_text(a, other))


def _ranking(p: AdviceParameters) -> str:
    if p.aim == "stability":
        return _("Rules are ranked by how steady their catch is.")
    if p.aim == "yield":
        return _("Rules are ranked by yield.")
    return "" if p.has_prices else _("Without prices, rules are ranked by yield.")


def stress_summary(a: Analysis) -> tuple[str, bool]:
    """The sentence, and whether the advised rule breaks the limit in any case."""
    place = list(a.outcomes).index(a.advised.name)
    found = {case: outcomes[place] for case, outcomes in a.stressed.items()}
    worst = max(found, key=lambda case: a.standard.risk(found[case]))
    broken = sum(not a.standard.is_met(outcome) for outcome in found.values())
    if broken:
        text = _(
            "The advised rule breaks the risk limit in {count} of the 4 stress cases. The worst is “{case}”: {risk}."
        )
    else:
        text = _("The advised rule stays within the risk limit in all 4 stress cases. The worst is “{case}”: {risk}.")
    shown = text.format(count=broken, case=stress_titles()[worst], risk=risk_text(a, found[worst]))
    return shown, bool(broken)


def cautions(a: Analysis) -> list[str]:
    own = [_no_safe_rule(a), _rebuilding(a), _safeguards_off(a), _prices(a.p), _few_runs(a.p), _uncertainty_off(a.p)]
    stressed, breaks_limit = stress_summary(a)
    own += [_loss(a), stressed if breaks_limit and not a.no_rule_is_safe else ""]
    return [*filter(None, own), *fit_report.cautions(a.assessment), *unit_caution(a.p)]


def unit_caution(p: AdviceParameters) -> list[str]:
    message = _(
        "The quota is in the unit of your catches, which has no name yet. Enter the unit of weight in My stock."
    )
    return [] if p.mass_unit else [message]


def _no_safe_rule(a: Analysis) -> str:
    if not a.no_rule_is_safe:
        return ""
    safest = min((each for each in a.outcomes.values() if each.name != "no_fishing"), key=a.standard.risk)
    message = _(
        "No harvest rule keeps the risk within {limit}. The least risky, “{rule}”, allows {catch} at a risk of {risk}; "
        "with no fishing the risk is {closed}."
    )
    return message.format(
        limit=show_percent(a.p.risk_limit),
        rule=rule_titles()[safest.name],
        catch=amount(safest.first_quota, a.p.mass_unit),
        risk=risk_text(a, safest),
        closed=risk_text(a, a.outcomes["no_fishing"]),
    )


def _rebuilding(a: Analysis) -> str:
    standard, year = a.standard, a.fishery.year
    if not standard.rebuilding:
        return ""
    if standard.closure_needs is None:
        message = _(
            "The chance that the stock is already below its limit (Blim) is {chance}. Even no fishing does not bring "
            "that within {limit} by {judged}, so the risk is that of {judged} alone."
        )
    else:
        message = _(
            "The chance that the stock is already below its limit (Blim) is {chance}. Even no fishing needs until "
            "{closed} to bring that within {limit}, so risk is judged from {judged}."
        )
    return message.format(
        chance=show_percent(float(a.advised.below_limit[0])),
        limit=show_percent(a.p.risk_limit),
        closed=year + (standard.closure_needs or 0),
        judged=year + standard.judged_from,
    )


def _safeguards_off(a: Analysis) -> str:
    message = _("The safeguards are off: the quota may swing by any amount, and may be above the MSY rule's catch.")
    return "" if a.p.safeguards else message


def _prices(p: AdviceParameters) -> str:
    if (p.price is None) != (p.last_cost is None):
        return _("Value needs both the price and last year's cost. Enter the other too; the cost may be 0.")
    if not p.price or not p.last_cost:
        return ""
    revenue, (least, most) = p.price * float(p.series.catch[-1]), _LIKELY_COST_SHARES
    if least * revenue <= p.last_cost <= most * revenue:
        return ""
    message = _(
        "Last year's cost of {cost} is far from its revenue of {revenue}. Check that the price is for one {unit}, "
        "and that the cost is the whole fleet's, in the same money."
    )
    cost, earned = amount(p.last_cost, p.money_unit), amount(revenue, p.money_unit)
    return message.format(cost=cost, revenue=earned, unit=p.mass_unit or _("unit of catch"))


def _loss(a: Analysis) -> str:
    """The headline compares profits, which hides that the best of them is a loss."""
    message = _("At this price and cost, the advised rule loses {loss} over all the years to come.")
    return message.format(loss=amount(-a.advised.value, a.p.money_unit)) if a.advised.value < 0 else ""


def _few_runs(p: AdviceParameters) -> str:
    message = _("With under {count} runs the risks are rough. Use 1,000 or more for advice.")
    return message.format(count=show(_FEW_RUNS)) if p.runs < _FEW_RUNS else ""


def _uncertainty_off(p: AdviceParameters) -> str:
    message = _("Some of the uncertainty is switched off, so the true risks are higher than those shown.")
    return message if not p.fit_uncertainty or 0 in (p.process_error, p.estimate_error) else ""
