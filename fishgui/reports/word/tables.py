"""Tables of results, and the borderless ones that set key figures and charts side by side."""

import math
from collections.abc import Iterator, Sequence

from fishgui.reports import looks
from fishgui.reports.blocks import plain
from fishgui.reports.columns import SetColumn, TablePart
from fishgui.reports.word import markup, styles
from fishgui.reports.word.material import FittedFigures, FittedTable

_UNBROKEN_LINES, _LEAST_LINES = 8, 3
_FOLDED_LINES = 22
"""A folded table reads down and then across, so it goes in pieces that no page break cuts."""
_GAP = markup.paragraph("", styles.GAP)
_GUTTER = markup.cell(
    _GAP, looks.GUTTER, f'<w:tcBorders><w:bottom w:val="nil"/></w:tcBorders>{markup.shading("#ffffff")}'
)


def caption(title: str, number: int, series: str) -> str:
    """A caption whose number Word keeps in step when others are added or removed."""
    before, digits, after = title.partition(str(number))
    runs = markup.run(before) + markup.field(rf"SEQ {series} \* ARABIC", digits) + markup.run(after)
    return markup.paragraph(runs, looks.CAPTION)


def explanation(text: str, properties: str = "") -> str:
    lines = [markup.run(line) for line in map(plain, text.splitlines()) if line]
    return markup.paragraph("<w:r><w:br/></w:r>".join(lines), looks.EXPLANATION, properties) if lines else ""


def side_by_side(rows: Sequence[Sequence[str]], width: float, style: str, properties: str = "") -> str:
    """A table of equally wide cells, given as their paragraphs, with gutters between."""
    count = len(rows[0])
    each = looks.equal_widths(count, width)
    gutter = markup.cell(markup.paragraph("", styles.JOINT, markup.KEEP_WITH_NEXT * (len(rows) > 1)), looks.GUTTER)
    made = [markup.row([gutter.join(markup.cell(cell, each, properties) for cell in cells)]) for cells in rows]
    return markup.table(made, [each, *[looks.GUTTER, each] * (count - 1)], style) + markup.paragraph("", styles.JOINT)


def key_figures(figures: FittedFigures, width: float) -> str:
    cells = [
        markup.paragraph(markup.run(label), looks.KEY_LABEL) + markup.paragraph(markup.run(value), figures.look)
        for label, value in zip(figures.of.labels, figures.of.values, strict=True)
    ]
    return side_by_side([cells], width, styles.KEY_TABLE, markup.shading(looks.STRIPE))


def data_table(fitted: FittedTable) -> Iterator[str]:
    block = fitted.of
    pieces = [(part, lines) for part in fitted.parts for lines in _pieces(part)]
    note = explanation(block.table.caption)
    for at, (part, lines) in enumerate(pieces):
        if at:
            yield markup.paragraph(markup.run(block.title(continued=True)), looks.CAPTION)
        else:
            yield caption(block.title(), block.number, "Table")
        yield _piece(part, lines, keep_with_note=bool(note) and at == len(pieces) - 1)
    yield note or _GAP


def _pieces(part: TablePart) -> Iterator[list[list[int]]]:
    count = 1 if part.folds == 1 else math.ceil(part.row_count / (part.folds * _FOLDED_LINES))
    depth = math.ceil(part.row_count / (part.folds * count))
    for first in range(0, part.row_count, depth * part.folds):
        yield part.lines(first, depth)


def _piece(part: TablePart, lines: Sequence[Sequence[int]], keep_with_note: bool) -> str:
    folds = len(lines[0])
    headings = "".join(
        _cell(column, column.heading, looks.STRONG_CELL, True, '<w:vAlign w:val="bottom"/>') for column in part.columns
    )
    rows = [markup.row([_GUTTER.join([headings] * folds)], is_heading=True)]
    unbroken = part.folds > 1 or len(lines) <= _UNBROKEN_LINES
    for at, line in enumerate(lines):
        to_come = len(lines) - 1 - at
        keep = (unbroken or min(at + 1, to_come) < _LEAST_LINES) if to_come else keep_with_note
        padded = [*line, *[None] * (folds - len(line))]
        rows.append(markup.row([_GUTTER.join(_cells(part, row, keep) for row in padded)]))
    widths = [column.width for column in part.columns]
    return markup.table(rows, [*widths, *[looks.GUTTER, *widths] * (folds - 1)], styles.DATA_TABLE)


def _cells(part: TablePart, row: int | None, keep: bool) -> str:
    look = looks.STRONG_CELL if row == part.highlight else looks.CELL
    return "".join(_cell(column, "" if row is None else column.cells[row], look, keep) for column in part.columns)


def _cell(column: SetColumn, text: str, look: looks.Look, keep: bool, properties: str = "") -> str:
    indent = f'<w:ind w:left="{markup.twips(column.indent)}"/>' if column.indent else ""
    setting = markup.KEEP_WITH_NEXT * keep + indent + '<w:jc w:val="right"/>' * column.right_aligned
    return markup.cell(markup.paragraph(markup.run(text), look, setting), column.width, properties)
