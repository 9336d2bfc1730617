"""Nævdal & Skonhoft (2018) print formulas and figures but no results, so the figures here are recomputed."""

from collections.abc import Callable

from fishgui.core.checks import Case, Check, Disagreement, cell, value
from fishgui.core.i18n import _
from fishgui.core.results import Result


def _check(label: str, expected: float, read: Callable[[Result], float | None], share: float = 5e-6) -> Check:
    return Check(label, expected, read, share, relative=True, kind="recomputed")


def _steady(stock: float, catch: float) -> list[Check]:
    return [
        _check(_("Long-run stock"), stock, value("steady_stock")),
        _check(_("Long-run catch"), catch, value("steady_catch")),
    ]


def _steady_value(expected: float) -> Check:
    return _check(_("Long-run value"), expected, value("steady_value"))


def _one_state(stock: float, catch: float, shadow_price: float, threshold: float) -> list[Check]:
    return [
        *_steady(stock, catch),
        _check(_("Long-run shadow price"), shadow_price, value("steady_shadow_price")),
        _check(_("Closure threshold"), threshold, value("closure_stock")),
    ]


def _value_at_threshold(result: Result) -> float | None:
    return cell("rule", result.values["closure_stock"], "value")(result)


def _biomass() -> list[Case]:
    checks = [
        *_one_state(4.75, 2.49375, 7.50625, 3.01894),
        _steady_value(436.562),
        _check(_("Value at the threshold"), 421.508, _value_at_threshold),
        _check(_("Shadow price at a stock of 1"), 21.8788, value("shadow_price_now")),
        _check(_("Years closed from a stock of 1"), 1.3589, value("years_closed"), 4e-5),
        _check(_("Catch at a stock of 8"), 5.6127, cell("rule", 8, "catch"), 1e-5),
    ]
    near_empty = [_check(_("Shadow price today"), 176.426, value("shadow_price_now"))]
    return [
        Case(_("One biomass"), checks),
        Case(_("One biomass, at a stock of 0.1"), near_empty, {"current_stock": 0.1}),
    ]


def _salmon() -> Case:
    wrong_sign = Disagreement(
        5.42675, _("Equation 19 has the wrong sign on γρ: its stock does not yield its own catch, which is right.")
    )
    printed = [
        Check(_("Long-run stock by equation 19"), 5.62675, value("steady_stock"), 5e-6, disagreement=wrong_sign),
        Check(_("Long-run catch by equation 19"), 1.52675, value("steady_catch"), 5e-6),
    ]
    return Case(_("Salmon"), [*_one_state(5.42675, 1.52675, 3.70557, 4.26788), *printed], example="salmon")


def _two_cohorts() -> list[Case]:
    label = _("Closure threshold at {young} young")
    boundary = [
        Check(label.format(young=young), adults, cell("boundary", young, "adults"), 0.15, kind="recomputed")
        for young, adults in ((0, 5.8), (1, 5.2), (2, 4.35), (4, 2.7))
    ]
    checks = [
        *_steady(4.75312, 1.48609),
        _check(_("Long-run young"), 4.87344, value("steady_young")),
        _steady_value(275.134),
        _check(_("Value at 2 young and 2 adults"), 232.7, value("value_now"), 0.003),
        *boundary,
    ]
    unfished = [
        _check(_("Value of the fishery today"), 368.8, value("value_now"), 0.003),
        _check(_("Catch rate today"), 6.07, value("catch_now"), 1e-3),
    ]
    return [
        Case(_("Young and adults"), checks, {"current_stock": 2}, "two_cohort"),
        Case(_("Young and adults, unfished"), unfished, {"current_young": 8, "current_stock": 20}, "two_cohort"),
    ]


def cases() -> list[Case]:
    cod = Case(_("Cod"), [*_one_state(5, 1.5, 8.5, 3.14876), _steady_value(277.5)], example="cod")
    return [*_biomass(), cod, _salmon(), *_two_cohorts()]
