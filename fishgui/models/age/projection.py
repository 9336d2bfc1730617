"""The stock from year to year along a path of F, and the derivatives of its totals with respect to that path.

    N[a+1, t+1] = N[a, t]·survival[a, t]        N[0, t+1] = Ψ(SSB[t+1−lag])·shock[t]

A path's last F holds for ever. Derivatives come from the adjoint equations, run backwards from λ = 0: for a sum
Σ w[t]·(q[t]·N[t]) of any row q of the rates, with μ[t] = Ψ′(SSB[t])·λ[0, t+lag] the worth of a unit of SSB,

    λ[a, t] = w[t]·q[a, t] + μ[t]·spawning[a, t] + λ[a+1, t+1]·survival[a, t]

and the derivative for F[t] is the same expression in the rates' slopes, summed over the fish.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.models.age.recruitment import fill_recruits
from fishgui.models.age.stock import REVENUE, SSB, SURVIVAL, YIELD, Objective, State, Stock
from fishgui.numerics.jit import kernel, subkernel

_AGES_AT_ONCE = 4
_Four = tuple[float, float, float, float]
_CACHE_LINE = 64


def _aligned_zeros(*shape: int) -> Floats:
    """Vector instructions are a third faster on rows that start at the edge of a cache line."""
    size = math.prod(shape)
    room = np.zeros(size + _CACHE_LINE // 8)
    first = -room.ctypes.data % _CACHE_LINE // 8
    return room[first : first + size].reshape(shape)


class Projection:
    """Room for a number of runs over a number of years, used again for each path."""

    def __init__(self, stock: Stock, years: int, runs: int) -> None:
        self.totals = _aligned_zeros(3, years, runs)
        self.numbers = np.empty((years + 1, stock.ages))
        """[year, age], of the first run."""
        self._curve = stock.curve
        self._cohorts = _aligned_zeros(years + stock.ages + _AGES_AT_ONCE, runs)
        self._alive = np.empty(stock.ages)
        self._shares = np.zeros((3, stock.ages + _AGES_AT_ONCE))

    def run(self, rates: Floats, numbers: Floats, past_ssb: Floats, shocks: Floats) -> None:
        """Fill totals[row, year, run] from numbers[age, run] and shocks[year, run]."""
        self._cohorts[len(shocks) : len(shocks) + len(numbers)] = numbers
        self.numbers[0], self._alive[:] = numbers[:, 0], 1.0
        room = self._cohorts, self._alive, self._shares
        on_their_way = self._curve.recruits(past_ssb) if past_ssb.size else past_ssb
        _project(rates, self._curve.packed, on_their_way, shocks, *room, self.totals, self.numbers)


@subkernel(forceinline=True)
def _four(values: Floats, row: int, first: int) -> _Four:
    return values[row, first], values[row, first + 1], values[row, first + 2], values[row, first + 3]


@subkernel(fastmath={"contract"}, forceinline=True)
def _add_products(total: float, a: _Four, b: _Four) -> float:
    return total + a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3]


@kernel(fastmath={"contract"})
def _project(
    rates: Floats,
    curve: Floats,
    on_their_way: Floats,
    shocks: Floats,
    cohorts: Floats,
    alive: Floats,
    shares: Floats,
    totals: Floats,
    numbers: Floats,
) -> None:
    """Writing to memory is what takes time, so a cohort stays in its row at its first size, newest first.

    The share of it that is `alive` is the same in all runs. Runs are the inner loop, and take four ages in one pass.
    """
    years, ages, runs = len(shocks), len(alive), cohorts.shape[1]
    for year in range(years):
        step, newest = min(year, len(rates) - 1), years - year
        for row in range(SURVIVAL):
            for age in range(ages):
                shares[row, age] = rates[step, row, age] * alive[age]
        ssb, landings, revenue = totals[SSB, year], totals[YIELD, year], totals[REVENUE, year]
        for age in range(0, ages, _AGES_AT_ONCE):
            spawning, landed, earned = _four(shares, SSB, age), _four(shares, YIELD, age), _four(shares, REVENUE, age)
            at = newest + age
            first, second, third, fourth = cohorts[at], cohorts[at + 1], cohorts[at + 2], cohorts[at + 3]
            for run in range(runs):
                fish = first[run], second[run], third[run], fourth[run]
                ssb[run] = _add_products(ssb[run] if age else 0.0, spawning, fish)
                landings[run] = _add_products(landings[run] if age else 0.0, landed, fish)
                revenue[run] = _add_products(revenue[run] if age else 0.0, earned, fish)

        last = ages - 1
        joining = alive[last - 1] * rates[step, SURVIVAL, last - 1]
        staying = alive[last] * rates[step, SURVIVAL, last]
        oldest, was_oldest = cohorts[newest + last - 1], cohorts[newest + last]
        for run in range(runs):
            oldest[run] = joining * oldest[run] + staying * was_oldest[run]
        for age in range(last - 1, 0, -1):
            alive[age] = alive[age - 1] * rates[step, SURVIVAL, age - 1]

        recruits, spawned = cohorts[newest - 1], year - len(on_their_way)
        if spawned >= 0:
            fill_recruits(curve, totals[SSB, spawned], recruits)
        else:
            for run in range(runs):
                recruits[run] = on_their_way[year]
        for run in range(runs):
            recruits[run] *= shocks[year, run]
        for age in range(ages):
            numbers[year + 1, age] = alive[age] * cohorts[newest - 1 + age, 0]


@kernel
def _adjoint(
    rates: Floats,
    slopes: Floats,
    numbers: Floats,
    curve_slopes: Floats,
    lag: int,
    row: int,
    weights: Floats,
    fish_worth: Floats,
    recruit_worth: Floats,
    derivatives: Floats,
) -> None:
    """Fill derivatives[year of the path, sum] for weights[year, sum]. The two arrays of worths come as zeros."""
    ages = rates.shape[2]
    for year in range(len(weights) - 1, -1, -1):
        step = min(year, len(rates) - 1)
        for age in range(ages):
            rate, slope, fish = rates[step], slopes[step], numbers[year, age]
            for each in range(weights.shape[1]):
                weight, older = weights[year, each], fish_worth[min(age + 1, ages - 1), each]
                spawner = curve_slopes[year] * recruit_worth[year + lag, each]
                change = weight * slope[row, age] + spawner * slope[SSB, age] + older * slope[SURVIVAL, age]
                derivatives[step, each] += fish * change
                fish_worth[age, each] = weight * rate[row, age] + spawner * rate[SSB, age] + older * rate[SURVIVAL, age]
        for each in range(weights.shape[1]):
            recruit_worth[year, each] = fish_worth[0, each]


def held(path: Floats, years: int) -> Floats:
    """The F of each of so many years."""
    return path[np.minimum(np.arange(years), len(path) - 1)]


@dataclass(frozen=True)
class Trace:
    """One future of the stock."""

    stock: Stock
    path: Floats
    rates: Floats
    numbers: Floats
    totals: Floats
    """[row, year]"""

    def gains(self, objective: Objective) -> Floats:
        return self.totals[objective.row] - objective.cost_per_f * held(self.path, self.totals.shape[1])

    @cached_property
    def _slopes(self) -> tuple[Floats, Floats]:
        return self.stock.slopes(self.path, self.rates), self.stock.curve.slope(self.totals[SSB])

    def derivatives(self, row: int, weights: Floats) -> Floats:
        """Of each sum of one row's totals with weights[year, sum], as [year of the path, sum]. Needs no shocks."""
        (years, sums), lag = weights.shape, self.stock.lag
        found = np.zeros((len(self.path), sums))
        slopes, curve_slopes = self._slopes
        worths = np.zeros((self.stock.ages, sums)), np.zeros((years + lag, sums))
        _adjoint(self.rates, slopes, self.numbers, curve_slopes, lag, row, weights, *worths, found)
        return found


def trace(stock: Stock, start: State, path: Floats, years: int, shocks: Floats | None = None) -> Trace:
    """Follow a path of F for so many years, without noise unless `shocks` are given."""
    rates, projection = stock.rates(path), Projection(stock, years, 1)
    factors = np.ones((years, 1)) if shocks is None else np.array(shocks[:years]).reshape(years, 1)
    projection.run(rates, start.numbers[:, None], start.past_ssb, factors)
    return Trace(stock, path, rates, projection.numbers, projection.totals[..., 0])
