"""The compiled inner loops of `targets` and `simulation`, which give their mathematics."""

import math

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.numerics.jit import kernel, subkernel

TOLERANCE = 1e-7
MOST_ROUNDS = 5_000


@kernel
def follow_peak(curvature: Floats, slopes: Floats, barrier: Floats, stock: Floats, peaks: Floats) -> bool:
    """Climb to a peak of Φ for each row of `slopes`, each from the last. `stock` is the start, and is moved along."""
    size = len(stock)
    system, step = np.empty((size, size)), np.empty(size)
    for moment in range(len(slopes)):
        slope = slopes[moment]
        for _round in range(MOST_ROUNDS):
            _best_one_by_one(curvature, slope, barrier, stock)
            has_step = _newton_step(curvature, slope, barrier, stock, system, step)
            if has_step and _move_uphill(curvature, slope, barrier, stock, step) < TOLERANCE:
                break
        else:
            return False
        for i in range(size):
            peaks[moment, i] = stock[i]
    return True


@subkernel
def _best_one_by_one(curvature: Floats, slope: Floats, barrier: Floats, stock: Floats) -> None:
    for i in range(len(stock)):
        pull = slope[i]
        for j in range(len(stock)):
            if j != i:
                pull -= curvature[i, j] * stock[j]
        root = math.sqrt(pull * pull + 4 * curvature[i, i] * barrier[i])
        # The two forms of the positive root each avoid cancellation.
        stock[i] = (pull + root) / (2 * curvature[i, i]) if pull > 0 else 2 * barrier[i] / (root - pull)


@subkernel
def _newton_step(
    curvature: Floats, slope: Floats, barrier: Floats, stock: Floats, system: Floats, step: Floats
) -> bool:
    """Put Newton's step in ln x into `step`. False where Φ is not concave, which a pivot of 0 or less shows."""
    size = len(stock)
    for i in range(size):
        step[i] = stock[i] * slope[i] + barrier[i]
        for j in range(size):
            system[i, j] = stock[i] * curvature[i, j] * stock[j]
            step[i] -= system[i, j]
        system[i, i] += barrier[i]
    for pivot in range(size):
        if not system[pivot, pivot] > 0:
            return False
        for i in range(size):
            if i != pivot:
                factor = system[i, pivot] / system[pivot, pivot]
                step[i] -= factor * step[pivot]
                for j in range(pivot, size):
                    system[i, j] -= factor * system[pivot, j]
    for i in range(size):
        step[i] /= system[i, i]
    return True


@subkernel
def _move_uphill(curvature: Floats, slope: Floats, barrier: Floats, stock: Floats, step: Floats) -> float:
    """Take as much of the step as raises Φ and keeps all stocks positive. Returns the whole step's length."""
    length, share = 0.0, 1.0
    for i in range(len(stock)):
        length += abs(step[i])
        if share * step[i] < -0.9:
            share = -0.9 / step[i]
    while share * length > TOLERANCE:
        gain = 0.0
        for i in range(len(stock)):
            pull = slope[i]
            for j in range(len(stock)):
                pull -= curvature[i, j] * stock[j] * (1 + share * step[j] / 2)
            gain += share * step[i] * stock[i] * pull + barrier[i] * math.log1p(share * step[i])
        if gain >= 0:
            break
        share /= 2
    for i in range(len(stock)):
        stock[i] *= 1 + share * step[i]
    return length


@kernel
def advance(
    interaction: Floats, growth: Floats, log_targets: Floats, step: float, log_stock: Floats, mortality: Floats
) -> None:
    """Fill `log_stock` after its first row, and the fishing mortality over each step."""
    size = len(interaction)
    stock, first_rate = np.empty(size), np.empty(size)
    for moment in range(len(mortality)):
        for stage in range(2):
            for i in range(size):
                stock[i] = math.exp(log_stock[moment + stage, i])
            for i in range(size):
                rate = growth[moment + stage, i]
                for j in range(size):
                    rate += interaction[i, j] * stock[j]
                if stage == 0:
                    first_rate[i] = rate
                unfished = log_stock[moment, i] + step * (first_rate[i] + rate) / 2
                target = log_targets[moment + 1, i]
                log_stock[moment + 1, i] = unfished if unfished < target else target
                mortality[moment, i] = (unfished - log_stock[moment + 1, i]) / step
