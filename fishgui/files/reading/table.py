"""A table with a header, whose rows are years or ages, and its cells as numbers."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from fishgui.core.errors import InputError
from fishgui.core.fields import quoted
from fishgui.core.i18n import _
from fishgui.files.reading.cells import (
    Cell,
    age_in,
    decimal_mark_of,
    is_missing,
    looks_numeric,
    number_in,
    number_or_gap,
    text_of,
    year_in,
)
from fishgui.files.reading.context import Context, listed
from fishgui.files.reading.sheets import Sheet
from fishgui.files.reading.text import SPACES, WIDE_SPACES
from fishgui.files.reading.words import IGNORE, SUMMARY, TOTAL, is_year_header, words_in

Kind = Literal["series", "fishstat", "ages", "year_by_age", "slots"]


def _year_under_its_header(cell: Cell) -> int | None:
    """Here 1.998 is a year with a thousands point, though elsewhere it is a number."""
    return year_in(cell) or (year_in(cell.replace(".", ",", 1)) if isinstance(cell, str) else None)


@dataclass(eq=False)
class Table:
    sheet: Sheet
    header_row: int
    """Counted from 1; 0 if there is none."""
    names: list[str]
    rows: list[list[Cell]]
    row_numbers: Sequence[int]
    column_numbers: Sequence[int]
    """Where the rows and columns lie in the sheet, counted from 1."""
    turned: bool = False
    """The sheet has the years or ages across the top, so these rows are its columns."""
    kind: Kind = "series"
    roles: list[str] = field(default_factory=list)
    quantity: str | None = None
    decimal_mark: str = ""
    unwanted: set[int] = field(default_factory=set)
    """Columns that were understood, and set aside because the user chose another."""
    guesses: list[str] = field(default_factory=list)
    """Notes on how the layout was understood, to pass on if the table is used."""

    def columns(self, *roles: str) -> list[int]:
        return [column for column, role in enumerate(self.roles) if role in roles]

    def cell(self, row: int, column: int) -> Cell:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def title(self, column: int) -> str:
        unnamed = _("row {number}") if self.turned else _("column {number}")
        return self.names[column] or unnamed.format(number=self.column_numbers[column])

    def titles(self, columns: Iterable[int]) -> str:
        return listed(map(self.title, columns))

    def place(self, row: int, column: int) -> str:
        down, across = self.row_numbers[row], self.column_numbers[column]
        if self.turned:
            down, across = across, down
        if self.names[column]:
            message = _("{file}, row {row}, column {column} (“{name}”)")
        else:
            message = _("{file}, row {row}, column {column}")
        return message.format(file=self.sheet.name, row=down, column=across, name=quoted(self.names[column]))

    def place_of(self, where: tuple[int, int]) -> str:
        return self.place(*where)

    def holds_numbers(self, column: int, rows: Iterable[int] | None = None) -> bool:
        return any(looks_numeric(self.cell(row, column)) for row in (range(len(self.rows)) if rows is None else rows))

    def settle_decimal_mark(self, columns: Sequence[int], rows: Iterable[int]) -> None:
        cells = ((self.cell(row, column), (row, column)) for row in rows for column in columns)
        self.decimal_mark = self.sheet.correction.decimal_mark or decimal_mark_of(
            cells, self.place_of, self.sheet.separator in (",", SPACES, WIDE_SPACES)
        )

    def number(self, row: int, column: int) -> float | None:
        return number_or_gap(self.cell(row, column), self.decimal_mark, self.place_of, (row, column))

    def keyed_rows(self, key: int, values: Sequence[int], context: Context) -> dict[int, int]:
        """The year or age of each row of data. Notes and totals are passed over; other rows with numbers refused."""
        parse: Callable[[Cell], int | None] = age_in if self.roles[key] == "age" else _year_under_its_header
        known = {cell: parse(cell) for cell in {self.cell(row, key) for row in range(len(self.rows))}}
        keys = {row: found for row in range(len(self.rows)) if (found := known[self.cell(row, key)]) is not None}
        last = max(keys, default=len(self.rows))
        for row in range(len(self.rows)):
            context.task.check()
            if row in keys:
                self.check_width(row)
            elif any(looks_numeric(self.cell(row, column)) for column in values):
                self._pass_over(row, key, values, keys if row > last else None, context)
            elif row < last and is_year_header(text_of(self.cell(row, key))):
                self._check_repeated_header(row, key, values)
        if not keys:
            raise InputError(_("{file} has a header but no rows of data. Fill them in.").format(file=self.sheet.name))
        return keys

    def check_width(self, row: int) -> None:
        """A row with a cell too many, or too few between spaces, would put numbers under the wrong headers."""
        separator, cells = self.sheet.separator, self.rows[row]
        if self.turned or not separator or len(cells) == len(self.names):
            return
        if any(map(looks_numeric, cells[len(self.names) :])):
            message = _(
                "{file}, row {row} has {count} cells, but the header has {expected}. "
                "Look for a separator inside a number, or a column without a header."
            )
        elif separator in (SPACES, WIDE_SPACES) and len(cells) < len(self.names):
            message = _(
                "{file}, row {row} has {count} cells, but the header has {expected}. "
                "Where spaces part the columns, write NA for a missing value and keep each header to one word."
            )
        else:
            return
        fields = {"row": self.row_numbers[row], "count": len(cells), "expected": len(self.names)}
        raise InputError(message.format(file=self.sheet.name, **fields))

    def _pass_over(
        self, row: int, key: int, values: Sequence[int], rows_above: Iterable[int] | None, context: Context
    ) -> None:
        label = text_of(self.cell(row, key))
        first_words = (words_in(cell)[:2] for cell in self.rows[row] if isinstance(cell, str))
        is_label = not label or not label[0].isdigit()
        opens_as_total = TOTAL.intersection(words_in(text_of(self.cell(row, 0))))
        if (is_label or opens_as_total) and any(SUMMARY.intersection(words) for words in first_words):
            return
        if rows_above is not None and not label and self._is_sum(row, values, list(rows_above)):
            return
        if rows_above is not None and is_label and len("".join(words_in(label))) > 2 and not label[-4:].isdigit():
            context.note(_("{place}: “{text}” was left out as a note."), place=self.place(row, key), text=quoted(label))
            return
        if self.roles[key] == "age":
            message = _("{place}: “{text}” is not an age. Write it as 6 or 6+, or delete the row.")
        elif is_missing(label):
            message = _("{place}: the year is missing beside these numbers. Enter it, or delete the row.")
        else:
            message = _("{place}: “{text}” is not a year. Write it as 1998 or 1998/99, or delete the row.")
        raise InputError(message.format(place=self.place(row, key), text=quoted(label)))

    def _is_sum(self, row: int, values: Sequence[int], above: list[int]) -> bool:
        for column in values:
            for mark in ".,":
                total = sum(number_in(self.cell(each, column), mark) or 0 for each in above)
                if total and math.isclose(total, number_in(self.cell(row, column), mark) or 0, rel_tol=1e-3):
                    return True
        return False

    def _check_repeated_header(self, row: int, key: int, values: Sequence[int]) -> None:
        if any(not self.names[column].startswith(text_of(self.cell(row, column))) for column in values):
            message = _("{place}: a second table starts here. Put each table in a file or sheet of its own.")
            raise InputError(message.format(place=self.place(row, key)))

    def of_one_stock(self, keys: dict[int, int], context: Context) -> tuple[str, dict[int, int]]:
        """The name and rows of the chosen stock, in a table that has a column of stocks."""
        for column in self.columns("stock")[:1]:
            by_stock: dict[str, dict[int, int]] = {}
            name = ""
            for row, key in keys.items():
                name = text_of(self.cell(row, column)) or name
                by_stock.setdefault(name, {})[row] = key
            several = _("{file} holds {count} stocks.").format(file=self.sheet.name, count=len(by_stock))
            name = context.pick(_("Stock"), list(by_stock), several)
            return name, by_stock[name]
        return "", keys

    def rows_by_key(self, keys: dict[int, int], key: int) -> dict[int, int]:
        rows: dict[int, int] = {}
        for row, found in keys.items():
            if found in rows:
                message = _("{place}: {key} appears a second time. Keep one entry for each year or age.")
                raise InputError(message.format(place=self.place(row, key), key=found))
            rows[found] = row
        return dict(sorted(rows.items()))

    def note_unused(self, rows: Iterable[int], message: str, context: Context) -> None:
        """Pass on the guesses, and name the columns of numbers that were given no role."""
        for guess in self.guesses:
            context.note("{guess}", guess=guess)
        rows = list(rows)
        unused = [each for each in self.columns(IGNORE) if each not in {*self.sheet.correction.roles, *self.unwanted}]
        if unused := [column for column in unused if self.holds_numbers(column, rows)]:
            context.note(message, file=self.sheet.name, names=self.titles(unused))
