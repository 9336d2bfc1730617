"""Finds the table in a sheet: its header, which way it runs, and what each column holds."""

import re
from itertools import islice, pairwise

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.task import Task
from fishgui.files.reading import words
from fishgui.files.reading.cells import Cell, age_in, is_missing, looks_numeric, number_in, text_of, year_in
from fishgui.files.reading.context import listed
from fishgui.files.reading.sheets import Sheet
from fishgui.files.reading.table import Table
from fishgui.files.reading.text import SPACES, check_size
from fishgui.files.reading.words import IGNORE

_ROWS_SEARCHED = 100
_ROWS_SAMPLED = 60
_CMSY_HEADER = ["stock", "yr", "ct", "bt"]


def find_table(sheet: Sheet, task: Task) -> Table:
    sheet.split(task)
    given = sheet.correction.header_row
    header = _find_header(sheet) if given is None else min(given, len(sheet.rows)) - 1
    top = sheet.rows[header] if header >= 0 else []
    years, ages = _years_across(top), _ages_across(top)
    if years and _is_fishstat(top):
        table = _upright(sheet, header)
        table.kind = "fishstat"
        table.roles = ["catch" if column in years else IGNORE for column in range(len(table.names))]
        return table
    table = _upright(sheet, header)
    if years or (ages and _year_column(table, ages[0]) is None):
        table = _turned(sheet, header, years or ages, _("Year") if years else _("Age"))
        _assign_roles(table, "year" if years else "age")
    else:
        _assign_roles(table)
    return table


def _find_header(sheet: Sheet) -> int:
    filled = list(islice((row for row, cells in enumerate(sheet.rows) if any(c != "" for c in cells)), _ROWS_SEARCHED))
    candidates: list[int] = []
    for position, row in enumerate(filled):
        cells = sheet.rows[row]
        below = [sheet.rows[each] for each in filled[position + 1 : position + 5]]
        if candidates and looks_numeric(cells[0]) and not _ages_across(cells):
            break
        if _years_across(cells) or (_ages_across(cells) and _may_head_ages(cells, below, bool(candidates))):
            return row
        if _names_a_key(cells, below):
            candidates.append(row)
        elif candidates and sum(map(looks_numeric, cells)) > 1:
            break
    if candidates:
        return max(candidates, key=lambda row: (_recognised(sheet.rows[row]), row))
    for position, (row, following) in enumerate(pairwise(filled)):
        pairs = zip(sheet.rows[row], sheet.rows[following], strict=False)
        if any(_are_close_years(*pair) for pair in pairs):
            above = [each for each in filled[max(0, position - 2) : position] if len(sheet.rows[each]) > 1]
            return max(above, key=lambda each: (_recognised(sheet.rows[each]), each), default=-1)
    for row in filled:
        if _recognised(sheet.rows[row]) > 1:
            return row
    message = _(
        "{file}: no table was found. It needs a header row with “Year” or “Age” and the names of the other columns, "
        "such as “Year, Catch, CPUE”."
    )
    raise InputError(message.format(file=sheet.name))


def _are_close_years(first: Cell, second: Cell) -> bool:
    one, other = year_in(first), year_in(second)
    return one is not None and other is not None and 0 < abs(one - other) <= 5


def _recognised(cells: list[Cell]) -> int:
    names = [cell for cell in cells[:200] if isinstance(cell, str) and cell]
    return sum(words.series_role(name) != IGNORE or words.age_role(name) != IGNORE for name in names)


def _names_a_key(cells: list[Cell], below: list[list[Cell]]) -> bool:
    """Whether the row has “Year” or “Age” above years or ages."""
    if 2 * sum(map(looks_numeric, cells)) >= sum(cell != "" for cell in cells):
        return False
    for column, cell in enumerate(cells):
        name = text_of(cell)
        under = [row[column] for row in below if column < len(row)]
        if words.is_age_header(name) and any(age_in(each) is not None for each in under):
            return True
        if (words.is_year_header(name) or words.is_period_header(name)) and any(map(year_in, under)):
            return True
    return False


def _run(keys: dict[int, int], cells: list[Cell], least: int) -> list[int]:
    """The columns of these years or ages, if they count up or down and the row has no other numbers."""
    steps = [abs(second - first) for first, second in pairwise(keys.values())]
    if len(keys) < least or 2 * steps.count(1) <= len(steps):
        return []
    stray = [cell for column, cell in enumerate(cells) if column not in keys and looks_numeric(cell)]
    return list(keys) if 5 * len(stray) < len(keys) - 2 or not stray else []


def _years_across(cells: list[Cell]) -> list[int]:
    keys = {column: year for column, cell in enumerate(cells) if (year := year_in(cell))}
    labelled = any(words.is_year_header(text_of(cell)) for cell in cells[: min(keys, default=0)])
    if labelled and len(keys) > 2 and len(keys) == sum(map(looks_numeric, cells)):
        return list(keys)
    return _run(keys, cells, 3)


def _ages_across(cells: list[Cell]) -> list[int]:
    return _run({column: age for column, cell in enumerate(cells) if (age := age_in(cell)) is not None}, cells, 2)


def _may_head_ages(cells: list[Cell], below: list[list[Cell]], under_a_header: bool) -> bool:
    """Ages run across the top only beside a corner cell that says so, or with years down the side."""
    first = _ages_across(cells)[0]
    if any(year_in(cell) for cell in cells):
        return False
    if any(words.is_age_header(text_of(cell)) for cell in cells[:first]):
        return not under_a_header
    return any(year_in(cell) for row in below[:2] for cell in row[: max(first, 1)])


def _is_fishstat(top: list[Cell]) -> bool:
    names = [text_of(cell) for cell in top]
    return names.count("S") > 2 or any(re.match(r"\[\d{4}\]|ASFIS", name) for name in names)


def _upright(sheet: Sheet, header: int) -> Table:
    rows = sheet.rows[header + 1 :]
    first = header + 2
    names = [" ".join(text_of(cell).split()).lstrip("# ") for cell in sheet.rows[header]] if header >= 0 else []
    widths = [len(row) for row in rows[:_ROWS_SAMPLED] if any(map(looks_numeric, row))]
    if header < 0:
        names = [""] * max(widths, default=0)
    elif sheet.separator == SPACES and names[:1] == [""] and set(widths) == {len(names) - 1}:
        names = names[1:]
    elif set(widths) == {len(names) + 1} and _starts_with_row_names(names, rows):
        names = ["", *names]
    if [name.lower() for name in names[:4]] == _CMSY_HEADER:
        # CMSY's own files have stray values to the right, with no header above them.
        strays = [len(row) for row in rows if any(row[len(names) :])]
        names += [""] * (max(strays) - len(names) if 0 < 2 * len(strays) < len(rows) else 0)
    if header >= 0 and rows and _continues_header(rows[0], names):
        names = _joined(names, rows[0])
        rows, first = rows[1:], first + 1
    elif header > 0 and sheet.correction.header_row is None:
        names = _with_names_above(names, sheet.rows[header - 1])
    return Table(sheet, header + 1, names, rows, range(first, first + len(rows)), range(1, len(names) + 1))


def _starts_with_row_names(names: list[str], rows: list[list[Cell]]) -> bool:
    """R writes no header above its row names, which are a count or the years."""
    starts = [row[0] for row in rows[:_ROWS_SAMPLED] if len(row) > len(names)]
    if any(words.is_year_header(name) or words.is_age_header(name) for name in names):
        return [text_of(cell) for cell in starts] == [str(number + 1) for number in range(len(starts))]
    return bool(_ages_across(list(names))) and age_in(names[0]) is not None and all(map(year_in, starts))


def _continues_header(cells: list[Cell], names: list[str]) -> bool:
    filled = [cell for cell in cells if cell != ""]
    is_text = not any(looks_numeric(cell) or year_in(cell) for cell in filled)
    return is_text and any(cell != "" for cell in cells[1 : len(names)])


def _joined(names: list[str], second: list[Cell]) -> list[str]:
    """A header with a row of units or of sub-headings under it."""
    joined, group = [], ""
    for column, name in enumerate(names):
        part = text_of(second[column]) if column < len(second) else ""
        group = name or group
        if is_missing(part) or not part.strip("-:=") or words.is_year_header(name) or words.is_age_header(name):
            joined.append(name)
        elif name and (words.is_unit(part) or words.series_role(name) != IGNORE) and "" not in names[column:][1:2]:
            joined.append(f"{name} ({part.strip('()[]')})")
        else:
            joined.append(f"{group} {part}".strip())
    return joined


def _with_names_above(names: list[str], above: list[Cell]) -> list[str]:
    """Where the header row gives only a unit or nothing, the name stands in the row above."""
    tops = [text_of(cell) for cell in above] + [""] * len(names)
    only_unit = [bool(name) and words.is_unit(name) and words.series_role(name) == IGNORE for name in names]
    return [
        f"{top} ({name.strip('()[]')})" if top and unit else name or (top if column else "")
        for column, (name, top, unit) in enumerate(zip(names, tops, only_unit, strict=False))
    ]


def _turned(sheet: Sheet, header: int, keys: list[int], key_name: str) -> Table:
    top = sheet.rows[header]
    numbers = [row for row in range(header + 1, len(sheet.rows)) if any(map(looks_numeric, sheet.rows[row][keys[0] :]))]
    check_size(sheet.name, 0, len(numbers), 0)
    body = [sheet.rows[row] for row in numbers]
    for row, cells in zip(numbers, body, strict=True):
        uneven = len(cells) != len(top) if sheet.separator.isspace() and sheet.separator != "\t" else False
        if sheet.separator and (uneven or any(map(looks_numeric, cells[len(top) :]))):
            message = _("{file}, row {row} has {count} cells, but the header has {expected}. Give one for each column.")
            raise InputError(message.format(file=sheet.name, row=row + 1, count=len(cells), expected=len(top)))
    if keys[0]:
        side, across = slice(keys[0]), range(keys[0], len(top))
    else:
        side, across = slice(keys[-1] + 1, None), range(keys[-1] + 1)
    labels = [" ".join(text_of(cell) for cell in cells[side] if cell != "") for cells in body]
    rows = [[top[column], *(cells[column] if column < len(cells) else "" for cells in body)] for column in across]
    columns = [header + 1, *(row + 1 for row in numbers)]
    return Table(sheet, header + 1, [key_name, *labels], rows, [each + 1 for each in across], columns, turned=True)


def _sample(table: Table, column: int) -> list[Cell]:
    return [cell for row in range(min(len(table.rows), _ROWS_SAMPLED)) if (cell := table.cell(row, column)) != ""]


def _year_column(table: Table, before: int) -> int | None:
    """The first column whose cells run like years, whatever its header."""
    for column in range(min(before, len(table.names))):
        cells = _sample(table, column)
        years = sorted({year for cell in cells if (year := year_in(cell))})
        steps = [second - first for first, second in pairwise(years)]
        if 2 * len(years) > len(cells) and 2 * sum(step <= 2 for step in steps) >= len(steps):
            return column
    return None


def _assign_roles(table: Table, first_role: str | None = None) -> None:
    names, corrected = table.names, table.sheet.correction.roles
    lowered = [name.lower() for name in names]
    ages = _ages_across(list(names))
    if {"age", "year", "data"} <= set(lowered) and {"slot", "qname"} & set(lowered):
        table.kind = "slots"
        table.roles = [name if name in ("age", "year") else IGNORE for name in lowered]
        return
    if ages and first_role != "age":
        table.kind = "year_by_age"
        table.roles = ["value" if column in ages else IGNORE for column in range(len(names))]
        table.roles[0 if table.turned else _year_column(table, ages[0]) or 0] = "year"
        table.quantity = table.sheet.correction.quantity or _quantity_of(table)
        return
    has_ages = any(words.is_age_header(name) for column, name in enumerate(names) if column not in corrected)
    if has_ages or first_role == "age" or "age" in corrected.values():
        table.kind = "ages"
    table.roles = [(words.age_role if table.kind == "ages" else words.series_role)(name) for name in names]
    if first_role:
        table.roles[0] = first_role
    if table.kind == "series":
        _refine_series_roles(table)
    for column, role in corrected.items():
        if column < len(names) and role in (IGNORE, *words.ROLES[table.kind]):
            table.roles[column] = role


def _quantity_of(table: Table) -> str | None:
    in_titles = {words.quantity_in_title(title) for title in titles_of(table)} & words.QUANTITIES.keys()
    by_name = words.quantity_named(table.sheet.stem)
    if len(in_titles) == 1:
        return in_titles.pop()
    return None if by_name == IGNORE else by_name


def titles_of(table: Table) -> list[str]:
    """The lines of text down to the header."""
    rows = table.sheet.rows[: table.header_row]
    return [" ".join(cell for cell in row if isinstance(cell, str) and not looks_numeric(cell)).strip() for row in rows]


def _refine_series_roles(table: Table) -> None:
    roles, names = table.roles, table.names
    for column in table.columns("year")[1:]:
        if not any(map(year_in, _sample(table, column))):
            roles[column] = IGNORE
    if "year" not in roles:
        _guess_year(table)
    for column in table.columns("stock"):
        if any(map(looks_numeric, _sample(table, column))) and words.words_in(names[column]) == ["stock"]:
            roles[column] = "stock" if _repeats_years(table) else IGNORE
    for column in table.columns("index"):
        if names[column].lower() == "index" and _counts_rows(_sample(table, column)):
            roles[column] = IGNORE
    _apply_file_name(table)


def _repeats_years(table: Table) -> bool:
    years = [table.cell(row, column) for column in table.columns("year")[:1] for row in range(len(table.rows))]
    years = [cell for cell in years if cell != ""]
    return len(set(years)) < len(years)


def _counts_rows(cells: list[Cell]) -> bool:
    numbers = [number_in(cell, ".") for cell in cells]
    return len(numbers) > 4 and numbers in (list(range(len(numbers))), list(range(1, len(numbers) + 1)))


def _guess_year(table: Table) -> None:
    periods = [column for column, name in enumerate(table.names) if words.is_period_header(name)]
    if periods := [column for column in periods if any(map(year_in, _sample(table, column)))]:
        table.roles[periods[0]] = "year"
    elif (column := _year_column(table, len(table.names))) is not None and table.roles[column] == IGNORE:
        table.roles[column] = "year"
        guess = _("{file}: “{name}” was taken for the year.")
        table.guesses.append(guess.format(file=table.sheet.name, name=table.title(column)))


def _apply_file_name(table: Table) -> None:
    """In JABBA's files the columns are named after fleets, and only the file's name says what they hold."""
    role = words.role_of_file(table.sheet.stem)
    found = set(table.roles) - {"year", "stock", IGNORE}
    if role in ("se", "cv") and found <= {"index"}:
        open_roles = [IGNORE, "index"]
    elif (
        role == "catch"
        and found == {"catch"}
        and not any(words.is_whole_catch(table.names[each]) for each in table.columns("catch"))
    ) or (role and found <= {"se", "cv"}):
        open_roles = [IGNORE]
    else:
        return
    columns = [
        column
        for column in table.columns(*open_roles)
        if words.may_be_a_fleet(table.names[column])
        and (table.holds_numbers(column) or all(map(is_missing, _sample(table, column))))
    ]
    for column in columns:
        table.roles[column] = role
    if columns and role in ("index", "effort") and not table.sheet.correction.roles:
        guess = _("Going by the name of {file}, these columns were read as “{role}”: {names}.")
        names = listed(table.names[column] for column in columns)
        table.guesses.append(guess.format(file=table.sheet.name, names=names, role=_(words.SERIES_ROLES[role])))
