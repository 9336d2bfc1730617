import numpy as np
import pytest

from fishgui.models.strategies import MODEL
from fishgui.models.strategies.rules import RULES


def run(**given):
    return MODEL.run({"growth_model": "recruitment", **given})


@pytest.mark.parametrize(("survival", "effort"), [(0, 0.1), (0.35, 0.5), (0.99, 0.01)])
def test_two_year_cycles_follow_equation_6_at_any_level(survival, effort):
    result = run(survival=survival, recruitment=[9e5, 5e5], catch_level=1e5, effort_level=effort, escapement_level=3e5)
    exact = [2e5 / (1 + survival), 2e5 / (1 + survival * (1 - effort)), 2e5]
    assert result.tables["summary"]["sd_stock"] == pytest.approx(exact, rel=1e-9)


def test_the_default_levels_take_a_fifth_of_the_mean_stock():
    result = run(recruitment=[1, 2, 1.5])
    stock = 1.5 / (1 - 0.6 * 0.8)
    assert result.tables["summary"]["mean_stock"] == pytest.approx([stock] * 3)
    assert [result.values[f"{rule}_level"] for rule in RULES] == pytest.approx([stock / 5, 0.2, stock * 4 / 5])


def test_the_settled_cycle_is_where_a_long_run_ends_even_when_the_catch_is_limited():
    recruitment, stock, path = [0, 6, 0, 0, 1], np.zeros(3), []
    for recruits in recruitment * 100:
        path.append(stock)
        stock = 0.8 * (stock - np.clip([2, 0.3 * stock[1], stock[2] - 4], 0, stock)) + recruits
    result = run(survival=0.8, recruitment=recruitment, catch_level=2, effort_level=0.3, escapement_level=4)
    shown = np.transpose([result.tables["paths"][f"stock_{rule}"] for rule in RULES])
    assert shown == pytest.approx(np.array(path[-5:]))
    assert result.tables["summary"]["share_limited"] == [1, 0, 1]


def test_long_cycles_reverse_the_ranking_on_the_stock():
    winners = run().tables["cycle_lengths"]["best_sd_stock"]
    assert (winners[0], winners[-1]) == ("catch", "escapement")


def test_there_is_no_optimum_and_the_result_says_so():
    result = run()
    assert result.values["optimal_stock"] is None
    assert result.values.keys() == MODEL.run().values.keys()
    assert any("no optimum" in warning for warning in result.warnings)
