"""The few kinds of block that a report is made of. The PDF and Word writers know nothing else."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from fishgui.core.charts import Chart
from fishgui.core.i18n import _
from fishgui.core.results import Table
from fishgui.reports.looks import Look, Paper

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]+")
# Halves of characters and non-characters, which Word refuses, and marks that would reverse the text after them.
_UNPRINTABLE = re.compile("[\ud800-\udfff\ufffe\uffff\u202a-\u202e\u2066-\u2069]")


def plain(text: str, most: int | None = None) -> str:
    """The text on one line, with only what can be printed, and cut to `most` characters."""
    line = _CONTROLS.sub(" ", _UNPRINTABLE.sub("", text)).strip()
    return line if most is None or len(line) <= most else line[: most - 1].rstrip() + "…"


@dataclass(frozen=True)
class Paragraph:
    text: str
    look: Look
    opens_chapter: bool = False
    """Starts a page, and is listed in the contents."""


@dataclass(frozen=True)
class KeyFigures:
    labels: Sequence[str]
    values: Sequence[str]


@dataclass(frozen=True)
class NumberedChart:
    number: int
    chart: Chart

    @property
    def title(self) -> str:
        return plain(_("Figure {number}. {title}").format(number=self.number, title=self.chart.title))


@dataclass(frozen=True)
class ChartRow:
    """One chart, or two side by side."""

    charts: Sequence[NumberedChart]


@dataclass(frozen=True)
class NumberedTable:
    number: int
    table: Table

    def title(self, continued: bool = False) -> str:
        wording = _("Table {number}, continued. {title}") if continued else _("Table {number}. {title}")
        return plain(wording.format(number=self.number, title=self.table.title))


@dataclass(frozen=True)
class Contents:
    """Stands for the list of the report's chapters."""


Block = Paragraph | KeyFigures | ChartRow | NumberedTable | Contents


@dataclass(frozen=True)
class Report:
    title: str
    """Also runs along the top of every page but the first."""
    author: str
    date: str
    imprint: str
    """Runs along the foot of every page."""
    paper: Paper
    blocks: Sequence[Block]

    @property
    def chapters(self) -> list[str]:
        return [block.text for block in self.blocks if isinstance(block, Paragraph) and block.opens_chapter]


def page_label(page: object, pages: object) -> str:
    return _("Page {page} of {pages}").format(page=page, pages=pages)
