import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fishgui.core.errors import InputError
from fishgui.models.age import MODEL
from fishgui.models.age.names import CURVES, OBJECTIVES, PLAN_CHOICES
from tests.models.age.helpers import HAKE, REAL_STOCK, fishery_of, row, run

IMPORTED = {"price": None, "running_cost": None, "wages": None, "ssb_pa": None, "objective": "yield"}
RECENT_F = {"2021": np.linspace(0.1, 0.6, 11), "2020": np.full(11, 0.8)}


def test_the_first_example_needs_no_caution():
    result = MODEL.run()
    assert not result.cautions
    assert len(result.headline) < 320
    assert sum(figure.key for figure in result.figures) == 4


@pytest.mark.parametrize("changes", [{}, REAL_STOCK | {"ssb_pa": 110_000}])
def test_catch_options_meet_their_terms(changes):
    result = run(**changes, target_catch=43_210.5)
    assert row(result, "catch_options", "own_catch")["catch"] == pytest.approx(43_210.5, rel=1e-11)
    assert row(result, "catch_options", "leaves_ssb_pa")["next_ssb"] == pytest.approx(result.parameters["ssb_pa"])
    assert row(result, "catch_options", "no_fishing")["profit"] == 0
    assert row(result, "catch_options", "best")["f"] == result.tables["f"]["best"][0]


def test_leaving_just_ssb_pa_is_not_counted_as_below_it():
    assert row(run(numbers_sd=None), "catch_options", "leaves_ssb_pa")["risk"] == 0


@pytest.mark.parametrize(("mass", "money"), [(15, 1e3), (1e-6, 1e-3), (1e6, 1e6)])
def test_units_do_not_change_the_advice(mass, money):
    factors = {"numbers": mass, "sr_k": mass, "ssb_pa": mass, "price": money / mass}
    factors |= {"running_cost": money, "wages": money}
    plain, scaled = run(), run(**{name: (np.array(HAKE[name]) * factor).tolist() for name, factor in factors.items()})
    np.testing.assert_allclose(scaled.tables["f"]["best"], plain.tables["f"]["best"], rtol=1e-6)
    assert scaled.values["msy"] == pytest.approx(plain.values["msy"] * mass)
    assert scaled.values["best_value"] == pytest.approx(plain.values["best_value"] * money)
    assert scaled.tables["risk"] == plain.tables["risk"]


def test_the_scale_of_selectivity_only_rescales_f():
    plain, scaled = run(), run(selectivity=np.array(HAKE["selectivity"]) / 4, current_f=1)
    np.testing.assert_allclose(scaled.tables["f"]["best"], 4 * np.array(plain.tables["f"]["best"]), rtol=1e-5)
    assert scaled.values["f_msy"] == pytest.approx(4 * plain.values["f_msy"])


def test_a_stock_without_prices_or_ssb_pa_works_in_yield():
    result = run(**IMPORTED)
    assert set(result.values) == set(run().values)
    assert result.values["msy"] == pytest.approx(60_855, abs=0.5)
    assert set(result.tables["plans"]["profit"]) == set(result.tables["risk"]["best"]) == {None}
    assert all(any(word in caution for caution in result.cautions) for word in ("prices", "SSBpa"))


def test_without_discounting_there_is_a_plan_but_no_sums():
    result = run(discount_rate=0)
    assert result.values["best_value"] is None
    assert set(result.tables["plans"]["yield"]) == {None}
    assert result.tables["f"]["best"][-1] == pytest.approx(result.values["f_optimal"], rel=0.02)


def test_recent_f_gives_the_selectivity_and_todays_f():
    fishery = fishery_of(selectivity=None, current_f=None, recent_f=RECENT_F, first_age=1, fbar_ages=[2, 4])
    np.testing.assert_allclose(fishery.stock.selectivity, (RECENT_F["2021"] / 0.2 + 1) / 2)
    assert fishery.current_f == pytest.approx(0.2)
    result = run(selectivity=None, current_f=None, recent_f=RECENT_F)
    assert (result.values["current_f"], result.values["f_ages"]) == (pytest.approx(0.35), "0 to 10")


@pytest.mark.parametrize(("known", "used"), [([1, 2, 3, 4], [2, 3, 4]), ([7, 8], [7, 7, 8]), (None, [150_785.34] * 3)])
def test_past_ssb_is_filled_out_with_the_earliest_known(known, used):
    assert fishery_of(recruit_lag=4, past_ssb=known).start.past_ssb == pytest.approx(used)


@pytest.mark.parametrize("plan", PLAN_CHOICES)
def test_any_plan_can_be_charted_beside_the_best(plan):
    result = run(compare_with=plan, target_f=0.2, f_path=[0.1, 0.3])
    absent = plan in ("best_smooth", "best_replanned")
    assert bool(result.cautions) == absent
    assert (result.tables["compared_bands"] == run().tables["compared_bands"]) == (
        absent or plan in ("status_quo", "best_profit")
    )


def test_sweeps_of_reference_points_skip_the_plans():
    quick = MODEL.run({}, only="f_optimal")
    assert not quick.sections
    assert quick.values.items() <= run().values.items()


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"weight": [1, 2, 3]}, "weight", "3 values"),
        ({"weight": [-1] + [1] * 10}, "weight", "age 0"),
        ({"numbers": 0}, "numbers", "no fish"),
        ({"maturity": 0}, "maturity", "spawns"),
        ({"selectivity": 0}, "selectivity", "No age is fished"),
        ({"selectivity": None}, "selectivity", "recent F"),
        ({"current_f": None}, "current_f", "recent F"),
        ({"landed_share": 0}, "landed_share", "Nothing is landed"),
        ({"sr_alpha": 0.1}, "sr_alpha", "cannot replace itself"),
        ({"plus_group": True, "natural_mortality": 0}, "natural_mortality", "never die"),
        ({"recruitment": "rickr"}, "recruitment", "ricker"),
        ({"runs": 10**12}, "runs", "1,000,000"),
        ({"runs": 10**6, "years": 100}, "runs", "too long"),
        ({"replan": True, "replan_runs": 400}, "replan_runs", "too long"),
        ({"price": None}, "objective", "prices"),
        ({"wages": None}, "wages", "wages"),
        ({"target_catch": 1e7}, "target_catch", "cannot give"),
        ({"fbar_ages": [6, 2]}, "fbar_ages", "younger"),
        ({"recruitment_fit": "likelihood"}, "recruitment_fit", "history"),
        ({"history_ssb": [1, 2]}, "history_recruits", "both"),
    ],
)
def test_bad_input_is_refused_at_its_field(changes, field, words):
    with pytest.raises(InputError, match=words) as refusal:
        run(**changes)
    assert refusal.value.field == field


def sizes(low, high):
    return st.floats(np.log(low), np.log(high)).map(lambda log: float(np.clip(np.exp(log), low, high)))


@st.composite
def any_inputs(draw):
    ages = draw(st.integers(2, 12))

    def by_age(cells):
        return st.lists(cells, min_size=ages, max_size=ages)

    def or_zero(cells):
        return st.one_of(cells, cells, cells, st.just(0))

    required = {
        "numbers": by_age(or_zero(sizes(1e-3, 1e15))),
        "numbers_sd": by_age(st.floats(0, 3)),
        "selectivity": by_age(or_zero(sizes(1e-3, 100))),
        "natural_mortality": by_age(or_zero(sizes(1e-3, 10))),
        "weight": by_age(sizes(1e-6, 1e6)),
        "maturity": by_age(or_zero(sizes(1e-3, 1))),
        "price": by_age(or_zero(sizes(1e-3, 1e9))),
        "sr_alpha": sizes(1e-3, 1e9),
        "recruitment": st.sampled_from(list(CURVES)),
        "objective": st.sampled_from(list(OBJECTIVES)),
        "runs": st.integers(1, 30),
    }
    optional = {
        "plus_group": st.booleans(),
        "f_before_spawning": by_age(st.floats(0, 1)),
        "recruit_lag": st.integers(1, 20),
        "sr_k": sizes(1e-9, 1e15),
        "sr_shape": st.floats(0.1, 10),
        "recruitment_sd": st.floats(0, 3),
        "current_f": sizes(1e-4, 10),
        "ssb_pa": st.none() | or_zero(sizes(1e-3, 1e15)),
        "wages": or_zero(sizes(1e-3, 1e15)),
        "discount_rate": st.floats(0, 1),
        "max_change": st.floats(0.01, 1),
        "max_f": sizes(1e-3, 10),
        "smoothing": sizes(0.1, 100),
        "years": st.integers(2, 40),
    }
    return draw(st.fixed_dictionaries(required, optional=optional))


@settings(max_examples=20)
@given(any_inputs())
def test_any_input_gives_a_sensible_result_or_a_message(inputs):
    try:
        result = MODEL.run(inputs)
    except InputError as error:
        assert error.message.endswith(".")
        return
    assert 0 <= result.values["f_optimal"] <= result.parameters["max_f"]
    assert min(result.tables["f"]["best"]) >= 0
    assert all(risk is None or 0 <= risk <= 1 for risk in result.tables["risk"]["best"])
    assert all(catch >= 0 for catch in result.tables["catch_options"]["catch"])
