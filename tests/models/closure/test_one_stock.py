import math

import numpy as np
import pytest
from pytest import approx

from fishgui.models.closure.isoclines import directions, steady_price_curve
from fishgui.models.closure.parameters import ClosureParameters
from tests.models.closure.helpers import ONE_STATE, discounted_profit, drift, rule_for, run

REGIMES = {
    "saddle": {},
    "steep": {"cost_slope": 0.02},
    "small fleet": {"cost_slope": 9},
    "depletion": {"growth_rate": 0.5, "discount_rate": 0.9},
}


@pytest.mark.parametrize("structure", ONE_STATE)
@pytest.mark.parametrize("regime", REGIMES)
@pytest.mark.parametrize("stock", [0.3, 9.5])
def test_value_is_the_discounted_profit_of_following_the_rule(structure, regime, stock):
    changes = {"structure": structure, "current_stock": stock, **REGIMES[regime]}
    rule = rule_for(**changes)
    # A small fleet's anchor repels from above, so a long simulation would slip past it; the catch is the same there.
    earned = discounted_profit(ClosureParameters(changes), rule.catch, [stock], 40)
    assert rule.value(stock) == approx(earned, rel=2e-6)


@pytest.mark.parametrize("structure", ONE_STATE)
@pytest.mark.parametrize("changes", [*REGIMES.values(), {"cost_slope": 0}, {"cost_slope": 4}, {"cost_slope": 4.005}])
def test_shadow_price_is_the_slope_of_the_value(structure, changes):
    rule = rule_for(structure=structure, current_stock=9.5, **changes)
    stocks = np.linspace(0.11, 9.4, 60)
    slope = (rule.value(stocks + 1e-3) - rule.value(stocks - 1e-3)) / 2e-3
    assert rule.shadow_price(stocks) == approx(slope, rel=1e-3, abs=1e-3)


@pytest.mark.parametrize("structure", ONE_STATE)
@pytest.mark.parametrize("shift", [-0.3, 0.3])
def test_moving_the_rule_either_way_earns_less(structure, shift):
    rule, parameters = rule_for(structure=structure), ClosureParameters({"structure": structure})
    assert discounted_profit(parameters, lambda stock: rule.catch(stock + shift), [1], 40) < rule.value(1.0) - 0.01


@pytest.mark.parametrize("structure", ONE_STATE)
def test_shadow_price_grows_without_bound_as_the_stock_vanishes(structure):
    rule = rule_for(structure=structure)
    power = 1 - 0.05 / rule.growth.own_return(0.0)
    assert rule.shadow_price(1e-9) / rule.shadow_price(1e-6) == approx(1000**power, rel=1e-5)


def test_cod_steady_state_is_equation_24():
    r, capacity, maturation, mortality, discount = 1.7, 30, 0.8, 0.3, 0.11
    loss = mortality + discount
    root = math.sqrt(maturation**2 * capacity**2 * r**3 * loss)
    values = run(
        structure="cod",
        growth_rate=r,
        capacity=capacity,
        maturation=maturation,
        mortality=mortality,
        discount_rate=discount,
        cost_slope=0.1,
    ).values
    assert values["steady_stock"] == approx((root - maturation * capacity * r * loss) / (r**2 * loss))
    catch = (maturation * capacity * r * (r + mortality) * loss - (mortality + loss) * root) / (r**2 * loss)
    assert values["steady_catch"] == approx(catch)


def test_salmon_are_worth_keeping_until_the_corrected_condition_fails():
    # The paper's ρ < δ(r − γ) would put the limit at 0.05; δ(r − γ)/γ puts it at 0.25.
    assert run(structure="salmon", growth_rate=0.3, discount_rate=0.24).values["steady_stock"] > 0
    assert run(structure="salmon", growth_rate=0.3, discount_rate=0.26).values["closure_stock"] is None


@pytest.mark.parametrize("stock", [8, 10])
def test_plentiful_salmon_are_all_caught_as_they_mature(stock):
    assert run(structure="salmon", current_stock=stock).values["catch_now"] == approx(0.5 * stock, rel=1e-5)


@pytest.mark.parametrize("structure", ONE_STATE)
def test_arrows_follow_the_equations_and_the_stable_path(structure):
    rule, stocks = rule_for(structure=structure), np.linspace(0.5, 8.5, 30)
    along, up = directions(rule.growth, rule.economy, stocks, rule.shadow_price(stocks))
    assert along == approx(drift(ClosureParameters({"structure": structure}), [stocks], rule.catch(stocks))[0])
    slope = (rule.shadow_price(stocks + 1e-4) - rule.shadow_price(stocks - 1e-4)) / 2e-4
    assert up == approx(slope * along, rel=2e-3, abs=1e-4)


@pytest.mark.parametrize("structure", ONE_STATE)
def test_shadow_price_is_steady_on_its_isocline(structure):
    rule = rule_for(structure=structure)
    curve = steady_price_curve(rule.growth, rule.economy, np.linspace(0.1, 9.5, 50), 25.0)
    assert directions(rule.growth, rule.economy, *curve)[1] == approx(0, abs=1e-9)


def test_course_waits_for_the_threshold_and_then_settles():
    result = run(growth_rate=0.3, cost_slope=3)
    course, values = result.tables["course"], result.values
    closed = math.floor(values["years_closed"])
    assert course["catch"][:closed] == [0] * closed
    assert course["catch"][closed] > 0
    assert course["stock"][closed] == approx(10 / (1 + 9 * math.exp(-0.3 * closed)), rel=1e-4)
    assert course["stock"][-1] == approx(values["steady_stock"], rel=0.01)
    assert course["catch"][-1] == approx(values["steady_catch"], rel=0.01)


@pytest.mark.parametrize("stock", [2.5, 9])
def test_the_headline_gives_the_coming_years_catch_where_todays_rate_would_be_a_wrong_quota(stock):
    result = run(current_stock=stock)
    catch = result.values["catch_first_year"]
    assert abs(catch - result.values["catch_now"]) > 0.5
    assert f"atch {catch:#.3g}\u00a0t " in result.headline
