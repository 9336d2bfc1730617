"""Follows a set of targets through time with catches that are never negative.

Each step lets ln X grow by Heun's method, then cuts each stock back to its target if it is above it. The cut is the
fishing mortality F. A species on its target thus yields its growth less the target's change, and one that cannot keep
up is closed until it has caught up. Profit is p·F·X − (c/q)·F. The error falls with the square of the step.

A stock that starts above its target is fished down at once, for p·ΔX − (c/q)·ln(X before/X after). The run ends when
the discount factor is e⁻¹⁶, about 1e-7, and its last full cycle is taken as the settled one.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Self

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.task import Task
from fishgui.models.multispecies.ecosystem import Ecosystem
from fishgui.models.multispecies.kernels import advance
from fishgui.models.multispecies.parameters import LONGEST_PERIOD, SpeciesParameters
from fishgui.models.multispecies.targets import Landscape

DISCOUNTED_AWAY = 16
YEARS_TO_SETTLE = 300
STEPS_PER_CYCLE = 200
STEPS_PER_CHANGE = 10
"""Steps in the time that the fastest rate takes to change a stock e-fold."""
LEAST_STEPS_PER_YEAR = 10
MOST_CELLS = 5_000_000
"""Steps × species. To stay within it, steps may be up to `COARSEST` times as long as wished."""
COARSEST = 4
CHUNK = 4_000


@dataclass(frozen=True)
class Clock:
    steps_per_year: int
    steps: int
    cycle_steps: int
    """The steps after which all the species' cycles repeat together."""

    @classmethod
    def of(cls, parameters: SpeciesParameters, speed: float) -> Self:
        periods = parameters.period[parameters.amplitude > 0]
        cycle = common_cycle(periods)
        settled = cycle + max(cycle, YEARS_TO_SETTLE)
        years = max(math.ceil(DISCOUNTED_AWAY / parameters.discount_rate), settled, parameters.years + 1)
        wished = math.ceil(max(LEAST_STEPS_PER_YEAR, STEPS_PER_CHANGE * speed, *(STEPS_PER_CYCLE / periods)))
        affordable = MOST_CELLS // (years * len(parameters.species))
        if wished > COARSEST * affordable:
            message = _(
                "The stocks change too fast to be followed over the {years} years that count at this discount rate. "
                "Raise the discount rate, lengthen the shortest cycle, or check the interactions and prices."
            )
            raise InputError(message.format(years=years), "discount_rate")
        steps_per_year = min(wished, affordable)
        return cls(steps_per_year, years * steps_per_year, cycle * steps_per_year)

    @property
    def step(self) -> float:
        return 1 / self.steps_per_year


def common_cycle(periods: Floats) -> int:
    """The least whole number of years that all the periods divide, or else a span long enough to stand for it."""
    return min(math.lcm(*(Fraction(period).limit_denominator(1000).numerator for period in periods)), LONGEST_PERIOD)


@dataclass(frozen=True)
class Course:
    """Stocks and targets are by moment and species, catches by the steps between; all as shares of the unfished."""

    targets: Floats
    stock: Floats
    catch: Floats
    value: Floats
    settled_profit: Floats
    """Each species' yearly mean over the last cycle."""
    least_catch: Floats
    speed: float
    """The greatest met on the way."""


def simulate(system: Ecosystem, aim: Landscape, start: Floats, clock: Clock, task: Task) -> Course:
    """Fish `system` from the stocks `start` towards the highest peak of `aim`."""
    targets, stock = np.empty((2, clock.steps + 1, len(start)))
    catch = np.empty((clock.steps, len(start)))
    targets[0] = aim.peaks(0)[0]
    first = np.minimum(start, targets[0])
    value = system.worth * (start - first) - system.effort_cost * np.log(start / first)
    settled_profit, speed, log_now = np.zeros(len(start)), 0.0, np.log(first)
    least_catch = np.full(len(start), np.inf)
    for begin in range(0, clock.steps, CHUNK):
        task.report(begin / clock.steps)
        end = min(begin + CHUNK, clock.steps)
        times, moments = np.arange(begin, end + 1, dtype=np.float64) * clock.step, slice(begin, end + 1)
        targets[moments] = aim.follow(times, targets[begin])
        log_stock, mortality = _advance(system, times, targets[moments], log_now, clock.step)
        log_now, stock[moments] = log_stock[-1], np.exp(log_stock)
        catch[begin:end] = mortality * _mean_stock(log_stock)
        least_catch = np.minimum(least_catch, catch[begin:end].min(axis=0))
        profit = system.worth * catch[begin:end] - system.effort_cost * mortality
        value += -np.diff(np.exp(-system.discount_rate * times)) / system.discount_rate @ profit
        settled_profit += profit[max(clock.steps - clock.cycle_steps - begin, 0) :].sum(axis=0) / clock.cycle_steps
        speed = max(speed, system.speed(stock[moments]))
    return Course(targets, stock, catch, value, settled_profit, least_catch, speed)


def _advance(system: Ecosystem, times: Floats, targets: Floats, log_now: Floats, step: float) -> tuple[Floats, Floats]:
    log_stock, mortality = np.empty_like(targets), np.empty_like(targets[1:])
    log_stock[0] = log_now
    advance(system.interaction, system.growth(times), np.log(targets), step, log_stock, mortality)
    return log_stock, mortality


def _mean_stock(log_stock: Floats) -> Floats:
    """Over each step, for a stock that changes at a steady relative rate; so a sudden cut is counted exactly."""
    change = np.maximum(np.abs(np.diff(log_stock, axis=0)), np.finfo(float).tiny)
    return np.exp(np.maximum(log_stock[:-1], log_stock[1:])) * (-np.expm1(-change) / change)
