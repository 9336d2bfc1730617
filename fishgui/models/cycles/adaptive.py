"""The adaptive quota of Carson et al. (2006), beside the moving target in the same conditions.

Every 5 years the manager regresses catch + change in stock on x(1 − x) over the last 20, with no intercept. Taking that
slope for a constant growth rate, she sets the quota to the growth at its target. A stock below the target at a review
is left alone until it gets there. An unfished record teaches her nothing, so each run opens with 20 years under the
moving target, and profits count from their end. Runs take the years of the cycle in turn as their start.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.task import Task
from fishgui.models.cycles.fishery import Fishery, Steps
from fishgui.models.cycles.stepping import fish, fish_down_profit, step_profit, target_for
from fishgui.numerics.jit import kernel, subkernel
from fishgui.numerics.streams import map_runs

MEMORY = 20
REVIEW = 5
COLLAPSE = 0.01
"""The share of the capacity below which a run counts as collapsed."""


@dataclass(frozen=True)
class Comparison:
    """The first axis of each array is the policy: the moving target, then the adaptive quota."""

    values: Floats
    lowest_stocks: Floats
    stock: Floats
    """Year by year in the first run, after its opening record; so is `catch`."""
    catch: Floats

    def shares_down_to(self, stock: float) -> Floats:
        return np.mean(self.lowest_stocks <= stock * (1 + 1e-9), axis=1)


def run_count(fishery: Fishery, runs: int) -> int:
    return runs if fishery.noise_sd else len(fishery.starting_years)


def compare(cycle: Steps, settled_stock: Floats, years: int, runs: int, seed: int, task: Task) -> Comparison:
    fishery, per_year = cycle.fishery, cycle.fishery.steps_a_year
    starts, runs = len(fishery.starting_years), run_count(fishery, runs)
    steps = Steps.of_years(replace(fishery, offset=fishery.offset - MEMORY), starts + MEMORY + years)
    alpha, beta, target = steps.alpha, steps.beta, steps.target
    opening_stocks = np.interp(fishery.starting_years - MEMORY, cycle.times, settled_stock, period=fishery.period)
    values, lowest = np.empty((2, 2, runs))
    first_run = np.empty((2, 2, MEMORY + years + 1))

    def run_block(block: slice, random: np.random.Generator) -> None:
        for run in range(block.start, block.stop):
            first, shocks = run % starts * per_year, steps.shocks((MEMORY + years) * per_year, random)
            terms = (opening_stocks[run % starts], fishery.open_access, fishery.discount_rate)
            for policy, record in enumerate(np.empty_like(first_run) if run else first_run):
                task.check()
                values[policy, run], lowest[policy, run] = _manage(
                    policy == 1, alpha[first:], beta[first:], target[first:], shocks, per_year, terms, record
                )

    map_runs(run_block, runs, seed, task, block=25)
    return Comparison(values, lowest, first_run[:, 0, MEMORY:-1], first_run[:, 1, MEMORY:-1])


@subkernel
def review(record: Floats, year: int, open_access: float, discount_rate: float) -> tuple[float, float]:
    """The target and quota that the years before `year` suggest. The rows of `record` are yearly stock and catch."""
    product = square = 0.0
    for past in range(year - MEMORY, year):
        stock = record[0, past]
        product += stock * (1 - stock) * (record[1, past] + record[0, past + 1] - stock)
        square += (stock * (1 - stock)) ** 2
    if product <= 0 or square <= 0:
        return math.inf, 0.0
    rate = product / square
    target = target_for(rate, rate, open_access, discount_rate)
    return target, max(rate * target * (1 - target), 0.0)


@kernel
def _manage(
    adaptive: bool,
    alpha: Floats,
    beta: Floats,
    target: Floats,
    shocks: Floats,
    per_year: int,
    terms: tuple[float, float, float],
    record: Floats,
) -> tuple[float, float]:
    """One run's value and lowest stock."""
    stock, open_access, discount_rate = terms
    half_decay = math.exp(-discount_rate / per_year / 2)
    value, discount, lowest, floor, quota = 0.0, 1.0, stock, open_access, 0.0
    for year in range(len(shocks) // per_year):
        record[0, year], record[1, year] = stock, 0.0
        if year == MEMORY:
            value, discount, lowest = 0.0, 1.0, stock
        by_quota = adaptive and year >= MEMORY
        if by_quota and (year - MEMORY) % REVIEW == 0:
            floor, quota = review(record, year, open_access, discount_rate)
        for step in range(year * per_year, (year + 1) * per_year):
            stock *= shocks[step]
            if by_quota:
                floor = open_access if stock >= floor else floor
                after, catch = fish(stock, alpha[step], beta[step], floor, quota / per_year / 2, 1.0)
                floor = open_access if catch > 0 else floor
            else:
                if stock > target[step]:
                    value += discount * fish_down_profit(stock, target[step], open_access)
                    record[1, year] += stock - target[step]
                    stock = target[step]
                after, catch = fish(stock, alpha[step], beta[step], target[step + 1], 0.0, 0.0)
            value += discount * half_decay * step_profit(catch, stock, after, open_access)
            record[1, year] += catch
            stock, lowest = after, min(lowest, after)
            # Far-off years add nothing, and numbers near underflow are slow.
            discount = discount * half_decay**2 if discount > 1e-30 else 0.0
    return value, lowest
