"""Age-structured stocks: reference points, and the best path of fishing mortality (Da Rocha and Gutiérrez 2009)."""

from fishgui.core.i18n import N_
from fishgui.core.model import Example, Model, Steps, Sweep
from fishgui.core.results import Result
from fishgui.core.task import Task
from fishgui.models.age.checks import BETA_90, cases
from fishgui.models.age.parameters import AgeParameters


def _solve(given: AgeParameters, task: Task) -> Result:
    from fishgui.models.age.report import full_result

    return full_result(given, task)


def _solve_quickly(given: AgeParameters, _task: Task, output: str) -> Result | None:
    from fishgui.models.age.report import long_run_result

    result = long_run_result(given)
    return result if output in result.values else None


MODEL = Model(
    "age",
    title=N_("Age structure"),
    question=N_("Which F target, and which path to it?"),
    source=N_(
        "Da Rocha and Gutiérrez (2009), Reference points and optimal management in stochastic age-structured "
        "fisheries models"
    ),
    parameters=AgeParameters,
    examples=[
        Example("northern_hake", N_("Northern hake, 2007")),
        Example("hake_beta_90", N_("Hake, heavier discounting (β = 0.9)"), {**BETA_90, "target_f": 0.156}),
        Example("hake_yield", N_("Hake, aiming for yield"), {"objective": "yield"}),
        Example("hake_pulses", N_("Hake, fished in pulses"), {"smoothing": 0.0}),
        Example("hake_plus_group", N_("Hake, with a plus group"), {"plus_group": True}),
    ],
    reads_files=True,
    solve=_solve,
    solve_quickly=_solve_quickly,
    sweeps=[
        Sweep("f_optimal", Steps("discount_rate", 0, 0.3, 31), title=N_("Best long-run F against the discount rate")),
        Sweep("f_msy", Steps("natural_mortality", 0.5, 1.5, 21), title=N_("Fmsy against natural mortality")),
        Sweep("f_optimal", Steps("price", 0.5, 2, 31), title=N_("Best long-run F against prices")),
        Sweep("gradual_cost", Steps("gradual_step", 0.05, 0.5, 10), title=N_("The cost of going gradually")),
    ],
    cases=cases,
)
