"""Closure: the stock below which fishing should stop, and for how long (Nævdal & Skonhoft 2018)."""

from collections.abc import Sequence

from fishgui.core.checks import Case
from fishgui.core.i18n import N_
from fishgui.core.model import Example, Model, Steps, Sweep
from fishgui.core.results import Result
from fishgui.core.task import Task
from fishgui.models.closure.filling import from_stock
from fishgui.models.closure.parameters import ClosureParameters


def _solve(parameters: ClosureParameters, task: Task) -> Result:
    from fishgui.models.closure.solve import solve

    return solve(parameters, task)


def _cases() -> Sequence[Case]:
    from fishgui.models.closure.checks import cases

    return cases()


_LARGE_STOCK = {
    "growth_rate": 0.4,
    "capacity": 2_000_000,
    "current_stock": 600_000,
    "price": 1200,
    "unit_cost": 700,
    "cost_slope": 0,
}

MODEL = Model(
    "closure",
    title=N_("Closure"),
    question=N_("Below which stock should fishing stop, and for how long?"),
    source="Nævdal & Skonhoft (2018), New insights from the canonical fisheries model",
    parameters=ClosureParameters,
    examples=(
        Example("biomass", N_("One biomass (Figures 1 and 2)")),
        Example("cod", N_("Cod"), {"structure": "cod"}),
        Example("salmon", N_("Salmon (Figure 3)"), {"structure": "salmon"}),
        Example("two_cohort", N_("Young and adults (Figure 4)"), {"structure": "two_cohort"}),
        Example("large_stock", N_("A large stock, constant costs"), _LARGE_STOCK),
        Example("small_fleet", N_("A fleet that the stock can bear"), {"cost_slope": 5}),
        Example("depletion", N_("Depletion pays"), {"growth_rate": 0.04, "current_stock": 5}),
    ),
    solve=_solve,
    sweeps=(
        Sweep("closure_stock", Steps("discount_rate", 0.01, 0.3, 15), title=N_("Threshold against the discount rate")),
        Sweep(
            "closure_stock",
            Steps("cost_slope", 0, 8, 33),
            title=N_("Threshold against the cost slope, in the first example"),
            changes={},
        ),
        Sweep(
            "years_closed",
            Steps("current_stock", 0.1, 3, 15),
            Steps("growth_rate", 0.25, 1, 4),
            title=N_("Years closed against stock and growth, in the first example"),
            changes={},
        ),
    ),
    from_stock=from_stock,
    cases=_cases,
)
