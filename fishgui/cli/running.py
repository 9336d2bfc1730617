"""`fishgui run` and `fishgui verify`."""

import argparse
import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from tqdm import tqdm

from fishgui.cli.desktop import start_qt_without_screen
from fishgui.cli.text import paragraph, result_text, sections_text
from fishgui.core.errors import InputError
from fishgui.core.fields import Text, quoted
from fishgui.core.i18n import _
from fishgui.core.model import Model
from fishgui.core.project import SUFFIX
from fishgui.core.task import Task
from fishgui.core.verify import verify
from fishgui.files.project import load_project, save_project
from fishgui.models import all_models, get_model, projects
from fishgui.reports import saving


@contextmanager
def progress_bar() -> Iterator[Task]:
    """A task that draws a bar on a terminal, and nothing in a pipe."""
    layout = "{desc}{percentage:3.0f}%|{bar}| {elapsed}"
    with tqdm(total=1.0, bar_format=layout, leave=False, disable=None, file=sys.stderr) as bar:

        def say_compiling(busy: bool) -> None:
            bar.set_description_str(_("Preparing, first time only…") + " " if busy else "")

        yield Task(on_progress=lambda done: bar.update(min(done, 1.0) - bar.n), on_compiling=say_compiling)


def _settings(model: Model[Any], assignments: list[str]) -> dict[str, Any]:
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


def run(arguments: argparse.Namespace) -> None:
    model = get_model(arguments.model)
    suffixes = [saving.check_suffix(path, (*saving.RESULT_SUFFIXES, SUFFIX)) for path in arguments.out]
    if arguments.project:
        project = load_project(arguments.project)
    else:
        project = projects.with_example(projects.new_project(), model.id, arguments.example)
    project = projects.with_values(project, model.id, _settings(model, arguments.set))
    with progress_bar() as task:
        result = projects.solve_tab(project, model.id, task)
    project = replace(projects.with_values(project, model.id, result.parameters), current_tab=model.id)

    if set(suffixes) & set(saving.CHART_SUFFIXES):
        start_qt_without_screen()
    for path, suffix in zip(arguments.out, suffixes, strict=True):
        if suffix == SUFFIX:
            save_project(project, path)
        for written in [path] if suffix == SUFFIX else saving.save_result(result, path):
            print(_("Saved {file}").format(file=written), file=sys.stderr)
    print(saving.json_text(result) if arguments.json else result_text(result))


def verify_all() -> bool:
    with progress_bar() as task:
        result = verify(all_models(), task)
    print(f"{sections_text(result)}\n\n{paragraph(result.headline)}")
    return bool(result.values["failed"] == 0)
