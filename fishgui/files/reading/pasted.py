"""Clipboard text as cells for an editable table."""

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.numbers import show
from fishgui.core.task import Task
from fishgui.files.reading.cells import Cell, decimal_mark_of, is_missing, number_in
from fishgui.files.reading.limits import MAX_FILE_BYTES, MAX_PASTED_CELLS
from fishgui.files.reading.text import lines_of, separator_of, split_rows


def split_pasted(text: str) -> list[list[float | str | None]]:
    """Rows of equal length: numbers, None for gaps, and text for the rest. One decimal mark serves the block."""
    name = _("The pasted text")
    too_large = InputError(_("Too much was pasted. Paste at most {count} cells.").format(count=show(MAX_PASTED_CELLS)))
    if len(text) > MAX_FILE_BYTES:
        raise too_large
    lines = lines_of(text, name)
    while lines and not lines[-1].strip(" "):
        lines.pop()
    if len(lines) > MAX_PASTED_CELLS:
        raise too_large
    if not lines:
        return []
    separator = "\t" if "\t" in text or _is_one_column(lines) else separator_of(lines)
    rows = split_rows(lines, separator, name, Task())
    width = max(1, *map(len, rows))
    if width * len(rows) > MAX_PASTED_CELLS:
        raise too_large
    cells = ((cell, (down, across)) for down, row in enumerate(rows, 1) for across, cell in enumerate(row, 1))
    mark = decimal_mark_of(cells, _place, point_is_usual=separator == ",")
    return [[_value(cell, mark) for cell in row] + [None] * (width - len(row)) for row in rows]


def _is_one_column(lines: list[str]) -> bool:
    """Whether no line splits into several cells with a number among them, as 12,5 and “North Sea” do not."""
    for line in lines:
        whole = line.strip().removesuffix("%")
        if number_in(whole, ".") is None and number_in(whole, ",") is None:
            parts = whole.replace(";", " ").replace(",", " ").split()
            numbers = sum(number_in(part, ".") is not None for part in parts)
            if numbers > 1 or (numbers and ("," in whole or ";" in whole)):
                return False
    return True


def _place(where: tuple[int, int]) -> str:
    return _("Pasted row {row}, column {column}").format(row=where[0], column=where[1])


def _value(cell: Cell, mark: str) -> float | str | None:
    if is_missing(cell):
        return None
    number = number_in(cell, mark)
    return cell if number is None else number
