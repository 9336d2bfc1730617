"""The cycle in a series of yearly stock and catch, by least squares.

Between two observations of the stock, with the stock taken to move in a straight line,

    (catch + change in stock)/(years × mean stock) = r + s·sin ωt + c·cos ωt − b·(mean of stock²)/(mean stock) + error,

with the sine and cosine averaged over the interval; `scan` fits it. Simulated errors, autocorrelated like the residuals
and put through the same scan, give the chance of so good a fit with no cycle, and, added to the fit, the intervals.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.task import Task
from fishgui.models.cycles.parameters import LONGEST_PERIOD
from fishgui.models.cycles.scan import Design, Scan
from fishgui.numerics.streams import autocorrelated, stream

FEWEST_INTERVALS = 8
LONGEST_INTERVAL = 3
SHORTEST_PERIOD = 2.5
"""In intervals: observations cannot show a cycle of two intervals or less."""
SIGNIFICANCE = 0.05
_SCANS_A_PEAK = 10
_DRAWS = 999


@dataclass(frozen=True)
class Intervals:
    """From each observation of the stock to the next. `middle` counts years from today."""

    today: int
    middle: Floats
    length: Floats
    production: Floats
    """A year's growth as a share of the stock."""
    density: Floats

    @property
    def span(self) -> float:
        return float(np.ptp(self.middle) + (self.length[0] + self.length[-1]) / 2)


@dataclass(frozen=True)
class Learned:
    intervals: Intervals
    estimates: dict[str, float]
    """`growth_rate`, `crowding` (b), `amplitude`, `period` and `offset`."""
    draws: dict[str, Floats]
    chance: float
    """That a cycle would fit as well if there were none."""
    periods: Floats
    improvement: Floats
    """At each period, the share of the misfit that a cycle removes."""
    improvement_by_chance: float
    """What the best period exceeds one time in twenty with no cycle."""


def intervals_of(year: Floats, stock: Floats, catch: Floats) -> Intervals:
    """Today is the start of the year after the last catch, or the last observation of the stock if that is later."""
    seen = np.flatnonzero(np.isfinite(stock))
    pairs = [
        (start, end)
        for start, end in pairwise(seen)
        if year[end] - year[start] == end - start <= LONGEST_INTERVAL and np.isfinite(catch[start:end]).all()
    ]
    if len(pairs) < FEWEST_INTERVALS:
        message = _(
            "Your series is too short to show a cycle: it gives {count} changes in stock with known catches, and at "
            "least {least} are needed. Add years, or fill gaps longer than two years."
        )
        raise InputError(message.format(count=len(pairs), least=FEWEST_INTERVALS), "series_stock")
    starts, ends = np.transpose(pairs)
    today = int(max(year[np.isfinite(catch)][-1] + 1, year[seen[-1]]))
    length, mean = year[ends] - year[starts], (stock[starts] + stock[ends]) / 2
    caught, change = np.array([catch[start:end].sum() for start, end in pairs]), stock[ends] - stock[starts]
    if np.any(caught > 100 * mean * length) or mean.min() < 1e-12 * mean.max():
        message = _("Stock and catch in your series differ too widely in size. Give them all in the same unit.")
        raise InputError(message, "series_stock")
    density = mean * (1 + (change / mean) ** 2 / 12)
    return Intervals(today, year[starts] + length / 2 - today, length, (caught + change) / (length * mean), density)


def learn(intervals: Intervals, known_crowding: float | None, seed: int, task: Task) -> Learned:
    """With `known_crowding`, b is not estimated."""
    data, design = _regression(intervals, known_crowding)
    scan = Scan(design, _frequencies(design, intervals.span, data, task), task)
    [best] = scan.fit(data[None])
    fitted = best[1:3] @ design.waves(best[:1])[0] + design.steady @ best[3:]
    weights = scan.weights_without_wave(data)
    errors = _errors(weights @ (data - fitted), len(best), seed) @ np.linalg.inv(weights).T
    by_chance, refits = [], []
    for some in np.array_split(errors, 20):
        task.check()
        by_chance.append(scan.improvement(some).max(axis=1))
        refits.append(scan.fit(fitted + some))
    improvement, null = scan.improvement(data[None])[0], np.concatenate(by_chance)
    fits = _named(np.vstack([best, *refits]), float(intervals.density.mean()), known_crowding)
    return Learned(
        intervals,
        estimates={name: float(column[0]) for name, column in fits.items()},
        draws={name: column[1:] for name, column in fits.items()},
        chance=float((1 + np.sum(null >= improvement.max())) / (1 + _DRAWS)),
        periods=1 / scan.frequencies,
        improvement=improvement,
        improvement_by_chance=float(np.quantile(null, 1 - SIGNIFICANCE)),
    )


def _regression(intervals: Intervals, known_crowding: float | None) -> tuple[Floats, Design]:
    typical = intervals.density.mean()
    data, steady = intervals.production, np.ones((len(intervals.middle), 1))
    if known_crowding is not None:
        data = data + known_crowding * intervals.density
    elif np.ptp(intervals.density) > 1e-6 * typical:
        steady = np.column_stack([steady, -intervals.density / typical])
    else:
        message = _("The stock in your series never changes, so r and K cannot be told apart. Use your own r and K.")
        raise InputError(message, "cycle_source")
    if np.std(data - steady @ np.linalg.lstsq(steady, data, rcond=None)[0]) < 1e-9 * max(1, np.abs(data).max()):
        raise InputError(_("Your series shows no cycle: steady growth explains it exactly."), "series_stock")
    return data, Design(intervals.middle, intervals.length, steady)


def _frequencies(design: Design, span: float, data: Floats, task: Task) -> Floats:
    """An even scan, with ever finer steps towards its best."""
    lowest, highest = 1 / min(LONGEST_PERIOD, 4 * span), 1 / (SHORTEST_PERIOD * float(np.median(design.length)))
    count = min(math.ceil((highest - lowest) * span * _SCANS_A_PEAK), 2000)
    even, spacing = np.linspace(lowest, highest, count + 1, retstep=True)
    near = even
    for zoom in (1, 1e-2, 1e-4):
        best = Scan(design, near, task).fit(data[None])[0, 0]
        near = np.clip(best + spacing * zoom * np.linspace(-1, 1, 201), lowest, highest)
    aside = spacing * np.geomspace(1e-4, 4, 60)
    return np.unique(np.clip([*even, best, *(best - aside), *(best + aside)], lowest, highest))


def _errors(residuals: Floats, fitted_count: int, seed: int) -> Floats:
    count, squares = len(residuals), max(float(residuals @ residuals), 1e-24)
    # Fitting takes the slow part out of the residuals, which lowers their correlation by about this much.
    correlation = np.clip(residuals[1:] @ residuals[:-1] / squares + (fitted_count - 1) / count, -0.5, 0.9)
    random = stream(seed, 2, 0)
    errors = autocorrelated(random.standard_normal((_DRAWS, count)).T, float(correlation)).T
    return errors * np.sqrt(squares / random.chisquare(count - fitted_count, (_DRAWS, 1)))


def _named(fits: Floats, typical_density: float, known_crowding: float | None) -> dict[str, Floats]:
    """Offsets are placed within half a cycle of the first fit's."""
    frequency, sine, cosine, mean_rate = fits.T[:4]
    turns = np.arctan2(cosine, sine) / (2 * math.pi) % 1
    return {
        "growth_rate": mean_rate,
        "crowding": fits[:, 4] / typical_density if known_crowding is None else np.full(len(fits), known_crowding),
        "amplitude": np.hypot(sine, cosine),
        "period": 1 / frequency,
        "offset": (turns[0] + (turns - turns[0] + 0.5) % 1 - 0.5) / frequency[0],
    }
