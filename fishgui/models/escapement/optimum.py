"""The full optimum, by dynamic programming over stock and conditions (equation 11 of McGough et al. 2009).

    V(s, z) = max over 0 ≤ x ≤ s of  u(s, x) + β·E V(z′·f(x), z′)

Stocks and escapements share one grid, finest about the steady state and this year's stock. Its error is measured by
solving again with half the points and with every cut-off pushed further out: the smallest stock, the rarest
conditions and the surplus that stands in for none. An answer that hangs on those is refused.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.ndimage import map_coordinates

from fishgui.core.arrays import Floats
from fishgui.core.errors import NotConverged
from fishgui.core.i18n import _
from fishgui.core.task import Task
from fishgui.models.escapement.conditions import condition_levels, transition_chances
from fishgui.models.escapement.fishery import Fishery
from fishgui.models.escapement.linear import LinearRule
from fishgui.models.escapement.parameters import EscapementParameters
from fishgui.numerics import dynamic
from fishgui.numerics.dynamic_search import positions_on

_GRID_WIDTH = 0.4
_GOOD_YEARS_HELD = 8
_LEAST_CATCH, _HALVINGS = 1e-9, 25
_MOST_ERROR = 0.05
"""As a share of the stock."""


@dataclass(frozen=True)
class Resolution:
    stocks: int
    shocks: int
    smallest_stock: float = 1e-3
    """As a share of the steady escapement, or of this year's stock if that is less, after two of the worst years."""
    rarest_conditions: float = 1e-4
    least_surplus: float = 1e-6
    """At σ ≥ 1, a year with no surplus counts as one with this share of the usual, to keep the arithmetic finite.
    The share is less in proportion if this year's stock is below the steady one."""

    def for_checking(self) -> "Resolution":
        return Resolution(self.stocks // 2, self.shocks * 3 // 4, 3e-4, 1e-5, 1e-8)


def make_problem(
    fishery: Fishery, rule: LinearRule, current_stock: float, levels: Floats, resolution: Resolution
) -> dynamic.Problem:
    stocks = dynamic.clustered_grid(
        resolution.smallest_stock * min(rule.escapement, current_stock) * max(levels[0] ** 2, 1e-9),
        _largest_stock(fishery, 3 * max(rule.stock, current_stock), levels[-1]),
        resolution.stocks,
        [rule.escapement, rule.stock, current_stock],
        _GRID_WIDTH,
    )
    escapements = np.concatenate([[0.0], stocks])
    least_surplus = resolution.least_surplus * min(current_stock / rule.stock, 1)
    return dynamic.Problem(
        stocks=stocks,
        usual_stock=rule.stock,
        choices=escapements,
        limits=partial(_limits, fishery, stocks),
        reward=partial(_reward, fishery, rule.surplus, least_surplus),
        outcomes=np.outer(levels, fishery.growth(escapements)),
        chances=transition_chances(fishery, levels),
        discount=fishery.beta,
    )


def _largest_stock(fishery: Fishery, start: float, best_conditions: float) -> float:
    """What a run of the best years could make of the stock, within reason."""
    largest = start
    for _year in range(_GOOD_YEARS_HELD):
        largest = max(largest, best_conditions * fishery.growth(np.linspace(0, largest, 50)).max())
    return min(largest, 1e4 * start)


def _limits(fishery: Fishery, grid: Floats, stock: Floats) -> tuple[Floats | float, Floats]:
    """Any escapement up to the whole stock; but where a catch of one step of the grid would glut the market, the choice
    is between no catch and the one whose last fish just pays. Such a stock would otherwise seem to earn nothing, and
    the optimum would overfish to avoid it."""
    if not fishery.can_be_glutted:
        return 0.0, stock

    def last_fish_pays(catch: Floats) -> np.ndarray:
        return fishery.net_price(catch) > fishery.unit_cost(stock - catch)

    step = np.minimum(np.interp(stock, grid[1:], np.diff(grid)), stock / 2)
    pays, gluts = _LEAST_CATCH * step, step
    for _halving in range(_HALVINGS):
        between = np.sqrt(pays * gluts)
        pays, gluts = np.where(last_fish_pays(between), (between, gluts), (pays, between))
    return np.where(last_fish_pays(step), 0.0, stock - pays), stock


def _reward(fishery: Fishery, usual: float, least: float, stock: Floats, escapement: Floats) -> Floats:
    surplus = fishery.surplus(stock, escapement)
    # Only the share 1 − φ of the surplus moves with the catch, and the solver's tolerance is meant for that part.
    scale = 1 / (1 - fishery.phi)
    if fishery.sigma == 0:
        return surplus * (scale / usual)
    # A loss has no utility, and is never needed: no catch is always open.
    return np.where(surplus < 0, -np.inf, scale * fishery.utility(surplus / usual + least * (fishery.sigma >= 1)))


class Optimum:
    def __init__(self, given: EscapementParameters, rule: LinearRule, resolution: Resolution, task: Task) -> None:
        self._fishery, self._task = Fishery(given), task
        levels = condition_levels(self._fishery, given.current_shock, resolution.shocks, resolution.rarest_conditions)
        self.problem = make_problem(self._fishery, rule, given.current_stock, levels, resolution)
        self.levels = levels[: len(self.problem.chances)]
        self.solution = dynamic.solve(self.problem, task)
        self._policy = dynamic.Policy(self.problem, self.solution)

    def escapement(self, stocks: Floats | list[float], shocks: Floats | list[float]) -> Floats:
        """[shock, stock], for rising stocks."""
        return self._policy.choose(np.asarray(stocks, dtype=float), self._task, positions_on(self.levels, shocks))

    def tabulated(self) -> Callable[[Floats, Floats], Floats]:
        """A quicker form for simulation, for pairs of stock and conditions, which reads between the grid's points."""
        stocks, fishery = self.problem.stocks, self._fishery
        shares_caught = 1 - self.escapement(stocks, self.levels) / stocks

        def rule(stock: Floats, shock: Floats) -> Floats:
            places = [positions_on(self.levels, shock), positions_on(stocks, stock)]
            escapement = stock * np.maximum(1 - map_coordinates(shares_caught, places, order=1, mode="nearest"), 0)
            if fishery.sigma > 0:
                # Between a closed stock and an open one lie small catches at a loss, which the optimum forbids.
                return np.where(fishery.surplus(stock, escapement) < 0, stock, escapement)
            return escapement

        return rule


@dataclass(frozen=True)
class GridError:
    """How far the escapement moves when the optimum is solved again."""

    this_year: float
    near_steady_state: float


def solve_optimum(given: EscapementParameters, rule: LinearRule, task: Task) -> tuple[Optimum, GridError]:
    resolution = Resolution(given.stock_points, given.shock_points)
    optimum = Optimum(given, rule, resolution, task.part(0, 0.75))
    check = Optimum(given, rule, resolution.for_checking(), task.part(0.75, 1))

    def difference(stocks: Floats, shock: float) -> float:
        return float(np.abs(optimum.escapement(stocks, [shock]) - check.escapement(stocks, [shock])).max())

    error = GridError(
        difference(given.current_stock * np.array([0.99, 1, 1.01]), given.current_shock),
        difference(rule.stock * np.linspace(0.75, 1.25, 11), 1.0),
    )
    if max(error.this_year / given.current_stock, error.near_steady_state / rule.stock) > _MOST_ERROR:
        raise unreliable(given)
    return optimum, error


def unreliable(given: EscapementParameters) -> NotConverged:
    if given.risk_aversion >= 1:
        message = _(
            "With a risk aversion of 1 or more, a year with no surplus counts as an endless loss. Here poor years can "
            "leave next to none whatever is done, so no policy can be called the best. Enter a risk aversion below 1, "
            "or less yearly variation."
        )
        return NotConverged(message, "risk_aversion")
    message = _(
        "The full optimum changes too much with the fineness of its grid to be trusted for these inputs. Enter more "
        "stock levels and condition levels, or less yearly variation."
    )
    return NotConverged(message, "stock_points")
