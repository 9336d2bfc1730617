import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fishgui.core.errors import InputError
from fishgui.core.stock import FittedStock
from fishgui.models.strategies import MODEL
from fishgui.models.strategies.ranking import rank
from fishgui.models.strategies.rules import MEASURES

FITTED = FittedStock("Hake", "t", "€", 5e4, 1e6, 0.08, 9e5, [2020], [4e4], [None], 0.05, 900, 2e7, 0.05)


@pytest.mark.parametrize(
    ("example", "winners"),
    [
        ("short_cycle", ["catch", "catch", "effort", "catch"]),
        ("cod", ["catch", "escapement", "effort", "catch"]),
        ("long_cycle", ["catch", "escapement", "effort", "catch"]),
        ("random", ["escapement", "escapement", "escapement", "catch"]),
    ],
)
def test_the_winners_are_those_of_table_5(example, winners):
    result = MODEL.run(MODEL.example_values(example))
    assert [result.values[f"best_{measure}"] for measure in MEASURES] == winners
    assert result.tables["ranking"]["escapement"][MEASURES.index("sd_profit")] == "worst"
    assert not result.cautions


def test_the_scan_of_cycle_lengths_agrees_with_separate_runs():
    table = MODEL.run().tables["cycle_lengths"]
    for row, (shortest, longest) in enumerate(zip(table["shortest"], table["longest"], strict=True)):
        for length in (shortest, longest):
            values = MODEL.run({"cycle_length": length}).values
            assert all(values[f"best_{measure}"] == table[f"best_{measure}"][row] for measure in MEASURES)


@pytest.mark.parametrize("changes", [{"amplitude": 0}, {"amplitude": 0, "cost": 0}, {"cycle_length": 2}])
def test_with_steady_growth_no_rule_is_named_best(changes):
    result = MODEL.run(changes)
    assert "cannot be told apart" in result.headline
    assert result.tables["ranking"]["catch"] == ["tied"] * 4
    assert result.tables["summary"]["sd_stock"] == result.tables["summary"]["share_unsustainable"] == [0, 0, 0]


def test_a_lead_that_could_be_chance_is_a_tie():
    noise = np.random.default_rng(1).normal(size=(3, 400))
    scores = 10 + noise - noise.mean(axis=1, keepdims=True) + [[0.01], [0], [-1]]
    rankings = rank(np.array([scores] * 4))
    assert rankings["mean_stock"].places == ["best", "best", "worst"]
    assert rankings["sd_stock"].best == ("escapement",)


@pytest.mark.parametrize("example", ["cod", "random", "rebuilding", "background"])
@pytest.mark.parametrize(("mass", "money"), [(1e6, 1e3), (1e-7, 1e-9)])
def test_other_units_change_nothing_else(example, mass, money):
    values = MODEL.example_values(example)
    converted = values | {
        "capacity": values["capacity"] * mass,
        "start_stock": values["start_stock"] and values["start_stock"] * mass,
        "recruitment": [recruits * mass for recruits in values["recruitment"]],
        "price": values["price"] * money / mass,
        "cost": values["cost"] * money,
    }
    before, after = MODEL.run(values).tables, MODEL.run(converted).tables
    for name, factor in zip(MEASURES, (mass, mass, money, money), strict=True):
        assert np.divide(after["summary"][name], factor) == pytest.approx(before["summary"][name], rel=1e-9)
    for name in ("share_unsustainable", "share_limited"):
        assert after["summary"][name] == before["summary"][name]
    assert (after["ranking"], after["cycle_lengths"]) == (before["ranking"], before["cycle_lengths"])


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"cost": 43}, "cost", "never pays"),
        ({"start_stock": 5e6}, "start_stock", "same unit"),
        ({"growth_model": "recruitment", "recruitment": [0, 0]}, "recruitment", "no stock"),
    ],
)
def test_bad_input_is_explained_at_its_field(changes, field, words):
    with pytest.raises(InputError, match=words) as caught:
        MODEL.run(changes)
    assert caught.value.field == field


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"catch_level": 1.5}, "exceeds the whole stock"),
        ({"catch_level": 0.75, "disturbance": "random"}, "the whole stock is caught"),
        ({"catch_level": 1.5}, "counts the cost of full effort"),
        ({"escapement_level": 5.5}, "closes the fishery"),
        ({"effort_level": 0.9}, "loses money under fixed effort"),
        ({"start_stock": 2}, "starts far from the optimum"),
        ({"start_stock": 40}, "wipes it out"),
        ({"cycle_length": 2}, "has no effect"),
    ],
)
def test_cautions(changes, words):
    assert any(words in caution for caution in MODEL.run(changes).cautions)


def test_a_fitted_stock_varies_by_its_process_error():
    filling = MODEL.from_stock(FITTED)
    assert filling.values["disturbance_sd"] == pytest.approx(1.6)
    assert filling.values["cost"] == pytest.approx(4e8)
    result = MODEL.run({**filling.values, "start_stock": None, "cost": 0, "years": 200, "runs": 500})
    assert result.tables["summary"]["sd_stock"][2] / FITTED.b_msy == pytest.approx(FITTED.process_sd, rel=0.1)


@pytest.mark.parametrize(("changes", "words"), [({"process_sd": None}, "assumed"), ({"msy": 1.5e6}, "lowered to 2")])
def test_filling_says_what_it_assumed(changes, words):
    filling = MODEL.from_stock(replace(FITTED, **changes))
    assert any(words in note for note in filling.notes)
    assert MODEL.run(filling.values).tables["paths"]["stock_catch"][0] == FITTED.stock_now


SIZES = st.floats(0, 1e15, exclude_min=True) | st.floats(0.1, 20)
SHARES = st.floats(0, 1)
ANY_INPUT = st.fixed_dictionaries(
    {"runs": st.integers(1, 40), "disturbance": st.sampled_from(["cycle", "random", "both", "lognormal"])},
    optional={
        "growth_model": st.just("recruitment"),
        "growth_rate": st.floats(0, 2, exclude_min=True),
        "survival": st.floats(0, 0.99),
        "recruitment": st.lists(SIZES | st.just(0), min_size=1, max_size=6),
        "cycle_length": st.floats(2, 100),
        "disturbance_sd": st.floats(0, 100),
        "autocorrelation": st.floats(-0.99, 0.99),
        "years": st.integers(2, 500),
        "cost": SIZES | st.just(0),
        **dict.fromkeys(["capacity", "start_stock", "price", "catch_level", "escapement_level"], SIZES),
        **dict.fromkeys(["amplitude", "random_amplitude", "effort_level"], SHARES),
    },
)


@settings(max_examples=60)
@given(ANY_INPUT)
def test_any_input_gives_a_sensible_result_or_an_explanation(values):
    try:
        result = MODEL.run(values)
    except InputError as error:
        assert error.message.endswith(".")
        return
    json.dumps(result.as_json(), allow_nan=False)
    paths = result.tables["paths"]
    for rule in result.tables["summary"]["strategy"]:
        assert all(
            0 <= catch <= stock for catch, stock in zip(paths[f"catch_{rule}"], paths[f"stock_{rule}"], strict=True)
        )
