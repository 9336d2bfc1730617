from itertools import pairwise

import numpy as np
import pytest

from fishgui.core.task import Task
from fishgui.models.advice import rules
from fishgui.models.advice.checks import CERTAINTY
from fishgui.models.advice.economic import economic
from fishgui.models.advice.futures import STRESSES
from fishgui.models.advice.loop import follow
from tests.models.advice.helpers import PRICES, analysis_of, follow_in_numpy, until


@pytest.fixture(scope="module")
def a():
    return analysis_of(**PRICES)


def assert_same(outcome, expected):
    for measure, number in expected.items():
        # A rule is read from a table, which rounds its corners a little.
        assert getattr(outcome, measure) == pytest.approx(number, rel=1e-4, abs=2e-3), (outcome.name, measure)


@pytest.mark.parametrize("change_limit", [0.2, None])
@pytest.mark.parametrize("stock", [{}, until(2013) | {"shape": "fox"}, {"shape": "pella_tomlinson"}])
def test_the_kernel_agrees_with_numpy_for_every_rule(stock, change_limit):
    a = analysis_of(**stock, **PRICES)
    assert len(a.outcomes) == 7
    for outcome in a.outcomes.values():
        arguments = outcome.rule, a.fishery, a.futures, change_limit
        assert_same(follow(*arguments), follow_in_numpy(*arguments))


@pytest.mark.parametrize("case", STRESSES)
def test_each_stress_is_felt(a, case):
    rule = a.outcomes["msy_rule"].rule
    stressed = next(each for each in a.stressed[case] if each.rule is rule)
    assert_same(stressed, follow_in_numpy(rule, a.fishery, a.futures.stressed(case), 0.2))
    assert a.standard.risk(stressed) > a.standard.risk(a.outcomes["msy_rule"])


@pytest.mark.parametrize("change_limit", [0.2, None])
def test_risk_never_falls_as_a_constant_catch_rises(a, change_limit):
    tried = [rules.constant_catch(a.fishery, level) for level in np.linspace(0, 3 * a.fishery.msy, 60)]
    risks = [a.standard.risk(follow(rule, a.fishery, a.futures, change_limit)) for rule in tried]
    assert all(low <= high for low, high in pairwise(risks))
    assert risks[-1] > risks[0]


def test_the_errors_have_the_stated_sizes():
    futures = analysis_of(runs=5000).futures
    estimate = np.log(futures.estimate_error)
    assert estimate.std(axis=1) == pytest.approx(0.2, rel=0.05)
    assert np.corrcoef(estimate[:-1].ravel(), estimate[1:].ravel())[0, 1] == pytest.approx(0.5, abs=0.01)
    assert np.corrcoef(estimate[1], futures.stock)[0, 1] < -0.4
    assert np.log(futures.catch_error).std() == pytest.approx(0.1, rel=0.01)
    assert futures.catch_error.mean() == pytest.approx(1, abs=0.001)


def test_the_simulated_index_continues_the_real_one(a):
    past = a.assessment.fit.central.stock[-6:-1].mean()
    assert np.median(past * a.futures.index_error[0]) == pytest.approx(a.futures.index_window.mean(), rel=0.1)


def test_next_years_quota_is_one_number_and_no_catch_empties_the_sea(a):
    exact = a.futures.exact(10)
    for outcome in a.outcomes.values():
        assert set(follow(outcome.rule, a.fishery, exact, 0.2, paths=True).catches[0]) == {outcome.first_quota}
    greedy = follow(rules.fixed_catch("constant_catch", 1e9), a.fishery, exact, None, paths=True)
    assert (greedy.catches / greedy.stocks[:-1]).max() == pytest.approx(0.95)


def test_the_safeguards_hold_the_change_and_then_cap(a):
    fishery, exact = a.fishery, a.futures.exact(30)
    paths = follow(a.outcomes["economic"].rule, fishery, exact, 0.2, paths=True)
    estimates = paths.stocks[1:-1] * exact.estimate_error[1:]
    cap, steps = rules.msy_rule(fishery).catch_at(estimates), paths.catches[1:] / paths.catches[:-1]
    assert (paths.catches[1:] <= cap * (1 + 1e-12)).all()
    assert steps.max() == pytest.approx(1.2)
    assert steps[paths.catches[1:] < cap * (1 - 1e-9)].min() == pytest.approx(0.8)
    assert steps.min() < 0.7


def test_emptying_the_sea_at_the_end_earns_nothing():
    a = analysis_of(**CERTAINTY | {"years": 10, "price": 1, "last_cost": 0})
    steady, mining = (follow(rules.constant_f(a.fishery, f), a.fishery, a.futures, None) for f in (1, 2))
    assert mining.mean_catch > steady.mean_catch
    assert mining.value < steady.value
    long = analysis_of(**CERTAINTY | {"price": 1, "last_cost": 0, "f_level": 1})
    assert steady.value == pytest.approx(long.outcomes["constant_f"].value, rel=0.02)


def test_the_shapes_of_the_rules(a):
    fishery = a.fishery
    f, k = fishery.f_msy, fishery.capacity
    assert rules.forty_ten(fishery).catch_at(k * np.array([0.05, 0.1, 0.25, 0.4, 0.8])) == pytest.approx(
        f * k * np.array([0, 0, 0.2, 0.4, 0.8])
    )
    stocks = np.array([10.0, 20, 30, 40, 80])
    assert rules.sloping_f("own_rule", 0.1, 40, 20).catch_at(stocks) == pytest.approx([0, 0, 1.5, 4, 8])
    assert rules.sloping_f("own_rule", 0.1, 30, 30).catch_at(stocks) == pytest.approx([0, 0, 0, 4, 8])


@pytest.mark.parametrize("cost", [0, 5e6])
def test_the_optimum_agrees_with_plain_value_iteration(cost):
    a = analysis_of(**CERTAINTY | {"price": 1500, "last_cost": cost})
    fishery, stocks = a.fishery, np.linspace(0.02, 1.2, 500) * a.fishery.capacity
    catches = fishery.grown(stocks)[:, None] - stocks
    profit = (fishery.price - fishery.cost_per_f / stocks[:, None]) * catches
    profit[(catches < 0) | (catches > 0.95 * stocks[:, None])] = -np.inf
    value = np.zeros_like(stocks)
    for _round in range(250):
        value = (profit + fishery.discount * value).max(axis=1)
    # On a grid the stock cannot be left quite alone, which costs a little.
    assert 1 <= a.outcomes["economic"].value / np.interp(fishery.stock, stocks, value) < 1.01


def test_no_rule_beats_the_optimum_under_process_error_alone():
    a = analysis_of(**CERTAINTY | PRICES | {"process_error": 0.1, "runs": 1000, "years": 100, "risk_limit": 1})
    assert a.advised.name == "economic"
    assert a.advised.share_closed > 0.5


def test_an_unprofitable_stock_is_not_fished(a):
    fishery = type(a.fishery)(**vars(a.fishery) | {"cost_per_f": 1e20})
    assert not economic(fishery, 0.1, Task()).catch_at(np.linspace(0, fishery.capacity, 50)).any()
