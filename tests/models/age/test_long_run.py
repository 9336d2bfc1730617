import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from fishgui.models.age.equilibrium import equilibrium, margins
from fishgui.models.age.parameters import AgeParameters
from fishgui.models.age.reference_points import long_run
from fishgui.models.age.stock import SSB, YIELD, Objective
from tests.models.age.helpers import VARIANTS, fishery_of, run, textbook_year

variants = pytest.mark.parametrize("changes", VARIANTS.values(), ids=VARIANTS)


@variants
def test_the_margins_are_those_of_the_full_jacobian(changes):
    given, fishery, f, beta = AgeParameters(changes), fishery_of(**changes), 0.12, 0.93
    state = equilibrium(fishery.stock, f)
    point = np.array([*state.survivors * state.recruits, *[state.ssb] * (given.recruit_lag - 1), f])

    def year(at):
        numbers, past_ssb, totals = textbook_year(given, at[:11], at[11:-1], at[-1])
        return np.array([*numbers, *past_ssb, totals[2] - (73_576 + 120_620) * at[-1] / 0.25])

    steps = np.diag(1e-5 * point)
    slopes = np.column_stack([(year(point + step) - year(point - step)) / (2 * step.sum()) for step in steps])
    jacobian, gain, removed, today = slopes[:-1, :-1], slopes[-1, :-1], -slopes[:-1, -1], slopes[-1, -1]
    worth = np.linalg.solve(np.eye(len(gain)) - beta * jacobian.T, gain)
    assert margins(fishery.stock, fishery.objective, beta, f) == pytest.approx((today, beta * worth @ removed))


@variants
def test_each_point_meets_its_definition(changes):
    history = {"history_ssb": [1e5, 2e5, 3e5], "history_recruits": [1.5e5, 2e5, 2.1e5]}
    fishery = fishery_of(**changes, **history, ssb_pa=250_000)
    points = long_run(fishery).points

    def at(f):
        return equilibrium(fishery.stock, f)

    def peak(height):
        return minimize_scalar(lambda f: -height(at(f)), bounds=(0, 0.25), options={"xatol": 1e-9}).x

    def slope(f):
        return at(f + 1e-7).per_recruit[YIELD] - at(f).per_recruit[YIELD]

    assert points["f_max"] == pytest.approx(peak(lambda state: state.per_recruit[YIELD]), rel=1e-5)
    most = at(np.linspace(0, 1, 5001)).gain(Objective(YIELD)).max()
    assert most <= at(points["f_msy"]).gain(Objective(YIELD)) < most * 1.001
    assert slope(points["f_01"]) == pytest.approx(0.1 * slope(0), rel=1e-4)
    assert at(points["f_spr30"]).per_recruit[SSB] == pytest.approx(0.3 * at(0).per_recruit[SSB])
    assert at(points["f_pa"]).ssb == pytest.approx(250_000)
    assert at(points["f_med"]).per_recruit[SSB] == pytest.approx(1)
    if fishery.stock.curve.name == "constant":
        assert points["f_crash"] is None
    else:
        assert at(points["f_crash"] * 0.9999).ssb > 0 == at(points["f_crash"] * 1.0001).ssb


def test_f_pa_binds_above_the_stated_discount_rate():
    found = long_run(fishery_of(objective="yield"))
    below, above = (long_run(fishery_of(discount_rate=found.rate_pa_binds * share)) for share in (0.999, 1.001))
    assert 0.999 * found.points["f_pa"] < below.optima["yield"] < found.points["f_pa"] == above.optima["yield"]


def test_points_that_do_not_exist_are_missing_with_the_reason():
    result = run(recruitment="constant", weight=1, objective="yield", ssb_pa=None)
    assert [result.values[name] for name in ("f_msy", "msy", "f_max", "f_crash", "f_pa", "f_med")] == [None] * 6
    assert all(any(word in warning for warning in result.warnings) for word in ("Fmsy", "Fmax", "Fcrash", "Fmed"))
    assert "to_f_msy" not in result.tables["f"]


def test_a_hockey_stick_whose_yield_peaks_at_its_corner_is_flagged():
    result = run(recruitment="hockey_stick", sr_alpha=0.8, ssb_pa=None, objective="yield")
    assert result.values["f_msy"] == pytest.approx(result.values["f_crash"])
    assert result.values["ssb_msy"] == pytest.approx(168_270)
    assert any("edge of collapse" in caution for caution in result.cautions)
