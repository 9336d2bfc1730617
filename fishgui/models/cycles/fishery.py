"""A logistic stock whose growth rate follows a sine wave (Carson, Granger, Jackson and Schlenker 2006).

Stock and catch are shares of the capacity K, and money is a share of p·K, so no solver sees a unit:

    dx/dt = (a(t) − r·x)·x − h,    a(t) = r + A·sin(2π(t + offset)/period),    profit = (1 − m/x)·h,

where m = c/(q·p·K) is the open-access stock. The target of their Proposition 4 is

    x*(t) = B + √(B² + δ·m/(2r)),    B = (a(t) − δ)/(4r) + m/4.

Without fishing 1/x obeys a linear equation, so over any step x becomes x/(α + β·x), with α = exp(−∫a) and
β = r·∫exp(−∫a from s to the step's end) ds.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from fishgui.core.arrays import Floats

_CHANGE_PER_STEP = 0.03
_STEPS_PER_CYCLE = 200
_FEWEST_STEPS_A_YEAR = 10
_MOST_STEPS_A_YEAR = 200


@dataclass(frozen=True)
class Fishery:
    growth_rate: float
    amplitude: float
    period: float
    offset: float
    open_access: float
    discount_rate: float
    noise_sd: float = 0.0

    @property
    def frequency(self) -> float:
        """In radians a year."""
        return 2 * math.pi / self.period

    @property
    def starting_years(self) -> Floats:
        return np.arange(math.ceil(self.period), dtype=float)

    @property
    def steps_a_year(self) -> int:
        fastest = max(self.growth_rate + self.amplitude, self.discount_rate, self.noise_sd**2)
        needed = max(fastest / _CHANGE_PER_STEP, _STEPS_PER_CYCLE / self.period, _FEWEST_STEPS_A_YEAR)
        # With noise, sampling error is far larger than the error of the step.
        return min(math.ceil(needed - 1e-9) * (1 if self.noise_sd else 2), _MOST_STEPS_A_YEAR)

    def growth_rate_at(self, time: ArrayLike) -> Floats:
        return self.growth_rate + self.amplitude * np.sin(self.frequency * (np.asarray(time) + self.offset))

    def log_growth(self, start: Floats, end: Floats) -> Floats:
        """∫a dt."""
        length = end - start
        swing = self.growth_rate_at((start + end) / 2) - self.growth_rate
        return length * (self.growth_rate + swing * np.sinc(length / self.period))

    def target(self, growth_rate: ArrayLike) -> Floats:
        """The target at this growth rate, or the open-access stock if that is higher."""
        centre, radius = self._target_terms(np.asarray(growth_rate))
        return np.maximum(centre + radius, self.open_access)

    def _target_terms(self, growth_rate: Floats) -> tuple[Floats, Floats]:
        centre = (growth_rate - self.discount_rate) / (4 * self.growth_rate) + self.open_access / 4
        return centre, np.sqrt(centre**2 + self.discount_rate * self.open_access / (2 * self.growth_rate))

    def closure_amplitude(self) -> float | None:
        """The least amplitude at which the target outruns the stock's growth; None if no stock is held at all."""
        if self.open_access > 0:
            largest = self.growth_rate * (1 - self.open_access)
        else:
            largest = self.growth_rate - self.discount_rate
        if largest <= 1e-9 * self.growth_rate:
            return None
        upswing = np.linspace(-math.pi / 2, math.pi / 2, 2001)

        def least_catch(amplitude: float) -> float:
            """The catch that holds the target, times a positive factor that removes its division."""
            rate = self.growth_rate + amplitude * np.sin(upswing)
            centre, radius = self._target_terms(rate)
            growth = (rate - self.growth_rate * (centre + radius)) * 4 * self.growth_rate * radius
            return float(np.min(growth - amplitude * self.frequency * np.cos(upswing)))

        if least_catch(largest) >= 0:
            return largest
        return float(brentq(least_catch, 0, largest, xtol=1e-12 * largest))


@dataclass(frozen=True)
class Steps:
    """Equal steps of time from today, with the growth that each brings."""

    fishery: Fishery
    length: float
    count: int

    @classmethod
    def of_one_cycle(cls, fishery: Fishery) -> "Steps":
        count = math.ceil(fishery.period * fishery.steps_a_year - 1e-9)
        return cls(fishery, fishery.period / count, count)

    @classmethod
    def of_years(cls, fishery: Fishery, years: int) -> "Steps":
        return cls(fishery, 1 / fishery.steps_a_year, years * fishery.steps_a_year)

    @cached_property
    def times(self) -> Floats:
        """When each step starts."""
        return np.arange(self.count, dtype=np.float64) * self.length

    @cached_property
    def rates(self) -> Floats:
        return self.fishery.growth_rate_at(self.times)

    @cached_property
    def alpha(self) -> Floats:
        return np.exp(-self.fishery.log_growth(self.times, self.times + self.length))

    @cached_property
    def beta(self) -> Floats:
        """By Simpson's rule."""
        middle = np.exp(-self.fishery.log_growth(self.times + self.length / 2, self.times + self.length))
        return self.fishery.growth_rate * self.length * (self.alpha + 4 * middle + 1) / 6

    @cached_property
    def target(self) -> Floats:
        """At the start of each step, and at the end of the last."""
        return self.fishery.target(self.fishery.growth_rate_at(np.arange(self.count + 1) * self.length))

    @cached_property
    def unfished(self) -> Floats:
        """The stock that repeats itself over these steps with no fishing, laid out like `target`."""
        grown = np.concatenate([[0], np.cumsum(-np.log(self.alpha))])
        crowded = np.concatenate([[-np.inf], np.logaddexp.accumulate(np.log(self.beta) + grown[1:])])
        first = crowded[-1] - grown[-1] - np.log(-np.expm1(-grown[-1]))
        return np.exp(grown - np.logaddexp(first, crowded))

    def shocks(self, count: int, random: np.random.Generator | None) -> Floats:
        """The factors by which noise multiplies the stock at each step; their mean is 1."""
        if random is None or not self.fishery.noise_sd:
            return np.ones(count)
        sd = self.fishery.noise_sd * math.sqrt(self.length)
        return np.exp(random.normal(-(sd**2) / 2, sd, count))
