from itertools import product

import numpy as np
import pytest
from scipy.optimize import minimize

from fishgui.models.multispecies import MODEL
from fishgui.models.multispecies.ecosystem import Ecosystem
from fishgui.models.multispecies.targets import Landscape
from tests.models.multispecies.helpers import RIVALS, Equations, pair, web


@pytest.mark.parametrize("size", range(2, 9))
def test_real_stocks_satisfy_the_printed_equations_in_every_year(size):
    values = web(size, seed=size)
    result, equations = MODEL.run(values), Equations(values)
    assert not result.cautions
    stocks = np.transpose([result.tables["path"][f"stock_{number + 1}"] for number in range(size)])
    assert max(np.abs(equations.residual(year, stock)).max() for year, stock in enumerate(stocks)) < 1e-11
    assert equations.rates(0, np.array(result.tables["species"]["unfished_stock"])) == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize("discount_rate", [0.001, 0.05, 0.3, 1])
def test_the_roots_stay_positive_at_any_discount_rate(discount_rate):
    values = {"discount_rate": discount_rate}
    targets = np.array(MODEL.run(values).tables["species"]["start_target"])
    assert (targets > 0).all()
    assert Equations(values).residual(0, targets) == pytest.approx(0, abs=1e-11)


def test_free_fishing_gives_the_linear_solution():
    equations = Equations({"cost": 0})
    weighted = equations.price[:, None] * equations.matrix
    exact = np.linalg.solve(weighted + weighted.T, equations.price * (equations.discount - equations.mean))
    assert MODEL.run({"cost": 0}).tables["species"]["start_target"] == pytest.approx(exact, rel=1e-10)


def test_species_that_are_almost_alike_are_still_solved():
    values = pair([[-1, -0.99999], [-0.99999, -1]], [1, 1.000001], cost=0)
    targets = np.array(MODEL.run(values).tables["species"]["start_target"])
    exact = np.linalg.solve(-2 * np.array(values["interaction"]), np.array([0.975, 0.975001]))
    assert targets == pytest.approx(exact, rel=1e-7)


@pytest.mark.parametrize(("year", "count"), [(0, 1), (65, 2), (66.5, 2), (75, 1)])
def test_of_several_roots_the_most_profitable_is_taken(year, count):
    equations = Equations(RIVALS)

    def shortfall(logs):
        """Steady profit less the interest on the stocks' worth, with its sign turned."""
        stock = np.exp(logs)
        worth = equations.price @ stock - equations.effort_cost @ logs
        return equations.discount * worth - equations.profit(stock, stock * equations.rates(year, stock)).sum()

    grid = np.array(list(product(np.linspace(-12, 0, 49), repeat=2)))
    best = equations.target(year, np.exp(minimize(shortfall, min(grid, key=shortfall), method="Nelder-Mead").x))
    system = Ecosystem.of(equations.given)
    peaks = Landscape(system).peaks(year)
    assert len(peaks) == count
    assert peaks[0] * system.unfished == pytest.approx(best, rel=1e-6)
