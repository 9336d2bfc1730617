"""The age-structured model: its simulation against NumPy, the whole tab, memory, compiling and cancelling."""

import os
import subprocess
import sys
import tempfile
import time

import numpy as np

from fishgui.core.task import Task
from fishgui.models.age import MODEL
from fishgui.models.age.best_plan import stepped
from fishgui.models.age.fishery import build_fishery
from fishgui.models.age.parameters import AgeParameters
from fishgui.models.age.simulation import BLOCK, Simulation, draw
from fishgui.models.age.stock import SURVIVAL
from fishgui.numerics.pool import map_parallel
from fishgui.numerics.streams import stream
from tests.benchmarks.measure import Figure, best_time

PLANS, RUNS, YEARS = 10, 20_000, 28
IN_A_NEW_PROCESS = """
import time, psutil, threading
from fishgui.core.task import Task
from fishgui.models.age import MODEL
process, peak, compiling = psutil.Process(), [0], []
def watch():
    while True:
        peak[0] = max(peak[0], process.memory_info().rss)
        time.sleep(0.005)
threading.Thread(target=watch, daemon=True).start()
MODEL.run({{"runs": {runs}}}, Task(on_compiling=lambda _on: compiling.append(time.perf_counter())))
print(peak[0] / 1e6, sum(compiling[1::2]) - sum(compiling[::2]))
"""


def with_numpy(fishery, paths, numbers, shocks):
    """Discounted yield and revenue of each run, and the yearly risk: all runs at once, rates worked out once."""
    curve, answers = fishery.stock.curve, []
    for path in paths.values():
        rates, fish, older = fishery.stock.rates(path), numbers.copy(), np.empty_like(numbers)
        worth, risk = np.zeros((2, RUNS)), np.empty(YEARS)
        for year in range(YEARS):
            totals = rates[year, :SURVIVAL] @ fish
            worth += fishery.beta**year * totals[1:]
            risk[year] = np.count_nonzero(totals[0] < fishery.unsafe_below) / RUNS
            np.multiply(fish[:-1], rates[year, SURVIVAL, :-1, None], out=older[1:])
            older[0] = curve.alpha * totals[0] / (1 + (totals[0] / curve.k) ** curve.shape) * shocks[year]
            fish, older = older, fish
        answers.append((worth, risk))
    return answers


def with_kernels(fishery, paths, blocks):
    simulation, task = Simulation(fishery, paths, YEARS, RUNS, banded=(), valued=True), Task()
    map_parallel(lambda block: simulation.run_block(*block, task), blocks, task)
    return simulation


def simulation_speed():
    fishery = build_fishery(AgeParameters())
    paths = {str(f): stepped(fishery.current_f, f, 0.15, YEARS) for f in np.linspace(0.05, 0.3, PLANS)}
    places = [slice(start, start + BLOCK) for start in range(0, RUNS, BLOCK)]
    blocks = [(place, draw(fishery, stream(1, place.start), BLOCK, YEARS)) for place in places]
    numbers = np.hstack([draws.numbers for _place, draws in blocks])
    shocks = np.hstack([draws.shocks for _place, draws in blocks])

    expected, found = with_numpy(fishery, paths, numbers, shocks), with_kernels(fishery, paths, blocks)
    np.testing.assert_allclose(found.near, [worth for worth, _risk in expected], rtol=1e-10)
    np.testing.assert_allclose(found.below.sum(axis=0) / RUNS, [risk for _worth, risk in expected])
    baseline = best_time(lambda: with_numpy(fishery, paths, numbers, shocks), 20)
    ours = best_time(lambda: with_kernels(fishery, paths, blocks), 80)
    yield Figure("Ten plans × 20,000 runs × 28 years", 1000 * ours, "ms")
    yield Figure("  faster than vectorised NumPy on the same draws", baseline / ours, "×", at_least=4)


def longest_wait_for_cancel(values):
    moments = [time.perf_counter()]

    class Watched(Task):
        def check(self):
            moments.append(time.perf_counter())

    MODEL.run(values, Watched())
    return np.diff(sorted([*moments, time.perf_counter()])).max()


def in_a_new_process(runs, home):
    command = [sys.executable, "-c", IN_A_NEW_PROCESS.format(runs=runs)]
    done = subprocess.run(command, env=os.environ | {"FISHGUI_HOME": home}, capture_output=True, text=True, check=True)
    return [float(word) for word in done.stdout.split()]


def measure():
    yield from simulation_speed()
    yield Figure("The whole tab, warm", best_time(MODEL.run), "s", at_most=1)
    yield Figure("The whole tab with pulses", best_time(lambda: MODEL.run({"smoothing": 0}), 1), "s")
    wait = min(longest_wait_for_cancel({"runs": 10 * RUNS}) for _repeat in range(3))
    yield Figure("Longest wait for Cancel at 200,000 runs", wait, "s", at_most=0.2)
    with tempfile.TemporaryDirectory() as home:
        memory, compiling = in_a_new_process(RUNS, home)
        yield Figure("Compiling the kernels, first time only", compiling, "s")
        yield Figure("Peak memory without the window, compiling included", memory, "MB", at_most=500)
        memory, _compiling = in_a_new_process(10 * RUNS, home)
        yield Figure("Peak memory without the window at 200,000 runs", memory, "MB", at_most=1000)
