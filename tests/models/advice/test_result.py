import json
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fishgui.core.errors import Cancelled, InputError
from fishgui.core.fields import Choice, Flag, OptionalNumber
from fishgui.core.results import Note
from fishgui.core.task import Task
from fishgui.models.advice import MODEL
from fishgui.models.advice.parameters import AdviceParameters
from fishgui.models.fit import assessment, example
from fishgui.models.fit.parameters import FitParameters
from tests.models.advice.helpers import PRICES, collapsed, fast_growing, rows, until
from tests.models.fit.helpers import public_stock

UNFIT_TO_READ = re.compile(r"\b[a-z]+_[a-z_]+\b|\b(nan|inf|None)\b|[{}]")
HOPELESS = {"year": list(range(2001, 2013)), "catch": [100] * 12, "method": "likelihood"}
FLAT_INDEX = [1.0, 1.1, 0.9, 1.0, 1.1, 0.9, 1.0, 1.1, 1.0, 1.2, 1.1, 1.2]


def run(**values):
    return MODEL.run(values)


def said(result):
    return " ".join([result.headline, *result.cautions]).replace("\u00a0", " ")


def test_without_prices_it_ranks_by_yield_and_gives_no_money():
    result = run()
    assert "Without prices, rules are ranked by yield" in result.headline
    assert result.cautions == []
    assert "economic" not in result.tables["rules"]["rule"]
    money = [result.values["value"], *result.tables["rules"]["value"], *result.tables["options"]["revenue"]]
    assert set(money) == {None}
    assert result.values["mean_catch"] == pytest.approx(max(result.tables["rules"]["mean_catch"]), rel=1e-3)


def test_the_headline_gives_the_quota_as_every_table_shows_it():
    result = run(**PRICES)
    assert result.values["advised_catch"] == pytest.approx(1.2 * example.CATCHES[-1])
    for words in ("8,540 t in 2025", "Fixed F", "above that of keeping the 2024", "above that of the MSY rule"):
        assert words in said(result)
    assert result.figures[0].text(with_unit=False) == "8,540"
    for table in result.all_tables:
        if table.name in ("options", "rules", "kobe"):
            assert table.columns[table.name != "kobe"].texts()[table.highlight] == "8,540"
    assert result.values["value"] == max(result.tables["rules"]["value"])


def test_a_change_of_price_does_not_refit(monkeypatch):
    before = run(**PRICES)
    monkeypatch.delattr(assessment.Settings, "fit")
    after = run(price=2 * PRICES["price"], last_cost=2 * PRICES["last_cost"], money_unit="€")
    assert after.values["value"] == pytest.approx(2 * before.values["value"])


def test_the_advice_does_not_depend_on_the_units():
    tonnes = run(**PRICES)
    grams = run(**until(2024, 1e6), price=PRICES["price"] / 1e6, last_cost=PRICES["last_cost"])
    assert grams.tables["rules"]["value"] == pytest.approx(tonnes.tables["rules"]["value"], rel=1e-3)
    assert grams.values["advised_catch"] == pytest.approx(1e6 * tonnes.values["advised_catch"])


def test_the_catch_options():
    result = run(**PRICES, typed_catch=30_000)
    options, values = rows(result, "options"), result.values
    assert list(options)[1:] == ["no_catch", "last_catch", "last_f", "f_msy", "msy_rule", "economic", "typed_catch"]
    assert options["f_msy"]["catch"] == pytest.approx(values["f_msy"] * values["stock_now"])
    assert options["last_f"]["f_over_fmsy"] == pytest.approx(values["f_over_fmsy"], rel=0.02)
    assert options["last_f"]["revenue"] - options["last_f"]["profit"] == pytest.approx(PRICES["last_cost"])
    grown = values["stock_now"] * (1 + values["f_msy"] * (2 - values["stock_now"] / values["b_msy"]))
    for option in options.values():
        assert option["b_over_bmsy"] == pytest.approx((grown - option["catch"]) / values["b_msy"], abs=0.03)


def test_the_kobe_matrix():
    tables = run(typed_catch=9876).tables
    assert {0, 9876} <= set(tables["kobe"]["catch"])
    assert list(tables["kobe"])[1:] == [str(year) for year in range(2025, 2035)]
    both, fishing, stock = (
        np.array(list(tables[name].values())[1:]) for name in ("kobe", "kobe_fishing", "kobe_stock")
    )
    assert (np.diff([both, fishing, stock]) <= 0).all()
    assert (both <= np.minimum(fishing, stock)).all()
    assert (both >= fishing + stock - 1 - 1e-9).all()
    assert (fishing[:, 0] == 1).all()


def test_typed_levels_and_a_rule_of_ones_own():
    result = run(catch_level=7000, f_level=0.7, own_rule=True, own_f=1, own_trigger=0.5, own_closing=0)
    rules = rows(result, "rules")
    assert rules["constant_catch"]["next_catch"] == 7000
    assert rules["constant_f"]["next_catch"] == pytest.approx(0.7 * rows(result, "options")["f_msy"]["catch"])
    assert rules["own_rule"] | {"rule": "msy_rule"} == rules["msy_rule"]


def test_the_aims():
    assert run(**PRICES, aim="yield").values["advised_rule"] == "msy_rule"
    steady = run(**PRICES, aim="stability")
    assert steady.values["catch_variation"] == min(steady.tables["rules"]["catch_variation"])


def test_safeguards_that_are_off_are_named():
    result = run(safeguards=False)
    assert "The safeguards are off" in result.headline
    assert result.values["advised_catch"] > 1.2 * example.CATCHES[-1]


def test_after_a_closure_the_quota_may_jump():
    result = run(catch=[*example.CATCHES[:-1], 0])
    assert result.values["advised_catch"] > 5000
    assert result.values["catch_change"] is None


def test_a_collapsed_stock_is_given_time_to_rebuild():
    result = run(**collapsed())
    judged_from = int(re.search(r"risk is judged from (\d+)", said(result))[1])
    assert f"From {judged_from}" in result.headline
    for rule in rows(result, "rules").values():
        assert (rule["risk"] <= 0.05) == (rule["rebuilt_by"] is not None and rule["rebuilt_by"] <= judged_from)
    assert result.values["advised_catch"] < 0.2 * result.values["last_catch"]


def test_where_no_rule_meets_the_limit_the_least_risk_is_advised():
    result = run(process_error=0.4, risk_limit=0.01)
    assert min(result.tables["rules"]["risk"]) == result.values["risk"] > 0.01
    assert (result.values["advised_rule"], result.values["advised_catch"]) == ("no_fishing", 0)
    assert "No harvest rule meets the risk limit" in result.headline


def test_a_weak_fit_is_named_with_its_reason():
    result = run(indices={"CPUE 2": [None] * 20 + example.INDICES["CPUE 2"][20:]})
    assert result.values["verdict"] == "weak"
    assert "The fit is weak" in result.headline
    assert "too few index values" in said(result)


@pytest.mark.parametrize(
    ("index", "catch"),
    [
        (FLAT_INDEX, 100 * 1.15 / 1.1),
        ([*FLAT_INDEX[:-2], 3, 3], 120),
        ([None] * 8 + [1.0, 1.0, 0.8, 1.0], 90),
        ([None] * 11 + [1.0], 100),
    ],
)
def test_an_unusable_fit_gets_the_fallback_and_nothing_from_the_model(index, catch):
    result, sound = run(**HOPELESS, **PRICES, indices={"cpue": index}), run()
    values = result.values
    assert (values["verdict"], values["advised_rule"]) == ("unusable", "index_rule")
    assert values["advised_catch"] == pytest.approx(catch)
    assert "fallback" in result.headline
    assert list(values) == list(sound.values)
    assert {values[name] for name in ("risk", "value", "msy", "b_over_bmsy", "stock_now")} == {None}
    assert list(result.tables["rules"]) == list(sound.tables["rules"])
    assert result.tables["kobe"]["catch"] == []
    assert set(result.tables["options"]["b_over_bmsy"]) == {None}
    assert [chapter.title for chapter in result.report] == [chapter.title for chapter in sound.report]


def test_the_fallback_takes_the_most_recent_indices():
    indices = {"old": [5, 5, 5, 1, 1] + [None] * 7, "one": FLAT_INDEX, "other": [1000 * each for each in FLAT_INDEX]}
    assert run(**HOPELESS, indices=indices).values["advised_catch"] == pytest.approx(100 * 1.15 / 1.1)
    assert "ends in 2005" in said(run(**HOPELESS, indices={"old": FLAT_INDEX[:5] + [None] * 7}))


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"price": 1500}, "needs both"),
        ({"price": 1.5, "last_cost": 5e6}, "far from its revenue"),
        ({"mass_unit": ""}, "no name yet"),
        ({"runs": 50}, "risks are rough"),
        ({"fit_uncertainty": False}, "switched off"),
    ],
)
def test_doubtful_input_is_pointed_out(values, words):
    assert words in said(run(**values))


@pytest.mark.parametrize(
    ("values", "field"),
    [
        ({"price": 0}, "price"),
        ({"discount_rate": 0}, "discount_rate"),
        ({"own_rule": True, "own_closing": 2}, "own_closing"),
        ({"runs": 50_000, "years": 300}, "runs"),
        ({"catch": [*example.CATCHES[:-1], 0], "last_cost": 1}, "last_cost"),
    ],
)
def test_bad_input_names_its_field(values, field):
    with pytest.raises(InputError) as raised:
        run(**values)
    assert raised.value.field == field


def test_cancel_stops_it():
    task = Task(on_progress=lambda done: task.cancel() if done > 0.7 else None)
    with pytest.raises(Cancelled):
        MODEL.run(PRICES, task)


def test_the_report_is_an_advice_sheet():
    report = run(**PRICES).report
    titles = ["Stock status", "Catch options", "Basis of the advice", "Quality of the assessment", "Reference points"]
    assert [chapter.title for chapter in report] == titles
    assert any("not refitted" in item.text for item in report[2].items if isinstance(item, Note))


@pytest.mark.parametrize("cost_share", [0, 0.5, 0.9])
def test_the_safeguards_keep_public_stocks_near_the_trial_figures(real_data, cost_share):
    for name, least, most in (("hake", 0.8 * 212, 1.2 * 212), ("albacore", 0.95 * 12.3, 1.05 * 12.3)):
        stock = public_stock(real_data, name)
        result = run(**stock, price=1, last_cost=cost_share * stock["catch"][-1])
        assert least <= result.values["advised_catch"] <= most


def any_value(field):
    if isinstance(field, Flag):
        return st.booleans()
    if isinstance(field, Choice):
        return st.sampled_from(list(field.options))
    numbers = st.floats(field.minimum or 0, field.maximum or 1e15)
    return st.none() | numbers if isinstance(field, OptionalNumber) else numbers


OWN_FIELDS = {
    name: any_value(field)
    for name, field in AdviceParameters.fields.items()
    if name not in (*FitParameters.fields, "money_unit", "runs", "years")
}


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.sampled_from([{}, collapsed()]), st.fixed_dictionaries({}, optional=OWN_FIELDS), st.integers(1, 40))
def test_any_settings_give_a_sensible_result_or_an_input_error(stock, values, runs):
    try:
        result = run(**stock, **PRICES | values, runs=runs, years=12)
    except InputError as error:
        assert error.field
        return
    json.dumps(result.as_json(), allow_nan=False)
    assert not UNFIT_TO_READ.search(said(result))
    assert result.values["risk"] <= max(result.parameters["risk_limit"], min(result.tables["rules"]["risk"]))
    cap = rows(result, "options")["msy_rule"]["catch"] if result.parameters["safeguards"] else np.inf
    assert 0 <= result.values["advised_catch"] <= cap * (1 + 1e-12)


@pytest.mark.parametrize("settings", [{"safeguards": False}, {"change_limit": 1}])
def test_no_quota_is_more_than_the_stock_can_give(settings):
    result = run(**fast_growing(), **settings)
    most = 0.95 * result.values["stock_now"]
    assert result.values["advised_catch"] == max(result.tables["rules"]["next_catch"]) == most
    assert "no quota may exceed 95 % of the estimated stock" in said(result)
    assert rows(result, "options")["f_msy"]["catch"] > most


def test_the_advice_warns_of_an_index_that_ended_years_ago():
    result = run(indices={name: [*values[:25], *[None] * 10] for name, values in example.INDICES.items()})
    assert result.values["verdict"] == "weak"
    assert "There is no index value after 2014" in said(result)


def test_a_rule_that_only_loses_least_is_said_to_lose():
    result = run(price=500, last_cost=8_000_000)
    assert result.values["value"] < 0
    assert "the advised rule loses" in said(result)
    assert "loses" not in said(run(**PRICES))


@pytest.mark.parametrize("last", [0, 5])
def test_the_status_quo_earns_no_more_than_its_own_catch(last):
    result = run(catch=[*example.CATCHES[:-1], last], price=1500, last_cost=0)
    for_ever = 1500 * last * 1.05 / 0.05
    assert rows(result, "comparison")["status_quo"]["value"] == pytest.approx(for_ever, rel=0.01)
