"""The units and axes that all of this model's charts and tables share."""

import math
from dataclasses import dataclass

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.charts import Axis
from fishgui.core.i18n import _
from fishgui.models.closure.parameters import ClosureParameters


@dataclass(frozen=True)
class Words:
    stock: str
    mass: str
    rate: str
    money: str
    price: str

    def stock_axis(self, high: float | None = None) -> Axis:
        return Axis(self.stock, self.mass, low=0, high=high)


def words_for(parameters: ClosureParameters) -> Words:
    mass, money = parameters.mass_unit, parameters.money_unit
    stock = {"biomass": _("Stock"), "salmon": _("Young")}.get(parameters.structure, _("Adults"))
    rate = _("{mass_unit} a year").format(mass_unit=mass).strip()
    return Words(stock, mass, rate, money, f"{money}/{mass}" if money and mass else "")


def round_steps(top: float) -> Floats:
    """From 0 to `top` in 6 to 15 round steps, for the rows of a table."""
    power = 10.0 ** math.floor(math.log10(top / 15))
    step = next(factor * power for factor in (1, 2, 5, 10) if top / (factor * power) <= 15)
    return np.minimum(step * np.arange(math.floor(top / step * (1 + 1e-12)) + 1), top)
