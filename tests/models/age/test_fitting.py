import numpy as np
import pytest
from scipy.optimize import least_squares

from fishgui.core.errors import InputError
from fishgui.models.age.fitting import fit_by_likelihood, fit_by_recipe, log_residuals
from fishgui.models.age.names import CURVES
from fishgui.models.age.recruitment import Curve
from tests.models.age.helpers import run

SSB = np.linspace(4e4, 5e5, 30)
NOISE = np.random.default_rng(3).lognormal(0, 0.25, 30)
HAKE_CURVE = Curve("shepherd", 2.4879, 168_270, 1.7602)


@pytest.mark.parametrize("name", CURVES)
@pytest.mark.parametrize("unit", [1e-6, 1, 1e6])
def test_exact_data_give_back_the_curve(name, unit):
    true = Curve(name, 2.5, 1.7e5 * unit, 1.8 if name == "shepherd" else 1)
    wider = np.linspace(1e3, 8e5) * unit
    fitted = fit_by_likelihood(name, SSB * unit, true.recruits(SSB * unit))
    np.testing.assert_allclose(fitted.recruits(wider), true.recruits(wider), rtol=1e-5)


def test_the_ricker_fit_is_the_linear_regression():
    recruits = HAKE_CURVE.recruits(SSB) * NOISE
    slope, intercept = np.polyfit(SSB, np.log(recruits / SSB), 1)
    values = run(recruitment="ricker", recruitment_fit="likelihood", history_ssb=SSB, history_recruits=recruits).values
    sd = np.std(np.log(recruits / SSB) - slope * SSB)
    found = values["sr_alpha"], values["sr_k"], values["recruitment_sd"]
    assert found == pytest.approx((np.exp(intercept), -1 / slope, sd), rel=1e-6)


def test_the_shepherd_fit_agrees_with_least_squares():
    recruits = HAKE_CURVE.recruits(SSB) * NOISE
    other = least_squares(lambda logs: log_residuals(Curve("shepherd", *np.exp(logs)), SSB, recruits), [1, 12, 0.5])
    fitted = fit_by_likelihood("shepherd", SSB, recruits)
    assert (fitted.alpha, fitted.k, fitted.shape) == pytest.approx(np.exp(other.x), rel=1e-3)


def test_the_papers_recipe():
    recruits = HAKE_CURVE.recruits(SSB) * NOISE
    fitted = fit_by_recipe(SSB, recruits)

    def squared_error(shape):
        k = SSB.mean() / (fitted.alpha * SSB.mean() / recruits.mean() - 1) ** (1 / shape)
        return np.sum((Curve("shepherd", fitted.alpha, k, shape).recruits(SSB) - recruits) ** 2)

    assert fitted.alpha == (recruits / SSB).max()
    assert fitted.recruits(SSB.mean()) == pytest.approx(recruits.mean())
    assert fitted.shape == pytest.approx(min(np.arange(0.5, 4, 0.002), key=squared_error), abs=0.002)


@pytest.mark.parametrize("name", ["shepherd", "beverton_holt", "ricker"])
def test_a_history_without_a_bend_is_refused(name):
    with pytest.raises(InputError, match="levels off"):
        fit_by_likelihood(name, SSB, SSB**1.2)


def test_a_hockey_stick_without_a_bend_has_its_corner_at_the_edge_and_says_so():
    result = run(recruitment="hockey_stick", recruitment_fit="likelihood", history_ssb=SSB, history_recruits=2 * SSB)
    assert result.values["sr_k"] == pytest.approx(SSB.max())
    assert any("levels off" in caution for caution in result.cautions)
