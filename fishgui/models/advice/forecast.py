"""What given catches lead to, when taken exactly: next year's options, and the Kobe matrix."""

import math
from dataclasses import dataclass

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.numbers import significant
from fishgui.core.task import Task
from fishgui.models.advice.fishery import Fishery
from fishgui.models.advice.futures import Futures
from fishgui.models.advice.loop import ROUNDING, follow
from fishgui.models.advice.parameters import KOBE_YEARS
from fishgui.models.advice.rules import fixed_catch

_MOST_KOBE_STEPS = 9


@dataclass(frozen=True)
class Option:
    """One catch in the advice year. What needs the model, or a price, is None without it."""

    name: str
    catch: float
    f_over_fmsy: float | None = None
    b_over_bmsy: float | None = None
    p_below_limit: float | None = None
    profit: float | None = None


@dataclass(frozen=True, eq=False)
class KobeRow:
    """Each year's chances under one constant catch."""

    catch: float
    fishing: Floats
    stock: Floats
    both: Floats


def options(catches: dict[str, float], fishery: Fishery, futures: Futures, task: Task) -> list[Option]:
    one_year, found = futures.exact(1), []
    for name, catch in catches.items():
        task.check()
        outcome = follow(fixed_catch(name, catch), fishery, one_year, None)
        f = catch / fishery.stock
        stock = float(np.median(outcome.stocks[-1] / futures.b_msy))
        profit = fishery.price * catch - fishery.cost_per_f * f if fishery.price else None
        found.append(Option(name, catch, f / fishery.f_msy, stock, float(outcome.below_limit[1]), profit))
    return found


def kobe_matrix(included: list[float], fishery: Fishery, futures: Futures, task: Task) -> list[KobeRow]:
    ten_years, rows = futures.exact(KOBE_YEARS), []
    grid = _round_catches(1.25 * max(fishery.msy, fishery.last_catch))
    apart = [catch for catch in grid if not any(math.isclose(catch, own, rel_tol=0.005) for own in included)]
    for catch in sorted({*apart, *included}):
        task.check()
        outcome = follow(fixed_catch("constant_catch", catch), fishery, ten_years, None, paths=True)
        stocks = outcome.stocks[:-1]
        # The catch asked for counts, not what an emptied sea still gives.
        fishing = catch <= (1 + ROUNDING) * futures.f_msy * stocks
        stock = stocks >= (1 - ROUNDING) * futures.b_msy
        rows.append(KobeRow(catch, fishing.mean(axis=1), stock.mean(axis=1), (fishing & stock).mean(axis=1)))
    return rows


def _round_catches(top: float) -> list[float]:
    """From 0 to about `top`, in steps of a round number."""
    unit = 10.0 ** math.floor(math.log10(top / _MOST_KOBE_STEPS))
    step = next(unit * size for size in (1, 1.5, 2, 2.5, 4, 5, 10) if top <= _MOST_KOBE_STEPS * unit * size * 1.001)
    return [significant(step * count, 6) for count in range(round(top / step) + 1)]
