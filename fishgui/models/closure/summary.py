"""The headline, the named values and the cautions."""

import math
from collections.abc import Iterator

import numpy as np

from fishgui.core.i18n import _
from fishgui.core.numbers import show, show_amount, show_percent
from fishgui.core.results import Value
from fishgui.models.closure.outlook import Outlook
from fishgui.models.closure.parameters import ClosureParameters
from fishgui.models.closure.words import Words

_NOTABLE_ERROR = 0.02
_BARE = 0.01
_SAME_CATCH = 0.005


def catch_now(outlook: Outlook) -> float:
    """A catch taken at once has no yearly rate, so the whole of the coming year's stands for it."""
    return float(outlook.course.caught_by(1.0)) if outlook.today.surplus else outlook.today.catch


def headline(outlook: Outlook, parameters: ClosureParameters) -> str:
    today, steady = outlook.today, outlook.steady
    amounts = {
        "stock": parameters.current_stock,
        "young": parameters.current_young,
        "threshold": today.closure,
        "catch": catch_now(outlook),
        "first_year": float(outlook.course.caught_by(1.0)),
        "surplus": today.surplus,
        "steady_stock": steady.stock,
        "steady_catch": steady.catch,
    }
    fields = {name: show_amount(amount, parameters.mass_unit) for name, amount in amounts.items()}
    sentences = (_action(outlook), _reason(outlook, parameters.structure), _long_run(outlook, parameters.structure))
    return " ".join(sentences).format(years=show(today.years_closed, 2), **fields)


def _action(outlook: Outlook) -> str:
    if 0 < outlook.today.years_closed < 1:
        return _("Keep the fishery closed for {years} years, then catch {first_year} in the rest of the year.")
    if outlook.today.years_closed:
        return _("Keep the fishery closed for {years} years.")
    if outlook.states.depletion_pays and not outlook.steady.stock:
        if outlook.today.surplus:
            return _("Profit alone would take all {surplus} at once.")
        return _("Profit alone would start by catching {catch} a year.")
    if outlook.today.surplus:
        return _("The best policy takes {surplus} at once, and {catch} in all over the coming year.")
    if not math.isclose(outlook.course.caught_by(1.0), outlook.today.catch, rel_tol=_SAME_CATCH):
        return _("Catch {first_year} over the coming year, starting at a rate of {catch} a year.")
    return _("Fish now at a rate of {catch} a year.")


def _reason(outlook: Outlook, structure: str) -> str:
    if outlook.states.depletion_pays:
        return _("There is no closure threshold, because a small stock grows no faster than the discount rate.")
    if structure == "two_cohort":
        if outlook.today.closure is None:
            return _("With only {young} of young, even an unfished stock of adults should be left to breed.")
        if not outlook.today.closure:
            return _("With {young} of young, fishing need not stop however few the adults are.")
        return _("With {young} of young, fishing should stop below {threshold} of adults; today there are {stock}.")
    if structure == "salmon":
        return _("Fishing should stop below {threshold} of young; today there are {stock}.")
    return _("Fishing should stop below a stock of {threshold}; today it is {stock}.")


def _long_run(outlook: Outlook, structure: str) -> str:
    if not outlook.steady.stock:
        return _("The stock would be fished out.")
    if structure == "salmon":
        return _("In the long run the young settle at {steady_stock} and the catch at {steady_catch} a year.")
    if structure == "biomass":
        return _("In the long run the stock settles at {steady_stock} and yields {steady_catch} a year.")
    return _("In the long run the adults settle at {steady_stock} and yield {steady_catch} a year.")


def values(outlook: Outlook, words: Words) -> list[Value]:
    today, growth = outlook.today, outlook.growth
    if outlook.states.depletion_pays:
        no_threshold = _("There is no closure threshold, because depletion pays.")
    else:
        no_threshold = _("With so few young, the fishery is closed at every adult stock on the map.")
    catch_label = _("Catch in the coming year") if today.surplus else _("Catch rate today")
    figures = [
        Value("closure_stock", _("Closure threshold"), today.closure, words.mass, key=True, why_missing=no_threshold),
        Value("years_closed", _("Time until reopening"), today.years_closed, _("years"), key=True),
        Value("catch_now", catch_label, catch_now(outlook), words.mass if today.surplus else words.rate, key=True),
        *_steady_values(outlook, words),
        Value("surplus_now", _("Catch taken at once"), today.surplus, words.mass),
        Value("catch_first_year", _("Catch over the first year"), outlook.course.caught_by(1.0), words.mass),
        Value("shadow_price_now", _("Shadow price today"), today.shadow_price, words.price),
        Value("value_now", _("Value of the fishery today"), today.value, words.money, digits=4),
        Value("unfished_stock", _("Unfished stock"), growth.unfished, words.mass),
        Value("b_msy", _("Stock at MSY (Bmsy)"), growth.b_msy, words.mass),
        Value("msy", _("MSY"), growth.msy, words.rate),
        Value("low_stock_growth", _("Growth of a very small stock"), outlook.low_stock_growth, percent=True),
    ]
    if outlook.steady_young is not None:
        figures.append(Value("steady_young", _("Long-run young"), outlook.steady_young, words.mass))
        figures.append(Value("grid_error", _("Estimated numerical error"), outlook.grid_error, percent=True))
    return figures


def _steady_values(outlook: Outlook, words: Words) -> list[Value]:
    steady = outlook.steady
    shadow_price = steady.shadow_price if steady.stock else None
    gone = _("A stock that is fished out has no long-run shadow price.")
    return [
        Value("steady_stock", _("Long-run stock"), steady.stock, words.mass, key=True),
        Value("steady_catch", _("Long-run catch"), steady.catch, words.rate),
        Value("steady_shadow_price", _("Long-run shadow price"), shadow_price, words.price, why_missing=gone),
        Value("steady_value", _("Long-run value"), steady.value, words.money, digits=4),
    ]


def cautions(outlook: Outlook, parameters: ClosureParameters) -> Iterator[str]:
    states, unit = outlook.states, parameters.mass_unit
    if states.depletion_pays:
        yield _(
            "Depletion pays: a small stock grows by {growth} a year, no faster than the discount rate of {discount}. "
            "That is a warning about incentives, not advice: this stock needs a limit set on biological grounds."
        ).format(growth=show_percent(outlook.low_stock_growth), discount=show_percent(outlook.economy.discount))
    if states.ample:
        yield _(
            "The fleet never wants more than {catch} a year, which a steady stock of {least} can bear. A larger stock "
            "needs no limit: its shadow price is 0 and it settles at {greatest}. If the fleet would take more, "
            "lower the cost slope."
        ).format(
            catch=show_amount(states.ample.catch, unit),
            least=show_amount(states.ample_from, unit),
            greatest=show_amount(states.ample.stock, unit),
        )
    if parameters.structure == "two_cohort":
        yield from _cohort_cautions(outlook, parameters)


def _cohort_cautions(outlook: Outlook, parameters: ClosureParameters) -> Iterator[str]:
    if not outlook.economy.slope and (parameters.cost_slope or parameters.demand_slope):
        yield _(
            "The cost and demand slopes are too small to resolve with young and adults, so they count as 0. "
            "The value is little changed, but the true threshold may differ and the catch would be less abrupt."
        )
    if outlook.grid_error > _NOTABLE_ERROR:
        message = _("The best policy changes sharply here, so today's figures may be out by about {error}.")
        yield message.format(error=show_percent(outlook.grid_error))
    course = outlook.course
    if outlook.steady.stock and course.stock[course.caught > 0].min(initial=np.inf) < _BARE * outlook.steady.stock:
        yield _(
            "For a time this policy leaves next to no adults and relies wholly on the young, which is a grave risk."
        )
    pauses = (course.catch == 0) & (course.caught > 0) & (np.diff(course.years, append=course.years[-1]) > 0)
    if outlook.steady.stock and course.years[pauses].size > 1:
        message = _("The fishery closes after {years} years, to let the adults regrow; see “Through time”.")
        start = float(course.years[pauses][0])
        yield message.format(years=show(start, 2)) if start else _("After today's catch the fishery closes for a time.")
