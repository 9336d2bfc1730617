"""My stock: a surplus-production model fitted to catches and indices of abundance."""

from collections.abc import Sequence

from fishgui.core.checks import Case
from fishgui.core.i18n import N_
from fishgui.core.model import Example, Model, Steps, Sweep
from fishgui.core.results import Result
from fishgui.core.task import Task
from fishgui.models.fit.parameters import FitParameters


def _solve(p: FitParameters, task: Task) -> Result:
    from fishgui.models.fit.assessment import assess
    from fishgui.models.fit.report import present

    return present(p, assess(p, task, lambda first: task.preview(present(p, first))))


def _solve_quickly(p: FitParameters, task: Task, output: str) -> Result | None:
    from fishgui.models.fit.assessment import assess_main_fit
    from fishgui.models.fit.figures import NEED_REFITS
    from fishgui.models.fit.report import present

    return None if output in NEED_REFITS or "." in output else present(p, assess_main_fit(p, task))


def _cases() -> Sequence[Case]:
    from fishgui.models.fit.checks import cases

    return cases()


MODEL = Model(
    "fit",
    title=N_("My stock"),
    question=N_("How large and how productive is the stock?"),
    source=N_("A surplus-production model, in the state-space form of Winker, Carvalho and Kapur (2018)"),
    parameters=FitParameters,
    examples=(
        Example("simulated", N_("Simulated stock, with known true values")),
        Example("simulated_likelihood", N_("Simulated stock, by plain likelihood"), {"method": "likelihood"}),
    ),
    reads_files=True,
    solve=_solve,
    solve_quickly=_solve_quickly,
    sweeps=(
        Sweep("b_over_bmsy", Steps("start_depletion", 0.3, 1, 8), title=N_("Status against the first year's stock")),
    ),
    cases=_cases,
)
