"""The user's fitted stock, in the form that other models fill their inputs from. No model need import another."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class FittedStock:
    name: str
    mass_unit: str
    money_unit: str
    msy: float
    b_msy: float
    process_sd: float | None
    """None where the fit has no process error."""
    stock_now: float
    years: Sequence[int]
    catches: Sequence[float]
    observed_stock: Sequence[float | None]
    """Each year's index divided by its catchability."""
    last_f: float
    price: float
    last_cost: float
    discount_rate: float

    @property
    def capacity(self) -> float:
        """With `growth_rate`, the logistic curve that has the fit's MSY and Bmsy, whatever the fit's own shape."""
        return 2 * self.b_msy

    @property
    def growth_rate(self) -> float:
        return 2 * self.msy / self.b_msy

    @property
    def cost_per_f(self) -> float:
        return self.last_cost / self.last_f if self.last_cost else 0.0

    @property
    def cost_per_catch(self) -> float:
        return self.last_cost / self.catches[-1] if self.last_cost else 0.0


@dataclass(frozen=True)
class Filling:
    """Parameter values to lay over a model's defaults, and sentences on what had to be assumed."""

    values: Mapping[str, Any]
    notes: Sequence[str]
