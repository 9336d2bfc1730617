import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fishgui.core.errors import Cancelled, InputError
from fishgui.core.stock import FittedStock
from fishgui.core.task import Task
from fishgui.models.escapement import MODEL
from fishgui.numerics import pool
from tests.models.escapement.helpers import LARGE_STOCK

QUICK = {"runs": 200, "stock_points": 400, "shock_points": 15}
TWO_STEADY_STATES = {
    "growth": "logistic",
    "inverse_elasticity": 0,
    "cost_scale": 0,
    "congestion": 1,
    "discount_rate": 0.3,
}


def test_the_first_example_needs_no_caution_and_states_the_rule():
    result = MODEL.run()
    assert not result.cautions
    assert "of each extra tonne leave 0.40" in result.headline
    assert result.values["extinction_stock"] is None
    table = result.tables["look_up"]
    assert table["catch"][table["stock"].index(50)] == pytest.approx(result.values["catch_optimal"])


def test_the_linear_rule_keeps_a_slightly_larger_stock():
    optimal, linear, _constant = MODEL.run().tables["rules"]["mean_stock"]
    assert optimal < linear < 1.01 * optimal


def test_every_example_has_the_same_values():
    names = {tuple(MODEL.run(MODEL.example_values(each.name) | QUICK).values) for each in MODEL.examples}
    assert len(names) == 1


@pytest.mark.parametrize(("mass", "money"), [(1e6, 1), (1e-4, 1e5)])
@pytest.mark.parametrize("risk_aversion", [0, 0.5, 1])
def test_units_change_nothing(mass, money, risk_aversion):
    first = QUICK | {"congestion": 0.01, "risk_aversion": risk_aversion, "shock_sd": 0.08}
    second = first | {
        "current_stock": 50 * mass,
        "growth_scale": 10 * mass**0.5,
        "price_scale": 10 * money / mass**0.5,
        "cost_scale": money / mass**0.65,
        "congestion": 0.01 * money / mass**2,
    }
    before, after = MODEL.run(first).values, MODEL.run(second).values
    for name in ("escapement_optimal", "escapement_linear", "steady_stock", "rule_constant", "rule_shock"):
        assert after[name] == pytest.approx(before[name] * mass, rel=1e-5)
    for name in ("rule_stock", "loss_linear", "loss_constant"):
        assert after[name] == pytest.approx(before[name], rel=1e-3)


def test_the_same_seed_gives_the_same_digits_on_any_number_of_threads():
    tables = []
    try:
        for threads in (1, 3):
            pool.use_threads(threads)
            tables.append(MODEL.run(QUICK | {"runs": 4500}).tables)
    finally:
        pool.use_threads(pool.thread_count())
    assert tables[0] == tables[1] != MODEL.run(QUICK | {"runs": 4500, "seed": 2}).tables


@pytest.mark.parametrize("discount_rate", [0.001, 0.05])
def test_a_fitted_stock_fills_the_form(discount_rate):
    fitted = FittedStock("Hake", "t", "€", 175e3, 1e6, 0.07, 1.4e6, [2020], [1e5], [None], 0.1, 1.5, 8e4, discount_rate)
    filling = MODEL.from_stock(fitted)
    expected = MODEL.run(LARGE_STOCK | QUICK | {"discount_rate": discount_rate}).values
    assert MODEL.run(QUICK | filling.values).values["catch_optimal"] == pytest.approx(expected["catch_optimal"])


def test_a_low_stock_is_closed():
    result = MODEL.run(LARGE_STOCK | {"current_stock": 9e5})
    assert result.values["catch_optimal"] == 0
    assert "catch nothing" in result.headline


def test_with_no_variation_the_optimum_stays_at_the_steady_state():
    values = MODEL.run(LARGE_STOCK | {"shock_sd": 0}).values
    assert values["escapement_optimal"] == pytest.approx(values["steady_escapement"], rel=1e-4)
    assert values["loss_constant"] == pytest.approx(0, abs=1e-8)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (MODEL.example_values("extinction"), "falls below 19.3"),
        ({"current_stock": 10}, "it would catch 1.21\u00a0t, where the optimum catches 3.4"),
        (LARGE_STOCK | {"current_stock": 1400}, "Check that both are in one unit"),
        (LARGE_STOCK | {"capacity": 2000, "cost_scale": 800}, "Check that both are in one unit"),
        (TWO_STEADY_STATES, "another steady state at a stock of 28.0"),
        (LARGE_STOCK | {"shock_correlation": 0.9}, "can order the last fish caught if conditions fall below 0.51"),
        (LARGE_STOCK | {"risk_aversion": 1, "current_stock": 4e5}, "No catch from this year's stock earns a surplus"),
        (LARGE_STOCK | {"cost_scale": 0, "shock_correlation": 0.9, "current_shock": 0.1}, "takes nearly every fish"),
    ],
)
def test_cautions(changes, words):
    assert words in " ".join(MODEL.run(changes).cautions)


@pytest.mark.parametrize(
    ("changes", "name", "words"),
    [
        ({"risk_aversion": 2}, "loss_constant", "some years have no catch"),
        ({"risk_aversion": 0.5, "congestion": 0.1}, "loss_constant", "cost more than they earn"),
        (LARGE_STOCK | {"shock_correlation": 0.9}, "loss_linear", "costs without limit"),
    ],
)
def test_a_loss_that_does_not_exist_is_missing_with_its_reason(changes, name, words):
    result = MODEL.run(changes)
    assert result.values[name] is None
    assert words in " ".join(result.warnings)


def test_a_closed_year_has_a_value_under_mild_risk_aversion():
    values = MODEL.run(LARGE_STOCK | {"risk_aversion": 0.5, "shock_sd": 0.2, "growth_rate": 0.15}).values
    assert 0 < values["catch_optimal"] < 1.4e6 - values["steady_escapement"]
    assert 0 < values["loss_constant"] < 1


def test_growth_below_the_discount_rate_is_sustained_by_rising_costs():
    values = MODEL.run(LARGE_STOCK | {"growth_rate": 0.03}).values
    assert 8e5 / 1.5 < values["steady_escapement"] < values["escapement_optimal"] < 1e6


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        (
            LARGE_STOCK | {"growth_rate": 0.03, "stock_effect": 0, "cost_scale": 1},
            "discount_rate",
            "fish the stock out",
        ),
        (LARGE_STOCK | {"cost_scale": 4e6}, "cost_scale", "does not pay"),
        (LARGE_STOCK | {"risk_aversion": 2, "shock_sd": 0.4}, "risk_aversion", "no surplus"),
        (
            {"growth": "ricker", "growth_rate": 2.5, "congestion": 1, "cost_scale": 0},
            "growth",
            "no stable steady state",
        ),
        ({"stock_points": 4000, "shock_points": 81}, "shock_points", "at most 42"),
        ({"growth_power": 0.99}, "growth_scale", "unfished stock"),
        ({"inverse_elasticity": 1}, "inverse_elasticity", "below 1"),
    ],
)
def test_inputs_with_no_answer_are_explained(changes, field, words):
    with pytest.raises(InputError, match=words) as raised:
        MODEL.run(changes)
    assert raised.value.field == field


def test_stops_when_cancelled():
    task = Task(on_progress=lambda _done: task.cancel())
    with pytest.raises(Cancelled):
        MODEL.run(task=task)


def within_limits(name):
    field = MODEL.parameters.fields[name]
    if field.maximum is None and field.below is None:
        return st.floats(-6, 9).map(lambda power: 10**power)
    return st.floats(field.minimum, field.maximum or 0.99)


NUMBERS = [name for name, default in MODEL.parameters.defaults().items() if isinstance(default, float)]


@settings(max_examples=25)
@given(
    st.sampled_from(list(MODEL.parameters.fields["growth"].options)),
    st.fixed_dictionaries({}, optional={name: within_limits(name) for name in NUMBERS}),
)
def test_any_input_gives_a_sensible_answer_or_an_explanation(growth, changes):
    try:
        result = MODEL.run(QUICK | {"growth": growth, "stock_points": 150} | changes)
    except InputError as error:
        assert error.message
        return
    values, stock = result.values, result.parameters["current_stock"]
    assert 0 <= values["escapement_optimal"] <= stock
    assert 0 <= values["escapement_linear"] <= stock
    assert 0 < values["steady_escapement"] < values["steady_stock"]
    assert all(math.isfinite(each) for each in values.values() if isinstance(each, float))
    assert all(figure.why_missing for figure in result.figures if figure.value is None)


@pytest.mark.parametrize(
    "changes",
    [
        {"growth_scale": 2700, "current_stock": 82, "inverse_elasticity": 0.7},
        {"growth": "logistic", "capacity": 2e6, "current_stock": 1e6, "risk_aversion": 2},
        {"congestion": 8, "risk_aversion": 2},
    ],
)
def test_a_market_far_smaller_than_the_stock_takes_the_catch_whose_last_fish_just_pays(changes):
    result = MODEL.run(changes | {"stock_effect": 0, "runs": 100})
    catch, given = result.values["catch_optimal"], result.parameters
    price = given["price_scale"] * catch ** -given["inverse_elasticity"]
    assert price == pytest.approx(given["cost_scale"] + given["congestion"] * catch, rel=2e-3)


def test_a_loss_of_more_than_the_whole_value_is_put_in_words():
    result = MODEL.run({"congestion": 30, "runs": 100})
    assert result.values["loss_constant"] > 1
    assert "fixed escapement costs more than it earns" in result.headline


@pytest.mark.parametrize("response", [0.3, 0.8])
def test_a_small_market_takes_less_from_a_thinner_stock(response):
    values = MODEL.run(LARGE_STOCK | {"inverse_elasticity": response, "runs": 100}).values
    last_fish_pays = (1.5 * 1.4e6 / 8e5) ** (1 / response)
    assert values["catch_optimal"] == pytest.approx(last_fish_pays, rel=2e-3)
    assert values["steady_catch"] > 1.5 * last_fish_pays
