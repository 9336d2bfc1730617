"""Saves a result in the form that a file's suffix asks for."""

import json
from collections.abc import Collection
from pathlib import Path

from fishgui.core.charts import Chart
from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.project import ReportDetails
from fishgui.core.results import Column, Result, Table
from fishgui.core.summary import exact_figures_table, input_tables
from fishgui.core.version import __version__
from fishgui.files.atomic import write_atomically
from fishgui.files.spreadsheets import csv_bytes, workbook_bytes
from fishgui.models import get_model
from fishgui.reports.report import REPORT_SUFFIXES, save_report

TABLE_SUFFIXES = (".xlsx", ".csv")
CHART_SUFFIXES = (".png", ".svg")
RESULT_SUFFIXES = (*TABLE_SUFFIXES, *REPORT_SUFFIXES, ".json", *CHART_SUFFIXES)
DRAWN_SUFFIXES = (*REPORT_SUFFIXES, *CHART_SUFFIXES)
"""Writing these needs a Qt application."""


def check_suffix(path: Path, allowed: Collection[str]) -> str:
    if path.suffix.lower() not in allowed:
        message = _("“{file}” has an ending that FishGUI cannot write. End its name with one of: {suffixes}.")
        raise InputError(message.format(file=path, suffixes=", ".join(allowed)))
    return path.suffix.lower()


def json_text(result: Result) -> str:
    return json.dumps(result.as_json(), allow_nan=False)


def save_tables(tables: list[Table], path: Path) -> None:
    as_bytes = workbook_bytes if check_suffix(path, TABLE_SUFFIXES) == ".xlsx" else csv_bytes
    write_atomically(path, as_bytes(tables))


def save_chart(chart: Chart, path: Path) -> None:
    from fishgui.charts.export import png_bytes, svg_bytes

    as_bytes = png_bytes if check_suffix(path, CHART_SUFFIXES) == ".png" else svg_bytes
    write_atomically(path, as_bytes(chart))


def chart_paths(result: Result, path: Path) -> list[Path]:
    return [path.with_stem(f"{path.stem}-{chart.name}") for chart in result.charts]


def save_result(result: Result, path: Path, details: ReportDetails | None = None) -> list[Path]:
    """Returns the files written. Charts go to a file each, named after `path`."""
    suffix = check_suffix(path, RESULT_SUFFIXES)
    if suffix in CHART_SUFFIXES:
        for chart, chart_path in zip(result.charts, chart_paths(result, path), strict=True):
            save_chart(chart, chart_path)
        return chart_paths(result, path)
    if suffix in REPORT_SUFFIXES:
        save_report([result], details or ReportDetails(), path)
    elif suffix == ".json":
        write_atomically(path, json_text(result).encode() + b"\n")
    else:
        save_tables(_all_tables(result), path)
    return [path]


def _all_tables(result: Result) -> list[Table]:
    model = get_model(result.model)
    origin = _("FishGUI {version}: {model}").format(version=__version__, model=_(model.title))
    summary = Table("summary", _("Summary"), [Column("text", origin, [result.headline, *result.warnings])])
    inputs = input_tables(model.parameters, result.parameters)
    return [summary, exact_figures_table(result), *result.all_tables, *inputs]
