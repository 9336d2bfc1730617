"""Quotas are shown with three digits wherever they appear, so that a reader meets one number. Exports keep all."""

from dataclasses import replace

from fishgui.core.numbers import show, show_amount, show_percent, significant
from fishgui.core.results import Cell, Column, Value

DIGITS = 3


def rounded(number: float, digits: int = DIGITS) -> float:
    return significant(number, digits) or 0


def amount(number: float, unit: str) -> str:
    return show_amount(rounded(number), unit)


def signed_percent(share: float | None) -> str:
    text = show_percent(share, 0)
    return f"+{text}" if share and share > 0.005 else text


def change(new: float, old: float) -> float | None:
    return new / old - 1 if old > 0 else None


class RoundedValue(Value):
    def text(self, with_unit: bool = True) -> str:
        shown = replace(self, value=rounded(self.value, self.digits)) if isinstance(self.value, float) else self
        return Value.text(shown, with_unit)


class RoundedColumn(Column):
    """Each cell has `digits` significant digits, and zeros after them."""

    def texts(self) -> list[str]:
        return [self._rounded(cell) for cell in self.values]

    def _rounded(self, cell: Cell) -> str:
        return show(rounded(cell, self.digits) if isinstance(cell, int | float) else None, self.digits)


class ChangeColumn(Column):
    def texts(self) -> list[str]:
        return [signed_percent(cell if isinstance(cell, int | float) else None) for cell in self.values]
