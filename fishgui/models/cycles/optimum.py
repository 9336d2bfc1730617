"""The true optimum when the catch cannot be negative, by dynamic programming over stock and phase.

Fishing down from x earns Φ(x) = x − m·ln x, up to a constant. By parts, any policy is worth Φ(x₀) + ∫e^(−δt)·J dt, with

    J(x, t) = (x − m)·(a(t) − r·x) − δ·Φ(x),

plus a constant under noise. J is concave and peaks at the target, so the best policy fishes down to a level S(t) and
closes below it. Let H(x, t) be what a rise in ln x is worth in the sea, over what it fetches now. With x′ the stock
after a step of growth, and ε the noise,

    H(x, t) = x·∂J/∂x·dt + e^(−δ·dt)·(d ln x′/d ln x)·E max(H(x′·ε, t + dt), 0),

and S(t) is where H crosses zero. H is held on an even grid of ln x, and E is three-point Gauss–Hermite quadrature.
The cycle is swept backwards until S moves by less than 10⁻⁷ of its peak, or discounting leaves under 10⁻⁷ to add.
"""

import math
from bisect import bisect_left
from functools import partial

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.task import Task
from fishgui.models.cycles.fishery import Steps
from fishgui.models.cycles.rules import Rule
from fishgui.models.cycles.valuation import trace
from fishgui.numerics.jit import kernel, subkernel

_TOLERANCE = 1e-7
_NODE_SPACING = 0.004
_COARSER = 6
_STEPS_A_CALL = 250


def best_levels(steps: Steps, lowest_stock: float, task: Task) -> Floats:
    """S, laid out like `steps.target`. `lowest_stock` is the least that the settled target policy leaves."""
    if steps.fishery.noise_sd:
        return _levels_on_grid(steps, lowest_stock, task)
    # An error in S costs only its square, and each step blurs H, so fewer steps do as well.
    count = math.ceil(steps.count / _COARSER)
    coarse = Steps(steps.fishery, steps.fishery.period / count, count)
    excess = _levels_on_grid(coarse, lowest_stock, task) - coarse.target
    places = np.linspace(0, count, steps.count + 1)
    closed = excess[np.ceil(places).astype(int)] > 0
    return _sharpened(steps, steps.target + closed * np.interp(places, np.arange(count + 1), excess))


def _levels_on_grid(steps: Steps, lowest_stock: float, task: Task) -> Floats:
    fishery = steps.fishery
    nodes = _nodes(steps, lowest_stock)
    economy = (fishery.growth_rate, fishery.open_access, fishery.discount_rate, fishery.noise_sd, steps.length)
    gain, levels = np.zeros(len(nodes)), steps.target.copy()
    sweeps = 2 + math.ceil(-math.log(_TOLERANCE) / (fishery.discount_rate * fishery.period))
    for sweep in range(sweeps):
        before = levels.copy()
        for last in range(steps.count, 0, -_STEPS_A_CALL):
            task.check()
            first = max(last - _STEPS_A_CALL, 0)
            _sweep_back(gain, levels, first, last, nodes, steps.alpha, steps.beta, steps.rates, steps.target, economy)
        levels[-1] = levels[0]
        if sweep and np.max(np.abs(levels - before)) <= _TOLERANCE * levels.max():
            break
    return levels


def _sharpened(steps: Steps, levels: Floats) -> Floats:
    """With no noise a closure starts as S leaves the target, and the stock then grazes S, which the grid blurs.

    So each start is put off until H is positive along the exact path, and S is raised to clear that path.
    """
    closed = (levels > steps.target)[:-1]
    if closed.all():
        return levels
    for start in np.flatnonzero(closed & ~np.roll(closed, 1)):
        stretch = (start + np.arange(np.argmin(np.roll(closed, -start)))) % steps.count
        delay = bisect_left(stretch.tolist(), True, key=partial(_pays_to_wait, steps))
        closed[stretch[:delay]] = False
    closed = np.append(closed, closed[0])
    rule = Rule(np.where(closed, np.inf, steps.target))
    path = trace(steps, rule, steps.unfished[0], np.ones(2 * steps.count + 1))
    return np.where(closed, np.maximum(levels, path.stock[steps.count :] * (1 + 1e-12)), steps.target)


def _pays_to_wait(steps: Steps, first: int) -> bool:
    """Whether H is positive at the target, if fishing stops until the stock has fallen behind it and caught up."""
    fishery, phase = steps.fishery, (first + np.arange(steps.count)) % steps.count
    never = Rule(np.full(steps.count + 1, np.inf))
    stock = trace(steps, never, steps.target[first], np.ones(first + steps.count), first).stock
    behind = stock < steps.target[phase]
    if not behind.any() or not stock[0]:
        return not stock[0]
    waiting = behind | (np.cumsum(behind) == 0)
    carried = math.exp(-fishery.discount_rate * steps.length) / (1 + steps.beta[phase] / steps.alpha[phase] * stock)
    slope = steps.rates[phase] + fishery.growth_rate * (fishery.open_access - 2 * stock)
    gain = stock * (slope - fishery.discount_rate) + fishery.discount_rate * fishery.open_access
    return bool(np.sum((gain * np.cumprod(carried) / carried)[np.logical_and.accumulate(waiting)]) > 0)


def _nodes(steps: Steps, lowest_stock: float) -> Floats:
    spread = steps.fishery.noise_sd / math.sqrt(steps.fishery.growth_rate)
    highest = 1.2 * max(steps.target.max(), 1e-3) * math.exp(min(2 * spread, 2))
    lowest = min(max(0.8 * lowest_stock * math.exp(-5 * min(spread, 4)), 1e-7 * highest), highest / 2)
    return np.geomspace(lowest, highest, min(math.ceil(math.log(highest / lowest) / _NODE_SPACING), 2000))


@subkernel
def _gain_if_kept(gain: Floats, place: float) -> float:
    place = min(max(place, 0.0), len(gain) - 1.000001)
    node = int(place)
    return max(gain[node] + (place - node) * (gain[node + 1] - gain[node]), 0.0)


@kernel
def _sweep_back(
    gain: Floats,
    levels: Floats,
    first: int,
    last: int,
    nodes: Floats,
    alpha: Floats,
    beta: Floats,
    rates: Floats,
    target: Floats,
    economy: tuple[float, float, float, float, float],
) -> None:
    """Carry H (`gain`) from step `last` back to step `first`, filling `levels` on the way."""
    crowding, open_access, discount_rate, noise_sd, length = economy
    per_log = 1 / math.log(nodes[1] / nodes[0])
    decay = math.exp(-discount_rate * length)
    drift, jump = -(noise_sd**2) * length / 2, noise_sd * math.sqrt(3 * length) * per_log
    earlier, choice = np.empty(len(nodes)), np.empty(len(nodes))
    for step in range(last - 1, first - 1, -1):
        for node in range(len(nodes)):
            stock = nodes[node]
            divisor = alpha[step] + beta[step] * stock
            place = node + (drift - math.log(divisor)) * per_log
            ahead = _gain_if_kept(gain, place)
            if jump > 0:
                ahead = (4 * ahead + _gain_if_kept(gain, place - jump) + _gain_if_kept(gain, place + jump)) / 6
            slope = rates[step] - discount_rate + crowding * (open_access - 2 * stock)
            now = length * (stock * slope + discount_rate * open_access)
            earlier[node] = now + decay * alpha[step] / divisor * ahead
            # Without noise the stock moves smoothly, so by the trapezoid rule half of this term precedes the choice.
            choice[node] = earlier[node] - (0 if jump > 0 else now / 2)
        level = 0.0
        for node in range(len(nodes)):
            gain[node] = earlier[node]
            if choice[node] > 0:
                level = nodes[node]
                if node + 1 < len(nodes) and choice[node + 1] <= 0:
                    level += (nodes[node + 1] - level) * choice[node] / (choice[node] - choice[node + 1])
        # A target from which the next level is certain to be reached is the exact answer.
        reaches = jump == 0 and target[step] >= levels[step + 1] * (alpha[step] + beta[step] * target[step])
        levels[step] = target[step] if reaches or level < target[step] else level
