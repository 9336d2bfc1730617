"""The fit's speed, and the large checks of its sampler. FISHGUI_STUDY_SCALE multiplies the simulated stocks."""

import os
import time
from pathlib import Path

import numpy as np

from fishgui.core.task import Task
from fishgui.models.fit import MODEL, likelihood
from fishgui.models.fit.assessment import forget
from fishgui.models.fit.parameters import FitParameters
from fishgui.models.fit.production import Curve
from tests.benchmarks.measure import Figure, best_time
from tests.models.fit.helpers import jabba_stock, public_stock, refit_with_scipy, well_observed_stock
from tests.models.fit.studies import coverage, exact_quantiles, main_fit, quantities, verdicts

DATA = Path(os.environ.get("FISHGUI_TEST_DATA", Path(__file__).resolve().parents[3] / "shared" / "data"))
SCALE = float(os.environ.get("FISHGUI_STUDY_SCALE", 1))


def stocks():
    """A short and a large stock: the public ones, or without their files simulated ones of the same size."""
    if DATA.is_dir():
        return {"albacore": public_stock(DATA, "albacore"), "swordfish": jabba_stock(DATA, "swordfish")}
    generator = np.random.default_rng(1)
    return {
        "23 simulated years": well_observed_stock(generator, 23)[0],
        "8 simulated indices": well_observed_stock(generator, 30, 8)[0],
    }


def bootstrap(name, table):
    problem, observed = likelihood.pose(FitParameters(table).series, Curve(1.0), 1.0)
    best = likelihood.optimum(problem, observed, Task())
    samples = likelihood.resample(problem, observed, best, 1000, np.random.default_rng(1))
    catch, start = problem.catch.tolist(), np.exp(best.thetas[0, :2])
    ours = best_time(lambda: likelihood.search(problem, samples, best.thetas, Task()), 30)
    theirs = 10 * best_time(lambda: [refit_with_scipy(catch, sample, *start) for sample in samples[:100]], 3)
    yield Figure(f"1,000 bootstrap refits, {name}", 1000 * ours, "ms")
    yield Figure("  against a loop over scipy.optimize.least_squares", theirs / ours, "×", at_least=200)


def whole_tab(name, table, limit, repeats):
    first, whole = [], []
    for _ in range(repeats):
        forget()
        start = time.perf_counter()
        MODEL.run(table, Task(on_preview=lambda _result, start=start: first.append(time.perf_counter() - start)))
        whole.append(time.perf_counter() - start)
    yield Figure(f"Bayesian tab with peels and hindcast, {name}", min(whole), "s", at_most=limit)
    yield Figure("  until the main fit is shown", min(first), "s")


def against_exact(name, table):
    fit, shares = main_fit(table), [0.05, 0.5, 0.95]
    exact = exact_quantiles(table, fit, 30_000, shares)
    errors = 100 * np.abs([np.quantile(draws, shares) / exact[key] - 1 for key, draws in quantities(fit.draws).items()])
    yield Figure(f"Largest gap of a median from the exact posterior, {name}", errors[:, 1].max(), "%", at_most=3)
    yield Figure("  of an end of a 90 % interval", errors.max(), "%", at_most=8)


def simulations():
    # With fewer stocks, chance alone can put a share outside 85 to 95 %.
    count = round(1000 * SCALE)
    shares = coverage(count)
    yield Figure(f"Chains that converge, of {count} stocks from the priors", 100 * shares.pop("converged"), "%", 99)
    for name, share in shares.items():
        yield Figure(f"  90 % intervals that hold the true {name}", 100 * share, "%", at_least=85, at_most=95)
    count = round(40 * SCALE)
    names = [verdict.name for verdict in verdicts(count, years=30, process_sd=0.07, index_sd=0.15)]
    yield Figure(f"Usable, of {count} well-observed stocks", 100 * names.count("usable") / count, "%", at_least=75)


def measure():
    short, large = stocks().items()
    yield from bootstrap(*short)
    yield from whole_tab(*short, limit=1.5, repeats=4)
    yield from whole_tab(*large, limit=10, repeats=1)
    yield from against_exact(*short)
    yield from simulations()
