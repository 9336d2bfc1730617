"""Builds a project from the command line: an example or a project file, then data files, then each `--set`."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from fishgui.core.errors import InputError
from fishgui.core.fields import Text, quoted
from fishgui.core.i18n import _
from fishgui.core.model import Model
from fishgui.core.project import Project
from fishgui.core.task import Task
from fishgui.models import get_model, my_stock, projects


def read_settings(model: Model[Any], assignments: Sequence[str]) -> dict[str, Any]:
    settings: dict[str, Any] = {}
    for assignment in assignments:
        name, equals, text = assignment.partition("=")
        name = name.strip()
        if not equals:
            message = _("--set {text}: write it as NAME=VALUE, such as discount_rate=0.05.")
            raise InputError(message.format(text=quoted(assignment)))
        try:
            settings[name] = json.loads(text, parse_constant=str)
        except (ValueError, RecursionError):
            settings[name] = text
        if isinstance(model.parameters.fields.get(name), Text) and not isinstance(settings[name], str):
            settings[name] = text
    return settings


def reading_model(model: Model[Any]) -> Model[Any]:
    """The model that reads data files on this one's behalf."""
    reader = get_model(projects.FIT if model.from_stock else model.builds_on or model.id)
    if not reader.reads_files:
        raise InputError(_("{model} reads no data files. Give its numbers with --set.").format(model=_(model.title)))
    return reader


def with_inputs(
    project: Project,
    model: Model[Any],
    data: Sequence[Path],
    select: str | None,
    settings: Mapping[str, Any],
    task: Task,
) -> Project:
    if select is not None and not data:
        raise InputError(_("--select picks from a data file. Name the file with --data."))
    if data:
        from fishgui.files.reading import read_data

        imported = read_data(data, reading_model(model).id, select, task=task.part(0, 0))
        project = projects.with_own_data(project, imported.model_id, imported.values, imported.notes)
    if data and model.from_stock:
        project, settings = _filled_from_fit(project, model, settings, task)
    return projects.with_values(project, model.id, settings)


def _filled_from_fit(
    project: Project, model: Model[Any], settings: Mapping[str, Any], task: Task
) -> tuple[Project, Mapping[str, Any]]:
    """“Use my stock”. Settings of the fit and of its economics act first; the rest are returned."""
    first = {*projects.ECONOMICS, *get_model(projects.FIT).parameters.fields}
    project = projects.with_values(project, projects.ADVICE, {name: settings[name] for name in first & set(settings)})
    project = my_stock.filled(project, model.id, *my_stock.fitted_stock(project, task))
    project = projects.with_tab(
        project, model.id, notes=project.tabs[projects.FIT].notes + project.tabs[model.id].notes
    )
    left = (set(settings) - first) | (set(settings) & set(model.parameters.fields) & {"seed"})
    return project, {name: settings[name] for name in left}
