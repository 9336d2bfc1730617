"""Cycles: the first example, the policy table against solve_ivp, and how time grows with runs and years."""

import time
import timeit
from functools import partial

import numpy as np

from tests.benchmarks.measure import Figure, best_time
from tests.models.cycles.helpers import analyse, policy_values, run
from tests.models.cycles.reference import Reference


def _error(table, exact):
    return max(np.abs(table[name] / exact[name] - 1).max() for name in exact)


def _against_solve_ivp():
    """The baseline gets the loosest tolerance at which it is as accurate as the model."""
    table, exact = partial(run, only="policies.mean_value"), Reference(1e-10).table()
    error = _error(policy_values(table()), exact)
    tolerance = next(each for each in 10.0 ** -np.arange(3, 11, 0.5) if _error(Reference(each).table(), exact) <= error)
    ratio = best_time(lambda: Reference(tolerance).table(), 3) / best_time(table, 20)
    yield Figure("Cycles: largest error in the policy table", 1e6 * error, "parts per million", at_most=100)
    yield Figure("Cycles: policy table against solve_ivp at equal accuracy", ratio, "× faster", at_least=20)


def _processor_time(work, **sizes):
    """Unlike time on the clock, it does not favour a run short enough to have the cores to itself."""
    return min(timeit.repeat(partial(work, **sizes), timer=time.process_time, number=1, repeat=2))


def _tenfold(label, work, **sizes):
    [(name, size)] = sizes.items()
    ratio = _processor_time(work, **{name: 10 * size}) / _processor_time(work, **sizes)
    return Figure(f"Cycles: ten times the {label}", ratio, "× the time", at_most=13)


def _figure_2():
    for rate in np.linspace(0.05, 0.5, 19):
        for period in np.linspace(10, 100, 19):
            run("no_cost", only="closure_amplitude", growth_rate=rate, period=period)


def measure():
    yield Figure("Cycles: first example", best_time(run), "s", at_most=0.5)
    yield from _against_solve_ivp()
    yield Figure("Cycles: Figure 2, 361 points", best_time(_figure_2, 2), "s")
    yield _tenfold("runs", partial(run, "adaptive"), runs=200)
    yield _tenfold("adaptive years", lambda **size: analyse("adaptive", **size).adaptive, years=200)
    yield _tenfold("learning years", lambda **size: analyse("learning", **size).experiment(), learning_years=100)
