from dataclasses import replace

import numpy as np
import pytest

from fishgui.core.errors import Cancelled, NotConverged
from fishgui.core.task import Task
from fishgui.numerics import dynamic, dynamic_search
from fishgui.numerics.dynamic import Policy, Problem, clustered_grid, solve
from fishgui.numerics.growth import Logistic

ALPHA, BETA = 0.4, 0.95
LEVELS = np.array([0.8, 1.0, 1.25])
CHANCES = np.array([[0.6, 0.3, 0.1], [0.25, 0.5, 0.25], [0.1, 0.3, 0.6]])


def log_problem(count=300):
    """Logarithmic reward and power growth, where the share αβ is left whatever the conditions."""
    stocks = np.geomspace(0.05, 3, count)
    choices = np.geomspace(0.01, 3, count)
    return Problem(
        stocks=stocks,
        usual_stock=0.5,
        choices=choices,
        limits=lambda stock: (0.01, stock),
        reward=lambda stock, left: np.log(stock - left),
        outcomes=np.outer(LEVELS, choices**ALPHA),
        chances=CHANCES,
        discount=BETA,
    )


def by_value_iteration(problem):
    """Every pair of stock and grid choice, for as many years as it takes."""
    with np.errstate(all="ignore"):
        rewards = problem.reward(problem.stocks[:, None], problem.choices)
    lowest, highest = problem.limits(problem.stocks[:, None])
    rewards = np.where((problem.choices >= lowest) & (problem.choices <= highest), rewards, -np.inf)
    value = np.zeros((len(problem.chances), len(problem.stocks)))
    for _year in range(450):
        later = [np.interp(stocks, problem.stocks, row) for stocks, row in zip(problem.outcomes, value, strict=True)]
        totals = rewards + (problem.discount * problem.chances @ later)[:, None, :]
        value = totals.max(axis=2)
    return value, problem.choices[totals.argmax(axis=2)]


def test_finds_the_exact_policy_between_grid_points():
    problem = log_problem()
    stocks = np.array([0.2345, 0.61, 1.777])
    left = Policy(problem, solve(problem, Task())).choose(stocks, Task(), [0, 1.5, 2])
    np.testing.assert_allclose(left, np.tile(ALPHA * BETA * stocks, (3, 1)), rtol=2e-3)


@pytest.mark.parametrize("monotone", [True, False])
def test_agrees_with_plain_value_iteration(monotone):
    problem = log_problem(130)
    value, choice = by_value_iteration(problem)
    solution = solve(problem, Task(), monotone=monotone)
    assert solution.monotone == monotone
    assert solution.error <= 1e-6
    np.testing.assert_array_equal(solution.choice, choice)
    np.testing.assert_allclose(solution.value, value, atol=1e-5, rtol=0)


def test_falls_back_to_the_full_search_where_the_best_choice_does_not_rise():
    problem = replace(
        log_problem(130),
        limits=lambda _stock: (0.01, 3.0),
        reward=lambda stock, left: np.cos(9 * stock + 4 * left) - 0.1 * left,
    )
    solution = solve(problem, Task())
    assert not solution.monotone
    np.testing.assert_array_equal(solution.choice, by_value_iteration(problem)[1])


def test_rewards_computed_afresh_give_the_same_answer(monkeypatch):
    kept = solve(log_problem(), Task())
    monkeypatch.setattr(dynamic_search, "_KEPT_BYTES", 0)
    np.testing.assert_array_equal(solve(log_problem(), Task()).value, kept.value)


def growth_before_catch(spread, cost):
    """The choice is next year's expected stock, whose limits lie off the grid; a catch C costs cost·C/B."""
    growth, grid = Logistic(0.4, 1.0), np.linspace(0.001, 1.6, 500)
    errors = np.exp(spread * np.array([-(3**0.5), 0, 3**0.5]) - spread**2 / 2)
    return Problem(
        stocks=grid,
        usual_stock=0.5,
        choices=np.concatenate([[0.0], grid]),
        limits=lambda stock: (growth(stock) - np.minimum(0.95 * stock, growth(stock)), growth(stock)),
        reward=lambda stock, expected: 10 * (1 - cost / stock) * (growth(stock) - expected),
        outcomes=np.outer(errors, np.concatenate([[0.0], grid])),
        chances=np.array([[1, 4, 1]]) / 6,
        discount=BETA,
    )


def follow_optimum(cost):
    problem = growth_before_catch(0.0, cost)
    policy, stocks = Policy(problem, solve(problem, Task())), [0.3]
    for _year in range(40):
        stocks.append(policy.choose(np.array(stocks[-1:]), Task()).item())
    return np.array(stocks[20:])


def test_growth_before_the_catch_settles_where_the_euler_equation_says():
    stock, growth = follow_optimum(0.02), Logistic(0.4, 1.0)
    margin, catch = 1 - 0.02 / stock, growth(stock) - stock
    np.testing.assert_allclose(BETA * (margin * growth.slope(stock) + 0.02 * catch / stock**2), margin, rtol=1e-3)


def test_growth_before_the_catch_is_fished_in_pulses_when_costs_are_high():
    stock = follow_optimum(0.2)
    catch = Logistic(0.4, 1.0)(stock[:-1]) - stock[1:]
    assert catch.min() == 0
    assert catch.max() > 0.2


def test_no_catch_is_exact_though_it_lies_off_the_grid():
    problem = growth_before_catch(0.1, 0.2)
    solution = solve(problem, Task())
    low = np.array([0.0712, 0.3003])
    np.testing.assert_array_equal(Policy(problem, solution).choose(low, Task())[0], problem.limits(low)[1])
    np.testing.assert_allclose(solution.choice[0, :100], problem.limits(problem.stocks[:100])[1], rtol=1e-12)


def test_gives_no_answer_unless_it_converged(monkeypatch):
    monkeypatch.setattr(dynamic, "MAX_ROUNDS", 2)
    with pytest.raises(NotConverged):
        solve(log_problem(), Task())


def test_gives_no_answer_if_a_stock_has_no_allowed_choice():
    with pytest.raises(NotConverged):
        solve(replace(log_problem(), limits=lambda stock: (stock, stock)), Task())


def test_stops_when_cancelled():
    task = Task(on_progress=lambda _done: task.cancel())
    with pytest.raises(Cancelled):
        solve(log_problem(), task)


def test_clustered_grid_is_finest_at_its_centre():
    grid = clustered_grid(1e-3, 1e3, 200, [7.0], 0.3)
    steps = np.diff(np.log(grid))
    assert grid[[0, -1]] == pytest.approx([1e-3, 1e3])
    assert steps.min() > 0
    assert grid[steps.argmin()] == pytest.approx(7, rel=0.05)
