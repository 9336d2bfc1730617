"""The recruitment curves Ψ(S), with x = S/K.

    shepherd  αS/(1 + x^b)     beverton_holt  αS/(1 + x)     ricker  αS·e^(−x)
    hockey_stick  α·min(S, K)     constant  αK

The power is most of a simulation's work, and a call to the C library keeps a loop from using vector instructions. So
the exponential and the logarithm are written out here as polynomials, good to 13 digits.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.models.age.names import CURVES
from fishgui.numerics.jit import kernel, subkernel

_SHEPHERD, _BEVERTON_HOLT, _RICKER, _HOCKEY_STICK, _CONSTANT = range(5)
# A collapsed stock stops at 1e-100 of K, since arithmetic on still smaller numbers gets very slow.
_LEAST = 1e-100
_LARGEST_EXPONENT = 230.0
_LN2 = math.log(2)
_ROUNDER = 1.5 * 2**52
"""Adding this leaves a number's nearest integer in the lowest bits."""
_ROUNDER_BITS = int(np.float64(_ROUNDER).view(np.int64))
_ROOT_HALF_BITS = int(np.float64(math.sqrt(0.5)).view(np.int64))
_EXP_TERMS = np.array([1 / math.factorial(n) for n in range(11, -1, -1)])
_LOG_TERMS = np.array([2 / n for n in range(17, 0, -2)])


@subkernel(fastmath={"contract"}, forceinline=True)
def _exp(y: float) -> float:
    y = min(max(y, -_LARGEST_EXPONENT), _LARGEST_EXPONENT)
    rounded = y * (1 / _LN2) + _ROUNDER
    rest = y - (rounded - _ROUNDER) * _LN2
    total = 0.0
    for term in range(12):
        total = total * rest + _EXP_TERMS[term]
    return total * np.int64((np.float64(rounded).view(np.int64) + 1023) << 52).view(np.float64)


@subkernel(fastmath={"contract"}, forceinline=True)
def _log(x: float) -> float:
    bits = np.float64(x).view(np.int64)
    exponent = (bits - _ROOT_HALF_BITS) >> 52
    mantissa = np.int64(bits - (exponent << 52)).view(np.float64)
    ratio = (mantissa - 1) / (mantissa + 1)
    total = 0.0
    for term in range(9):
        total = total * (ratio * ratio) + _LOG_TERMS[term]
    return (np.int64(exponent + _ROUNDER_BITS).view(np.float64) - _ROUNDER) * _LN2 + ratio * total


@kernel(fastmath={"contract"})
def fill_recruits(curve: Floats, ssb: Floats, recruits: Floats) -> None:
    """`curve` is `Curve.packed`."""
    kind, scale, per_k, shape = curve[0], curve[1] * curve[2], 1 / curve[2], curve[3]
    if kind == _SHEPHERD:
        # Two short loops keep the processor busier than one long one.
        for i in range(len(ssb)):
            recruits[i] = _log(max(ssb[i] * per_k, _LEAST))
        for i in range(len(ssb)):
            recruits[i] = scale * max(ssb[i] * per_k, _LEAST) / (1 + _exp(shape * recruits[i]))
    elif kind == _RICKER:
        for i in range(len(ssb)):
            x = max(ssb[i] * per_k, _LEAST)
            recruits[i] = scale * x * _exp(-x)
    else:
        for i in range(len(ssb)):
            x = max(ssb[i] * per_k, _LEAST)
            recruits[i] = scale * (x / (1 + x) if kind == _BEVERTON_HOLT else 1.0 if kind == _CONSTANT else min(x, 1.0))


@dataclass(frozen=True)
class Curve:
    name: str
    alpha: float
    k: float
    shape: float = 1.0
    """Shepherd's b; 1 for the other curves."""

    @cached_property
    def packed(self) -> Floats:
        return np.array([list(CURVES).index(self.name), self.alpha, self.k, self.shape], dtype=float)

    def recruits(self, ssb: Floats | float) -> Floats:
        recruits = np.empty(np.shape(ssb))
        fill_recruits(self.packed, np.array(ssb, dtype=float).ravel(), recruits.reshape(-1))
        return recruits

    def slope(self, ssb: Floats) -> Floats:
        x = ssb / self.k
        if self.name == "constant":
            return np.zeros_like(x)
        if self.name == "hockey_stick":
            return np.where(x < 1, self.alpha, 0.0)
        if self.name == "ricker":
            return self.alpha * np.exp(-x) * (1 - x)
        survival = 1 / (1 + x**self.shape)
        return self.alpha * survival * (1 - self.shape * (1 - survival))

    def elasticity(self, ssb: float) -> float:
        """1 where recruits are in proportion to SSB, 0 where the curve is flat."""
        return float(self.slope(np.array(ssb)) * ssb / self.recruits(ssb))

    def equilibrium_ssb(self, ssb_per_recruit: Floats) -> Floats:
        """The S at which S = Ψ(S) × SSB per recruit; 0 where the stock dies out."""
        growth = self.alpha * ssb_per_recruit
        if self.name == "constant":
            return self.k * growth
        if self.name == "hockey_stick":
            return self.k * growth * (growth >= 1)
        if self.name == "ricker":
            return self.k * np.log(np.maximum(growth, 1))
        return self.k * np.maximum(growth - 1, 0) ** (1 / self.shape)
