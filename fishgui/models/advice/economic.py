"""The economic optimum on the fit's own dynamics, for a manager who knows the stock and its central values.

    V(B) = max over C of  (p − c/B)·C + β·E V((B + g(B) − C)·exp(σ·z)),    0 ≤ C ≤ 0.95·B

Dynamic programming chooses what is left, y = B + g(B) − C. A steady state obeys the Euler equation

    p − c/B = β·[(p − c/B)·(1 + g′(B)) + c·g(B)/B²]

but is the optimum only while costs are small. A year's cost depends on the stock at its start alone, so with larger
costs it pays to let the stock build up and take it in pulses. The best y then falls as B rises, and the search
cannot be a monotone one.
"""

import numpy as np
from scipy.special import roots_hermitenorm

from fishgui.core.arrays import Floats
from fishgui.core.task import Task
from fishgui.models.advice.fishery import MOST_TAKEN, Fishery
from fishgui.models.advice.rules import Rule
from fishgui.numerics.dynamic import Policy, Problem, clustered_grid, solve

_STOCKS = 400
_OUTCOMES = 9
_WORST_MARGIN = -1e3
"""Any loss rules a catch out as well as a larger one, and a bounded one keeps the digits of the values."""


def economic(fishery: Fishery, process_sd: float, task: Task) -> Rule:
    problem = _problem(fishery, process_sd)
    policy = Policy(problem, solve(problem, task, tolerance=1e-5, monotone=False))
    stocks = np.union1d(problem.stocks, [fishery.stock])
    catches = np.maximum(fishery.grown(stocks) - policy.choose(stocks, task)[0], 0)
    return Rule("economic", lambda stock: np.interp(stock, np.append(0, stocks), np.append(0, catches)))


def _problem(fishery: Fishery, process_sd: float) -> Problem:
    def limits(stock: Floats) -> tuple[Floats, Floats]:
        grown = fishery.grown(stock)
        return grown - MOST_TAKEN * np.minimum(stock, grown), grown

    def reward(stock: Floats, left: Floats) -> Floats:
        margin = np.maximum(1 - fishery.cost_per_f / fishery.price / stock, _WORST_MARGIN)
        return margin * (fishery.grown(stock) - left) / fishery.msy

    ends = min(1e-3 * fishery.capacity, fishery.stock), max(6 * fishery.capacity, fishery.stock)
    stocks = clustered_grid(*ends, _STOCKS, [fishery.b_msy], 0.5)
    lowest, highest = limits(np.append(stocks, fishery.stock))
    choices = clustered_grid(0.99 * lowest.min(), 1.01 * highest.max(), 2 * _STOCKS, [fishery.b_msy], 0.5)
    shocks, weights = roots_hermitenorm(_OUTCOMES)
    return Problem(
        stocks=stocks,
        usual_stock=fishery.b_msy,
        choices=choices,
        limits=limits,
        reward=reward,
        outcomes=np.outer(np.exp(process_sd * shocks), choices),
        chances=(weights / weights.sum())[None],
        discount=fishery.discount,
    )
