"""Fits a table to the width of the page: a wide one is split into parts, and a long narrow one is folded."""

import bisect
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from fishgui.core.results import Column, Table
from fishgui.reports import looks
from fishgui.reports.blocks import plain
from fishgui.reports.looks import Look, equal_widths
from fishgui.reports.measure import text_width
from fishgui.reports.steps import Steps

_PADDING = 2 * looks.CELL_PADDING
_SLACK = 1.5
"""Word measures text a little differently."""
_INDENT = 8
_NARROWEST_TEXT, _LONGEST_WORD, _WIDEST_LEAST = 95, 110, 220
_MOST_HEADING_LINES, _MOST_CELL_LINES = 4, 10
_LEAST_FOLDED_ROWS, _MOST_FOLDS = 5, 4


@dataclass(frozen=True)
class SetColumn:
    heading: str
    cells: Sequence[str]
    right_aligned: bool
    width: float
    """At first the least that will do."""
    unwrapped_width: float
    """What keeps each cell on one line."""
    heading_width: float
    indent: float = 0
    """Parts words from the numbers on their left."""


@dataclass(frozen=True)
class TablePart:
    """Columns that fit across the page, `folds` times side by side."""

    columns: Sequence[SetColumn]
    folds: int
    highlight: int | None

    @property
    def row_count(self) -> int:
        return len(self.columns[0].cells)

    def lines(self, first: int, most: int) -> list[list[int]]:
        """The rows on each of at most `most` printed lines, from row `first` on. They read down, then across."""
        end = min(self.row_count, first + most * self.folds)
        depth = math.ceil((end - first) / self.folds)
        return [list(range(first + line, end, depth)) for line in range(depth)]


def fit_table(table: Table, width: float) -> Steps[list[TablePart]]:
    columns: list[SetColumn] = []
    for column in table.columns:
        columns.append(_measured(column, table.highlight, columns[-1] if columns else None))
        yield 0
    groups = _split(columns, width)
    folds = _folds(columns, width) if len(groups) == 1 else 1
    return [TablePart(_widened(group, equal_widths(folds, width)), folds, table.highlight) for group in groups]


def _widest_word(texts: Sequence[str], look: Look) -> float:
    words = {word for text in texts for word in text.split(" ")}
    return min(max(text_width(word, look) for word in words), _LONGEST_WORD)


def _measured(column: Column, highlight: int | None, before: SetColumn | None) -> SetColumn:
    heading, cells = plain(column.heading), [plain(text) for text in column.texts()]
    look = looks.CELL if highlight is None else looks.STRONG_CELL
    least = widest = max(text_width(text, look) for text in cells)
    if column.is_text:
        least = min(widest, max(_widest_word(cells, look), _NARROWEST_TEXT, widest / _MOST_CELL_LINES))
    heading_width = text_width(heading, looks.STRONG_CELL)
    least = max(least, _widest_word([heading], looks.STRONG_CELL), heading_width / _MOST_HEADING_LINES)
    has_numbers = not column.is_text or any(isinstance(cell, int | float) for cell in column.cells)
    right_aligned = has_numbers and (before is not None or not column.years)
    indent = _INDENT if before and before.right_aligned and not right_aligned else 0
    extra = _PADDING + _SLACK + indent
    least = min(least, _WIDEST_LEAST)
    return SetColumn(heading, cells, right_aligned, least + extra, widest + extra, heading_width + extra, indent)


def _split(columns: Sequence[SetColumn], width: float) -> list[list[SetColumn]]:
    """The fewest groups of columns that fit, as even as may be, each led by the first column."""
    first, *others = columns

    def packed(most: int) -> list[list[SetColumn]]:
        groups = [[first]]
        for column in others:
            if len(groups[-1]) > most or sum(each.width for each in groups[-1]) + column.width > width:
                groups.append([first])
            groups[-1].append(column)
        return groups

    fewest = len(packed(len(others)))
    return next(groups for most in range(1, len(columns) + 1) if len(groups := packed(most)) == fewest)


def _folds(columns: Sequence[SetColumn], width: float) -> int:
    needed = sum(max(column.width, column.unwrapped_width) for column in columns)
    fitting = int((width + looks.GUTTER) // (needed + looks.GUTTER))
    return max(1, min(fitting, _MOST_FOLDS, len(columns[0].cells) // _LEAST_FOLDED_ROWS))


def _widened(columns: Sequence[SetColumn], width: float) -> list[SetColumn]:
    """Spare room goes first to cells that would wrap, then to headings, and then to the narrowest columns."""
    widths = _raised([each.width for each in columns], [each.unwrapped_width for each in columns], width)
    with_headings = [max(each, column.heading_width) for each, column in zip(widths, columns, strict=True)]
    widths = _raised(with_headings if sum(with_headings) <= width else widths, [width] * len(columns), width)
    return [
        replace(column, width=each, heading=_unit_unbroken(column.heading, each - column.indent))
        for column, each in zip(columns, widths, strict=True)
    ]


def _raised(widths: Sequence[float], wishes: Sequence[float], total: float) -> list[float]:
    """Raise the narrowest widths to a common level, none above its wish, until they add up to `total`."""

    def at(level: float) -> list[float]:
        return [max(width, min(level, wish)) for width, wish in zip(widths, wishes, strict=True)]

    tenths = bisect.bisect(range(round(10 * total) + 1), total, key=lambda level: sum(at(level / 10)))
    return at((tenths - 1) / 10)


def _unit_unbroken(heading: str, width: float) -> str:
    title, bracket, unit = heading.rpartition(" (")
    fits = bracket and text_width("(" + unit, looks.STRONG_CELL) + _PADDING + _SLACK <= width
    return title + bracket + unit.replace(" ", "\u00a0") if fits else heading
