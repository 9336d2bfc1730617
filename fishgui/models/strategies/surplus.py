"""The rules in the surplus production model (Steinshamn 1998, equations 8 to 13).

    x(t+1) = x − y + ε(t)·r·x·(1 − x/K)

Growth is taken on the stock before the catch y. With ε = 1, steady net revenue is greatest at x* = (K + c/p)/2.
The measures are over x(1) … x(T), and a run is unsustainable if x(T+1) < K/2.
"""

from dataclasses import dataclass

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.task import Task
from fishgui.models.strategies import disturbances
from fishgui.models.strategies.parameters import StrategiesParameters
from fishgui.models.strategies.rules import ROUNDING, RULES, Comparison, CycleScan, Flags, Levels, Paths
from fishgui.numerics.streams import map_runs

BLOCK = 500
CHARTED_RUNS = 2_000
"""Whole paths are kept of this many runs only, so that memory does not grow with runs × years."""
SCANNED_LENGTHS = (3, 24)


def optimal_stock(parameters: StrategiesParameters) -> float:
    return (parameters.capacity + parameters.cost / parameters.price) / 2


def optimal_levels(parameters: StrategiesParameters) -> Levels:
    stock = optimal_stock(parameters)
    return Levels.holding(stock, parameters.growth_rate * (1 - stock / parameters.capacity))


def starting_stock(parameters: StrategiesParameters) -> float:
    return parameters.start_stock or optimal_stock(parameters)


@dataclass(frozen=True)
class Runs:
    """Arrays that end in rule and run."""

    measures: Floats
    limited: Flags
    unsustainable: Flags
    overshot: Flags
    paths: Paths | None


def simulate(parameters: StrategiesParameters, levels: Levels, disturbance: Floats, keep_paths: bool = True) -> Runs:
    """Follow all three rules through `disturbance[year, run]`."""
    years, runs = disturbance.shape
    capacity, rates = parameters.capacity, parameters.growth_rate * disturbance
    stock = np.empty((years + 1, len(RULES), runs))
    stock[0] = starting_stock(parameters)
    for year, rate in enumerate(rates):
        now = stock[year]
        np.maximum(now - levels.taken(now) + rate * now * (1 - now / capacity), 0, out=stock[year + 1])
    paths = Paths.of(stock[:-1], levels, parameters)
    return Runs(
        paths.measures(),
        paths.limited(levels),
        unsustainable=stock[-1] < capacity / 2 * (1 - ROUNDING),
        overshot=((stock[:-1] > capacity) & (stock[1:] == 0)).any(axis=0),
        paths=paths if keep_paths else None,
    )


def compare(parameters: StrategiesParameters, task: Task) -> Comparison:
    levels = optimal_levels(parameters).unless_set(parameters)
    blocks = _run_blocks(parameters, levels, task.part(0, 0.9))
    kept = [block.paths for block in blocks if block.paths]
    measures = np.concatenate([block.measures for block in blocks], axis=-1)
    return Comparison(
        levels,
        measures,
        limited=np.hstack([block.limited for block in blocks]).mean(axis=-1),
        first_run=Paths(kept[0].stock[..., :1], kept[0].catch[..., :1], kept[0].profit[..., :1]),
        spread=_spread(kept, task) if measures.shape[-1] > 1 else None,
        unsustainable=np.hstack([block.unsustainable for block in blocks]).mean(axis=-1),
        overshot=float(np.hstack([block.overshot for block in blocks]).any(axis=0).mean()),
    )


def _run_blocks(parameters: StrategiesParameters, levels: Levels, task: Task) -> list[Runs]:
    if parameters.disturbance == "cycle":
        regular = disturbances.cycle(parameters.amplitude, parameters.cycle_length, parameters.years)
        return [simulate(parameters, levels, regular)]

    def run_block(place: slice, random: np.random.Generator) -> Runs:
        # A full block is always drawn, so that adding runs or years leaves the earlier draws as they were.
        drawn = disturbances.draw(parameters, BLOCK, random)[:, : place.stop - place.start]
        return simulate(parameters, levels, drawn, keep_paths=place.start < CHARTED_RUNS)

    return map_runs(run_block, parameters.runs, parameters.seed, task, BLOCK)


def central_range(draws: Floats) -> Floats:
    """The last axis replaced by its 2.5 %, 50 % and 97.5 % points."""
    # Sorting first is several times faster than letting `quantile` partition.
    return np.moveaxis(np.quantile(np.sort(draws), [0.025, 0.5, 0.975], axis=-1, overwrite_input=True), 0, -1)


def _spread(blocks: list[Paths], task: Task) -> Paths:
    def over_runs(series: list[Floats], years_at_once: int = 50) -> Floats:
        parts = []
        for first in range(0, len(series[0]), years_at_once):
            task.check()
            parts.append(central_range(np.dstack([each[first : first + years_at_once] for each in series])))
        return np.concatenate(parts)

    return Paths(
        over_runs([block.stock for block in blocks]),
        over_runs([block.catch for block in blocks]),
        over_runs([block.profit for block in blocks]),
    )


def scan_cycle_lengths(parameters: StrategiesParameters, task: Task) -> CycleScan:
    task.check()
    shortest, longest = SCANNED_LENGTHS
    if parameters.disturbance in ("cycle", "both"):
        longest = max(longest, int(np.ceil(parameters.cycle_length)))
    lengths = np.arange(shortest, longest + 1.0)
    swing = disturbances.like_cycle(parameters)
    levels = optimal_levels(parameters).unless_set(parameters)
    runs = simulate(parameters, levels, disturbances.cycle(swing, lengths, parameters.years))
    return CycleScan(swing, lengths, runs.measures)
