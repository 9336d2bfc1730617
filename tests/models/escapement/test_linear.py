import numpy as np
import pytest
from scipy.integrate import quad

from fishgui.models.escapement import MODEL, presentation
from fishgui.models.escapement.fishery import Fishery
from fishgui.models.escapement.parameters import EscapementParameters
from tests.models.escapement.helpers import LARGE_STOCK, rule_for

FIXED_PRICE = {"inverse_elasticity": 0, "shock_correlation": 0}


@pytest.mark.parametrize("stock_effect", [0, 0.35, 1 - 1e-12, 1, 2.5])
def test_surplus_is_the_area_between_price_and_marginal_cost(stock_effect):
    changes = {"stock_effect": stock_effect, "congestion": 0.02, "congestion_power": 1.5, "cost_scale": 7}
    area, _error = quad(lambda h: 10 * h**-0.5 - 7 * (60 - h) ** -stock_effect - 0.02 * h**1.5, 0, 35)
    assert Fishery(EscapementParameters(changes)).surplus(60.0, 25.0) == pytest.approx(area, rel=1e-8)


def test_logarithmic_utility_gives_the_exact_rule():
    rule = rule_for({"risk_aversion": 1, "cost_scale": 0, "growth_power": 0.3})
    assert (rule.constant, rule.per_stock, rule.per_shock) == pytest.approx((0, 0.3 / 1.05, 0), abs=1e-10)


def test_with_no_stock_effect_the_stock_grows_at_the_discount_rate():
    rule = rule_for(LARGE_STOCK | {"stock_effect": 0, "cost_scale": 0.5})
    assert rule.escapement == pytest.approx(1e6 * (1 - 0.05 / 0.35))


def test_congestion_can_cap_the_catch_below_what_the_stock_could_give():
    rule = rule_for(FIXED_PRICE | {"stock_effect": 0, "congestion": 1})
    assert rule.stock - rule.escapement == pytest.approx(9)
    assert rule.per_stock == pytest.approx(1)


@pytest.mark.parametrize(
    ("changes", "case"),
    [
        ({}, "constant"),
        ({"congestion": 0.01, "congestion_power": 0}, "constant"),
        ({"shock_correlation": 0.3}, "shock"),
        ({"inverse_elasticity": 0.2}, "stock"),
        ({"risk_aversion": 0.5}, "stock"),
        ({"congestion": 0.01}, "stock"),
        ({"congestion": 0.01, "shock_correlation": -0.3}, "stock_and_shock"),
    ],
)
def test_the_case_of_table_1_matches_the_coefficients(changes, case):
    values = MODEL.run(FIXED_PRICE | changes, only="rule_case").values
    assert values["rule_case"] == case
    assert (values["rule_stock"] != 0, values["rule_shock"] != 0) == ("stock" in case, "shock" in case)


def swept(number):
    """[persistence, step], for one of the ready-made sweeps."""
    sweep = MODEL.sweeps[number]
    across, second = (
        [{s.parameter: x} for x in np.linspace(s.low, s.high, s.count)] for s in (sweep.across, sweep.second)
    )
    return np.array([[MODEL.run(a | b, only=sweep.output).values[sweep.output] for a in across] for b in second])


@pytest.fixture
def no_full_optimum(monkeypatch):
    monkeypatch.delattr(presentation, "full_result")


@pytest.mark.usefixtures("no_full_optimum")
class TestFigures:
    @pytest.mark.parametrize(("number", "direction"), [(0, 1), (2, -1), (4, 1)])
    def test_top_panels_slope_as_the_paper_says_whatever_the_persistence(self, number, direction):
        effect = swept(number)
        assert (effect == effect[0]).all()
        assert (direction * np.diff(effect[0]) > 0).all()

    def test_figure_1_starts_with_the_sign_of_the_persistence_and_shrinks(self):
        effect = swept(1)
        assert list(np.sign(effect[:, 0])) == [-1, -1, -1, 1, 1, 1]
        assert (np.diff(np.abs(effect[:, :21])) < 0).all()

    def test_figure_2_starts_near_zero_and_fans_out(self):
        effect = swept(3)
        assert np.abs(effect[:, 0]).max() < 0.02
        assert (np.diff(np.abs(effect[:, 1:])) > 0).all()

    def test_figure_3_fans_out(self):
        assert (np.diff(np.abs(swept(5))) > 0).all()
