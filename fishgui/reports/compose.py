"""What a report says, and in which order. It knows no particular model."""

import datetime
import itertools
from collections.abc import Iterable, Iterator, Sequence

from fishgui.core.charts import Chart
from fishgui.core.fields import MAX_TEXT_LENGTH
from fishgui.core.i18n import N_, _
from fishgui.core.project import ReportDetails
from fishgui.core.results import Note, Result, Table
from fishgui.core.version import __version__
from fishgui.models import get_model
from fishgui.reports import looks
from fishgui.reports.annex import annex_items
from fishgui.reports.blocks import (
    Block,
    ChartRow,
    Contents,
    KeyFigures,
    NumberedChart,
    NumberedTable,
    Paragraph,
    Report,
    plain,
)

_MONTHS = N_("January February March April May June July August September October November December")
_KEY_FIGURES_IN_A_ROW = 4


def _short(text: str) -> str:
    return plain(text, MAX_TEXT_LENGTH)


def _joined(*parts: str) -> str:
    return "  ·  ".join(filter(None, parts))


def _today() -> str:
    day = datetime.date.today()
    return _("{day} {month} {year}").format(day=day.day, month=_(_MONTHS).split()[day.month - 1], year=day.year)


def _tab_title(result: Result) -> str:
    return _(get_model(result.model).title)


def _tab_stock(result: Result) -> str:
    return _short(result.parameters.get("stock_name", ""))


def stock_name(results: Sequence[Result], details: ReportDetails) -> str:
    """The user's name for the stock, or else the one that all the results share; empty if there is none."""
    names = {_tab_stock(result) for result in results}
    return _short(details.stock_name) or (names.pop() if len(names) == 1 else "")


def report_title(results: Sequence[Result], details: ReportDetails) -> str:
    subject = _tab_title(results[0]) if len(results) == 1 else _("Project report")
    return " – ".join(filter(None, [stock_name(results, details), subject]))


def compose(results: Sequence[Result], details: ReportDetails) -> Report:
    """One result gives a tab's report, and several give a chapter each."""
    author, organisation, date = _short(details.author), _short(details.organisation), _today()
    byline = Paragraph(_joined(author, organisation, date), looks.BYLINE)
    blocks = (
        _tab_report(results[0], details, byline) if len(results) == 1 else _project_report(results, details, byline)
    )
    imprint = _joined(plain(organisation, 70), f"FishGUI {__version__}")
    return Report(report_title(results, details), author, date, imprint, looks.PAPERS[details.paper], list(blocks))


def _tab_report(result: Result, details: ReportDetails, byline: Paragraph) -> Iterator[Block]:
    body = _Body(level=0)
    name, question = stock_name([result], details), _(get_model(result.model).question)
    yield Paragraph(name or _tab_title(result), looks.TITLE)
    subject = _("{model}: {question}").format(model=_tab_title(result), question=question)
    yield Paragraph(subject if name else question, looks.SUBTITLE)
    yield byline
    yield from _answer(result)
    yield from _users_notes(details, looks.HEADINGS[0])
    yield from body.sections(result)
    yield from body.section(_("Annex: figures, settings and data"), annex_items(result))


def _project_report(results: Sequence[Result], details: ReportDetails, byline: Paragraph) -> Iterator[Block]:
    body = _Body(level=1)
    name = stock_name(results, details)
    yield Paragraph(name or _("Project report"), looks.TITLE)
    if name:
        yield Paragraph(_("Project report"), looks.SUBTITLE)
    yield byline
    # A tab may still hold a worked example, so every chapter says which stock it is about.
    titles = [" – ".join(filter(None, [_tab_title(result), _tab_stock(result)])) for result in results]
    for result in results:
        wording = _("Caution ({model}): {caution}")
        for caution in result.cautions:
            yield Paragraph(plain(wording.format(model=_tab_title(result), caution=caution)), looks.CAUTION)
    yield Paragraph(_("Contents"), looks.FRONT_HEADING)
    yield Contents()
    yield from _users_notes(details, looks.FRONT_HEADING)
    yield Paragraph(_("In brief"), looks.FRONT_HEADING)
    for title, result in zip(titles, results, strict=True):
        yield Paragraph(title, looks.LEAD_IN)
        yield Paragraph(plain(result.headline), looks.BODY)
    for number, (title, result) in enumerate(zip(titles, results, strict=True), 1):
        yield Paragraph(f"{number}. {title}", looks.HEADINGS[0], opens_chapter=True)
        yield Paragraph(_(get_model(result.model).question), looks.BYLINE)
        yield from _answer(result)
        yield from body.sections(result)
    yield Paragraph(_("Annex: figures, settings and data"), looks.HEADINGS[0], opens_chapter=True)
    for title, result in zip(titles, results, strict=True):
        yield from body.section(title, annex_items(result))


def _answer(result: Result) -> Iterator[Block]:
    yield Paragraph(plain(result.headline), looks.HEADLINE)
    for caution in result.cautions:
        yield Paragraph(plain(_("Caution: {caution}").format(caution=caution)), looks.CAUTION)
    key = [figure for figure in result.figures if figure.key]
    for first in range(0, len(key), _KEY_FIGURES_IN_A_ROW):
        row = key[first : first + _KEY_FIGURES_IN_A_ROW]
        yield KeyFigures([plain(figure.label) for figure in row], [plain(figure.text()) for figure in row])


def _paragraphs(text: str) -> list[Paragraph]:
    return [Paragraph(line, looks.BODY) for line in map(plain, text.splitlines()) if line]


def _users_notes(details: ReportDetails, heading: looks.Look) -> list[Paragraph]:
    paragraphs = _paragraphs(details.notes)
    return [Paragraph(_("Notes"), heading), *paragraphs] if paragraphs else []


class _Body:
    """Turns sections into blocks, and numbers the charts and tables throughout the report."""

    def __init__(self, level: int) -> None:
        self._level = level
        self._chart_numbers, self._table_numbers = itertools.count(1), itertools.count(1)

    def sections(self, result: Result) -> Iterator[Block]:
        for section in result.report or result.sections:
            yield from self.section(section.title, section.items)

    def section(self, title: str, items: Iterable[Chart | Table | Note]) -> list[Block]:
        blocks: list[Block] = []
        for item in items:
            if isinstance(item, Chart):
                beside = _takes_another(blocks[-1]) if blocks and not item.wide else None
                numbered = NumberedChart(next(self._chart_numbers), item)
                if beside:
                    blocks.pop()
                blocks.append(ChartRow([beside, numbered] if beside else [numbered]))
            elif isinstance(item, Note):
                blocks += [Paragraph(plain(item.title), looks.HEADINGS[self._level + 1])] if item.title else []
                blocks += _paragraphs(item.text)
            elif item.row_count:
                blocks.append(NumberedTable(next(self._table_numbers), item.for_reading()))
        return [Paragraph(plain(title), looks.HEADINGS[self._level]), *blocks] if blocks else []


def _takes_another(block: Block) -> NumberedChart | None:
    """The block's chart, if it is alone in its row and leaves room for a second."""
    if isinstance(block, ChartRow) and len(block.charts) == 1 and not block.charts[0].chart.wide:
        return block.charts[0]
    return None
