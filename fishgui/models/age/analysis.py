"""The whole calculation, step by step: the long run, the plans, their futures, and next year's options."""

import contextlib
from dataclasses import dataclass

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.errors import NotConverged
from fishgui.core.task import Task
from fishgui.models.age.best_plan import best_path, pose, stepped
from fishgui.models.age.catch_options import Option, catch_options, f_for_catch, f_leaving_ssb_pa
from fishgui.models.age.discounting import LONGEST, unending_weights
from fishgui.models.age.fishery import Fishery, build_fishery
from fishgui.models.age.parameters import SMOOTH, AgeParameters
from fishgui.models.age.projection import Trace, trace
from fishgui.models.age.reference_points import LongRun, long_run
from fishgui.models.age.replanning import replan
from fishgui.models.age.simulation import Outcome, Simulation, simulate
from fishgui.models.age.stock import SSB

_SHARES_OF_F_MSY = {"to_f_msy": 1.0, "to_80_f_msy": 0.8, "to_120_f_msy": 1.2}
_LEAST_REOPENINGS = 2


@dataclass(frozen=True)
class Analysis:
    given: AgeParameters
    fishery: Fishery
    long: LongRun
    paths: dict[str, Floats]
    outcomes: dict[str, Outcome]
    options: dict[str, Option]
    unsettled: list[str]
    """Plans left out because their search did not converge."""

    def value(self, plan: str) -> float | None:
        """Without noise, for the chosen objective."""
        if self.fishery.beta == 1:
            return None
        return float(unending_weights(self.fishery.beta, LONGEST) @ self._trace(plan).gains(self.fishery.objective))

    def lead(self, plan: str) -> float | None:
        """How much more the best plan is worth than this one, as a mean over the runs."""
        if self.fishery.beta == 1 or plan not in self.outcomes:
            return None
        aim = self.given.objective
        return self.outcomes["best"].worth[aim].mean - self.outcomes[plan].worth[aim].mean

    def ssb(self, plan: str) -> Floats:
        """Without noise, in the years shown."""
        return self._trace(plan).totals[SSB, : self.given.years]

    def best_for(self, aim: str) -> str:
        return _best_for(aim, self.given)

    @property
    def compared(self) -> str:
        """The plan to chart beside the best one."""
        return self.given.compare_with if self.given.compare_with in self.outcomes else "status_quo"

    @property
    def pulses(self) -> bool:
        return _fishes_in_pulses(self.paths["best"])

    @property
    def keeps_cycling(self) -> bool:
        late = self._trace("best").totals[SSB, -LONGEST // 5 :]
        return bool(np.ptp(late) > 0.05 * late.mean() and np.diff(late).min() < 0 < np.diff(late).max())

    def _trace(self, plan: str) -> Trace:
        return trace(self.fishery.stock, self.fishery.start, self.paths[plan], LONGEST)


def analyse(given: AgeParameters, task: Task) -> Analysis:
    fishery = build_fishery(given)
    task.check()
    long = long_run(fishery)
    own_f = None if given.target_catch is None else f_for_catch(fishery, given.target_catch, given.mass_unit)
    whole, task = task, task.part(0, 0.1 if given.replan else 1)

    best_paths, unsettled = _best_paths(given, fishery, long, task.part(0.05, 0.4))
    paths = best_paths | _rule_paths(given, fishery, long)
    banded = {"best", given.compare_with if given.compare_with in paths else "status_quo"}
    simulation = Simulation(fishery, paths, given.years, given.runs, banded, valued=True)
    outcomes = simulate(simulation, given.seed, task.part(0.4, 0.9))
    levels = {
        "no_fishing": 0.0,
        "best": paths["best"][0],
        "best_gradual": paths["best_gradual"][0] if "best_gradual" in paths else None,
        "f_msy": long.points["f_msy"],
        "f_pa": long.points["f_pa"],
        "status_quo": fishery.current_f,
        "leaves_ssb_pa": f_leaving_ssb_pa(fishery),
        "own_catch": own_f,
    }
    existing = {name: float(f) for name, f in levels.items() if f is not None}
    options = catch_options(fishery, existing, given, task.part(0.9, 1))

    if given.replan:
        problem = pose(fishery, long, given.objective, given.smoothing, given.max_change, given.years)
        try:
            outcomes["best_replanned"] = replan(problem, paths["best"], outcomes["best"], given, whole.part(0.1, 1))
        except NotConverged:
            unsettled.append("best_replanned")
    return Analysis(given, fishery, long, paths, outcomes, options, unsettled)


def _best_for(aim: str, given: AgeParameters) -> str:
    return "best" if aim == given.objective else f"best_{aim}"


def _fishes_in_pulses(path: Floats) -> bool:
    """Whether the fishery closes and opens again, time after time."""
    closed = path < 0.01 * path.mean()
    return int(np.count_nonzero(closed[:-1] & ~closed[1:])) > _LEAST_REOPENINGS


def _best_paths(
    given: AgeParameters, fishery: Fishery, long: LongRun, task: Task
) -> tuple[dict[str, Floats], list[str]]:
    aim, smoothing, change = given.objective, given.smoothing, given.max_change
    paths = {"best": best_path(pose(fishery, long, aim, smoothing, change, given.years), task)}
    # A gradual plan that is not smoothed would saw up and down at its limit.
    gradual = aim, max(smoothing, SMOOTH), min(given.gradual_step, change or 1.0)
    others: dict[str, tuple[str, float, float | None]] = {"best_gradual": gradual}
    if smoothing < SMOOTH and (smoothing == 0 or _fishes_in_pulses(paths["best"])):
        others["best_smooth"] = aim, SMOOTH, change
    others |= {_best_for(other, given): (other, smoothing, change) for other in fishery.objectives if other != aim}
    for done, (name, terms) in enumerate(others.items(), start=1):
        task.report(done / (len(others) + 1))
        with contextlib.suppress(NotConverged):
            paths[name] = best_path(pose(fishery, long, *terms, given.years), task)
    return paths, [name for name in others if name not in paths]


def _rule_paths(given: AgeParameters, fishery: Fishery, long: LongRun) -> dict[str, Floats]:
    f_msy = long.points["f_msy"]
    targets = {} if f_msy is None else {name: share * f_msy for name, share in _SHARES_OF_F_MSY.items()}
    if given.target_f is not None:
        targets["to_target"] = given.target_f
    paths = {"status_quo": np.array([fishery.current_f])}
    paths |= {name: stepped(fishery.current_f, f, given.gradual_step, LONGEST) for name, f in targets.items()}
    return (paths | {"own_path": given.f_path}) if given.f_path.size else paths
