"""One step of time under any policy.

Growth is exact. Half of the step's catch is taken before it and half after, so errors fall with the square of the step.
"""

import math

from fishgui.numerics.jit import subkernel


@subkernel
def fish(stock: float, alpha: float, beta: float, floor: float, half_quota: float, kept: float) -> tuple[float, float]:
    """The stock after a step, and the step's catch. Fishing stops at `floor`.

    Each half of the step keeps the share `kept` and takes `half_quota`. Keeping nothing holds the stock at the floor.
    """
    unfished = stock / (alpha + beta * stock)
    if unfished <= floor:
        return unfished, 0.0
    before = stock * kept - half_quota
    if before > 0:
        grown = before / (alpha + beta * before)
        after = grown * kept - half_quota
        if after > floor:
            return after, stock - before + grown - after
    taken_at_start = stock - alpha * floor / (1 - beta * floor)
    return floor, (taken_at_start + unfished - floor) / 2


@subkernel
def step_profit(catch: float, start: float, end: float, open_access: float) -> float:
    if catch <= 0 or start + end <= 2 * open_access:
        return 0.0
    return catch * (1 - 2 * open_access / (start + end))


@subkernel
def fish_down_profit(stock: float, level: float, open_access: float) -> float:
    """The profit of taking the stock down to `level` at once."""
    return stock - level - (open_access * math.log(stock / level) if open_access > 0 else 0.0)


@subkernel
def target_for(growth_rate: float, crowding: float, open_access: float, discount_rate: float) -> float:
    """`Fishery.target`, for a manager's own estimates."""
    centre = (growth_rate - discount_rate) / (4 * crowding) + open_access / 4
    return max(centre + math.sqrt(centre**2 + discount_rate * open_access / (2 * crowding)), open_access)
