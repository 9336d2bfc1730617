"""What each rule is worth over an unending horizon, from each start.

Paths from different starts share their calendar and their noise, so they soon meet. The latest runs until discounting
leaves a negligible share, and its last cycle is then repeated for ever. Each earlier one is followed only until its
discounted gap from a later one is negligible, and takes over the rest of that one's value. In this order, what one path
neglects is discounted still more by those that take it over.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fishgui.core.arrays import Floats
from fishgui.core.task import Task
from fishgui.models.cycles.fishery import Fishery, Steps
from fishgui.models.cycles.rules import Rule
from fishgui.models.cycles.stepping import fish, fish_down_profit, step_profit
from fishgui.numerics.jit import kernel
from fishgui.numerics.pool import map_parallel
from fishgui.numerics.streams import map_runs

STEPS_A_CALL = 2_000_000


@dataclass(frozen=True)
class Path:
    """The stock at the start of each step, the catch during it, and what is fished down at once before it."""

    stock: Floats
    catch: Floats
    fished_down: Floats


def trace(steps: Steps, rule: Rule, stock: float, shocks: Floats, first: int = 0) -> Path:
    """Follow a rule from the step `first` until the shocks run out."""
    record = np.full((4, len(shocks) + 1), -1.0)
    _follow_rule(steps, rule, np.array([first], dtype=np.int64), np.array([stock]), shocks, 0.0, record)
    arrived, catch, fished_down = record[:3, first:-1]
    return Path(arrived - fished_down, catch, fished_down)


def values(
    steps: Steps, rules: dict[str, Rule], stock_today: float | None, runs: int, seed: int, task: Task
) -> dict[str, Floats]:
    """For each rule, its value in each run (rows) from each starting year (columns), or from today's stock."""
    if stock_today is None:
        places = steps.fishery.starting_years / steps.length
        # A year that falls inside a step is valued between the step's two ends.
        firsts = np.unique([np.floor(places + 1e-9), np.ceil(places - 1e-9)]).astype(np.int64)
        stocks = steps.unfished[firsts]
    else:
        places, firsts, stocks = np.zeros(1), np.zeros(1, dtype=np.int64), np.array([stock_today])
    horizon = math.ceil(_horizon_years(steps.fishery) / steps.length)

    def run(random: np.random.Generator | None) -> list[Floats]:
        shocks = steps.shocks(horizon, random)
        worths = map_parallel(
            lambda rule: _worth(steps, rule, firsts, stocks, shocks, task), rules.values(), task.silent()
        )
        return [np.interp(places, firsts, worth) for worth in worths]

    def run_block(block: slice, random: np.random.Generator) -> list[list[Floats]]:
        return [run(random) for _run in range(block.start, block.stop)]

    if steps.fishery.noise_sd:
        found = np.concatenate(map_runs(run_block, runs, seed, task, block=10))
    else:
        found = np.array([run(None)])
    return {name: found[:, column] for column, name in enumerate(rules)}


def steps_a_run(fishery: Fishery, from_today: bool) -> float:
    """Roughly what one run of all the rules costs."""
    horizon = _horizon_years(fishery)
    years_to_meet = min(horizon, 40 / fishery.growth_rate + fishery.period)
    return fishery.steps_a_year * (8 * horizon + (0 if from_today else 4 * fishery.period * years_to_meet))


def _horizon_years(fishery: Fishery) -> float:
    left_over = 1e-3 if fishery.noise_sd else 1e-5
    return 2 * fishery.period - math.log(left_over) / fishery.discount_rate


def _worth(steps: Steps, rule: Rule, firsts: NDArray[np.int64], stocks: Floats, shocks: Floats, task: Task) -> Floats:
    fishery = steps.fishery
    tolerance = 1e-5 if fishery.noise_sd else 1e-6
    record = np.full((4, len(shocks) + 1), -1.0)
    together = max(STEPS_A_CALL // len(shocks), 1)
    parts = []
    for start in reversed(range(0, len(firsts), together)):
        task.check()
        part = slice(start, start + together)
        parts.append(_follow_rule(steps, rule, firsts[part], stocks[part], shocks, tolerance, record))
    for_ever = record[3, -1 - steps.count] / -math.expm1(-fishery.discount_rate * fishery.period)
    return np.concatenate(parts[::-1]) + for_ever * np.exp(
        -fishery.discount_rate * steps.length * (len(shocks) - firsts)
    )


def _follow_rule(
    steps: Steps,
    rule: Rule,
    firsts: NDArray[np.int64],
    stocks: Floats,
    shocks: Floats,
    tolerance: float,
    record: Floats,
) -> Floats:
    decay = math.exp(-steps.fishery.discount_rate * steps.length)
    terms = (rule.half_quota, rule.kept, steps.fishery.open_access, decay, tolerance)
    worth = np.empty(len(firsts))
    record[3, -1] = 0
    _follow(firsts, stocks, steps.alpha, steps.beta, rule.floor, shocks, terms, record, worth)
    return worth


@kernel
def _follow(
    firsts: NDArray[np.int64],
    stocks: Floats,
    alpha: Floats,
    beta: Floats,
    floor: Floats,
    shocks: Floats,
    terms: tuple[float, float, float, float, float],
    record: Floats,
    worth: Floats,
) -> None:
    """The rows of `record` hold each step's arriving stock (−1 if unvisited), catch, fishing down and value ahead."""
    half_quota, kept, open_access, decay, tolerance = terms
    half_decay = math.sqrt(decay)
    for start in range(len(firsts) - 1, -1, -1):
        step, stock, discount = firsts[start], stocks[start], 1.0
        phase = step % len(alpha)
        while step < len(shocks):
            if record[0, step] >= 0 and discount * abs(stock - record[0, step]) <= tolerance * stock:
                break
            level, profit = stock, 0.0
            if kept == 0 and stock > floor[phase]:
                level = floor[phase]
                profit = fish_down_profit(stock, level, open_access)
            after, catch = fish(level, alpha[phase], beta[phase], floor[phase + 1], half_quota, kept)
            record[0, step], record[1, step], record[2, step] = stock, catch, stock - level
            record[3, step] = profit + half_decay * step_profit(catch, level, after, open_access)
            stock = after * shocks[step]
            discount *= decay
            step += 1
            phase = phase + 1 if phase + 1 < len(alpha) else 0
        while step > firsts[start]:
            step -= 1
            record[3, step] += decay * record[3, step + 1]
        worth[start] = record[3, step]
