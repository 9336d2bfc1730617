import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fishgui.core.errors import Cancelled, InputError
from fishgui.core.task import Task
from fishgui.models.fit import MODEL, example
from fishgui.models.fit.assessment import assess, forget
from fishgui.models.fit.parameters import FitParameters
from fishgui.numerics.pool import thread_count, use_threads
from tests.models.fit.helpers import as_table
from tests.models.fit.studies import main_fit

METHODS = ["bayesian", "likelihood"]


def test_only_the_example_is_called_simulated():
    first = MODEL.run()
    assert first.headline.startswith("Simulated stock")
    assert not first.warnings
    own = MODEL.run({"catch": [*example.CATCHES[:-1], 7000]})
    assert "simulated" not in repr(own).lower()


@pytest.mark.parametrize("method", METHODS)
def test_units_change_nothing(method):
    indices = {
        name: [cell and cell * factor for cell in cells]
        for (name, cells), factor in zip(example.INDICES.items(), (1e-7, 1e5), strict=True)
    }
    usual = MODEL.run({"method": method}).values
    scaled = MODEL.run({"method": method, "catch": [1e6 * each for each in example.CATCHES], "indices": indices}).values
    assert scaled.pop("verdict") == usual.pop("verdict")
    weights = {"msy", "msy_low", "msy_high", "b_msy", "capacity", "stock_now", "last_catch"}
    assert scaled == pytest.approx({name: 1e6 * v if name in weights else v for name, v in usual.items()}, rel=1e-4)


@pytest.mark.parametrize("method", METHODS)
def test_digits_depend_on_the_seed_alone(method):
    draws = []
    for threads, seed in [(1, 3), (3, 3), (thread_count(), 4)]:
        use_threads(threads)
        draws.append(main_fit({"method": method, "seed": seed}).draws.stock_now)
    assert len(draws[0]) >= 1000
    assert np.array_equal(draws[0], draws[1])
    assert not np.array_equal(draws[0], draws[2])


def test_the_plain_fit_obeys_its_equations():
    result = MODEL.run({"method": "likelihood"})
    values, path = result.values, result.tables["trajectory"]
    stock, catch = np.array([*path["stock"], values["stock_now"]]), np.array(example.CATCHES)
    growth = values["growth_rate"] * stock[:-1] * (1 - stock[:-1] / values["capacity"])
    assert stock[1:] == pytest.approx(stock[:-1] + growth - catch)
    assert values["b_over_bmsy"] == pytest.approx(stock[-2] / values["b_msy"])
    assert values["f_over_fmsy"] * values["f_msy"] == pytest.approx(catch[-1] / stock[-2]) == values["last_f"]
    assert np.mean(np.log(np.divide(path["observed_stock"], path["stock"]))) == pytest.approx(0, abs=0.02)


def test_intervals_are_the_quantiles_of_the_draws():
    fit = main_fit({})
    ends = np.array([each.stock for each in (fit.central, *fit.interval)])
    assert ends == pytest.approx(np.quantile(fit.draws.stock, [0.5, 0.025, 0.975], axis=0))


def test_a_fit_is_remembered_until_something_that_matters_changes():
    def fitted(**changes):
        return assess(FitParameters({"method": "likelihood"} | changes), Task())

    first = fitted()
    assert fitted(mass_unit="kg", stock_name="Cod", resilience="high", b_msy_share=0.3) is first
    assert fitted(shape="fox") is not first
    assert fitted(index_se={"CPUE 2": [0.1] * 35}) is not first


def test_the_main_fit_is_shown_first_without_a_verdict():
    forget()
    previews, progress = [], []
    result = MODEL.run({}, Task(on_progress=progress.append, on_preview=previews.append))
    (preview,) = previews
    assert preview.values["msy"] == result.values["msy"]
    assert preview.values["verdict"] == "pending"
    assert "usable" not in preview.headline
    assert progress == sorted(progress)


def test_a_cancelled_fit_is_not_remembered():
    forget()
    task = Task(on_preview=lambda _preview: task.cancel())
    with pytest.raises(Cancelled):
        MODEL.run({}, task)
    assert MODEL.run().values["mohn_rho"] is not None


def test_a_sweep_gets_the_same_values_without_the_refits():
    assert MODEL.run(only="msy").values["msy"] == MODEL.run().values["msy"]
    assert MODEL.run(only="verdict").values["verdict"] == "usable"


@st.composite
def inputs(draw):
    years = draw(st.integers(3, 12))
    sizes = st.floats(1e-3, 1e3) | st.sampled_from([0, 1e-15, 1e15])
    catch = draw(st.lists(sizes, min_size=years, max_size=years))
    indices = draw(st.lists(st.lists(sizes | st.none(), min_size=years, max_size=years), min_size=1, max_size=2))
    return as_table(catch, *indices) | {
        "method": draw(st.sampled_from(METHODS[::-1])),
        "shape": draw(st.sampled_from(["schaefer", "fox", "pella_tomlinson"])),
        "b_msy_share": draw(st.floats(0.1, 0.9)),
        "start_depletion": draw(st.none() | st.just("estimate") | st.floats(0.02, 5)),
        "growth_prior": draw(st.none() | st.floats(0.001, 2)),
        "process_prior": draw(st.floats(0.001, 0.5)),
        "capacity_prior_sd": draw(st.floats(0.01, 2)),
    }


@settings(max_examples=20)
@given(inputs())
def test_any_input_gives_a_result_or_a_message(values):
    try:
        result = MODEL.run(values)
    except InputError as error:
        assert error.field
        return
    json.dumps(result.as_json(), allow_nan=False)
    assert result.values["verdict"] == "usable" or result.cautions
    assert result.values["msy"] is None or 0 < result.values["msy_low"] <= result.values["msy_high"]
