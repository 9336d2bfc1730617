import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_bvp

from fishgui.core.errors import NotConverged
from fishgui.core.task import Task
from fishgui.models.closure.cohorts import fishery_of
from fishgui.models.closure.grid_rule import GridRule, grid_rule
from fishgui.models.closure.hjb import surfaces
from fishgui.models.closure.parameters import ClosureParameters
from tests.models.closure.helpers import discounted_profit, drift, run


def cohorts(young, adults, **changes):
    return {"structure": "two_cohort", "current_young": young, "current_stock": adults, **changes}


def pontryagin(parameters, steady):
    """The optimal path as a boundary-value problem in the stocks and their shadow prices."""
    r, capacity, discount = parameters.growth_rate, parameters.capacity, parameters.discount_rate
    maturation, mortality = parameters.maturation, parameters.mortality

    def rates(_time, state):
        young, adults, of_young, of_adults = state
        catch = np.maximum((parameters.price - of_adults) / parameters.cost_slope, 0)
        young_price = of_young * (discount + maturation + r * adults / capacity) - maturation * of_adults
        adult_price = of_adults * (discount + mortality) - of_young * r * (1 - young / capacity)
        return np.array([*drift(parameters, (young, adults), catch), young_price, adult_price])

    start, end = [parameters.current_young, parameters.current_stock], [steady["steady_young"], steady["steady_stock"]]
    years = np.linspace(0, 50, 300)
    guess = np.outer([*end, steady["steady_shadow_price"] / 2, steady["steady_shadow_price"]], np.ones_like(years))
    found = solve_bvp(rates, lambda first, last: [*(first[:2] - start), *(last[:2] - end)], years, guess, tol=1e-5)
    assert found.success
    return found.sol


@pytest.mark.parametrize(
    "changes",
    [cohorts(2, 1), cohorts(8, 20), cohorts(1, 3, growth_rate=2, mortality=0.4, discount_rate=0.1, cost_slope=0.5)],
)
def test_grid_agrees_with_the_maximum_principle(changes):
    result, parameters = run(**changes), ClosureParameters(changes)
    values, course = result.values, result.tables["course"]
    path = pontryagin(parameters, values)
    years = np.linspace(0, 10, 10_001)
    assert values["shadow_price_now"] == approx(path(0)[3], rel=1e-3)
    assert values["years_closed"] == approx(years[np.argmax(path(years)[3] < 10)], abs=0.005)
    assert course["stock"][:5] == approx(path(np.arange(5))[1], rel=5e-3)
    assert course["young"][:5] == approx(path(np.arange(5))[0], rel=5e-3)
    assert values["grid_error"] < 0.005


@pytest.mark.parametrize(
    "changes", [cohorts(1e-4, 0), cohorts(1, 0.2, cost_slope=10), cohorts(6, 9, discount_rate=0.5)]
)
def test_value_is_the_discounted_profit_of_following_the_rule(changes):
    parameters = ClosureParameters(changes)
    rule = grid_rule(fishery_of(parameters), Task())
    start = [parameters.current_young, parameters.current_stock]
    # Adults that have run out can be caught only as they mature.
    earned = discounted_profit(
        parameters, lambda young, adults: min(rule.catch(young, adults), 0.5 * young + 200 * adults), start, 60
    )
    assert rule.look_ahead(Task()).today.value == approx(earned, rel=1e-3)


def test_young_that_mature_at_once_behave_like_cod():
    values, cod = run(**cohorts(0.017, 1, maturation=50, capacity=0.1)).values, run(structure="cod").values
    for name in ("steady_stock", "value_now", "years_closed"):
        assert values[name] == approx(cod[name], rel=0.02), name


def test_policy_iteration_takes_under_ten_steps():
    found = list(surfaces(fishery_of(ClosureParameters(cohorts(2, 1))), Task()))
    assert max(surface.steps for surface in found) < 10


def test_a_rule_too_steep_for_the_grid_gets_that_of_constant_costs_and_says_so():
    changes = {"growth_rate": 0.871, "maturation": 0.0847, "mortality": 0.233, "capacity": 296, "price": 966}
    steep, limit = (run(**cohorts(108, 31, **changes, discount_rate=0.0471, cost_slope=slope)) for slope in (0.1, 0))
    assert "count as 0" in steep.cautions[0]
    assert steep.values == limit.values


def test_a_grid_that_does_not_settle_gives_no_number():
    changes = {"growth_rate": 11.9, "maturation": 5.37, "mortality": 0.00177, "discount_rate": 0.000235}
    with pytest.raises(NotConverged, match="too sharply"):
        run(**cohorts(5.5, 5900, **changes, cost_slope=0.0225))


@pytest.fixture(scope="module")
def nearly_constant_costs():
    *_coarse, fine = surfaces(fishery_of(ClosureParameters(cohorts(2, 1, cost_slope=0.001))), Task())
    return fine


@pytest.mark.parametrize(("young", "adults"), [(2, 2), (5.5, 8), (6, 0.5), (9.5, 3)])
def test_exact_pulses_are_the_limit_of_the_grid(nearly_constant_costs, young, adults):
    fishery = fishery_of(ClosureParameters(cohorts(young, adults, cost_slope=0.001)))
    smooth = GridRule(fishery, nearly_constant_costs).look_ahead(Task()).today
    exact = run(**cohorts(young, adults, cost_slope=0)).values
    assert smooth.value < exact["value_now"] < smooth.value * 1.002
    assert exact["shadow_price_now"] == approx(smooth.shadow_price, rel=0.02)
    if young > exact["steady_young"]:
        assert exact["closure_stock"] == approx(smooth.closure, abs=0.15)


def test_constant_costs_wait_for_the_young_however_many_the_adults():
    result = run(**cohorts(2, 20, cost_slope=0))
    assert result.values["closure_stock"] is None
    assert 0 < result.values["years_closed"] < 1
    assert result.tables["course"]["stock"][1] == approx(result.values["steady_stock"])


def test_a_pause_after_todays_catch_is_announced():
    assert "closes" in run(**cohorts(5.5, 8, cost_slope=0)).cautions[0]


def test_a_slope_too_small_for_the_grid_counts_as_none_and_says_so():
    assert "count as 0" in run(**cohorts(2, 1, cost_slope=1e-6)).cautions[0]


def test_adults_never_go_below_nothing():
    result = run(**cohorts(10, 0, cost_slope=0.1))
    assert result.values["catch_now"] == approx(5)
    assert min(result.tables["course"]["stock"]) >= 0
    assert any("next to no adults" in caution for caution in result.cautions)
