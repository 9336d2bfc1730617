"""The fishery of McGough, Plantinga & Costello (2009): growth, prices, costs and the manager's aim.

The stock s is seen, h = s − x is caught, and the escapement x grows to z′·f(x). The year's surplus is

    S = p₀·h^(1−φ)/(1 − φ) − c₀·(s^(1−θ) − x^(1−θ))/(1 − θ) − W·h^(1+ψ)/(1 + ψ)

and the manager maximises the expected discounted sum of S^(1−σ)/(1 − σ). At θ = 1 or σ = 1 a power becomes a logarithm.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from fishgui.models.escapement.parameters import EscapementParameters
from fishgui.numerics.growth import BevertonHolt, Growth, Logistic, Power, Ricker

_CURVES: dict[str, Callable[[float, float], Growth]] = {
    "logistic": Logistic,
    "beverton_holt": BevertonHolt,
    "ricker": Ricker,
}


def box_cox(ratio: Any, power: float) -> Any:
    """(ratio^power − 1)/power, which passes smoothly through the logarithm at power 0."""
    if power == 1:
        return ratio - 1
    with np.errstate(divide="ignore", over="ignore"):
        return np.expm1(power * np.log(ratio)) / power if power else np.log(ratio)


def _growth(given: EscapementParameters) -> Growth:
    if given.growth == "power":
        return Power(given.growth_scale, given.growth_power)
    return _CURVES[given.growth](given.growth_rate, given.capacity)


class Fishery:
    """Its methods take numbers or arrays."""

    def __init__(self, given: EscapementParameters) -> None:
        self.growth = _growth(given)
        self.p0, self.phi = given.price_scale, given.inverse_elasticity
        self.c0, self.theta = given.cost_scale, given.stock_effect
        self.w, self.psi = given.congestion, given.congestion_power
        self.sigma = given.risk_aversion
        self.beta = 1 / (1 + given.discount_rate)
        self.rho, self.shock_sd = given.shock_correlation, given.shock_sd

    def surplus(self, stock: Any, escapement: Any) -> Any:
        """−∞ where the last fish is taken and costs without limit."""
        catch = np.maximum(stock - escapement, 0.0)
        surplus = self.p0 / (1 - self.phi) * catch ** (1 - self.phi)
        if self.w:
            surplus -= self.w / (1 + self.psi) * catch ** (1 + self.psi)
        if self.c0:
            size, power = self.growth.capacity, 1 - self.theta
            with np.errstate(invalid="ignore"):
                fished = box_cox(stock / size, power) - box_cox(escapement / size, power)
            surplus -= self.c0 * size**power * fished
        return np.where(catch > 0, surplus, 0.0)

    def price(self, catch: Any) -> Any:
        return self.p0 * catch**-self.phi

    def net_price(self, catch: Any) -> Any:
        """What the last fish of the catch fetches, less its congestion cost."""
        return self.price(catch) - self.w * catch**self.psi

    def net_price_slope(self, catch: Any) -> Any:
        return -(self.phi * self.price(catch) + self.psi * self.w * catch**self.psi) / catch

    def unit_cost(self, stock: Any) -> Any:
        return self.c0 * stock**-self.theta

    def utility(self, share: Any) -> Any:
        """Of a surplus given as a share of a usual year's. Shifted and scaled, which changes no choice."""
        return box_cox(share, 1 - self.sigma)

    def sure_share(self, utility: Any) -> Any:
        """The share of a usual year's surplus that has this utility."""
        power = 1 - self.sigma
        if power == 1:
            return 1 + utility
        return np.exp(np.log1p(power * utility) / power if power else utility)

    @property
    def can_be_glutted(self) -> bool:
        """Whether a larger catch lowers the price or raises the cost of each unit."""
        return self.phi > 0 or self.w * self.psi > 0

    @property
    def has_linear_profit(self) -> bool:
        """Conditions A.2 to A.4 of the paper."""
        return self.sigma == 0 and not self.can_be_glutted
