"""The plain fit: observation error only and no priors.

The optimum is the best of the local searches from a grid of starts over the whole allowed range. Intervals come from
refitting to indices rebuilt from the fitted values and resampled residuals (Haddon 2011).
"""

from itertools import product
from typing import NamedTuple

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.errors import NotConverged
from fishgui.core.i18n import _
from fishgui.core.task import Task
from fishgui.models.fit.estimates import Estimates, Fit
from fishgui.models.fit.least_squares import Problem, descend
from fishgui.models.fit.production import Curve
from fishgui.models.fit.series import Series
from fishgui.numerics.pool import map_parallel
from fishgui.numerics.streams import stream

REFITS = 1000
BOUNDS = {"growth_rate": (0.001, 2), "capacity": (0.1, 1000), "start_depletion": (0.02, 5)}
"""K is in units of the largest catch."""
_STARTS = (
    (0.003, 0.02, 0.05, 0.1, 0.2, 0.3, 0.45, 0.7, 1.0, 1.4, 1.9),
    (1, 3, 6, 12, 25, 70, 400),
    (0.05, 0.2, 0.5, 1, 2.5),
)
_FLAT = 1e-5
_EMPTY = 1e-4
"""A search that ends with under this share of K has run into the edge where the catches empty the sea."""


class Optima(NamedTuple):
    """A row for each search, as `descend` fills them."""

    thetas: Floats
    outcome: Floats
    levels: Floats
    scales: Floats


def fit_likelihood(
    series: Series, curve: Curve, start: float | None, seed: int, task: Task, refits: int = REFITS
) -> Fit:
    """B₁/K is fixed at `start`, or estimated if that is None. With no refits, the optimum is the only draw."""
    problem, observed = pose(series, curve, start)
    best = optimum(problem, observed, task.part(0, 0.5))
    nll, steepness = best.outcome[0]
    on_bound = _on_bound(problem, best)
    central = _in_users_units(series, curve, best)
    draws = central
    if refits:
        samples = resample(problem, observed, best, refits, stream(seed))
        draws = _in_users_units(series, curve, search(problem, samples, best.thetas, task.part(0.5, 1)))
    return Fit(series, curve, central.row(0), draws, bool(steepness < _FLAT or on_bound), on_bound, float(nll))


def pose(series: Series, curve: Curve, start: float | None) -> tuple[Problem, Floats]:
    """The problem, and the logarithms of its observations."""
    source, year = np.nonzero(np.isfinite(series.index))
    bounds = BOUNDS if start is None else BOUNDS | {"start_depletion": (start, start)}
    low, high = (np.log(ends) for ends in zip(*bounds.values(), strict=True))
    starts = np.cumsum([0, *series.counts], dtype=np.int64)
    variance = series.standard_error[source, year] ** 2
    problem = Problem(
        series.catch / series.catch.max(), curve.power, starts, year.astype(np.int64), variance, low, high
    )
    return problem, np.log(series.index[source, year])


def optimum(problem: Problem, observed: Floats, task: Task) -> Optima:
    starts = np.unique(np.clip(np.log(list(product(*_STARTS))), problem.low, problem.high), axis=0)
    found = search(problem, observed[None], starts, task)
    best = found.outcome[:, 0].argmin()
    if not np.isfinite(found.outcome[best, 0]):
        message = _("No stock that starts at this share of K could have given these catches. Try a share nearer to 1.")
        raise NotConverged(message, "start_depletion")
    # A second search from the best goes on where the first ran out of steps in a long valley.
    return search(problem, observed[None], found.thetas[best : best + 1], task.part(1, 1))


def search(problem: Problem, observed: Floats, starts: Floats, task: Task) -> Optima:
    """A local search for each row of `observed` and of `starts`; a single row serves for all."""
    rows = max(len(observed), len(starts))
    found = Optima(
        np.broadcast_to(starts, (rows, 3)).copy(),
        np.empty((rows, 2)),
        np.zeros((rows, len(problem.catch) + 1)),
        np.zeros((rows, len(problem.starts) - 1, 2)),
    )
    size = len(problem.catch) + len(problem.year) * (20 if problem.known_variance.any() else 1)
    block = max(1, 6000 // size)

    def search_block(first: int) -> None:
        parts = [array[first : first + block] for array in found]
        own = observed[first : first + block] if len(observed) > 1 else observed.repeat(len(parts[0]), axis=0)
        descend(problem, own, *parts)

    map_parallel(search_block, range(0, rows, block), task)
    return found


def resample(problem: Problem, observed: Floats, best: Optima, count: int, generator: np.random.Generator) -> Floats:
    """Rows of log indices as they might have been: each index draws again from its own standardised residuals."""
    counts = np.diff(problem.starts)
    offset, variance = best.scales[0].repeat(counts, axis=0).T
    fitted, sd = best.levels[0, problem.year] + offset, np.sqrt(variance + problem.known_variance)
    picks = (generator.random((count, len(observed))) * counts.repeat(counts)).astype(int)
    return fitted + sd * ((observed - fitted) / sd)[problem.starts[:-1].repeat(counts) + picks]


def _on_bound(problem: Problem, best: Optima) -> tuple[str, ...]:
    room = np.minimum(best.thetas[0] - problem.low, problem.high - best.thetas[0])
    pressed = [name for name, on in zip(BOUNDS, (room < 1e-3) & (problem.low < problem.high), strict=True) if on]
    return (*pressed, "stock") if best.levels.min() < np.log(_EMPTY) else tuple(pressed)


def _in_users_units(series: Series, curve: Curve, found: Optima) -> Estimates:
    capacity = np.exp(found.thetas[:, 1]) * series.catch.max()
    return Estimates.derive(
        series,
        curve,
        growth_rate=np.exp(found.thetas[:, 0]),
        capacity=capacity,
        depletion=np.exp(found.levels),
        process_sd=np.zeros_like(capacity),
        catchability=np.exp(found.scales[..., 0]) / capacity[:, None],
        index_sd=np.sqrt(found.scales[..., 1]),
    )
