"""Learning the cycle while managing by it: Figure 7 of Carson et al. (2006).

The record opens with 10 years under the true target. From then on the manager fits the regression of `series` to the
whole record each year, and steers the stock in a straight line to the target that her estimates give for the year's
end. Her mistakes move the stock off the cycle, which is what tells crowding from the growth rate. She never more than
halves the stock in a year, and closes for the year if her estimate of crowding is not positive.

The sums of the normal equations are carried along for 2,000 periods from 2.5 to 200 years, so a year's scan does not
slow as the record grows. The best period is refined by a parabola, and the other estimates are solved there.
"""

import math
from dataclasses import dataclass

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.task import Task
from fishgui.models.cycles.fishery import Fishery, Steps
from fishgui.models.cycles.parameters import FIRST_HISTORY, LONGEST_PERIOD
from fishgui.models.cycles.series import SHORTEST_PERIOD
from fishgui.models.cycles.stepping import fish, target_for
from fishgui.numerics.jit import kernel, subkernel
from fishgui.numerics.pool import map_parallel
from fishgui.numerics.streams import stream

FREQUENCIES = np.linspace(1 / LONGEST_PERIOD, 1 / SHORTEST_PERIOD, 2000)
ESTIMATED = ("growth_rate", "amplitude", "crowding", "period", "offset")


@dataclass(frozen=True)
class Experiment:
    years: Floats
    """The length of the record at each estimate."""
    truth: dict[str, float]
    estimates: dict[str, Floats]
    """A row a run, a column a year. Offsets are placed within half a cycle of the truth."""

    def spread(self, name: str) -> Floats:
        """The standard deviation as a share of the true value; for the offset, of the period."""
        return np.std(self.estimates[name], axis=0) / self.truth["period" if name == "offset" else name]

    @property
    def years_to_learn(self) -> int | None:
        """The record from which on nine runs in ten have the period to within a tenth."""
        close = np.mean(np.abs(self.estimates["period"] / self.truth["period"] - 1) <= 0.1, axis=0) >= 0.9
        for_good = np.logical_and.accumulate(close[::-1])[::-1]
        return int(self.years[for_good][0]) if for_good.any() else None


def empty_scan() -> tuple[Floats, Floats]:
    """The waves and sums that `refit` carries from year to year, with a column for each frequency.

    The waves' rows are the frequency, sine and cosine in the coming year, and those of a year's turn. The sums' rows
    are the nine of `_add`, what the wave explains, and the sums that all frequencies share.
    """
    half = math.pi * FREQUENCIES
    waves = np.array([FREQUENCIES, np.sin(half), np.cos(half), np.sin(2 * half), np.cos(2 * half)])
    return waves, np.zeros((11, len(FREQUENCIES)))


def run_experiment(fishery: Fishery, first_stock: float, years: int, runs: int, seed: int, task: Task) -> Experiment:
    steps = Steps.of_years(fishery, years)
    alpha, beta, target = steps.alpha, steps.beta, steps.target
    economy = (fishery.open_access, fishery.discount_rate)
    fits = np.empty((runs, years, 5))

    def run(number: int) -> None:
        shocks = steps.shocks(steps.count, stream(seed, 1, number))
        _learn(first_stock, alpha, beta, target, shocks, economy, *empty_scan(), np.empty((2, years)), fits[number])

    map_parallel(run, range(runs), task)
    rate, crowding, sine, cosine, frequency = np.moveaxis(fits[:, FIRST_HISTORY - 1 :], 2, 0)
    offset = fishery.offset % fishery.period
    turns_off = (np.arctan2(cosine, sine) / (2 * math.pi) - offset / fishery.period + 0.5) % 1 - 0.5
    found = (rate, np.hypot(sine, cosine), crowding, 1 / frequency, offset + turns_off * fishery.period)
    truth = (fishery.growth_rate, fishery.amplitude, fishery.growth_rate, fishery.period, offset)
    return Experiment(
        np.arange(FIRST_HISTORY, years + 1.0),
        dict(zip(ESTIMATED, truth, strict=True)),
        dict(zip(ESTIMATED, found, strict=True)),
    )


@kernel
def _learn(
    stock: float,
    alpha: Floats,
    beta: Floats,
    target: Floats,
    shocks: Floats,
    economy: tuple[float, float],
    waves: Floats,
    sums: Floats,
    record: Floats,
    fits: Floats,
) -> None:
    """One run. `record` gets each year's production and density, and `fits` the estimates at its end."""
    per_year = len(shocks) // len(fits)
    aim = stock
    for year in range(len(fits)):
        start, caught = stock, 0.0
        for part in range(per_year):
            step = year * per_year + part
            level = target[step + 1] if year < FIRST_HISTORY else start + (aim - start) * (part + 1) / per_year
            stock, catch = fish(stock * shocks[step], alpha[step], beta[step], level, 0.0, 0.0)
            caught += catch
        mean = (start + stock) / 2
        record[0, year] = (caught + stock - start) / mean
        record[1, year] = mean * (1 + ((stock - start) / mean) ** 2 / 12)
        rate, crowding, sine, cosine, frequency = refit(record, year, waves, sums)
        fits[year, 0], fits[year, 1], fits[year, 2], fits[year, 3], fits[year, 4] = (
            rate,
            crowding,
            sine,
            cosine,
            frequency,
        )
        angle = 2 * math.pi * frequency * (year + 2)
        next_rate = rate + sine * math.sin(angle) + cosine * math.cos(angle)
        aim = max(target_for(next_rate, crowding, economy[0], economy[1]), stock / 2) if crowding > 0 else math.inf


@kernel
def refit(record: Floats, year: int, waves: Floats, sums: Floats) -> tuple[float, float, float, float, float]:
    """Add this year to `sums`, and estimate r, b, the factors of sine and cosine, and the frequency."""
    frequencies = waves[0]
    count, y, w = year + 1, record[0, year], record[1, year]
    # The last row carries the means of y and w, and their centred sums, by Welford's updates.
    mean_y, mean_w = sums[10, 0] + (y - sums[10, 0]) / count, sums[10, 1] + (w - sums[10, 1]) / count
    ww, wy = sums[10, 2] + (w - sums[10, 1]) * (w - mean_w), sums[10, 3] + (w - sums[10, 1]) * (y - mean_y)
    sums[10, 0], sums[10, 1], sums[10, 2], sums[10, 3] = mean_y, mean_w, ww, wy
    steady = (1 / count, mean_y, mean_w, 1 / (ww + 1e-300), wy)
    for place in range(len(frequencies)):
        _add(sums, place, waves[1, place], waves[2, place], y, w)
    for place in range(len(frequencies)):
        s, c = waves[1, place], waves[2, place]
        waves[1, place] = s * waves[4, place] + c * waves[3, place]
        waves[2, place] = c * waves[4, place] - s * waves[3, place]
    for place in range(len(frequencies)):
        sums[9, place] = _solve(sums, place, steady)[0]
    best = 0
    for place in range(len(frequencies)):
        if sums[9, place] > sums[9, best]:
            best = place
    frequency = frequencies[best]
    if 0 < best < len(frequencies) - 1:
        before, top, after = sums[9, best - 1], sums[9, best], sums[9, best + 1]
        frequency += (frequencies[1] - frequencies[0]) * (after - before) / (2 * ((top - before) + (top - after)))

    exact, half_turn = np.zeros((9, 1)), math.pi * frequency
    s, c = math.sin(half_turn), math.cos(half_turn)
    turn_sine, turn_cosine, averaging = 2 * s * c, c * c - s * s, s / half_turn
    for past in range(count):
        _add(exact, 0, s, c, record[0, past], record[1, past])
        s, c = s * turn_cosine + c * turn_sine, c * turn_cosine - s * turn_sine
    _explained, sine, cosine, rate, crowding = _solve(exact, 0, steady)
    return rate, crowding, sine / averaging, cosine / averaging, frequency


@kernel(inline="always")
def _add(sums: Floats, place: int, s: float, c: float, y: float, w: float) -> None:
    """Add a year with sine s, cosine c, production y and density w."""
    sums[0, place] += s
    sums[1, place] += c
    sums[2, place] += s * s
    sums[3, place] += s * c
    sums[4, place] += c * c
    sums[5, place] += s * w
    sums[6, place] += c * w
    sums[7, place] += s * y
    sums[8, place] += c * y


@subkernel
def _solve(
    sums: Floats, place: int, steady: tuple[float, float, float, float, float]
) -> tuple[float, float, float, float, float]:
    """The sum of squares that the wave explains, its two factors, r and b. The mean and density go first."""
    per_count, mean_y, mean_w, per_ww, wy = steady
    s, c = sums[0, place], sums[1, place]
    sw, cw = sums[5, place] - s * mean_w, sums[6, place] - c * mean_w
    ss = sums[2, place] - s * s * per_count - sw * sw * per_ww
    sc = sums[3, place] - s * c * per_count - sw * cw * per_ww
    cc = sums[4, place] - c * c * per_count - cw * cw * per_ww
    sy = sums[7, place] - s * mean_y - sw * wy * per_ww
    cy = sums[8, place] - c * mean_y - cw * wy * per_ww
    determinant = ss * cc - sc * sc
    # A wave that the mean and density can imitate explains nothing.
    inverse = 1 / determinant if determinant > 1e-10 * (ss + cc) > 0 else 0.0
    sine, cosine = (cc * sy - sc * cy) * inverse, (ss * cy - sc * sy) * inverse
    crowding = (sine * sw + cosine * cw - wy) * per_ww
    rate = mean_y + crowding * mean_w - (sine * s + cosine * c) * per_count
    return sine * sy + cosine * cy, sine, cosine, rate, crowding
