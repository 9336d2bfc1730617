"""What an import understood, as plain data for a window to show. It is made even where the import fails."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.files.reading import lowestoft
from fishgui.files.reading.cells import text_of
from fishgui.files.reading.context import Choice, Context, Imported
from fishgui.files.reading.reader import PARAMETERS, Reader
from fishgui.files.reading.sheets import Sheet, Source
from fishgui.files.reading.table import Table
from fishgui.files.reading.words import ROLES

_MOST_ROWS = 200
_MOST_COLUMNS = 80
_AGE_COLUMNS = ("numbers", "natural_mortality", "weight", "maturity", "selectivity", "catch_weight", "landed_share")
_AGE_COLUMNS_AFTER_F = ("f_before_spawning", "m_before_spawning", "numbers_sd", "price")


@dataclass(frozen=True)
class SheetView:
    name: str
    encoding: str
    separator: str
    rows: list[list[str]]
    row_numbers: Sequence[int]
    is_table: bool
    """Whether it is read by a header, and not as an assessment program's file."""
    header_row: int | None = None
    decimal_mark: str = ""
    names: list[str] = field(default_factory=list)
    roles: list[str] = field(default_factory=list)
    role_options: Mapping[str, str] = field(default_factory=dict)
    """Empty where the format fixes the roles."""
    quantity: str | None = None
    """For a file of one quantity: which, or "" if that is unknown."""
    turned: bool = False


@dataclass(frozen=True)
class Preview:
    imported: Imported | None
    problem: str
    sheets: list[SheetView]
    choices: list[Choice]
    columns: dict[str, list[Any]]
    """The table that the tab will receive."""


def preview(sources: Sequence[Source], model_id: str | None, context: Context, mass_unit: str | None) -> Preview:
    reader = Reader(context, model_id)
    imported, problem = None, ""
    try:
        imported = reader.read(sources, mass_unit)
    except InputError as error:
        problem = error.message
    sheets = sorted(dict.fromkeys([*reader.sheets, *reader.uses]), key=lambda sheet: _rank(sheet, reader, problem))
    views = [_view(sheet, reader.tables.get(sheet), reader.uses.get(sheet, [])) for sheet in sheets]
    return Preview(imported, problem, views, context.choices, _columns(imported) if imported else {})


def _rank(sheet: Sheet, reader: Reader, problem: str) -> tuple[bool, bool]:
    """The sheet that a problem is about comes first, and then those that were read."""
    was_read = sheet in reader.uses or (sheet in reader.tables and bool(reader.tables[sheet].decimal_mark))
    return not problem.startswith(sheet.name), not was_read


def _view(sheet: Sheet, table: Table | None, quantities: list[str]) -> SheetView:
    if table is None:
        cells = sheet.rows[:_MOST_ROWS] or [[line.expandtabs()[:300]] for line in sheet.lines[:_MOST_ROWS]]
        rows = [[text_of(cell) for cell in row[:_MOST_COLUMNS]] for row in cells]
        quantity = next(iter(quantities), "") if lowestoft.is_quantity_file(sheet) else None
        is_table = bool(sheet.rows or sheet.failure or sheet.correction.left_out)
        numbers = range(1, len(rows) + 1)
        return SheetView(sheet.name, sheet.encoding, sheet.separator, rows, numbers, is_table, quantity=quantity)
    return SheetView(
        sheet.name,
        sheet.encoding,
        sheet.separator,
        [[text_of(cell) for cell in row[:_MOST_COLUMNS]] for row in table.rows[:_MOST_ROWS]],
        table.row_numbers[:_MOST_ROWS],
        is_table=True,
        header_row=table.header_row,
        decimal_mark=table.decimal_mark,
        names=[table.title(column) for column in range(min(len(table.names), _MOST_COLUMNS))],
        roles=table.roles[:_MOST_COLUMNS],
        role_options=ROLES.get(table.kind, {}),
        quantity=(table.quantity or "") if table.kind == "year_by_age" else None,
        turned=table.turned,
    )


def _columns(imported: Imported) -> dict[str, list[Any]]:
    values, fields = imported.values, PARAMETERS[imported.model_id].fields

    def named(names: Sequence[str]) -> dict[str, list[Any]]:
        return {_(fields[name].label): values[name] for name in names if values[name]}

    if imported.model_id == "fit":
        errors = {_("Error of {name}").format(name=name): cells for name, cells in values["index_se"].items()}
        return named(("year", "catch")) | values["indices"] | errors
    ages = [values["first_age"] + place for place in range(len(values["numbers"]))]
    recent = {
        _("F in {year}").format(year=year) if year.isdigit() else year: f for year, f in values["recent_f"].items()
    }
    return {_("Age"): ages} | named(_AGE_COLUMNS) | recent | named(_AGE_COLUMNS_AFTER_F)
