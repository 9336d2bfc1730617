"""The species and their unfished balance (Carson and others 2006, section 4).

    dXᵢ/dt = (aᵢ(t) + Σⱼ Aᵢⱼ·Xⱼ)·Xᵢ − hᵢ

Under mean growth the unfished stocks are −A⁻¹a. The solvers measure each stock as a share of its unfished size, so
that they meet the same numbers whatever the user's units.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import compress
from typing import Self

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.models.multispecies.parameters import SpeciesParameters

ROUNDING = 1e-9


@dataclass(frozen=True)
class Ecosystem:
    names: list[str]
    unfished: Floats
    mean_growth: Floats
    amplitude: Floats
    frequency: Floats
    """In radians a year."""
    interaction: Floats
    """The effect on each row's growth rate of the column's whole unfished stock."""
    worth: Floats
    """What each whole unfished stock would sell for."""
    effort_cost: Floats
    """c/q, the cost of a unit of fishing mortality."""
    discount_rate: float

    @classmethod
    def of(cls, parameters: SpeciesParameters) -> Self:
        unfished = unfished_stocks(parameters.species, parameters.growth_rate, parameters.interaction)
        return cls(
            parameters.species,
            unfished,
            parameters.growth_rate,
            parameters.amplitude,
            frequency=2 * np.pi / np.where(parameters.amplitude > 0, parameters.period, np.inf),
            interaction=parameters.interaction * unfished,
            worth=parameters.price * unfished,
            effort_cost=parameters.cost / parameters.catchability,
            discount_rate=parameters.discount_rate,
        )

    def growth(self, times: Floats) -> Floats:
        """a(t) by time and species."""
        return self.mean_growth + self.amplitude * np.sin(np.outer(times, self.frequency))

    def one_at_a_time(self) -> Self:
        """Each species as it seems to a manager who takes the others to stay unfished."""
        crowding = np.diag(self.interaction)
        return replace(self, mean_growth=-crowding, interaction=np.diag(crowding))

    def speed(self, stock: Floats) -> float:
        """A bound, per year, on how fast anything changes at any of these stocks."""
        pressure = np.abs(self.mean_growth) + self.amplitude + stock @ np.abs(self.interaction).T
        return max(float(pressure.max()), self.discount_rate)


def listed(names: Iterable[str], chosen: Iterable[bool]) -> str:
    *others, last = compress(names, chosen)
    return _("{others} and {last}").format(others=", ".join(others), last=last) if others else last


def unfished_stocks(names: list[str], growth: Floats, interaction: Floats) -> Floats:
    crowding = -np.diag(interaction)
    relative = interaction / crowding
    _refuse_singular(names, relative)
    scaled = np.linalg.solve(relative, -growth)
    if (absent := scaled <= ROUNDING * np.abs(scaled).max()).any():
        message = _(
            "The species cannot all live together, even unfished: there is no room for {names} in their balance. "
            "Raise the growth rate or the food, or weaken the predators and competitors."
        )
        raise InputError(message.format(names=listed(names, absent)), "interaction", int(absent.argmax()))
    _refuse_unstable(scaled[:, None] * relative)
    return scaled / crowding


def _refuse_singular(names: list[str], relative: Floats) -> None:
    combinations, sizes, _right = np.linalg.svd(relative / np.abs(relative).max(axis=1, keepdims=True))
    if sizes[-1] <= ROUNDING * sizes[0]:
        message = _(
            "The table of interactions is singular: the rows of {names} follow from each other, so no single "
            "unfished balance exists. Merge species that are alike, or make each crowd itself more than the others."
        )
        raise InputError(message.format(names=listed(names, np.abs(combinations[:, -1]) > 1e-6)), "interaction")


def _refuse_unstable(jacobian: Floats) -> None:
    if np.linalg.eigvals(jacobian).real.max() > ROUNDING * np.abs(jacobian).max():
        message = _(
            "The species cannot all live together in a steady balance, even unfished: after any small upset, one "
            "drives out another or their stocks run away. Weaken their effects on each other, or strengthen the "
            "crowding in each species' own cell."
        )
        raise InputError(message, "interaction")
