"""From bytes to text, and from text to rows of cells."""

import codecs
import csv
import re
from collections.abc import Iterator

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.numbers import show
from fishgui.core.task import Task
from fishgui.files.reading.cells import Cell, looks_numeric
from fishgui.files.reading.limits import MAX_CELLS, MAX_COLUMNS, MAX_LINE_LENGTH, MAX_ROWS

SPACES = " "
WIDE_SPACES = "  "
"""Columns lined up with two or more spaces, so that a single space may stand inside a cell."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\x1a]")
_WORD = re.compile(r'"([^"]*)"|([^ \t]+(?: [(\[][^()\[\]]*[)\]])?)')
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[,;\t]*', re.IGNORECASE)
_SAMPLE_LINES = 120


def decode(data: bytes, name: str, encoding: str | None = None) -> tuple[str, str]:
    """The text, and the encoding that gave it."""
    for candidate in [encoding] if encoding else _likely_encodings(data):
        try:
            text = data.decode(candidate)
        except UnicodeError:
            continue
        if not _CONTROL.search(text):
            return text, candidate
    if encoding:
        message = _("{file} is not written in {encoding}. Choose another encoding.")
    else:
        message = _("{file} is neither a table of text nor a workbook. Save it as CSV or as an Excel workbook.")
    raise InputError(message.format(file=name, encoding=encoding))


def _likely_encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    start = data[:400]
    if start.count(0) > len(start) / 4:
        return ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    return ["utf-8", "cp1252", "latin-1"]


def lines_of(text: str, name: str) -> list[str]:
    text = _INVISIBLE.sub("", text).replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    check_size(name, text.count("\n"), 0, 0)
    lines = ["" if line.startswith("```") else line for line in text.split("\n")]
    if len(longest := max(lines, key=len)) > MAX_LINE_LENGTH:
        message = _("{file}, row {row} is longer than {count} characters. Save the table with a line for each row.")
        raise InputError(message.format(file=name, row=lines.index(longest) + 1, count=show(MAX_LINE_LENGTH)))
    return lines


def check_size(name: str, rows: int, columns: int, cells: int) -> None:
    if rows > MAX_ROWS or columns > MAX_COLUMNS or cells > MAX_CELLS:
        message = _(
            "{file} is too large: at most {rows} rows, {columns} columns and {cells} cells are read. "
            "Copy the stock's table into a file of its own."
        )
        raise InputError(
            message.format(file=name, rows=show(MAX_ROWS), columns=show(MAX_COLUMNS), cells=show(MAX_CELLS))
        )


def separator_of(lines: list[str]) -> str:
    """The separator that lays bare the most numbers."""
    if declared := _DECLARED_SEPARATOR.fullmatch(lines[0]):
        return declared[1]
    sample = [line[:5000] for line in lines[: 20 * _SAMPLE_LINES] if re.search(r"\d", line)][:_SAMPLE_LINES]
    found = {each: _numbers_laid_bare(sample, each) for each in ("\t", ";", "|", ",")}
    # Spaces also group thousands, so they count only where no surer separator runs through the file.
    if not any(found[each] and 2 * sum(each in line.strip() for line in sample) > len(sample) for each in "\t;|"):
        found |= {each: _numbers_laid_bare(sample, each) for each in (WIDE_SPACES, SPACES)}
    best = max(found, key=found.__getitem__)
    if best in (WIDE_SPACES, SPACES):
        return max((WIDE_SPACES, SPACES), key=lambda each: _evenness(lines, each))
    return best if found[best] else max("\t;,", key="".join(lines[:_SAMPLE_LINES]).count)


def _numbers_laid_bare(sample: list[str], separator: str) -> int:
    rows = (row for line in sample for row in _split([line], separator))
    return sum(sum(looks_numeric(cell.strip()) for cell in row) for row in rows if len(row) > 1)


def _evenness(lines: list[str], separator: str) -> int:
    """How many lines have the commonest number of cells."""
    widths = [len(row) for row in _split([line[:5000] for line in lines[:_SAMPLE_LINES]], separator) if len(row) > 1]
    return max(map(widths.count, widths), default=0)


def _split(lines: list[str], separator: str) -> Iterator[list[str]]:
    if separator == SPACES:
        return ([inside or bare for inside, bare in _WORD.findall(line)] for line in lines)
    if separator == WIDE_SPACES:
        return ([cell.strip('"') for cell in re.split(r"[ \t]{2,}|\t", line.strip())] for line in lines)
    return csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)


def split_rows(lines: list[str], separator: str, name: str, task: Task) -> list[list[Cell]]:
    check_size(name, 0, 0, sum(line.count(separator) for line in lines) if separator.strip(" ") else 0)
    rows: list[list[Cell]] = []
    cells = 0
    unclosed = _("{file}, row {row}: a quotation mark is opened and not closed. Remove it.")
    try:
        for row in _split(lines, separator):
            task.check()
            cells += len(row)
            check_size(name, 0, len(row), cells)
            if any(_swallowed_rows(cell, separator) for cell in row if "\n" in cell):
                raise InputError(unclosed.format(file=name, row=len(rows) + 1))
            rows.append([cell.strip() for cell in row])
    except csv.Error:
        raise InputError(unclosed.format(file=name, row=len(rows) + 1)) from None
    return rows


def _swallowed_rows(cell: str, separator: str) -> bool:
    """Whether the later lines of a quoted cell are really rows of the table."""
    rows = [line.split(separator) for line in cell.split("\n")[1:]]
    return any(len(row) > 1 and any(looks_numeric(part.strip()) for part in row) for row in rows)
