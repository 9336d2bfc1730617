import math

import numpy as np
import pytest
from scipy import optimize, stats

from fishgui.core.task import Task
from fishgui.models.fit import example, likelihood
from fishgui.models.fit.parameters import FitParameters
from fishgui.models.fit.production import Curve
from tests.models.fit.helpers import log_stock, refit_with_scipy, stock_from_priors, well_observed_stock
from tests.models.fit.studies import main_fit


@pytest.mark.parametrize("share", [0.1, 0.3, 1 / math.e, 0.5, 0.9])
def test_growth_peaks_at_the_share_asked_for(share):
    curve, stock = Curve.named("pella_tomlinson", share), np.linspace(0, 200, 20_001)
    growth = curve.growth(stock, 0.4, 200)
    assert stock[growth.argmax()] == pytest.approx(200 * share, abs=0.011)
    assert growth.max() == pytest.approx(curve.f_msy(0.4) * 200 * share, rel=1e-5)
    assert growth[[0, -1]] == pytest.approx([0, 0])


@pytest.mark.parametrize(("shape", "share"), [("schaefer", 0.5), ("fox", 1 / math.e)])
def test_pella_tomlinson_holds_the_other_curves(shape, share):
    assert Curve.named("pella_tomlinson", share) == Curve.named(shape, 0.4)


def test_standard_errors_and_a_free_start_against_a_direct_search():
    generator = np.random.default_rng(1)
    errors = generator.uniform(0.02, 0.2, len(example.YEARS))
    index = np.log(example.INDICES["CPUE 1"])
    fit = main_fit(
        {"indices": {"a": np.exp(index)}, "index_se": {"a": errors}, "method": "likelihood"}
        | {"start_depletion": "estimate", "shape": "pella_tomlinson", "b_msy_share": 3**-0.5}
    )

    def nll(theta):
        rate, capacity, start, q, sd = np.exp(theta)
        fitted = np.log(q) + log_stock(example.CATCHES, rate, capacity, start, power=2)
        return -stats.norm.logpdf(index, fitted, np.hypot(sd, errors)).sum()

    options = {"xatol": 1e-7, "fatol": 1e-10, "maxfev": 5000}
    direct = optimize.minimize(nll, np.log([0.5, 1.2e5, 1, 2e-5, 0.1]), method="Nelder-Mead", options=options)
    c = fit.central
    assert fit.nll == pytest.approx(direct.fun, abs=1e-6)
    found = [c.growth_rate, c.capacity, c.start_depletion, c.catchability[0], c.index_sd[0]]
    assert found == pytest.approx(np.exp(direct.x), rel=1e-3)


def test_bootstrap_refits_agree_with_scipy():
    series = FitParameters(well_observed_stock(np.random.default_rng(1))[0]).series
    problem, observed = likelihood.pose(series, Curve(1.0), 1.0)
    best = likelihood.optimum(problem, observed, Task())
    samples = likelihood.resample(problem, observed, best, 20, np.random.default_rng(1))
    ours = np.exp(likelihood.search(problem, samples, best.thetas, Task()).thetas[:, :2])
    theirs = [refit_with_scipy(problem.catch, sample, *np.exp(best.thetas[0, :2])) for sample in samples]
    assert ours == pytest.approx(np.array(theirs), rel=1e-3)
    assert ours.std(axis=0).min() > 0


@pytest.mark.parametrize("seed", range(8))
def test_no_random_start_beats_the_optimum(seed):
    generator = np.random.default_rng(seed)
    series = FitParameters(stock_from_priors(generator, years=20)[0]).series
    problem, observed = likelihood.pose(series, Curve(float(seed % 2)), None)
    others = likelihood.search(problem, observed[None], generator.uniform(problem.low, problem.high, (500, 3)), Task())
    assert likelihood.optimum(problem, observed, Task()).outcome[0, 0] <= others.outcome[:, 0].min() + 1e-6
