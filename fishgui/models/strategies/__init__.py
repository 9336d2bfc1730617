"""Fixed quota, fixed effort or fixed escapement under fluctuating growth (Steinshamn 1998)."""

from fishgui.core.i18n import N_
from fishgui.core.model import Example, Model, Steps, Sweep
from fishgui.core.results import Result
from fishgui.core.task import Task
from fishgui.models.strategies.checks import cases
from fishgui.models.strategies.filling import from_stock
from fishgui.models.strategies.parameters import StrategiesParameters


def solve(parameters: StrategiesParameters, task: Task) -> Result:
    from fishgui.models.strategies import background, presentation, surplus

    solver = surplus if parameters.growth_model == "surplus" else background
    comparison = solver.compare(parameters, task)
    return presentation.present(parameters, comparison, solver.scan_cycle_lengths(parameters, task))


_REBUILDING = {
    "stock_name": N_("Invented depleted stock"),
    "mass_unit": "t",
    "money_unit": "$",
    "growth_rate": 0.3,
    "capacity": 2_000_000,
    "price": 1_200,
    "cost": 600_000_000,
    "start_stock": 800_000,
    "disturbance": "lognormal",
}
_BACKGROUND = {"stock_name": N_("Invented stock"), "growth_model": "recruitment"}

MODEL = Model(
    "strategies",
    title=N_("Strategies"),
    question=N_("Fixed quota, fixed effort or fixed escapement?"),
    source=N_(
        "Steinshamn (1998), Implications of harvesting strategies on population and profitability in fisheries, "
        "Marine Resource Economics 13: 23–36"
    ),
    parameters=StrategiesParameters,
    examples=[
        Example("cod", N_("Cod, 8-year cycle (Table 2)")),
        Example("short_cycle", N_("Cod, 4-year cycle (Table 1)"), {"cycle_length": 4}),
        Example("long_cycle", N_("Cod, 12-year cycle (Table 3)"), {"cycle_length": 12}),
        Example("random", N_("Cod, random growth (Table 4)"), {"disturbance": "random"}),
        Example("rebuilding", N_("A depleted stock, in tonnes"), _REBUILDING),
        Example("background", N_("Two-year recruitment cycle"), _BACKGROUND),
    ],
    solve=solve,
    sweeps=[
        Sweep(
            "summary.sd_stock",
            Steps("cycle_length", 3, 24, 22),
            title=N_("Cod: variation in the stock by the cycle's length"),
            changes={},
        ),
        Sweep(
            "summary.share_unsustainable",
            Steps("amplitude", 0.1, 1, 10),
            title=N_("Cod: risk by the size of random swings"),
            changes={"disturbance": "random"},
        ),
        Sweep(
            "summary.share_unsustainable",
            Steps("catch_level", 0.55, 0.75, 11),
            title=N_("Cod: risk by the size of the quota"),
            changes={"disturbance": "random"},
        ),
    ],
    from_stock=from_stock,
    cases=cases,
)
