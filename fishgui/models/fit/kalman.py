"""The posterior density of the state-space model, by an extended Kalman filter, and the chain that walks on it.

With x = ln(B/K), catches in units of the largest, and each index in units of its geometric mean:

    x(t+1) = f(x(t)) + N(0, σ²),   f(x) = ln((B + g(B) − C(t)) / K)
    ln I(i, t) = a(i) + x(t) + N(0, s(i)² + se(i, t)²),   a = ln(q·K)

The filter keeps a normal distribution for x, moves it through the tangent of f at its mean, and multiplies the
densities of the prediction errors. Parameters under which the mean stock cannot supply a catch have no density. States
are drawn backwards from the filter's distributions (Carter and Kohn 1994).

θ holds ln r, ln K, x(1), ln σ, then each ln s(i), then each a(i). All but the a(i) have normal priors.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fishgui.core.arrays import Floats
from fishgui.numerics.jit import kernel

SHARED = 4
"""How many entries of θ come before those of the indices."""
TAIL_WEIGHT = 5.0
"""The degrees of freedom of the Student distribution that jumps are drawn from."""


class Posterior(NamedTuple):
    """The observations are listed year by year; those of year t end before `ends[t]`."""

    catch: Floats
    power: float
    ends: NDArray[np.int64]
    source: NDArray[np.int64]
    log_index: Floats
    known_variance: Floats
    prior_mean: Floats
    prior_sd: Floats


@kernel
def log_density(theta: Floats, model: Posterior, track: Floats, index_variance: Floats) -> float:
    """Up to a constant. Fills `track[t]` with the filtered mean and variance of x(t), then f and its slope there."""
    catch, power, ends, source, log_index, known_variance, prior_mean, prior_sd = model
    misfit = 0.0
    for j in range(len(prior_mean)):
        misfit += ((theta[j] - prior_mean[j]) / prior_sd[j]) ** 2
    for i in range(len(prior_mean) - SHARED):
        index_variance[i] = math.exp(2 * theta[SHARED + i])
    rate, per_capacity, process_variance = math.exp(theta[0]), math.exp(-theta[1]), math.exp(2 * theta[3])
    mean, variance, determinant, seen = theta[2], 0.0, 1.0, 0
    for t in range(len(ends)):
        while seen < ends[t]:
            noise = index_variance[source[seen]] + known_variance[seen]
            precision = 1 / (variance + noise)
            error = log_index[seen] - theta[len(prior_mean) + source[seen]] - mean
            misfit += error * error * precision
            # A running product needs far fewer logarithms than a sum would.
            determinant *= variance + noise
            if not 1e-200 < determinant < 1e200:
                misfit += math.log(determinant)
                determinant = 1.0
            mean += variance * precision * error
            variance *= noise * precision
            seen += 1
        track[t, 0], track[t, 1] = mean, variance
        if t == len(catch):
            break
        share = math.exp(mean)
        crowding = share if power == 1 else 1.0 if power == 0 else math.exp(power * mean)
        grown = share * (1 + rate * (-mean if power == 0 else (1 - crowding) / power))
        left = grown - catch[t] * per_capacity
        if not left > 0:
            return -math.inf
        slope = (grown - rate * share * crowding) / left
        mean, variance = math.log(left), slope * slope * variance + process_variance
        track[t, 2], track[t, 3] = mean, slope
    misfit += math.log(determinant)
    return -0.5 * misfit if abs(misfit) < math.inf else -math.inf


@kernel
def walk(model: Posterior, frame: Floats, place: Floats, moves: Floats, thresholds: Floats, kept: Floats) -> int:
    """Metropolis steps from `place`, which is updated; θ = frame[0] + place · frame[1:], an upper triangle.

    Even moves are added to the place. Odd moves are Student draws, proposed as the new place itself. `kept` gets θ and
    its density at even intervals. Returns how many even moves were accepted.
    """
    size = len(place)
    trial, theta, current, index_variance = np.empty(size), np.empty(size), np.empty(size), np.empty(size)
    track = np.empty((len(model.ends), 4))
    density, student, accepted, every = -math.inf, 0.0, 0, len(moves) // len(kept)
    for step in range(-1, len(moves)):
        jump, radius = step > 0 and step % 2 == 1, 0.0
        for j in range(size):
            trial[j] = place[j] if step < 0 else moves[step, j] if jump else place[j] + moves[step, j]
            radius += trial[j] * trial[j]
            total = frame[0, j]
            for k in range(j + 1):
                total += trial[k] * frame[1 + k, j]
            theta[j] = total
        new_density = log_density(theta, model, track, index_variance)
        new_student = -0.5 * (TAIL_WEIGHT + size) * math.log(1 + radius / TAIL_WEIGHT)
        if step < 0 or new_density - density + (student - new_student if jump else 0.0) > thresholds[step]:
            density, student = new_density, new_student
            accepted += step >= 0 and not jump
            for j in range(size):
                place[j], current[j] = trial[j], theta[j]
        if step >= 0 and (step + 1) % every == 0:
            for j in range(size):
                kept[step // every, j] = current[j]
            kept[step // every, size] = density
    return accepted


@kernel
def draw_states(model: Posterior, thetas: Floats, states: Floats, track: Floats, index_variance: Floats) -> None:
    """Turn each row of `states` from standard normal numbers into a draw of x through the years, given that θ."""
    last = len(model.catch)
    for draw in range(len(thetas)):
        log_density(thetas[draw], model, track, index_variance)
        process_variance = math.exp(2 * thetas[draw, 3])
        states[draw, last] = track[last, 0] + math.sqrt(track[last, 1]) * states[draw, last]
        for t in range(last - 1, -1, -1):
            variance, slope = track[t, 1], track[t, 3]
            weight = variance / (slope * slope * variance + process_variance)
            mean = track[t, 0] + weight * slope * (states[draw, t + 1] - track[t, 2])
            states[draw, t] = mean + math.sqrt(weight * process_variance) * states[draw, t]
