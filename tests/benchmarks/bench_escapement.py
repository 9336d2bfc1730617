"""Dynamic programming against QuantEcon's DiscreteDP, its memory on a large grid, and the whole tab."""

import subprocess
import sys
import time
from pathlib import Path

import numpy as np

from fishgui.core.task import Task
from fishgui.models.escapement import MODEL
from fishgui.numerics import dynamic
from tests.benchmarks.measure import Figure, best_time
from tests.models.escapement.helpers import as_discrete_dp, problem_for

STOCKS, SHOCKS = 400, 15
_PEAK_MEMORY = """
import threading, time, psutil
from fishgui.models.escapement import MODEL
MODEL.run({"stock_points": 100, "shock_points": 9, "runs": 100})
print(psutil.Process().memory_info().rss)
run = threading.Thread(target=MODEL.run, args=[{"stock_points": %d, "shock_points": %d}])
run.start()
peak = 0
while run.is_alive():
    peak = max(peak, psutil.Process().memory_info().rss)
    time.sleep(0.002)
print(peak)
"""


def measure():
    yield from _against_discrete_dp()
    libraries, peak = _megabytes()
    yield Figure("Memory that a run at 4,000 × 15 takes", peak - libraries, "MB", at_most=200)
    yield Figure("The same with Python, NumPy, SciPy and numba", peak, "MB")
    yield Figure("First example", best_time(MODEL.run), "s", at_most=0.5)
    yield Figure("One point of Figures 1 to 3", 1000 * best_time(lambda: MODEL.run(only="rule_stock")), "ms")


def _against_discrete_dp():
    """Our time includes tabulating the rewards. The peer's is its solve alone, by the fastest method that agrees."""
    problem = problem_for({}, STOCKS, SHOCKS)
    ours = dynamic.solve(problem, Task()).choice.ravel()
    peer = as_discrete_dp(problem)
    as_discrete_dp(problem_for({}, 20, 3)).solve("modified_policy_iteration")
    # Its value iteration and policy iteration take several times as long as the modified method.
    methods = [{"method": "mpi", "k": k, "epsilon": epsilon} for k in (10, 20, 80) for epsilon in (1e-3, 1e-4, 1e-5)]
    peer_runs, our_times = [], []
    # In turns, so that both meet the same load on the machine.
    for method in methods * 2:
        start = time.perf_counter()
        policy = problem.choices[peer.solve(**method).sigma]
        peer_runs.append((np.count_nonzero(policy != ours), time.perf_counter() - start))
        our_times.append(best_time(lambda: dynamic.solve(problem, Task())))
    (differing, peer_time), our_time = min(peer_runs), min(our_times)
    yield Figure("DiscreteDP at 400 × 15", 1000 * peer_time, "ms")
    yield Figure("Dynamic programming at 400 × 15", 1000 * our_time, "ms")
    yield Figure("Speed against DiscreteDP", peer_time / our_time, "×", at_least=50)
    yield Figure("States where the policies differ", differing, "", at_most=0)


def _megabytes():
    """Resident memory of a fresh process after the smallest run, and at its peak in the large one."""
    MODEL.run()  # Fills the kernel cache, so that the compiler's memory is not counted.
    command = [sys.executable, "-c", _PEAK_MEMORY % (10 * STOCKS, SHOCKS)]
    return [int(size) / 1e6 for size in subprocess.check_output(command, cwd=Path(__file__).parents[2]).split()]
