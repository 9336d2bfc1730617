"""The user's fitted stock, in the form that other models fill their inputs from. No model need import another."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from fishgui.core.i18n import _
from fishgui.core.numbers import show_percent

USUAL_PROCESS_SD = 0.07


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
    """At least 0.1 %, the least that Advice takes."""

    @property
    def capacity(self) -> float:
        """With `growth_rate`, the logistic curve that has the fit's MSY and Bmsy, whatever the fit's own shape."""
        return 2 * self.b_msy

    @property
    def growth_rate(self) -> float:
        return 2 * self.msy / self.b_msy

    @property
    def yearly_variation(self) -> float:
        return USUAL_PROCESS_SD if self.process_sd is None else self.process_sd

    def variation_notes(self) -> list[str]:
        message = _("The plain likelihood fit has no good and bad years, so the usual {share} a year is assumed.")
        return [message.format(share=show_percent(USUAL_PROCESS_SD))] if self.process_sd is None else []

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
