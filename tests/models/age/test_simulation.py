import numpy as np
import pytest

from fishgui.core.task import Task
from fishgui.models.age.parameters import AgeParameters
from fishgui.models.age.projection import Projection
from fishgui.models.age.simulation import Simulation, draw, simulate
from fishgui.numerics import pool
from fishgui.numerics.streams import stream
from tests.models.age.helpers import HAKE, REAL_STOCK, fishery_of, row, run, textbook_totals


def status_quo(runs, years=28, **changes):
    simulation = Simulation(fishery_of(**changes), {"": np.array([0.25])}, years, runs, banded=[""], valued=True)
    return simulate(simulation, 1, Task())[""]


@pytest.mark.parametrize("rate", [0.002, 0.05, 0.5])
def test_without_noise_the_value_is_the_unending_sum(rate):
    given = AgeParameters(REAL_STOCK)
    landings = textbook_totals(given, given.numbers, [0.25], np.ones(1500))[1]
    expected = landings @ (1 / (1 + rate)) ** np.arange(1500) + landings[-1] * (1 + rate) ** -1499 / rate
    worth = status_quo(3, **REAL_STOCK, discount_rate=rate, numbers_sd=None, recruitment_sd=0).worth["yield"]
    assert worth.mean == pytest.approx(expected, rel=1e-5)
    assert worth.cv == pytest.approx(0, abs=1e-12)


def test_the_split_into_near_and_far_years_agrees_with_full_length_runs():
    changes = {"discount_rate": 0.02, "recruitment_sd": 0.6}
    fishery, weights = fishery_of(**changes), 1.02 ** -np.arange(600)
    projection, rates, values = Projection(fishery.stock, 600, 1000), fishery.stock.rates([0.25]), []
    for block in range(10):
        draws = draw(fishery, stream(9, block), 1000, 600)
        projection.run(rates, draws.numbers, fishery.start.past_ssb, draws.shocks)
        values.append(weights @ projection.totals[1])
    worth = status_quo(20_000, **changes).worth["yield"]
    assert worth.mean == pytest.approx(np.mean(values), rel=0.004)
    assert worth.sd == pytest.approx(np.std(values), rel=0.04)


def test_risk_and_bands_are_those_of_the_single_runs():
    given = AgeParameters(REAL_STOCK)
    draws = draw(fishery_of(**REAL_STOCK), stream(1, 0), 60, 10)
    runs = [textbook_totals(given, draws.numbers[:, run], [0.25], draws.shocks[:, run]) for run in range(60)]
    ssb, _landings, revenue = np.transpose(runs, (1, 0, 2))
    outcome = status_quo(60, 10, **REAL_STOCK, ssb_pa=120_000)
    np.testing.assert_array_equal(outcome.risk, (ssb < 120_000).mean(axis=0))
    assert 0 < outcome.risk[0] < 1
    np.testing.assert_allclose(outcome.bands["profit"], np.quantile(revenue - 194_196, [0.05, 0.5, 0.95], axis=0))


@pytest.mark.parametrize(("mean_one", "centre"), [(False, np.median), (True, np.mean)])
def test_the_switch_centres_the_shocks(mean_one, centre):
    draws = draw(fishery_of(recruitment_sd=0.6, numbers_sd=0.5, mean_one_shocks=mean_one), stream(1), 20_000, 5)
    assert centre(draws.shocks) == pytest.approx(1, abs=0.01)
    np.testing.assert_allclose(centre(draws.numbers, axis=1), HAKE["numbers"], rtol=0.02)


def test_the_seed_alone_fixes_the_digits():
    results = []
    try:
        for threads in 1, 3:
            pool.use_threads(threads)
            results.append(run(runs=2900).tables)
    finally:
        pool.use_threads(pool.thread_count())
    assert results[0] == results[1] != run(runs=2900, seed=2).tables


def test_all_plans_and_options_share_their_draws():
    result = run(runs=900, f_path=[0.25], target_f=0.25)
    risks = result.tables["risk"]
    assert risks["status_quo"] == risks["own_path"] == risks["to_target"]
    assert row(result, "catch_options", "status_quo")["risk"] == risks["status_quo"][1] > 0
