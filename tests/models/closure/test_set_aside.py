"""The cases that the paper sets aside."""

import math

import pytest
from pytest import approx

from tests.models.closure.helpers import ONE_STATE, STRUCTURES, run

FITTED = {"growth_rate": 0.4, "capacity": 2e6, "price": 1200, "unit_cost": 700, "cost_slope": 0}


def test_constant_costs_close_a_small_stock_until_the_steady_state():
    values = run(**FITTED, current_stock=6e5).values
    years = math.log((875 / 1125) / (600 / 1400)) / 0.4
    assert values["closure_stock"] == values["steady_stock"] == approx(875_000)
    assert values["catch_now"] == 0
    assert values["years_closed"] == approx(years)
    assert values["value_now"] == approx(500 * 196_875 / 0.05 * math.exp(-0.05 * years))


def test_constant_costs_take_a_surplus_at_once():
    result = run(**FITTED, current_stock=1.2e6)
    assert result.values["surplus_now"] == approx(325_000)
    assert result.values["catch_now"] == approx(325_000 + 196_875)
    assert result.values["value_now"] == approx(500 * (325_000 + 196_875 / 0.05))
    assert result.tables["course"]["stock"][:2] == approx([1.2e6, 875_000])
    assert result.tables["course"]["catch"][:2] == approx([521_875, 196_875])


def test_constant_costs_hold_a_stock_that_is_at_the_steady_state():
    values = run(**FITTED, current_stock=875_000).values
    assert (values["catch_now"], values["years_closed"], values["surplus_now"]) == (approx(196_875), 0, 0)


@pytest.mark.parametrize("structure", ONE_STATE)
@pytest.mark.parametrize("stock", [1, 8])
@pytest.mark.parametrize("discount", [0.05, 1.9])
def test_a_vanishing_cost_slope_tends_to_constant_costs(structure, stock, discount):
    common = {"structure": structure, "current_stock": stock, "discount_rate": discount}
    tiny, none = (run(**common, cost_slope=slope).values for slope in (1e-8, 0))
    for name in ("closure_stock", "value_now", "shadow_price_now", "years_closed", "catch_first_year"):
        assert tiny[name] == (none[name] and approx(none[name], rel=2e-3)), name


@pytest.mark.parametrize("structure", STRUCTURES)
def test_a_small_fleet_still_has_a_threshold(structure):
    result = run(structure=structure, cost_slope=10, current_stock=0.05, current_young=0.05)
    assert result.values["steady_catch"] == approx(1)
    assert result.values["steady_shadow_price"] == 0
    assert 0.05 < result.values["closure_stock"] < result.values["steady_stock"] < result.values["b_msy"]
    assert "never wants more than 1.00" in result.cautions[0]


@pytest.mark.parametrize("structure", STRUCTURES)
def test_a_small_fleet_needs_no_limit_on_a_large_stock(structure):
    values = run(structure=structure, cost_slope=10, current_stock=6, current_young=6).values
    assert (values["catch_now"], values["shadow_price_now"], values["value_now"]) == approx((1, 0, 100))
    assert values["steady_stock"] > values["b_msy"]


def test_a_fleet_just_under_msy_has_two_long_runs():
    low, high = (run(cost_slope=4.005, current_stock=stock).values for stock in (4, 6))
    assert low["steady_stock"] == approx(4.75)
    assert high["steady_stock"] == approx(5 + 5 * math.sqrt(1 - 4 / 4.005))


@pytest.mark.parametrize("slope", [4, 10 / 2.49375])
def test_threshold_is_continuous_where_the_kinds_of_steady_state_meet(slope):
    below, at, above = (run(cost_slope=slope * factor).values["closure_stock"] for factor in (1 - 1e-7, 1, 1 + 1e-7))
    assert [below, above] == approx([at, at], rel=1e-5)


@pytest.mark.parametrize("structure", STRUCTURES)
@pytest.mark.parametrize("slope", [0, 1])
def test_depletion_is_named_and_has_no_threshold(structure, slope):
    result = run(structure=structure, growth_rate=0.3, discount_rate=0.4, cost_slope=slope, current_stock=3)
    assert result.values["closure_stock"] is None
    assert result.values["steady_stock"] == result.values["years_closed"] == 0
    assert result.values["catch_now"] > 0
    assert result.cautions[0].startswith("Depletion pays")


def test_growth_equal_to_the_discount_rate_is_depletion():
    at, below = (run(growth_rate=rate).values for rate in (0.05, 0.049999))
    assert at["closure_stock"] is None
    assert at["catch_now"] == approx(below["catch_now"], rel=1e-3)


def test_a_stock_that_hardly_grows_is_mined_by_hotellings_rule():
    # With no growth, μ rises at the discount rate until it reaches p after T years, when the last fish is caught.
    years, discount = 2.0, 1.0
    stock = 10 * (years - (1 - math.exp(-discount * years)) / discount)
    values = run(growth_rate=0.001, capacity=stock, current_stock=stock, discount_rate=discount).values
    assert values["shadow_price_now"] == approx(10 * math.exp(-discount * years), rel=2e-3)
