"""The growth curve of Pella and Tomlinson (1969), in the form that holds Schaefer's and Fox's.

    g(B) = r·B·(1 − (B/K)^p) / p

p = 1 is Schaefer's curve, and the limit p = 0 is Fox's, r·B·ln(K/B). Growth peaks at Bmsy/K = (1 + p)^(−1/p), where
Fmsy = r / (1 + p).
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import boxcox

from fishgui.core.arrays import Floats


@dataclass(frozen=True)
class Curve:
    power: float
    """p in the equation above."""

    @classmethod
    def named(cls, shape: str, b_msy_share: float) -> "Curve":
        if shape != "pella_tomlinson":
            return cls({"schaefer": 1.0, "fox": 0.0}[shape])
        from scipy.optimize import brentq  # A quarter of a second to import, and only this curve needs it.

        power = brentq(lambda power: cls(power).b_msy_share - b_msy_share, -0.99, 100, xtol=1e-14)
        # The kernels have exact branches for Schaefer's and Fox's curves, and lose digits next to Fox's.
        return cls(round(power, 6) + 0.0)

    @property
    def b_msy_share(self) -> float:
        return math.exp(-math.log1p(self.power) / self.power if self.power else -1)

    def f_msy(self, growth_rate: Floats) -> Floats:
        return growth_rate / (1 + self.power)

    def growth(self, stock: ArrayLike, growth_rate: ArrayLike, capacity: ArrayLike) -> Floats:
        """g(B), which is 0 for an empty sea."""
        share = np.maximum(np.divide(stock, capacity), 1e-300)
        return -np.multiply(growth_rate, stock) * boxcox(share, self.power)
