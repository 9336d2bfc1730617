"""The yearly series in one table: its catch, indices, efforts and standard errors."""

import math
from dataclasses import dataclass, field

from fishgui.core.errors import InputError
from fishgui.core.fields import quoted
from fishgui.core.i18n import _
from fishgui.files.reading import words
from fishgui.files.reading.cells import is_season, text_of
from fishgui.files.reading.context import Context, listed, spans
from fishgui.files.reading.layout import titles_of
from fishgui.files.reading.limits import MAX_YEARS
from fishgui.files.reading.table import Table
from fishgui.files.reading.words import IGNORE

VALUE_ROLES = ("catch", "index", "effort", "se", "cv")


@dataclass(eq=False)
class Series:
    name: str
    table: Table
    column: int
    values: dict[int, float]
    """By year, without the gaps."""
    rows: dict[int, int] = field(default_factory=dict)

    def place(self, year: int) -> str:
        return self.table.place(self.rows[year], self.column) if year in self.rows else self.table.sheet.name


@dataclass
class Contents:
    catch: Series | None = None
    indices: list[Series] = field(default_factory=list)
    efforts: list[Series] = field(default_factory=list)
    errors: list[Series] = field(default_factory=list)
    stock_name: str = ""
    mass_unit: str = ""


def read_series(table: Table, context: Context) -> Contents:
    _apply_selection(table, context)
    used = table.columns(*VALUE_ROLES)
    if not used:
        message = _(
            "{file}: no column is known as a catch or an index. It has {names}. "
            "Rename the headers to “Catch” and “CPUE”, “Index” or “Effort”."
        )
        raise InputError(message.format(file=table.sheet.name, names=table.titles(range(len(table.names)))))
    found = Contents()
    keyed = {key: table.keyed_rows(key, columns, context) for key, columns in _by_year_column(table, used).items()}
    every_row = sorted(set().union(*keyed.values()))
    table.settle_decimal_mark(used, every_row)
    read: dict[int, Series] = {}
    for key, columns in _by_year_column(table, used).items():
        found.stock_name, keys = table.of_one_stock(keyed[key], context)
        rows = _rows_by_year(table, keys, key, context)
        for column in columns:
            values = {year: value for year, row in rows.items() if (value := table.number(row, column)) is not None}
            read[column] = Series(table.title(column), table, column, values, rows)
    found.indices = [read[column] for column in table.columns("index")]
    found.efforts = [read[column] for column in table.columns("effort")]
    found.errors = [read[column] for column in table.columns("se", "cv")]
    if parts := [read[column] for column in table.columns("catch")]:
        found.catch, found.mass_unit = _total_catch(table, parts, context)
    unused = _("Not used in {file}: {names}. An index needs “CPUE”, “Index” or “Survey” in its header.")
    table.note_unused({row for series in read.values() for row in series.rows.values()}, unused, context)
    return found


def _apply_selection(table: Table, context: Context) -> None:
    """A column that the user names is the one to use of its kind; one of no known kind is an index."""
    columns = table.columns("catch", "index", "effort", IGNORE)
    names = context.selected(table.names[column] for column in columns)
    named = [column for column in columns if table.names[column] in names]
    for column in named:
        table.roles[column] = "index" if table.roles[column] == IGNORE else table.roles[column]
    kinds = {table.roles[column] for column in named}
    for column in table.columns(*kinds, *(["index"] if "effort" in kinds else [])):
        if column not in named:
            table.roles[column] = IGNORE
            table.unwanted.add(column)
    if "index" in kinds:
        context.only_indices |= {table.names[column] for column in named}


def _by_year_column(table: Table, used: list[int]) -> dict[int, list[int]]:
    """Tables side by side each have their own years, on their left."""
    years = table.columns("year")
    if not years:
        message = _("{file} has no column of years. It has {names}. Name the column “Year” and write years in full.")
        raise InputError(message.format(file=table.sheet.name, names=table.titles(range(len(table.names)))))
    starts = [year for year in years if year - 1 not in years]
    if len(starts) > 1 and used[0] < starts[0]:
        message = _("{file} has several columns of years. Put each to the left of its series, or keep only one.")
        raise InputError(message.format(file=table.sheet.name))
    blocks: dict[int, list[int]] = {}
    for column in used:
        blocks.setdefault(max((year for year in starts if year < column), default=starts[0]), []).append(column)
    return blocks


def _rows_by_year(table: Table, keys: dict[int, int], key: int, context: Context) -> dict[int, int]:
    rows = table.rows_by_key(keys, key)
    if len(rows) > MAX_YEARS:
        message = _("{file} has more than {count} years. Keep the most recent.")
        raise InputError(message.format(file=table.sheet.name, count=MAX_YEARS))
    if is_season(first := table.cell(rows[min(rows)], key)):
        message = _("{file}: each season counts as the year in which it starts, so {season} is {year}.")
        context.note(message, file=table.sheet.name, season=text_of(first), year=min(rows))
    return rows


def _total_catch(table: Table, parts: list[Series], context: Context) -> tuple[Series, str]:
    for part in parts:
        for year, value in part.values.items():
            if value < 0:
                message = _("{place}: the catch of {year} is negative. Enter the catch, or 0 for a closure.")
                raise InputError(message.format(place=part.place(year), year=year))
    parts = [part for part in parts if part.values] or parts[:1]
    if len(parts) > 1 and (total := _column_of_totals(table, parts)):
        others = listed(part.name for part in parts if part is not total)
        message = _("{file}: “{name}” was taken as the whole catch, so {others} were not added to it.")
        context.note(message, file=table.sheet.name, name=quoted(total.name), others=others)
        parts = [total]
    units = {words.mass_unit_in(part.name) for part in parts} - {""}
    unit = next(iter(units), "") or _unit_in_title(table)
    if len(parts) == 1:
        return parts[0], unit
    if len(units) > 1 or not _are_fleets(table, parts):
        names = [part.name for part in parts]
        message = _(
            "{file} has several columns of catch ({names}), which may not be meant to be added up. "
            "Add a column “Total catch”, or choose one (on the command line, with --select)."
        )
        raise InputError(message.format(file=table.sheet.name, names=listed(names)))
    return _sum_of_fleets(table, parts, context), unit


def _unit_in_title(table: Table) -> str:
    titles = [title for title in titles_of(table)[:-1] if words.series_role(title) == "catch" and "/" not in title]
    units = {words.mass_unit_in(title) for title in titles} - {""}
    return units.pop() if len(units) == 1 else ""


def _column_of_totals(table: Table, parts: list[Series]) -> Series | None:
    if all(table.sheet.correction.roles.get(part.column) == "catch" for part in parts):
        return None
    if len(parts) > 2 and (sums := [part for part in parts if _is_sum_of_others(part, parts)]):
        return sums[0]
    titled = [part for part in parts if words.TOTAL.intersection(words.words_in(part.name))]
    if len(titled) == 1 and _is_largest(titled[0], parts):
        return titled[0]
    return None


def _is_sum_of_others(total: Series, parts: list[Series]) -> bool:
    others = [part for part in parts if part is not total]
    return all(
        math.isclose(value, sum(part.values.get(year, 0) for part in others), rel_tol=0.01)
        for year, value in total.values.items()
    )


def _is_largest(total: Series, parts: list[Series]) -> bool:
    return all(value <= 1.01 * total.values.get(year, 0) for part in parts for year, value in part.values.items())


def _are_fleets(table: Table, parts: list[Series]) -> bool:
    """Columns are added only on the user's word, or in a file of nothing but catches, as JABBA has it."""
    if any(table.sheet.correction.roles.get(part.column) == "catch" for part in parts):
        return True
    names = [part.name for part in parts]
    alike = len(set(names)) == len(names) and len(set(map(words.is_landings, names))) == 1
    versions = any(words.is_whole_catch(name) or words.VERSIONS.intersection(words.words_in(name)) for name in names)
    return alike and not versions and not table.columns("index", "effort")


def _sum_of_fleets(table: Table, parts: list[Series], context: Context) -> Series:
    years = sorted(set().union(*(part.values for part in parts)))
    names = listed(part.name for part in parts)
    context.note(_("{file}: the catch is the sum of {names}."), file=table.sheet.name, names=names)
    if partial := [year for year in years if any(year not in part.values for part in parts)]:
        message = _("{file}: some fleets have no catch entered for {years}, and were counted as 0 there.")
        context.note(message, file=table.sheet.name, years=spans(partial))
    values = {year: math.fsum(part.values.get(year, 0) for part in parts) for year in years}
    return Series(_("Catch"), table, parts[0].column, values, parts[0].rows)
