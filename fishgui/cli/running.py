"""`fishgui run`, `fishgui report` and `fishgui verify`."""

import argparse
import sys
from dataclasses import fields, replace
from pathlib import Path

from fishgui.cli.desktop import start_qt_without_screen
from fishgui.cli.inputs import read_settings, with_inputs
from fishgui.cli.progress import progress_bar
from fishgui.cli.text import paragraph, result_text, sections_text
from fishgui.core.i18n import _
from fishgui.core.project import SUFFIX, Project, ReportDetails
from fishgui.core.verify import verify
from fishgui.files.project import load_project, save_project
from fishgui.models import all_models, get_model, projects
from fishgui.reports import saving
from fishgui.reports.report import REPORT_SUFFIXES, save_report


def say_saved(path: Path) -> None:
    print(_("Saved {file}").format(file=path), file=sys.stderr)


def _with_report_details(project: Project, arguments: argparse.Namespace) -> Project:
    given = {each.name: getattr(arguments, each.name, None) for each in fields(ReportDetails)}
    return replace(
        project, report=replace(project.report, **{name: text for name, text in given.items() if text is not None})
    )


def run(arguments: argparse.Namespace) -> None:
    model = get_model(arguments.model)
    suffixes = [saving.check_suffix(path, (*saving.RESULT_SUFFIXES, SUFFIX)) for path in arguments.out]
    settings = read_settings(model, arguments.set)
    if arguments.project:
        project = load_project(arguments.project)
    else:
        project = projects.with_example(projects.new_project(), model.id, arguments.example)
    with progress_bar() as task:
        project = with_inputs(project, model, arguments.data, arguments.select, settings, task)
        result = projects.solve_tab(project, model.id, task)
    project = replace(projects.with_values(project, model.id, result.parameters), current_tab=model.id)
    project = _with_report_details(project, arguments)

    if set(suffixes) & set(saving.DRAWN_SUFFIXES):
        start_qt_without_screen()
    for path, suffix in zip(arguments.out, suffixes, strict=True):
        if suffix == SUFFIX:
            save_project(project, path)
        for written in [path] if suffix == SUFFIX else saving.save_result(result, path, project.report):
            say_saved(written)
    print(saving.json_text(result) if arguments.json else result_text(result))


def report_project(arguments: argparse.Namespace) -> None:
    for path in arguments.out:
        saving.check_suffix(path, REPORT_SUFFIXES)
    project = _with_report_details(load_project(arguments.project), arguments)
    with progress_bar() as task:
        results = projects.solve_project(project, task)
    start_qt_without_screen()
    for path in arguments.out:
        save_report(results, project.report, path)
        say_saved(path)


def verify_all() -> bool:
    with progress_bar() as task:
        result = verify(all_models(), task)
    print(f"{sections_text(result)}\n\n{paragraph(result.headline)}")
    return bool(result.values["failed"] == 0)
