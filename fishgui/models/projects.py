"""A project's tabs as inputs to their models. A model that builds on another shares that one's parameters."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from fishgui.core.errors import InputError
from fishgui.core.fields import Text
from fishgui.core.grids import NameColumn
from fishgui.core.i18n import _
from fishgui.core.project import Project, TabState
from fishgui.core.results import Result
from fishgui.core.task import Task
from fishgui.models import FIRST_MODEL, all_models, get_model

FIT, ADVICE = "fit", "advice"
ECONOMICS = ("price", "last_cost", "discount_rate", "money_unit")


def inherited_names(model_id: str) -> set[str]:
    base = get_model(model_id).builds_on
    return set(get_model(base).parameters.fields) if base else set()


def own_part(model_id: str, values: Mapping[str, Any]) -> dict[str, Any]:
    inherited = inherited_names(model_id)
    return {name: value for name, value in values.items() if name not in inherited}


def new_project() -> Project:
    tabs = {each.id: TabState(own_part(each.id, each.example_values()), each.examples[0].name) for each in all_models()}
    return Project(tabs, FIRST_MODEL)


def tab_values(project: Project, model_id: str) -> dict[str, Any]:
    base = get_model(model_id).builds_on
    return {**(project.tabs[base].parameters if base else {}), **project.tabs[model_id].parameters}


def tab_notes(project: Project, model_id: str) -> tuple[str, ...]:
    base = get_model(model_id).builds_on
    return (project.tabs[base].notes if base else ()) + project.tabs[model_id].notes


def with_tab(project: Project, model_id: str, **changes: Any) -> Project:
    return replace(project, tabs={**project.tabs, model_id: replace(project.tabs[model_id], **changes)})


def with_values(project: Project, model_id: str, values: Mapping[str, Any]) -> Project:
    own = own_part(model_id, values)
    if base := get_model(model_id).builds_on:
        project = with_values(project, base, {name: value for name, value in values.items() if name not in own})
    return with_tab(project, model_id, parameters={**project.tabs[model_id].parameters, **own})


def with_example(project: Project, model_id: str, example: str | None = None) -> Project:
    model = get_model(model_id)
    values = model.example_values(example)
    if model.builds_on:
        project = with_example(project, model.builds_on)
    project = with_tab(project, model_id, example=example or model.examples[0].name, notes=(), fit_stamp="")
    return with_values(project, model_id, values)


def fit_stamp(project: Project) -> str:
    inputs = [project.tabs[FIT].parameters, [project.tabs[ADVICE].parameters[name] for name in ECONOMICS]]
    # 2 and 2.0 are the same input.
    plain = json.loads(json.dumps(inputs), parse_int=float)
    return hashlib.sha256(json.dumps(plain, sort_keys=True).encode()).hexdigest()[:16]


def is_out_of_date(project: Project, model_id: str) -> bool:
    return bool(stamp := project.tabs[model_id].fit_stamp) and stamp != fit_stamp(project)


def _without_amounts(project: Project, model_id: str) -> Project:
    """Empty a tab's prices, costs and catches, which were another stock's, and say so. Its other settings stay."""
    model, tab = get_model(model_id), project.tabs[model_id]
    defaults = model.example_values()
    amounts = [name for name in tab.parameters if "{" in model.parameters.fields[name].unit]
    cleared = [_(model.parameters.fields[name].label) for name in amounts if tab.parameters[name] != defaults[name]]
    note = _("These belonged to the stock before, and were emptied: {names}.").format(names=", ".join(cleared))
    parameters = {**tab.parameters, **{name: defaults[name] for name in amounts}}
    return with_tab(project, model_id, parameters=parameters, example=None, notes=(note,) if cleared else ())


def with_own_data(
    project: Project, model_id: str, values: Mapping[str, Any], notes: Sequence[str], stamp: str = ""
) -> Project:
    """Put the user's stock into a tab, from files or, with the fit's `stamp`, from My stock."""
    before = project.tabs[model_id]
    is_update = before.example is None and (before.parameters["stock_name"] or None) == values["stock_name"]
    if not is_update and not stamp:
        project = replace(project, report=replace(project.report, stock_name=""))
        for model in all_models():
            project = _without_amounts(project, model.id) if model.builds_on == model_id else project
    project = with_tab(project, model_id, example=None, notes=tuple(notes), fit_stamp=stamp)
    return with_values(project, model_id, values)


def solve_tab(project: Project, model_id: str, task: Task) -> Result:
    result = get_model(model_id).run(tab_values(project, model_id), task)
    outdated = _(
        "These inputs were taken from My stock before it, or the price or cost, changed. They are out of date."
    )
    cautions = [outdated] if is_out_of_date(project, model_id) else []
    return replace(result, notes=tab_notes(project, model_id), cautions=[*cautions, *result.cautions])


def _numbers(project: Project, model_id: str) -> dict[str, Any]:
    """A tab's values without its names, which differ with the language that the example was loaded in."""
    fields = get_model(model_id).parameters.fields
    values = tab_values(project, model_id)
    return {name: value for name, value in values.items() if not isinstance(fields[name], Text | NameColumn)}


def unchanged_examples(project: Project) -> dict[str, str]:
    """Model id → example, for the tabs that hold an example to the letter."""
    return {
        model.id: example.name
        for model in all_models()
        for example in model.examples
        if project.tabs[model.id].example == example.name
        and tab_values(project, model.id) == model.example_values(example.name)
    }


def solve_project(project: Project, task: Task) -> list[Result]:
    """The results of the tabs that hold the user's own work; of the current tab, if all are untouched examples."""
    untouched = new_project()
    in_use = [each for each in untouched.tabs if _numbers(project, each) != _numbers(untouched, each)]
    in_use = in_use or [project.current_tab or FIRST_MODEL]
    results = []
    for done, model_id in enumerate(in_use):
        try:
            results.append(solve_tab(project, model_id, task.part(done / len(in_use), (done + 1) / len(in_use))))
        except InputError as error:
            message = _("Mend the tab {tab} first: {problem}")
            raise InputError(message.format(tab=_(get_model(model_id).title), problem=error.message)) from error
    return results
