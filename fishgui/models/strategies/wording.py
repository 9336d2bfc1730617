"""The names of the rules and measures, and the sentences about them."""

from collections.abc import Iterator, Sequence

import numpy as np

from fishgui.core.i18n import N_, _
from fishgui.core.numbers import show_amount, show_percent
from fishgui.models.strategies import surplus
from fishgui.models.strategies.parameters import StrategiesParameters
from fishgui.models.strategies.ranking import Ranking
from fishgui.models.strategies.rules import RULES, Comparison

NOTABLE_RISK = 0.05
NOTABLE_GAP = 0.2
"""How far from the optimum, as a share of it, a start must be for the trend to colour the variation."""

_RULE_LABELS = {"catch": N_("Fixed quota"), "effort": N_("Fixed effort"), "escapement": N_("Fixed escapement")}
_GROUPS: dict[tuple[str, ...], tuple[str, str]] = {
    ("catch",): (_RULE_LABELS["catch"], N_("a fixed quota")),
    ("effort",): (_RULE_LABELS["effort"], N_("fixed effort")),
    ("escapement",): (_RULE_LABELS["escapement"], N_("fixed escapement")),
    ("catch", "effort"): (N_("Quota or effort"), N_("a fixed quota or fixed effort")),
    ("catch", "escapement"): (N_("Quota or escapement"), N_("a fixed quota or fixed escapement")),
    ("effort", "escapement"): (N_("Effort or escapement"), N_("fixed effort or fixed escapement")),
    RULES: (N_("No difference"), N_("any of the three rules")),
}
"""Each set of rules as a label, and inside a sentence."""
MEASURE_LABELS = {
    "mean_stock": N_("Mean stock"),
    "sd_stock": N_("Stock sd"),
    "mean_profit": N_("Mean revenue"),
    "sd_profit": N_("Revenue sd"),
}
AIMS = {
    "mean_stock": N_("Largest stock"),
    "sd_stock": N_("Steadiest stock"),
    "mean_profit": N_("Highest revenue"),
    "sd_profit": N_("Steadiest revenue"),
}
_VERDICTS = {
    "mean_stock": (
        N_("The stock is largest under {rules}, at {best} on average against {worst} under the worst rule."),
        N_("The rules cannot be told apart on the average stock."),
    ),
    "sd_stock": (
        N_("The stock is steadiest under {rules}, varying by {best} against {worst} under the worst rule."),
        N_("The rules cannot be told apart on how much the stock varies."),
    ),
    "mean_profit": (
        N_("Net revenue is highest under {rules}, at {best} a year against {worst} under the worst rule."),
        N_("The rules cannot be told apart on average net revenue, which is about {best} a year."),
    ),
    "sd_profit": (
        N_("Net revenue is steadiest under {rules}, varying by {best} against {worst} under the worst rule."),
        N_("The rules cannot be told apart on how much net revenue varies."),
    ),
}


def public_name(rules: Sequence[str]) -> str:
    return ", ".join(rules)


def group_labels() -> dict[str, str]:
    """The label for the public name of each rule, and of each set of tied rules."""
    return {public_name(rules): _(label) for rules, (label, _phrase) in _GROUPS.items()}


def rule_labels() -> list[str]:
    return [_(_RULE_LABELS[rule]) for rule in RULES]


def unit_of(measure: str, parameters: StrategiesParameters) -> str:
    return parameters.mass_unit if measure.endswith("stock") else parameters.money_unit


def _phrase(rules: Sequence[str]) -> str:
    return _(_GROUPS[tuple(rules)][1])


def verdict(measure: str, ranking: Ranking, comparison: Comparison, parameters: StrategiesParameters) -> str:
    figures = np.sort(comparison.means[measure])
    best, worst = (figures[0], figures[-1]) if measure.startswith("sd") else (figures[-1], figures[0])
    unit, tied = unit_of(measure, parameters), ranking.best == RULES
    digits = 3 if tied else next((n for n in range(3, 7) if show_amount(best, "", n) != show_amount(worst, "", n)), 7)
    return _(_VERDICTS[measure][tied]).format(
        rules=_phrase(ranking.best), best=show_amount(best, unit, digits), worst=show_amount(worst, unit, digits)
    )


def headline(parameters: StrategiesParameters, comparison: Comparison, rankings: dict[str, Ranking]) -> str:
    revenue, stock = rankings["sd_profit"].best, rankings["sd_stock"].best
    if revenue == stock == RULES:
        steadiness = _("No rule is steadier than another.")
    elif revenue == stock:
        steadiness = _("Revenue and stock are both steadiest under {rules}.").format(rules=_phrase(stock))
    else:
        steadiness = _("It is steadiest under {revenue}, and the stock under {stock}.").format(
            revenue=_phrase(revenue), stock=_phrase(stock)
        )
    earnings = verdict("mean_profit", rankings["mean_profit"], comparison, parameters)
    return " ".join(filter(None, [earnings, steadiness, _risk(comparison)]))


def _rules_where(flags: Sequence[bool] | np.ndarray) -> list[str]:
    return [rule for rule, flag in zip(RULES, flags, strict=True) if flag]


def _risk(comparison: Comparison) -> str:
    shares = comparison.unsustainable
    if shares is None:
        return ""
    if not shares.any():
        return _("No rule ends with the stock below Bmsy.")
    riskiest = _phrase(_rules_where(shares == shares.max()))
    if comparison.runs == 1:
        return _("The stock ends below Bmsy under {rules}.").format(rules=riskiest)
    message = _("The stock ends below Bmsy most often under {rules}: in {share} of runs.")
    return message.format(rules=riskiest, share=show_percent(shares.max()))


def cautions(parameters: StrategiesParameters, comparison: Comparison) -> list[str]:
    found = list(_catch_cautions(parameters, comparison))
    if parameters.growth_model == "surplus":
        found += _growth_cautions(parameters, comparison)
    return found


def _catch_cautions(parameters: StrategiesParameters, comparison: Comparison) -> Iterator[str]:
    emptied, _never, closed = comparison.limited
    if emptied and comparison.runs == 1:
        yield _("In some years the fixed quota exceeds the whole stock, and all of it is caught. Try a lower quota.")
    elif emptied:
        yield _(
            "In {share} of runs the stock falls below the fixed quota, and the whole stock is caught. "
            "Try a lower quota."
        ).format(share=show_percent(emptied))
    if emptied and parameters.cost:
        yield _("The quota's net revenue counts the cost of full effort in such years, however little is caught.")
    if closed and comparison.runs == 1:
        yield _("Fixed escapement closes the fishery in at least one year.")
    elif closed >= NOTABLE_RISK:
        message = _("In {share} of runs, fixed escapement closes the fishery in at least one year.")
        yield message.format(share=show_percent(closed))
    # A quota that empties the sea has had its warning.
    if losing := _rules_where((comparison.means["mean_profit"] < 0) & [not emptied, True, True]):
        message = _("Fishing loses money under {rules}: the fleet is assumed to follow the rule even at a loss.")
        yield message.format(rules=_phrase(losing))


def _growth_cautions(parameters: StrategiesParameters, comparison: Comparison) -> Iterator[str]:
    start, optimum = surplus.starting_stock(parameters), surplus.optimal_stock(parameters)
    if abs(start - optimum) > NOTABLE_GAP * optimum:
        yield _(
            "The stock starts far from the optimum of {optimum}, so the variation shown includes its rise or fall "
            "from there, and not only good and bad years."
        ).format(optimum=show_amount(optimum, parameters.mass_unit))
    if comparison.overshot:
        yield _(
            "In {share} of runs the stock stands so far above its unfished size that the growth equation wipes "
            "it out. Real stocks do not behave so: lower the swing in growth or the starting stock."
        ).format(share=show_percent(comparison.overshot))
    if parameters.disturbance in ("cycle", "both") and parameters.cycle_length == 2:
        yield _(
            "A two-year sine wave is at its average in every whole year, so this cycle has no effect. "
            "For alternating years, choose repeating recruitment."
        )
