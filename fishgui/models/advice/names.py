"""The rules, options and stress cases in words."""

from fishgui.core.i18n import N_, _
from fishgui.core.numbers import show, show_percent
from fishgui.models.advice.fishery import Fishery
from fishgui.models.advice.parameters import AdviceParameters
from fishgui.models.advice.rounding import amount
from fishgui.models.advice.rules import Rule

_RULES = {
    "constant_catch": N_("Fixed quota"),
    "constant_f": N_("Fixed F"),
    "constant_escapement": N_("Fixed escapement"),
    "msy_rule": N_("MSY rule"),
    "forty_ten": N_("40–10 rule"),
    "index_rule": N_("Index rule"),
    "economic": N_("Economic optimum"),
    "own_rule": N_("Own rule"),
    "no_fishing": N_("No fishing"),
    "status_quo": N_("Status quo"),
}
_DESCRIPTIONS = {
    "constant_catch": N_("take {level} a year"),
    "constant_f": N_("take {share} of the estimated stock each year, which is {multiple} × Fmsy"),
    "constant_escapement": N_("take what exceeds {level} after the year's growth"),
    "msy_rule": N_("take {f_msy} of the estimated stock each year, and a smaller share below {trigger}"),
    "forty_ten": N_("take {f_msy} of the estimated stock, less below {forty} and nothing below {ten}"),
    "index_rule": N_("change the last catch as the index has changed, by at most 20\u00a0%"),
    "economic": N_("take the catch that gives the most long-run profit at the estimated stock"),
    "own_rule": N_("take {own_f} of the estimated stock, less below {own_trigger} and nothing below {own_closing}"),
    "no_fishing": N_("close the fishery"),
}


def rule_titles() -> dict[str, str]:
    return {name: _(title) for name, title in _RULES.items()}


def describe(rule: Rule, fishery: Fishery, p: AdviceParameters) -> str:
    """What the rule does, to follow its title."""
    level, unit, template = rule.level or 0.0, p.mass_unit, _(_DESCRIPTIONS[rule.name])
    if rule.name == "constant_catch" and p.safeguards:
        template = _("take {level} a year, or the MSY rule's catch when that is less")
    return template.format(
        level=amount(level, unit),
        share=show_percent(level * fishery.f_msy, 1),
        multiple=show(level, decimals=2),
        f_msy=show_percent(fishery.f_msy, 1),
        trigger=amount(fishery.b_trigger, unit),
        forty=amount(0.4 * fishery.capacity, unit),
        ten=amount(0.1 * fishery.capacity, unit),
        own_f=show_percent(p.own_f * fishery.f_msy, 1),
        own_trigger=amount(p.own_trigger * fishery.b_msy, unit),
        own_closing=amount(p.own_closing * fishery.b_msy, unit),
    )


def option_titles(last_year: int) -> dict[str, str]:
    return rule_titles() | {
        "advice": _("The advice"),
        "no_catch": _("No catch"),
        "last_catch": _("Catch of {year}").format(year=last_year),
        "last_f": _("F of {year}").format(year=last_year),
        "f_msy": _("Fmsy"),
        "typed_catch": _("Proposed catch"),
    }


def stress_titles() -> dict[str, str]:
    return {
        "cycle": _("Growth cycles"),
        "slower_growth": _("Growth a fifth lower"),
        "overestimate": _("Stock overestimated"),
        "overcatch": _("Catch over quota"),
    }
