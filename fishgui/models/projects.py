"""A project's tabs as inputs to their models. A model that builds on another shares that one's parameters."""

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


def with_own_data(
    project: Project, model_id: str, values: Mapping[str, Any], notes: Sequence[str], fit_stamp: str = ""
) -> Project:
    """Put the user's stock into a tab. Tabs that build on it start afresh: their prices were another stock's."""
    for model in all_models():
        if model.builds_on == model_id:
            fresh = own_part(model.id, model.example_values())
            project = with_tab(project, model.id, parameters=fresh, example=None, notes=())
    project = replace(project, report=replace(project.report, stock_name="")) if not fit_stamp else project
    project = with_tab(project, model_id, example=None, notes=tuple(notes), fit_stamp=fit_stamp)
    return with_values(project, model_id, values)


def solve_tab(project: Project, model_id: str, task: Task) -> Result:
    result = get_model(model_id).run(tab_values(project, model_id), task)
    return replace(result, notes=tab_notes(project, model_id))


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
