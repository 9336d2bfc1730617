"""The model's equations as printed, in the user's units, for checking the solvers against."""

import numpy as np
from scipy.optimize import root

from fishgui.models.multispecies.parameters import SpeciesParameters


def web(size, seed, strength=0.04):
    """Inputs for a random food web of stocks up to 2,000,000 t."""
    random = np.random.default_rng(seed)
    unfished, crowding = random.uniform(2e5, 2e6, size), random.uniform(0.3, 1, size)
    effects = strength * random.normal(size=(size, size))
    np.fill_diagonal(effects, -crowding)
    return {
        "species": [f"Fish {number}" for number in range(size)],
        "growth_rate": -effects.sum(axis=1),
        "amplitude": 0.03 * crowding,
        "period": random.choice([7.5, 10, 30], size),
        "price": random.uniform(0.7e9, 1.4e9, size) / unfished,
        "catchability": random.uniform(0.5, 2, size),
        "interaction": effects / unfished,
        "cost": 5e7,
        "discount_rate": 0.06,
    }


def pair(interaction, growth_rate, **changes):
    steady = {"species": ["Cod", "Herring"], "amplitude": 0, "period": 10, "price": 100, "catchability": 1, "cost": 1}
    return steady | {"interaction": interaction, "growth_rate": growth_rate} | changes


RIVALS = pair([[-1, -2.4], [-0.1, -1]], [1.46, 0.45], amplitude=[1.2, 0], period=100, cost=0.05)
"""In the cod's worst years it pays to keep either species and hold the other down."""


class Equations:
    def __init__(self, values):
        self.given = SpeciesParameters(values)
        self.matrix, self.price, self.discount = self.given.interaction, self.given.price, self.given.discount_rate
        self.effort_cost = self.given.cost / self.given.catchability
        self.mean, self.amplitude, self.period = self.given.growth_rate, self.given.amplitude, self.given.period

    def rates(self, time, stock):
        return self.mean + self.amplitude * np.sin(2 * np.pi * time / self.period) + self.matrix @ stock

    def residual(self, time, stock):
        """Proposition 7, divided by the prices."""
        left = self.price * (self.discount - self.rates(time, stock))
        left -= self.matrix.T @ (self.price * stock - self.effort_cost) + self.discount * self.effort_cost / stock
        return left / self.price

    def target(self, time, guess):
        found = root(lambda logs: self.residual(time, guess * np.exp(logs)), np.zeros(len(guess)), tol=1e-12)
        assert np.abs(found.fun).max() < 1e-9
        return guess * np.exp(found.x)

    def profit(self, stock, catch):
        return (self.price - self.effort_cost / stock) * catch
