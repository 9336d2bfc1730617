"""The cycle that a stock settles into when it is fished down to a moving level and left alone below it.

Starting unfished, the stock forgets its start as soon as it touches the level, so the second cycle is exact. Times of
closing, opening and the peak catch are interpolated between steps.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fishgui.core.arrays import Floats
from fishgui.models.cycles.fishery import Steps
from fishgui.models.cycles.rules import Rule
from fishgui.models.cycles.valuation import trace


@dataclass(frozen=True)
class Settled:
    """Arrays run over the steps of one cycle from today; single times are years of the cycle."""

    stock: Floats
    catch_rate: Floats
    closures: list[tuple[float, float]]
    """When each starts and ends, the longest first."""
    catch_lag: float | None

    @property
    def fished(self) -> bool:
        return bool(self.catch_rate.max() > 1e-15)


def settle(steps: Steps, levels: Floats) -> Settled:
    path = trace(steps, Rule(levels), steps.unfished[0], np.ones(2 * steps.count))
    stock, catch_rate = path.stock[steps.count :], path.catch[steps.count :] / steps.length
    surplus = stock / (steps.alpha + steps.beta * stock) - levels[1:]
    return Settled(stock, catch_rate, _closures(steps, surplus), _catch_lag(steps, catch_rate))


def _closures(steps: Steps, surplus: Floats) -> list[tuple[float, float]]:
    """`surplus` is how far a step's growth would take the stock above the level."""
    fishery, before = steps.fishery, np.roll(surplus, 1)

    def crossings(where: NDArray[np.bool_], lead: float) -> Floats:
        found = np.flatnonzero(where)
        return (found + lead + before[found] / (before[found] - surplus[found])) * steps.length + fishery.offset

    # While fishing, the surplus is the catch in the middle of a step; while closed, it is the gap at the step's end.
    starts, ends = crossings((before > 0) & (surplus <= 0), -0.5), crossings((before <= 0) & (surplus > 0), 0)
    if len(starts) and surplus[-1] <= 0:
        ends = np.roll(ends, -1)
    closures = [
        (float(start % fishery.period), float(end % fishery.period)) for start, end in zip(starts, ends, strict=True)
    ]
    return sorted(closures, key=lambda closure: -((closure[1] - closure[0]) % fishery.period))


def _catch_lag(steps: Steps, catch_rate: Floats) -> float | None:
    fishery = steps.fishery
    if np.ptp(catch_rate) <= 1e-6 * catch_rate.max():
        return None
    peak = int(np.argmax(catch_rate))
    before, top, after = catch_rate.take([peak - 1, peak, peak + 1], mode="wrap")
    shift = (after - before) / (2 * (2 * top - before - after)) if before < top else 0.0
    lag = (peak + 0.5 + shift) * steps.length + fishery.offset - fishery.period / 4
    return float((lag + fishery.period / 4) % fishery.period - fishery.period / 4)
