"""Check values: with no errors and no safeguards, the rules must settle where the theory says."""

from collections.abc import Callable
from typing import Any

from fishgui.core.checks import Case, Check, cell
from fishgui.core.i18n import _
from fishgui.core.results import Result

CERTAINTY: dict[str, Any] = {
    "fit_uncertainty": False,
    "process_error": 0,
    "estimate_error": 0,
    "catch_error": 0,
    "index_error": 0,
    "safeguards": False,
    "years": 300,
    "runs": 1,
}
_RATE, _PRICE, _SMALL_COST = 0.05, 1000, 200_000


def _catch_over_msy(result: Result) -> float:
    return (cell("ends", "constant_f", "catch")(result) or 0) / (result.values["f_msy"] * result.values["b_msy"])


def _euler_rate(result: Result) -> float | None:
    """The discount rate at which the stock that the optimum settles at would solve the Euler equation."""
    values, settled = result.values, cell("ends", "economic", "b_over_bmsy")(result)
    if settled is None:
        return None
    last_f = (cell("options", "last_f", "catch")(result) or 0) / values["stock_now"]
    cost_share = result.parameters["last_cost"] / last_f / (_PRICE * settled * values["b_msy"])
    slope, growth_per_stock = 2 * values["f_msy"] * (1 - settled), values["f_msy"] * (2 - settled)
    return slope + growth_per_stock * cost_share / (1 - cost_share)


def _best_over_optimum(result: Result) -> float:
    values = dict(zip(result.tables["rules"]["rule"], result.tables["rules"]["value"], strict=True))
    return max(value for rule, value in values.items() if rule != "economic") / values["economic"]


def _near(label: str, expected: float, read: Callable[[Result], float | None], tolerance: float) -> Check:
    return Check(label, expected, read, tolerance, kind="recomputed")


def cases() -> list[Case]:
    at_msy = [
        _near(_("Stock ÷ Bmsy"), 1, cell("ends", "constant_f", "b_over_bmsy"), 1e-6),
        _near(_("Catch ÷ MSY"), 1, _catch_over_msy, 1e-6),
    ]
    euler = _near(_("Discount rate that the Euler equation gives back"), _RATE, _euler_rate, 5e-4)
    unbeaten = Check(
        _("Best other rule's value ÷ the optimum's"), 1, _best_over_optimum, 1e-5, kind="recomputed", bound="at_most"
    )
    priced = CERTAINTY | {"price": _PRICE, "discount_rate": _RATE}
    return [
        Case(_("Fixed F at Fmsy settles at MSY and Bmsy"), at_msy, CERTAINTY | {"f_level": 1}),
        Case(_("The economic optimum without costs"), [euler, unbeaten], priced | {"last_cost": 0}),
        Case(_("The economic optimum with small costs"), [euler, unbeaten], priced | {"last_cost": _SMALL_COST}),
        Case(_("The economic optimum with large costs"), [unbeaten], priced | {"last_cost": 20 * _SMALL_COST}),
    ]
