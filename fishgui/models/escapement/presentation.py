"""Builds the result: its named values, and its pages."""

import numpy as np

from fishgui.core.i18n import _
from fishgui.core.results import Result, Section, Value
from fishgui.core.task import Task
from fishgui.models.escapement import charts, tables, wording
from fishgui.models.escapement.analysis import Analysis, analyse, rule_case
from fishgui.models.escapement.fishery import Fishery
from fishgui.models.escapement.linear import LinearRule, linear_rules
from fishgui.models.escapement.parameters import EscapementParameters

# The model turns the error into a plain message about numbers out of range.
_stop_on_overflow = np.errstate(over="raise", invalid="raise", divide="raise")


@_stop_on_overflow
def full_result(given: EscapementParameters, task: Task) -> Result:
    analysis = analyse(given, task)
    figures = [*_optimum_values(analysis), *_rule_values(given, analysis.rule), *_accuracy_values(analysis)]
    notes = [wording.rule_note(analysis), wording.case_note(given), wording.accuracy_note(analysis)]
    sections = [
        Section(_("Rule"), [*charts.policy_charts(analysis), *notes]),
        Section(_("Look-up"), [tables.look_up_table(analysis)]),
        Section(_("Comparison"), [tables.rules_table(analysis), *charts.long_run_charts(analysis)]),
        Section(_("Conditions"), charts.policy_maps(analysis)),
        Section(_("Extinction"), [charts.extinction_chart(analysis), tables.extinction_table(analysis)]),
    ]
    return Result(wording.headline(analysis), figures, sections, wording.cautions(analysis))


@_stop_on_overflow
def rule_result(given: EscapementParameters) -> Result:
    """The values of the linear rule alone, which take about a millisecond."""
    rule = linear_rules(Fishery(given))[0]
    return Result(wording.rule_in_brief(given, rule), _rule_values(given, rule), [])


def _optimum_values(analysis: Analysis) -> list[Value]:
    unit, outcomes = analysis.given.mass_unit, analysis.comparison.outcomes
    losses = {"linear": _("Loss, linear rule"), "constant": _("Loss, fixed escapement")}
    return [
        Value("escapement_optimal", _("Leave this year"), analysis.escapement, unit, key=True),
        Value("catch_optimal", _("Catch this year"), analysis.catch, unit, key=True),
        *(
            Value(
                f"loss_{name}",
                label,
                outcomes[name].loss,
                percent=True,
                key=True,
                why_missing=wording.why_no_loss(analysis, name),
            )
            for name, label in losses.items()
        ),
        Value(
            "extinction_linear",
            _("Extinct in {years} years, linear rule").format(years=wording.RISK_YEAR),
            outcomes["linear"].extinct[wording.RISK_YEAR],
            percent=True,
        ),
    ]


def _rule_values(given: EscapementParameters, rule: LinearRule) -> list[Value]:
    unit, case = given.mass_unit, rule_case(given)
    escapement = rule(given.current_stock, given.current_shock)
    return [
        Value("escapement_linear", _("Leave, by the linear rule"), escapement, unit),
        Value("catch_linear", _("Catch, by the linear rule"), given.current_stock - escapement, unit),
        Value("steady_stock", _("Steady stock"), rule.stock, unit),
        Value("steady_escapement", _("Steady escapement"), rule.escapement, unit),
        Value("steady_catch", _("Steady catch"), rule.stock - rule.escapement, unit),
        Value("steady_surplus", _("Steady yearly surplus"), rule.surplus, given.money_unit),
        Value("rule_constant", _("Rule: constant (C̄)"), rule.constant, unit, digits=4),
        Value("rule_stock", _("Rule: effect of stock (Ā)"), rule.per_stock, digits=4),
        Value("rule_shock", _("Rule: effect of conditions (B̄)"), rule.per_shock, unit, digits=4),
        Value("rule_case", _("Escapement depends on"), case, shown_as=_(wording.CASE_NAMES[case])),
        Value(
            "extinction_stock",
            _("Linear rule takes all below"),
            rule.extinction_stock,
            unit,
            why_missing=_("In usual conditions the linear rule leaves some fish at every stock."),
        ),
    ]


def _accuracy_values(analysis: Analysis) -> list[Value]:
    solution = analysis.optimum.solution
    search, words = ("monotone", _("Monotone, then checked")) if solution.monotone else ("full", _("Every escapement"))
    return [
        Value(
            "optimum_error", _("Grid error, this year"), analysis.error.this_year, analysis.given.mass_unit, digits=1
        ),
        Value("optimum_rounds", _("Rounds to settle"), solution.rounds),
        Value("optimum_residual", _("Change left when settled"), solution.error, digits=1),
        Value("optimum_search", _("Search for the optimum"), search, shown_as=words),
    ]
