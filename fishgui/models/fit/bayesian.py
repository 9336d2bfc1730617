"""The Bayesian state-space fit: the model of Meyer and Millar (1999), as in JABBA (Winker, Carvalho and Kapur 2018).

The chains run until R̂ is at most 1.02 and the effective sample size at least 500, for every parameter and for the
last year's stock. Each failure doubles their length, with proposals learnt from the failed run, up to a limit of work.
"""

from dataclasses import dataclass

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.task import Task
from fishgui.models.fit.estimates import Estimates, Fit, Mixing
from fishgui.models.fit.kalman import SHARED, Posterior, draw_states, log_density
from fishgui.models.fit.priors import Priors
from fishgui.models.fit.production import Curve
from fishgui.models.fit.sampler import CHAINS, Chains, mixing, step_cost
from fishgui.models.fit.series import Series
from fishgui.numerics.streams import stream

MOST_R_HAT = 1.02
_MOST_DOUBLINGS = 6
_STATE_LIMITS = (np.log(1e-6), np.log(100))
"""Far from any index value, the filter's normal tails reach stocks that the model cannot."""


@dataclass(frozen=True)
class _Effort:
    warm_up_rounds: int
    draws: int
    thinning: float
    """The steps between kept states at first, for each parameter; more when there are many."""
    least_effective_size: int
    most_work: float
    """In the units of `step_cost`: no longer run starts that would take more."""


_MAIN = _Effort(10, 4000, 1.0, 500, 1e10)
_REFIT = _Effort(3, 2000, 0.7, 250, 2e9)
"""Of a refit only the medians are used."""


def fit_bayesian(
    series: Series, curve: Curve, priors: Priors, seed: int, task: Task, like: Fit | None = None, number: int = 0
) -> Fit:
    """A refit starts from the draws of a fit that it is `like`; its `number` gives it random numbers of its own."""
    model = posterior(series, curve, priors)
    generator, *generators = (stream(seed, number, key) for key in range(CHAINS + 1))
    spread = _thetas_of(like, series) if like else _guesses(model, generator)
    starts = np.array([_feasible(theta, model) for theta in spread[:: len(spread) // CHAINS][:CHAINS]])
    chains = Chains(model, starts, spread if like else 0.2 * (spread - spread.mean(axis=0)), generators)
    effort = _REFIT if like else _MAIN
    count, every = effort.draws // CHAINS, round(effort.thinning * (chains.size + chains.size**2 / 20))
    chains.warm_up(effort.warm_up_rounds, every, task.part(0, 0))
    for doublings in range(_MOST_DOUBLINGS + 1):
        progress = 1 - 0.5 ** (doublings + 1)
        task.report(progress)
        thetas = chains.run(count, every, task.part(progress, progress))[0]
        states = _states(model, thetas.reshape(-1, chains.size), generator, task)
        r_hat, effective_size = mixing(np.dstack([thetas, states[:, -2].reshape(CHAINS, count)]))
        converged = r_hat <= MOST_R_HAT and effective_size >= effort.least_effective_size
        every *= 2
        if converged or CHAINS * count * every * step_cost(model, chains.size) > effort.most_work:
            break
        chains.adapt(thetas)
    # Interleaved, so that the first rows alone are a fair sample too.
    order = np.arange(CHAINS * count).reshape(CHAINS, count).T.ravel()
    draws = _in_users_units(series, curve, thetas.reshape(-1, chains.size)[order], states[order])
    task.check()
    (central,) = draws.quantiles(0.5)
    task.check()
    return Fit(series, curve, central, draws, converged, mixing=Mixing(r_hat, effective_size, chains.steps))


def posterior(series: Series, curve: Curve, priors: Priors) -> Posterior:
    largest = series.catch.max()
    year, source = np.nonzero(np.isfinite(series.index.T))
    listed = [priors.growth_rate, priors.capacity, priors.start_depletion, priors.process_sd]
    listed += [priors.index_sd] * len(series.names)
    medians = np.array([prior.median for prior in listed], dtype=float)
    medians[1] /= largest
    return Posterior(
        catch=series.catch / largest,
        power=curve.power,
        ends=np.cumsum(np.bincount(year, minlength=len(series.years)), dtype=np.int64),
        source=source.astype(np.int64),
        log_index=np.log(series.index[source, year]) - _levels(series)[source],
        known_variance=series.standard_error[source, year] ** 2,
        prior_mean=np.log(medians),
        prior_sd=np.array([prior.sd for prior in listed], dtype=float),
    )


def _levels(series: Series) -> Floats:
    return np.nanmean(np.log(series.index), axis=1)


def _guesses(model: Posterior, generator: np.random.Generator) -> Floats:
    """Draws from the priors, with each index scaled as if the stock had averaged somewhat over half of K."""
    indices = len(model.prior_mean) - SHARED
    mean, sd = np.append(model.prior_mean, [0.5] * indices), np.append(model.prior_sd, [0.3] * indices)
    return generator.normal(mean, np.minimum(sd, 0.7), (400, len(mean)))


def _feasible(theta: Floats, model: Posterior) -> Floats:
    """Move towards a larger, slower stock that starts below K, until it can supply the catches."""
    theta = theta.copy()
    track, variances = np.empty((len(model.ends), 4)), np.empty(len(theta))
    for attempt in range(200):
        if np.isfinite(log_density(theta, model, track, variances)):
            break
        theta[1] += 0.3
        if attempt >= 5:
            theta[0] -= 0.3
            theta[3] -= 0.3
            theta[2] = min(theta[2], 0)
    return theta


def _states(model: Posterior, thetas: Floats, generator: np.random.Generator, task: Task) -> Floats:
    states = generator.standard_normal((len(thetas), len(model.ends)))
    track, variances = np.empty((len(model.ends), 4)), np.empty(thetas.shape[1])
    for start in range(0, len(thetas), 500):
        task.check()
        draw_states(model, np.ascontiguousarray(thetas[start : start + 500]), states[start:], track, variances)
    return np.clip(states, *_STATE_LIMITS)


def _in_users_units(series: Series, curve: Curve, thetas: Floats, states: Floats) -> Estimates:
    log_sd, log_scale = np.hsplit(thetas[:, SHARED:], 2)
    capacity = np.exp(thetas[:, 1]) * series.catch.max()
    return Estimates.derive(
        series,
        curve,
        growth_rate=np.exp(thetas[:, 0]),
        capacity=capacity,
        depletion=np.exp(states),
        process_sd=np.exp(thetas[:, 3]),
        catchability=np.exp(log_scale + _levels(series)) / capacity[:, None],
        index_sd=np.exp(log_sd),
    )


def _thetas_of(fit: Fit, series: Series) -> Floats:
    """The draws of `fit` as θ for `series`, which may hold fewer years and indices."""
    draws, kept = fit.draws, [fit.series.names.index(name) for name in series.names]
    shared = [draws.growth_rate, draws.capacity / series.catch.max(), draws.start_depletion, draws.process_sd]
    scales = draws.catchability[:, kept] * draws.capacity[:, None] / np.exp(_levels(series))
    return np.log(np.column_stack([*shared, draws.index_sd[:, kept], scales]))
