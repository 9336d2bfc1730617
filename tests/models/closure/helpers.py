"""The paper's equations as printed, apart from the forms that the solvers use."""

import math

from scipy.integrate import solve_ivp

from fishgui.core.task import Task
from fishgui.models.closure import MODEL
from fishgui.models.closure.one_stock import best_rule
from fishgui.models.closure.parameters import ClosureParameters

ONE_STATE = ("biomass", "cod", "salmon")
STRUCTURES = (*ONE_STATE, "two_cohort")


def run(**changes):
    return MODEL.run(changes)


def rule_for(**changes):
    return best_rule(ClosureParameters(changes), Task())


def drift(parameters, stock, catch):
    r, capacity = parameters.growth_rate, parameters.capacity
    maturation, mortality = parameters.maturation, parameters.mortality
    if parameters.structure == "biomass":
        return [r * stock[0] * (1 - stock[0] / capacity) - catch]
    if parameters.structure == "cod":
        recruits = capacity * r * stock[0] * maturation / (r * stock[0] + capacity * maturation)
        return [recruits - mortality * stock[0] - catch]
    if parameters.structure == "salmon":
        return [r / mortality * (maturation * stock[0] - catch) * (1 - stock[0] / capacity) - maturation * stock[0]]
    young, adults = stock
    return [r * adults * (1 - young / capacity) - maturation * young, maturation * young - mortality * adults - catch]


def discounted_profit(parameters, catch_at, start, years):
    """Of following a rule for some years, and of keeping the last catch for ever after."""

    def profit(catch):
        return parameters.price * catch - parameters.cost_slope * catch**2 / 2

    def rates(time, state):
        catch = float(catch_at(*state[:-1]))
        return [*drift(parameters, state[:-1], catch), math.exp(-parameters.discount_rate * time) * profit(catch)]

    *end, earned = solve_ivp(rates, (0, years), [*start, 0], rtol=1e-8, atol=1e-10).y[:, -1]
    later = profit(float(catch_at(*end))) / parameters.discount_rate
    return earned + math.exp(-parameters.discount_rate * years) * later
