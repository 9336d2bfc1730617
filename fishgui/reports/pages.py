"""Breaks a report into pages, which the preview, the PDF and the printer then all paint alike."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from fishgui.reports import looks, strips
from fishgui.reports.blocks import Block, ChartRow, Contents, KeyFigures, NumberedTable, Paragraph, Report, page_label
from fishgui.reports.columns import TablePart, fit_table
from fishgui.reports.looks import Paper
from fishgui.reports.measure import elided, text_width
from fishgui.reports.steps import Steps
from fishgui.reports.strips import Strip, Words

_MOST_SQUEEZE = 38
"""How much lower a chart may be made, so that it fits on the page."""
_TOLERABLE_GAP = 70
_LEAST_LINES = 3
"""Of a table, at the foot or the top of a page."""
_UNBROKEN_TABLE = 110
"""A table whose rows are no higher than this is never broken."""


@dataclass
class Page:
    paper: Paper
    strips: list[tuple[float, Strip]] = field(default_factory=list)
    """Each with its distance from the top of the paper."""


def lay_out(report: Report) -> Steps[list[Page]]:
    setter = _Setter(report)
    waiting = list(reversed(report.blocks))
    while waiting:
        yield from setter.set(waiting.pop(setter.next_place(waiting)))
    pages = setter.finished_pages()
    for number, page in enumerate(pages, 1):
        page.strips += _running_strips(report, number, len(pages))
        yield 0
    return pages


def _running_strips(report: Report, number: int, count: int) -> list[tuple[float, Strip]]:
    width = report.paper.text_width

    def line(left: str, right: str, look: looks.Look, rule_top: float) -> Strip:
        shortened = elided(left, look, width - text_width(right, look) - 2 * looks.GUTTER)
        words = [Words(0, 0, shortened, look), strips.words_ending_at(width, 0, right, look)]
        return Strip(look.line_height, [*words, strips.rule(0, rule_top, width)])

    footer = line(report.imprint, page_label(number, count), looks.FOOTER, -4)
    header = line(report.title, report.date, looks.HEADER, looks.HEADER.line_height + 3)
    foot = (report.paper.height - looks.RUNNING_MARGIN - footer.height, footer)
    return [foot, (looks.RUNNING_MARGIN, header)] if number > 1 else [foot]


class _Flow:
    """Pours strips onto pages. A strip that is kept with the next waits until that one comes."""

    def __init__(self, paper: Paper) -> None:
        self.pages = [Page(paper)]
        self._paper = paper
        self._used = self._gap = 0.0
        self._held: list[Strip] = []

    @property
    def is_at_top(self) -> bool:
        return not self._used

    def room_after(self, coming: Sequence[Strip]) -> float:
        """What would be left of this page; negative if the strips do not fit."""
        used, gap = self._used, self._gap
        for strip in [*self._held, *coming]:
            used += strip.height + (max(gap, strip.before) if used else 0)
            gap = strip.after
        return self._paper.text_height - used

    def turn_page(self) -> None:
        if not self.is_at_top:
            self.pages.append(Page(self._paper))
            self._used = 0

    def add(self, *coming: Strip) -> None:
        for strip in coming:
            self._held.append(strip)
            if not strip.keep_with_next:
                self.flush()

    def flush(self) -> None:
        if self.room_after([]) < 0:
            self.turn_page()
        held, self._held = self._held, []
        for strip in held:
            if self.room_after([strip]) < 0:
                self.turn_page()
            self._used = self._paper.text_height - self.room_after([strip])
            self._gap = strip.after
            self.pages[-1].strips.append((looks.TOP_MARGIN + self._used - strip.height, strip))


class _Setter:
    def __init__(self, report: Report) -> None:
        self._report = report
        self._width = report.paper.text_width
        self._flow = _Flow(report.paper)
        self._contents: list[tuple[Page, float]] = []
        self._chapter_pages: list[int] = []

    def next_place(self, waiting: Sequence[Block]) -> int:
        """Which block to set next, counted from the end: charts that would leave a gap let a table or text pass."""
        if not isinstance(waiting[-1], ChartRow) or self._flow.room_after([]) < _TOLERABLE_GAP:
            return -1
        if self._flow.room_after([strips.chart_strip(waiting[-1], self._width)]) >= -_MOST_SQUEEZE:
            return -1
        for place, block in enumerate(reversed(waiting), 1):
            if not isinstance(block, ChartRow):
                is_heading = isinstance(block, Paragraph) and block.look in looks.HEADINGS
                return -1 if is_heading else -place
        return -1

    def set(self, block: Block) -> Steps[None]:
        match block:
            case Paragraph():
                yield from self._set_paragraph(block)
            case KeyFigures():
                self._flow.add(strips.key_figures_strip(block, self._width))
            case ChartRow():
                lack = -self._flow.room_after([strips.chart_strip(block, self._width)])
                self._flow.add(strips.chart_strip(block, self._width, lack + 0.01 if 0 < lack <= _MOST_SQUEEZE else 0))
            case NumberedTable():
                parts = yield from fit_table(block.table, self._width)
                for part in parts:
                    note = strips.explanation_strips(block.table.caption if part is parts[-1] else "", self._width)
                    yield from self._set_part(block, part, note, continued=part is not parts[0])
            case Contents():
                for title in self._report.chapters:
                    self._flow.add(strips.contents_strip(title, self._width))
                    self._contents.append((self._flow.pages[-1], self._flow.pages[-1].strips[-1][0]))
        yield 0

    def _set_paragraph(self, paragraph: Paragraph) -> Steps[None]:
        if paragraph.opens_chapter:
            self._flow.flush()
            self._flow.turn_page()
            self._chapter_pages.append(len(self._flow.pages))
        for strip in strips.paragraph_strips(paragraph.text, paragraph.look, self._width):
            self._flow.add(strip)
            yield 0

    def _set_part(self, block: NumberedTable, part: TablePart, note: list[Strip], continued: bool) -> Steps[None]:
        first = 0
        while first < part.row_count:
            title = block.title(continued or first > 0)
            head = [*strips.paragraph_strips(title, looks.CAPTION, self._width), strips.heading_strip(part, part.folds)]
            count = yield from self._lines_that_fit(part, first, head, note)
            if not count:
                self._flow.turn_page()
                continue
            lines = part.lines(first, count)
            first += sum(map(len, lines))
            head[-1] = strips.heading_strip(part, len(lines[0]))
            self._flow.add(*head)
            for at, rows in enumerate(lines):
                strip = strips.row_strip(part, rows, striped=at % 2 == 1)
                if rows is lines[-1]:
                    strip = strips.closed(strip, part, len(lines[0]), after=0 if note else looks.BLOCK_GAP)
                self._flow.add(strip)
                yield 0
            if first < part.row_count:
                self._flow.turn_page()
        self._flow.add(*note)

    def _lines_that_fit(self, part: TablePart, first: int, head: list[Strip], note: list[Strip]) -> Steps[int]:
        """How many lines of the table go on this page; none if it had better start on the next."""
        room = self._flow.room_after(head)
        lines, used, count = part.lines(first, part.row_count), 0.0, 0
        for rows in lines:
            used += strips.row_strip(part, rows, striped=False).height
            count += used <= room
            if used > max(room, _UNBROKEN_TABLE):
                break
            yield 0
        if used + sum(strip.before + strip.height for strip in note[:6]) <= room:
            return count
        count = min(count, len(lines) - _LEAST_LINES)
        if self._flow.is_at_top:
            return max(count, 1)
        return count if count >= _LEAST_LINES and used > _UNBROKEN_TABLE else 0

    def finished_pages(self) -> list[Page]:
        self._flow.flush()
        for (page, top), number in zip(self._contents, self._chapter_pages, strict=True):
            words = strips.words_ending_at(self._width, 3, str(number), looks.CONTENTS)
            page.strips.append((top, Strip(0, [words])))
        return self._flow.pages
