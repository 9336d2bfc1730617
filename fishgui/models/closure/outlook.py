"""What every structure answers about today's stock, and its course through time."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.models.closure.economy import Economy, Steady, SteadyStates
from fishgui.models.closure.growth import Amount, Growth

LONGEST_YEARS = 300.0
"""How far a course is followed once fishing has begun."""
_SHORTEST_YEARS = 5


@dataclass(frozen=True)
class Course:
    """Samples through time. A time that comes twice marks a jump."""

    years: Floats
    stock: Floats
    catch: Floats
    caught: Floats
    """The sum of the catch so far."""
    young: Floats

    def caught_by(self, years: Amount) -> Amount:
        return np.where(years > 0, np.interp(years, self.years, self.caught), 0.0)

    def horizon(self) -> int:
        """Whole years that show the stock settling."""
        gap = np.abs(self.stock - self.stock[-1]) + np.abs(self.young - self.young[-1])
        moving = self.years[gap > max(0.01 * gap.max(), 1e-4 * self.stock[-1])]
        return min(max(math.ceil(1.3 * moving.max(initial=0)), _SHORTEST_YEARS), math.floor(self.years[-1]))


def leg(years: Amount, stock: Amount, catch: Amount = 0.0, caught: Amount = 0.0, young: Amount = 0.0) -> Course:
    """A part of a course, with its time and its catch counted from its own start."""
    return Course(*(np.array(row, float) for row in np.broadcast_arrays(years, stock, catch, caught, young)))


def taken_at_once(stock: float, left: float, young: float = 0.0) -> Course:
    return leg(0.0, [stock, left], caught=[0.0, stock - left], young=young)


def held(steady: Steady, young: float = 0.0) -> Course:
    return leg([0.0, LONGEST_YEARS], steady.stock, steady.catch, [0.0, LONGEST_YEARS * steady.catch], young)


def join(legs: Sequence[Course]) -> Course:
    def running(rows: list[Floats]) -> Floats:
        starts = np.cumsum([0.0] + [row[-1] for row in rows[:-1]])
        return np.concatenate([start + row for start, row in zip(starts, rows, strict=True)])

    return Course(
        running([each.years for each in legs]),
        np.concatenate([each.stock for each in legs]),
        np.concatenate([each.catch for each in legs]),
        running([each.caught for each in legs]),
        np.concatenate([each.young for each in legs]),
    )


@dataclass(frozen=True)
class Today:
    closure: float | None
    """None where depletion pays, or where no number of adults would open the fishery at today's young."""
    catch: float
    """The yearly rate, after any surplus has been taken."""
    shadow_price: float
    value: float
    years_closed: float = 0.0
    surplus: float = 0.0
    """What is caught at once, with k = 0."""


@dataclass(frozen=True)
class Outlook:
    growth: Growth
    economy: Economy
    states: SteadyStates
    low_stock_growth: float
    """The yearly rate at which a very small unfished stock grows."""
    today: Today
    steady: Steady
    """Where today's stock ends up."""
    course: Course
    steady_young: float | None = None
    grid_error: float = 0.0
