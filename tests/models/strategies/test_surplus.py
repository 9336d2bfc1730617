import math
import statistics

import numpy as np
import pytest

from fishgui.core.errors import Cancelled
from fishgui.core.task import Task
from fishgui.models.strategies import MODEL, disturbances
from fishgui.models.strategies.parameters import StrategiesParameters
from fishgui.models.strategies.rules import MEASURES, RULES
from fishgui.numerics import pool
from fishgui.numerics.streams import stream

REAL = {"growth_rate": 0.3, "capacity": 2e6, "price": 1200, "cost": 6e8}


def by_hand(rule, level, given, factors):
    """One run, a year at a time: the four measures, and whether it is unsustainable and was limited."""
    stock, stocks, profits, limited = given["start_stock"], [], [], False
    for factor in factors:
        wanted = {"catch": level, "effort": level * stock, "escapement": stock - level}[rule]
        catch = min(max(wanted, 0), stock)
        limited |= catch != wanted
        stocks.append(stock)
        profits.append(given["price"] * catch - given["cost"] * catch / stock)
        stock = stock - catch + factor * given["growth_rate"] * stock * (1 - stock / given["capacity"])
    measures = [figure(series) for series in (stocks, profits) for figure in (statistics.fmean, statistics.pstdev)]
    return [*measures, float(stock < given["capacity"] / 2), float(limited)]


def summary_row(result, rule):
    table = result.tables["summary"]
    return [table[name][RULES.index(rule)] for name in (*MEASURES, "share_unsustainable", "share_limited")]


@pytest.mark.parametrize(("rule", "level"), [("catch", 170_000), ("effort", 0.2), ("escapement", 1_300_000)])
def test_a_real_stock_with_its_own_levels_matches_a_plain_loop(rule, level):
    given = REAL | {"start_stock": 700_000, "cycle_length": 7.5, "amplitude": 0.8, "years": 40, f"{rule}_level": level}
    factors = [1 + 0.8 * math.sin(2 * math.pi * year / 7.5) for year in range(1, 41)]
    expected = by_hand(rule, level, given, factors)
    assert summary_row(MODEL.run(given), rule) == pytest.approx(expected, rel=1e-10)
    assert expected[-1] == (rule != "effort")


def test_all_rules_meet_the_same_draws_and_are_averaged_over_runs():
    given = REAL | {"start_stock": 1e6, "disturbance": "lognormal", "disturbance_sd": 1.2, "runs": 60, "seed": 5}
    result = MODEL.run(given)
    draws = disturbances.draw(StrategiesParameters(given), 500, stream(5, 0))[:, :60]
    for index, rule in enumerate(RULES):
        runs = np.array([by_hand(rule, result.values[f"{rule}_level"], given, factors) for factors in draws.T])
        assert summary_row(result, rule) == pytest.approx(runs.mean(axis=0), rel=1e-9)
        shown = [result.tables["ranges"][f"sd_profit_{end}"][index] for end in ("low", "high")]
        assert shown == pytest.approx(np.percentile(runs[:, 3], [2.5, 97.5]))


def test_the_optimum_maximises_steady_revenue():
    stock = np.linspace(1, 2e6, 200_001)
    catch = 0.3 * stock * (1 - stock / 2e6)
    best = np.argmax(1200 * catch - 6e8 * catch / stock)
    values = MODEL.run(REAL).values
    assert (values["optimal_stock"], values["optimal_catch"]) == pytest.approx((stock[best], catch[best]), rel=1e-4)


@pytest.mark.parametrize(
    ("rule", "measure", "published", "tolerance"),
    [
        ("catch", "sd_stock", (0.166, 0.568), 0.05),
        ("catch", "mean_stock", (4.21, 5.54), 0.1),
        ("effort", "mean_stock", (4.68, 5.32), 0.04),
        ("effort", "mean_profit", (2.02, 2.46), 0.03),
        ("escapement", "sd_stock", (0.152, 0.226), 0.005),
        ("escapement", "sd_profit", (0.536, 0.797), 0.015),
    ],
)
def test_the_ranges_of_table_4(rule, measure, published, tolerance):
    ranges = MODEL.run({"disturbance": "random"}).tables["ranges"]
    shown = [ranges[f"{measure}_{end}"][RULES.index(rule)] for end in ("low", "high")]
    assert shown == pytest.approx(published, abs=tolerance)


@pytest.mark.parametrize(("sd", "autocorrelation"), [(0.3, 0), (1.2, 0.7), (0.5, -0.5)])
def test_lognormal_growth_has_the_stated_mean_sd_and_autocorrelation(sd, autocorrelation):
    given = {"disturbance": "lognormal", "disturbance_sd": sd, "autocorrelation": autocorrelation, "years": 5}
    draws = disturbances.draw(StrategiesParameters(given), 200_000, stream(1))
    assert draws.mean(axis=1) == pytest.approx(1, abs=0.01)
    assert draws.std(axis=1) == pytest.approx(sd, rel=0.04)
    assert np.corrcoef(np.log(draws[-2:]))[0, 1] == pytest.approx(autocorrelation, abs=0.01)


def test_both_disturbances_together_reduce_to_each_alone():
    def stocks(**given):
        return MODEL.run(given).tables["summary"]["sd_stock"]

    assert stocks(disturbance="both", random_amplitude=0) == pytest.approx(stocks())
    assert stocks(disturbance="both", amplitude=0, random_amplitude=0.5) == pytest.approx(stocks(disturbance="random"))


def test_the_digits_depend_on_the_seed_and_not_on_the_threads():
    def tables(threads, seed):
        pool.use_threads(threads)
        return MODEL.run({"disturbance": "lognormal", "runs": 2_700, "seed": seed}).tables

    try:
        assert tables(1, 7) == tables(3, 7) != tables(3, 8)
    finally:
        pool.use_threads(pool.thread_count())


def test_a_long_run_can_be_cancelled():
    task = Task(on_progress=lambda _done: task.cancel())
    with pytest.raises(Cancelled):
        MODEL.run({"disturbance": "random", "runs": 100_000, "years": 500}, task)
