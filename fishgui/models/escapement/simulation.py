"""The optimum, the linear rule and fixed escapement, run from the steady state on the same draws.

A rule's value is the sure yearly surplus with the same expected discounted utility, and its loss is the share of the
optimum's value that it lacks. With no risk aversion that is the share of expected discounted surplus; with it, the
measure still has no units. The years after the last simulated one count as the average of the second half.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.task import Task
from fishgui.models.escapement.conditions import draw_surprises
from fishgui.models.escapement.fishery import Fishery
from fishgui.models.escapement.linear import LinearRule
from fishgui.numerics.streams import map_runs

Rule = Callable[[Floats, Floats], Floats]
Obstacle = Literal["no_surplus", "negative_surplus", "endless_cost"]

EXTINCT = 1e-6
"""A stock below this share of the steady stock counts as gone."""
_FEWEST_YEARS, _MOST_YEARS = 100, 400
_WEIGHT_LEFT = 0.01
_SAMPLED_YEARS = 10
_BLOCK = 2000


@dataclass(frozen=True)
class Worth:
    value: float
    loss: float
    """Chance can make it slightly negative."""
    loss_error: float
    """The standard error of the loss."""


@dataclass(frozen=True)
class Outcome:
    """What one rule gives. The arrays of stock, catch and surplus are samples of the long run."""

    stock: Floats
    catch: Floats
    surplus: Floats
    extinct: Floats
    """The chance that the stock is gone by each year, from year 0."""
    worth: Worth | None
    obstacle: Obstacle | None
    """Why the rule has no worth."""

    @property
    def loss(self) -> float | None:
        return max(self.worth.loss, 0.0) if self.worth else None


@dataclass(frozen=True)
class Comparison:
    outcomes: Mapping[str, Outcome]
    shocks: Floats
    """A sample of the long run."""
    shock_extremes: tuple[float, float]
    """The worst and best conditions of any simulated year."""
    years: int


@dataclass(frozen=True)
class _Runs:
    """The last axis of each array is the run."""

    utility: Floats
    """[rule, run]: the discounted average."""
    worst_surplus: Floats
    years_alive: Floats
    shock_extremes: Floats
    sample: Floats
    """[year, quantity, rule, run], the quantities being stock, catch, surplus and conditions."""


def compare(fishery: Fishery, rule: LinearRule, optimum: Rule, runs: int, seed: int, task: Task) -> Comparison:
    rules: dict[str, Rule] = {
        "optimal": optimum,
        "linear": rule,
        "constant": lambda stock, _shock: np.minimum(stock, rule.escapement),
    }
    weights = _year_weights(fishery.beta)

    def run_block(block: slice, random: np.random.Generator) -> _Runs:
        return _simulate(fishery, rule, list(rules.values()), weights, block.stop - block.start, random, task)

    blocks = map_runs(run_block, runs, seed, task, _BLOCK)
    joined = _Runs(*(np.concatenate(parts, axis=-1) for parts in zip(*(vars(b).values() for b in blocks), strict=True)))
    outcomes = {name: _outcome(fishery, rule, joined, row, len(weights)) for row, name in enumerate(rules)}
    extremes = float(joined.shock_extremes.min()), float(joined.shock_extremes.max())
    return Comparison(outcomes, joined.sample[:, 3, 0].ravel(), extremes, len(weights))


def _year_weights(beta: float) -> Floats:
    years = min(max(math.ceil(math.log(_WEIGHT_LEFT) / math.log(beta)), _FEWEST_YEARS), _MOST_YEARS)
    weights = (1 - beta) * beta ** np.arange(years)
    weights[years // 2 :] += beta**years / (years - years // 2)
    return weights


def _simulate(
    fishery: Fishery,
    steady: LinearRule,
    rules: list[Rule],
    weights: Floats,
    runs: int,
    random: np.random.Generator,
    task: Task,
) -> _Runs:
    stock, shock = np.full((len(rules), runs), steady.stock), np.ones(runs)
    utility, worst, years_alive = np.zeros_like(stock), np.full_like(stock, np.inf), np.zeros_like(stock)
    sampled = set(np.linspace(len(weights) // 2, len(weights) - 1, _SAMPLED_YEARS).astype(int))
    sample, poorest, best = [], shock, shock
    for year, weight in enumerate(weights):
        task.check()
        escapement = np.array([rule(own, shock) for rule, own in zip(rules, stock, strict=True)])
        surplus = fishery.surplus(stock, escapement)
        share = surplus / steady.surplus
        utility += weight * fishery.utility(np.maximum(share, 0) if fishery.sigma else share)
        worst = np.minimum(worst, surplus)
        years_alive += (years_alive == year) & (stock >= EXTINCT * steady.stock)
        poorest, best = np.minimum(poorest, shock), np.maximum(best, shock)
        if year in sampled:
            sample.append(np.broadcast_arrays(stock, stock - escapement, surplus, shock))
        shock = draw_surprises(fishery.shock_sd, runs, random) * shock**fishery.rho
        stock = shock * fishery.growth(escapement)
    return _Runs(utility, worst, years_alive, np.array([poorest, best]), np.array(sample))


def _outcome(fishery: Fishery, steady: LinearRule, runs: _Runs, row: int, years: int) -> Outcome:
    stock, catch, surplus = (runs.sample[:, quantity, row].ravel() for quantity in range(3))
    extinct = np.cumsum(np.bincount(runs.years_alive[row].astype(int), minlength=years))[:years] / runs.sample.shape[-1]
    obstacle = _obstacle(fishery, runs, row) or _obstacle(fishery, runs, 0)
    if obstacle:
        return Outcome(stock, catch, surplus, extinct, None, obstacle)
    best, own = fishery.sure_share(runs.utility[0].mean()), fishery.sure_share(runs.utility[row].mean())
    # The delta method: a sure share c moves by c^σ for each unit of utility.
    influence = own**fishery.sigma * runs.utility[row] - own / best * best**fishery.sigma * runs.utility[0]
    error = influence.std(ddof=1) / math.sqrt(len(influence)) / best
    return Outcome(stock, catch, surplus, extinct, Worth(own * steady.surplus, 1 - own / best, error), None)


def _obstacle(fishery: Fishery, runs: _Runs, row: int) -> Obstacle | None:
    worst = runs.worst_surplus[row].min()
    if worst == -np.inf:
        return "endless_cost"
    if fishery.sigma > 0 and worst < 0:
        return "negative_surplus"
    return None if np.isfinite(runs.utility[row]).all() else "no_surplus"
