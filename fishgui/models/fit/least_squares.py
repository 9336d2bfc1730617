"""The likelihood of the model without process error, and its local optimum by Levenberg and Marquardt's method.

θ = (ln r, ln K, ln B₁/K), with catches in units of the largest. For given θ the stock follows from the catches, and
each index's q and sd have a closed form, so that NLL = Σ n/2·(ln(2π·sd²) + 1) (Polacheck, Hilborn and Punt 1993). Where
an index has yearly standard errors, its variance is sd² + se², and q and sd come from Fisher scoring. The derivatives
of the stock are carried through the years beside it.

A search stops when a step gains under 1e-11, and has converged if the gradient along each free axis is then flat.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fishgui.core.arrays import Floats
from fishgui.numerics.jit import kernel, subkernel

LEAST_VARIANCE = 1e-8
"""Keeps the likelihood finite for an index that is fitted exactly."""
_MOST_STEPS = 400


class Problem(NamedTuple):
    """The observations are listed index by index; those of index i lie from `starts[i]` to before `starts[i + 1]`."""

    catch: Floats
    power: float
    starts: NDArray[np.int64]
    year: NDArray[np.int64]
    known_variance: Floats
    low: Floats
    high: Floats


@subkernel
def _project(theta: Floats, catch: Floats, power: float, path: Floats) -> bool:
    """Fill `path[t]` with ln(B/K) and its three derivatives. False if the stock cannot supply the catches."""
    rate, per_capacity, share = math.exp(theta[0]), math.exp(-theta[1]), math.exp(theta[2])
    level, by_rate, by_capacity, by_start = theta[2], 0.0, 0.0, 1.0
    for t in range(len(catch) + 1):
        path[t, 0], path[t, 1], path[t, 2], path[t, 3] = level, by_rate, by_capacity, by_start
        if t == len(catch):
            break
        crowding = share if power == 1 else 1.0 if power == 0 else math.exp(power * level)
        growth = rate * share * (1 - share if power == 1 else -level if power == 0 else (1 - crowding) / power)
        taken, slope = catch[t] * per_capacity, share + growth - rate * share * crowding
        share += growth - taken
        if not share > 1e-12:
            return False
        level, per_share = math.log(share), 1 / share
        by_rate, by_capacity = (slope * by_rate + growth) * per_share, (slope * by_capacity + taken) * per_share
        by_start *= slope * per_share
    return True


@subkernel
def _misfit(problem: Problem, observed: Floats, path: Floats, scales: Floats, slopes: Floats) -> float:
    """The NLL. Fills `scales[i]` with ln(q·K) and sd², and `slopes` with the Gauss–Newton matrix and a last column of
    minus the gradient."""
    starts, year, known = problem.starts, problem.year, problem.known_variance
    nll = 0.0
    for j in range(3):
        for k in range(4):
            slopes[j, k] = 0.0
    for i in range(len(starts) - 1):
        first, end, has_errors = starts[i], starts[i + 1], False
        variance, offset = 1.0, 0.0
        for attempt in range(100):
            weights, offset, squares, excess = 0.0, 0.0, 0.0, 0.0
            for n in range(first, end):
                has_errors |= known[n] > 0
                weight = 1 / (variance + known[n]) if known[n] > 0 else 1 / variance
                weights += weight
                offset += weight * (observed[n] - path[year[n], 0])
            offset /= weights
            for n in range(first, end):
                weight = 1 / (variance + known[n]) ** 2 if has_errors else 1.0
                squares += weight
                excess += weight * ((observed[n] - path[year[n], 0] - offset) ** 2 - known[n])
            before, variance = variance, max(excess / squares, LEAST_VARIANCE)
            if not has_errors or abs(variance - before) < 1e-7 * variance:
                break
            if attempt > 8:
                # Half steps on the log scale, since full ones can swing for ever between two values.
                variance = math.sqrt(variance * before)
        scales[i, 0], scales[i, 1] = offset, variance
        weights, rate, capacity, start = 0.0, 0.0, 0.0, 0.0
        nll += 0.5 * (end - first) * math.log(2 * math.pi * variance)
        for n in range(first, end):
            t, weight = year[n], 1 / (variance + known[n])
            error = observed[n] - path[t, 0] - offset
            nll += 0.5 * (weight * error * error + (math.log(1 + known[n] / variance) if has_errors else 0.0))
            weights += weight
            rate, capacity = rate + weight * path[t, 1], capacity + weight * path[t, 2]
            start += weight * path[t, 3]
            for j in range(3):
                slopes[j, 3] += weight * path[t, 1 + j] * error
                for k in range(3):
                    slopes[j, k] += weight * path[t, 1 + j] * path[t, 1 + k]
        # q takes up the mean of each derivative.
        sums = (rate, capacity, start)
        for j in range(3):
            for k in range(3):
                slopes[j, k] -= sums[j] * sums[k] / weights
    return nll


@subkernel
def _step(theta: Floats, problem: Problem, slopes: Floats, damping: float, system: Floats, trial: Floats) -> float:
    """Fill `trial` with the damped step's end, holding axes that press on a bound. Returns how steep the others are."""
    steepness = 0.0
    for j in range(3):
        free = theta[j] < problem.high[j] if slopes[j, 3] > 0 else theta[j] > problem.low[j]
        for k in range(4):
            system[j, k] = slopes[j, k] if free else 0.0
        system[j, j] = (abs(slopes[j, j]) + 1e-9) * (1 + damping)
        steepness += system[j, 3] ** 2 / (abs(slopes[j, j]) + 1e-3)
    for pivot in range(3):
        for j in range(3):
            factor = system[j, pivot] / system[pivot, pivot] if j != pivot else 0.0
            for k in range(4):
                system[j, k] -= factor * system[pivot, k]
    for j in range(3):
        trial[j] = min(max(theta[j] + system[j, 3] / system[j, j], problem.low[j]), problem.high[j])
    return steepness


@kernel
def descend(
    problem: Problem, observed: Floats, thetas: Floats, outcome: Floats, levels: Floats, scales: Floats
) -> None:
    """Move each row of `thetas` to its local optimum for that row of log indices.

    Fills that row of `outcome` with the NLL and the steepness left, of `levels` with ln(B/K), and of `scales` as in
    `_misfit`. A start that cannot supply the catches is first moved to a larger K; the NLL is infinite if none will do.
    """
    path, new_scales = np.empty((len(problem.catch) + 1, 4)), np.empty((scales.shape[1], 2))
    slopes, new_slopes, system, trial = np.empty((3, 4)), np.empty((3, 4)), np.empty((3, 4)), np.empty((1, 3))[0]
    for row in range(len(thetas)):
        theta, nll, steepness, damping = thetas[row], math.inf, math.inf, 1e-3
        for j in range(3):
            trial[j] = theta[j]
        for _ in range(_MOST_STEPS):
            alive = _project(trial, problem.catch, problem.power, path)
            new_nll = _misfit(problem, observed[row], path, new_scales, new_slopes) if alive else math.inf
            gain = nll - new_nll
            if gain > 0:
                nll, slopes, new_slopes, damping = new_nll, new_slopes, slopes, max(damping / 5, 1e-12)
                for j in range(3):
                    theta[j] = trial[j]
                for t in range(len(path)):
                    levels[row, t] = path[t, 0]
                for i in range(len(new_scales)):
                    scales[row, i, 0], scales[row, i, 1] = new_scales[i, 0], new_scales[i, 1]
            elif nll == math.inf:
                trial[1] = min(trial[1] + 0.1, problem.high[1])
                continue
            else:
                damping *= 4
            steepness = _step(theta, problem, slopes, damping, system, trial)
            if abs(gain) < 1e-11 or damping > 1e12:
                break
        outcome[row, 0], outcome[row, 1] = nll, steepness
