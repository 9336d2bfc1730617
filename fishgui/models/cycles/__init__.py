"""Harvesting a stock whose growth follows a cycle (Carson, Granger, Jackson and Schlenker 2006, sections 1 to 3)."""

from fishgui.core.i18n import N_
from fishgui.core.model import Model
from fishgui.core.results import Result
from fishgui.core.task import Task
from fishgui.models.cycles.checks import cases
from fishgui.models.cycles.examples import EXAMPLES, SWEEPS
from fishgui.models.cycles.filling import from_stock
from fishgui.models.cycles.parameters import CycleParameters


def solve(parameters: CycleParameters, task: Task) -> Result:
    from fishgui.models.cycles import analysis, presentation

    return presentation.present(analysis.Analysis(parameters, task))


def solve_quickly(parameters: CycleParameters, task: Task, output: str) -> Result | None:
    from fishgui.models.cycles import analysis, presentation

    return presentation.present_only(analysis.Analysis(parameters, task), output)


MODEL = Model(
    "cycles",
    title=N_("Cycles"),
    question=N_("How should the catch follow a natural cycle?"),
    source=N_(
        "Carson, Granger, Jackson and Schlenker (2006), Fisheries management under cyclical population dynamics, "
        "UC San Diego Department of Economics, Discussion Paper 2006-06, sections 1 to 3"
    ),
    parameters=CycleParameters,
    examples=EXAMPLES,
    solve=solve,
    solve_quickly=solve_quickly,
    sweeps=SWEEPS,
    from_stock=from_stock,
    cases=cases,
)
