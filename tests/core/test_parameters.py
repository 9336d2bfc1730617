from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishgui.core.errors import InputError, NotConverged
from fishgui.core.results import Result, Value
from tests.toy import MODEL, ToyParameters

ANY_JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.text(max_size=3), inner, max_size=3),
    max_leaves=8,
)


@pytest.mark.parametrize(
    ("given_values", "field", "words"),
    [
        ({"growth": -1}, "growth", "above 0, up to 2"),
        ({"growth": float("nan")}, "growth", "not a number"),
        ({"growth": True}, "growth", "not a number"),
        ({"growth": None}, "growth", "is empty"),
        ({"capacity": "1,234"}, "capacity", "two ways"),
        ({"capacity": 10**400}, "capacity", "too large"),
        ({"discount_rate": 5}, "discount_rate", "cannot be 500\u00a0%"),
        ({"runs": 1e12}, "runs", "whole number from 1 to 1000"),
        ({"runs": 2.5}, "runs", "whole number"),
        ({"mode": "plian"}, "mode", "Did you mean “plain”"),
        ({"boats": [3, -4]}, "boats", "Boats (row 2) cannot be -4"),
        ({"power": [1, 2, 3]}, "power", "Power has 3 values, but the other lists in “Fleets” have 2"),
        ({"power": [1, None]}, "power", "is empty"),
        ({"fleet": ["A", "A"]}, "fleet", "a name of its own"),
        ({"overlap": [[1, 2]]}, "overlap", "2 rows of 2"),
        ({"boats": [1] * 6}, "boats", "at most 5"),
        ({"grwth": 1}, None, "Did you mean “growth”"),
    ],
)
def test_bad_input_names_the_place_and_the_remedy(given_values, field, words):
    with pytest.raises(InputError) as caught:
        ToyParameters(given_values)
    assert caught.value.field == field
    assert words in caught.value.message


def test_values_are_taken_as_people_give_them():
    checked = ToyParameters({"growth": "0,35", "discount_rate": "7 %", "runs": 1e2, "boats": np.array([1, 2])})
    assert (checked.growth, checked.discount_rate, checked.runs) == (0.35, 0.07, 100)
    assert checked.as_dict()["boats"] == [1, 2]


def test_a_list_left_out_is_neutral_at_the_length_of_the_others():
    checked = ToyParameters({"fleet": ["A", "B", "C"], "boats": 2, "overlap": np.eye(3)})
    assert checked.power.tolist() == [1, 1, 1]
    assert checked.boats.tolist() == [2, 2, 2]


@pytest.mark.parametrize("name", ToyParameters.fields)
@given(raw=ANY_JSON)
def test_any_json_is_checked_or_refused(name, raw):
    try:
        checked = ToyParameters({name: raw}).as_dict()
    except InputError as error:
        assert error.field in ToyParameters.fields
    else:
        assert ToyParameters(checked).as_dict() == checked


@pytest.mark.parametrize("solve", [lambda *_: Result("", [Value("x", "X", np.inf)], []), lambda *_: 1 / 0])
def test_no_infinity_leaves_a_model(solve):
    with pytest.raises(NotConverged):
        replace(MODEL, solve=solve).run()


def test_a_missing_value_is_null_with_a_warning():
    result = MODEL.run()
    assert result.values == {"msy": 100, "quota": None}
    assert result.warnings == ["No quota was given."]
