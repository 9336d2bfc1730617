import math

import numpy as np
import pytest
from scipy.integrate import quad

from fishgui.core.task import Task
from fishgui.models.cycles import valuation
from fishgui.models.cycles.rules import Rule
from tests.models.cycles import reference
from tests.models.cycles.helpers import analyse, policy_values, run

STEP_ERROR = (0.3 / 20) ** 2 / 6
"""The order of the scheme's error at r = 0.3 and 20 steps a year."""


@pytest.fixture(scope="module")
def exact():
    return reference.Reference(1e-8)


def test_the_policy_table_matches_a_general_solver(exact):
    found = policy_values(run())
    for policy, values in exact.table().items():
        assert found[policy] == pytest.approx(values, rel=2e-5), policy


def test_closures_and_mean_catch_match_a_general_solver(exact):
    values, best_start = run().values, exact.best_closure_start()
    closes, opens = values["closure_start"], values["closure_end"]
    assert reference.target_catch(closes) == pytest.approx(0, abs=1e-6)
    assert opens + 50 == pytest.approx(exact.closed(closes, reference.target(closes)[0])[0], abs=0.002)
    assert values["mean_catch"] == pytest.approx(quad(reference.target_catch, opens, closes)[0] / 50, rel=2e-5)
    assert values["best_closure_start"] == pytest.approx(best_start, abs=0.05)
    best_end = exact.closed(best_start, reference.target(best_start)[0])[0]
    assert values["best_closure_end"] + 50 == pytest.approx(best_end, abs=0.05)


def test_the_best_level_in_a_closure_meets_arrows_condition(exact):
    analysis = analyse()
    for year in (38, 41, 44, 47):
        level = analysis.best_levels[round(year / analysis.steps.length)]
        assert level == pytest.approx(exact.best_level(year), rel=3e-3)


def test_with_no_cycle_the_answers_are_the_textbook_ones():
    rate, capacity, discount, price, today = 0.3, 2e6, 0.05, 800, 1.5e6
    given = {"growth_rate": rate, "capacity": capacity, "discount_rate": discount, "price": price}
    result = run(**given, amplitude=0, cost=0, current_stock=today)
    stock = capacity * (1 - discount / rate) / 2
    catch = rate * stock * (1 - stock / capacity)
    assert result.values["target_today"] == pytest.approx(stock)
    assert result.values["mean_catch"] == pytest.approx(catch, rel=STEP_ERROR)
    assert result.values["first_catch"] == pytest.approx(today - stock + catch, rel=STEP_ERROR)
    assert result.values["sustainable_quota"] == pytest.approx(rate * capacity / 4, rel=STEP_ERROR)
    assert result.values["catch_lag"] is result.values["closure_start"] is None
    values = policy_values(result)
    for policy in ("target", "best", "escapement"):
        assert values[policy] == pytest.approx(price * (today - stock + catch / discount), rel=STEP_ERROR)
    assert values["average_quota"] == pytest.approx(price * catch / discount, rel=1e-5)


def test_a_depleted_stock_waits_for_its_target_and_bears_only_its_own_growth():
    result = run(amplitude=0, cost=0, current_stock=0.1)
    stock = (1 - 0.025 / 0.15) / 2
    wait = math.log(stock / (1 - stock) * 9) / 0.15
    worth = 225 * 0.15 * stock * (1 - stock) / 0.025 * math.exp(-0.025 * wait)
    assert policy_values(result)["target"] == pytest.approx(worth, rel=1e-5)
    assert "Catch nothing" in result.headline
    table = result.tables["policies"]
    assert table["first_catch"][table["policy"].index("sustainable_quota")] == pytest.approx(0.15 * 0.1 * 0.9, rel=1e-4)
    assert any("can bear a fixed quota of only 0.0135" in caution for caution in result.cautions)


@pytest.mark.parametrize("today", [None, 0.2])
@pytest.mark.parametrize("cost", [0, 30])
def test_a_quota_just_above_the_sustainable_one_collapses_the_stock(today, cost):
    analysis = analyse(cost=cost, current_stock=today, offset=20)
    steps, rule = analysis.steps, analysis.rules["sustainable_quota"]

    def lowest(factor):
        larger = Rule(rule.floor, rule.half_quota * factor, 1.0)
        return valuation.trace(steps, larger, analysis.first_stock, np.ones(60 * steps.count)).stock.min()

    assert lowest(1) > cost / 225
    assert lowest(1.002) <= cost / 225


@pytest.mark.parametrize("changes", [{"cost": 0}, {"cost": 60}, {"growth_rate": 0.6, "period": 7.3}])
def test_closures_begin_at_the_least_amplitude(changes):
    least = run(only="closure_amplitude", **changes).values["closure_amplitude"]
    assert run(only="closure_start", amplitude=0.995 * least, **changes).values["closure_start"] is None
    assert run(only="closure_start", amplitude=1.005 * least, **changes).values["closure_start"] is not None


def test_the_least_amplitude_moves_as_proposition_2_says():
    def least(**changes):
        return run("no_cost", only="closure_amplitude", **changes).values["closure_amplitude"]

    assert least(growth_rate=0.2) > least() < least(period=60)
    assert least(discount_rate=0.04) < least()


def test_the_offset_moves_today_and_not_the_cycle():
    first, shifted = run(), run(offset=-112.7)
    for name in ("closure_start", "closure_end", "catch_lag", "mean_catch", "sustainable_quota"):
        assert shifted.values[name] == pytest.approx(first.values[name], rel=1e-3)
    assert shifted.values["target_today"] == pytest.approx(reference.target(-112.7)[0])


def test_starting_years_inside_a_step_are_valued_like_those_on_one():
    analysis = analyse(period=12.345)
    for year in (5, 12):
        alone = analyse(period=12.345, offset=year)
        for policy, values in analysis.values.items():
            assert values[year] == pytest.approx(alone.values[policy][0], rel=1e-4), policy


def test_late_starts_are_exact_when_discounting_is_steep():
    given = {"growth_rate": 1, "amplitude": 1, "period": 20, "cost": 0, "discount_rate": 1}
    last, alone = analyse(**given, offset=3).values_by_run, analyse(**given, offset=22).values_by_run
    for policy, values in last.items():
        assert values[0, 19] == pytest.approx(alone[policy][0, 0], rel=1e-5), policy


def test_a_short_cycle_is_better_not_chased():
    result = run(period=5)
    values = policy_values(result)
    assert values["target"][0] < values["escapement"][0] < values["best"][0]
    assert result.values["advised_policy"] == "best"
    assert f"from year {result.values['best_closure_start']:.2f}" in result.headline


def test_under_noise_the_best_levels_beat_the_target_and_their_neighbours():
    analysis = analyse(noise_sd=0.2, current_stock=0.5)
    levels = analysis.best_levels
    rules = {"best": levels, "higher": 1.12 * levels, "lower": 0.88 * levels, "target": analysis.steps.target}
    rules = {name: Rule(each) for name, each in rules.items()}
    values = valuation.values(analysis.steps, rules, 0.5, 1000, 1, Task())
    for rival in ("higher", "lower", "target"):
        gain = values["best"] - values[rival]
        assert gain.mean() > 2 * gain.std() / math.sqrt(1000), rival


def test_noise_gives_the_stationary_mean_of_the_stochastic_logistic():
    analysis = analyse(growth_rate=1, amplitude=0, noise_sd=0.4)
    shocks = analysis.steps.shocks(400_000, np.random.default_rng(1))
    stock = valuation.trace(analysis.steps, analysis.rules["fraction"], 0.5, shocks).stock
    assert stock.mean() == pytest.approx(analysis.steps.target[0] - 0.4**2 / 2, rel=0.03)


def test_faint_noise_gives_the_values_of_none():
    faint, none = policy_values(run(noise_sd=1e-6, runs=2)), policy_values(run())
    for policy, values in none.items():
        assert faint[policy] == pytest.approx(values, rel=1e-4), policy


def test_policies_share_their_draws():
    values = analyse(amplitude=0, noise_sd=0.1, runs=5).values_by_run
    assert np.array_equal(values["target"], values["escapement"])
    assert np.ptp(values["target"][:, 0]) > 0
