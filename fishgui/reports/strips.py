"""Sets blocks as strips: bands across the page that are never cut, such as a line of text or a table's row."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from fishgui.core.charts import Chart
from fishgui.reports import looks
from fishgui.reports.blocks import ChartRow, KeyFigures, plain
from fishgui.reports.columns import SetColumn, TablePart
from fishgui.reports.looks import Look, equal_widths
from fishgui.reports.measure import chart_size, key_value_look, text_width, untitled_charts, wrapped

LINE_HEIGHT = looks.CELL.line_height + 2 * looks.ROW_PADDING
"""Of a table's row in which nothing wraps."""
_HAIRLINE = 0.6


@dataclass(frozen=True)
class Words:
    left: float
    top: float
    text: str
    look: Look


@dataclass(frozen=True)
class Patch:
    left: float
    top: float
    width: float
    height: float
    content: str | Chart
    """A colour, or a chart."""


Mark = Words | Patch


@dataclass(frozen=True)
class Strip:
    height: float
    marks: Sequence[Mark]
    before: float = 0
    after: float = 0
    """Between two strips goes the larger of the first's `after` and the second's `before`."""
    keep_with_next: bool = False


def words_ending_at(right: float, top: float, text: str, look: Look) -> Words:
    return Words(right - text_width(text, look), top, text, look)


def rule(left: float, top: float, width: float) -> Patch:
    return Patch(left, top, width, _HAIRLINE, looks.RULE)


def _text(text: str, look: Look, left: float, top: float, width: float) -> list[Words]:
    lines = wrapped(text, look, width) if text else []
    return [Words(left, top + at * look.line_height, line, look) for at, line in enumerate(lines)]


def _bottom(words: Sequence[Words], otherwise: float = 0) -> float:
    return max((each.top + each.look.line_height for each in words), default=otherwise)


def paragraph_strips(text: str, look: Look, width: float) -> Iterator[Strip]:
    padding = looks.BOX_PADDING if look.ground else 0
    left = padding + looks.BOX_BAR if look.ground else 0
    lines = wrapped(text, look, width - left - padding)
    for at, line in enumerate(lines):
        is_first, is_last = at == 0, at == len(lines) - 1
        height = look.line_height + padding * (is_first + is_last)
        # Each line's ground runs on under the next, or viewers would show a seam.
        depth = height + (not is_last)
        box = [
            Patch(looks.BOX_BAR, 0, width - looks.BOX_BAR, depth, look.ground),
            Patch(0, 0, looks.BOX_BAR, depth, look.bar),
        ]
        marks: list[Mark] = [*(box if look.ground else []), Words(left, padding * is_first, line, look)]
        keep = look.keep_with_next or (not is_last and at in (0, len(lines) - 2))
        yield Strip(height, marks, look.before * is_first, look.after * is_last, keep)


def explanation_strips(text: str, width: float) -> list[Strip]:
    lines = filter(None, map(plain, text.splitlines()))
    strips = [strip for line in lines for strip in paragraph_strips(line, looks.EXPLANATION, width)]
    return [replace(strip, after=0) for strip in strips[:-1]] + strips[-1:]


def contents_strip(title: str, width: float) -> Strip:
    words = _text(title, looks.CONTENTS, 0, 3, width - 40)
    return Strip(_bottom(words) + 3, [*words, rule(0, _bottom(words) + 3, width)], after=1)


def key_figures_strip(figures: KeyFigures, width: float) -> Strip:
    each, look = equal_widths(len(figures.values), width), key_value_look(figures, width)
    lefts = [at * (each + looks.GUTTER) for at in range(len(figures.values))]
    padding, words = looks.BOX_PADDING, []
    for left, label, value in zip(lefts, figures.labels, figures.values, strict=True):
        small = _text(label, looks.KEY_LABEL, left + padding, padding, each - 2 * padding)
        words += small + _text(value, look, left + padding, _bottom(small, padding), each - 2 * padding)
    height = _bottom(words) + padding - 2
    return Strip(height, [*(Patch(left, 0, each, height, looks.STRIPE) for left in lefts), *words], 8, 8)


def chart_strip(row: ChartRow, width: float, squeeze: float = 0) -> Strip:
    """Each chart between its caption and its explanation, made lower than usual by `squeeze`."""
    each, height = chart_size(row, width)
    lefts = [at * (each + looks.GUTTER) for at in range(len(row.charts))]
    placed = list(zip(lefts, row.charts, strict=True))
    titles = [words for left, chart in placed for words in _text(chart.title, looks.CAPTION, left, 0, each)]
    top = _bottom(titles)
    bottom = top + height - squeeze
    plots = [
        Patch(left, top, each, bottom - top, chart) for left, chart in zip(lefts, untitled_charts(row), strict=True)
    ]
    explanations = [
        words
        for left, numbered in placed
        for words in _text(plain(numbered.chart.caption), looks.EXPLANATION, left, bottom + 1, each)
    ]
    return Strip(_bottom(explanations, bottom), [*plots, *titles, *explanations], looks.BLOCK_GAP, looks.BLOCK_GAP)


def _cell(column: SetColumn, text: str, look: Look, left: float) -> list[Words]:
    start = looks.CELL_PADDING + column.indent
    words = _text(text, look, left + start, looks.ROW_PADDING, column.width - start - looks.CELL_PADDING)
    if column.right_aligned:
        return [words_ending_at(left + column.width - looks.CELL_PADDING, w.top, w.text, look) for w in words]
    return words


def _cells(part: TablePart, fold: int, texts: Sequence[str], look: Look) -> list[list[Words]]:
    left, cells = fold * (_fold_width(part) + looks.GUTTER), []
    for column, text in zip(part.columns, texts, strict=True):
        cells.append(_cell(column, text, look, left))
        left += column.width
    return cells


def _fold_width(part: TablePart) -> float:
    return sum(column.width for column in part.columns)


def _across_folds(part: TablePart, folds: int, top: float, height: float, colour: str) -> list[Patch]:
    width = _fold_width(part)
    return [Patch(fold * (width + looks.GUTTER), top, width, height, colour) for fold in range(folds)]


def heading_strip(part: TablePart, folds: int) -> Strip:
    headings = [column.heading for column in part.columns]
    cells = [cell for fold in range(folds) for cell in _cells(part, fold, headings, looks.STRONG_CELL)]
    line_height, depth = looks.STRONG_CELL.line_height, max(1, *map(len, cells))
    words = [replace(w, top=w.top + 1 + (depth - len(cell)) * line_height) for cell in cells for w in cell]
    height = depth * line_height + 2 * looks.ROW_PADDING + 2
    grounds = _across_folds(part, folds, 0, height, looks.HEADING_GROUND)
    rules = _across_folds(part, folds, height - _HAIRLINE, _HAIRLINE, looks.NAVY)
    return Strip(height, [*grounds, *rules, *words], keep_with_next=True)


def row_strip(part: TablePart, rows: Sequence[int], striped: bool) -> Strip:
    """One printed line of a table, with a row for each fold."""
    words: list[Words] = []
    for fold, row in enumerate(rows):
        look = looks.STRONG_CELL if row == part.highlight else looks.CELL
        words += [w for cell in _cells(part, fold, [column.cells[row] for column in part.columns], look) for w in cell]
    height = max(_bottom(words) + looks.ROW_PADDING, LINE_HEIGHT)
    return Strip(height, [*_across_folds(part, len(rows) if striped else 0, 0, height, looks.STRIPE), *words])


def closed(strip: Strip, part: TablePart, folds: int, after: float) -> Strip:
    """The strip as the last of a table, with a rule under it."""
    rules = _across_folds(part, folds, strip.height - _HAIRLINE, _HAIRLINE, looks.RULE)
    return replace(strip, marks=[*strip.marks, *rules], after=after)
