"""The three harvest rules and the four measures on which they are judged (Steinshamn 1998).

Each rule asks for a catch that is linear in the stock x: the quota y, the share z·x, or x − w, all above the
escapement w. The catch taken is held between 0 and x, and earns p·y − c·y/x.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from fishgui.core.arrays import Floats
from fishgui.models.strategies.parameters import StrategiesParameters

RULES = ("catch", "effort", "escapement")
MEASURES = ("mean_stock", "sd_stock", "mean_profit", "sd_profit")
ROUNDING = 1e-9
"""Relative differences below this are taken for rounding error."""

Flags = NDArray[np.bool_]


@dataclass(frozen=True)
class Levels:
    catch: float
    effort: float
    escapement: float

    @classmethod
    def holding(cls, stock: float, effort: float) -> Self:
        """The three levels that all take this share of this stock."""
        return cls(effort * stock, effort, (1 - effort) * stock)

    def unless_set(self, parameters: StrategiesParameters) -> "Levels":
        chosen = (parameters.catch_level, parameters.effort_level, parameters.escapement_level)
        automatic = (self.catch, self.effort, self.escapement)
        return Levels(*(auto if level is None else level for level, auto in zip(chosen, automatic, strict=True)))

    @cached_property
    def intercept(self) -> Floats:
        return np.array([[self.catch], [0.0], [-self.escapement]])

    @cached_property
    def slope(self) -> Floats:
        return np.array([[0.0], [self.effort], [1.0]])

    def wanted(self, stock: Floats) -> Floats:
        """What each rule asks of `stock[..., rule, run]`."""
        return self.intercept + self.slope * stock

    def taken(self, stock: Floats) -> Floats:
        return np.minimum(np.maximum(self.wanted(stock), 0), stock)


@dataclass(frozen=True)
class Paths:
    """Arrays by year, rule and run."""

    stock: Floats
    catch: Floats
    profit: Floats

    @classmethod
    def of(cls, stock: Floats, levels: Levels, parameters: StrategiesParameters) -> Self:
        catch = levels.taken(stock)
        # With no stock left, y/x takes its limit: full effort under a quota, none under an escapement.
        effort = np.broadcast_to(levels.slope + np.sign(levels.intercept), stock.shape).copy()
        np.divide(catch, stock, out=effort, where=stock > 0)
        return cls(stock, catch, parameters.price * catch - parameters.cost * effort)

    def measures(self) -> Floats:
        """`MEASURES` by rule and run. Standard deviations divide by the number of years."""
        return np.array([figure for series in (self.stock, self.profit) for figure in _mean_and_sd(series)])

    def limited(self, levels: Levels) -> Flags:
        """By rule and run: whether the rule ever asked for less than nothing, or for more than the stock."""
        return np.any(np.abs(levels.wanted(self.stock) - self.catch) > ROUNDING * self.stock, axis=0)


def _mean_and_sd(series: Floats) -> tuple[Floats, Floats]:
    mean, sd = series.mean(axis=0), series.std(axis=0)
    return mean, np.where(sd > ROUNDING * np.abs(mean), sd, 0.0)


@dataclass(frozen=True)
class Comparison:
    """How the three rules fared. A case without chance has one run."""

    levels: Levels
    measures: Floats
    """By measure, rule and run."""
    limited: Floats
    """For each rule, the share of runs in which its catch met a bound."""
    first_run: Paths
    """Arrays with one run."""
    spread: Paths | None = None
    """In place of runs, each year's 2.5 %, 50 % and 97.5 % points."""
    unsustainable: Floats | None = None
    overshot: float = 0.0
    """The share of runs in which the growth equation itself wiped out the stock."""

    @property
    def runs(self) -> int:
        return self.measures.shape[-1]

    @cached_property
    def means(self) -> dict[str, Floats]:
        return dict(zip(MEASURES, self.measures.mean(axis=-1), strict=True))


@dataclass(frozen=True)
class CycleScan:
    """The rules under regular cycles of one swing and many lengths."""

    swing: float
    lengths: Floats
    measures: Floats
    """By measure, rule and length."""
