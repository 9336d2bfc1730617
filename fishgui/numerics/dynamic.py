"""Dynamic programming for one stock under changing conditions.

    V(k, s) = max over y of  reward(s, y) + W(k, y),        W(k, y) = β · Σₗ chances[k, l] · V(l, outcomes[l, y])

The choice y is all that the future depends on, such as the escapement or next year's expected stock. So the
expectation W is taken once for each choice, not for each pair of stock and choice.

`solve` is modified policy iteration, with V linear between stocks. It stops when a
search changes V by the same amount everywhere, to within tolerance·(1 − β)/β, which bounds the error left in V by the
tolerance (MacQueen's bounds); a value far from that of the usual stock is held to that share of the distance. The
search is monotone at first. A full search then checks the answer, and takes over if it finds a better choice anywhere.

`Policy` frees the answer from the grid: at any stock, it maximises over a continuous choice against a smooth W.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import PchipInterpolator

from fishgui.core.arrays import Floats
from fishgui.core.errors import NotConverged
from fishgui.core.i18n import _
from fishgui.core.task import Task
from fishgui.numerics.dynamic_search import Limits, Reward, Search, positions_on, read_rows

MAX_ROUNDS = 150
_MAX_MONOTONE_ROUNDS = 40
_MAX_SWEEPS = 200
_GOLDEN_STEPS = 16
_GOLDEN = (5**0.5 - 1) / 2


@dataclass(frozen=True, kw_only=True)
class Problem:
    stocks: Floats
    """Rising. An outcome beyond either end counts as that end."""
    usual_stock: float
    """Where the stock tends to be. Values are measured from there, so that huge ones far off cost no precision."""
    choices: Floats
    """Rising, three or more, and spanning the limits of every stock."""
    limits: Limits
    """The lowest and highest choice open at each of an array of stocks. They need not be points of the grid."""
    reward: Reward
    """Of stocks and choices that broadcast; about 1 in a usual year, and −∞ for a forbidden choice. Each stock needs
    one that is allowed. It is also called for choices outside the limits, and what it gives there is ignored."""
    outcomes: Floats
    """[outcome, choice]: next year's stock."""
    chances: Floats
    """[condition, outcome]. Outcome l leads to condition l; or, with a single row, there is one condition."""
    discount: float

    def search(self, stocks: Floats) -> Search:
        return Search(stocks, self.choices, self.reward, self.limits)


@dataclass(frozen=True)
class Solution:
    value: Floats
    """[condition, stock]"""
    choice: Floats
    """[condition, stock]: a point of the grid, or a limit."""
    rounds: int
    error: float
    """The bound on the error in `value` that iteration leaves; the grid's own error is not in it."""
    monotone: bool
    """Whether the monotone search was enough."""


def solve(problem: Problem, task: Task, *, tolerance: float = 1e-6, monotone: bool = True) -> Solution:
    """Raises `NotConverged` if the stopping rule is not met."""
    search = problem.search(problem.stocks)
    landing = positions_on(problem.stocks, problem.outcomes)
    weights = problem.discount * problem.chances
    horizon = problem.discount / (1 - problem.discount)
    value = np.zeros((len(problem.chances), len(problem.stocks)))
    usual = len(value) // 2, int(positions_on(problem.stocks, problem.usual_stock))
    for rounds in range(1, MAX_ROUNDS + 1):
        future = weights @ read_rows(value, landing)
        monotone = monotone and rounds <= _MAX_MONOTONE_ROUNDS
        best = search.best(future, monotone, task)
        if not np.isfinite(best.value).all():
            break
        gain, unevenness = _change(value, best.value, usual)
        if monotone and horizon * unevenness <= tolerance:
            best = search.best(future, False, task)
            gain, unevenness = _change(value, best.value, usual)
            monotone = horizon * unevenness <= tolerance
        if horizon * unevenness <= tolerance:
            choice = np.interp(best.position, np.arange(len(problem.choices)), problem.choices)
            return Solution(best.value + horizon * gain, choice, rounds, horizon * unevenness, monotone)
        task.report(rounds / (rounds + 5))
        value = best.value
        # Early policies are soon replaced, so they get few sweeps.
        for _sweep in range(min(4 + rounds**2 // 4, _MAX_SWEEPS)):
            task.check()
            value = best.reward + read_rows(weights @ read_rows(value, landing), best.position)
        value -= value[usual]
    raise NotConverged(_("The search for the best policy did not settle. Try a higher discount rate or milder values."))


def _change(old: Floats, new: Floats, usual: tuple[int, int]) -> tuple[float, float]:
    """The change at the usual state, and the span of the changes about it."""
    change = new - old
    return float(change[usual]), float(np.ptp((change - change[usual]) / (1 + np.abs(new - new[usual]))))


class Policy:
    """The best choice at any stock and condition."""

    def __init__(self, problem: Problem, solution: Solution) -> None:
        self._problem, self._monotone = problem, solution.monotone
        curves = PchipInterpolator(problem.stocks, solution.value.T)
        landing = np.clip(problem.outcomes, problem.stocks[0], problem.stocks[-1])
        later = [
            curves.construct_fast(np.ascontiguousarray(curves.c[:, :, row % len(solution.value)]), curves.x)(stocks)
            for row, stocks in enumerate(landing)
        ]
        self._future = problem.discount * problem.chances @ np.array(later)

    def choose(self, stocks: Floats, task: Task, conditions: Floats | Sequence[float] = (0,)) -> Floats:
        """[condition, stock], for rising stocks. Condition 2.5 lies halfway between conditions 2 and 3."""
        rows = np.arange(len(self._future))
        future = np.maximum(1 - np.abs(np.asarray(conditions, dtype=float)[:, None] - rows), 0) @ self._future
        search = self._problem.search(stocks)
        nearest = np.rint(search.best(future, self._monotone, task).position).astype(int)
        return _refine(search, future, nearest, task)


def _refine(search: Search, future: Floats, nearest: np.ndarray, task: Task) -> Floats:
    """Golden-section search between the neighbours of the best grid point, with W a parabola through the three."""
    middle = np.clip(nearest, 1, len(search.choices) - 2)
    y0, y1, y2 = (search.choices[middle + step] for step in (-1, 0, 1))
    w0, w1, w2 = (np.take_along_axis(future, middle + step, axis=1) for step in (-1, 0, 1))
    slope = (w1 - w0) / (y1 - y0)
    bend = ((w2 - w1) / (y2 - y1) - slope) / (y2 - y0)

    def worth(choice: Floats) -> Floats:
        task.check()
        return search.rewards(search.stocks, choice) + (choice - y1) * (slope + bend * (choice - y0))

    left, centre, right = (np.clip(y, search.lowest, search.highest) for y in (y0, y1, y2))
    # The bracket runs from `near` to `far`, in either direction; `best` lies at its golden section, closer to `near`.
    near, far = left, right
    best = far + _GOLDEN * (near - far)
    most = worth(best)
    for _step in range(_GOLDEN_STEPS):
        trial = near + _GOLDEN * (far - near)
        offered = worth(trial)
        better = offered > most
        near, far = np.where(better, best, trial), np.where(better, far, near)
        best, most = np.where(better, trial, best), np.maximum(offered, most)
    for trial in (left, centre, right):
        offered = worth(trial)
        best, most = np.where(offered >= most, trial, best), np.maximum(offered, most)
    return best


def clustered_grid(low: float, high: float, count: int, centres: Sequence[float], width: float) -> Floats:
    """Positive points, closest together within a factor exp(width) of each centre and ever further apart beyond."""
    logs = np.linspace(np.log(low), np.log(high), 8 * count)
    crowding = sum(np.arcsinh((logs - np.log(centre)) / width) for centre in centres)
    return np.exp(np.interp(np.linspace(np.min(crowding), np.max(crowding), count), crowding, logs))
