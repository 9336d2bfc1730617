"""How much to leave in the sea, given this year's stock and conditions (McGough, Plantinga & Costello 2009)."""

from collections.abc import Sequence

from fishgui.core.checks import Case
from fishgui.core.i18n import N_
from fishgui.core.model import Example, Model, Steps, Sweep
from fishgui.core.results import Result
from fishgui.core.task import Task
from fishgui.models.escapement.filling import from_stock
from fishgui.models.escapement.parameters import EscapementParameters


def _solve(given: EscapementParameters, task: Task) -> Result:
    from fishgui.models.escapement.presentation import full_result

    return full_result(given, task)


def _solve_quickly(given: EscapementParameters, _task: Task, output: str) -> Result | None:
    from fishgui.models.escapement.presentation import rule_result

    result = rule_result(given)
    return result if output in result.values else None


def _cases() -> Sequence[Case]:
    from fishgui.models.escapement.checks import cases

    return cases()


_EXAMPLES = [
    Example("base", N_("The paper's base case (Figure 4)")),
    Example(
        "extinction",
        N_("Extinction (Figures 5 and 6)"),
        {"inverse_elasticity": 0.7, "stock_effect": 0.0, "shock_correlation": 0.0, "shock_sd": 0.3},
    ),
    Example(
        "constant",
        N_("Fixed price (Proposition 2)"),
        {"inverse_elasticity": 0.0, "shock_correlation": 0.0},
    ),
    Example("risk_averse", N_("A risk-averse manager"), {"risk_aversion": 2.0}),
    Example(
        "large_stock",
        N_("A large, made-up stock"),
        {
            "growth": "logistic",
            "growth_rate": 0.35,
            "capacity": 2e6,
            "current_stock": 1.4e6,
            "shock_sd": 0.07,
            "shock_correlation": 0.0,
            "price_scale": 1.5,
            "inverse_elasticity": 0.0,
            "cost_scale": 8e5,
            "stock_effect": 1.0,
            "money_unit": "k$",
        },
    ),
]

_PRICE = Steps("inverse_elasticity", 0, 0.9, 37)
_COST = Steps("stock_effect", 0, 0.9, 37)
_GROWTH = Steps("growth_power", 0.1, 0.7, 31)
_SWEEPS = [
    Sweep(output, across, Steps("shock_correlation", -0.9, 0.9, 6), title, changes={})
    for output, across, title in [
        ("rule_stock", _PRICE, N_("Effect of stock, by price response (Figure 1, top)")),
        ("rule_shock", _PRICE, N_("Effect of conditions, by price response (Figure 1, bottom)")),
        ("rule_stock", _COST, N_("Effect of stock, by stock effect on cost (Figure 2, top)")),
        ("rule_shock", _COST, N_("Effect of conditions, by stock effect on cost (Figure 2, bottom)")),
        ("rule_stock", _GROWTH, N_("Effect of stock, by growth power (Figure 3, top)")),
        ("rule_shock", _GROWTH, N_("Effect of conditions, by growth power (Figure 3, bottom)")),
    ]
]

MODEL = Model(
    "escapement",
    title=N_("Escapement"),
    question=N_("Given this year's stock and conditions, how much is left in the sea?"),
    source="McGough, Plantinga & Costello (2009)",
    parameters=EscapementParameters,
    examples=_EXAMPLES,
    solve=_solve,
    solve_quickly=_solve_quickly,
    sweeps=_SWEEPS,
    cases=_cases,
    from_stock=from_stock,
)
