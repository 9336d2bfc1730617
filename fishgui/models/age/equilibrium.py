"""The stock under a constant F, and the constant F that is best (Da Rocha and Gutiérrez 2009, sections 2.1 and 4.1).

The worth of a fish is λ = (I − βLᵀ)⁻¹·g, with g its gain in a year and L the year-to-year Jacobian, recruitment
included. L only moves fish up an age, so λ follows from the oldest age downwards:

    λ[a] = g[a] + μ·spawning[a] + β·survival[a]·λ[a+1]        μ = β^lag·Ψ′·λ[0], the worth of a unit of SSB

The stationary optimum is the F at which a little more fishing gains today what the fish that it removes would have
been worth. With β = 1 the difference is the slope of the equilibrium gain, so the same search gives Fmsy and Fmax.
Sign changes on a grid are refined by Brent's method to 12 digits.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from fishgui.core.arrays import Floats
from fishgui.models.age.stock import SSB, SURVIVAL, Objective, Stock

_GRID = np.linspace(0, 1, 301) ** 2


@dataclass(frozen=True)
class Equilibrium:
    """For one F or an array of them, which is then the first axis."""

    f: Floats
    rates: Floats
    survivors: Floats
    """Of one recruit, at each age."""
    per_recruit: Floats
    """[..., row]"""
    ssb: Floats
    recruits: Floats

    def gain(self, objective: Objective) -> Floats:
        return self.recruits * self.per_recruit[..., objective.row] - objective.cost_per_f * self.f


def equilibrium(stock: Stock, f: ArrayLike) -> Equilibrium:
    rates = stock.rates(f)
    survival = rates[..., SURVIVAL, :]
    survivors = np.ones_like(survival)
    survivors[..., 1:] = np.cumprod(survival[..., :-1], axis=-1)
    survivors[..., -1] /= 1 - survival[..., -1]
    per_recruit = (rates[..., :SURVIVAL, :] * survivors[..., None, :]).sum(axis=-1)
    ssb = stock.curve.equilibrium_ssb(per_recruit[..., SSB])
    recruits = stock.curve.recruits(ssb) * ((ssb > 0) | (stock.curve.name == "constant"))
    return Equilibrium(np.asarray(f, dtype=float), rates, survivors, per_recruit, ssb, recruits)


def margins(stock: Stock, objective: Objective, beta: float, f: ArrayLike) -> tuple[Floats, Floats]:
    """What a little more F gains today, and what it loses later, for a stock in equilibrium with that F."""
    state = equilibrium(stock, f)
    kept = beta * state.rates[..., SURVIVAL, :, None]
    # Over the rest of a fish's life: its own gain, and its spawning weight.
    lifetime = np.stack([state.rates[..., objective.row, :], state.rates[..., SSB, :]], axis=-1)
    lifetime[..., -1, :] /= 1 - kept[..., -1, :]
    for age in range(stock.ages - 2, -1, -1):
        lifetime[..., age, :] += kept[..., age, :] * lifetime[..., age + 1, :]
    gain, spawning = lifetime[..., 0], lifetime[..., 1]
    offspring = beta**stock.lag * stock.curve.slope(state.ssb) * (state.ssb > 0)
    ssb_worth = (offspring * gain[..., 0] / (1 - offspring * spawning[..., 0]))[..., None]
    worth_when_older = (gain + ssb_worth * spawning)[..., np.minimum(np.arange(stock.ages) + 1, stock.ages - 1)]

    changes = stock.slopes(f, state.rates) * (state.survivors * state.recruits[..., None])[..., None, :]
    today = changes[..., objective.row, :].sum(axis=-1) - objective.cost_per_f
    later = -(beta * changes[..., SURVIVAL, :] * worth_when_older + ssb_worth * changes[..., SSB, :]).sum(axis=-1)
    return today, later


def net_margin(stock: Stock, objective: Objective, beta: float, f: ArrayLike) -> Floats:
    today, later = margins(stock, objective, beta, f)
    return today - later


def stationary_optimum(stock: Stock, objective: Objective, beta: float, highest: float) -> float:
    """The best constant F from 0 to `highest`. Of several, the one up to which the net margin adds up to most."""
    grid = highest * _GRID
    net = net_margin(stock, objective, beta, grid)
    gained = np.append(0, np.cumsum(np.diff(grid) * (net[1:] + net[:-1]) / 2))
    candidates = {0.0: 0.0} if net[0] <= 0 else {}
    if net[-1] > 0:
        candidates[highest] = gained[-1]
    for cell in np.flatnonzero((net[:-1] > 0) & (net[1:] <= 0)):
        peak = root(lambda f: net_margin(stock, objective, beta, f), grid[cell], grid[cell + 1])
        candidates[peak] = gained[cell]
    return max(candidates, key=lambda f: candidates[f])


def first_zero(falling: Callable[[ArrayLike], Floats], highest: float) -> float | None:
    """The least F at which a function that starts positive reaches zero, if there is one up to `highest`."""
    grid = highest * _GRID
    reached = np.flatnonzero(falling(grid) <= 0)
    return root(falling, grid[reached[0] - 1], grid[reached[0]]) if reached.size and reached[0] else None


def root(function: Callable[[float], Floats | float], low: float, high: float) -> float:
    """The zero between two ends. Where rounding leaves both on one side, the end that is nearer to it."""
    at_low, at_high = float(function(low)), float(function(high))
    if not np.sign(at_low) * np.sign(at_high) < 0:
        return float(low if abs(at_low) <= abs(at_high) else high)
    return float(brentq(function, low, high, xtol=1e-15 * high, rtol=1e-13, maxiter=500))
