"""Sums over all future years, from a projection that ends.

A projection runs until βᵗ is negligible, or for 1,000 years. The mean of its last 20 years stands for all later ones.
"""

import math

import numpy as np

from fishgui.core.arrays import Floats

LONGEST = 1000
LAST_YEARS = 20


def years_that_count(beta: float, negligible: float) -> int:
    return LONGEST if beta**LONGEST >= negligible else math.ceil(math.log(negligible) / math.log(beta))


def discounts(beta: float, years: int) -> Floats:
    return np.power(beta, np.arange(years, dtype=np.float64))


def unending_weights(beta: float, years: int) -> Floats:
    """The weight of each year's gain, for β below 1. They add up to 1/(1 − β)."""
    weights = discounts(beta, years)
    weights[-LAST_YEARS:] += beta**years / (1 - beta) / LAST_YEARS
    return weights
