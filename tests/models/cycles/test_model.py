import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishgui.core.errors import Cancelled, InputError, NotConverged
from fishgui.core.stock import FittedStock
from fishgui.core.task import Task
from fishgui.models.cycles import MODEL
from fishgui.numerics import pool
from tests.models.cycles.helpers import analyse, policy_values, run, simulated_series


@pytest.mark.parametrize("changes", [{}, {"noise_sd": 0.05, "runs": 5}])
def test_units_change_nothing_else(changes):
    mass, money, effort = 2e6, 1e7, 1e-4
    plain = run(current_stock=0.6, **changes)
    units = {"capacity": mass, "price": 225 * money / mass, "cost": 2 * money * effort, "catchability": effort}
    scaled = run(current_stock=0.6 * mass, **units, **changes)
    for policy, values in policy_values(plain).items():
        assert policy_values(scaled)[policy] == pytest.approx(money * values, rel=1e-8)
    for figure in (each for each in plain.figures if not each.shown_as):
        factor = mass if "million t" in figure.unit else money if "$" in figure.unit else 1
        assert scaled.values[figure.name] == pytest.approx(factor * figure.value, rel=1e-8), figure.name


def test_a_cost_at_which_fishing_never_pays_is_explained():
    result = run(cost=400)
    assert result.headline.startswith("Fishing never pays")
    assert not np.any(list(policy_values(result).values()))
    assert result.values["mean_catch"] == result.values["sustainable_quota"] == 0


def test_growth_below_the_discount_rate_is_warned_of():
    assert not run().warnings
    assert "discount rate" in run(amplitude=0.13).cautions[0]
    trough = run(amplitude=0.14, cost=0)
    assert "takes the last fish" in trough.cautions[0]
    assert trough.values["advised_policy"] == "best"
    always = run(discount_rate=0.3, cost=0, current_stock=0.8)
    assert "would fish it out" in always.headline
    assert policy_values(always)["best"] == pytest.approx(0.8 * 225)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"discount_rate": 0}, "discount_rate"),
        ({"current_stock": 500}, "current_stock"),
        ({"noise_sd": 0.1, "discount_rate": 0.001, "runs": 20_000}, "runs"),
    ],
)
def test_what_cannot_be_computed_is_refused_at_its_field(changes, field):
    with pytest.raises(InputError) as refusal:
        run(**changes)
    assert refusal.value.field == field


@pytest.mark.parametrize("output", ["closure_amplitude", "catch_lag", "policies.loss"])
def test_a_sweep_gets_the_full_solvers_figures(output):
    quick, full = run("series", only=output), run("series")
    assert quick.values or quick.tables
    assert quick.values.items() <= full.values.items()
    assert all(table == full.tables[name] for name, table in quick.tables.items())


def test_the_seed_alone_decides_the_digits():
    changes = {"runs": 30, "learning_years": 20}
    try:
        pool.use_threads(1)
        alone = run("learning", **changes)
        pool.use_threads(3)
        assert run("learning", **changes).as_json() == alone.as_json()
    finally:
        pool.use_threads(pool.thread_count())
    assert run("learning", **changes, seed=2).tables["policies"] != alone.tables["policies"]


def test_a_run_can_be_cancelled():
    task = Task(on_progress=lambda _done: task.cancel())
    with pytest.raises(Cancelled):
        MODEL.run(MODEL.example_values("adaptive"), task)


def test_a_fitted_stock_fills_the_form():
    years, stocks, catches = simulated_series(noise=0.03, error=0.05).values()
    fitted = {"msy": 2e5, "b_msy": 1e6, "process_sd": 0.03, "stock_now": 1.4e6, "last_f": 0.2}
    record = {"years": years, "catches": catches, "observed_stock": [None, None, *stocks[2:]]}
    stock = FittedStock("Hake", "t", "$", **fitted, **record, price=900, last_cost=6e7, discount_rate=0.001)
    values = MODEL.from_stock(stock).values
    result = run(**values)
    assert result.headline.startswith("With no cycle")
    assert result.values["open_access_stock"] == pytest.approx(6e7 / 0.2 / 900)
    assert result.values["learned_period"] == pytest.approx(16, abs=1)
    assert run(**values, cycle_source="learned_cycle").values["catch_lag"] > 0


def _sizes(low, high):
    return st.floats(np.log(low), np.log(high)).map(lambda power: float(np.clip(np.exp(power), low, high)))


fisheries = st.fixed_dictionaries(
    {
        "growth_rate": _sizes(0.001, 4),
        "amplitude": st.just(0) | _sizes(1e-4, 4),
        "period": _sizes(1, 200),
        "offset": st.floats(-100, 100),
        "cost": st.just(0) | _sizes(1e-3, 1e4),
        "discount_rate": _sizes(0.01, 1),
        "current_stock": st.none() | _sizes(1e-9, 20),
        "years": st.just(10),
    }
)


@given(fisheries)
def test_no_policy_beats_the_optimum(changes):
    values = analyse(**changes).values_by_run
    for policy, rival in values.items():
        # A closure starts on a whole step, which costs most where the target is plunging to nothing.
        assert np.all(rival <= values["best"] * (1 + 1e-3) + 1e-5), policy


@given(fisheries, st.just(0) | _sizes(1e-3, 1), st.sampled_from(["none", "learning"]))
def test_any_fishery_gets_an_answer_or_a_reason(changes, noise_sd, experiment):
    try:
        result = run(**changes, noise_sd=noise_sd, experiment=experiment, runs=2, learning_years=20)
    except InputError as refusal:
        assert refusal.field and not isinstance(refusal, NotConverged)
        return
    for mean, least, most in policy_values(result).values():
        assert 0 <= least <= mean * (1 + 1e-9) and mean <= most * (1 + 1e-9)
    assert result.values["mean_catch"] >= 0 and result.values["first_catch"] >= 0


@given(
    st.lists(st.tuples(st.none() | _sizes(0.01, 100), st.just(0) | _sizes(1e-3, 1)), min_size=14, max_size=40),
    st.sampled_from(["entered", "learned", "learned_cycle"]),
)
def test_any_series_gets_an_answer_or_a_reason(rows, source):
    stocks, catches = zip(*rows, strict=True)
    columns = {"series_year": range(len(rows)), "series_stock": stocks, "series_catch": catches}
    try:
        result = run(**columns, cycle_source=source, years=10)
    except InputError as refusal:
        assert refusal.field and source != "entered"
        return
    assert "estimates" in result.tables or result.cautions
