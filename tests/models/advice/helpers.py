"""A stock to advise on, and the closed loop written again in plain NumPy."""

import numpy as np

from fishgui.core.task import Task
from fishgui.models.advice.analysis import analyse
from fishgui.models.advice.parameters import AdviceParameters
from fishgui.models.fit import example
from fishgui.models.fit.assessment import assess

PRICES = {"price": 1500, "last_cost": 5_000_000}


def analysis_of(**values):
    p = AdviceParameters(values)
    return analyse(p, assess(p, Task()), Task())


def until(year, scale=1):
    """The simulated example as it stood in that year. It was at its lowest in 2013."""
    count = example.YEARS.index(year) + 1
    return {
        "year": example.YEARS[:count],
        "catch": [scale * catch for catch in example.CATCHES[:count]],
        "indices": {name: values[:count] for name, values in example.INDICES.items()},
    }


def collapsed():
    """Fished down to a twentieth of K."""
    stock, catches, index = 1e5, [], []
    for year, error in enumerate(np.random.default_rng(3).lognormal(0, 0.05, 35)):
        catches.append(stock * min(0.02 + 0.015 * year, 0.38))
        index.append(error * stock / 1e4)
        stock += 0.3 * stock * (1 - stock / 1e5) - catches[-1]
    return {"year": list(range(1990, 2025)), "catch": catches, "indices": {"survey": index}}


def fast_growing():
    """On Fox's curve with r = 1.1, so that the catch at Fmsy is more than the stock at the start of the year."""
    stock, catches, index = 1e5, [], []
    for year, error in enumerate(np.random.default_rng(3).lognormal(0, 0.05, 35)):
        catches.append(stock * min(0.1 + 0.04 * year, 0.9 if year < 24 else 0.7))
        index.append(error * stock / 1e4)
        stock += 1.1 * stock * np.log(1e5 / stock) - catches[-1]
    table = {"year": list(range(1990, 2025)), "catch": catches, "indices": {"survey": index}}
    return table | {"shape": "fox", "resilience": "high"}


def rows(result, table):
    columns = result.tables[table]
    return {cells[0]: dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)}


def _growth(stock, rate, capacity, power):
    share = stock / capacity
    return rate * stock * (1 - share if power == 1 else -np.log(share) if power == 0 else (1 - share**power) / power)


def _formula(rule, fishery):
    """The simple rules from their definitions. The optimum is read from an even grid, the fastest way in NumPy."""
    f_msy, capacity = fishery.f_msy, fishery.capacity
    if rule.name == "economic":
        table = rule.catch_at(np.linspace(0, 6 * capacity, 3001))
        slopes = np.diff(table)

        def read(stock):
            position = stock * (500 / capacity)
            cell = np.minimum(position.astype(int), 2999)
            return table[cell] + (position - cell) * slopes[cell]

        return read
    return {
        "constant_catch": lambda stock: rule.level,
        "constant_f": lambda stock: rule.level * f_msy * stock,
        "constant_escapement": lambda stock: np.maximum(
            stock + _growth(stock, fishery.growth_rate, capacity, fishery.curve.power) - rule.level, 0
        ),
        "msy_rule": lambda stock: f_msy * stock * np.minimum(1, stock / (0.5 * fishery.b_msy)),
        "forty_ten": lambda stock: np.maximum(f_msy * np.minimum(stock, (stock - 0.1 * capacity) * (0.4 / 0.3)), 0),
    }.get(rule.name)


def follow_in_numpy(rule, fishery, futures, change_limit):
    """All runs at once, a year at a time; the measures are then taken from the whole paths."""
    years, runs = futures.process_error.shape
    formula, growth = _formula(rule, fishery), (futures.growth_rate, futures.capacity, futures.power)
    stocks, catches, quotas = np.empty((years + 1, runs)), np.empty((years + 1, runs)), np.empty((years + 1, runs))
    stocks[0], catches[0], quotas[0], index = futures.stock, fishery.last_catch, fishery.last_catch, []
    index += list(futures.index_window)
    for year in range(years):
        stock = stocks[year]
        estimate = stock * futures.estimate_error[year] if year else np.array([fishery.stock])
        if formula:
            quota = formula(estimate)
        else:
            quota = catches[year] * np.clip(1.5 * sum(index[-2:]) / sum(index[-5:-2]), 0.8, 1.2)
            index.append(stock * futures.index_error[year])
        if change_limit:
            last = quotas[year]
            held = np.minimum(np.maximum(quota, (1 - change_limit) * last), (1 + change_limit) * last)
            cap = fishery.f_msy * estimate * np.minimum(1, estimate / fishery.b_trigger)
            quota = np.minimum(np.where(last > 0, held, quota), cap)
        grown = np.maximum(stock + futures.productivity[year] * _growth(stock, *growth), 0.05 * stock)
        quotas[year + 1] = quota
        catches[year + 1] = np.minimum(quota * futures.catch_error[year], 0.95 * np.minimum(stock, grown))
        stocks[year + 1] = (grown - catches[year + 1]) * futures.process_error[year]
    f, last, discount = catches[1:] / stocks[:-1], stocks[-1], fishery.discount
    later = np.maximum(fishery.price - fishery.cost_per_f / last, 0) * np.maximum(_growth(last, *growth), 0)
    profit = discount ** np.arange(years) @ (fishery.price * catches[1:] - fishery.cost_per_f * f)
    return {
        "first_quota": quotas[1, 0],
        "mean_catch": catches[1:].mean(),
        "value": (profit + later * discount**years / (1 - discount)).mean(),
        "catch_variation": np.abs(np.diff(catches, axis=0)).sum() / catches[:-1].sum(),
        "share_closed": np.count_nonzero(quotas[1:] == 0) / f.size,
        "p_green": np.count_nonzero((stocks[:-1] >= futures.b_msy) & (f <= futures.f_msy)) / f.size,
        "below_limit": np.count_nonzero(stocks < 0.3 * futures.b_msy, axis=1) / runs,
    }
