"""Refuses inputs that are each allowed but do not go together."""

from typing import TYPE_CHECKING

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.numbers import show

if TYPE_CHECKING:
    from fishgui.models.age.parameters import AgeParameters

LEAST_HISTORY = 5
_MOST_RUN_YEAR_AGES = 1_000_000_000
_MOST_REPLANS = 3000


def check_together(given: "AgeParameters") -> None:
    _check_stock(given)
    _check_fishing(given)
    _check_history(given)
    _check_objective(given)
    _check_size(given)


def _check_stock(given: "AgeParameters") -> None:
    if not given.numbers.any():
        raise InputError(_("The stock has no fish. Enter the numbers at age."), "numbers")
    if not given.weight.any():
        raise InputError(_("No fish has any weight. Enter the weights at age."), "weight")
    if not (given.weight * given.maturity).any():
        raise InputError(_("No fish spawns. Enter a maturity and a weight above 0 for some age."), "maturity")
    if given.plus_group and given.natural_mortality[-1] < 0.001:
        message = _("Fish in the plus group would never die. Enter a natural mortality of 0.001 or more for it.")
        raise InputError(message, "natural_mortality", len(given.numbers) - 1)


def _check_fishing(given: "AgeParameters") -> None:
    if not given.selectivity.size and not given.recent_f:
        raise InputError(_("Selectivity is empty. Enter it for each age, or give recent F at age."), "selectivity")
    if given.current_f is None and not given.recent_f:
        raise InputError(_("Today's F is empty. Enter it, or give recent F at age."), "current_f")
    ages, last = given.fbar_ages, given.first_age + len(given.numbers) - 1
    if ages.size and not (ages.size == 2 and given.first_age <= ages[0] <= ages[1] <= last):
        message = _("Give two reference ages from {first} to {last}, the younger one first.")
        raise InputError(message.format(first=given.first_age, last=last), "fbar_ages")


def _check_history(given: "AgeParameters") -> None:
    if given.history_ssb.size != given.history_recruits.size:
        empty = "history_recruits" if given.history_ssb.size else "history_ssb"
        raise InputError(_("The recruitment history needs both SSB and recruits. Fill in both columns."), empty)
    if given.recruitment_fit != "none" and given.history_ssb.size < LEAST_HISTORY:
        message = _("A fit needs a recruitment history of at least {least} years. Enter one, or type the curve.")
        raise InputError(message.format(least=LEAST_HISTORY), "recruitment_fit")
    if given.recruitment_fit == "paper" and given.recruitment != "shepherd":
        message = _("The paper's recipe fits only Shepherd's curve. Choose that curve, or fit by likelihood.")
        raise InputError(message, "recruitment_fit")


def _check_objective(given: "AgeParameters") -> None:
    if given.objective != "yield" and not given.price.size:
        raise InputError(_("This aim needs prices. Enter a price for each age, or aim for yield."), "objective")
    if given.objective in ("value_added", "profit") and given.running_cost is None:
        raise InputError(_("This aim needs the running costs. Enter them, or aim for revenue."), "running_cost")
    if given.objective == "profit" and given.wages is None:
        raise InputError(_("Profit needs the wages. Enter them, or aim for value added."), "wages")


def _check_size(given: "AgeParameters") -> None:
    most_runs = _MOST_RUN_YEAR_AGES // (max(given.years, 25) * len(given.numbers))
    if given.runs > most_runs:
        message = _("So many runs would take too long with these ages and years. Enter at most {most}.")
        raise InputError(message.format(most=show(most_runs)), "runs")
    effort = max(1, (given.years / 40) ** 2, len(given.numbers) / 25) * (1 if given.max_change is None else 2)
    most_replans = int(_MOST_REPLANS / given.years / effort)
    if given.replan and given.replan_runs > most_replans:
        message = _("Replanning so many runs would take too long. Enter at most {most}, or show fewer years.")
        raise InputError(message.format(most=most_replans), "replan_runs")
    if given.replan and given.smoothing < 0.1:
        message = _("Pulses take too long to replan each year. Enter a smoothing of 0.1 or more, or do not replan.")
        raise InputError(message, "smoothing")
