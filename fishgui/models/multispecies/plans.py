"""The joint plan, and beside it the plan that manages each species as though the others stayed unfished.

Both are followed in the true ecosystem from the same stocks: the joint targets at t = 0, as in the paper. From there
the joint plan is the exact optimum for as long as no species has to be closed.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from fishgui.core.arrays import Floats
from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.task import Task
from fishgui.models.multispecies.ecosystem import ROUNDING, Ecosystem, listed
from fishgui.models.multispecies.parameters import SpeciesParameters
from fishgui.models.multispecies.simulation import Clock, Course, simulate
from fishgui.models.multispecies.targets import Landscape

EXTINCT = 1e-6
"""A share of the unfished stock."""
LONGEST_SAFE_STEP = 0.5
"""In units of the fastest rate met on the way."""
MOMENTS_SEARCHED = 12


@dataclass(frozen=True)
class Plan:
    """In the user's units. The paths cover the years shown; the figures, by species, the settled cycle."""

    targets: Floats
    stock: Floats
    catch: Floats
    value: Floats
    mean_profit: Floats
    mean_stock: Floats
    min_stock: Floats
    mean_catch: Floats
    min_catch: Floats
    max_catch: Floats
    share_closed: Floats
    ever_closed: NDArray[np.bool_]

    @classmethod
    def of(cls, course: Course, unfished: Floats, clock: Clock, years: int) -> Self:
        shown = slice(years * clock.steps_per_year + 1)
        stock, catch = course.stock[-clock.cycle_steps :], course.catch[-clock.cycle_steps :]
        return cls(
            course.targets[shown] * unfished,
            course.stock[shown] * unfished,
            course.catch[shown] * unfished,
            course.value,
            course.settled_profit,
            mean_stock=stock.mean(axis=0) * unfished,
            min_stock=stock.min(axis=0) * unfished,
            mean_catch=catch.mean(axis=0) * unfished,
            min_catch=catch.min(axis=0) * unfished,
            max_catch=catch.max(axis=0) * unfished,
            share_closed=(catch == 0).mean(axis=0),
            ever_closed=course.least_catch == 0,
        )

    @property
    def catch_swings(self) -> list[float | None]:
        """Half the range of each catch, as a share of its mean."""
        ranges = np.where(self.max_catch > (1 + ROUNDING) * self.min_catch, self.max_catch - self.min_catch, 0.0)
        return [span / 2 / mean if mean else None for span, mean in zip(ranges, self.mean_catch, strict=True)]


@dataclass(frozen=True)
class Comparison:
    system: Ecosystem
    steps_per_year: int
    joint: Plan
    separate: Plan
    starts_on_targets: bool
    several_peaks: bool

    @property
    def loss(self) -> float:
        """What managing the species one at a time gives up."""
        joint, separate = self.joint.value.sum(), self.separate.value.sum()
        return float(joint - separate) if abs(joint - separate) > ROUNDING * abs(joint) else 0.0

    @property
    def growth_swing(self) -> float | None:
        """The largest swing of a growth rate, as a share of its mean; None if there is none, or its mean is 0."""
        swinging = self.system.amplitude > 0
        means = np.abs(self.system.mean_growth[swinging])
        return float((self.system.amplitude[swinging] / means).max()) if swinging.any() and means.all() else None

    @property
    def magnifications(self) -> list[float | None]:
        growth = self.growth_swing
        return [None if catch is None or not growth else catch / growth for catch in self.joint.catch_swings]


def compare(parameters: SpeciesParameters, task: Task) -> Comparison:
    system = Ecosystem.of(parameters)
    together = Landscape(system)
    targets = together.peaks(0)[0]
    reachable = bool((system.mean_growth + system.interaction @ targets >= 0).all())
    # Starting on a target that a species cannot hold even unfished would count fish that can never exist.
    start = targets if reachable else np.minimum(targets, 1)
    if not reachable and (system.effort_cost >= system.worth).all() and (targets > 1).all():
        raise _never_pays()
    clock = Clock.of(parameters, system.speed(np.maximum(start, 1)))
    while True:
        joint = simulate(system, together, start, clock, task.part(0, 0.5))
        separate = simulate(system, Landscape(system.one_at_a_time()), start, clock, task.part(0.5, 1))
        if (speed := max(joint.speed, separate.speed)) * clock.step <= LONGEST_SAFE_STEP:
            break
        clock = Clock.of(parameters, speed)
    _refuse_useless(system, joint)
    task.check()
    return Comparison(
        system,
        clock.steps_per_year,
        Plan.of(joint, system.unfished, clock, parameters.years),
        Plan.of(separate, system.unfished, clock, parameters.years),
        starts_on_targets=reachable,
        several_peaks=_has_several_peaks(together, clock, task),
    )


def _has_several_peaks(landscape: Landscape, clock: Clock, task: Task) -> bool:
    # Multiples of the golden ratio fall evenly over the phases of all cycles at once.
    for share in np.arange(MOMENTS_SEARCHED) * (1 + 5**0.5) / 2 % 1:
        task.check()
        if len(landscape.peaks(share * clock.cycle_steps * clock.step)) > 1:
            return True
    return False


def _refuse_useless(system: Ecosystem, course: Course) -> None:
    if not system.effort_cost.any() and (extinct := course.targets.min(axis=0) < EXTINCT).any():
        message = _(
            "With no cost of fishing, the most profitable plan would fish {names} to extinction: what is left in "
            "the sea returns less than the discount rate. Enter a cost above 0, or lower the discount rate."
        )
        raise InputError(message.format(names=listed(system.names, extinct)), "cost")
    if course.settled_profit.sum() > 0 and course.value.sum() > 0:
        return
    if (too_dear := system.effort_cost >= system.worth).all():
        raise _never_pays()
    if not too_dear.any():
        message = _(
            "No joint plan that pays was found: the stocks of {names} cannot keep to their targets, so they would "
            "stay closed or be fished at a loss. Try smaller swings, weaker interactions or prices nearer to each "
            "other."
        )
        idle = (course.settled_profit <= 0) | (course.value <= 0)
        raise InputError(message.format(names=listed(system.names, idle)), "interaction")
    message = _(
        "No joint plan that pays was found. Fishing for {names} does not pay, which upsets all the targets. "
        "Check the cost, prices and catchabilities. Take a species that is not worth fishing out of the table, and "
        "count it in the others' growth rates."
    )
    raise InputError(message.format(names=listed(system.names, too_dear)), "cost")


def _never_pays() -> InputError:
    message = _(
        "At this cost fishing never pays: even on the unfished stocks, effort costs more than its catch sells for. "
        "Lower the cost, or check the units of the prices and catchabilities."
    )
    return InputError(message, "cost")
