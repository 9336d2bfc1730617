"""Tables as CSV, clipboard text and workbooks. Numbers stay numbers, and a user's text never becomes a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import Any

from fishgui.core.i18n import _
from fishgui.core.numbers import decimals_for
from fishgui.core.results import Cell, Column, Table

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def _shown(column: Column) -> list[Cell]:
    return [column.shown_as.get(cell, cell) if isinstance(cell, str) else cell for cell in column.values]


def table_rows(table: Table) -> list[Sequence[Cell]]:
    share = _("{title} (share)")
    headings = [share.format(title=column.label) if column.percent else column.heading for column in table.columns]
    return [headings, *zip(*map(_shown, table.columns), strict=True)]


def delimited_text(rows: Iterable[Sequence[Cell]], delimiter: str = ",", decimal_mark: str = ".") -> str:
    def written(cell: Cell) -> Cell:
        if isinstance(cell, float):
            return f"{cell:.12g}".replace(".", decimal_mark)
        return "'" + cell if isinstance(cell, str) and cell.lstrip(" ").startswith(_FORMULA_STARTS) else cell

    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(map(written, row) for row in rows)
    return text.getvalue()


def csv_bytes(tables: Sequence[Table]) -> bytes:
    """One table as it is; several one under the other, each under its title."""
    rows: list[Sequence[Cell]] = []
    for table in tables:
        rows += table_rows(table) if len(tables) == 1 else [[table.title], *table_rows(table), []]
    # Without the byte-order mark, Excel reads the file in the local code page.
    return delimited_text(rows).encode("utf-8-sig", "replace")


def workbook_bytes(tables: Sequence[Table]) -> bytes:
    """A sheet a table, with its headings in the first row."""
    import xlsxwriter

    content = io.BytesIO()
    as_text = {"strings_to_formulas": False, "strings_to_urls": False, "strings_to_numbers": False}
    with xlsxwriter.Workbook(content, {"in_memory": True, **as_text}) as book:
        taken: set[str] = set()
        for table in tables:
            _fill_sheet(book, book.add_worksheet(_sheet_name(table.title, taken)), table)
    return content.getvalue()


def _sheet_name(title: str, taken: set[str]) -> str:
    stem = re.sub(r"[\[\]:*?/\\']", " ", title).strip() or "-"
    name, count = stem[:31].strip(), 1
    while name.lower() in taken or name.lower() == "history":  # Excel keeps that name for itself.
        count += 1
        name = f"{stem[:27]} {count}"
    taken.add(name.lower())
    return name


def _number_format(column: Column) -> str:
    if column.percent:
        return "0.0%"
    largest = max((abs(cell) for cell in column.values if isinstance(cell, float)), default=0)
    if column.years or column.mixed or largest < 1e-5:
        return "General"
    decimals = decimals_for(largest, column.digits) if column.decimals is None else column.decimals
    return ("#,##0." + "0" * decimals).rstrip(".")


def _fill_sheet(book: Any, sheet: Any, table: Table) -> None:
    heading = book.add_format({"bold": True, "bottom": 1, "text_wrap": True, "valign": "top"})
    for at, column in enumerate(table.columns):
        widest = max(map(len, column.texts()), default=0)
        look = book.add_format({"num_format": _number_format(column), "text_wrap": widest > 90, "valign": "top"})
        sheet.set_column(at, at, min(max(widest + 2, len(column.heading) / 2 + 3, 12), 92))
        sheet.write_string(0, at, column.heading, heading)
        for row, cell in enumerate(_shown(column), start=1):
            # `write` would take "{=…}" for a formula whatever the options say.
            (sheet.write_string if isinstance(cell, str) else sheet.write)(row, at, cell, look)
    sheet.freeze_panes(1, 0)
