import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fishgui.core.errors import InputError
from fishgui.core.results import Note
from fishgui.models.multispecies import MODEL
from fishgui.models.multispecies.wording import relations
from tests.models.multispecies.helpers import RIVALS, pair, web


@pytest.mark.parametrize("example", ["two_prey", "closures"])
@pytest.mark.parametrize(("mass", "money"), [(1e5, 1e7), (1e-6, 1e-3), (np.array([1e6, 1, 1e-3]), 1)])
def test_other_units_change_nothing_else(example, mass, money):
    values = MODEL.example_values(example)
    converted = values | {
        "interaction": np.divide(values["interaction"], mass),
        "price": np.divide(values["price"], mass) * money,
        "cost": values["cost"] * money,
    }
    before, after = MODEL.run(values), MODEL.run(converted)
    for name in ("unfished_stock", "start_target", "min_catch", "max_catch", "value"):
        restored = np.divide(after.tables["species"][name], money if name == "value" else mass)
        assert restored == pytest.approx(before.tables["species"][name], rel=1e-9)
    for name in ("magnification", "separate_loss_share"):
        assert after.values[name] == pytest.approx(before.values[name], rel=1e-9)
    assert after.cautions == before.cautions


@pytest.mark.parametrize(
    ("values", "field", "words"),
    [
        (pair([[-1, -2], [-0.5, -1]], [1, 0.5]), "interaction", "singular: the rows of Cod and Herring"),
        (pair([[-1, -0.2], [-0.9, -1]], [1, 0.5]), "interaction", "no room for Herring"),
        (pair([[-1, -2], [-2, -1]], [1, 1]), "interaction", "drives out"),
        (pair([[-1, 0], [0, -1]], [0, 0]), "interaction", "no room for Cod and Herring"),
        (pair([[0, 1], [-1, -1]], [-0.5, 1]), "interaction", "Nothing limits the growth of Cod"),
        ({"period": [50, 0, 0]}, "period", "Prey 2 is too short"),
        ({"cost": 20_000}, "cost", "never pays"),
        ({"cost": 1e14}, "cost", "never pays"),
        ({"catchability": [1, 1, 1e-4]}, "cost", "Predator does not pay"),
        (
            {"price": [100, 100, 2575], "cost": 10, "discount_rate": 0.002},
            "interaction",
            "cannot keep to their targets",
        ),
        ({"cost": 0, "discount_rate": 0.07}, "cost", "Predator to extinction"),
        ({"price": [10, 10, 500]}, "price", "as food"),
        (web(8, seed=1) | {"period": 1, "discount_rate": 0.001}, "discount_rate", "too fast"),
    ],
)
def test_bad_input_is_explained_at_its_field(values, field, words):
    with pytest.raises(InputError, match=words) as caught:
        MODEL.run(values)
    assert caught.value.field == field


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"cost": 1_500}, "Prey 1 stays closed"),
        ({"cost": 1_500}, "starts at its unfished size"),
        ({"price": [100, 100, 5]}, "Predator runs at a loss"),
        ({"discount_rate": 0.9}, "Predator below 10"),
        (RIVALS, "More than one mix"),
    ],
)
def test_cautions(values, words):
    assert any(words in caution for caution in MODEL.run(values).cautions)


def test_a_joint_plan_that_is_beaten_does_not_claim_to_be_best():
    result = MODEL.run({"catchability": [0.01, 1, 1]})
    assert result.values["separate_loss"] < 0
    assert "not the best" in result.headline


@pytest.mark.parametrize("amplitude", [0, [0, 0, 0.001]])
def test_a_magnification_that_does_not_exist_is_explained(amplitude):
    result = MODEL.run({"amplitude": amplitude})
    assert result.values["magnification"] is None
    assert result.values.keys() == MODEL.run().values.keys()
    assert len(result.warnings) == 1


def test_the_first_example_is_healthy_and_says_who_eats_whom():
    result = MODEL.run()
    notes = [item.text for section in result.sections for item in section.items if isinstance(item, Note)]
    assert notes == ["Prey 1 and Prey 2 compete. Predator eats Prey 1. Predator eats Prey 2."]
    assert not result.warnings


@pytest.mark.parametrize(
    ("on_a", "on_b", "sentence"),
    [
        (1, -1, "A eats B."),
        (1, 1, "A and B help each other."),
        (0, 1, "B gains from A without harming it."),
        (-1, 0, "B harms A without gaining from it."),
        (0, 0, "No species affects another."),
    ],
)
def test_relations_in_words(on_a, on_b, sentence):
    assert relations(["A", "B"], np.array([[-1, on_a], [on_b, -1]])) == sentence


@st.composite
def any_input(draw):
    size = draw(st.integers(2, 8))

    def column(*limits, **options):
        return st.lists(st.floats(*limits, **options), min_size=size, max_size=size)

    changes = {
        "growth_rate": column(-5, 5),
        "amplitude": column(0, 5) | column(0, 0.3),
        "period": column(1, 1000),
        "price": column(0, 1e15, exclude_min=True) | column(100, 1e4),
        "catchability": column(0, 1e15, exclude_min=True),
        "cost": st.floats(0, 1e15),
        "discount_rate": st.floats(0.02, 1),
        "years": st.integers(5, 500),
    }
    values = web(size, draw(st.integers(0, 1000)), draw(st.sampled_from([0, 0.05, 0.3])))
    return values | {name: draw(changes[name]) for name in draw(st.lists(st.sampled_from(list(changes)), max_size=4))}


@settings(max_examples=30)
@given(any_input())
def test_any_input_gives_a_sensible_result_or_an_explanation(values):
    try:
        result = MODEL.run(values)
    except InputError as error:
        assert error.message.endswith(".")
        return
    json.dumps(result.as_json(), allow_nan=False)
    table = result.tables["species"]
    assert min(table["start_target"]) > 0
    assert all(0 <= least <= most for least, most in zip(table["min_catch"], table["max_catch"], strict=True))
    if result.values["separate_loss_share"] < -1e-4:
        assert result.cautions
