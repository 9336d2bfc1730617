"""What each choice of F for year 1 gives. Next year's SSB assumes the same F until that year's spawning."""

from dataclasses import dataclass

import numpy as np

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.numbers import show_amount
from fishgui.core.task import Task
from fishgui.models.age.equilibrium import root
from fishgui.models.age.fishery import Fishery
from fishgui.models.age.parameters import AgeParameters
from fishgui.models.age.projection import Trace, trace
from fishgui.models.age.simulation import Simulation, simulate
from fishgui.models.age.stock import SSB, YIELD


@dataclass(frozen=True)
class Option:
    f: float
    gains: dict[str, float]
    """By objective, without noise, as is the SSB."""
    next_ssb: float
    risk: float | None


def f_for_catch(fishery: Fishery, catch: float, unit: str) -> float:
    def caught(f: float) -> float:
        return float(_two_years(fishery, f).totals[YIELD, 0])

    most = caught(fishery.stock.f_limit)
    if catch > most:
        message = _("The stock cannot give this catch in one year. Enter less than {most}.")
        raise InputError(message.format(most=show_amount(most, unit)), "target_catch")
    return root(lambda f: caught(f) - catch, 0.0, fishery.stock.f_limit)


def f_leaving_ssb_pa(fishery: Fishery) -> float | None:
    def excess(f: float) -> float:
        return float(_two_years(fishery, f).totals[SSB, 1]) - (fishery.ssb_pa or 0.0)

    highest = fishery.stock.f_limit
    return root(excess, 0.0, highest) if excess(0.0) >= 0 > excess(highest) else None


def catch_options(fishery: Fishery, levels: dict[str, float], given: AgeParameters, task: Task) -> dict[str, Option]:
    risks: dict[str, float] = {}
    if fishery.ssb_pa is not None:
        paths = {name: np.array([f]) for name, f in levels.items()}
        outcomes = simulate(Simulation(fishery, paths, 2, given.runs, banded=(), valued=False), given.seed, task)
        risks = {name: float(outcome.risk[1]) for name, outcome in outcomes.items() if outcome.risk is not None}
    options = {}
    for name, f in levels.items():
        future = _two_years(fishery, f)
        gains = {aim: float(future.gains(objective)[0]) for aim, objective in fishery.objectives.items()}
        options[name] = Option(f, gains, float(future.totals[SSB, 1]), risks.get(name))
    return options


def _two_years(fishery: Fishery, f: float) -> Trace:
    return trace(fishery.stock, fishery.start, np.array([f]), 2)
