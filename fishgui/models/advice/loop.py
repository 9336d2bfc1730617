"""Follows one rule through all the futures. Each year: estimate, quota, safeguards, catch, growth.

The safeguards first hold the quota within a share of the last one, unless that was 0, and then cap it at the MSY
rule's catch. The assessment is not refitted: its error is drawn.

A run's value is Σ βᵗ·(p − c/B)·C over the years followed, plus the profit of taking the last stock's growth for ever
after. So a stock emptied at the end earns nothing more.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.models.advice.fishery import LEAST_LEFT, LIMIT_SHARE, MOST_TAKEN, Fishery
from fishgui.models.advice.futures import Futures
from fishgui.models.advice.rules import Rule
from fishgui.models.advice.trend import INDEX_STEP
from fishgui.numerics.jit import kernel

_STEPS_TO_CAPACITY = 500
_TABULATED = np.arange(6 * _STEPS_TO_CAPACITY + 1) / _STEPS_TO_CAPACITY
"""The shares of K at which a rule is read into a table. It is straight between them, and beyond the last."""
_EMPTY = 1e-12
ROUNDING = 1e-9
"""A stock at exactly Bmsy, fished at exactly Fmsy, is healthy."""


class Terms(NamedTuple):
    """What the kernel needs of the manager. Constants of other modules are passed too: its cache cannot see them."""

    table: Floats
    steps_per_unit: float
    by_index: bool
    first_quota: float
    last_catch: float
    guarded: bool
    change_limit: float
    f_msy: float
    per_trigger: float
    price: float
    cost_per_f: float
    discount: float
    shares: tuple[float, float, float, float] = (LIMIT_SHARE, MOST_TAKEN, LEAST_LEFT, INDEX_STEP)


@dataclass(frozen=True, eq=False)
class Outcome:
    rule: Rule
    first_quota: float
    run_catches: Floats
    """Each run's mean catch."""
    run_values: Floats
    catch_variation: float
    share_closed: float
    p_green: float
    below_limit: Floats
    """The chance of B < Blim at the start of each year, from today to the end of the last year."""
    stocks: Floats
    catches: Floats
    """[year, run], with one more year of stocks. Only the last year, unless the paths were asked for."""

    @property
    def name(self) -> str:
        return self.rule.name

    @property
    def mean_catch(self) -> float:
        return float(self.run_catches.mean())

    @property
    def value(self) -> float:
        return float(self.run_values.mean())


def follow(rule: Rule, fishery: Fishery, futures: Futures, change_limit: float | None, paths: bool = False) -> Outcome:
    """With `change_limit` None, the safeguards are off."""
    years, runs = len(futures.productivity), len(futures.stock)
    terms = _terms(rule, fishery, change_limit)
    stocks, catches = np.empty((years + 1 if paths else 1, runs)), np.empty((years if paths else 1, runs))
    totals, below = np.zeros((3, runs)), np.zeros(years + 1)
    closed, green = _follow(terms, futures, stocks, catches, totals, below)
    caught, values, changes = totals
    earlier_catches = (caught - catches[-1]).sum() + runs * fishery.last_catch
    return Outcome(
        rule=rule,
        first_quota=terms.first_quota,
        run_catches=caught / years,
        run_values=values + _value_after(fishery, futures, stocks[-1]),
        catch_variation=float(changes.sum() / earlier_catches) if earlier_catches else 0.0,
        share_closed=closed / (years * runs),
        p_green=green / (years * runs),
        below_limit=below / runs,
        stocks=stocks,
        catches=catches,
    )


def _terms(rule: Rule, fishery: Fishery, change_limit: float | None) -> Terms:
    quota, per_trigger = rule.catch_now(fishery), 1 / fishery.b_trigger
    if change_limit is not None:
        quota = _guard(quota, fishery.last_catch, change_limit, fishery.stock, fishery.f_msy, per_trigger)
    return Terms(
        table=rule.catch_at(fishery.capacity * _TABULATED),
        steps_per_unit=_STEPS_TO_CAPACITY / fishery.capacity,
        by_index=rule.name == "index_rule",
        first_quota=quota,
        last_catch=fishery.last_catch,
        guarded=change_limit is not None,
        change_limit=change_limit or 0.0,
        f_msy=fishery.f_msy,
        per_trigger=per_trigger,
        price=fishery.price,
        cost_per_f=fishery.cost_per_f,
        discount=fishery.discount,
    )


def _value_after(fishery: Fishery, futures: Futures, stock: Floats) -> Floats:
    growth = np.maximum(fishery.curve.growth(stock, futures.growth_rate, futures.capacity), 0)
    margin = np.maximum(fishery.price - fishery.cost_per_f / stock, 0)
    return margin * growth * (fishery.discount ** len(futures.productivity) / (1 - fishery.discount))


@kernel
def _guard(quota: float, last: float, change_limit: float, estimate: float, f_msy: float, per_trigger: float) -> float:
    held = min(max(quota, (1 - change_limit) * last), (1 + change_limit) * last) if last > 0 else quota
    return min(held, f_msy * estimate * min(1.0, estimate * per_trigger))


@kernel
def _follow(
    terms: Terms, futures: Futures, stocks: Floats, catches: Floats, totals: Floats, below: Floats
) -> tuple[int, int]:
    """Adds each run's catch, value and change of catch to `totals`. Returns the counts of closed and healthy years."""
    limit_share, most_taken, least_left, index_step = terms.shares
    runs, years, power, table = len(futures.stock), len(futures.productivity), futures.power, terms.table
    stock, quota, catch, window = np.empty(runs), np.empty(runs), np.empty(runs), np.empty((5, runs))
    for run in range(runs):
        stock[run], catch[run], quota[run] = futures.stock[run], terms.last_catch, terms.first_quota
        for place in range(5):
            window[place, run] = futures.index_window[place]
    closed, green, weight, f_msy_per_rate = 0, 0, 1.0, (1 + ROUNDING) / (1 + power)
    for year in range(years + 1):
        low = 0
        for run in range(runs):
            stocks[min(year, len(stocks) - 1), run] = stock[run]
            low += stock[run] < limit_share * futures.b_msy[run]
        below[year] = low
        if year == years:
            break
        for run in range(runs):
            now, rate, capacity = stock[run], futures.growth_rate[run], futures.capacity[run]
            if year:
                estimate = now * futures.estimate_error[year, run]
                if terms.by_index:
                    recent = (window[3, run] + window[4, run]) / 2
                    ratio = 3 * recent / (window[0, run] + window[1, run] + window[2, run])
                    wanted = catch[run] * min(max(ratio, 1 - index_step), 1 + index_step)
                else:
                    position = estimate * terms.steps_per_unit
                    cell = int(min(position, len(table) - 2.0))
                    left, right = table[np.uint64(cell)], table[np.uint64(cell + 1)]
                    wanted = max(left + (position - cell) * (right - left), 0.0)
                if terms.guarded:
                    wanted = _guard(wanted, quota[run], terms.change_limit, estimate, terms.f_msy, terms.per_trigger)
                quota[run] = wanted
            if terms.by_index:
                for place in range(4):
                    window[place, run] = window[place + 1, run]
                window[4, run] = now * futures.index_error[year, run]
            share = now / capacity
            room = 1 - share if power == 1 else -math.log(share) if power == 0 else (1 - share**power) / power
            grown = now * max(1 + rate * futures.productivity[year] * room, least_left)
            taken = min(quota[run] * futures.catch_error[year, run], most_taken * min(now, grown))
            totals[0, run] += taken
            totals[1, run] += weight * taken * (terms.price - terms.cost_per_f / now)
            totals[2, run] += abs(taken - catch[run])
            closed += quota[run] == 0
            green += (now >= (1 - ROUNDING) * futures.b_msy[run]) & (taken <= f_msy_per_rate * rate * now)
            catch[run] = catches[min(year, len(catches) - 1), run] = taken
            stock[run] = max((grown - taken) * futures.process_error[year, run], _EMPTY * capacity)
        weight *= terms.discount
    return closed, green
