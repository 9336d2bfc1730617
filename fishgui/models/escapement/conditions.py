"""The conditions: z′ = v·z^ρ, with v normal about 1 and cut off at 0.05. Drawn for simulation, or put on levels."""

import numpy as np
from scipy.special import logsumexp, ndtr, ndtri

from fishgui.core.arrays import Floats
from fishgui.models.escapement.fishery import Fishery
from fishgui.numerics.dynamic import clustered_grid
from fishgui.numerics.dynamic_search import positions_on

CUT_OFF = 0.05
SHOWN_RANGE = 1.35
"""The levels reach at least this factor either side of 1, so that charts can show conditions that hardly occur."""
_REACH = 6.0
"""In standard deviations: surprises beyond it have a chance of one in a billion."""
_NODES = 160
_YEARS_REMEMBERED = 60


def draw_surprises(sd: float, count: int, random: np.random.Generator) -> Floats:
    if sd == 0:
        return np.ones(count)
    return np.maximum(1 - sd * ndtri((1 - random.random(count)) * ndtr((1 - CUT_OFF) / sd)), CUT_OFF)


def surprise_nodes(sd: float) -> tuple[Floats, Floats]:
    """Values of v and their chances, by the midpoint rule."""
    lowest = -_REACH if _REACH * sd < 1 - CUT_OFF else (CUT_OFF - 1) / sd
    scores = lowest + (_REACH - lowest) * (np.arange(_NODES) + 0.5) / _NODES
    density = np.exp(-(scores**2) / 2)
    return 1 + sd * scores, density / density.sum()


def condition_levels(fishery: Fishery, current: float, count: int, tail: float) -> Floats:
    """Levels that hold this year's conditions, and all but `tail` of each end of the long run (Chernoff's bound)."""
    surprises, chances = surprise_nodes(fishery.shock_sd)
    logs = np.log(surprises)
    memory = fishery.rho ** np.arange(_YEARS_REMEMBERED)
    mean = chances @ logs
    spread = max(float(chances @ (logs - mean) ** 2 * (memory @ memory)) ** 0.5, 0.01)
    tilts = np.outer([-1, 1], np.geomspace(1, 8, 6) / spread)
    cumulants = logsumexp(np.multiply.outer(tilts, np.outer(memory, logs)), b=chances, axis=-1).sum(axis=-1)
    bounds = np.exp((cumulants - np.log(tail)) / tilts)
    held = [bounds[0].max(), bounds[1].min(), current, current**fishery.rho, 1 / SHOWN_RANGE, SHOWN_RANGE]
    return clustered_grid(min(held), max(held), count, [np.exp(mean * memory.sum()), 1.0], spread)


def transition_chances(fishery: Fishery, levels: Floats) -> Floats:
    """[this year's level, next year's]; a single row if conditions do not persist.

    An outcome is shared between the two levels around it, which keeps the mean but adds variance. So the surprises
    are first drawn in towards their mean until the variance comes out right.
    """
    surprises, chances = surprise_nodes(fishery.shock_sd)
    expected = (levels**fishery.rho if fishery.rho else np.ones(1))[:, None]
    mean = chances @ surprises
    deviations = expected * (surprises - mean)
    variance = np.maximum(deviations**2 @ chances, 1e-30)
    outcomes = expected * surprises
    for _pass in range(2):
        cell, share = _cells(levels, outcomes)
        added = (share * (1 - share) * np.diff(levels)[cell] ** 2) @ chances
        outcomes = expected * mean + deviations * np.sqrt(np.maximum(1 - added / variance, 0))[:, None]
    cell, share = _cells(levels, outcomes)
    table = np.zeros((len(expected), len(levels)))
    rows = np.arange(len(expected))[:, None]
    np.add.at(table, (rows, cell), chances * (1 - share))
    np.add.at(table, (rows, cell + 1), chances * share)
    return table


def _cells(levels: Floats, points: Floats) -> tuple[np.ndarray, Floats]:
    positions = positions_on(levels, points)
    cell = np.minimum(positions.astype(int), len(levels) - 2)
    return cell, positions - cell
