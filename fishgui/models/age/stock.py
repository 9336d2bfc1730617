"""What a year of fishing at level F does to a fish of each age (Baranov 1918).

    z = pF + m        survival = e^(−z)        landings = landed share × catch weight × (pF/z)(1 − e^(−z))
    spawning weight = weight × maturity × e^(−(share of F before spawning)·pF − (share of M before spawning)·m)

There is one rule of ageing, for equilibrium and projection alike: survivors move up one age, and those of the last age
stay in it. Without a plus group the last age has no survivors.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fishgui.core.arrays import Floats
from fishgui.models.age.recruitment import Curve

SSB, YIELD, REVENUE, SURVIVAL = range(4)
"""The rows of `Stock.rates`. The first three are also the rows of a projection's totals."""
_HIGHEST_F_AT_AGE = 10.0
_LEAST_MORTALITY = 1e-9


@dataclass(frozen=True)
class Stock:
    selectivity: Floats
    natural_mortality: Floats
    mature_weight: Floats
    landed_weight: Floats
    """Catch weight times landed share."""
    price: Floats
    f_before_spawning: Floats
    m_before_spawning: Floats
    plus_group: bool
    curve: Curve
    lag: int

    @property
    def ages(self) -> int:
        return len(self.selectivity)

    @property
    def f_limit(self) -> float:
        """Where searches for an F end: the most exposed age is then all but wiped out within the year."""
        return _HIGHEST_F_AT_AGE / float(self.selectivity.max())

    def rates(self, f: ArrayLike) -> Floats:
        """Spawning weight, landings, revenue and survival of one fish, as [..., row, age] for each F."""
        fishing, total = self._mortality(f)
        before_spawning = self.f_before_spawning * fishing + self.m_before_spawning * self.natural_mortality
        landings = self.landed_weight * fishing * -np.expm1(-total) / total
        return self._as_rows(self.mature_weight * np.exp(-before_spawning), landings, np.exp(-total))

    def slopes(self, f: ArrayLike, rates: Floats) -> Floats:
        """The derivatives of `rates` with respect to F."""
        fishing, total = self._mortality(f)
        survival, fished_share = np.exp(-total), fishing / total
        caught = (1 - fished_share) * -np.expm1(-total) / total + fished_share * survival
        spawning = -self.f_before_spawning * rates[..., SSB, :]
        return self.selectivity * self._as_rows(spawning, self.landed_weight * caught, -survival)

    def _mortality(self, f: ArrayLike) -> tuple[Floats, Floats]:
        fishing = np.multiply.outer(f, self.selectivity)
        return fishing, np.maximum(fishing + self.natural_mortality, _LEAST_MORTALITY)

    def _as_rows(self, spawning: Floats, landings: Floats, survival: Floats) -> Floats:
        rows = np.stack([spawning, landings, self.price * landings, survival], axis=-2)
        rows[..., SURVIVAL, -1] *= self.plus_group
        return rows


@dataclass(frozen=True)
class State:
    """All that the future depends on at the start of a year."""

    numbers: Floats
    past_ssb: Floats
    """Of the lag − 1 years before, oldest first."""


@dataclass(frozen=True)
class Objective:
    """A year's gain: the total of one row of the rates, less a cost in proportion to F."""

    row: int
    cost_per_f: float = 0.0
