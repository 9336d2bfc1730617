"""A recruitment curve from a history of SSB and recruits.

By likelihood, log recruits are normal around log Ψ. The best α for any K and b is then a geometric mean, so only K and
b are searched: over a grid, and from its best point by the simplex method to eight digits.

By the recipe of Da Rocha and Gutiérrez (2009, section 5), α is the highest recruits per SSB seen, K puts the curve
through the mean SSB and mean recruits, and b gives the least squared error in recruits.
"""

from collections.abc import Callable
from itertools import product

import numpy as np
from scipy.optimize import minimize

from fishgui.core.arrays import Floats
from fishgui.core.errors import InputError, NotConverged
from fishgui.core.i18n import _
from fishgui.models.age.recruitment import Curve

_K_BEYOND_DATA = 100.0
_ALL_BUT_STRAIGHT = 0.89
_LOG_SHAPES = np.linspace(np.log(0.1), np.log(10), 15)


def log_residuals(curve: Curve, ssb: Floats, recruits: Floats) -> Floats:
    return np.log(recruits / curve.recruits(ssb))


def fit_by_likelihood(name: str, ssb: Floats, recruits: Floats) -> Curve:
    def with_best_alpha(k: float, shape: float = 1.0) -> Curve:
        return Curve(name, float(np.exp(log_residuals(Curve(name, 1.0, k, shape), ssb, recruits).mean())), k, shape)

    def misfit(logs: Floats) -> float:
        return float(log_residuals(Curve(name, 1.0, *np.exp(logs)), ssb, recruits).var())

    if name == "constant":
        return with_best_alpha(float(ssb.mean()))
    if ssb.max() < 1.01 * ssb.min():
        raise _no_bend()
    # A hockey stick fits equally well wherever its corner lies beyond the data.
    beyond = 1.0 if name == "hockey_stick" else _K_BEYOND_DATA
    log_ks = np.linspace(np.log(ssb.min() / beyond), np.log(ssb.max() * beyond), 80)
    axes = [log_ks, _LOG_SHAPES] if name == "shepherd" else [np.union1d(log_ks, np.log(ssb))]
    curve = with_best_alpha(*np.exp(_least(misfit, axes)).tolist())
    if name != "hockey_stick" and curve.elasticity(ssb.max()) > _ALL_BUT_STRAIGHT:
        raise _no_bend()
    return curve


def fit_by_recipe(ssb: Floats, recruits: Floats) -> Curve:
    alpha = float((recruits / ssb).max())
    crowding = alpha * ssb.mean() / recruits.mean() - 1
    if crowding < 1e-6:
        raise _no_bend()

    def through_means(log_shape: Floats) -> Curve:
        shape = float(np.exp(log_shape[0]))
        return Curve("shepherd", alpha, float(ssb.mean() / crowding ** (1 / shape)), shape)

    def misfit(log_shape: Floats) -> float:
        return float(np.mean(((through_means(log_shape).recruits(ssb) - recruits) / recruits.mean()) ** 2))

    return through_means(_least(misfit, [_LOG_SHAPES]))


def _least(misfit: Callable[[Floats], float], axes: list[Floats]) -> Floats:
    start = min((np.array(point) for point in product(*axes)), key=misfit)
    inwards = [np.copysign(np.ptp(axis) / len(axis), axis.mean() - at) for axis, at in zip(axes, start, strict=True)]
    simplex = np.vstack([start, start + np.diag(inwards)])
    options = {"initial_simplex": simplex, "xatol": 1e-8, "fatol": 1e-12, "maxiter": 2000}
    found = minimize(misfit, start, method="Nelder-Mead", bounds=[axis[[0, -1]] for axis in axes], options=options)
    if not found.success:
        raise NotConverged(_("This curve could not be fitted to the history. Choose a simpler one."), "recruitment")
    return np.asarray(found.x)


def _no_bend() -> InputError:
    message = _(
        "The history does not show where recruitment levels off, so this curve cannot be fitted. "
        "Fit a hockey stick or a constant by likelihood, or type the curve."
    )
    return InputError(message, "recruitment")
