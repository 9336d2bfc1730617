import numpy as np
import pytest

from fishgui.numerics.growth import BevertonHolt, Logistic, Power, Ricker

CURVES = [Power(10, 0.4), Logistic(0.6, 2e6), BevertonHolt(1.5, 80), Ricker(1.8, 0.3)]


@pytest.mark.parametrize("curve", CURVES, ids=repr)
def test_an_unfished_stock_stays_at_capacity(curve):
    assert curve(curve.capacity) == pytest.approx(curve.capacity)


@pytest.mark.parametrize("curve", CURVES, ids=repr)
def test_derivatives_match_differences(curve):
    x, step = curve.capacity * np.array([0.05, 0.4, 0.9, 1.3]), curve.capacity * 1e-6
    np.testing.assert_allclose(curve.slope(x), (curve(x + step) - curve(x - step)) / (2 * step), 1e-6)
    np.testing.assert_allclose(curve.curvature(x), (curve.slope(x + step) - curve.slope(x - step)) / (2 * step), 1e-6)


def test_logistic_growth_never_gives_a_negative_stock():
    assert Logistic(1, 100)(500.0) == 0
