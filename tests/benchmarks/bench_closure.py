"""The closure model: time to an answer, and how long it can keep Cancel or the window waiting."""

import threading
import time
from dataclasses import dataclass, field
from itertools import pairwise

from fishgui.core.task import Task
from fishgui.models.closure import MODEL
from tests.benchmarks.measure import Figure, best_time

TWO_COHORTS = {"structure": "two_cohort"}


@dataclass(frozen=True)
class _TimedTask(Task):
    checks: list = field(default_factory=list)

    def check(self):
        self.checks.append(time.perf_counter())


def _longest_gap(times):
    return max(later - earlier for earlier, later in pairwise(times))


def _longest_wait_for_cancel(values):
    task = _TimedTask()
    task.check()
    MODEL.run(values, task)
    task.check()
    return _longest_gap(task.checks)


def _longest_freeze(values):
    worker = threading.Thread(target=MODEL.run, args=(values,))
    ticks = [time.perf_counter()]
    worker.start()
    while worker.is_alive():
        time.sleep(0.001)
        ticks.append(time.perf_counter())
    return _longest_gap(ticks)


def measure():
    runs = [
        ("first example", {}, 0.5),
        ("salmon", MODEL.example_values("salmon"), 0.5),
        ("2,000,000 t with constant costs", MODEL.example_values("large_stock"), 0.5),
        ("two cohorts", TWO_COHORTS, 2),
        ("two cohorts with constant costs", TWO_COHORTS | {"cost_slope": 0}, 2),
    ]
    for label, values, limit in runs:
        yield Figure(f"Closure, {label}", best_time(lambda values=values: MODEL.run(values), 3), "s", at_most=limit)
    wait = min(_longest_wait_for_cancel(TWO_COHORTS) for _ in range(3))
    yield Figure("Two cohorts, longest wait for Cancel", 1000 * wait, "ms", at_most=200)
    freeze = min(_longest_freeze(TWO_COHORTS) for _ in range(3))
    yield Figure("Two cohorts, longest that another thread is held up", 1000 * freeze, "ms", at_most=100)
