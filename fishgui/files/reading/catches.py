"""Joins tables of catches, indices, efforts and standard errors by year, for the My stock tab."""

from collections import Counter
from typing import Any

from fishgui.core.errors import InputError
from fishgui.core.fields import MAX_TEXT_LENGTH, quoted
from fishgui.core.i18n import _
from fishgui.files.reading.context import Context, listed, spans
from fishgui.files.reading.fishstat import read_fishstat
from fishgui.files.reading.limits import MAX_INDICES, MAX_YEARS
from fishgui.files.reading.series import Contents, Series, read_series
from fishgui.files.reading.standard_errors import match_errors
from fishgui.files.reading.table import Table
from fishgui.files.reading.words import IGNORE, stock_in_name

_LONGEST_NAME = MAX_TEXT_LENGTH // 2


def catch_values(tables: list[Table], context: Context) -> dict[str, Any]:
    several_stocks = sum(bool(table.columns("catch")) for table in tables) > 1
    tables = _tables_of_one_stock(tables, context)
    contents = [(read_fishstat if table.kind == "fishstat" else read_series)(table, context) for table in tables]
    main = next((each for each in contents if each.catch), None)
    if main is None or main.catch is None:
        raise _no_catch(tables)
    _check_same_stock(main, contents, tables, context)
    years = _years_of(main.catch, context)
    indices = [index for each in contents for index in each.indices]
    if context.only_indices:
        indices = [index for index in indices if index.name in context.only_indices]
    errors = match_errors([error for each in contents for error in each.errors], indices, context) if indices else {}
    efforts = [effort for each in contents for effort in each.efforts if effort.values]
    usable = _usable(indices, years, context)
    if usable and efforts:
        context.note(_("Not used, since effort serves only where there is no index: {names}."), names=_names(efforts))
    elif efforts:
        usable = _usable([_catch_per_effort(main.catch, efforts, context)], years, context)
    if not usable:
        raise _no_index(tables, indices or efforts, years)
    if len(tables) > 1:
        context.note(_("Joined by year: {names}."), names="; ".join(table.sheet.name for table in tables))
    names = _unique_names(usable)
    sheet = main.catch.table.sheet
    stem = sheet.path.stem if sheet.path and not several_stocks else sheet.stem
    if any(years[-1] + 1 in index.values for index in usable):
        years.append(years[-1] + 1)
    return {
        "year": years,
        "catch": [main.catch.values.get(year) for year in years],
        "indices": {names[index]: [index.values.get(year) for year in years] for index in usable},
        "index_se": {
            names[index]: [errors[index].get(year) if year in index.values else None for year in years]
            for index in usable
            if errors.get(index)
        },
        "stock_name": (main.stock_name or stock_in_name(stem))[:_LONGEST_NAME],
        "mass_unit": main.mass_unit,
    }


def _names(series: list[Series]) -> str:
    return listed(each.name for each in series)


def _tables_of_one_stock(tables: list[Table], context: Context) -> list[Table]:
    """One table of catches and those that go with it: a stock's files share a name, but for “catch” or “cpue”."""
    with_catch = [table for table in tables if table.columns("catch")]
    if not with_catch:
        return tables
    label = {table: stock_in_name(table.sheet.stem) for table in tables}
    options = {label[table]: table for table in with_catch}
    if "" in options or len(options) < len(with_catch):
        options = {table.sheet.stem: table for table in with_catch}
    if "" in options or len(options) < len(with_catch):
        options = {table.sheet.name: table for table in with_catch}
    several = _("There are catches in {count} files or sheets, and one stock is read at a time.")
    if named := [table for table in with_catch if context.selected([table.sheet.stem, table.sheet.name])]:
        context.terms = [*context.terms, *(name for name, table in options.items() if table in named)]
    main = options[context.pick(_("Stock"), list(options), several.format(count=len(options)))]
    others = [table for table in tables if table not in with_catch]
    picked = [table for table in others if context.selected([table.sheet.stem])]
    namesakes = [table for table in others if label[table].casefold() == label[main].casefold()]
    rivals = {label[table].casefold() for table in with_catch if table is not main}
    if picked or (named and main.columns("index", "effort")):
        kept = picked
    elif len(with_catch) > 1 or (namesakes and label[main]):
        kept = [t for t in others if t in namesakes or (not t.sheet.optional and label[t].casefold() not in rivals)]
    else:
        kept = others
    if left := [table.sheet.name for table in others if table not in kept and label[table].casefold() not in rivals]:
        context.note(_("Not used: {names}."), names="; ".join(left))
    return [main, *kept]


def _check_same_stock(main: Contents, contents: list[Contents], tables: list[Table], context: Context) -> None:
    for table, each in zip(tables, contents, strict=True):
        if main.stock_name and each.stock_name and each.stock_name.casefold() != main.stock_name.casefold():
            message = _("{file} is about “{other}” and the catches about “{name}”. Check that they are one stock.")
            context.note(message, file=table.sheet.name, other=quoted(each.stock_name), name=quoted(main.stock_name))


def _years_of(catch: Series, context: Context) -> list[int]:
    file = catch.table.sheet.name
    if not catch.values:
        raise InputError(_("{file}: no catch is entered for any year. Fill them in.").format(file=file))
    years = list(range(min(catch.values), max(catch.values) + 1))
    if len(years) > MAX_YEARS:
        message = _("{file} runs from {first} to {last}, more than {count} years. Check those two years.")
        raise InputError(message.format(file=file, first=years[0], last=years[-1], count=MAX_YEARS))
    if missing := [year for year in years if year not in catch.values]:
        message = _("{place}: there is no catch for {years}. Enter an estimate, or 0 if the fishery was closed.")
        raise InputError(message.format(place=catch.place(missing[0]), years=spans(missing)))
    if outside := set(catch.rows) - set(years):
        context.note(
            _("{file}: there is no catch for {years}, so the series runs from {first} to {last}."),
            file=file,
            years=spans(outside),
            first=years[0],
            last=years[-1],
        )
    return years


def _usable(indices: list[Series], years: list[int], context: Context) -> list[Series]:
    """The indices that have a value left once those that cannot be fitted are taken out."""
    if len(indices) > MAX_INDICES:
        message = _("There are {count} indices. Keep at most {most}.")
        raise InputError(message.format(count=len(indices), most=MAX_INDICES))
    for index in indices:
        fields = {"file": index.table.sheet.name, "name": quoted(index.name)}
        if not index.values:
            context.note(_("{file}: “{name}” is empty and was left out."), **fields)
        # An index is taken at the start of a year, so it needs only the catches before it.
        if outside := [year for year in index.values if not years[0] <= year <= years[-1] + 1]:
            message = _("{file}: “{name}” was left out for {years}, where there is no catch.")
            context.note(message, years=spans(outside), **fields)
        if not_positive := [year for year, value in index.values.items() if value <= 0 and year not in outside]:
            message = _("{file}: “{name}” was left out for {years}, where it is zero or negative.")
            context.note(message, years=spans(not_positive), **fields)
        index.values = {year: value for year, value in index.values.items() if year not in outside + not_positive}
    return [index for index in indices if index.values]


def _catch_per_effort(catch: Series, efforts: list[Series], context: Context) -> Series:
    effort = efforts[0]
    if len(efforts) > 1:
        several = _("There are several columns of effort, and the whole catch can be divided by only one.")
        raise context.must_choose(several, [each.name for each in efforts])
    context.note(_("The index is the catch divided by “{name}”."), name=quoted(effort.name))
    values = {
        year: catch.values[year] / value if value > 0 else 0
        for year, value in effort.values.items()
        if year in catch.values
    }
    return Series(_("CPUE"), effort.table, effort.column, values)


def _unique_names(indices: list[Series]) -> dict[Series, str]:
    counts = Counter(index.name for index in indices)
    names: dict[Series, str] = {}
    for number, index in enumerate(indices, 1):
        if counts[index.name] > 1 and any(index.values == other.values for other in names):
            message = _("{file}: the index “{name}” is there twice and would count double. Keep one.")
            raise InputError(message.format(file=index.table.sheet.name, name=quoted(index.name)))
        name = index.name if counts[index.name] == 1 else f"{index.name} {index.table.sheet.stem}".strip()
        name = name[:_LONGEST_NAME]
        names[index] = f"{name} {number}" if name in names.values() else name
    return names


def _no_catch(tables: list[Table]) -> InputError:
    message = _(
        "{files}: there are no catches, only {names}. Add the file of catches (on the command line, with another "
        "--data), or rename the column that holds them to “Catch”."
    )
    names = listed(table.title(column) for table in tables for column in range(len(table.names)))
    return InputError(message.format(files="; ".join(table.sheet.name for table in tables), names=names))


def _no_index(tables: list[Table], unusable: list[Series], years: list[int]) -> InputError:
    unknown = [
        table.title(column)
        for table in tables
        if table.kind == "series"
        for column in table.columns(IGNORE)
        if table.holds_numbers(column)
    ]
    if unusable:
        message = _("{files}: there is no value above zero in {names} for the years with catches, {years}. Fill it in.")
    elif unknown:
        message = _(
            "{files}: there are catches, but no column is known as an index of abundance or as effort. If one of "
            "{names} is, put “CPUE”, “Index” or “Effort” in its header (on the command line, --select names an index)."
        )
    else:
        message = _(
            "{files}: there are catches for {years}, but no index of abundance and no effort. Add a file with the "
            "columns “Year” and “CPUE” (on the command line, with another --data)."
        )
    files = "; ".join(table.sheet.name for table in tables)
    return InputError(message.format(files=files, names=_names(unusable) or listed(unknown), years=spans(years)))
