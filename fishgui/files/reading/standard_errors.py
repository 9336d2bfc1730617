"""Which index each column of standard errors belongs to."""

import math
import re

from fishgui.core.errors import InputError
from fishgui.core.fields import quoted
from fishgui.core.i18n import _
from fishgui.core.numbers import show_exactly
from fishgui.files.reading.context import Context
from fishgui.files.reading.series import Series
from fishgui.files.reading.table import Table
from fishgui.files.reading.words import words_in

_LARGEST = 3
"""A larger error of the logarithm would mean nothing is known; it is in the index's units, or in per cent."""


def match_errors(errors: list[Series], indices: list[Series], context: Context) -> dict[Series, dict[int, float]]:
    """Each index's errors on the log scale, by year."""
    matched: dict[Series, dict[int, float]] = {}
    for table in dict.fromkeys(each.table for each in errors):
        own = [each for each in errors if each.table is table]
        if table.columns("index", "catch") or table.unwanted:
            pairs = _beside_their_indices(table, own, context)
        else:
            pairs = _in_a_file_of_their_own(table, own, indices, context)
        for index in indices:
            for error in (error for error, place in pairs if place == (index.table, index.column)):
                if index in matched:
                    message = _("{file}: “{name}” has two columns of errors. Keep one.")
                    raise InputError(message.format(file=table.sheet.name, name=quoted(index.name)))
                matched[index] = _on_log_scale(error)
    return matched


def _parts(name: str) -> set[str]:
    return {*words_in(name), *re.findall(r"\d+", name)}


def _beside_their_indices(
    table: Table, errors: list[Series], context: Context
) -> list[tuple[Series, tuple[Table, int]]]:
    columns = sorted({*table.columns("index"), *table.unwanted})
    regions = {"ne", "sw", "nw"}.intersection(word for column in columns for word in words_in(table.names[column]))
    in_a_block = len(errors) == len(columns) > 1 and columns[-1] < errors[0].column
    pairs = []
    for position, error in enumerate(errors):
        if regions and error.column not in table.sheet.correction.roles:
            message = _("{file}: “{name}” may be an index for the south-east or a standard error. Rename it.")
            raise InputError(message.format(file=table.sheet.name, name=quoted(error.name)))
        named = [column for column in columns if _parts(table.names[column].partition("(")[0]) <= _parts(error.name)]
        if named:
            owner = max(named, key=lambda column: (len(_parts(table.names[column])), -abs(error.column - column - 1)))
        elif in_a_block:
            owner = columns[position]
        elif error.column - 1 in columns:
            owner = error.column - 1
        else:
            message = _("{file}: “{name}” was not used. Put it right after its index, or add the index's name to it.")
            context.note(message, file=table.sheet.name, name=quoted(error.name))
            continue
        pairs.append((error, (table, owner)))
        if owner not in table.unwanted and error.values:
            if table.roles[error.column] == "cv":
                message = _("{file}: “{name}” was read as the CV of “{index}”.")
            else:
                message = _("{file}: “{name}” was read as the standard error of the logarithm of “{index}”.")
            context.note(message, file=table.sheet.name, name=quoted(error.name), index=quoted(table.title(owner)))
    return pairs


def _value_columns(table: Table) -> list[int]:
    """The columns that count when two files are matched by position, whether they are used or not."""
    keys = table.columns("year", "stock", "catch", "effort")
    return [column for column, name in enumerate(table.names) if name and column not in keys]


def _in_a_file_of_their_own(
    table: Table, errors: list[Series], indices: list[Series], context: Context
) -> list[tuple[Series, tuple[Table, int]]]:
    files = list(dict.fromkeys(index.table for index in indices))
    every = [(file, column) for file in files for column in sorted({*file.columns("index"), *file.unwanted})]
    by_name = {file.names[column].casefold(): (file, column) for file, column in every}
    if len(by_name) == len(every) and all(error.name.casefold() in by_name for error in errors):
        return [(error, by_name[error.name.casefold()]) for error in errors]
    if len(files) == 1:
        for ours, theirs in (
            ([error.column for error in errors], [column for _file, column in every]),
            (_value_columns(table), _value_columns(files[0])),
        ):
            if len(ours) == len(theirs):
                message = _("The standard errors in {file} were matched to the indices in {other} by position.")
                context.note(message, file=table.sheet.name, other=files[0].sheet.name)
                return [(each, (files[0], theirs[ours.index(each.column)])) for each in errors if each.column in ours]
    message = _(
        "{file}: its {count} columns of standard errors cannot be matched to the {indices} indices. "
        "Give each the header of its index."
    )
    raise InputError(message.format(file=table.sheet.name, count=len(errors), indices=len(every)))


def _on_log_scale(error: Series) -> dict[int, float]:
    is_cv = error.table.roles[error.column] == "cv"
    values = {year: value / 100 if "%" in error.name else value for year, value in error.values.items()}
    for year, value in values.items():
        if not 0 <= value <= _LARGEST:
            message = _(
                "{place}: {value} cannot be the standard error of a logarithm. Divide each error by its index, "
                "write a CV as 0.2 and not 20, or delete the column."
            )
            raise InputError(message.format(place=error.place(year), value=show_exactly(value)))
    return {year: math.sqrt(math.log1p(value**2)) if is_cv else value for year, value in values.items()}
