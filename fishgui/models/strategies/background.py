"""The rules when recruitment repeats a list whatever the stock (Steinshamn 1998, equations 3 to 5).

    x(t+1) = s·(x − y) + ρ(t)

What a rule leaves, x − y, never rises faster than x, so a whole cycle shrinks any gap between two stocks by sⁿ or
more. There is therefore one settled cycle, bounds on the catch included. Each rule's is the root of
x(n+1) − x(1), found by Chandrupatla's bracketing method to rounding error.
"""

import numpy as np
from scipy.optimize.elementwise import find_root

from fishgui.core.arrays import Floats
from fishgui.core.task import Task
from fishgui.models.strategies.parameters import StrategiesParameters
from fishgui.models.strategies.rules import RULES, Comparison, CycleScan, Levels, Paths

DEFAULT_EFFORT = 0.2
SCANNED_LENGTHS = (2, 24)


def chosen_levels(parameters: StrategiesParameters) -> Levels:
    stock = float(parameters.recruitment.mean()) / (1 - parameters.survival * (1 - DEFAULT_EFFORT))
    return Levels.holding(stock, DEFAULT_EFFORT).unless_set(parameters)


def settled_cycle(survival: float, recruitment: Floats, levels: Levels) -> Floats:
    """The stock by year, rule and one run."""

    def follow(start: Floats) -> Floats:
        stock = [start]
        for recruits in recruitment:
            stock.append(survival * (stock[-1] - levels.taken(stock[-1])) + recruits)
        return np.array(stock)

    def gain(start: Floats, rules: Floats) -> Floats:
        # The root finder passes only the rules that it has not finished with.
        return follow(np.tile(start, (len(RULES), 1)))[-1, rules.astype(int), np.arange(len(start))] - start

    above_unfished = 2 * recruitment.max() / (1 - survival)
    root = find_root(gain, (0.0, above_unfished), args=(np.arange(len(RULES)),))
    if not root.success.all():
        raise FloatingPointError
    return follow(root.x[:, None])[:-1]


def compare(parameters: StrategiesParameters, task: Task) -> Comparison:
    task.check()
    levels = chosen_levels(parameters)
    paths = Paths.of(settled_cycle(parameters.survival, parameters.recruitment, levels), levels, parameters)
    return Comparison(levels, paths.measures(), paths.limited(levels).mean(axis=-1), paths)


def scan_cycle_lengths(parameters: StrategiesParameters, task: Task) -> CycleScan:
    """Smooth cycles with the list's mean, and its range where that keeps recruitment from falling below 0."""
    levels, mean = chosen_levels(parameters), parameters.recruitment.mean()
    swing = min(1.0, float(np.ptp(parameters.recruitment) / 2 / mean))
    lengths = np.arange(SCANNED_LENGTHS[0], SCANNED_LENGTHS[1] + 1.0)
    measures = []
    for length in lengths:
        task.check()
        recruitment = mean * (1 + swing * np.cos(2 * np.pi * np.arange(length) / length))
        stock = settled_cycle(parameters.survival, recruitment, levels)
        measures.append(Paths.of(stock, levels, parameters).measures())
    return CycleScan(swing, lengths, np.dstack(measures))
