"""`fishgui batch`: many stocks over all cores, into one summary. A stock that fails gets its reason in its row."""

import argparse
import logging
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from fishgui.cli.inputs import read_settings, reading_model, with_inputs
from fishgui.cli.progress import progress_bar
from fishgui.cli.running import say_saved
from fishgui.cli.text import table_text
from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.model import Model
from fishgui.core.results import Column, Result, Table, Value
from fishgui.core.task import Task
from fishgui.core.version import __version__
from fishgui.files.reading import list_stocks
from fishgui.models import get_model, projects
from fishgui.numerics.pool import map_parallel
from fishgui.reports.saving import TABLE_SUFFIXES, check_suffix, save_tables


@dataclass(frozen=True)
class Stock:
    path: Path
    select: str | None = None

    @property
    def name(self) -> str:
        return self.select or self.path.stem


def find_stocks(paths: Sequence[Path], leave_out: Path) -> Iterator[Stock]:
    """In a folder, each file is a stock or a list of stocks, and each subfolder holds the files of one stock."""
    for path in paths:
        try:
            sources = sorted(path.iterdir()) if path.is_dir() else [path]
        except OSError as error:
            raise InputError(
                _("“{file}” could not be opened ({fault}).").format(file=path, fault=error.strerror)
            ) from error
        for source in sources:
            if source.name.startswith((".", "~$")) or source.resolve() == leave_out.resolve():
                continue
            try:
                names = list_stocks([source])
            except InputError:
                names = []  # Running it gives the same reason, in its row.
            yield from [Stock(source, name) for name in names] or [Stock(source)]


def _solve(model: Model[Any], settings: Mapping[str, Any], task: Task, stock: Stock) -> Result | str:
    try:
        project = with_inputs(projects.new_project(), model, [stock.path], stock.select, settings, task)
        # Only the figures are kept, so that memory does not grow with the charts of a thousand stocks.
        return replace(projects.solve_tab(project, model.id, task), sections=(), report=())
    except InputError as error:
        return str(error)
    except Exception:
        task.check()
        logging.getLogger(__name__).exception("A stock failed")
        return _("FishGUI met a fault of its own with this stock. The details are in its log.")


def _figure_columns(results: Sequence[Result | None]) -> Iterator[Column]:
    rows = [{figure.name: figure for figure in result.figures} if result else {} for result in results]
    for name in dict.fromkeys(name for row in rows for name in row):
        figures: list[Value | None] = [row.get(name) for row in rows]
        known = [figure for figure in figures if figure]
        labels, units = {figure.label for figure in known}, {figure.unit for figure in known}
        cells = [figure and figure.cell for figure in figures]
        # A label may name the stock's own last year, and stocks may differ in their units.
        label = known[0].general_label or (labels.pop() if len(labels) == 1 else name)
        unit = units.pop() if len(units) == 1 else ""
        yield Column(name, label, cells, unit, percent=known[0].percent, mixed=True)


def summary_table(stocks: Sequence[Stock], outcomes: Sequence[Result | str]) -> Table:
    results = [outcome if isinstance(outcome, Result) else None for outcome in outcomes]
    columns = [
        Column("stock", _("Stock"), [stock.name for stock in stocks]),
        Column("status", _("Result"), [_("solved") if result else _("failed") for result in results]),
        Column(
            "answer",
            _("Answer, or why there is none"),
            [each if isinstance(each, str) else each.headline for each in outcomes],
        ),
        Column("mass_unit", _("Unit of weight"), [result and result.parameters.get("mass_unit") for result in results]),
        *_figure_columns(results),
        Column("warnings", _("Warnings"), [result and " ".join(result.warnings) for result in results]),
        Column("file", _("File"), [str(stock.path) for stock in stocks]),
    ]
    return Table("stocks", _("Stocks"), columns)


def run_batch(arguments: argparse.Namespace) -> None:
    model = get_model(arguments.model)
    reading_model(model)
    suffix = check_suffix(arguments.out, TABLE_SUFFIXES)
    if not arguments.out.absolute().parent.is_dir():
        raise InputError(_("The folder of “{file}” does not exist. Choose another folder.").format(file=arguments.out))
    settings = read_settings(model, arguments.set)
    if not model.from_stock:
        model.parameters.check_names(settings)
    if missing := [path for path in arguments.paths if not path.exists()]:
        raise InputError(_("There is no file or folder “{file}”. Check its name.").format(file=missing[0]))
    if not (stocks := list(find_stocks(arguments.paths, arguments.out))):
        raise InputError(_("No stocks were found. Name a data file, or a folder that holds some."))
    with progress_bar() as task:
        outcomes = map_parallel(partial(_solve, model, settings, task.silent()), stocks, task)

    summary = summary_table(stocks, outcomes)
    origin = _("FishGUI {version}: {model}").format(version=__version__, model=_(model.title))
    how = Table("settings", _("Settings"), [Column("set", origin, arguments.set or [_("The default settings.")])])
    save_tables([summary, how] if suffix == ".xlsx" else [summary], arguments.out)
    say_saved(arguments.out)
    print(table_text(replace(summary, columns=summary.columns[:2])))
