import numpy as np
from scipy import sparse

from fishgui.core.task import Task
from fishgui.models.escapement import MODEL
from fishgui.models.escapement.conditions import condition_levels
from fishgui.models.escapement.fishery import Fishery
from fishgui.models.escapement.linear import linear_rules
from fishgui.models.escapement.optimum import Optimum, Resolution, make_problem
from fishgui.models.escapement.parameters import EscapementParameters
from fishgui.numerics.dynamic_search import positions_on

LARGE_STOCK = MODEL.example_values("large_stock")


def rule_for(changes):
    return linear_rules(Fishery(EscapementParameters(changes)))[0]


def optimum_for(changes):
    given = EscapementParameters(changes)
    return Optimum(given, rule_for(changes), Resolution(given.stock_points, given.shock_points), Task())


def problem_for(changes, stocks, shocks):
    given, resolution = EscapementParameters(changes), Resolution(stocks, shocks)
    levels = condition_levels(Fishery(given), given.current_shock, shocks, resolution.rarest_conditions)
    return make_problem(Fishery(given), rule_for(changes), given.current_stock, levels, resolution)


def as_discrete_dp(problem):
    """The same problem for QuantEcon, in its sparse form of feasible pairs. States run by condition, then by stock."""
    from quantecon.markov import DiscreteDP

    stocks, conditions = len(problem.stocks), len(problem.chances)
    stock, choice = np.nonzero(problem.choices <= problem.stocks[:, None])
    rewards = problem.reward(problem.stocks[stock], problem.choices[choice])
    landing = positions_on(problem.stocks, problem.outcomes)
    shares = np.maximum(1 - np.abs(landing[:, :, None] - np.arange(stocks)), 0)
    moves = sparse.vstack(
        [sparse.csr_matrix(np.hstack(row[:, None, None] * shares))[choice] for row in problem.chances], format="csr"
    )
    states = (stocks * np.arange(conditions)[:, None] + stock).ravel()
    return DiscreteDP(np.tile(rewards, conditions), moves, problem.discount, states, np.tile(choice, conditions))
