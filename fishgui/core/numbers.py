"""Numbers as people type them, and as people like to read them."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal

from fishgui.core.i18n import _, decimal_mark

NO_VALUE = "–"
_MOST_DIGITS = 6
_SPACES = re.compile(r"(?<=\d)[ \u00a0\u202f\u2009'’](?=\d{3}(?!\d))")
_NUMBER = re.compile(r"([+-]?)([0-9.,]*[0-9][0-9.,]*)([eE][+-]?[0-9]+)?")
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


@dataclass(frozen=True)
class Reading:
    value: float
    ambiguous: bool
    """Whether the other decimal mark would give another number, as with 1,234."""


def read_number(text: str, only_mark: str | None = None, usual_mark: str = ".") -> Reading | None:
    """Read a number with either decimal mark, or with only `only_mark` if given. None if it is no number.

    Where both marks are possible, `usual_mark` is taken for the decimal mark.
    """
    match = _NUMBER.fullmatch(_SPACES.sub("", text.strip().replace("−", "-")))
    if not match:
        return None
    sign, digits, exponent = match.groups(default="")
    marks = only_mark or (",." if ("." not in digits if exponent else usual_mark == ",") else ".,")
    for mark in marks:
        if (plain := _without_grouping(digits, mark)) is not None:
            value = float(sign + plain + exponent)
            ambiguous = not only_mark and not exponent and bool(_EITHER_WAY.fullmatch(digits))
            return Reading(value, ambiguous) if math.isfinite(value) else None
    return None


def _without_grouping(digits: str, mark: str) -> str | None:
    group_mark = "," if mark == "." else "."
    whole, _mark, fraction = digits.partition(mark)
    if fraction and not fraction.isdigit():
        return None
    if group_mark in whole and not re.fullmatch(rf"[1-9][0-9]{{0,2}}([{group_mark}][0-9]{{3}})+", whole):
        return None
    return f"{whole.replace(group_mark, '') or 0}.{fraction or 0}"


def significant(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def decimals_for(size: float, digits: int) -> int:
    """The decimals that show `digits` significant digits of a number of this size."""
    return max(0, digits - 1 - math.floor(math.log10(abs(size)))) if size else 0


def with_local_marks(number: str) -> str:
    """A number written by Python, for reading. Beside a decimal comma, spaces group the thousands."""
    return number.translate({ord("-"): "−"} | ({} if decimal_mark() == "." else {ord("."): ",", ord(","): "\u00a0"}))


def show(value: float | None, digits: int = 3, decimals: int | None = None) -> str:
    """A number for reading: grouped, with `digits` significant digits, or up to six of its whole part."""
    if value is None or not math.isfinite(value):
        return NO_VALUE
    if abs(value) >= 1e15 or (decimals is None and 0 < abs(value) < 1e-5):
        return with_local_marks(f"{value:.{digits - 1}e}")
    if decimals is None and isinstance(value, float):
        value = significant(value, max(digits, _MOST_DIGITS))
    if decimals is None:
        decimals = 0 if isinstance(value, int) else decimals_for(significant(value, digits), digits)
    return with_local_marks(f"{value:z,.{decimals}f}")


def rounded_like(value: float, largest: float) -> float:
    """Drops the digits of a column's number that lie beyond the sixth of its largest."""
    return round(value, _MOST_DIGITS - 1 - math.floor(math.log10(largest))) if largest >= 10**_MOST_DIGITS else value


def _as_typed(value: float, percent: bool) -> Decimal:
    # Fifteen digits give back whatever was typed, without the noise of binary fractions.
    return Decimal(f"{value:.15g}").scaleb(2 if percent else 0).normalize()


def typed_decimals(value: float, percent: bool = False) -> int:
    return max(0, -int(_as_typed(value, percent).as_tuple().exponent))


def show_exactly(value: float, percent: bool = False, least_decimals: int = 0) -> str:
    """A number for reading, with all the digits that it was typed with."""
    number = _as_typed(value, percent)
    decimals = max(typed_decimals(value, percent), least_decimals)
    text = with_local_marks(f"{number:e}" if number and number.adjusted() < -7 else f"{number:z,.{decimals}f}")
    return _("{number}\u00a0%").format(number=text) if percent else text


def show_percent(share: float | None, decimals: int | None = None) -> str:
    """A share as a percentage. Left to choose the decimals, it never rounds to 0 % or 100 % what is not."""
    if share is None or not math.isfinite(share):
        return NO_VALUE
    percent = 100 * share
    if decimals is not None:
        number = show(percent, decimals=decimals)
    elif 1e-9 < percent < 0.05:
        number = "<" + show(0.1, decimals=1)
    elif 99.95 < percent < 100 - 1e-9:
        number = ">" + show(99.9, decimals=1)
    else:
        number = show(percent, decimals=1 if abs(percent) < 10 or 99.5 <= percent < 100 else 0)
        number = number.removesuffix(decimal_mark() + "0")
    return _("{number}\u00a0%").format(number=number)


def show_amount(value: float | None, unit: str, digits: int = 3) -> str:
    """A number and its unit, kept on one line."""
    if value is None or not unit:
        return show(value, digits)
    return f"{show(value, digits)}\u00a0{unit}"


def show_for_editing(value: float, digits: int = 12) -> str:
    """A number with no grouping, so that it reads back as it is."""
    text = f"{value:.0f}" if 10**digits <= abs(value) < 1e15 else f"{value:z.{digits}g}"
    return text.replace(".", decimal_mark())
