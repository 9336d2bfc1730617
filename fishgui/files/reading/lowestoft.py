"""The Lowestoft format (Darby & Flatman 1994): a file for each quantity, and an index file that lists them."""

import re
from collections.abc import Iterator
from itertools import chain, combinations, islice, product
from pathlib import Path, PureWindowsPath

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.files.reading.at_age import AgeData, AtAge
from fishgui.files.reading.context import Context
from fishgui.files.reading.limits import MAX_FILES
from fishgui.files.reading.sheets import Sheet, data_files_in, open_file
from fishgui.files.reading.words import IGNORE, QUANTITIES, other_words, quantity_in_title, quantity_named

_INDEX_ORDER = (
    IGNORE,
    "catch_numbers",
    "catch_weight",
    "weight",
    "natural_mortality",
    "maturity",
    "f_before_spawning",
    "m_before_spawning",
)
_BY_YEAR_AND_AGE, _BY_AGE, _ONE_NUMBER, _BY_YEAR = 1, 2, 3, 5
_HEADER_LINES = 4


def _numbered_lines(sheet: Sheet) -> Iterator[tuple[int, str]]:
    """The lines after the title, without comments and padding."""
    lines = enumerate(sheet.lines, 1)
    for number, line in lines:
        # The title may be blank, and then the codes come first.
        if line.strip() or re.fullmatch(r"[\d\s,;]+", "".join(sheet.lines[number : number + 1])):
            break
    for number, line in lines:
        if content := line.partition("#")[0].rstrip(" \t,;").strip():
            yield number, content


def title_of(sheet: Sheet) -> str:
    return next((line.strip(' \t,;"#') for line in sheet.lines[:3] if re.search(r"[^\W\d]", line)), "")


def _first_lines(sheet: Sheet, count: int) -> list[str]:
    return [line for _number, line in islice(_numbered_lines(sheet), count)]


def _integers(line: str) -> list[int]:
    parts = re.split(r"[\s,;]+", line.replace('"', ""))
    return [int(part) for part in parts] if all(re.fullmatch(r"[0-9]{1,4}", part) for part in parts) else []


def _header(sheet: Sheet) -> tuple[range, range, int] | None:
    lines = [_integers(line) for line in _first_lines(sheet, _HEADER_LINES)]
    if [len(line) for line in lines[1:]] != [2, 2, 1] or not lines[0]:
        return None
    _codes, (first_year, last_year), (first_age, last_age), (shape,) = lines
    if first_year > last_year or first_age > last_age or last_age > 200:
        return None
    return range(first_year, last_year + 1), range(first_age, last_age + 1), shape


def is_quantity_file(sheet: Sheet) -> bool:
    return _header(sheet) is not None


def is_index_file(sheet: Sheet) -> bool:
    lines = _first_lines(sheet, 5)
    names = [line for line in lines[1:] if re.fullmatch(r"\*+|[^,;\t]*\.[A-Za-z]\w{0,3}|[A-Za-z]\S*", line)]
    return len(lines) > 3 and len(_integers(lines[0])) == 1 and names == lines[1:]


def is_tuning_file(sheet: Sheet) -> bool:
    lines = [_integers(line) for line in _first_lines(sheet, 3)]
    return [len(line) for line in lines] == [1, 0, 2] and 100 < lines[0][0] < 1000 and lines[2][0] > 1000


def read_lowestoft(sheets: list[Sheet], data: AgeData, context: Context) -> list[tuple[Sheet, str]]:
    """Read the files given, those that an index lists, and those beside them that fill a gap. Returns their uses."""
    indexes = {sheet.stem: sheet for sheet in sheets if is_index_file(sheet)}
    given = [sheet for sheet in sheets if is_quantity_file(sheet)]
    beside = _files_beside(sheets, context)
    uses = _uses_of([sheet for sheet in given if not sheet.optional or sheet.correction.quantity], context)
    if uses and not indexes:
        indexes = {sheet.stem: sheet for sheet in beside.values() if _is_index_of(sheet, [each for each, _q in uses])}
    if indexes:
        several = _("There are {count} index files, one for each stock.").format(count=len(indexes))
        index = indexes[context.pick(_("Stock"), list(indexes), several)]
        data.name = title_of(index)
        taken = {quantity for _sheet, quantity in uses}
        listed = [use for use in _listed_in(index, beside, context) if use[1] not in taken]
        if listed and index not in sheets:
            context.note(_("The other files were found through {file}."), file=index.name)
        uses += listed
    uses += _filling_gaps(uses, beside, data, context)
    uses = [(sheet, quantity) for sheet, quantity in uses if quantity != IGNORE and not sheet.correction.left_out]
    for sheet, quantity in uses:
        data.add(_read_quantity(sheet, quantity, context))
    used = {sheet for sheet, _quantity in uses}
    if left := [sheet.name for sheet in given if sheet not in used and _quantity_of(sheet) != IGNORE]:
        context.note(_("Not used: {names}."), names="; ".join(left))
    data.files += list(dict.fromkeys(sheet.name for sheet, _quantity in uses))
    data.from_assessment = True
    return uses


def _uses_of(sheets: list[Sheet], context: Context) -> list[tuple[Sheet, str]]:
    holders: dict[str, list[Sheet]] = {}
    for sheet in sheets:
        holders.setdefault(_quantity_of(sheet), []).append(sheet)
    if unknown := holders.pop("", None):
        message = _("{file}: neither its name nor its title says what it holds. Name it as in the help, such as n.txt.")
        raise InputError(message.format(file=unknown[0].name))
    unneeded = [(sheet, IGNORE) for sheet in holders.pop(IGNORE, [])]
    return unneeded + [(_plainest(rivals, quantity, context), quantity) for quantity, rivals in holders.items()]


def _is_index_of(sheet: Sheet, given: list[Sheet]) -> bool:
    """Whether it is an index whose files are named like these."""
    if not is_index_file(sheet) or sheet.correction.left_out:
        return False
    stems = [PureWindowsPath(name).stem for name in _names_in(sheet)]
    ours, theirs = (frozenset().union(*map(other_words, each)) for each in ([file.stem for file in given], stems))
    return ours <= theirs if ours else any(not other_words(stem) for stem in stems)


def _names_in(index: Sheet) -> list[str]:
    return [PureWindowsPath(line.strip('"')).name for line in _first_lines(index, MAX_FILES)[1:]]


def _files_beside(sheets: list[Sheet], context: Context) -> dict[Path, Sheet]:
    known = {sheet.path: sheet for sheet in sheets if sheet.path}
    for folder in dict.fromkeys(path.parent for path in known):
        for path in data_files_in(folder)[:MAX_FILES]:
            if path not in known and path.suffix.lower() not in (".xlsx", ".xlsm", ".xls", ".ods"):
                known[path] = open_file(path, context, optional=True)[0]
    return known


def _quantity_of(sheet: Sheet) -> str:
    """By the file's name or else its title; empty if neither tells."""
    if sheet.correction.quantity:
        return sheet.correction.quantity
    by_title = quantity_in_title(title_of(sheet))
    by_name = quantity_named(sheet.stem)
    if by_title in QUANTITIES and (by_name in ("numbers", "f") or other_words(sheet.stem)) and by_name != IGNORE:
        # One letter, or one word among others, may be part of the stock's name.
        return by_title
    return by_name or by_title or ""


def _listed_in(index: Sheet, beside: dict[Path, Sheet], context: Context) -> list[tuple[Sheet, str]]:
    by_name = {path.name.casefold(): sheet for path, sheet in beside.items()}
    listed: list[Sheet | None] = []
    for name in _names_in(index):
        sheet = by_name.get(name.casefold())
        if sheet is None and index.path and name.strip("*."):
            sheet = open_file(index.path.parent / name, context, optional=True)[0]
        if sheet and not is_quantity_file(sheet) and quantity_named(sheet.stem) != IGNORE and not is_tuning_file(sheet):
            message = _("{file} lists {name}, which is missing or is not in the Lowestoft format.")
            context.note(message, file=index.name, name=name)
        listed.append(sheet if sheet and is_quantity_file(sheet) else None)
    named = [_quantity_of(sheet) if sheet else "" for sheet in listed]
    # The order is trusted only if no name speaks against it, since real index files skip lines.
    in_order = len(listed) >= len(_INDEX_ORDER) and all(
        name in ("", place) or (name.endswith("weight") and place.endswith("weight") and listed.count(sheet) > 1)
        for sheet, name, place in zip(listed, named, _INDEX_ORDER, strict=False)
    )
    if in_order:
        named = [*_INDEX_ORDER, *(name if name in ("numbers", "f") else "" for name in named[len(_INDEX_ORDER) :])]
    uses = [(sheet, name) for sheet, name in zip(listed, named, strict=True) if sheet and name]
    return list(dict.fromkeys(use for use in uses if _can_hold(*use)))


def _can_hold(sheet: Sheet, quantity: str) -> bool:
    """A starting guess of F for the last year or the oldest age is not the assessment's F."""
    header = _header(sheet)
    return header is not None and (quantity not in ("numbers", "f") or header[2] == _BY_YEAR_AND_AGE)


def _filling_gaps(
    uses: list[tuple[Sheet, str]], beside: dict[Path, Sheet], data: AgeData, context: Context
) -> list[tuple[Sheet, str]]:
    """For each quantity still lacking, the file beside the others that holds it and names no other stock."""
    known_words = frozenset().union(*(other_words(sheet.stem) for sheet, _quantity in uses))
    taken = {quantity for _sheet, quantity in uses} | set(data.quantities)
    candidates: dict[str, list[Sheet]] = {}
    for sheet in beside.values():
        unused = all(sheet is not used for used, _quantity in uses) and not sheet.correction.left_out
        quantity = _quantity_of(sheet) if unused and is_quantity_file(sheet) else ""
        fits = not uses or other_words(sheet.stem) <= known_words
        if quantity in QUANTITIES and quantity not in taken and fits and _can_hold(sheet, quantity):
            candidates.setdefault(quantity, []).append(sheet)
    found = [(_plainest(rivals, quantity, context), quantity) for quantity, rivals in candidates.items()]
    for (one, _q), (other, _q) in combinations(found, 2):
        ours, theirs = other_words(one.stem), other_words(other.stem)
        if not uses and ours - theirs and theirs - ours:
            message = _("{file} and {other} seem to be of different stocks. Open only the files that you want.")
            raise InputError(message.format(file=one.name, other=other.name))
    if uses and found:
        context.note(_("Also read from the same folder: {names}."), names=", ".join(sheet.name for sheet, _q in found))
    return found


def _plainest(rivals: list[Sheet], quantity: str, context: Context) -> Sheet:
    """Of mo.dat and mo_raw.dat, the first."""
    shortest = min(rivals, key=lambda sheet: len(sheet.stem))
    others = [sheet for sheet in rivals if sheet is not shortest]
    fields = {"quantity": _(QUANTITIES[quantity]), "name": shortest.name, "others": ", ".join(s.name for s in others)}
    if not all(sheet.stem.startswith(shortest.stem) and sheet.stem != shortest.stem for sheet in others):
        message = _("“{quantity}” is in {name} and also in {others}. Open only the files that you want.")
        raise InputError(message.format(**fields))
    if others:
        context.note(_("“{quantity}” was read from {name}, not from {others}."), **fields)
    return shortest


def _read_quantity(sheet: Sheet, quantity: str, context: Context) -> AtAge:
    years, ages, shape = _header(sheet) or (range(0), range(0), 0)
    if shape not in (_BY_YEAR_AND_AGE, _BY_AGE, _ONE_NUMBER, _BY_YEAR):
        message = _("{file}: the fifth line gives the layout {shape}. It must be 1, 2, 3 or 5.")
        raise InputError(message.format(file=sheet.name, shape=shape))
    row_years: list[int | None] = list(years) if shape in (_BY_YEAR_AND_AGE, _BY_YEAR) else [None]
    row_ages: list[int | None] = list(ages) if shape in (_BY_YEAR_AND_AGE, _BY_AGE) else [None]
    rows = _rows_of_cells(sheet, row_years, len(row_ages), context)
    found = AtAge(quantity, sheet.name, title_of(sheet))
    for (year, age), value in zip(product(row_years, row_ages), chain(*sheet.numbers(rows)), strict=True):
        found.put(year, age, value)
    return found


def _rows_of_cells(sheet: Sheet, years: list[int | None], width: int, context: Context) -> list[tuple[int, list[str]]]:
    """Exactly as many cells as the header promises, with their line numbers."""
    lines = list(_numbered_lines(sheet))
    pattern = r"\s*,\s*" if "," in lines[1][1] else r"\s*;\s*" if ";" in lines[1][1] else r",?[ \t]+"
    rows = [(number, re.split(pattern, line.replace('"', ""))) for number, line in lines[_HEADER_LINES:]]
    if sum(len(cells) for _number, cells in rows) == len(years) * width and _is_wrapped(rows, width):
        return rows
    if len(rows) < len(years):
        message = _("{file} has {count} rows of values, but its third line promises {expected}. Correct one of them.")
        raise InputError(message.format(file=sheet.name, count=len(rows), expected=len(years)))
    if len(rows) > len(years):
        message = _("{file}: the rows from row {row} on lie beyond the years on its third line, and were not used.")
        context.note(message, file=sheet.name, row=rows[len(years)][0])
    rows = rows[: len(years)]
    if all(len(cells) > width and cells[0] == str(year) for year, (_n, cells) in zip(years, rows, strict=True)):
        rows = [(number, cells[1:]) for number, cells in rows]
    for number, cells in rows:
        if len(cells) != width:
            message = _("{file}, row {row} has {count} values where {expected} are due. Write -1 or NA for a gap.")
            raise InputError(message.format(file=sheet.name, row=number, count=len(cells), expected=width))
    return rows


def _is_wrapped(rows: list[tuple[int, list[str]]], width: int) -> bool:
    """Whether no line runs on from one year's ages into the next year's."""
    filled = 0
    for _number, cells in rows:
        if width > 1 and filled % width + len(cells) > width:
            return False
        filled += len(cells)
    return True
