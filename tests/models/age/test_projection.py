import numpy as np
import pytest

from fishgui.models.age.equilibrium import equilibrium
from fishgui.models.age.names import CURVES
from fishgui.models.age.parameters import AgeParameters
from fishgui.models.age.projection import Projection, trace
from fishgui.models.age.recruitment import Curve
from fishgui.models.age.stock import REVENUE, SSB, YIELD, State
from tests.models.age.helpers import HAKE, VARIANTS, fishery_of, textbook_recruits, textbook_totals

variants = pytest.mark.parametrize("changes", VARIANTS.values(), ids=VARIANTS)
PATH = np.random.default_rng(0).uniform(0.02, 0.5, 12)
LISTS = "numbers", "numbers_sd", "selectivity", "natural_mortality", "weight", "maturity", "price"


@pytest.mark.parametrize("name", CURVES)
@pytest.mark.parametrize("shape", [0.1, 1.7602, 10])
def test_the_written_out_power_agrees_with_the_library(name, shape):
    ssb = 3e5 * np.geomspace(1e-9, 200, 1001)
    expected = [textbook_recruits(name, 2.5, 3e5, shape, each) for each in ssb]
    np.testing.assert_allclose(Curve(name, 2.5, 3e5, shape).recruits(ssb), expected, rtol=2e-13)


@variants
def test_every_run_follows_the_textbook_equations(changes):
    given, fishery, generator = AgeParameters(changes), fishery_of(**changes), np.random.default_rng(1)
    numbers = given.numbers[:, None] * generator.lognormal(0, 0.3, (11, 37))
    shocks = generator.lognormal(0, 0.5, (30, 37))
    projection = Projection(fishery.stock, 30, 37)
    for path in PATH[::-1], PATH:
        projection.run(fishery.stock.rates(path), numbers, fishery.start.past_ssb, shocks)
    for run in 0, 17, 36:
        expected = textbook_totals(given, numbers[:, run], PATH, shocks[:, run])
        np.testing.assert_allclose(projection.totals[..., run], expected, rtol=1e-11)


@pytest.mark.parametrize("ages", [2, 3, 4, 5, 8])
@pytest.mark.parametrize("plus_group", [False, True])
def test_any_number_of_ages(ages, plus_group):
    changes = {name: HAKE[name][-ages:] for name in LISTS} | {"plus_group": plus_group}
    given, fishery = AgeParameters(changes), fishery_of(**changes)
    expected = textbook_totals(given, given.numbers, PATH, np.ones(20))
    np.testing.assert_allclose(trace(fishery.stock, fishery.start, PATH, 20).totals, expected, rtol=1e-11)


@variants
def test_a_stock_in_equilibrium_stays_there(changes):
    stock = fishery_of(**changes).stock
    state = equilibrium(stock, 0.1)
    start = State(state.survivors * state.recruits, np.full(stock.lag - 1, state.ssb))
    future = trace(stock, start, np.array([0.1]), 30)
    assert state.ssb > 0
    np.testing.assert_allclose(future.numbers[-1], start.numbers, rtol=1e-11)
    np.testing.assert_allclose(future.totals[:, -1], state.per_recruit * state.recruits, rtol=1e-11)


@variants
@pytest.mark.parametrize("row", [SSB, YIELD, REVENUE])
def test_the_adjoint_matches_finite_differences(changes, row):
    fishery = fishery_of(**changes)
    weights = np.column_stack([0.95 ** np.arange(30), np.eye(30)[:, [0, 7, 29]]])

    def sums(path):
        return trace(fishery.stock, fishery.start, path, 30).totals[row] @ weights

    expected = np.array([(sums(PATH + nudge) - sums(PATH - nudge)) / 2e-6 for nudge in 1e-6 * np.eye(len(PATH))])
    found = trace(fishery.stock, fishery.start, PATH, 30).derivatives(row, weights)
    np.testing.assert_allclose(found, expected, rtol=1e-6, atol=1e-8 * np.abs(expected).max())


def test_an_age_with_no_mortality_at_all_keeps_its_fish():
    fishery = fishery_of(natural_mortality=[0] + [0.2] * 10)
    future = trace(fishery.stock, fishery.start, PATH, 2)
    assert future.numbers[1, 1] == pytest.approx(HAKE["numbers"][0])
