"""The fishery as its manager knows it: the fit's central values, the last catch and the prices."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from fishgui.core.arrays import Floats
from fishgui.models.advice.parameters import AdviceParameters
from fishgui.models.fit.estimates import Fit
from fishgui.models.fit.production import Curve

LIMIT_SHARE = 0.3
"""Blim ÷ Bmsy."""
TRIGGER_SHARE = 0.5
"""Btrigger ÷ Bmsy."""
MOST_TAKEN = 0.95
"""No catch exceeds this share of the stock."""
LEAST_LEFT = 0.05
"""Far above K the growth curve would take more than the whole stock. This share of it always stays."""


@dataclass(frozen=True)
class Fishery:
    curve: Curve
    growth_rate: float
    capacity: float
    stock: float
    """Today's estimate, for the start of the advice year."""
    year: int
    """The advice year."""
    last_catch: float
    last_f: float
    price: float
    cost_per_f: float
    """A year's profit is price·C − cost_per_f·C/B. Both are 0 without prices."""
    discount: float
    """What a gain is worth a year earlier."""

    @classmethod
    def of(cls, p: AdviceParameters, fit: Fit) -> Self:
        central = fit.central
        last_f = float(central.f[-1])
        price, cost = (p.price or 0.0, p.last_cost or 0.0) if p.has_prices else (0.0, 0.0)
        return cls(
            curve=fit.curve,
            growth_rate=float(central.growth_rate),
            capacity=float(central.capacity),
            stock=float(central.stock_now),
            year=fit.series.last_year + 1,
            last_catch=float(fit.series.catch[-1]),
            last_f=last_f,
            price=price,
            cost_per_f=cost / last_f if cost else 0.0,
            discount=1 / (1 + p.discount_rate),
        )

    @property
    def b_msy(self) -> float:
        return self.curve.b_msy_share * self.capacity

    @property
    def f_msy(self) -> float:
        return self.growth_rate / (1 + self.curve.power)

    @property
    def msy(self) -> float:
        return self.f_msy * self.b_msy

    @property
    def b_lim(self) -> float:
        return LIMIT_SHARE * self.b_msy

    @property
    def b_trigger(self) -> float:
        return TRIGGER_SHARE * self.b_msy

    @property
    def largest_quota(self) -> float:
        return MOST_TAKEN * self.stock

    def grown(self, stock: ArrayLike) -> Floats:
        """B + g(B): what the stock becomes without a catch."""
        growth = self.curve.growth(stock, self.growth_rate, self.capacity)
        return np.maximum(np.add(stock, growth), np.multiply(LEAST_LEFT, stock))
