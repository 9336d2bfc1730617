"""The linear rule of McGough, Plantinga & Costello (2009).

With u(s, x) the utility of the year's surplus, the Euler equation is −uₓ = β·f′(x)·E[z′·uₛ′]. Its steady state, at
z = 1 and s = f(x), is bracketed on a fine scan and found by Brent's method. In log deviations from it,

    a·x̃ + b·s̃ = d·E x̃′ + e·E s̃′ + g·z̃,        s̃′ = m·x̃ + z̃′,        m = x·f′/f
    a = −(uₓₓ + β·f″·uₛ)·x,    b = −uₛₓ·s,    d = β·f′·uₛₓ·x,    e = β·f′·uₛₛ·s,    g = β·f′·uₛ·ρ

These are derived afresh: the paper's b ends in x where it needs s, and its equation 6 misplaces a bracket. Its
equations 13 and 14 then give x̃ = A·s̃ + B·z̃, which in levels is x = C̄ + Ā·s + B̄·z, kept within [0, s].
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import brentq
from scipy.special import expit

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.numbers import show, show_percent
from fishgui.models.escapement.fishery import Fishery

_SCANNED_SHARES = expit(np.linspace(-20, 16, 1441))
"""Escapements as shares of the unfished stock, crowded towards both ends."""
_ROUNDING = 1e-9
_NO_MARGIN = 1e-6
"""As a share of the price."""


@dataclass(frozen=True)
class LinearRule:
    stock: float
    escapement: float
    surplus: float
    """These three are the steady state."""
    constant: float
    per_stock: float
    per_shock: float

    def __call__(self, stock: Any, shock: Any) -> Any:
        return np.clip(self.constant + self.per_stock * stock + self.per_shock * shock, 0.0, stock)

    def can_take_last_fish(self, shock: float) -> bool:
        return self.constant + self.per_shock * shock < -_ROUNDING * self.escapement

    @property
    def extinction_stock(self) -> float | None:
        """The stock below which the rule takes every fish in usual conditions."""
        return -(self.constant + self.per_shock) / self.per_stock if self.can_take_last_fish(1.0) else None


def linear_rules(fishery: Fishery) -> list[LinearRule]:
    """A rule for each stable steady state, the largest first. Raises `InputError` if there is none."""
    escapements = fishery.growth.capacity * _SCANNED_SHARES
    gaps = _euler_gap(escapements, fishery)
    roots = [
        brentq(_euler_gap, escapements[cell], escapements[cell + 1], args=(fishery,), xtol=1e-15 * escapements[cell])
        for cell in np.flatnonzero(np.diff(gaps > 0))[::-1]
    ]
    worthwhile = [root for root in roots if _is_worth_fishing(fishery, root)]
    if not worthwhile:
        raise _no_steady_state(fishery)
    if rules := [rule for root in worthwhile if (rule := _linearise(fishery, root))]:
        return rules
    message = _(
        "These inputs have no stable steady state: it pays to let the stock swing or run down rather than hold it, "
        "so no linear rule exists. Lower the growth rate, the congestion cost or the discount rate."
    )
    raise InputError(message, "growth")


def _margins(fishery: Fishery, escapement: Any) -> tuple[Any, Any]:
    """Sₛ and −Sₓ where the escapement is held: the gain from one more fish in the stock, and from one more caught."""
    stock = fishery.growth(escapement)
    net_price = fishery.net_price(stock - escapement)
    return net_price - fishery.unit_cost(stock), net_price - fishery.unit_cost(escapement)


def _euler_gap(escapement: Any, fishery: Fishery) -> Any:
    later, now = _margins(fishery, escapement)
    return now - fishery.beta * fishery.growth.slope(escapement) * later


def _is_worth_fishing(fishery: Fishery, escapement: float) -> bool:
    stock = fishery.growth(escapement)
    more_fish_do_no_harm = _margins(fishery, escapement)[0] >= -_NO_MARGIN * fishery.price(stock - escapement)
    return more_fish_do_no_harm and fishery.surplus(stock, escapement) > 0


def _linearise(fishery: Fishery, x: float) -> LinearRule | None:
    """None unless the steady state is a maximum and a saddle point."""
    growth, beta, rho = fishery.growth, fishery.beta, fishery.rho
    s, slope = float(growth(x)), float(growth.slope(x))
    surplus = float(fishery.surplus(s, x))
    u_s, u_ss, u_sx, u_xx = _utility_derivatives(fishery, s, x, surplus)
    m = x * slope / s
    a = -(u_xx + beta * growth.curvature(x) * u_s) * x
    b = -u_sx * s
    d = beta * slope * u_sx * x
    e = beta * slope * u_ss * s
    g = beta * slope * u_s * rho
    # With no margin left the catch is the same at any stock, and only growth can steady it.
    unsteady_at_full_catch = u_s <= _NO_MARGIN * fishery.price(s - x) and abs(slope) >= 1
    if a - e * m <= 0 or unsteady_at_full_catch:
        return None
    r1, r2, r3 = d / (a - e * m), -b * m / (a - e * m), (e * rho - b + g) / (a - e * m)
    # One root inside the unit circle and one outside.
    if abs(r1 + r2) >= 1:
        return None
    # ā = R₂·spread holds at R₁ = 0, and A = ā/m is written so that it holds at m = 0.
    spread = 2 / (1 + math.sqrt(1 - 4 * r1 * r2))
    on_stock = -b / (a - e * m) * spread
    on_shock = r3 / (1 - r1 * (r2 * spread + rho)) - on_stock
    if abs(on_shock) < _ROUNDING:
        on_shock = 0.0
    constant, per_stock, per_shock = x * (1 - on_stock - on_shock), on_stock * x / s, on_shock * x
    return LinearRule(s, x, surplus, float(constant), float(per_stock) + 0.0, float(per_shock))


def _utility_derivatives(fishery: Fishery, s: float, x: float, surplus: float) -> tuple[float, float, float, float]:
    """uₛ, uₛₛ, uₛₓ and uₓₓ, each without the factor S^(−σ) that they share."""
    later, now = _margins(fishery, x)
    glut = fishery.net_price_slope(s - x)
    aversion = fishery.sigma / surplus
    return (
        later,
        glut + fishery.theta * fishery.unit_cost(s) / s - aversion * later**2,
        -glut + aversion * later * now,
        glut - fishery.theta * fishery.unit_cost(x) / x - aversion * now**2,
    )


def _no_steady_state(fishery: Fishery) -> InputError:
    smallest, largest = fishery.growth.capacity * _SCANNED_SHARES[[0, -1]]
    if _margins(fishery, largest)[0] <= 0:
        message = _(
            "Fishing does not pay: even from the unfished stock, a unit of weight costs {cost} to catch and fetches "
            "{price}, so the best catch is nothing. Check the price, the costs and their units."
        )
        catch = fishery.growth(largest) - largest
        price = fishery.price(catch)
        cost = fishery.unit_cost(largest) + price - fishery.net_price(catch)
        return InputError(message.format(cost=show(cost), price=show(price)), "cost_scale")
    fastest = fishery.growth.slope(smallest) - 1
    if fishery.beta * (1 + fastest) <= 1:
        message = _(
            "The stock grows by at most {growth} a year, no more than the discount rate, and the last fish stay cheap "
            "to catch. On money alone it pays to fish the stock out, so there is no lasting rule. Lower the discount "
            "rate, or raise the cost or its stock effect."
        )
        return InputError(message.format(growth=show_percent(fastest)), "discount_rate")
    message = _(
        "These inputs have no steady state with both a stock and a catch worth taking, so no linear rule exists. "
        "Check the price, the costs and their units."
    )
    return InputError(message, "cost_scale")
