"""The kinds of parameter that hold lists. Those that share a `Grid` are the columns of one editable table."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.errors import InputError
from fishgui.core.fields import Field, Numeric, T, clean_text, quoted
from fishgui.core.i18n import _


@dataclass(frozen=True, eq=False)
class Grid:
    title: str
    row_title: str
    """What a row is: "Age"."""
    max_rows: int
    min_rows: int = 0
    first_row: int | str = 1
    """The number of the first row, or the name of the parameter that holds it."""
    help: str = ""

    def first_number(self, values: Mapping[str, Any]) -> int:
        first = values[self.first_row] if isinstance(self.first_row, str) else self.first_row
        return int(first) if isinstance(first, int | float) else 1


def _is_blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def _as_list(owner: Field[Any], raw: Any, most: int) -> list[Any]:
    if isinstance(raw, np.ndarray):
        raw = raw.tolist()
    if isinstance(raw, str) or not isinstance(raw, Sequence):
        raise owner.error(_("{label} must be a list, such as [1, 2, 3], not “{text}”."), text=quoted(raw))
    if len(raw) > most:
        message = _("{label} has {count} rows. Keep at most {most}.")
        raise owner.error(message, count=len(raw), most=most)
    return list(raw)


def _with_gaps(cells: Sequence[float | None]) -> Floats:
    return np.array([np.nan if cell is None else cell for cell in cells], dtype=float)


@dataclass(eq=False, kw_only=True)
class _Cells(Numeric[T]):
    grid: Grid
    gaps: bool = False
    """Whether single cells may be empty; the solver sees them as NaN."""

    def cells(self, raw: Any, title: str, first_row: int) -> list[float | None]:
        return [
            None if self.gaps and _is_blank(cell) else self.number(cell, self._place(title, first_row + row), row)
            for row, cell in enumerate(_as_list(self, raw, self.grid.max_rows))
        ]

    def _place(self, title: str, number: int) -> str:
        row_title = _(self.grid.row_title).lower()
        return _("{column} ({row_title} {number})").format(column=title, row_title=row_title, number=number)


@dataclass(eq=False, kw_only=True)
class NumberColumn(_Cells[Floats]):
    """A number a row. One number stands for all rows. The solver sees an array, empty if it was left out."""

    optional: bool = False
    neutral: float | str | None = None
    """What stands in when the column is left out: a number, or the name of another column."""

    def clean(self, raw: Any, first_row: int = 1) -> list[float | None] | float | None:
        if not isinstance(raw, list | tuple | range | np.ndarray) and not _is_blank(raw):
            return self.number(raw)
        may_be_left_out = self.optional or self.neutral is not None
        cells = [] if raw is None or isinstance(raw, str) else _as_list(self, raw, self.grid.max_rows)
        if may_be_left_out and all(map(_is_blank, cells)):
            return None
        return self.cells(cells, _(self.label), first_row)

    def for_solver(self, values: Mapping[str, Any]) -> Floats:
        cells = values[self.name]
        if cells is None and isinstance(self.neutral, str):
            cells = values[self.neutral]
        elif cells is None and self.neutral is not None:
            cells = [self.neutral] * row_count(self.siblings, values)
        return _with_gaps(cells or [])

    def __set_name__(self, owner: type, name: str) -> None:
        super().__set_name__(owner, name)
        self.siblings = [member for member in vars(owner).values() if getattr(member, "grid", None) is self.grid]


@dataclass(eq=False, kw_only=True)
class NamedColumns(_Cells[dict[str, Floats]]):
    """Any number of columns that the user names, held as {name: list}."""

    max_columns: int = 50

    def clean(self, raw: Any, first_row: int = 1) -> dict[str, list[float | None]]:
        if isinstance(raw, list | tuple | np.ndarray):
            raw = {_(self.label): raw}
        if not isinstance(raw, Mapping | None):
            raise self.error(_("{label} must give each list a name, and “{text}” does not."), text=quoted(raw))
        if len(raw or {}) > self.max_columns:
            raise self.error(_("{label} has too many columns. Keep at most {most}."), most=self.max_columns)
        named = {clean_text(self, name): cells for name, cells in (raw or {}).items()}
        if "" in named or len(named) < len(raw or {}):
            raise self.error(_("{label}: give each column a name of its own."))
        return {name: self.cells(cells, name, first_row) for name, cells in named.items()}

    def for_solver(self, values: Mapping[str, Any]) -> dict[str, Floats]:
        return {name: _with_gaps(cells) for name, cells in values[self.name].items()}


@dataclass(eq=False, kw_only=True)
class NameColumn(Field[list[str]]):
    """A name a row, each different."""

    grid: Grid

    def clean(self, raw: Any, first_row: int = 1) -> list[str]:
        names = [clean_text(self, cell, row) for row, cell in enumerate(_as_list(self, raw, self.grid.max_rows))]
        for row, name in enumerate(names):
            if not name or name in names[:row]:
                raise self.error(_("{label}: give row {number} a name of its own."), row, number=first_row + row)
        return names

    def in_language(self, example_value: list[str]) -> list[str]:
        return [_(name) for name in example_value]

    def limits(self) -> str:
        return _("a name a row")


@dataclass(eq=False, kw_only=True)
class Matrix(Numeric[Floats]):
    """A square table with the names of a `NameColumn` on both sides, held as a list of rows."""

    names: str
    max_size: int

    def clean(self, raw: Any) -> list[list[float]]:
        place = _("{label} (row {row}, column {column})")
        return [
            [
                self.number(cell, place.format(label=_(self.label), row=row + 1, column=column + 1), row)
                for column, cell in enumerate(_as_list(self, cells, self.max_size))
            ]
            for row, cells in enumerate(_as_list(self, raw, self.max_size))
        ]

    def check_size(self, values: Mapping[str, Any]) -> None:
        size = len(values[self.names])
        if len(values[self.name]) != size or any(len(row) != size for row in values[self.name]):
            raise self.error(_("{label} needs {size} rows of {size} numbers, one for each name."), size=size)

    def for_solver(self, values: Mapping[str, Any]) -> Floats:
        return np.array(values[self.name], dtype=float)


GridField = NumberColumn | NamedColumns | NameColumn


def _lengths(columns: Sequence[GridField], values: Mapping[str, Any]) -> list[tuple[GridField, str, int]]:
    found: list[tuple[GridField, str, int]] = []
    for column in columns:
        held = values[column.name]
        lists = held if isinstance(held, dict) else {_(column.label): held}
        found += [(column, title, len(cells)) for title, cells in lists.items() if isinstance(cells, list)]
    return found


def row_count(columns: Sequence[GridField], values: Mapping[str, Any]) -> int:
    """The length that most of the grid's columns have."""
    counts = Counter(length for _column, _title, length in _lengths(columns, values))
    return counts.most_common(1)[0][0] if counts else 0


def align(grid: Grid, columns: Sequence[GridField], values: dict[str, Any]) -> None:
    """Check that the grid's columns are equally long, and spread a single number over all rows."""
    rows = row_count(columns, values)
    for column, title, length in _lengths(columns, values):
        if length != rows:
            message = _("{column} has {length} values, but the other lists in “{table}” have {rows}. Give one a row.")
            raise column.error(message, column=title, length=length, table=_(grid.title), rows=rows)
    for column in columns:
        if isinstance(values[column.name], int | float):
            rows = rows or 1
            values[column.name] = [values[column.name]] * rows
    if rows < grid.min_rows:
        message = _("“{table}” has {rows} rows. Give at least {least}.")
        raise InputError(message.format(table=_(grid.title), rows=rows, least=grid.min_rows), columns[0].name)
