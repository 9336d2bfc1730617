import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.interpolate import CubicSpline

from fishgui.core.errors import Cancelled
from fishgui.core.task import Task
from fishgui.models.multispecies import MODEL
from fishgui.models.multispecies.simulation import common_cycle
from tests.models.multispecies.helpers import Equations, pair, web


def periodic_targets(equations, guess, cycle):
    times, targets = np.linspace(0, cycle, 601), [np.array(guess)]
    for time in times:
        targets.append(equations.target(time, targets[-1]))
    return CubicSpline(times, [*targets[1:-1], targets[1]], bc_type="periodic")


def pursue(equations, target, start, years):
    """Values by another method: a continuous rule that pulls each stock hard towards its target, never restocking."""
    size = len(start)

    def change(time, state):
        stock = state[:size]
        growth = stock * equations.rates(time, stock)
        catch = np.maximum(growth - target(time, 1) + 1e4 * (stock - target(time)), 0)
        return [*(growth - catch), *(np.exp(-equations.discount * time) * equations.profit(stock, catch))]

    return solve_ivp(change, (0, years), [*start, *np.zeros(size)], "LSODA", rtol=1e-7, atol=1e-9).y[size:, -1]


def test_catches_and_values_match_quadrature_along_the_targets():
    values = web(5, seed=1)
    table, equations = MODEL.run(values).tables["species"], Equations(values)
    target, times = periodic_targets(equations, table["start_target"], 30), np.linspace(0, 30, 3001)
    catch = np.array([target(time) * equations.rates(time, target(time)) - target(time, 1) for time in times])
    discounted = np.exp(-0.06 * times)[:, None] * equations.profit(target(times), catch)
    assert table["value"] == pytest.approx(np.trapezoid(discounted, times, axis=0) / -np.expm1(-0.06 * 30), rel=1e-5)
    assert table["min_catch"] == pytest.approx(catch.min(axis=0), rel=1e-4)
    assert table["max_catch"] == pytest.approx(catch.max(axis=0), rel=1e-4)


def test_closures_match_an_ordinary_differential_equation():
    values = MODEL.example_values("tonnes") | {"amplitude": [0.6, 0.15], "discount_rate": 0.15}
    result, equations = MODEL.run(values), Equations(values)
    table = result.tables["species"]
    target = periodic_targets(equations, table["start_target"], 12)
    assert table["value"] == pytest.approx(pursue(equations, target, table["start_target"], 90), rel=3e-4)
    assert table["min_catch"] == [0, 0]
    assert all(0 < share < 1 for share in result.tables["swings"]["share_closed"])
    assert any("no longer the exact optimum" in caution for caution in result.cautions)


def single_species_target(growth, crowding, price, effort_cost, discount):
    half = (growth - discount) / (4 * crowding) + effort_cost / (4 * price)
    return half + np.sqrt(half**2 + discount * effort_cost / (2 * crowding * price))


def test_managing_each_alone_matches_an_ordinary_differential_equation():
    values = {"discount_rate": 0.04, "amplitude": [0.04, 0.05, 0], "period": 25}
    result, equations = MODEL.run(values), Equations(values)
    unfished, crowding = np.array(result.tables["species"]["unfished_stock"]), -np.diag(equations.matrix)
    times = np.linspace(0, 25, 501)
    growth = np.array([equations.rates(time, unfished) + crowding * unfished for time in times])
    targets = single_species_target(growth, crowding, equations.price, equations.effort_cost, 0.04)
    target = CubicSpline(times, [*targets[:-1], targets[0]], bc_type="periodic")
    alone = result.tables["separate"]
    assert alone["start_target"] == pytest.approx(targets[0])
    expected = pursue(equations, target, result.tables["species"]["start_target"], 300)
    assert alone["value"] == pytest.approx(expected, rel=1e-3)
    assert result.values["separate_loss"] == pytest.approx(result.values["total_value"] - expected.sum(), rel=1e-3)


@pytest.mark.parametrize("seed", range(5))
def test_without_closures_the_joint_plan_beats_managing_each_alone(seed):
    result = MODEL.run(web(4, seed))
    assert not any(result.tables["swings"]["share_closed"])
    assert result.values["separate_loss"] > 0


def test_species_that_do_not_interact_follow_the_closed_form():
    growth, crowding, price = np.array([0.15, 0.6]), np.array([7.5e-8, 2e-6]), np.array([225, 900])
    result = MODEL.run(pair(np.diag(-crowding), growth, price=price, catchability=[1, 4], cost=4e6))
    effort_cost = np.array([4e6, 1e6])
    target = single_species_target(growth, crowding, price, effort_cost, 0.025)
    catch = (growth - crowding * target) * target
    table = result.tables["species"]
    assert table["start_target"] == pytest.approx(target, rel=1e-12)
    assert table["min_catch"] == table["max_catch"] == pytest.approx(catch, rel=1e-11)
    assert table["value"] == pytest.approx((price - effort_cost / target) * catch / 0.025, rel=1e-6)
    assert result.values["separate_loss"] == 0


def test_the_magnification_is_the_catchs_swing_over_the_growths():
    result = MODEL.run()
    least, most, mean = 0.0494, 0.4252, result.tables["swings"]["mean_catch"][2]
    assert result.values["magnification"] == pytest.approx((most - least) / 2 / mean / 0.05, rel=1e-3)
    assert np.mean(result.tables["path"]["catch_3"]) == pytest.approx(mean)


@pytest.mark.parametrize(("periods", "years"), [([], 1), ([50, 10], 50), ([7.5, 4], 60), ([11.13, 97.7], 1000)])
def test_the_common_cycle(periods, years):
    assert common_cycle(np.array(periods)) == years


def test_a_long_run_can_be_cancelled():
    task = Task(on_progress=lambda _done: task.cancel())
    with pytest.raises(Cancelled):
        MODEL.run({"discount_rate": 0.001}, task)
