import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st
from pytest import approx

from fishgui.core.errors import Cancelled, InputError
from fishgui.core.task import Task
from fishgui.models.closure import MODEL
from fishgui.models.closure.growth import growth_of
from fishgui.models.closure.parameters import ClosureParameters
from tests.models.closure.helpers import ONE_STATE, STRUCTURES, run


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"structure": "cod", "growth_rate": 0.2}, "growth_rate", "cannot replace itself"),
        ({"structure": "salmon", "growth_rate": 0.1}, "growth_rate", "cannot replace itself"),
        ({"structure": "two_cohort", "mortality": 2}, "growth_rate", "cannot replace itself"),
        ({"unit_cost": 10}, "unit_cost", "never pays"),
        ({"discount_rate": 0}, "discount_rate", "no finite value"),
        ({"current_stock": 0}, "current_stock", "empty sea"),
        ({"structure": "two_cohort", "current_stock": 0, "current_young": 0}, "current_stock", "empty sea"),
        ({"current_stock": 1000}, "current_stock", "same unit"),
        ({"structure": "salmon", "current_stock": 11}, "current_stock", "more young"),
        ({"structure": "two_cohort", "current_young": 11}, "current_young", "more young"),
        ({"cost_slope": 1e12}, "cost_slope", "units"),
        ({"demand_slope": 1e12}, "demand_slope", "units"),
    ],
)
def test_bad_input_is_explained_at_its_field(changes, field, words):
    with pytest.raises(InputError, match=words) as refusal:
        run(**changes)
    assert refusal.value.field == field


def test_fields_of_other_structures_are_ignored():
    assert run(mortality=5, current_young=1e6).values == run().values


@pytest.mark.parametrize(
    "changes",
    [
        {"price": 14, "unit_cost": 4},
        {"cost_slope": 0.25, "demand_slope": 0.75},
        {"cost_slope": 0, "demand_slope": 0.5, "market": "sole_seller"},
    ],
)
def test_unit_cost_and_demand_fold_into_price_and_slope(changes):
    assert run(**changes).values == approx(run().values)


@pytest.mark.parametrize("structure", STRUCTURES)
@pytest.mark.parametrize("slope", [0, 1])
def test_answers_do_not_depend_on_the_units(structure, slope):
    base = run(structure=structure, cost_slope=slope).values
    for mass, money, time in [(2e5, 3e7, 1), (1e-3, 1e-6, 1 / 12)]:
        scaled = run(
            structure=structure,
            capacity=10 * mass,
            current_stock=mass,
            current_young=2 * mass,
            price=10 * money / mass,
            cost_slope=slope * money / mass**2 / time,
            growth_rate=time,
            maturation=0.5 * time,
            mortality=0.2 * time,
            discount_rate=0.05 * time,
        ).values
        factors = {
            "closure_stock": mass,
            "steady_catch": mass * time,
            "value_now": money,
            "shadow_price_now": money / mass,
            "years_closed": 1 / time,
        }
        for name, factor in factors.items():
            assert scaled[name] == (base[name] and approx(base[name] * factor, rel=1e-6, abs=0)), name


@pytest.mark.parametrize("structure", STRUCTURES)
def test_a_run_can_be_cancelled_midway(structure):
    task = Task(on_progress=lambda _done: task.cancel())
    with pytest.raises(Cancelled):
        MODEL.run({"structure": structure}, task)


def powers(low, high):
    return st.floats(low, high).map(lambda power: 10**power)


@st.composite
def fisheries(draw, structures):
    mortality, growth_rate = sorted(draw(st.lists(powers(-3, 1.69), min_size=2, max_size=2, unique=True)))
    values = {
        "structure": draw(st.sampled_from(structures)),
        "growth_rate": growth_rate,
        "mortality": mortality,
        "maturation": draw(powers(-3, 1.69)),
        "capacity": draw(powers(-3, 10)),
        "price": draw(powers(-3, 6)),
        "discount_rate": draw(powers(-3.99, 0.3)),
    }
    values["current_young"] = values["capacity"] * draw(st.floats(0, 1))
    try:
        growth = growth_of(ClosureParameters(values | {"current_stock": values["capacity"] * 1e-3}))
    except InputError:
        reject()
    slope = values["price"] / growth.msy * draw(st.just(0) | powers(-11, 9))
    return values | {"cost_slope": slope, "current_stock": growth.unfished * draw(powers(-8.9, 1.3))}


def check_sensible(changes):
    try:
        result = run(**changes)
    except InputError:
        return
    values = result.values
    assert all(value is None or value >= 0 for value in values.values())
    assert values["steady_catch"] <= values["msy"] * (1 + 1e-9)
    assert values["catch_now"] == 0 or values["years_closed"] == 0
    assert (values["low_stock_growth"] > changes["discount_rate"]) >= (values["closure_stock"] is not None)
    assert min(result.tables["course"]["stock"]) >= 0


@given(fisheries(ONE_STATE))
def test_any_single_stock_gets_a_sensible_answer_or_a_refusal(changes):
    check_sensible(changes)


@settings(max_examples=5)
@given(fisheries(["two_cohort"]))
def test_any_two_cohorts_get_a_sensible_answer_or_a_refusal(changes):
    check_sensible(changes)
