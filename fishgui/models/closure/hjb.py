"""The value of two cohorts with k > 0, from the Hamilton–Jacobi–Bellman equation.

    ρ·V = max over h ≥ 0 of  p·h − k·h²/2 + V_x·ẋ + V_y·ẏ

Each derivative is taken on the side towards which the stock moves, on a grid that is densest at the anchor and at an
empty sea. Policy iteration alternates the best catch for a given V with the V of a given catch, which is one sparse
linear system, until V changes by under a millionth. The coarsest grid uses two-point differences, which are monotone
and converge from any start. Each finer grid starts from the last and uses three-point differences, of second order.
Those are not monotone, and may fail to settle where the rule is steep.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from scipy import sparse
from scipy.interpolate import RectBivariateSpline
from scipy.sparse.linalg import splu

from fishgui.core.arrays import Floats
from fishgui.core.errors import NotConverged
from fishgui.core.i18n import _
from fishgui.core.task import Task
from fishgui.models.closure.cohorts import Fishery
from fishgui.models.closure.growth import Amount

_SIZES = (31, 61, 121)
"""Nodes along each axis. The last is kept small enough for one factorisation not to hold up Cancel."""
_TOLERANCE = 1e-6
_ROUGH_NODES = 4
# The system is nearly triangular, with a strong diagonal: little pivoting and small panels halve the time.
_LEAN_FACTORS = {"diag_pivot_thresh": 0.01, "panel_size": 4, "relax": 1}

Matrix: TypeAlias = sparse.csr_array


@dataclass(frozen=True)
class Surface:
    """Arrays have a row for each of `young` and a column for each of `adults`."""

    young: Floats
    adults: Floats
    value: Floats
    wanted_catch: Floats
    """(p − V_y)/k, which is negative where the fishery is closed."""
    steps: int

    def smooth_value(self) -> RectBivariateSpline:
        return RectBivariateSpline(self.young, self.adults, self.value)

    def catch_on(self, young: Floats, adults: Floats) -> Floats:
        return np.maximum(RectBivariateSpline(self.young, self.adults, self.wanted_catch, kx=1, ky=1)(young, adults), 0)


def too_sharp() -> NotConverged:
    message = _(
        "The best policy for young and adults changes too sharply here to be found accurately. "
        "If the cost slope is tiny, enter 0; or choose cod or salmon as the kind of stock."
    )
    return NotConverged(message, "structure")


def surfaces(fishery: Fishery, task: Task) -> Iterator[Surface]:
    """The solution on each grid in turn."""
    last: Surface | None = None
    shares = np.cumsum([0, *np.square(_SIZES)]) / np.square(_SIZES).sum()
    for level, size in enumerate(_SIZES):
        young, adults = _axes(fishery, size)
        scheme = _Scheme(fishery, young, adults, second_order=last is not None)
        start = last.catch_on(young, adults).ravel() if last else scheme.cautious_catch()
        last = scheme.iterate(start, task.part(shares[level], shares[level + 1]))
        yield last


def _axes(fishery: Fishery, size: int) -> tuple[Floats, Floats]:
    cohorts, (most_young, most_adults) = fishery.cohorts, fishery.box
    adults = fishery.states.anchor.stock
    if fishery.states.depletion_pays:
        matured = fishery.young * cohorts.maturation / (cohorts.maturation + cohorts.mortality)
        adults = min(max(fishery.adults, matured), fishery.states.ample_from)
    young = cohorts.steady_young(adults)
    young_width = min(young, cohorts.capacity - young)
    return _axis(young, young_width, most_young, size), _axis(adults, adults, most_adults, size)


def _axis(centre: float, width: float, top: float, size: int) -> Floats:
    def stretch(place: Amount) -> Amount:
        return np.arcsinh((place - centre) / (0.3 * width)) + 0.4 * np.arcsinh(place / (0.03 * centre))

    targets = np.linspace(stretch(0.0), stretch(top), size)
    low, high = np.zeros(size), np.full(size, top)
    for _halving in range(80):
        middle = (low + high) / 2
        short = stretch(middle) < targets
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    return np.concatenate([[0.0], low[1:-1], [top]])


def _forward_difference(nodes: Floats, second_order: bool) -> Matrix:
    """Its last row is 0: no stock leaves the grid."""
    near, far = np.diff(nodes), nodes[2:] - nodes[:-2]
    second = -near[:-1] / (far * near[1:]) if second_order else 0 * far
    first = (1 - np.append(second * far, 0.0)) / near
    own = -np.append(first, 0.0) - np.append(second, [0.0, 0.0])
    return sparse.diags_array([own, first, second], offsets=[0, 1, 2], format="csr")


def _differences(nodes: Floats, smooth: Floats, spread: Callable[[Matrix], Matrix]) -> list[Matrix]:
    """The forward and the backward difference along one axis, spread over the grid."""

    def blend(way: slice) -> Matrix:
        rough, fine = (spread(_forward_difference(nodes[way], order)[way, way]) for order in (False, True))
        return (sparse.diags_array(1.0 - smooth) @ rough + sparse.diags_array(smooth) @ fine).tocsr()

    return [blend(slice(None)), blend(slice(None, None, -1))]


def _upwind(drift: Floats, forward: Matrix, backward: Matrix) -> Matrix:
    return sparse.diags_array(np.maximum(drift, 0)) @ forward + sparse.diags_array(np.minimum(drift, 0)) @ backward


class _Scheme:
    def __init__(self, fishery: Fishery, young: Floats, adults: Floats, second_order: bool) -> None:
        self.fishery, self.young, self.adults = fishery, young, adults
        self.most_steps = 15 if second_order else 100
        every_young, self.every_adults = (each.ravel() for each in np.meshgrid(young, adults, indexing="ij"))
        self.growth = fishery.cohorts.adult_growth(every_young, self.every_adults)
        if not fishery.states.depletion_pays:
            # No stock ever reaches an empty sea, so the grid must not trap those that it rounds down to one.
            # This drift gives the corner the slope that V has beside it, where V ∝ stock^(ρ/growth).
            self.growth[0] = (fishery.cohorts.low_stock_growth - fishery.economy.discount) * adults[1]
        place = np.arange(len(young))
        # V rises from an empty sea like a small power of the stock, which three points overshoot.
        smooth = np.where(np.maximum.outer(place, place).ravel() > _ROUGH_NODES, float(second_order), 0.0)
        same = sparse.eye_array(len(young))
        self.up, self.down = _differences(adults, smooth, lambda line: sparse.kron(same, line))
        along_young = _differences(young, smooth, lambda line: sparse.kron(line, same))
        young_drift = fishery.cohorts.young_drift(every_young, self.every_adults)
        self.fixed = fishery.economy.discount * sparse.eye_array(young_drift.size) - _upwind(young_drift, *along_young)

    def cautious_catch(self) -> Floats:
        surplus = np.maximum(self.every_adults - self.fishery.states.anchor.stock, 0)
        return np.minimum(self.fishery.cohorts.maturation * surplus, self.fishery.economy.best_catch)

    def value_of(self, catch: Floats) -> Floats:
        system = self.fixed - _upwind(self.growth - catch, self.up, self.down)
        try:
            return splu(system.tocsc(), **_LEAN_FACTORS).solve(self.fishery.economy.profit(catch))
        except RuntimeError as singular:
            raise too_sharp() from singular

    def wanted_catch(self, value: Floats) -> Floats:
        """The better of letting the adults rise and letting them fall; either may end in holding them steady."""
        economy, steadying = self.fishery.economy, np.maximum(self.growth, 0)
        slope_up, slope_down = np.maximum(self.up @ value, 0), np.maximum(self.down @ value, 0)
        rising = np.minimum((economy.price - slope_up) / economy.slope, steadying)
        falling = (economy.price - slope_down) / economy.slope
        falling = np.where(self.growth > 0, np.maximum(falling, steadying), falling)

        def gain(wanted: Floats, slope: Floats) -> Floats:
            catch = np.maximum(wanted, 0)
            return economy.profit(catch) + slope * (self.growth - catch)

        rises = (self.growth > 0) & (gain(rising, slope_up) >= gain(falling, slope_down))
        wanted = np.where(rises | (self.every_adults == 0), rising, falling)
        wanted[0] = min(wanted[0], wanted[1], 0.0)
        return wanted

    def iterate(self, catch: Floats, task: Task) -> Surface:
        """Improve on this catch until the value settles."""
        shape = len(self.young), len(self.adults)
        task.check()
        value = self.value_of(catch)
        for step in range(1, self.most_steps + 1):
            task.report(step / (step + 3))
            last, value = value, self.value_of(np.maximum(self.wanted_catch(value), 0))
            if not np.isfinite(value).all():
                break
            if np.allclose(value, last, rtol=_TOLERANCE, atol=_TOLERANCE * abs(value[1])):
                wanted = self.wanted_catch(value).reshape(shape)
                return Surface(self.young, self.adults, value.reshape(shape), wanted, step)
        raise too_sharp()
