"""Puts the result together."""

import numpy as np

from fishgui.core.results import Result
from fishgui.core.task import Task
from fishgui.models.age.analysis import analyse
from fishgui.models.age.figures import long_run_figures, plan_figures
from fishgui.models.age.fishery import build_fishery
from fishgui.models.age.long_run_views import objectives_section, reference_section
from fishgui.models.age.parameters import AgeParameters
from fishgui.models.age.plan_views import options_section, outlook_section, plans_section, yearly_section
from fishgui.models.age.reference_points import long_run
from fishgui.models.age.wording import cautions, headline

_SECTIONS = plans_section, options_section, outlook_section, reference_section, objectives_section, yearly_section
# Absurd inputs then end in the message on numbers out of range, not in a warning and a wrong answer.
_strictly = np.errstate(over="raise", divide="raise", invalid="raise")


@_strictly
def full_result(given: AgeParameters, task: Task) -> Result:
    analysis = analyse(given, task)
    figures = [*plan_figures(analysis), *long_run_figures(given, analysis.fishery, analysis.long)]
    return Result(headline(analysis), figures, [section(analysis) for section in _SECTIONS], cautions(analysis))


@_strictly
def long_run_result(given: AgeParameters) -> Result:
    fishery = build_fishery(given)
    return Result("", long_run_figures(given, fishery, long_run(fishery)), [])
