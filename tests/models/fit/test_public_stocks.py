"""The optimum as MQMF 0.1.5 finds it, and the posterior of JABBA 2.3.5, on the same public files."""

import pytest

from fishgui.models.fit import MODEL
from tests.models.fit.helpers import jabba_stock, public_stock


def plain_fit(folder, name, **settings):
    return MODEL.run(public_stock(folder, name) | {"method": "likelihood"} | settings)


@pytest.mark.parametrize(
    ("name", "shape", "start", "rate", "capacity", "msy", "nll"),
    [
        ("albacore", "schaefer", None, 0.31972, 243.37, 19.4525, -18.055545),
        ("albacore", "fox", 1, 0.24639, 232.35, 21.0601, -18.893837),
        ("hake", "schaefer", 1, 0.37010, 2822.9, 261.19, -15.940904),
        ("lobster", "schaefer", 1, 0.04941, 142_357, 1758.3, -7.191317),
        ("abalone", "schaefer", "estimate", 0.38941, 9130.6, 888.88, -41.375112),
        ("pink-ling", "schaefer", "estimate", 0.24240, 5173.5, 313.51, -12.128795),
        ("yellowfin", "schaefer", "estimate", 0.23486, 2_107_124, 123_722, -7.934055),
    ],
)
def test_global_optimum(real_data, name, shape, start, rate, capacity, msy, nll):
    values = plain_fit(real_data, name, shape=shape, start_depletion=start).values
    assert [values["growth_rate"], values["capacity"], values["msy"]] == pytest.approx([rate, capacity, msy], rel=0.002)
    assert values["nll"] == pytest.approx(nll, abs=1e-4)


def test_optimum_with_two_indices(real_data):
    values = MODEL.run(jabba_stock(real_data, "bigeye", errors=False) | {"method": "likelihood", "shape": "fox"}).values
    assert values["msy"] == pytest.approx(80_013, rel=0.002)
    assert values["nll"] == pytest.approx(-31.919782, abs=1e-4)


@pytest.mark.parametrize(("name", "low", "high"), [("albacore", 15.1, 21.1), ("hake", 245, 278)])
def test_bootstrap_range(real_data, name, low, high):
    values = plain_fit(real_data, name).values
    assert [values["msy_low"], values["msy_high"]] == pytest.approx([low, high], rel=0.03)


def test_a_fit_on_a_bound_is_unusable_and_headlines_no_number(real_data):
    result = plain_fit(real_data, "abalone", start_depletion=1)
    assert result.values["verdict"] == "unusable"
    assert any("limit of its range" in caution for caution in result.cautions)
    assert not any(character.isdigit() for character in result.headline)
    assert [figure.name for figure in result.figures if figure.key] == ["verdict", "last_catch", "index_points"]
    assert result.sections[0].title == "Verdict"


@pytest.mark.parametrize(("name", "start"), [("lobster", 1), ("yellowfin", "estimate")])
def test_a_barely_determined_growth_rate_is_not_usable(real_data, name, start):
    assert plain_fit(real_data, name, start_depletion=start).values["verdict"] != "usable"


def assert_near_jabba(values, msy, ends, ratios):
    assert values["msy"] == pytest.approx(msy, rel=0.1)
    assert [values["msy_low"], values["msy_high"]] == pytest.approx(ends, rel=0.2)
    assert [values["b_over_bmsy"], values["f_over_fmsy"]] == pytest.approx(ratios, rel=0.2)


def test_albacore_posterior_and_its_doubtful_start(real_data):
    result = MODEL.run(public_stock(real_data, "albacore"))
    assert_near_jabba(result.values, 18.7, [12.5, 23.2], [0.66, 2.10])
    assert result.values["verdict"] == "usable"
    assert "first catches are already large" in result.cautions[0]
    assumed, from_half = result.tables["start_sensitivity"]["b_over_bmsy"]
    stated = MODEL.run(public_stock(real_data, "albacore") | {"start_depletion": 0.5})
    assert from_half == pytest.approx(stated.values["b_over_bmsy"], rel=0.05)
    assert from_half < 0.8 * assumed
    assert not stated.cautions


def test_bigeye_posterior(real_data):
    settings = {"shape": "fox", "start_depletion": 1, "start_prior_sd": 0.2}
    assert_near_jabba(
        MODEL.run(jabba_stock(real_data, "bigeye") | settings).values, 80_700, [68_100, 92_100], [0.75, 1.28]
    )
