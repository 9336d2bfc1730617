import numpy as np
import pytest

from fishgui.core.errors import Cancelled, NotConverged
from fishgui.core.task import Task
from fishgui.files.reading import read_data
from fishgui.models.age import best_plan
from fishgui.models.age.analysis import analyse
from fishgui.models.age.best_plan import Search, best_path, pose, stepped
from fishgui.models.age.equilibrium import equilibrium
from fishgui.models.age.parameters import AgeParameters
from fishgui.models.age.projection import trace
from fishgui.models.age.reference_points import long_run
from fishgui.models.age.replanning import replanned_path
from fishgui.models.age.stock import SSB, State
from tests.models.age.helpers import HAKE, REAL_STOCK, VARIANTS, fishery_of, row, run

DEPLETED = {"numbers": np.array(HAKE["numbers"]) * 0.4}


def problem_of(max_change=None, **changes):
    fishery = fishery_of(**changes)
    return pose(fishery, long_run(fishery), fishery.aim, 0.3, max_change, 28)


def ssb_along(problem, path):
    return trace(problem.fishery.stock, problem.fishery.start, path, 60).totals[SSB]


@pytest.mark.parametrize("changes", VARIANTS.values(), ids=VARIANTS)
def test_the_penalised_gradient_matches_finite_differences(changes):
    problem = problem_of(**changes)
    search = Search(problem, problem.fishery.start, 0.25, Task(), under_way=True)
    x = np.random.default_rng(2).uniform(0.05, 0.3, problem.years) / search.units
    expected = [(search.loss(x + nudge) - search.loss(x - nudge)) / 2e-6 for nudge in 1e-6 * np.eye(len(x))]
    np.testing.assert_allclose(search.gradient(x), expected, atol=1e-7)


@pytest.mark.parametrize("changes", [{}, REAL_STOCK, {"discount_rate": 0}])
def test_a_stock_at_the_stationary_optimum_is_kept_there(changes):
    problem = problem_of(**changes)
    state = equilibrium(problem.fishery.stock, problem.f_stationary)
    start = State(state.survivors * state.recruits, np.full(problem.fishery.stock.lag - 1, state.ssb))
    path = Search(problem, start, 0.25, Task()).run(np.full(problem.years, 0.2))
    np.testing.assert_allclose(path, problem.f_stationary, rtol=1e-3)


def test_a_constant_stationary_f_is_worth_4312_million():
    analysis = analyse(AgeParameters({"runs": 1, "f_path": [problem_of().f_stationary]}), Task())
    assert analysis.value("own_path") == pytest.approx(4_312_000, abs=500)


def test_ssb_pa_holds_from_the_first_year_in_which_it_can():
    problem = problem_of(**DEPLETED, objective="yield", discount_rate=0.3)
    reachable = ssb_along(problem, np.zeros(1)) >= 140_000
    ssb = ssb_along(problem, best_path(problem, Task()))
    assert 1 < reachable.argmax() < 10
    assert ssb[reachable].min() == pytest.approx(140_000, rel=1e-6)
    cautions = run(**DEPLETED, objective="yield", discount_rate=0.3).cautions
    assert any(f"only from year {reachable.argmax() + 1}" in caution for caution in cautions)


@pytest.mark.parametrize("changes", [{}, DEPLETED, {"current_f": 0.02}, {"max_f": 0.11}])
def test_the_limit_on_change_holds_from_the_first_step(changes):
    problem = problem_of(0.1, **changes)
    path = np.append(problem.fishery.current_f, best_path(problem, Task())[:-1])
    assert np.abs(path[1:] / path[:-1] - 1).max() == pytest.approx(0.1, abs=1e-5)
    assert path[10:].max() <= problem.fishery.max_f * (1 + 1e-9)


@pytest.mark.parametrize("changes", [{}, DEPLETED | {"objective": "yield", "discount_rate": 0.15}])
def test_other_starting_points_end_at_the_same_smooth_plan(changes):
    problem = problem_of(**changes)
    guess = np.random.default_rng(4).uniform(0, 0.4, problem.years)
    other = Search(problem, problem.fishery.start, 0.25, Task()).run(guess)
    np.testing.assert_allclose(other[:28], best_path(problem, Task())[:28], atol=2e-4)


def test_steps_begin_in_year_1_and_stop_at_the_target():
    np.testing.assert_allclose(stepped(0.25, 0.17, 0.15, 4), [0.2125, 0.180625, 0.17, 0.17])
    np.testing.assert_allclose(stepped(0.1, 0.14, 0.15, 4), [0.115, 0.13225, 0.14, 0.14])


def test_pulses_are_labelled_with_what_they_add():
    result = run(smoothing=0, running_cost=0, wages=194_196, runs=400)
    assert "pulses" in result.headline
    assert result.tables["f"]["best"][:4] == [0, 0, 0, 0]
    gain = row(result, "plans", "best")["profit"] - row(result, "plans", "best_smooth")["profit"]
    assert result.values["pulse_gain"] == gain > 0


def test_an_ssb_pa_above_the_unfished_stock_closes_the_fishery():
    result = run(ssb_pa=1e6)
    assert result.values["f_pa"] is None
    assert not any(result.tables["f"]["best"])
    assert any("Check SSBpa" in caution for caution in result.cautions)


def test_a_fishery_that_never_pays_stays_closed():
    result = run(wages=1e7)
    assert result.values["f_optimal"] == result.values["best_value"] == 0


@pytest.mark.parametrize("changes", [{}, REAL_STOCK])
def test_replanning_without_surprises_keeps_the_plan(changes):
    problem = problem_of(**changes)
    best = best_path(problem, Task())
    again = replanned_path(problem, best, problem.fishery.start, np.ones(10), 10, Task())
    np.testing.assert_allclose(again[:20], best[:20], atol=5e-4)


def test_replanning_pays_when_recruitment_is_uncertain():
    result = run(replan=True, replan_runs=12, years=12, recruitment_sd=0.6, compare_with="best_replanned", runs=400)
    assert row(result, "plans", "best_replanned")["profit"] > row(result, "plans", "best")["profit"]
    assert any("only 12 runs" in caution for caution in result.cautions)


def test_a_search_that_does_not_settle_gives_no_plan(monkeypatch):
    real = best_plan.minimize
    monkeypatch.setattr(
        best_plan, "minimize", lambda *given, **named: real(*given, **named | {"options": {"maxiter": 1}})
    )
    with pytest.raises(NotConverged, match="did not settle"):
        run()


def test_the_search_can_be_cancelled():
    task = Task()
    task.cancel()
    with pytest.raises(Cancelled):
        best_path(problem_of(), task)


def test_a_closed_first_year_has_an_f_of_exactly_0(real_data):
    values = read_data([real_data / "lowestoft" / "irish-herring"]).values
    assert run(**values | {"recruitment": "hockey_stick"}).values["best_f"] == 0
