"""Advice: next year's catch, from harvest rules tested against the fitted stock."""

from collections.abc import Sequence

from fishgui.core.checks import Case
from fishgui.core.i18n import N_
from fishgui.core.model import Example, Model, Steps, Sweep
from fishgui.core.results import Result
from fishgui.core.task import Task
from fishgui.models.advice.parameters import AdviceParameters

_PRICES = {"price": 1500, "last_cost": 5_000_000}


def _solve(p: AdviceParameters, task: Task) -> Result:
    from fishgui.models.advice.analysis import analyse
    from fishgui.models.advice.fallback import present_fallback
    from fishgui.models.advice.pages import present
    from fishgui.models.fit.assessment import assess

    assessment = assess(p, task.part(0, 0.7))
    if assessment.verdict.name == "unusable":
        return present_fallback(p, assessment)
    return present(analyse(p, assessment, task.part(0.7, 1)))


def _cases() -> Sequence[Case]:
    from fishgui.models.advice.checks import cases

    return cases()


MODEL = Model(
    "advice",
    title=N_("Advice"),
    question=N_("How much can be caught next year, under which rule?"),
    source=N_("Closed-loop tests of harvest rules, with risk as in ICES advice, on the stock fitted in My stock"),
    parameters=AdviceParameters,
    examples=(
        Example("by_yield", N_("Without prices: ranked by yield")),
        Example("with_prices", N_("With made-up prices: ranked by value"), _PRICES),
        Example("no_safeguards", N_("Made-up prices, safeguards off"), _PRICES | {"safeguards": False}),
    ),
    solve=_solve,
    sweeps=(
        Sweep("advised_catch", Steps("risk_limit", 0.01, 0.2, 20), title=N_("Advised catch against the risk limit")),
        Sweep("rules.risk", Steps("estimate_error", 0, 0.6, 7), title=N_("Risk against the error in the estimate")),
    ),
    builds_on="fit",
    cases=_cases,
)
