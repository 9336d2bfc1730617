"""Tests of a fit against its own data, after Carvalho et al. (2021).

Runs test: the exact chance of so few runs of residuals with one sign. Mohn's ρ: the mean of (peel − full) ÷ full in
each peel's last year. MASE: the mean error of each peel's forecast of the next log index, divided by that of the
forecast that nothing changes.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import comb
from typing import Self

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.models.fit.estimates import Estimates, Fit
from fishgui.models.fit.series import Series

_EXACT_FIT = 1e-3


@dataclass(frozen=True, eq=False)
class Refit:
    """What is kept of a fit to fewer years, or from another start."""

    series: Series
    central: Estimates
    forecast: dict[str, float]
    """Each index in the year after the last catch."""

    @classmethod
    def of(cls, fit: Fit) -> Self:
        return cls(fit.series, fit.central, dict(zip(fit.series.names, fit.fitted_index[:, -1], strict=True)))


@dataclass(frozen=True)
class Forecast:
    name: str
    year: int
    observed: float
    predicted: float
    previous: float


@dataclass(frozen=True, eq=False)
class Diagnostics:
    peels: Sequence[Refit]
    """Those that converged, of the five that leave out one to five years."""
    mohn_rho: float | None
    """Of B/Bmsy."""
    mohn_rho_f: float | None
    forecasts: Sequence[Forecast]
    half_start: Refit | None
    """The fit from half of K, where the start is in doubt and that fit has an answer."""

    @classmethod
    def of(cls, fit: Fit, peels: Sequence[Refit], half_start: Refit | None) -> Self:
        full = fit.central
        stock = [peel.central.status[0] / full.b_over_bmsy[len(peel.series.catch) - 1] - 1 for peel in peels]
        fishing = [
            peel.central.status[1] / full.f_over_fmsy[len(peel.series.catch) - 1] - 1
            for peel in peels
            if peel.central.status[1] > 1e-12
        ]
        forecasts = [forecast for peel in peels for forecast in _forecasts(fit.series, peel)]
        return cls(peels, _mean(stock), _mean(fishing), forecasts, half_start)

    def mase(self, name: str | None = None) -> float | None:
        """For one index, or all together."""
        chosen = [each for each in self.forecasts if name in (None, each.name)]
        missed = sum(abs(np.log(each.observed / each.predicted)) for each in chosen)
        moved = sum(abs(np.log(each.observed / each.previous)) for each in chosen)
        return float(missed / moved) if moved else None


def _mean(values: Sequence[Floats]) -> float | None:
    return float(np.mean(values)) if values else None


def _forecasts(series: Series, peel: Refit) -> list[Forecast]:
    place, found = len(peel.series.catch), []
    for name, values in zip(series.names, series.index, strict=True):
        if name in peel.forecast and np.isfinite(values[place]):
            previous = values[:place][np.isfinite(values[:place])][-1]
            found.append(Forecast(name, series.first_year + place, values[place], peel.forecast[name], previous))
    return found


def runs_test(residuals: Floats) -> float:
    """The chance of at most as many runs if the signs came in random order. Gaps are skipped."""
    residuals = residuals[np.isfinite(residuals)]
    above = residuals > 0
    plus, minus = int(above.sum()), int((~above).sum())
    if not plus or not minus or np.abs(residuals).max() < _EXACT_FIT:
        return 1.0

    def orders(runs: int) -> int:
        more, fewer = (runs - 1) // 2, runs // 2 - 1
        return comb(plus - 1, more) * comb(minus - 1, fewer) + comb(plus - 1, fewer) * comb(minus - 1, more)

    runs = 1 + int((above[1:] != above[:-1]).sum())
    return sum(map(orders, range(2, runs + 1))) / comb(plus + minus, plus)


def fall_and_rise(fit: Fit) -> tuple[float, float]:
    """The largest fall and the largest rise of the indices together, in logarithms, after smoothing."""
    levels = np.log(fit.observed_stock[np.isfinite(fit.observed_stock)])
    width = max(1, min(5, len(levels) // 4))
    smooth = np.convolve(levels, np.full(width, 1 / width), "valid")
    return float((np.maximum.accumulate(smooth) - smooth).max()), float((smooth - np.minimum.accumulate(smooth)).max())
