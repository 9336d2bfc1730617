"""Made-up results of any shape, and readers for the files that reports become."""

import shutil
import subprocess
from dataclasses import replace
from functools import cache

import docx
import pytest
from docx.oxml.ns import qn

from fishgui.core.charts import Axis, Chart, Line
from fishgui.core.project import ReportDetails
from fishgui.core.results import Column, Result, Section, Table, Value
from fishgui.models import get_model
from fishgui.reports.report import save_report

HEADLINE = "Catch at most 1,200 t next year."
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler-utils is not installed")


@cache
def _inputs(model_id):
    return get_model(model_id).parameters().as_dict()


def made_up(*items, model="strategies", settings=None, **changes):
    figures = [Value("quota", "Advised catch", 1200.0, "t", key=True)]
    parameters = _inputs(model) | {"stock_name": "Hake"} | (settings or {})
    result = Result(HEADLINE, figures, [Section("Outlook", items)], model=model, parameters=parameters)
    return replace(result, **changes)


def chart(title="Stock", **options):
    line = Line([2000, 2010, 2020], [1, 3, 2], "Estimate")
    return Chart("stock", title, Axis("Year", years=True), Axis("Biomass", "t"), [line], **options)


def table(rows, columns, **options):
    """Every cell differs, and tells its place: 107,012 is column 7, row 12."""
    years = Column("year", "Year", range(3000, 3000 + rows), years=True)
    others = [
        Column(f"c{at}", f"Fleet{at}", [100_000 + 1000 * at + row for row in range(rows)], "t") for at in range(columns)
    ]
    return Table("catches", "Catches", [years, *others], **options)


def saved(folder, suffix, *results, **details):
    path = folder / f"report{suffix}"
    save_report(results, ReportDetails(**details), path)
    return path


def poppler(*command):
    return subprocess.run(command, capture_output=True, check=True).stdout


def pdf_pages(path):
    text = poppler("pdftotext", "-layout", "-enc", "UTF-8", path, "-").decode()
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def text_of(path):
    if path.suffix == ".pdf":
        return " ".join(pdf_pages(path))
    paragraphs = docx.Document(path).element.body.iter(qn("w:p"))
    return " ".join(" ".join("".join(t.text for t in each.iter(qn("w:t"))) for each in paragraphs).split())
