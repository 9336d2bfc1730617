"""From the parameters to the result."""

from fishgui.core.errors import NotConverged
from fishgui.core.results import Result, Section
from fishgui.core.task import Task
from fishgui.models.closure import summary
from fishgui.models.closure.cohorts import CohortRule, Fishery, fishery_of
from fishgui.models.closure.course_page import course_page
from fishgui.models.closure.grid_rule import grid_rule
from fishgui.models.closure.map_page import map_page
from fishgui.models.closure.one_stock import best_rule, look_ahead
from fishgui.models.closure.outlook import Outlook
from fishgui.models.closure.parameters import ClosureParameters
from fishgui.models.closure.phase_page import phase_page
from fishgui.models.closure.pulse_rule import PulseRule
from fishgui.models.closure.rule_pages import rule_page, stocks_to_draw, value_page
from fishgui.models.closure.words import Words, words_for

_NEARLY_CONSTANT_COSTS = 300
"""p/k over MSY. Above it k takes under 0.2 % of a steady profit, so k = 0 may stand in for a grid that fails."""


def solve(parameters: ClosureParameters, task: Task) -> Result:
    words = words_for(parameters)
    outlook, sections = (_two_cohorts if parameters.structure == "two_cohort" else _one_stock)(parameters, words, task)
    cautions = list(summary.cautions(outlook, parameters))
    return Result(summary.headline(outlook, parameters), summary.values(outlook, words), sections, cautions)


def _one_stock(parameters: ClosureParameters, words: Words, task: Task) -> tuple[Outlook, list[Section]]:
    rule = best_rule(parameters, task)
    task.report(0.6)
    outlook = look_ahead(rule, parameters.current_stock, task)
    drawn = (rule, outlook, words, stocks_to_draw(rule, outlook))
    return outlook, [rule_page(*drawn), course_page(outlook, words), phase_page(*drawn), value_page(*drawn)]


def _two_cohorts(parameters: ClosureParameters, words: Words, task: Task) -> tuple[Outlook, list[Section]]:
    fishery, rule, outlook = _solve_cohorts(fishery_of(parameters), task)
    return outlook, [map_page(fishery, rule, outlook, words), course_page(outlook, words)]


def _solve_cohorts(fishery: Fishery, task: Task) -> tuple[Fishery, CohortRule, Outlook]:
    if fishery.economy.slope:
        try:
            rule = grid_rule(fishery, task.part(0, 0.8))
            return fishery, rule, rule.look_ahead(task)
        except NotConverged:
            if fishery.economy.best_catch < _NEARLY_CONSTANT_COSTS * fishery.growth.msy:
                raise
            fishery = fishery.with_constant_costs()
    pulses = PulseRule(fishery, task)
    task.report(0.9)
    return fishery, pulses, pulses.look_ahead()
