"""Figures from McGough, Plantinga & Costello (2009), and figures recomputed apart from this program."""

from collections.abc import Callable
from functools import partial

from fishgui.core.checks import Case, Check, cell, value
from fishgui.core.i18n import _
from fishgui.core.numbers import show
from fishgui.core.results import Result

_recomputed = partial(Check, kind="recomputed")


def cases() -> list[Case]:
    return [_base_case(), *_rule_cases(), *_optimum_cases(), _extinction_case()]


def _rule(stock: float, escapement: float, per_stock: float, per_shock: float, constant: float) -> list[Check]:
    """A coefficient that is zero is one of the paper's propositions, and must be exactly so."""
    figures = [
        ("steady_stock", _("Steady stock"), stock),
        ("steady_escapement", _("Steady escapement"), escapement),
        ("rule_stock", _("Rule: effect of stock (Ā)"), per_stock),
        ("rule_shock", _("Rule: effect of conditions (B̄)"), per_shock),
        ("rule_constant", _("Rule: constant (C̄)"), constant),
    ]
    return [
        _recomputed(label, expected, value(name), max(5e-5, 5e-5 * abs(expected)))
        if expected
        else Check(label, 0, value(name), 0)
        for name, label, expected in figures
    ]


def _optimum(stock: float, expected: float) -> Check:
    label = _("Optimum at a stock of {stock}").format(stock=show(stock))
    return _recomputed(label, expected, cell("look_up", stock, "escapement"), 0.003, relative=True)


def _gap(column: str) -> Callable[[Result], float]:
    """How far a long-run mean under the linear rule lies from that under the optimum."""

    def read(result: Result) -> float:
        optimal, linear, _constant = result.tables["rules"][column]
        return abs(linear / optimal - 1)

    return read


def _base_case() -> Case:
    checks = [
        Check(_("Steady stock, about"), 50, value("steady_stock"), 0.5),
        *_rule(49.6339, 24.6352, 0.39969, 3.8095, 0.9873),
        _optimum(20, 11.71),
        _optimum(50, 24.64),
        _optimum(80, 35.93),
        Check(_("Loss, linear rule"), 0.001, value("loss_linear"), 0, bound="at_most"),
        _recomputed(_("Loss, linear rule"), 0.00004, value("loss_linear"), 0.00001),
        _recomputed(_("Loss, fixed escapement"), 0.024, value("loss_constant"), 0.001),
        Check(_("Gap in long-run mean surplus"), 0.01, _gap("mean_surplus"), 0, bound="at_most"),
        Check(_("Gap in long-run mean stock"), 0.03, _gap("mean_stock"), 0, bound="at_most"),
    ]
    return Case(_("Base case"), checks)


def _rule_cases() -> list[Case]:
    fresh_draws = {"shock_correlation": 0}
    steep_demand = {"inverse_elasticity": 0.7, "stock_effect": 0} | fresh_draws
    steep_demand_loss = _recomputed(_("Loss, linear rule"), 0.47, value("loss_linear"), 0.02)
    return [
        Case(_("No persistence (Proposition 4)"), _rule(49.6339, 24.6352, 0.39969, 0, 4.7968), fresh_draws),
        Case(_("Fixed price (Proposition 5)"), _rule(47.9914, 23.0317, 0, 22.904, 0.1275), {"inverse_elasticity": 0}),
        Case(_("Fixed escapement (Proposition 2)"), _rule(47.9914, 23.0317, 0, 0, 23.0317), example="constant"),
        Case(_("Risk aversion of 2"), _rule(49.6339, 24.6352, 0.56091, -1.9343, -1.2706), example="risk_averse"),
        Case(_("Congestion"), _rule(49.9553, 24.9554, 0.46826, 1.4737, 0.0897), {"congestion": 0.01}),
        Case(_("Steep demand"), [*_rule(47.6190, 22.6757, 0.80189, 0, -15.510), steep_demand_loss], steep_demand),
    ]


def _optimum_cases() -> list[Case]:
    return [
        Case(_("Base case in a poor year"), [_optimum(50, 23.29)], {"current_shock": 0.7}),
        Case(_("Base case in a good year"), [_optimum(50, 25.65)], {"current_shock": 1.3}),
    ]


def _extinction_case() -> Case:
    by_year = _("Extinct in {years} years, linear rule")
    checks = [
        Check(_("Linear rule takes all below, about"), 20, value("extinction_stock"), 1),
        _recomputed(_("Linear rule takes all below"), 19.34, value("extinction_stock"), 0.005),
        *(
            _recomputed(by_year.format(years=year), chance, cell("extinction", year, "linear"), 0.03)
            for year, chance in [(10, 0.56), (20, 0.85), (30, 0.95)]
        ),
        Check(_("Chance of extinction under the optimum"), 0, cell("extinction", 50, "optimal"), 0),
    ]
    return Case(_("Extinction (Figures 5 and 6)"), checks, example="extinction")
