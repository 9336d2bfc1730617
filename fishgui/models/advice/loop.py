"""Follows one rule through all the futures. Each year: estimate, quota, safeguards, catch, growth.

The safeguards first hold the quota within a share of the last one, unless that was 0, and then cap it at the MSY
rule's catch. With or without them, the first quota is at most 95 % of today's estimate. The assessment is not refitted:
its error is drawn.

A run's value is Σ βᵗ·(p − c/B)·C over the years followed, plus the profit of taking the last stock's growth for ever
after. So a stock emptied at the end earns nothing more. The status quo and no fishing are never credited with more
than their own catch, on average.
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
from fishgui.numerics.jit import kernel, subkernel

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
    limit_share: float = LIMIT_SHARE
    most_taken: float = MOST_TAKEN
    least_left: float = LEAST_LEFT
    index_step: float = INDEX_STEP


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
        run_values=values + _value_after(rule, fishery, futures, stocks[-1]),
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
    if not rule.as_given:
        quota = min(quota, fishery.largest_quota)
    return Terms(
        table=rule.formula(fishery.capacity * _TABULATED),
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


def _value_after(rule: Rule, fishery: Fishery, futures: Futures, stock: Floats) -> Floats:
    growth = np.maximum(fishery.curve.growth(stock, futures.growth_rate, futures.capacity), 0)
    if rule.as_given and growth.mean() > (catch := rule.catch_now(fishery)):
        growth *= catch / growth.mean()
    margin = np.maximum(fishery.price - fishery.cost_per_f / stock, 0)
    return margin * growth * (fishery.discount ** len(futures.productivity) / (1 - fishery.discount))


@subkernel
def _guard(quota: float, last: float, change_limit: float, estimate: float, f_msy: float, per_trigger: float) -> float:
    held = min(max(quota, (1 - change_limit) * last), (1 + change_limit) * last) if last > 0 else quota
    return min(held, f_msy * estimate * min(1.0, estimate * per_trigger))


@kernel
def _follow(
    terms: Terms, futures: Futures, stocks: Floats, catches: Floats, totals: Floats, below: Floats
) -> tuple[int, int]:
    """Adds each run's catch, value and change of catch to `totals`. Returns the counts of closed and healthy years.

    Each step of a year has a loop of its own over the runs, which the compiler can turn into vector instructions.
    """
    runs, years, limit_share = len(futures.stock), len(futures.productivity), terms.limit_share
    stock, quota, wanted, catch = np.empty(runs), np.empty(runs), np.empty(runs), np.empty(runs)
    taken, left, index = np.empty(runs), np.empty(runs), np.empty((5, runs))
    for run in range(runs):
        stock[run], catch[run], quota[run] = futures.stock[run], terms.last_catch, terms.first_quota
        for place in range(5):
            index[place, run] = futures.index_window[place]
    closed, green, weight, f_msy_per_rate = 0, 0, 1.0, (1 + ROUNDING) / (1 + futures.power)
    for year in range(years + 1):
        low, kept = 0, stocks[min(year, len(stocks) - 1)]
        for run in range(runs):
            kept[run] = stock[run]
            low += stock[run] < limit_share * futures.b_msy[run]
        below[year] = low
        if year == years:
            break
        if terms.by_index:
            _ask_index(terms, year, index, futures.index_error[year], stock, catch, wanted)
        else:
            _ask_table(terms, futures.estimate_error[year], stock, wanted)
        if year:
            _set_quotas(terms, futures.estimate_error[year], stock, wanted, quota)
        _grow_and_fish(terms, futures, year, stock, quota, taken, left)
        _add_up(terms, weight, stock, catch, taken, totals)
        for run in range(runs):
            closed += quota[run] == 0
            is_large = stock[run] >= (1 - ROUNDING) * futures.b_msy[run]
            green += is_large & (taken[run] <= f_msy_per_rate * futures.growth_rate[run] * stock[run])
        error, kept = futures.process_error[year], catches[min(year, len(catches) - 1)]
        for run in range(runs):
            catch[run] = kept[run] = taken[run]
            stock[run] = max(left[run] * error[run], _EMPTY * futures.capacity[run])
        weight *= terms.discount
    return closed, green


@subkernel
def _ask_index(
    terms: Terms, year: int, index: Floats, error: Floats, stock: Floats, catch: Floats, wanted: Floats
) -> None:
    """The five rows of `index` are a ring: the oldest value then makes way for this year's."""
    oldest, second, third = index[year % 5], index[(year + 1) % 5], index[(year + 2) % 5]
    fourth, newest, step = index[(year + 3) % 5], index[(year + 4) % 5], terms.index_step
    for run in range(len(stock)):
        ratio = 1.5 * (fourth[run] + newest[run]) / (oldest[run] + second[run] + third[run])
        wanted[run] = catch[run] * min(max(ratio, 1 - step), 1 + step)
    for run in range(len(stock)):
        oldest[run] = stock[run] * error[run]


@subkernel
def _ask_table(terms: Terms, error: Floats, stock: Floats, wanted: Floats) -> None:
    table = terms.table
    for run in range(len(stock)):
        position = stock[run] * error[run] * terms.steps_per_unit
        cell = int(min(position, len(table) - 2.0))
        lower, upper = table[np.uint64(cell)], table[np.uint64(cell + 1)]
        wanted[run] = lower + (position - cell) * (upper - lower)


@subkernel
def _set_quotas(terms: Terms, error: Floats, stock: Floats, wanted: Floats, quota: Floats) -> None:
    for run in range(len(stock)):
        asked, estimate = max(wanted[run], 0.0), stock[run] * error[run]
        guarded = _guard(asked, quota[run], terms.change_limit, estimate, terms.f_msy, terms.per_trigger)
        quota[run] = guarded if terms.guarded else asked


@subkernel
def _grow_and_fish(
    terms: Terms, futures: Futures, year: int, stock: Floats, quota: Floats, taken: Floats, left: Floats
) -> None:
    """Growth is r·B·(1 − crowding), where crowding is B/K for Schaefer's curve. `left` holds it at first."""
    most_taken, least_left = terms.most_taken, terms.least_left
    power, productivity, error = futures.power, futures.productivity[year], futures.catch_error[year]
    for run in range(len(stock)):
        left[run] = stock[run] / futures.capacity[run]
    if power != 1:
        for run in range(len(stock)):
            log_share = math.log(left[run])
            left[run] = 1 + (math.expm1(power * log_share) / power if power else log_share)
    for run in range(len(stock)):
        grown = stock[run] * max(1 + futures.growth_rate[run] * productivity * (1 - left[run]), least_left)
        taken[run] = min(quota[run] * error[run], most_taken * min(stock[run], grown))
        left[run] = grown - taken[run]


@subkernel
def _add_up(terms: Terms, weight: float, stock: Floats, last: Floats, taken: Floats, totals: Floats) -> None:
    caught, value, changes = totals[0], totals[1], totals[2]
    for run in range(len(stock)):
        caught[run] += taken[run]
        value[run] += weight * taken[run] * (terms.price - terms.cost_per_f / stock[run])
        changes[run] += abs(taken[run] - last[run])
