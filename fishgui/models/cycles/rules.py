"""The policies that need no memory, each as a rule that one stepping routine can follow.

Under a constant catch, each step maps the stock by a ratio of linear functions, so a whole cycle is a 2×2 matrix. A
quota can be taken for ever if that map has a fixed point whose path stays above the open-access stock. The largest such
quota is found by halving its bracket 50 times.
"""

import math
from dataclasses import dataclass

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.task import Task
from fishgui.models.cycles.fishery import Steps
from fishgui.numerics.jit import kernel

_MARGIN = 1e-9
"""Keeps rounding from tipping the largest quota into collapse."""


@dataclass(frozen=True)
class Rule:
    """The arguments of `stepping.fish`. A rule that keeps nothing fishes down to its floor at once."""

    floor: Floats
    half_quota: float = 0.0
    kept: float = 0.0


def fixed_rules(steps: Steps, sustainable: float) -> dict[str, Rule]:
    """The rules that ignore the cycle."""
    fishery = steps.fishery
    mean_target = float(fishery.target(fishery.growth_rate))
    mortality = max(fishery.growth_rate * (1 - mean_target), 0.0)
    open_access = np.full(steps.count + 1, fishery.open_access)
    return {
        "escapement": Rule(np.full(steps.count + 1, mean_target)),
        "fraction": Rule(open_access, kept=math.exp(-mortality * steps.length / 2)),
        "sustainable_quota": Rule(open_access, sustainable * steps.length / 2, 1.0),
        "average_quota": Rule(open_access, mortality * mean_target * steps.length / 2, 1.0),
    }


def sustainable_quota(steps: Steps, task: Task, stock_today: float = math.inf) -> float:
    """The largest catch that can be taken every year, from today's stock or else from a large one."""
    low, high = 0.0, (steps.fishery.growth_rate + steps.fishery.amplitude) ** 2 / steps.fishery.growth_rate
    for _halving in range(50):
        task.check()
        quota = (low + high) / 2
        if _bears(steps.alpha, steps.beta, quota * steps.length / 2, steps.fishery.open_access, stock_today):
            low = quota
        else:
            high = quota
    return low * (1 - _MARGIN)


@kernel
def _bears(alpha: Floats, beta: Floats, half_quota: float, floor: float, stock_today: float) -> bool:
    # A cycle takes x to (a·x + b)/(c·x + d).
    a, b, c, d = 1.0, 0.0, 0.0, 1.0
    for step in range(len(alpha)):
        a, b = a - half_quota * c, b - half_quota * d
        c, d = beta[step] * a + alpha[step] * c, beta[step] * b + alpha[step] * d
        a, b = a - half_quota * c, b - half_quota * d
        scale = 1 / (abs(a) + abs(b) + abs(c) + abs(d))
        a, b, c, d = a * scale, b * scale, c * scale, d * scale
    discriminant = (a - d) ** 2 + 4 * b * c
    if discriminant < 0:
        return False
    stable = (a - d + math.sqrt(discriminant)) / (2 * c)
    stock = stock_today if stock_today < stable else stable
    for step in range(len(alpha)):
        if not stock - half_quota > floor:
            return False
        stock -= half_quota
        stock = stock / (alpha[step] + beta[step] * stock) - half_quota
    return stock_today >= stable or stock >= stock_today
