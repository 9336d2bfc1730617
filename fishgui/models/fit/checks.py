"""Check values. The public stocks are not shipped, so these use data whose true values are known."""

import math
from collections.abc import Callable
from typing import Any

from fishgui.core.checks import Case, Check, value
from fishgui.core.i18n import _
from fishgui.models.fit import example

_RATE, _CAPACITY = 0.3, 2_000_000.0


def _exact_data(growth: Callable[[float], float]) -> dict[str, Any]:
    """Thirty years without any error, from growth per unit of r·B as a function of B/K."""
    stock, catches, index = _CAPACITY, [], []
    for year in range(30):
        catches.append(stock * (0.02 * year if year < 16 else 0.08))
        index.append(stock / 1000)
        stock += _RATE * stock * growth(stock / _CAPACITY) - catches[-1]
    return {"year": list(range(1991, 2021)), "catch": catches, "indices": {"index": index}, "method": "likelihood"}


def _near(label: str, name: str, expected: float, tolerance: float) -> Check:
    return Check(label, expected, value(name), tolerance, relative=True, kind="recomputed")


def _recovery(msy: float) -> list[Check]:
    return [
        _near(_("Growth rate (r)"), "growth_rate", _RATE, 1e-5),
        _near(_("Unfished stock (K)"), "capacity", _CAPACITY, 1e-5),
        _near(_("MSY"), "msy", msy, 1e-5),
    ]


def cases() -> list[Case]:
    truth_inside = [
        Check(
            _("MSY, low end of 95\u00a0% range"), example.MSY, value("msy_low"), 0, kind="recomputed", bound="at_most"
        ),
        Check(
            _("MSY, high end of 95\u00a0% range"),
            example.MSY,
            value("msy_high"),
            0,
            kind="recomputed",
            bound="at_least",
        ),
    ]
    return [
        Case(_("The simulated stock's true MSY lies in the Bayesian range"), truth_inside),
        Case(
            _("Schaefer growth is recovered from data without error"),
            _recovery(_RATE * _CAPACITY / 4),
            _exact_data(lambda share: 1 - share),
        ),
        Case(
            _("Fox growth is recovered from data without error"),
            _recovery(_RATE * _CAPACITY / math.e),
            _exact_data(lambda share: -math.log(share)) | {"shape": "fox"},
        ),
        Case(
            _("Pella–Tomlinson growth is recovered from data without error"),
            _recovery(_RATE * _CAPACITY / 3**1.5),
            _exact_data(lambda share: (1 - share**2) / 2) | {"shape": "pella_tomlinson", "b_msy_share": 3**-0.5},
        ),
    ]
