"""The three structures with one state, in one form (Nævdal & Skonhoft 2018, equations 1, 14 and 22).

    ẋ = a(x)·(g(x) − h),    g(x) = c·x·(1 − x/U)/(1 + βx/U)

g is the catch that holds the stock steady, U the unfished stock, and a what a unit of catch takes from the stock.

    biomass   c = r               β = 0            a = 1
    cod       c = r − γ           β = r/γ − 1      a = 1
    salmon    c = δ·(1 − γ/r)     β = γ/r − 1      a = (r/γ)·(1 − x/K) = (r/γ)·(1 + βx/U),  and h ≤ δx

The stock's own rate of return is a·g′, which falls as the stock grows; so the problem is concave in ∫ dx/a.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import brentq

from fishgui.models.closure.parameters import ClosureParameters

Amount = Any
"""A number or an array of them."""


@dataclass(frozen=True)
class Growth:
    unfished: float
    steepness: float
    skew: float

    @property
    def highest(self) -> float:
        """The largest stock at which the equations hold."""
        return math.inf

    def crowding(self, stock: Amount) -> Amount:
        return 1 + self.skew * stock / self.unfished

    def impact(self, stock: Amount) -> Amount:
        return 1.0 + 0 * stock

    def most_catch(self, stock: Amount) -> Amount:
        return math.inf

    def sustainable(self, stock: Amount) -> Amount:
        return self.steepness * stock * (1 - stock / self.unfished) / self.crowding(stock)

    def drift(self, stock: Amount, catch: Amount) -> Amount:
        return self.impact(stock) * (self.sustainable(stock) - catch)

    def own_return(self, stock: Amount) -> Amount:
        share = stock / self.unfished
        return self.impact(stock) * self.steepness * (1 - 2 * share - self.skew * share**2) / self.crowding(stock) ** 2

    def sustainable_chord(self, start: float, end: float) -> float:
        """The slope of g between two stocks, free of cancellation however close they are."""
        first, second = start / self.unfished, end / self.unfished
        crowding = self.crowding(start) * self.crowding(end)
        return self.steepness * (1 - first - second - self.skew * first * second) / crowding

    def return_chord(self, start: float, end: float) -> float:
        """The slope of a·g′ between two stocks, likewise."""
        first, second = self.crowding(start), self.crowding(end)
        return -self.steepness * (1 + self.skew) * (first + second) / (first * second) ** 2 / self.unfished

    def years_to_grow(self, start: Amount, end: Amount) -> Amount:
        """∫ dx/(a·g): how long the unfished stock takes from one size to another."""
        slowing = np.log((self.unfished - start) / (self.unfished - end))
        return (np.log(end / start) + self._late_slowing * slowing) / self.own_return(0.0)

    @property
    def _late_slowing(self) -> float:
        return 1 + self.skew

    @property
    def b_msy(self) -> float:
        return self.unfished / (1 + math.sqrt(1 + self.skew))

    @property
    def msy(self) -> float:
        return self.sustainable(self.b_msy)

    def stock_returning(self, rate: float) -> float:
        """The stock whose own rate of return is `rate`, which must be below that of an empty sea."""
        return brentq(lambda stock: self.own_return(stock) - rate, 0, self.b_msy, xtol=1e-20 * self.unfished)

    def stocks_bearing(self, catch: float) -> tuple[float, float] | None:
        """The least and the greatest stock that can yield this catch for ever."""
        if catch > self.msy * (1 + 1e-12):
            return None
        load = catch / (self.steepness * self.unfished)
        middle = (1 - load * self.skew) / 2
        upper = middle + math.sqrt(max(middle**2 - load, 0))
        return self.unfished * min(load / upper, upper), self.unfished * upper


@dataclass(frozen=True)
class SalmonGrowth(Growth):
    maturation: float

    @property
    def highest(self) -> float:
        # At the capacity itself a is 0 and g has a pole.
        return -(1 - 1e-6) * self.unfished / self.skew

    def impact(self, stock: Amount) -> Amount:
        return self.crowding(stock) / (1 + self.skew)

    def most_catch(self, stock: Amount) -> Amount:
        return self.maturation * stock

    def return_chord(self, start: float, end: float) -> float:
        return -self.steepness * (1 / (self.crowding(start) * self.crowding(end)) + 1 / (1 + self.skew)) / self.unfished

    @property
    def _late_slowing(self) -> float:
        return 1.0


def growth_of(parameters: ClosureParameters) -> Growth:
    """Two cohorts get the curve of cod, with which they share every steady state."""
    unfished, rate, mortality = parameters.unfished_stock, parameters.growth_rate, parameters.mortality
    if parameters.structure == "biomass":
        return Growth(unfished, rate, 0.0)
    if parameters.structure == "salmon":
        spare = (rate - mortality) / rate
        return SalmonGrowth(unfished, parameters.maturation * spare, -spare, parameters.maturation)
    return Growth(unfished, rate - mortality, (rate - mortality) / mortality)
