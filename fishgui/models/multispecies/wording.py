"""The sentences of the result."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.i18n import N_, _
from fishgui.core.numbers import show_amount, show_percent
from fishgui.models.multispecies.ecosystem import listed
from fishgui.models.multispecies.parameters import SpeciesParameters
from fishgui.models.multispecies.plans import Comparison

LOW_STOCK = 0.1
"""A share of the unfished stock."""

_RELATIONS = {
    # The sign of the second's effect on the first, and of the first's on the second.
    (1, -1): N_("{first} eats {second}."),
    (-1, -1): N_("{first} and {second} compete."),
    (1, 1): N_("{first} and {second} help each other."),
    (1, 0): N_("{first} gains from {second} without harming it."),
    (0, -1): N_("{first} harms {second} without gaining from it."),
}


def relations(names: list[str], interaction: Floats) -> str:
    signs = np.sign(interaction).astype(int)
    sentences = []
    for one, other in combinations(range(len(names)), 2):
        first, second = (one, other) if signs[one, other] >= signs[other, one] else (other, one)
        if relation := _RELATIONS.get((signs[first, second], signs[second, first])):
            sentences.append(_(relation).format(first=names[first], second=names[second]))
    return " ".join(sentences) or _("No species affects another.")


def most_swung(comparison: Comparison) -> int:
    """The species whose catch swings most."""
    return int(np.argmax([-1 if swing is None else swing for swing in comparison.joint.catch_swings]))


def headline(parameters: SpeciesParameters, comparison: Comparison) -> str:
    total, loss = comparison.joint.value.sum(), comparison.loss
    if loss > 0:
        worth = _("Managed together, the species are worth {value}; managing each alone would lose {share} of that.")
    elif loss == 0:
        worth = _("Managed together, the species are worth {value}, the same as when each is managed alone.")
    else:
        worth = _("The joint plan is worth {value}, but it is not the best: managing each alone earns {share} more.")
    worth = worth.format(value=show_amount(total, parameters.money_unit), share=show_percent(abs(loss) / total))
    return f"{worth} {_swings(parameters, comparison)}"


def _swings(parameters: SpeciesParameters, comparison: Comparison) -> str:
    plan, index = comparison.joint, most_swung(comparison)
    if not parameters.amplitude.any():
        return _("With no cycle in growth, the targets never change.")
    if comparison.growth_swing is None:
        message = _("The catch of {name} varies most, from {low} to {high} a year.")
    else:
        message = _("Swings of up to {growth} in growth move the catch of {name} between {low} and {high} a year.")
    return message.format(
        growth=show_percent(comparison.growth_swing),
        name=parameters.species[index],
        low=show_amount(plan.min_catch[index], ""),
        high=show_amount(plan.max_catch[index], parameters.mass_unit),
    )


def cautions(comparison: Comparison) -> list[str]:
    return [*_closure_cautions(comparison), *_stock_cautions(comparison)]


def _closure_cautions(comparison: Comparison) -> Iterator[str]:
    plan, names = comparison.joint, comparison.system.names
    never_fished = plan.share_closed == 1
    if (at_times := plan.ever_closed & ~never_fished).any():
        yield _(
            "Fishing for {names} is closed at times, because the stock cannot keep up with its target. "
            "The plan is then no longer the exact optimum."
        ).format(names=listed(names, at_times))
    if never_fished.any():
        yield _(
            "Fishing for {names} stays closed, because the stock never reaches its target. The other targets assume "
            "that it does, so the plan is no longer the exact optimum and may be far from it."
        ).format(names=listed(names, never_fished))
    if not comparison.starts_on_targets:
        yield _("Not all targets can be held, so each stock starts at its unfished size, or its target if lower.")
    if comparison.several_peaks:
        yield _(
            "More than one mix of stocks can be the best, each with some species held very low. The plan follows "
            "the mix that is best at the start for as long as it can, so another may earn more. A spike in a catch "
            "marks a switch, where a stock is fished down at once."
        )


def _stock_cautions(comparison: Comparison) -> Iterator[str]:
    plan, system = comparison.joint, comparison.system
    if (low := plan.min_stock < LOW_STOCK * system.unfished).any():
        yield _(
            "The plan takes {names} below {share} of the unfished stock. It counts money alone, and not the risk "
            "of losing a species."
        ).format(names=listed(system.names, low), share=show_percent(LOW_STOCK))
    if (culled := plan.mean_profit < 0).any():
        message = _("Fishing for {names} runs at a loss, to make room for the other species.")
        yield message.format(names=listed(system.names, culled))
