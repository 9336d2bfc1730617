"""The stock from year to year along a path of F, and the derivatives of its totals with respect to that path.

    N[a+1, t+1] = N[a, t]·survival[a, t]        N[0, t+1] = Ψ(SSB[t+1−lag])·shock[t]

A path's last F holds for ever. Derivatives come from the adjoint equations, run backwards from λ = 0: for a sum
Σ w[t]·(q[t]·N[t]) of any row q of the rates, with μ[t] = Ψ′(SSB[t])·λ[0, t+lag] the worth of a unit of SSB,

    λ[a, t] = w[t]·q[a, t] + μ[t]·spawning[a, t] + λ[a+1, t+1]·survival[a, t]

and the derivative for F[t] is the same expression in the rates' slopes, summed over the fish.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.models.age.recruitment import ssb_to_recruits
from fishgui.models.age.stock import SSB, SURVIVAL, Objective, State, Stock
from fishgui.numerics.jit import kernel

_AGES_AT_ONCE = 4


class Projection:
    """Room for a number of runs over a number of years, used again for each path."""

    def __init__(self, stock: Stock, years: int, runs: int) -> None:
        self.totals = np.empty((3, years, runs))
        self.numbers = np.empty((years + 1, stock.ages))
        """[year, age], of the first run."""
        self._curve = stock.curve.packed
        self._cohorts = np.zeros((years + stock.ages + _AGES_AT_ONCE, runs))
        self._alive = np.empty(stock.ages)
        self._shares = np.zeros(stock.ages + _AGES_AT_ONCE)

    def run(self, rates: Floats, numbers: Floats, past_ssb: Floats, shocks: Floats) -> None:
        """Fill totals[row, year, run] from numbers[age, run] and shocks[year, run]."""
        self._cohorts[len(shocks) : len(shocks) + len(numbers)] = numbers
        self.numbers[0], self._alive[:] = numbers[:, 0], 1.0
        room = self._cohorts, self._alive, self._shares
        _project(rates, self._curve, past_ssb, shocks, *room, self.totals, self.numbers)


@kernel(fastmath={"contract"})
def _project(
    rates: Floats,
    curve: Floats,
    past_ssb: Floats,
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
            total = totals[row, year]
            for age in range(ages):
                shares[age] = rates[step, row, age] * alive[age]
            for run in range(runs):
                total[run] = 0.0
            for age in range(0, ages, _AGES_AT_ONCE):
                a, b, c, d, at = shares[age], shares[age + 1], shares[age + 2], shares[age + 3], newest + age
                for run in range(runs):
                    younger = a * cohorts[at, run] + b * cohorts[at + 1, run]
                    total[run] += younger + c * cohorts[at + 2, run] + d * cohorts[at + 3, run]

        last = ages - 1
        joining = alive[last - 1] * rates[step, SURVIVAL, last - 1]
        staying = alive[last] * rates[step, SURVIVAL, last]
        oldest, was_oldest = cohorts[newest + last - 1], cohorts[newest + last]
        for run in range(runs):
            oldest[run] = joining * oldest[run] + staying * was_oldest[run]
        for age in range(last - 1, 0, -1):
            alive[age] = alive[age - 1] * rates[step, SURVIVAL, age - 1]

        recruits, spawned = cohorts[newest - 1], year - len(past_ssb)
        for run in range(runs):
            recruits[run] = past_ssb[year] if spawned < 0 else totals[SSB, spawned, run]
        ssb_to_recruits(curve, recruits)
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
