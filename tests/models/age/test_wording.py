import numpy as np

from tests.models.age.helpers import run

NO_LIMIT = {"objective": "yield", "ssb_pa": None}


def said(**changes):
    return " ".join(run(**changes).cautions)


def test_a_history_with_no_spawning_time_gets_the_first_caution():
    ssb = np.linspace(50_000, 400_000, 8)
    history = {"history_ssb": ssb, "history_recruits": 2.5 * ssb / (1 + (ssb / 170_000) ** 1.8)}
    history |= {"recruitment": "ricker", "recruitment_fit": "likelihood", "ssb_pa": None}
    assert "counted at the start of the year" in run(**history).cautions[0]
    assert "start of the year" not in said(**history, f_before_spawning=0, m_before_spawning=0)


def test_a_plan_that_beats_the_best_one_is_named_with_the_cause():
    assert "which must keep to SSBpa" in said(objective="yield", ssb_pa=250_000)
    assert "which is chosen for average years" in said(recruitment_sd=2.5, runs=200)


def test_a_gradual_plan_that_earns_more_is_not_said_to_give_anything_up():
    result = run(recruitment_sd=2.8, runs=200)
    assert result.values["gradual_cost"] < -1e5
    assert "gives up" not in result.headline


def test_an_optimum_at_the_edge_of_collapse_is_not_given_as_advice():
    result = run(**NO_LIMIT, recruitment="hockey_stick", sr_alpha=1)
    assert result.values["f_optimal"] > 0.999 * result.values["f_crash"]
    assert "not safe advice" in result.headline
    assert "not safe advice" in run(**NO_LIMIT, recruitment="constant", discount_rate=1).headline


def test_a_cautious_cap_on_f_is_not_called_unsafe():
    result = run(max_f=0.1)
    assert "set F to" in result.headline
    assert "held down to the highest F allowed" in result.cautions[0]


def test_a_best_plan_above_f_msy_says_so():
    assert "harder than Fmsy (0.171)" in said(objective="yield")
    assert "harder than Fmsy" not in said(objective="yield", discount_rate=0)


def test_with_discards_the_catch_is_said_to_be_landings():
    result = run(landed_share=0.6)
    assert "mean landings" in " ".join(result.cautions)
    assert "Best landings in year 1" in [figure.label for figure in result.figures]
