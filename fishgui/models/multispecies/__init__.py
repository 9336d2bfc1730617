"""Fishing species that eat or compete with each other (Carson, Granger, Jackson and Schlenker 2006, section 4)."""

import numpy as np

from fishgui.core.i18n import N_
from fishgui.core.model import Example, Model, Steps, Sweep
from fishgui.core.results import Result
from fishgui.core.task import Task
from fishgui.models.multispecies.checks import cases
from fishgui.models.multispecies.parameters import SpeciesParameters


def solve(parameters: SpeciesParameters, task: Task) -> Result:
    from fishgui.models.multispecies.plans import compare
    from fishgui.models.multispecies.presentation import present

    with np.errstate(over="raise", divide="raise", invalid="raise"):
        return present(parameters, compare(parameters, task))


_IN_TONNES = {
    "stock_name": N_("Invented predator and prey"),
    "mass_unit": "t",
    "money_unit": "$",
    "species": [N_("Sardine"), N_("Hake")],
    "growth_rate": [0.9, 0.2],
    "amplitude": [0.15, 0],
    "period": [12, 12],
    "price": [400, 1_800],
    "catchability": [1, 1],
    "interaction": [[-3.5e-7, -4e-7], [5e-8, -6e-7]],
    "cost": 60_000_000,
    "discount_rate": 0.05,
}

MODEL = Model(
    "multispecies",
    title=N_("Species"),
    question=N_("How should predator and prey be fished together?"),
    source=N_(
        "Carson, Granger, Jackson and Schlenker (2006), Fisheries management under cyclical population dynamics, "
        "section 4"
    ),
    parameters=SpeciesParameters,
    examples=[
        Example("two_prey", N_("Two prey and a predator (Figure 8)")),
        Example("closures", N_("Larger swings, with closures"), {"amplitude": [0.12, 0.15, 0]}),
        Example("tonnes", N_("Sardine and hake, in tonnes"), _IN_TONNES),
    ],
    solve=solve,
    sweeps=[
        Sweep("species.start_target", Steps("discount_rate", 0.01, 0.08, 15), title=N_("Targets by the discount rate")),
        Sweep("species.min_catch", Steps("amplitude", 0, 3, 13), title=N_("Least catch by the size of the swings")),
    ],
    cases=cases,
)
