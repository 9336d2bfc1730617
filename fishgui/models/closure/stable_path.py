"""The stable path of a stock with one state and k > 0 (Nævdal & Skonhoft 2018, propositions 1 to 3).

Write u = (p − a·μ)/k for the catch that the fleet would choose; the catch h is u held between 0 and, for salmon, δx.
In the notation of growth.py, the paper's equations for the stock and its shadow price μ become

    ẋ = a·(g − h),    u̇ = (p/k − u)·(a·g′ − ρ) + δ·a·max(0, u − δx)

Backwards in time the stable path attracts its neighbours, so it is traced that way from beside the anchor: downwards
until u = 0, which is the closure threshold, and upwards until the highest stock wanted or until μ = 0. Both variables
are measured from the anchor, which keeps their digits when k is tiny or the saddle nearly flat.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import PchipInterpolator

from fishgui.core.arrays import Floats
from fishgui.core.task import Task
from fishgui.models.closure.economy import Economy, SteadyStates
from fishgui.models.closure.growth import Amount, Growth, SalmonGrowth
from fishgui.models.closure.integrate import follow, not_converged

_FIRST_STEP = 1e-4
_NEGLIGIBLE = 1e-8


@dataclass(frozen=True)
class StablePath:
    closure: float
    """0 where depletion pays."""
    anchor: float
    curve: PchipInterpolator
    """u against the stock's distance from the anchor."""

    def wanted_catch(self, stock: Amount) -> Amount:
        return self.curve(np.clip(stock - self.anchor, self.curve.x[0], self.curve.x[-1]))


def trace(growth: Growth, economy: Economy, states: SteadyStates, span: tuple[float, float], task: Task) -> StablePath:
    """The path, accurate over at least this span of stocks."""
    tracer = _Tracer(growth, economy, states, task)
    anchor = states.anchor
    if states.depletion_pays:
        step = _NEGLIGIBLE * min(span[0], states.ample_from)
        lower = np.array([[0.0], [tracer.catch_of_last_fish()]])
    else:
        step = tracer.first_step()
        lower = np.column_stack([tracer.downwards(step)[:, ::-1], [0.0, 0.0]])
    gaps, extra_catch = np.column_stack([lower, tracer.upwards(step, span[1])])
    rising = np.append(True, gaps[1:] > np.maximum.accumulate(gaps)[:-1])
    closure = anchor.stock + gaps[0]
    if closure <= 0 < anchor.stock:
        raise not_converged()
    return StablePath(closure, anchor.stock, PchipInterpolator(gaps[rising], anchor.catch + extra_catch[rising]))


class _Tracer:
    """A point is (gap, extra): the stock and the wanted catch, less those at the anchor."""

    def __init__(self, growth: Growth, economy: Economy, states: SteadyStates, task: Task) -> None:
        self.growth, self.economy, self.states, self.task = growth, economy, states, task
        self.stock, self.catch = states.anchor.stock, states.anchor.catch
        self.room = economy.best_catch - self.catch
        excess = growth.own_return(self.stock) - economy.discount
        self.anchor_excess = min(excess, 0.0) if states.depletion_pays else 0.0 if self.room else max(excess, 0.0)

    def excess_return(self, gap: float) -> float:
        return self.anchor_excess + gap * self.growth.return_chord(self.stock, self.stock + gap)

    def extra_growth(self, gap: float) -> float:
        return gap * self.growth.sustainable_chord(self.stock, self.stock + gap)

    def backwards(self, gap: float, extra: float) -> tuple[float, float]:
        impact = self.growth.impact(self.stock + gap)
        catch_rate = (self.room - extra) * self.excess_return(gap)
        if isinstance(self.growth, SalmonGrowth):
            allowed = self.growth.most_catch(self.stock + gap) - self.catch
            catch_rate += self.growth.maturation * impact * max(extra - allowed, 0.0)
            extra = min(extra, allowed)
        return impact * (extra - self.extra_growth(gap)), -catch_rate

    def beside_anchor(self, gap: float) -> float:
        """The stable eigenvector, with u = g + σ·gap and a·σ² + ρ·σ = (p/k − g)·(ρ − a·g′)/gap.

        Taken at the gap, not at the anchor, it also serves where an eigenvalue vanishes.
        """
        pull = max((self.extra_growth(gap) - self.room) * self.excess_return(gap) / gap, 0.0)
        half_rate = self.economy.discount / 2
        steeper = pull / (half_rate + math.sqrt(half_rate**2 + self.growth.impact(self.stock + gap) * pull))
        return self.extra_growth(gap) + steeper * gap

    def first_step(self) -> float:
        """A gap over which both the stock and the catch change little."""
        step = _FIRST_STEP * min(self.stock, self.growth.highest - self.stock)
        return step * min(1.0, _FIRST_STEP * self.catch / abs(self.beside_anchor(-step)))

    def catch_of_last_fish(self) -> float:
        """u as a depleted stock nears 0. The last salmon can be caught only as they mature."""
        if not isinstance(self.growth, SalmonGrowth):
            return 0.0
        return -self.room * self.anchor_excess / (self.economy.discount + self.growth.maturation)

    def downwards(self, step: float) -> Floats:
        start = (-step, self.beside_anchor(-step))
        points = follow(self.backwards, start, start, lambda _gap, extra: -self.catch - extra, self.task).sample()[1]
        points[1, -1] = -self.catch
        return points

    def upwards(self, step: float, highest: float) -> Floats:
        ample_gap = self.states.ample_from - self.stock
        if ample_gap < 2 * step:
            return np.array([[max(ample_gap, _NEGLIGIBLE * step)], [self.room]])
        last_gap = min(highest - self.stock, ample_gap * (1 - _NEGLIGIBLE))

        def done(gap: float, extra: float) -> float:
            return max(gap / last_gap - 1, extra / self.room - 1 + _NEGLIGIBLE)

        start = (step, max(self.beside_anchor(step), self.catch_of_last_fish()))
        if done(*start) >= 0:
            return np.array([[step], [start[1]]])
        points = follow(self.backwards, start, start, done, self.task).sample()[1]
        return np.column_stack([points, [ample_gap, self.room]]) if ample_gap < highest - self.stock else points
