"""The possible futures that every rule meets: a draw from the fit for each run, and each year's errors.

    next stock = (B + g(B) − C) × exp(σ·z)
    estimate   = B × exp(s·e),   e(t) = ρ·e(t−1) + √(1 − ρ²)·z
    catch      = quota × exp(s·z − s²/2), which is the quota on average
    index      = q·B × exp(s·z)

Each z is a fresh standard normal number and each s that error's own size. The first year's estimate is today's, the
same in all runs; e starts from how far that lies from the run's true stock, so an overestimate lingers.
"""

from typing import NamedTuple

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.stock import USUAL_PROCESS_SD
from fishgui.core.task import Task
from fishgui.models.advice.parameters import AdviceParameters
from fishgui.models.advice.trend import Trend
from fishgui.models.fit.estimates import Estimates, Fit
from fishgui.numerics.streams import autocorrelated, stream

CYCLE_YEARS = 10
CYCLE_SWING = 0.5
SLOWER_GROWTH = 0.8
OVERESTIMATE = 1.25
OVERCATCH = 1.2
STRESSES = ("cycle", "slower_growth", "overestimate", "overcatch")
_STREAM = 100
"""Apart from the streams of the fit and its refits."""


class Futures(NamedTuple):
    """Arrays run over the runs, or [year, run]. The errors are factors."""

    power: float
    stock: Floats
    growth_rate: Floats
    capacity: Floats
    b_msy: Floats
    productivity: Floats
    """A factor on growth for each year, the same in all runs."""
    process_error: Floats
    estimate_error: Floats
    catch_error: Floats
    index_error: Floats
    """It holds q as well, on the scale of `index_window`."""
    index_window: Floats
    """The last five values of the index."""

    @property
    def f_msy(self) -> Floats:
        return self.growth_rate / (1 + self.power)

    def exact(self, years: int) -> "Futures":
        """The first so many years, with every quota caught exactly."""
        return self._replace(productivity=self.productivity[:years], catch_error=np.ones((years, len(self.stock))))

    def stressed(self, case: str) -> "Futures":
        if case == "cycle":
            angle = 2 * np.pi * (np.arange(len(self.productivity)) + 0.5) / CYCLE_YEARS
            return self._replace(productivity=1 - CYCLE_SWING * np.sin(angle))
        if case == "slower_growth":
            return self._replace(growth_rate=SLOWER_GROWTH * self.growth_rate)
        if case == "overestimate":
            return self._replace(
                stock=self.stock / OVERESTIMATE,
                estimate_error=OVERESTIMATE * self.estimate_error,
                index_error=OVERESTIMATE * self.index_error,
            )
        return self._replace(catch_error=OVERCATCH * self.catch_error)


def process_sd(p: AdviceParameters, estimates: Estimates) -> Floats:
    """The plain fit has no process error, but the years to come will."""
    if p.process_error is None and p.method == "bayesian":
        return estimates.process_sd
    return np.full_like(estimates.process_sd, USUAL_PROCESS_SD if p.process_error is None else p.process_error)


def draw_futures(p: AdviceParameters, fit: Fit, trend: Trend, task: Task) -> Futures:
    def normal(key: int) -> Floats:
        task.check()
        return stream(p.seed, _STREAM, key).standard_normal((p.years, p.runs))

    truth = _truths(p, fit)
    catchability = (truth.catchability[:, trend.rows] / trend.scales).mean(axis=1)
    first_error = np.log(fit.central.stock_now / truth.stock_now)
    return Futures(
        power=float(fit.curve.power),
        stock=np.ascontiguousarray(truth.stock_now),
        growth_rate=truth.growth_rate,
        capacity=truth.capacity,
        b_msy=truth.b_msy,
        productivity=np.ones(p.years),
        process_error=np.exp(process_sd(p, truth) * normal(1)),
        estimate_error=np.exp(p.estimate_error * _lingering(normal(2), first_error, p.estimate_correlation)),
        catch_error=np.exp(p.catch_error * normal(3) - p.catch_error**2 / 2),
        index_error=catchability * np.exp(_index_sd(p, fit, truth, trend) * normal(4)),
        index_window=trend.window,
    )


def _truths(p: AdviceParameters, fit: Fit) -> Estimates:
    """A row for each run. Of the years, only the last is kept."""
    source = fit.draws if p.fit_uncertainty else fit.central.map(lambda values: np.asarray(values)[None])
    rows = np.resize(stream(p.seed, _STREAM, 0).permutation(len(source.capacity)), p.runs)
    yearly = {name: getattr(source, name)[:, -1:] for name in ("stock", "b_over_bmsy", "f", "f_over_fmsy")}
    return Estimates(**(vars(source) | yearly)).map(lambda values: values[rows])


def _lingering(errors: Floats, first: Floats, correlation: float) -> Floats:
    if (spread := first.std()) > 1e-6:
        errors[0] = np.clip((first - first.mean()) / spread, -4, 4)
    return autocorrelated(errors, correlation)


def _index_sd(p: AdviceParameters, fit: Fit, truth: Estimates, trend: Trend) -> Floats | float:
    """Of the mean of the indices used."""
    if p.index_error is not None:
        return p.index_error
    known = (fit.series.standard_error[np.ix_(trend.rows, trend.places)] ** 2).mean(axis=1)
    return np.sqrt((truth.index_sd[:, trend.rows] ** 2 + known).sum(axis=1)) / len(trend.rows)
