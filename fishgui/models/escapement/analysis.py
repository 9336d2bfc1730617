"""All that the tab computes, before any of it is put into words."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from fishgui.core.task import Task
from fishgui.models.escapement.fishery import Fishery
from fishgui.models.escapement.linear import LinearRule, linear_rules
from fishgui.models.escapement.optimum import GridError, Optimum, solve_optimum, unreliable
from fishgui.models.escapement.parameters import EscapementParameters
from fishgui.models.escapement.simulation import Comparison, compare

RuleCase = Literal["constant", "stock", "shock", "stock_and_shock"]
_LOSS_SLACK = 2e-3


@dataclass(frozen=True)
class Analysis:
    given: EscapementParameters
    rules: list[LinearRule]
    """One for each stable steady state; the first is used."""
    optimum: Optimum
    error: GridError
    comparison: Comparison
    escapement: float
    """The optimum for this year."""

    @property
    def rule(self) -> LinearRule:
        return self.rules[0]

    @property
    def catch(self) -> float:
        return self.given.current_stock - self.escapement

    def shock_range(self, tail: float) -> tuple[float, float]:
        """The conditions that leave this share of years on either side."""
        low, high = np.quantile(self.comparison.shocks, [tail, 1 - tail])
        return float(low), float(high)


def analyse(given: EscapementParameters, task: Task) -> Analysis:
    fishery = Fishery(given)
    rules = linear_rules(fishery)
    optimum, error = solve_optimum(given, rules[0], task.part(0, 0.5))
    comparison = compare(fishery, rules[0], optimum.tabulated(), given.runs, given.seed, task.part(0.5, 1))
    if not _bears_out_optimum(comparison):
        raise unreliable(given)
    escapement = optimum.escapement([given.current_stock], [given.current_shock]).item()
    return Analysis(given, rules, optimum, error, comparison, escapement)


def _bears_out_optimum(comparison: Comparison) -> bool:
    """The optimum has a finite value, and no simpler rule beats it by more than chance."""
    valued = [each.worth for each in comparison.outcomes.values() if each.worth]
    return bool(valued) and all(each.loss > -_LOSS_SLACK - 5 * each.loss_error for each in valued)


def rule_case(given: EscapementParameters) -> RuleCase:
    """What the best escapement depends on: Table 1 of McGough et al. (2009)."""
    foreseeable = given.shock_correlation != 0 and (given.shock_sd > 0 or given.current_shock != 1)
    if Fishery(given).has_linear_profit:
        return "shock" if foreseeable else "constant"
    return "stock_and_shock" if foreseeable else "stock"
