"""Checks of the Bayesian fit by simulation and by an exact method: small in the tests, large in the benchmarks."""

import numpy as np
from scipy import stats
from scipy.special import logsumexp

from fishgui.core.task import Task
from fishgui.models.fit.assessment import assess, assess_main_fit
from fishgui.models.fit.parameters import FitParameters
from fishgui.numerics.pool import map_parallel
from tests.models.fit.helpers import stock_from_priors, well_observed_stock


def main_fit(values):
    return assess_main_fit(FitParameters(values), Task()).fit


def quantities(estimates):
    names = ("growth_rate", "capacity", "msy", "stock_now")
    ratios = dict(zip(("b_over_bmsy", "f_over_fmsy"), estimates.status, strict=True))
    return {name: getattr(estimates, name) for name in names} | ratios


def coverage(stocks, seed=1):
    """How often each 90 % interval holds the truth, and the chains converge, for stocks drawn from the priors."""

    def holds(stock):
        fit, truth = main_fit(stock[0]), stock[1]
        inside = {name: 0.05 < np.mean(draws < truth[name]) < 0.95 for name, draws in quantities(fit.draws).items()}
        return inside | {"converged": fit.converged}

    generator = np.random.default_rng(seed)
    held = map_parallel(holds, [stock_from_priors(generator) for _ in range(stocks)], Task())
    return {name: np.mean([each[name] for each in held]) for name in held[0]}


def verdicts(stocks, seed=1, **design):
    generator = np.random.default_rng(seed)
    tables = [well_observed_stock(generator, **design)[0] for _ in range(stocks)]
    return [assess(FitParameters(table), Task()).verdict for table in tables]


def exact_quantiles(table, fit, samples, shares, particles=100, seed=1):
    """Posterior quantiles for one index, Schaefer growth and the default priors, with nothing linearised.

    Importance sampling, with each likelihood from a particle filter (Tran et al. 2013). `fit` only shapes the proposal.
    """
    generator = np.random.default_rng(seed)
    catch, (index,) = np.array(table["catch"]), table["indices"].values()
    d = fit.draws
    sample = np.log(
        [d.growth_rate, d.capacity, d.start_depletion, d.process_sd, d.index_sd[:, 0], d.catchability[:, 0]]
    )
    proposal = stats.multivariate_t(sample.mean(axis=1), 1.3 * np.cov(sample), df=5, seed=generator)
    theta = proposal.rvs(samples)
    prior = stats.norm(np.log([0.2, 8 * catch.max(), 0.9, 0.07, 0.15]), [0.5, 0.83, 0.25, 0.5, 0.7])
    blocks = [_particle_filter(block, catch, index, particles, generator) for block in np.split(theta, samples // 500)]
    log_likelihood, last, now = np.concatenate(blocks, axis=1)
    log_weight = log_likelihood + prior.logpdf(theta[:, :5]).sum(axis=1) - proposal.logpdf(theta)
    weights = np.exp(log_weight - log_weight.max())
    rate, capacity = np.exp(theta[:, :2].T)
    found = {
        "growth_rate": rate,
        "capacity": capacity,
        "msy": rate * capacity / 4,
        "stock_now": now,
        "b_over_bmsy": 2 * last / capacity,
        "f_over_fmsy": 2 * catch[-1] / last / rate,
    }
    return {name: np.quantile(values, shares, weights=weights, method="inverted_cdf") for name, values in found.items()}


def _particle_filter(theta, catch, index, particles, generator):
    """The log-likelihood of each row, and one draw of its stock in the last year and the next."""
    rate, capacity, start, process_sd, index_sd, q = np.exp(theta.T)[:, :, None]
    stock, total, rows = np.repeat(start * capacity, particles, axis=1), 0, np.arange(len(theta))[:, None]
    for taken, observed in zip(catch, index, strict=True):
        left = stock + rate * stock * (1 - stock / capacity) - taken
        log_weight = np.where(left > 0, -0.5 * (np.log(observed / (q * stock)) / index_sd) ** 2, -1e9)
        mean = logsumexp(log_weight, axis=1, keepdims=True)
        total = total + mean - np.log(index_sd)
        ladder = np.minimum(np.cumsum(np.exp(log_weight - mean), axis=1), 1) + rows
        picks = np.searchsorted(
            ladder.ravel(), (np.arange(particles) + generator.random(rows.shape)) / particles + rows
        )
        picks = np.minimum(picks, (rows + 1) * particles - 1)
        before = stock.ravel()[picks]
        stock = np.maximum(left.ravel()[picks], 1e-9) * np.exp(process_sd * generator.standard_normal(stock.shape))
    one = generator.integers(particles, size=rows.shape)
    return np.array([total[:, 0], before[rows, one][:, 0], stock[rows, one][:, 0]])
