"""What one cell holds: a gap, a number, a year or an age; and which decimal mark a block of cells uses."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import TypeVar

from fishgui.core.errors import InputError
from fishgui.core.fields import quoted
from fishgui.core.i18n import _
from fishgui.core.numbers import read_number, show_for_editing

Cell = str | float
"""Text without outer spaces, or a number that a workbook stored as one."""
Where = TypeVar("Where")

_LONGEST_NUMBER = 100
_MISSING = {"", "na", "n/a", "n.a.", "#n/a", "nan", "null", "nd", "n/d", "n.d.", "s/d", "#n/d"}
_MISSING |= {"-", "--", "–", "—", "−", ".", "..", "...", "…"}
_NUMERIC = re.compile(r"[+−-]?(\d[\d.,'’ \u00a0\u202f\u2009]*\d\.?|\d\.?|[.,]\d+)([eE][+-]?\d+)?")
_YEAR = re.compile(r"[\[XxYy]?([12])[., \u00a0\u202f]?(\d{3})(?:[.,]0+)?\]?(?:\s*(?:[*†‡¹²³]+|[a-zA-Z]|\([^()]*\)))?")
_SEASON = re.compile(r"([12]\d{3})\s*[/_–-]\s*(\d{1,2}|\d{4})\s*\**")
_DATE = re.compile(r"([12]\d{3})[/-]\d\d?[/-]\d\d?(?:[ T][\d:]+)?|\d\d?[/.-]\d\d?[/.-]([12]\d{3})")
_AGE = re.compile(r"(?:age|âge|edad|idade|a|x)?[ ._-]*(\+?)(\d{1,3})(?:[.,]0+)?\s*(\+|plus|\+ ?gp)?", re.IGNORECASE)


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else show_for_editing(cell)


def is_missing(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.lower() in _MISSING


def looks_numeric(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(_NUMERIC.fullmatch(cell))


def number_in(cell: Cell, decimal_mark: str) -> float | None:
    """The cell's number, or None if it holds anything else."""
    if not isinstance(cell, str):
        return cell
    if len(cell) > _LONGEST_NUMBER:
        return None
    if not cell.isascii():
        # Only full-width digits are folded: a raised footnote mark must not become a digit.
        cell = re.sub("[＋-９]", lambda match: unicodedata.normalize("NFKC", match[0]), cell)
    reading = read_number(cell, decimal_mark)
    return reading.value if reading else None


def number_or_gap(cell: Cell, decimal_mark: str, place: Callable[[Where], str], where: Where) -> float | None:
    if is_missing(cell):
        return None
    if (value := number_in(cell, decimal_mark)) is not None:
        return value
    if number_in(cell, "," if decimal_mark == "." else ".") is not None:
        message = _("{place}: “{text}” is not a number with “{mark}” as the decimal mark. Use one mark throughout.")
    else:
        message = _("{place}: “{text}” is not a number. Enter a number, or leave the cell empty if there is none.")
    raise InputError(message.format(place=place(where), text=quoted(cell), mark=decimal_mark))


def decimal_mark_of(
    cells: Iterable[tuple[Cell, Where]], place: Callable[[Where], str], point_is_usual: bool = False
) -> str:
    """The one mark under which all the cells read.

    `point_is_usual` settles 1.234, where nothing else does, for files in which programs write a decimal point.
    """
    proof: dict[str, tuple[str, Where]] = {}
    doubt: tuple[str, Where] | None = None
    for cell, where in cells:
        if not isinstance(cell, str) or ("," not in cell and ("." not in cell or "." in proof)):
            continue
        marks = [mark for mark in ".," if number_in(cell, mark) is not None]
        if len(marks) == 1:
            proof.setdefault(marks[0], (cell, where))
        elif marks and doubt is None and not (point_is_usual and "." in cell):
            doubt = cell, where
    if len(proof) == 2:
        (first, first_where), (second, second_where) = proof.values()
        message = _("{place}: “{text}” has another decimal mark than “{other}” ({other_place}). Use one throughout.")
        raise InputError(
            message.format(place=place(second_where), text=second, other=first, other_place=place(first_where))
        )
    if doubt and not proof:
        message = _(
            "{place}: “{text}” can mean {whole} or a number with three decimals, and no other cell shows which. "
            "Remove the thousands marks, or write this one as {text}0 if they are decimals."
        )
        raise InputError(message.format(place=place(doubt[1]), text=doubt[0], whole=re.sub("[.,]", "", doubt[0])))
    return next(iter(proof), ".")


def is_season(cell: Cell) -> bool:
    match = _SEASON.fullmatch(cell) if isinstance(cell, str) else None
    return match is not None and str(int(match[1]) + 1).endswith(match[2])


@lru_cache(maxsize=2048)
def year_in(cell: Cell) -> int | None:
    """The year of 1998, [1998], 1998*, a date, or the season 1998/99."""
    text = text_of(cell)
    if match := _YEAR.fullmatch(text):
        # 1.998 is far more often an index than a year with a thousands point.
        year = None if text[1] == "." else int(match[1] + match[2])
    elif is_season(text):
        year = int(text[:4])
    else:
        year = int(match[1] or match[2]) if (match := _DATE.fullmatch(text)) else None
    return year if year and 1500 <= year <= 2500 else None


@lru_cache(maxsize=2048)
def age_in(cell: Cell) -> int | None:
    """The age of 6, 6+ or “age 6”."""
    match = _AGE.fullmatch(text_of(cell))
    return int(match[2]) if match else None


def is_plus_group(cell: Cell) -> bool:
    match = _AGE.fullmatch(text_of(cell))
    return match is not None and bool(match[1] or match[3])
