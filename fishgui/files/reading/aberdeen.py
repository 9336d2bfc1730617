"""The Aberdeen formats: a .sen file with the stock at age, and a .sum file with its history."""

import math
import re
from collections.abc import Sequence

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.files.reading.at_age import AgeData, AtAge, Summary
from fishgui.files.reading.cells import year_in
from fishgui.files.reading.context import Context, spans
from fishgui.files.reading.limits import MAX_AGES
from fishgui.files.reading.sheets import Sheet, data_files_in, open_file

_LABEL = re.compile(r"""\s*["']?(N|sH|sD|sI|WH|WD|WI|WS|M|MT) ?(\d{1,3}) *["']?(?:\s*[,;\t]|\s)(.*)""", re.IGNORECASE)
_BLOCKS = {"WH": "landings_weight", "WS": "weight", "M": "natural_mortality", "MT": "maturity"}
_FLEETS = ("SH", "SD", "SI")
"""F from landings for human consumption, from discards, and from industrial by-catch."""
_SUM_COLUMNS = 12
_GREATEST_MISMATCH = 30
"""Recruits vary much from year to year, but another unit shows as a factor of about 1000."""


def _integers(line: str) -> list[int]:
    parts = [part for part in re.split(r"""[\s,;"']+""", line) if part]
    return [int(part) for part in parts] if all(re.fullmatch(r"[0-9]{1,9}", part) for part in parts) else []


def _filled(sheet: Sheet, most: int = 5000) -> list[tuple[int, str]]:
    return [(number, line) for number, line in enumerate(sheet.lines[:most], 1) if line.strip(" \t,;")]


def is_sen(sheet: Sheet) -> bool:
    lines = [line for _number, line in _filled(sheet, 12)]
    return any(_LABEL.match(line) for line in lines[2:5]) and any(len(_integers(line)) > 2 for line in lines[:2])


def is_sum(sheet: Sheet) -> bool:
    lines = [line for _number, line in _filled(sheet, 12)]
    return len(lines) > 6 and _integers(lines[1]) == [_SUM_COLUMNS] and len(_integers(lines[4])) == 2


def read_aberdeen(sheets: list[Sheet], data: AgeData, context: Context) -> list[Sheet]:
    """Read one .sen file and its .sum file, which is looked for beside it if it was not given."""
    for sheet in list(sheets):
        if sheet.path and sum(each.stem == sheet.stem for each in sheets) == 1 and not _is_pair(sheets):
            sheets += _partner_of(sheet, context)
    sens = {sheet.stem: sheet for sheet in sheets if is_sen(sheet)}
    if not sens:
        message = _("{file} holds only the history of a stock. Add its .sen file, with the numbers and weights at age.")
        raise InputError(message.format(file=sheets[0].name))
    sen = sens[context.pick(_("Stock"), list(sens), _("There are {count} .sen files.").format(count=len(sens)))]
    sums = [sheet for sheet in sheets if is_sum(sheet) and (_is_pair(sheets) or sheet.stem.lower() == sen.stem.lower())]
    first_age = _read_sen(sen, data, context)
    for summary in sums[:1]:
        _read_sum(summary, first_age, data)
    data.files += [sheet.name for sheet in (sen, *sums[:1])]
    data.from_assessment = True
    return [sen, *sums[:1]]


def _is_pair(sheets: list[Sheet]) -> bool:
    return sorted(map(is_sen, sheets)) == [False, True]


def _partner_of(sheet: Sheet, context: Context) -> list[Sheet]:
    name = sheet.stem.lower() + (".sum" if is_sen(sheet) else ".sen")
    paths = [path for path in data_files_in(sheet.path.parent) if path.name.lower() == name] if sheet.path else []
    partners = [open_file(path, context)[0] for path in paths]
    for partner in partners:
        if not is_sen(partner) and not is_sum(partner):
            message = _("{file} lies beside {other}, but is not in its format. Mend it, or move it elsewhere.")
            raise partner.failure or InputError(message.format(file=partner.name, other=sheet.name))
    return [partner for partner in partners if not partner.correction.left_out]


def _read_sen(sheet: Sheet, data: AgeData, context: Context) -> int:
    lines = _filled(sheet)
    header = next(line for _number, line in lines[:2] if len(_integers(line)) > 2)
    first_age, last_age, year = _integers(header)[:3]
    ages = range(first_age, last_age + 1)
    if not 0 < len(ages) <= MAX_AGES:
        message = _("{file}: its second line must give the first age, the last age and the year.")
        raise InputError(message.format(file=sheet.name))
    blocks, spread = _blocks(sheet, lines, "," if "," in header else ";" if ";" in header else None, ages)
    fleets = [blocks[label] for label in _FLEETS if label in blocks]
    total = [sum(fleet[place] for fleet in fleets) for place in range(len(ages))]
    found: dict[str, Sequence[float | None]] = {quantity: blocks[label] for label, quantity in _BLOCKS.items()}
    found["numbers_sd"] = [math.sqrt(math.log1p(min(cv or 0, 1e3) ** 2)) for cv in spread]
    if len(fleets) > 1:
        found["landed_share"] = [landed / f if f else 1 for landed, f in zip(blocks["SH"], total, strict=True)]
    if any(blocks.get("SI", [])):
        context.note(_("{file}: industrial by-catch counts towards F, but not towards the yield."), file=sheet.name)
    for quantity, values in {**found, "numbers": blocks["N"], "f": total}.items():
        each = AtAge(quantity, sheet.name)
        for age, value in zip(ages, values, strict=True):
            each.put({"numbers": year, "f": year - 1}.get(quantity), age, value)
        data.add(each)
    data.name = lines[0][1].strip(" \t,;\"'") if lines[0][1] != header else ""
    last_value = max(number for number, line in lines if _LABEL.match(line))
    trailer = [_integers(line) for number, line in lines if number > last_value]
    pairs = [(pair[0], pair[1]) for pair in trailer if len(pair) == 2]
    data.fbar_ages = next((pair for pair in pairs if first_age <= pair[0] <= pair[1] <= last_age), None)
    return first_age


def _blocks(
    sheet: Sheet, lines: list[tuple[int, str]], separator: str | None, ages: range
) -> tuple[dict[str, list[float]], list[float | None]]:
    """The values under each label, and the CVs of the numbers."""
    matches = [(number, match) for number, line in lines if (match := _LABEL.match(line))]
    rows = []
    for number, match in matches:
        cells = [cell.strip(' \t"') for cell in match[3].rstrip(" \t,;").split(separator)]
        if len(cells) > 2:
            message = _("{file}, row {row} has more than a label, a value and a CV. Look for a separator in a number.")
            raise InputError(message.format(file=sheet.name, row=number))
        rows.append((number, [*cells, "", ""][:2]))
    values: dict[tuple[str, int], list[float | None]] = {}
    for (number, match), numbers in zip(matches, sheet.numbers(rows, 2), strict=True):
        if values.setdefault((match[1].upper(), int(match[2])), numbers) is not numbers:
            message = _("{file}, row {row}: {label} appears a second time. Keep one.")
            raise InputError(message.format(file=sheet.name, row=number, label=match[1] + match[2]))
    blocks = {}
    for label in ["N", "SH", *_BLOCKS, *(label for label in _FLEETS[1:] if any(key[0] == label for key in values))]:
        block = {age: values.get((label, age), [None])[0] for age in ages}
        if missing := [age for age, value in block.items() if value is None or value < 0]:
            message = _(
                "{file}: {label} is missing or negative at age {ages}. Add a row such as “{label}{age},0.2,0.1”."
            )
            shown = label.replace("S", "s") if label in _FLEETS else label
            raise InputError(message.format(file=sheet.name, label=shown, ages=spans(missing), age=missing[0]))
        blocks[label] = [value or 0 for value in block.values()]
    return blocks, [values["N", age][1] for age in ages]


def _read_sum(sheet: Sheet, first_age: int, data: AgeData) -> None:
    """Its header has two lines for each column: a title, and a scale for printing or a range of ages."""
    lines = _filled(sheet)
    header, body = [line for _number, line in lines[: 3 + 2 * _SUM_COLUMNS]], lines[3 + 2 * _SUM_COLUMNS :]
    years = _integers(header[4])
    pattern = r"\s*,[\s,]*" if "," in header[4] else r"[ \t;]+"
    rows = [(number, re.split(pattern, line.replace('"', "").strip(" \t,;"))) for number, line in body]
    rows = [(number, cells) for number, cells in rows if year_in(cells[0])]
    if _integers(header[6])[:1] != [first_age]:
        message = _("{file}: the recruits must be of age {age}, the youngest in the .sen file. Check its seventh line.")
        raise InputError(message.format(file=sheet.name, age=first_age))
    for number, cells in rows:
        if len(cells) != _SUM_COLUMNS:
            message = _("{file}, row {row} has {count} values where {expected} are due. Write -1 or NA for a gap.")
            raise InputError(message.format(file=sheet.name, row=number, count=len(cells), expected=_SUM_COLUMNS))
    found = [year_in(cells[0]) or 0 for _number, cells in rows]
    if not found or len(set(found)) < len(found) or len(found) <= years[1] - years[0]:
        message = _("{file} must have one row for each year from {first} to {last}, as its fifth line says.")
        raise InputError(message.format(file=sheet.name, first=years[0], last=years[1]))
    values = sheet.numbers([(number, cells[1:3]) for number, cells in rows], 2)
    recruits, ssb = (
        {year: value for year, row in zip(found, values, strict=True) if (value := row[place]) and value > 0}
        for place in (0, 1)
    )
    data.summary = Summary(ssb, recruits)
    _check_units(sheet, data, data.summary)
    if len(pair := _integers(header[20])) == 2 and pair[1]:
        data.fbar_ages = pair[0], pair[1]
    if "thousand" in header[5].lower() and "tonnes" in header[7].lower() + header[8].lower():
        data.quantities["numbers"].label, data.quantities["weight"].label = "thousands", "kg"


def _check_units(sheet: Sheet, data: AgeData, summary: Summary) -> None:
    numbers, weight, maturity = (data.quantities[name] for name in ("numbers", "weight", "maturity"))
    now = numbers.values[numbers.years[0]]
    ssb = sum(n * (weight.get(None, age or 0) or 0) * (maturity.get(None, age or 0) or 0) for age, n in now.items())
    for today, history in ((ssb, summary.ssb), (now[min(numbers.ages)], summary.recruits)):
        if (
            history
            and not min(history.values()) / _GREATEST_MISMATCH < today < max(history.values()) * _GREATEST_MISMATCH
        ):
            message = _("{file}: its SSB or recruits are not in the units of {other}. Write both in the same units.")
            raise InputError(message.format(file=sheet.name, other=numbers.file))
