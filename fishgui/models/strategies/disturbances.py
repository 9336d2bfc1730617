"""The factor ε(t) on each year's growth, by year and run. Its mean is 1, and t is 1 in the first year.

cycle:      1 + a·sin(2πt/n)
random:     uniform on [1 − a, 1 + a]
both:       the product of those two, each with its own swing
lognormal:  ln ε is a stationary first-order autoregression with variance ln(1 + sd²), so that ε itself has that sd
"""

import math

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.models.strategies.parameters import StrategiesParameters
from fishgui.numerics.streams import autocorrelated


def cycle(amplitude: float, lengths: Floats | float, years: int) -> Floats:
    """A column for each length."""
    return 1 + amplitude * np.sin(2 * np.pi * np.arange(1, years + 1)[:, None] / lengths)


def draw(parameters: StrategiesParameters, runs: int, random: np.random.Generator) -> Floats:
    shape = (parameters.years, runs)
    if parameters.disturbance == "lognormal":
        return _lognormal(parameters.disturbance_sd, parameters.autocorrelation, random.standard_normal(shape))
    uniform = random.uniform(-1, 1, shape)
    if parameters.disturbance == "random":
        return 1 + parameters.amplitude * uniform
    regular = cycle(parameters.amplitude, parameters.cycle_length, parameters.years)
    return regular * (1 + parameters.random_amplitude * uniform)


def _lognormal(sd: float, autocorrelation: float, normal: Floats) -> Floats:
    variance = math.log1p(sd**2)
    return np.exp(math.sqrt(variance) * autocorrelated(normal, autocorrelation) - variance / 2)


def like_cycle(parameters: StrategiesParameters) -> float:
    """The swing of the regular cycle that stands for this disturbance; for a lognormal one, of equal sd if it can."""
    if parameters.disturbance == "lognormal":
        return min(1.0, math.sqrt(2) * parameters.disturbance_sd)
    return parameters.amplitude
