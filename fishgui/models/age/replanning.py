"""The best plan worked out afresh each year from the stock as it is seen (model predictive control).

Each run costs a search a year, so there are few runs, and their plain mean would be far less exact than the gain from
replanning. So each run is also fished by the fixed best plan, and the mean difference is added to that plan's value
from all the runs; the spread is scaled in the same way. After the years shown, a run keeps its last plan.
"""

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.task import Task
from fishgui.models.age.best_plan import Problem, Search
from fishgui.models.age.discounting import unending_weights
from fishgui.models.age.parameters import AgeParameters
from fishgui.models.age.projection import Trace, trace
from fishgui.models.age.simulation import BLOCK, QUANTILES, Outcome, Worth, draw, horizon
from fishgui.models.age.stock import SSB, Objective, State
from fishgui.numerics.streams import stream

_TOLERANCE = 1e-7


def replanned_path(problem: Problem, best: Floats, start: State, shocks: Floats, shown: int, task: Task) -> Floats:
    stock, chosen = problem.fishery.stock, [problem.fishery.current_f]
    state, plan = start, np.append(best[0], best)
    for year in range(shown):
        plan = Search(problem, state, chosen[-1], task, under_way=year > 0).run(plan[1:][: problem.years], _TOLERANCE)
        chosen.append(plan[0])
        passed = trace(stock, state, plan[:1], 1, shocks[year:])
        state = State(passed.numbers[1], np.append(state.past_ssb, passed.totals[SSB])[1:])
    return np.append(chosen[1:], plan[1:])


def replan(problem: Problem, best: Floats, fixed: Outcome, given: AgeParameters, task: Task) -> Outcome:
    """`fixed` is what the path `best` gave in all the runs, whose first draws are used again here."""
    fishery, shown, runs = problem.fishery, given.years, given.replan_runs
    years = horizon(fishery.beta, shown)
    draws = draw(fishery, stream(given.seed, 0), max(runs, min(BLOCK, given.runs)), years)
    replanned, unchanged = [], []
    for run in range(runs):
        task.report(run / runs)
        start, shocks = State(draws.numbers[:, run], fishery.start.past_ssb), draws.shocks[:, run]
        path = replanned_path(problem, best, start, shocks, shown, task)
        replanned.append(trace(fishery.stock, start, path, years, shocks))
        unchanged.append(trace(fishery.stock, start, best, years, shocks))

    gains = {name: _gains(replanned, aim) for name, aim in fishery.objectives.items()}
    worth = {}
    for name, known in fixed.worth.items():
        weights = unending_weights(fishery.beta, years)
        new, old = gains[name] @ weights, _gains(unchanged, fishery.objectives[name]) @ weights
        spread = known.sd * new.std() / old.std() if old.std() > 0 else new.std()
        worth[name] = Worth(known.mean + float(np.mean(new - old)), float(spread))
    ssb = _gains(replanned, Objective(SSB))[:, :shown]
    return Outcome(
        np.median([future.path[:shown] for future in replanned], axis=0),
        None if fishery.ssb_pa is None else (ssb < fishery.unsafe_below).mean(axis=0),
        worth,
        {name: np.quantile(each[:, :shown], QUANTILES, axis=0) for name, each in {"ssb": ssb, **gains}.items()},
    )


def _gains(futures: list[Trace], objective: Objective) -> Floats:
    return np.array([future.gains(objective) for future in futures])
