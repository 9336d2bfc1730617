"""Growth curves: next year's stock f(x) from the stock x that is left, with f′ and f″. f(capacity) = capacity."""

from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np


class Growth(Protocol):
    """Its methods take a number or an array."""

    @property
    def capacity(self) -> float: ...
    def __call__(self, x: Any) -> Any: ...
    def slope(self, x: Any) -> Any: ...
    def curvature(self, x: Any) -> Any: ...


@dataclass(frozen=True)
class Power:
    """A·x^α, with 0 < α < 1."""

    scale: float
    power: float

    @property
    def capacity(self) -> float:
        return self.scale ** (1 / (1 - self.power))

    def __call__(self, x: Any) -> Any:
        return self.scale * x**self.power

    def slope(self, x: Any) -> Any:
        return self.power * self(x) / x

    def curvature(self, x: Any) -> Any:
        return (self.power - 1) * self.slope(x) / x


@dataclass(frozen=True)
class Logistic:
    """x + r·x·(1 − x/K), and no stock where that is negative."""

    rate: float
    capacity: float

    def __call__(self, x: Any) -> Any:
        return np.maximum(x * (1 + self.rate * (1 - x / self.capacity)), 0.0)

    def slope(self, x: Any) -> Any:
        return (1 + self.rate * (1 - 2 * x / self.capacity)) * (self(x) > 0)

    def curvature(self, x: Any) -> Any:
        return -2 * self.rate / self.capacity * (self(x) > 0)


@dataclass(frozen=True)
class BevertonHolt:
    """(1 + r)·x / (1 + r·x/K)."""

    rate: float
    capacity: float

    def __call__(self, x: Any) -> Any:
        return (1 + self.rate) * x / self._crowding(x)

    def slope(self, x: Any) -> Any:
        return (1 + self.rate) / self._crowding(x) ** 2

    def curvature(self, x: Any) -> Any:
        return -2 * self.rate / self.capacity * self.slope(x) / self._crowding(x)

    def _crowding(self, x: Any) -> Any:
        return 1 + self.rate * x / self.capacity


@dataclass(frozen=True)
class Ricker:
    """x·exp(r·(1 − x/K))."""

    rate: float
    capacity: float

    def __call__(self, x: Any) -> Any:
        return x * self._per_fish(x)

    def slope(self, x: Any) -> Any:
        return self._per_fish(x) * (1 - self.rate * x / self.capacity)

    def curvature(self, x: Any) -> Any:
        return -self.rate / self.capacity * (self._per_fish(x) + self.slope(x))

    def _per_fish(self, x: Any) -> Any:
        return np.exp(self.rate * (1 - x / self.capacity))
