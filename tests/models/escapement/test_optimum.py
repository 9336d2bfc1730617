import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.stats import truncnorm

from fishgui.core.task import Task
from fishgui.models.escapement import MODEL
from fishgui.models.escapement.conditions import condition_levels, draw_surprises, transition_chances
from fishgui.models.escapement.fishery import Fishery
from fishgui.models.escapement.parameters import EscapementParameters
from fishgui.models.escapement.simulation import compare
from fishgui.numerics import dynamic
from tests.models.escapement.helpers import LARGE_STOCK, as_discrete_dp, optimum_for, problem_for, rule_for

VARIED = [
    {},
    {"risk_aversion": 2},
    {"congestion": 0.01, "shock_correlation": -0.6},
    {"growth": "ricker", "growth_rate": 1.2, "risk_aversion": 0.5},
    {"growth": "beverton_holt", "growth_rate": 2, "stock_effect": 1, "cost_scale": 40},
    LARGE_STOCK | {"shock_correlation": 0.4, "inverse_elasticity": 0.2, "price_scale": 16},
]


def surprises(sd):
    return truncnorm(-0.95 / sd, np.inf, loc=1, scale=sd)


@pytest.mark.parametrize("sd", [0.05, 0.2, 0.6])
def test_draws_and_levels_have_the_moments_of_the_cut_off_normal(sd):
    exact = surprises(sd)
    draws = draw_surprises(sd, 200_000, np.random.default_rng(1))
    assert draws.min() >= 0.05
    assert (draws.mean(), draws.std()) == pytest.approx((exact.mean(), exact.std()), rel=0.005)
    fishery = Fishery(EscapementParameters({"shock_sd": sd}))
    levels = condition_levels(fishery, 1.0, 31, 1e-4)
    chances, expected = transition_chances(fishery, levels)[15], levels[15] ** 0.5
    assert chances @ levels == pytest.approx(expected * exact.mean(), rel=1e-4)
    assert np.sqrt(chances @ levels**2 - (chances @ levels) ** 2) == pytest.approx(expected * exact.std(), rel=0.005)


@pytest.mark.parametrize("changes", VARIED)
def test_as_shocks_shrink_the_optimum_takes_the_linear_rules_level_and_slopes(changes):
    calm = changes | {"shock_sd": 0.01, "stock_points": 2000}
    rule = rule_for(calm)
    left = optimum_for(calm).escapement(rule.stock * np.array([0.97, 1, 1.03]), [0.98, 1, 1.02])
    assert left[1, 1] == pytest.approx(rule.escapement, rel=5e-4)
    assert (left[1, 2] - left[1, 0]) / (0.06 * rule.stock) == pytest.approx(rule.per_stock, rel=0.005)
    assert (left[2, 1] - left[0, 1]) / 0.04 == pytest.approx(rule.per_shock, abs=0.003 * rule.escapement)


@pytest.mark.parametrize("changes", VARIED)
def test_the_monotone_search_equals_the_full_one(changes):
    problem = problem_for(changes, 250, 11)
    monotone, full = (dynamic.solve(problem, Task(), monotone=flag) for flag in (True, False))
    assert monotone.monotone
    np.testing.assert_array_equal(monotone.choice, full.choice)


def test_the_policy_and_value_are_those_of_discrete_dp():
    pytest.importorskip("quantecon")
    problem = problem_for({}, 90, 7)
    ours, theirs = dynamic.solve(problem, Task()), as_discrete_dp(problem).solve("policy_iteration")
    np.testing.assert_array_equal(ours.choice.ravel(), problem.choices[theirs.sigma])
    np.testing.assert_allclose(ours.value.ravel(), theirs.v, rtol=1e-6)


@pytest.mark.parametrize("stock", [1e-9, 0.4, 37.123, 5e3, 1e12])
def test_logarithmic_utility_leaves_a_fixed_share_of_any_stock(stock):
    values = MODEL.run({"risk_aversion": 1, "cost_scale": 0, "current_stock": stock, "current_shock": 1.7}).values
    assert values["escapement_optimal"] == pytest.approx(0.5 / 1.05 * stock, rel=2e-3)


def test_a_real_stock_is_left_at_reeds_constant_escapement():
    growth, shock = Fishery(EscapementParameters(LARGE_STOCK)).growth, surprises(0.02)

    def euler_gap(x):
        return (
            1.5 - 8e5 / x - growth.slope(x) * shock.expect(lambda z: z * (1.5 - 8e5 / (z * growth(x))), 0.8, 1.2) / 1.05
        )

    exact = brentq(euler_gap, 6e5, 1.9e6)
    left = optimum_for(LARGE_STOCK | {"shock_sd": 0.02}).escapement([3e5, 1.1e6, 1.3e6, 2.5e6], [1])[0]
    assert list(left[:2]) == [3e5, 1.1e6]
    assert left[2:] == pytest.approx(exact, rel=1e-4)


@pytest.mark.parametrize("changes", [{}, {"risk_aversion": 2}, LARGE_STOCK])
def test_simulating_the_optimum_gives_its_value(changes):
    fishery, rule, optimum = Fishery(EscapementParameters(changes)), rule_for(changes), optimum_for(changes)
    at_steady_stock = [np.interp(rule.stock, optimum.problem.stocks, row) for row in optimum.solution.value]
    yearly = np.interp(1, optimum.levels, at_steady_stock) * (1 - fishery.beta) * (1 - fishery.phi)
    expected = rule.surplus * (fishery.sure_share(yearly) if fishery.sigma else yearly)
    simulated = compare(fishery, rule, optimum.tabulated(), 6000, 1, Task()).outcomes["optimal"]
    assert simulated.worth.value == pytest.approx(expected, rel=0.004)


@pytest.mark.parametrize("changes", [{"current_stock": 20}, {"risk_aversion": 2, "current_shock": 0.6}])
def test_a_finer_grid_stays_within_the_reported_error(changes):
    values = MODEL.run(changes).values
    given = EscapementParameters(changes)
    fine = optimum_for(changes | {"stock_points": 2000, "shock_points": 51})
    best = fine.escapement([given.current_stock], [given.current_shock]).item()
    assert abs(values["escapement_optimal"] - best) <= 2 * values["optimum_error"] < 0.002 * best
