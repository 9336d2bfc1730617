"""FAO's FishStatJ export: a row for each country, species and area, and a column and a flag for each year."""

import math
import re

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.files.reading import words
from fishgui.files.reading.cells import number_or_gap, text_of, year_in
from fishgui.files.reading.context import Choice, Context, listed, spans
from fishgui.files.reading.series import Contents, Series
from fishgui.files.reading.table import Table

_MISSING_FLAGS = {"...", "…", ".", "M", "O", "L", "Q"}
_FLAG_IN_CELL = re.compile(r"(.*\d)\s+([A-Z0]|\.\.\.)")
_SPECIES = {"species", "especie", "especies", "espece", "especes", "asfis"}
_UNIT = {"unit", "unidad", "unite", "measure"}


def read_fishstat(table: Table, context: Context) -> Contents:
    years = _year_columns(table)
    descriptors = range(min(years.values()))
    if not descriptors or "S" in table.names[: len(descriptors)]:
        message = _("{file}: the country and species must come before the years, as FishStatJ exports them.")
        raise InputError(message.format(file=table.sheet.name))
    filled = [row for row in range(len(table.rows)) if len(table.rows[row]) > len(descriptors)]
    filled = [row for row in filled if any(table.cell(row, column) != "" for column in years.values())]
    totals = [row for row in filled if _is_total(table, descriptors, row)]
    every_row = sorted(set(filled) - set(totals))
    if not every_row:
        raise InputError(_("{file} has a header but no rows of data. Fill them in.").format(file=table.sheet.name))
    stock_name, rows = _chosen_rows(table, descriptors, every_row, context)
    table.settle_decimal_mark(list(years.values()), every_row)
    values, partial = {}, []
    for year, column in years.items():
        context.task.check()
        known = [value for row in rows if (value := _catch(table, row, column)) is not None]
        if known:
            values[year] = math.fsum(known)
        if 0 < len(known) < len(rows):
            partial.append(year)
    if len(rows) > 1:
        context.note(_("{file}: the catch is the sum of {count} rows."), file=table.sheet.name, count=len(rows))
    if partial:
        message = _("{file}: some of those rows have no figure for {years}, so the sum may be too low there.")
        context.note(message, file=table.sheet.name, years=spans(partial))
    unit = _unit(table, descriptors, rows, totals, context)
    return Contents(Series(_("Catch"), table, 0, values), stock_name=stock_name, mass_unit=unit)


def _is_total(table: Table, descriptors: range, row: int) -> bool:
    label = " ".join(text_of(table.cell(row, column)) for column in descriptors).strip()
    return not label or bool(words.TOTAL.intersection(words.words_in(label)[:1]))


def _year_columns(table: Table) -> dict[int, int]:
    years: dict[int, int] = {}
    for column in table.columns("catch"):
        year = year_in(table.names[column]) or 0
        if years.setdefault(year, column) != column:
            message = _("{file}: the header has {year} twice. Export the table again.")
            raise InputError(message.format(file=table.sheet.name, year=year))
    return years


def _columns_about(table: Table, descriptors: range, subject: set[str]) -> list[int]:
    return [column for column in descriptors if subject.intersection(words.words_in(table.names[column]))]


def _distinct(table: Table, rows: list[int], column: int) -> list[str]:
    return sorted({text_of(table.cell(row, column)) for row in rows} - {""})


def _chosen_rows(table: Table, descriptors: range, every_row: list[int], context: Context) -> tuple[str, list[int]]:
    """Names of one kind (two countries) widen the choice; names of different kinds narrow it."""
    kinds: dict[str, list[int]] = {}
    for column in descriptors:
        kinds.setdefault(table.names[column].partition("(")[0].strip(), []).append(column)
    species = next(iter(_columns_about(table, descriptors, _SPECIES)), None)
    rows, species_named = every_row, False
    for kind, columns in kinds.items():
        named = {column: set(context.selected(_distinct(table, every_row, column))) for column in columns}
        matching = [
            row for row in every_row if any(text_of(table.cell(row, column)) in named[column] for column in columns)
        ]
        if len(options := _distinct(table, every_row, columns[0])) > 1:
            context.choices.append(Choice(kind, options, _distinct(table, matching, columns[0]), species in columns))
        if matching:
            rows = sorted(set(rows) & set(matching))
            species_named |= species in columns
    if not rows:
        message = _("{file} has no row for {names} together. Choose fewer of them.")
        raise InputError(message.format(file=table.sheet.name, names=listed(context.terms)))
    names = [] if species is None else _distinct(table, rows, species)
    if len(names) > 1 and not species_named:
        several = _("{file} holds {count} species.").format(file=table.sheet.name, count=len(names))
        raise context.must_choose(several, names)
    return ", ".join(names), rows


def _catch(table: Table, row: int, column: int) -> float | None:
    table.check_width(row)
    cell, flag = table.cell(row, column), ""
    if column + 1 < len(table.names) and table.roles[column + 1] != "catch":
        flag = text_of(table.cell(row, column + 1))
    if isinstance(cell, str) and (joined := _FLAG_IN_CELL.fullmatch(cell)):
        cell, flag = joined.groups()
    if cell == "-":  # FAO's sign for a catch of nothing
        return 0.0
    value = number_or_gap(cell, table.decimal_mark, table.place_of, (row, column))
    if value is not None and value < 0:
        message = _("{place}: the catch of {year} is negative. Enter the catch, or 0 for a closure.")
        raise InputError(message.format(place=table.place(row, column), year=year_in(table.names[column])))
    return None if not value and flag in _MISSING_FLAGS else value


def _unit(table: Table, descriptors: range, rows: list[int], totals: list[int], context: Context) -> str:
    for column in _columns_about(table, descriptors, _UNIT)[:1]:
        units = _distinct(table, rows, column)
        if len(units) > 1:
            several = _("{file}: the rows chosen are in different units.").format(file=table.sheet.name)
            raise context.must_choose(several, units)
        return words.mass_unit_in(" ".join(units))
    # Without a column of units, only the rows of totals say which units occur.
    years = table.columns("catch")
    used = [row for row in totals if any(re.search("[1-9]", text_of(table.cell(row, each))) for each in years)]
    named = {label for row in used if (label := text_of(table.cell(row, 0)).partition("-")[2])}
    return words.mass_unit_in(named.pop()) if len(named) == 1 else ""
