import numpy as np
import pytest
from scipy import signal, stats

from fishgui.models.fit import bayesian
from fishgui.models.fit.kalman import draw_states, log_density
from fishgui.models.fit.parameters import FitParameters
from fishgui.models.fit.priors import Priors
from fishgui.models.fit.production import Curve
from fishgui.models.fit.sampler import mixing
from tests.models.fit.helpers import as_table, well_observed_stock
from tests.models.fit.studies import coverage, exact_quantiles, main_fit, quantities, verdicts


def test_filter_and_states_are_exact_for_a_linear_model():
    """With Fox growth, no catch and the stock at K, the tangent is x → (1 − r)·x; a tiny scale makes it exact."""
    scale, rate, years = 1e-4, 0.3, 8
    generator = np.random.default_rng(1)
    table = as_table(np.ones(years), *np.exp(scale * generator.standard_normal((2, years))))
    table["indices"]["index 2"][3] = None
    p = FitParameters(table | {"index_se": {"index 1": [scale] * years}})
    model = bayesian.posterior(p.series, Curve(0.0), Priors.of(p))._replace(catch=np.zeros(years))
    theta = np.array([*np.log([rate, 5, 1, scale, 0.5 * scale, 2 * scale]), 0, 0])
    year = np.repeat(np.arange(years + 1), np.diff(model.ends, prepend=0))
    shocks = np.tril((1 - rate) ** np.subtract.outer(np.arange(years + 1), np.arange(years + 1)))[:, 1:]
    states = scale**2 * shocks @ shocks.T
    observed = states[np.ix_(year, year)] + np.diag(np.exp(2 * theta[4 + model.source]) + model.known_variance)
    likelihood = stats.multivariate_normal(cov=observed).logpdf(model.log_index) + len(year) / 2 * np.log(2 * np.pi)
    prior = -0.5 * np.sum(((theta[:6] - model.prior_mean) / model.prior_sd) ** 2)
    work = np.empty((years + 1, 4)), np.empty(2)
    assert log_density(theta, model, *work) == pytest.approx(likelihood + prior, abs=1e-2)

    draws = generator.standard_normal((20_000, years + 1))
    draw_states(model, np.tile(theta, (len(draws), 1)), draws, *work)
    gain = states[:, year] @ np.linalg.inv(observed)
    assert draws.mean(axis=0) == pytest.approx(gain @ model.log_index, abs=0.03 * scale)
    assert np.cov(draws.T) == pytest.approx(states - gain @ states[year], abs=0.05 * scale**2)


def test_posterior_agrees_with_a_particle_filter():
    table = well_observed_stock(np.random.default_rng(2), years=20)[0]
    fit, shares = main_fit(table), [0.1, 0.5, 0.9]
    exact = exact_quantiles(table, fit, 8000, shares)
    for name, draws in quantities(fit.draws).items():
        assert np.quantile(draws, shares) == pytest.approx(exact[name], rel=0.06), name


def test_intervals_cover_the_truth():
    """Of 40 stocks, a true 90 % falls below 75 % one time in 700."""
    shares = coverage(40)
    assert shares.pop("converged") == 1
    assert min(shares.values()) >= 0.75
    assert np.mean(list(shares.values())) <= 0.97


def test_well_observed_stocks_are_mostly_usable():
    assert [verdict.name for verdict in verdicts(5)].count("usable") >= 4


def test_data_that_say_nothing_return_the_priors():
    fit = main_fit(as_table([0, 0, 0, 1], [None, 5.0, None, None]) | {"resilience": "medium", "capacity_prior": 1000})
    for draws, median, sd in [(fit.draws.growth_rate, 0.4, np.log(4) / 4), (fit.draws.capacity, 1000, 0.83)]:
        assert np.log(draws).mean() == pytest.approx(np.log(median), abs=0.1 * sd)
        assert np.log(draws).std() == pytest.approx(sd, rel=0.07)


def test_effective_size_of_an_autoregression():
    noise = np.random.default_rng(1).standard_normal((4, 5000, 1))
    r_hat, size = mixing(signal.lfilter([1], [1, -0.8], noise, axis=1))
    assert r_hat < 1.01
    assert size == pytest.approx(20_000 * 0.2 / 1.8, rel=0.15)


def test_chains_that_disagree_are_caught():
    draws = np.random.default_rng(1).standard_normal((4, 500, 2))
    draws[0, :, 1] += 1
    r_hat, size = mixing(draws)
    assert r_hat > 1.05
    assert size < 100


def test_chains_lengthen_until_they_pass(monkeypatch):
    usual = main_fit({})
    monkeypatch.setattr(bayesian, "_MAIN", bayesian._Effort(10, 4000, 0.1, 1500, 1e10))
    lengthened = main_fit({})
    assert lengthened.converged
    assert lengthened.mixing.effective_size >= 1500
    assert lengthened.mixing.steps > 8 * 4000
    assert lengthened.central.msy == pytest.approx(usual.central.msy, rel=0.02)
