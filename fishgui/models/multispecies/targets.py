"""The stocks that the best plan holds at each moment (Carson and others 2006, Proposition 7).

    pᵢ·(δ − aᵢ(t) − Σⱼ AᵢⱼXⱼ) − Σⱼ Aⱼᵢ·(pⱼXⱼ − c/qⱼ) − δc/(qᵢXᵢ) = 0   for every i

These equations have negative roots too, and roots that are not maxima. Their left sides are minus the gradient of

    Φ(X) = b(t)·X − X·MX/2 + Σ kᵢ·ln Xᵢ,   M = −(PA + AᵀP),   b = P(a(t) − δ) − Aᵀ(c/q),   k = δc/q,   P = diag(p),

which is the steady profit less the interest on the stocks' worth. So the solver climbs Φ, each moment from the last.
A round sets each stock in turn to the positive root of its own equation, then takes a Newton step in relative terms,
that is in ln X, shortened until it goes uphill. It stops when that step is under 1e-7, which leaves rounding error.

If M is positive definite Φ has one peak. If not, it may have several, or rise without end; see `Landscape.peaks`.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.errors import InputError, NotConverged
from fishgui.core.i18n import _
from fishgui.models.multispecies.ecosystem import ROUNDING, Ecosystem, listed
from fishgui.models.multispecies.kernels import follow_peak

LEAST_BARRIER = 1e-14
"""Stands in for k when fishing is free, so that a target of nothing comes out as a tiny positive stock."""


@dataclass(frozen=True)
class Landscape:
    """Φ for one ecosystem."""

    system: Ecosystem

    @cached_property
    def curvature(self) -> Floats:
        weighted = self.system.worth[:, None] * self.system.interaction
        return -(weighted + weighted.T)

    @cached_property
    def barrier(self) -> Floats:
        return np.maximum(self.system.discount_rate * self.system.effort_cost, LEAST_BARRIER * np.diag(self.curvature))

    def slopes(self, times: Floats) -> Floats:
        system = self.system
        return system.worth * (system.growth(times) - system.discount_rate) - system.effort_cost @ system.interaction

    def follow(self, times: Floats, start: Floats) -> Floats:
        """The targets by time and species, on the peak that is reached from `start`."""
        targets = np.empty((len(times), len(start)))
        if not follow_peak(self.curvature, self.slopes(times), self.barrier, start.copy(), targets):
            raise _not_found()
        return targets

    def peaks(self, time: float) -> list[Floats]:
        """The peaks at one moment, highest first.

        Where there are several, each keeps some species and holds the others very low. So a climb starts from the
        best stocks of each set of species among which Φ is concave.
        """
        slope, found = self.slopes(np.array([time]))[0], list[Floats]()
        for kept in self._concave_sets:
            stock = np.zeros(len(slope))
            stock[kept] = 1
            if self._climb(slope, stock, kept) and self._climb(slope, stock, list(range(len(slope)))):
                found += [] if any(np.allclose(stock, other, rtol=1e-4, atol=0) for other in found) else [stock]
        if not found:
            raise _not_found()
        return sorted(found, key=lambda x: x @ self.curvature @ x / 2 - slope @ x - self.barrier @ np.log(x))

    def _climb(self, slope: Floats, stock: Floats, kept: list[int]) -> bool:
        peak = np.zeros((1, len(kept)))
        curvature = np.ascontiguousarray(self.curvature[np.ix_(kept, kept)])
        arrived = follow_peak(curvature, slope[kept][None], self.barrier[kept], stock[kept], peak)
        stock[kept] = peak[0]
        return arrived

    @cached_property
    def _concave_sets(self) -> list[list[int]]:
        everyone = list(range(len(self.curvature)))
        if self._flattest(everyone)[0] > ROUNDING:
            return [everyone]
        return list(self._smaller_concave_sets(everyone))

    def _smaller_concave_sets(self, everyone: list[int]) -> Iterator[list[int]]:
        for size in range(1, len(everyone) + 1):
            for kept in map(list, combinations(everyone, size)):
                bend, direction = self._flattest(kept)
                if bend > ROUNDING:
                    yield kept
                elif (direction > 0).all() or (direction < 0).all():
                    # M is then not copositive: Φ curves upwards along a ray of positive stocks.
                    raise _without_limit(listed(self.system.names, np.isin(everyone, kept)))

    def _flattest(self, kept: list[int]) -> tuple[float, Floats]:
        """The least eigenvalue of M among these species, scaled to a unit diagonal, and its vector."""
        scale = np.sqrt(np.diag(self.curvature))[kept]
        bends, directions = np.linalg.eigh(self.curvature[np.ix_(kept, kept)] / np.outer(scale, scale))
        return bends[0], directions[:, 0]


def _not_found() -> NotConverged:
    return NotConverged(
        _("No target stocks could be found for these inputs. Check the units, or weaken the interactions."),
        "interaction",
    )


def _without_limit(names: str) -> InputError:
    message = _(
        "There are no best target stocks for {names}: at these prices one is worth so much more as food than as "
        "catch that more of it is always better, and it should not be fished. Take it out of the table and count it "
        "in the growth rate of those that eat it, or check the prices and interactions."
    )
    return InputError(message.format(names=names), "price")
