"""Words, units and colours that the parts of the result share."""

from collections.abc import Mapping

from fishgui.core.charts import Axis, Reference, Series
from fishgui.core.i18n import _
from fishgui.models.age.analysis import Analysis
from fishgui.models.age.names import OBJECTIVES, PLAN_CHOICES
from fishgui.models.age.parameters import AgeParameters

ACCEPTED_RISK = 0.05
_SERIES: dict[str, Series] = {
    "best": 0,
    "status_quo": 1,
    "best_gradual": 2,
    "to_f_msy": 3,
    "to_80_f_msy": "muted",
    "to_120_f_msy": "muted",
    "to_target": 4,
    "own_path": 5,
    "best_smooth": 6,
    "best_replanned": 7,
    "best_yield": 4,
    "best_revenue": 5,
    "best_value_added": 6,
    "best_profit": 7,
}


def translated(names: Mapping[str, str]) -> dict[str, str]:
    return {name: _(label) for name, label in names.items()}


def plan_labels(analysis: Analysis) -> dict[str, str]:
    return translated(PLAN_CHOICES) | {"best": _("Best, in pulses") if analysis.pulses else _("Best plan")}


def plan_series(plan: str) -> Series:
    return _SERIES[plan]


def main_plans(analysis: Analysis) -> list[str]:
    """All but the best plans for the other objectives, best plans first."""
    others = {f"best_{aim}" for aim in OBJECTIVES}
    plans = [plan for plan in analysis.outcomes if plan not in others]
    return sorted(plans, key=lambda plan: not plan.startswith("best"))


def gain_unit(given: AgeParameters, aim: str) -> str:
    return given.mass_unit if aim == "yield" else given.money_unit


def catch_word(given: AgeParameters) -> str:
    return _("Landings") if (given.landed_share < 1).any() else _("Catch")


def money_aim(analysis: Analysis) -> str | None:
    """The fullest money figure that the inputs allow."""
    aim = list(analysis.fishery.objectives)[-1]
    return None if aim == "yield" else aim


def year_axis() -> Axis:
    return Axis(_("Year"), years=True)


def f_axis(high: float | None = None) -> Axis:
    return Axis(_("Fishing mortality, F"), _("per year"), low=0, high=high)


def safe_ssb_line(given: AgeParameters) -> list[Reference]:
    return [Reference(_("SSBpa"), "danger", y=given.ssb_pa)] if given.ssb_pa else []
