"""What either method yields: central values and joint draws of the stock and its productivity, in the user's units."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Self

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.models.fit.production import Curve
from fishgui.models.fit.series import Series


def _quantiles(draws: Floats, shares: tuple[float, ...]) -> Floats:
    """As `np.quantile` along the first axis, but several times faster for sorting contiguous rows."""
    ordered = draws.T.copy()
    ordered.sort()
    places = np.array(shares) * (len(draws) - 1)
    below, above = ordered[..., np.floor(places).astype(int)], ordered[..., np.ceil(places).astype(int)]
    return (below + places % 1 * (above - below)).T


@dataclass(frozen=True, eq=False)
class Estimates:
    """One set of values, or many along a first axis. Years and indices run along the last axis."""

    growth_rate: Floats
    capacity: Floats
    start_depletion: Floats
    process_sd: Floats
    """Next year's stock is (B + g(B) − C) × exp(process_sd × a standard normal number). 0 in the plain fit."""
    catchability: Floats
    index_sd: Floats
    """Beyond the yearly standard errors."""
    msy: Floats
    b_msy: Floats
    f_msy: Floats
    stock: Floats
    """At the start of each catch year and of the year after, as is `b_over_bmsy`."""
    b_over_bmsy: Floats
    f: Floats
    """Catch ÷ stock in each catch year."""
    f_over_fmsy: Floats

    @classmethod
    def derive(
        cls,
        series: Series,
        curve: Curve,
        *,
        growth_rate: Floats,
        capacity: Floats,
        depletion: Floats,
        process_sd: Floats,
        catchability: Floats,
        index_sd: Floats,
    ) -> Self:
        """From draws of the parameters and of B/K through the years."""
        stock = depletion * capacity[:, None]
        b_msy, f_msy = curve.b_msy_share * capacity, curve.f_msy(growth_rate)
        f = series.catch / stock[:, :-1]
        return cls(
            growth_rate=growth_rate,
            capacity=capacity,
            start_depletion=depletion[:, 0],
            process_sd=process_sd,
            catchability=catchability,
            index_sd=index_sd,
            msy=f_msy * b_msy,
            b_msy=b_msy,
            f_msy=f_msy,
            stock=stock,
            b_over_bmsy=depletion / curve.b_msy_share,
            f=f,
            f_over_fmsy=f / f_msy[:, None],
        )

    def map(self, change: Callable[[Floats], Floats]) -> Self:
        return type(self)(**{each.name: change(getattr(self, each.name)) for each in fields(self)})

    def quantiles(self, *shares: float) -> list[Self]:
        stacked = self.map(lambda draws: _quantiles(draws, shares))
        return [stacked.row(row) for row in range(len(shares))]

    def row(self, row: int) -> Self:
        return self.map(lambda draws: draws[row])

    @property
    def stock_now(self) -> Floats:
        """At the start of the year after the last catch."""
        return self.stock[..., -1]

    @property
    def status(self) -> tuple[Floats, Floats]:
        """B/Bmsy and F/Fmsy in the last catch year."""
        return self.b_over_bmsy[..., -2], self.f_over_fmsy[..., -1]


@dataclass(frozen=True)
class Mixing:
    """How well the chains agree, for the quantity that does worst."""

    r_hat: float
    effective_size: float
    steps: int


@dataclass(frozen=True, eq=False)
class Fit:
    """Fits are shared through a cache: never write into their arrays."""

    series: Series
    curve: Curve
    central: Estimates
    """The posterior medians, each for itself, or the optimum of the likelihood."""
    draws: Estimates
    """From the posterior, or the bootstrap refits; at least 1,000."""
    converged: bool
    on_bound: tuple[str, ...] = ()
    """The names of the estimates that ran into a limit."""
    nll: float | None = None
    mixing: Mixing | None = None

    @cached_property
    def interval(self) -> list[Estimates]:
        """The low and the high end of the 95 % intervals."""
        return self.draws.quantiles(0.025, 0.975)

    @cached_property
    def fitted_index(self) -> Floats:
        """q·B for each index and year."""
        if self.mixing is None:
            return np.outer(self.central.catchability, self.central.stock)
        # q and B are each unsure while their product is not, so the product of their medians would be off.
        return np.exp(np.add.outer(*(np.log(x).mean(axis=0) for x in (self.draws.catchability, self.draws.stock))))

    @property
    def residuals(self) -> Floats:
        """ln(index ÷ fitted index), NaN in gaps."""
        return np.log(self.series.index / self.fitted_index)

    @property
    def observed_stock(self) -> Floats:
        """Index ÷ q, averaged over the indices; NaN in years without any."""
        stocks = self.series.index / self.central.catchability[:, None]
        counts = np.isfinite(stocks).sum(axis=0)
        return np.nansum(stocks, axis=0) / np.where(counts, counts, np.nan)

    @property
    def quadrant_chances(self) -> dict[str, float]:
        """The share of draws in each quadrant of the Kobe plot, by its colour."""
        stock, fishing = self.draws.status
        low, heavy = stock < 1, fishing > 1
        inside = {"green": ~low & ~heavy, "yellow": low & ~heavy, "orange": ~low & heavy, "red": low & heavy}
        return {colour: float(draws.mean()) for colour, draws in inside.items()}
