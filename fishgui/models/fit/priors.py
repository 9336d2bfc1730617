"""The lognormal priors of the Bayesian fit. The resilience classes are those of Froese et al. (2017)."""

import math
from dataclasses import dataclass, replace
from typing import Self

from fishgui.models.fit.parameters import FitParameters

RESILIENCE = {"very_low": (0.015, 0.1), "low": (0.05, 0.5), "medium": (0.2, 0.8), "high": (0.6, 1.5)}
CAPACITY_PER_CATCH = 8


@dataclass(frozen=True)
class Prior:
    median: float
    sd: float
    """Of the logarithm."""

    @classmethod
    def within(cls, low: float, high: float) -> Self:
        """The prior that has these ends two standard deviations from its median."""
        return cls(math.sqrt(low * high), math.log(high / low) / 4)

    def edited(self, median: float | None, sd: float | None) -> Self:
        return replace(self, median=median or self.median, sd=sd or self.sd)

    def at(self, deviations: float) -> float:
        return self.median * math.exp(deviations * self.sd)


UNKNOWN_GROWTH = Prior(0.2, 0.5)
NEAR_UNFISHED = Prior(0.9, 0.25)
UNKNOWN_START = Prior(0.6, 0.6)


@dataclass(frozen=True)
class Priors:
    growth_rate: Prior
    capacity: Prior
    start_depletion: Prior
    process_sd: Prior
    index_sd: Prior

    @classmethod
    def of(cls, p: FitParameters) -> Self:
        growth = Prior.within(*RESILIENCE[p.resilience]) if p.resilience in RESILIENCE else UNKNOWN_GROWTH
        start = p.start_depletion
        return cls(
            growth.edited(p.growth_prior, p.growth_prior_sd),
            Prior(p.capacity_prior or CAPACITY_PER_CATCH * float(p.series.catch.max()), p.capacity_prior_sd),
            UNKNOWN_START.edited(None, p.start_prior_sd)
            if isinstance(start, str)
            else NEAR_UNFISHED.edited(start, p.start_prior_sd),
            Prior(p.process_prior, p.process_prior_sd),
            Prior(p.index_error_prior, p.index_error_prior_sd),
        )
