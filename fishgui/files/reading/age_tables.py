"""Tables of quantities at age: a row an age, a year-by-age table of one quantity, and FLR's long table."""

import re

from fishgui.core.errors import InputError
from fishgui.core.fields import quoted
from fishgui.core.i18n import _
from fishgui.files.reading import words
from fishgui.files.reading.at_age import AgeData, AtAge
from fishgui.files.reading.cells import age_in, is_plus_group, text_of, year_in
from fishgui.files.reading.context import Context
from fishgui.files.reading.layout import titles_of
from fishgui.files.reading.table import Table

_SLOTS = {
    "stock.n": "numbers",
    "harvest": "f",
    "m": "natural_mortality",
    "stock.wt": "weight",
    "mat": "maturity",
    "catch.wt": "catch_weight",
    "landings.wt": "landings_weight",
    "catch.n": "catch_numbers",
    "landings.n": "landings_numbers",
    "discards.n": "discards_numbers",
    "harvest.spwn": "f_before_spawning",
    "m.spwn": "m_before_spawning",
}


def read_age_table(table: Table, data: AgeData, context: Context) -> None:
    reader = {"ages": _read_rows_of_ages, "year_by_age": _read_year_by_age, "slots": _read_slots}[table.kind]
    reader(table, data, context)
    data.files.append(table.sheet.name)


def _read_rows_of_ages(table: Table, data: AgeData, context: Context) -> None:
    used = table.columns(*words.QUANTITIES)
    if not used or len(table.columns("age")) != 1:
        message = _(
            "{file} needs one column “Age”, and columns such as “Numbers”, “F”, “M”, “Weight” and “Maturity”. "
            "It has {names}. Rename the headers."
        )
        raise InputError(message.format(file=table.sheet.name, names=table.titles(range(len(table.names)))))
    dated_f = _f_columns_by_year(table)
    _check_each_once(table, [column for column in used if column not in dated_f])
    age_column = table.columns("age")[0]
    _move_percent_signs(table, used)
    keys = table.keyed_rows(age_column, used, context)
    table.settle_decimal_mark(used, keys)
    name, keys = table.of_one_stock(keys, context)
    data.name = name or data.name
    by_year = {year: table.rows_by_key(rows, age_column) for year, rows in _grouped_by_year(table, keys).items()}
    plus_group = any(is_plus_group(table.cell(row, age_column)) for row in keys)
    quantities: dict[str, AtAge] = {}
    for column in used:
        role = table.roles[column]
        found = quantities.setdefault(role, AtAge(role, table.sheet.name, table.names[column], plus_group=plus_group))
        scale = 100 if "%" in table.names[column] else 1
        for year, rows in by_year.items():
            for age, row in rows.items():
                value = table.number(row, column)
                found.put(dated_f.get(column, year), age, None if value is None else value / scale)
    for found in quantities.values():
        data.add(found)
    table.note_unused(keys, _("Not recognised in {file}, and not used: {names}."), context)


def _f_columns_by_year(table: Table) -> dict[int, int]:
    """The year of each column such as “F 2019”, if each column of F has one of its own."""
    columns = [] if table.columns("year") else table.columns("f")
    years = {column: int(match[0]) for column in columns if (match := re.search(r"[12]\d{3}", table.names[column]))}
    return years if len(set(years.values())) == len(columns) else {}


def _check_each_once(table: Table, used: list[int]) -> None:
    for column in used:
        if len(same := table.columns(table.roles[column])) > 1:
            message = _("{file}: {names} all read as “{quantity}”. Rename or delete all but one.")
            quantity = _(words.QUANTITIES[table.roles[column]])
            raise InputError(message.format(file=table.sheet.name, names=table.titles(same), quantity=quantity))


def _move_percent_signs(table: Table, used: list[int]) -> None:
    """Where a whole column is written as 50 %, the sign goes into its header."""
    for column in used:
        rows = [row for row in table.rows if column < len(row) and text_of(row[column]).endswith("%")]
        if rows and not table.holds_numbers(column):
            table.names[column] += "" if "%" in table.names[column] else " (%)"
            for row in rows:
                row[column] = text_of(row[column])[:-1].strip()


def _grouped_by_year(table: Table, keys: dict[int, int]) -> dict[int | None, dict[int, int]]:
    if not table.columns("year"):
        return {None: keys}
    groups: dict[int | None, dict[int, int]] = {}
    for row, age in keys.items():
        groups.setdefault(_year_at(table, row, table.columns("year")[0]), {})[row] = age
    return groups


def _year_at(table: Table, row: int, column: int) -> int:
    if (year := year_in(table.cell(row, column))) is None:
        message = _("{place}: “{text}” is not a year. Write it as 1998 or 1998/99, or delete the row.")
        raise InputError(message.format(place=table.place(row, column), text=quoted(text_of(table.cell(row, column)))))
    return year


def _read_year_by_age(table: Table, data: AgeData, context: Context) -> None:
    if table.quantity is None:
        message = _(
            "{file} is a table by year and age, but nothing says of what. Name the file or sheet after it: "
            "“numbers”, “F”, “M”, “stock weight”, “catch weight” or “maturity”."
        )
        raise InputError(message.format(file=table.sheet.name))
    columns, year_column = table.columns("value"), table.columns("year")[0]
    ages = {age_in(table.names[column]): column for column in columns}
    if len(ages) < len(columns):
        raise InputError(_("{file} has an age twice in its header. Keep one.").format(file=table.sheet.name))
    rows = table.rows_by_key(table.keyed_rows(year_column, columns, context), year_column)
    for column in table.columns(words.IGNORE):
        is_summary = (words.SUMMARY | {"fbar", "bar", "ssb"}).intersection(words.words_in(table.names[column]))
        if not is_summary and table.holds_numbers(column, rows.values()):
            message = _("{file}: “{name}” stands above numbers but is not an age. Write it as 6 or 6+, or delete them.")
            raise InputError(message.format(file=table.sheet.name, name=quoted(table.title(column))))
    table.settle_decimal_mark(columns, rows.values())
    label = " ".join([*titles_of(table), table.sheet.stem])
    found = AtAge(table.quantity, table.sheet.name, label, plus_group=is_plus_group(table.names[columns[-1]]))
    for year, row in rows.items():
        for age, column in ages.items():
            found.put(year, age, table.number(row, column))
    data.add(found)
    if not table.sheet.correction.quantity:
        context.note(_("{file} was read as “{quantity}”."), file=found.file, quantity=found.title)


def _read_slots(table: Table, data: AgeData, context: Context) -> None:
    column_of = {name.lower(): column for column, name in enumerate(table.names)}
    slot, value = column_of.get("slot", column_of.get("qname", 0)), column_of["data"]
    rows = [row for row in range(len(table.rows)) if text_of(table.cell(row, slot)).lower() in _SLOTS]
    table.settle_decimal_mark([value], rows)
    found: dict[str, AtAge] = {}
    seen = set()
    for row in rows:
        context.task.check()
        table.check_width(row)
        quantity = _SLOTS[text_of(table.cell(row, slot)).lower()]
        year, age = _year_at(table, row, column_of["year"]), age_in(table.cell(row, column_of["age"]))
        if age is None:
            message = _("{place}: “{text}” is not an age. Write it as 6 or 6+, or delete the row.")
            text = quoted(text_of(table.cell(row, column_of["age"])))
            raise InputError(message.format(place=table.place(row, column_of["age"]), text=text))
        if (quantity, year, age) in seen:
            message = _("{place}: age {age} in {year} appears a second time. Export one iteration, season and area.")
            raise InputError(message.format(place=table.place(row, slot), age=age, year=year))
        seen.add((quantity, year, age))
        if quantity not in found:
            unit = text_of(table.cell(row, column_of["units"])) if "units" in column_of else ""
            found[quantity] = AtAge(quantity, table.sheet.name, unit)
        found[quantity].put(year, age, table.number(row, value))
    if "f" in found and found["f"].label.lower() == "hr":
        message = _("{file}: the slot “harvest” holds harvest rates (hr). Export it as fishing mortality (f).")
        raise InputError(message.format(file=table.sheet.name))
    for each in found.values():
        data.add(each)
    data.from_assessment = True
