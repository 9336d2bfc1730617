"""The harvest rules. Each turns an estimate of the stock into a catch, knowing only the fit's central values."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.models.advice.fishery import Fishery
from fishgui.models.advice.trend import Trend


@dataclass(frozen=True, eq=False)
class Rule:
    name: str
    formula: Callable[[Floats], Floats]
    """Negative where the rule closes, so that a table of it closes at the right stock too."""
    level: float | None = None
    as_given: bool = False
    """A catch that is only being looked at, and so is asked for even if the stock is put at less."""

    def catch_at(self, stock: Floats) -> Floats:
        """Before the safeguards. For the index rule it holds in the first year only."""
        return np.maximum(self.formula(stock), 0)

    def catch_now(self, fishery: Fishery) -> float:
        return float(self.catch_at(np.array([fishery.stock]))[0])


Family = Callable[[Fishery, float], Rule]
"""Gives a simple rule at a level."""


def fixed_catch(name: str, catch: float) -> Rule:
    return Rule(name, lambda stock: np.full_like(stock, catch), catch, as_given=True)


def constant_catch(_fishery: Fishery, level: float) -> Rule:
    return replace(fixed_catch("constant_catch", level), as_given=False)


def constant_f(fishery: Fishery, level: float) -> Rule:
    """The level is F/Fmsy."""
    return Rule("constant_f", lambda stock: level * fishery.f_msy * stock, level)


def constant_escapement(fishery: Fishery, level: float) -> Rule:
    """Growth comes before the catch, so the level is what next year starts from."""
    return Rule("constant_escapement", lambda stock: fishery.grown(stock) - level, level)


def sloping_f(name: str, target: float, trigger: float, closing: float) -> Rule:
    """F is the target from the trigger up, and falls in a straight line to 0 at the closing level."""
    if trigger <= closing:
        return Rule(name, lambda stock: target * stock * (stock > closing))
    return Rule(name, lambda stock: target * stock * (np.minimum(stock, trigger) - closing) / (trigger - closing))


def msy_rule(fishery: Fishery) -> Rule:
    return sloping_f("msy_rule", fishery.f_msy, fishery.b_trigger, 0)


def forty_ten(fishery: Fishery) -> Rule:
    """Here the catch, not F, falls in a straight line: from Fmsy·B at 40 % of K to 0 at 10 %."""
    closing = 0.1 * fishery.capacity
    return Rule("forty_ten", lambda stock: fishery.f_msy * np.minimum(4 / 3 * (stock - closing), stock))


def index_rule(fishery: Fishery, trend: Trend) -> Rule:
    return Rule("index_rule", lambda stock: np.full_like(stock, fishery.last_catch * trend.factor))
