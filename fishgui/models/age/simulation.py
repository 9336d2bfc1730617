"""Many futures of the stock under fixed paths of F, all from the same random draws.

Starting numbers and recruits are multiplied by e^(σε), ε standard normal (Da Rocha and Gutiérrez 2009, equations 5 and
6), or by e^(σε − σ²/2) if the shocks are to average 1.

A plan's value is the sum of a near part, over the years shown, and a far part, over all later years. Every run gives
the near part. The far part is long and weighs little, so only the first tenth of the runs, and at least 2,000, go on to
give it. The two means add up; the variance is that of a sum, with the correlation taken from the runs that give both.
"""

import threading
from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fishgui.core.arrays import Floats
from fishgui.core.task import Task
from fishgui.models.age.discounting import LAST_YEARS, unending_weights, years_that_count
from fishgui.models.age.fishery import Fishery
from fishgui.models.age.projection import Projection, held
from fishgui.models.age.stock import REVENUE, SSB, YIELD
from fishgui.numerics.jit import kernel
from fishgui.numerics.pool import map_parallel
from fishgui.numerics.streams import map_runs

BLOCK = 2000
QUANTILES = (0.05, 0.5, 0.95)
_NEAR, _FAR, _BEYOND = range(3)
_LEAST_NEAR_YEARS = 25
_LEAST_FAR_RUNS = 2000
_MOST_BAND_CELLS = 1_500_000


@dataclass(frozen=True)
class Draws:
    numbers: Floats
    """[age, run]"""
    shocks: Floats
    """[year, run]"""


@dataclass(frozen=True)
class Worth:
    mean: float
    sd: float

    @property
    def cv(self) -> float | None:
        return self.sd / abs(self.mean) if self.mean else None


@dataclass(frozen=True)
class Outcome:
    f: Floats
    """For each year shown, as are the risk and the bands."""
    risk: Floats | None
    worth: dict[str, Worth]
    """By objective; empty without discounting."""
    bands: dict[str, Floats]
    """[quantile, year] of `ssb` and of each objective's gain; empty if they were not asked for."""

    @property
    def highest_risk(self) -> float | None:
        """From year 2 on: the stock of year 1 is already there."""
        return None if self.risk is None else float(self.risk[1:].max())


def draw(fishery: Fishery, generator: np.random.Generator, runs: int, years: int) -> Draws:
    """The draws of the first years are the same however many years follow."""

    def factors(sd: Floats | float, rows: int) -> Floats:
        logs = generator.standard_normal((rows, runs)) * sd
        return np.exp(logs - sd**2 / 2 if fishery.mean_one_shocks else logs, out=logs)

    numbers = fishery.start.numbers[:, None] * factors(fishery.numbers_sd[:, None], fishery.stock.ages)
    return Draws(numbers, factors(fishery.recruitment_sd, years))


def horizon(beta: float, shown: int) -> int:
    """The years that the longest runs cover."""
    return shown if beta == 1 else max(max(shown, _LEAST_NEAR_YEARS) + LAST_YEARS, years_that_count(beta, 1e-3))


def band_runs(runs: int, shown: int) -> int:
    """Bands need every run's path in memory, so they come from the first runs only when there are very many."""
    return min(runs, _MOST_BAND_CELLS // shown // BLOCK * BLOCK)


@kernel(fastmath={"contract"})
def _tally(
    totals: Floats, weights: Floats, parts: NDArray[np.int64], ssb_pa: float, sums: Floats, below: Floats
) -> None:
    """Add each year's weighted yield and revenue to sums[part, row − 1, run], and count the runs below SSBpa."""
    for year in range(totals.shape[1]):
        weight, part, count = weights[year], parts[year], 0
        for run in range(totals.shape[2]):
            sums[part, 0, run] += weight * totals[YIELD, year, run]
            sums[part, 1, run] += weight * totals[REVENUE, year, run]
            count += totals[SSB, year, run] < ssb_pa
        below[year] = count


class Simulation:
    """Collects the runs, block by block. Blocks may arrive in any order and on any thread."""

    def __init__(
        self,
        fishery: Fishery,
        paths: Mapping[str, Floats],
        shown: int,
        runs: int,
        banded: Collection[str],
        valued: bool,
    ) -> None:
        self.fishery, self.paths, self.shown, self.runs = fishery, paths, shown, runs
        self.valued = valued and fishery.beta < 1
        self.near_years = max(shown, _LEAST_NEAR_YEARS) if self.valued else shown
        years = horizon(fishery.beta, shown) if self.valued else shown
        self.weights = unending_weights(fishery.beta, years) if self.valued else np.zeros(years)
        self.parts = np.digitize(np.arange(years), [self.near_years, max(self.near_years, years - LAST_YEARS)])
        self.far_runs = min(runs, max(_LEAST_FAR_RUNS, runs // 10 // BLOCK * BLOCK))
        self.rates = [fishery.stock.rates(path) for path in paths.values()]
        self._room = threading.local()
        self.near = np.empty((len(paths), 2, runs))
        self.far = np.empty((len(paths), 2, 2, self.far_runs))
        self.below = np.zeros((-(-runs // BLOCK), len(paths), shown))
        self.kept = {name: np.empty((3, shown, band_runs(runs, shown))) for name in banded if name in paths}

    def years_for(self, place: slice) -> int:
        return len(self.weights) if place.start < self.far_runs else self.near_years

    def _projection(self, years: int, runs: int) -> Projection:
        """Each thread keeps its room from block to block: touching fresh memory took a third of the time."""
        last: Projection | None = getattr(self._room, "projection", None)
        if last is None or last.totals.shape[1:] != (years, runs):
            last = self._room.projection = Projection(self.fishery.stock, years, runs)
        return last

    def run_block(self, place: slice, draws: Draws, task: Task) -> None:
        fishery, (years, runs) = self.fishery, draws.shocks.shape
        projection, sums, below = self._projection(years, runs), np.empty((3, 2, runs)), np.empty(years)
        for plan, name in enumerate(self.paths):
            task.check()
            sums[:] = 0
            projection.run(self.rates[plan], draws.numbers, fishery.start.past_ssb, draws.shocks)
            _tally(projection.totals, self.weights, self.parts, fishery.unsafe_below, sums, below)
            self.below[place.start // BLOCK, plan] = below[: self.shown]
            self.near[plan, :, place] = sums[_NEAR]
            if place.start < self.far_runs:
                self.far[plan, :, :, place] = sums[_FAR:]
            if name in self.kept and place.stop <= self.kept[name].shape[2]:
                self.kept[name][:, :, place] = projection.totals[:, : self.shown]

    def outcomes(self, task: Task) -> dict[str, Outcome]:
        risks = self.below.sum(axis=0) / self.runs
        return {
            name: Outcome(
                held(path, self.shown),
                None if self.fishery.ssb_pa is None else risks[plan],
                self._worth(plan, path, task) if self.valued else {},
                self._bands(name, task) if name in self.kept else {},
            )
            for plan, (name, path) in enumerate(self.paths.items())
        }

    def _worth(self, plan: int, path: Floats, task: Task) -> dict[str, Worth]:
        task.check()
        gross = {row: _of_sum(self.near[plan, row - 1], *self.far[plan, :, row - 1]) for row in (YIELD, REVENUE)}
        effort = float(self.weights @ held(path, len(self.weights)))
        return {
            name: Worth(gross[aim.row].mean - aim.cost_per_f * effort, gross[aim.row].sd)
            for name, aim in self.fishery.objectives.items()
        }

    def _bands(self, name: str, task: Task) -> dict[str, Floats]:
        rows = map_parallel(
            lambda row: np.quantile(row, QUANTILES, axis=1, overwrite_input=True), self.kept[name], task
        )
        f = held(self.paths[name], self.shown)
        gains = {name: rows[aim.row] - aim.cost_per_f * f for name, aim in self.fishery.objectives.items()}
        return {"ssb": rows[SSB], **gains}


def _of_sum(near: Floats, far: Floats, beyond: Floats) -> Worth:
    """The last years stand for all later ones, whose noise would average out: so only their mean counts."""
    paired = near[: len(far)]
    covariance = np.mean((paired - paired.mean()) * (far - far.mean()))
    if paired.std() > 0:
        covariance *= near.std() / paired.std()
    variance = near.var() + far.var() + 2 * covariance
    return Worth(float(near.mean() + far.mean() + beyond.mean()), float(np.sqrt(max(variance, 0.0))))


def simulate(simulation: Simulation, seed: int, task: Task) -> dict[str, Outcome]:
    def work(place: slice, generator: np.random.Generator) -> None:
        draws = draw(simulation.fishery, generator, place.stop - place.start, simulation.years_for(place))
        simulation.run_block(place, draws, task)

    map_runs(work, simulation.runs, seed, task, BLOCK)
    return simulation.outcomes(task.part(1, 1))
