"""What a model returns. Texts are already translated; what does not exist is None, never NaN."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from fishgui.core.charts import Chart
from fishgui.core.i18n import _
from fishgui.core.numbers import (
    NO_VALUE,
    decimals_for,
    rounded_like,
    show,
    show_amount,
    show_exactly,
    show_percent,
    typed_decimals,
)
from fishgui.core.version import __version__

_MOST_ALIGNED_DECIMALS = 6
Cell = float | int | str | None


def _plain(cell: Any) -> Cell:
    return cell.item() if isinstance(cell, np.generic | np.ndarray) else cell


def labelled(label: str, text: str) -> str:
    return _("{label}: {name}").format(label=label, name=text)


def with_unit(title: str, unit: str) -> str:
    return _("{title} ({unit})").format(title=title, unit=unit) if unit else title


@dataclass(frozen=True)
class Value:
    name: str
    label: str
    value: Cell
    unit: str = ""
    _: KW_ONLY
    percent: bool = False
    digits: int = 3
    year: bool = False
    key: bool = False
    """One of the three or four figures shown beside the headline."""
    general_label: str = ""
    """For a label that names a year or the like: one that fits any stock."""
    shown_as: str = ""
    """The words for a value that is a public name, or for a number that is only known as a bound."""
    why_missing: str = ""
    """A whole sentence that says why the value is None; required then, and ignored otherwise."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "value", _plain(self.value))

    @property
    def cell(self) -> Cell:
        """For a spreadsheet: a number unrounded, a public name in words."""
        return self.text() if isinstance(self.value, str) else self.value

    def text(self, with_unit: bool = True) -> str:
        if isinstance(self.value, str) or (self.shown_as and self.value is not None):
            return self.shown_as or str(self.value)
        if self.year and self.value is not None:
            return f"{self.value:.0f}"
        if self.percent:
            return show_percent(self.value)
        return show_amount(self.value, self.unit if with_unit else "", self.digits)


@dataclass(frozen=True)
class Column:
    name: str
    label: str
    cells: Iterable[Any]
    unit: str = ""
    _: KW_ONLY
    percent: bool = False
    digits: int = 4
    """Significant digits of the largest cell; the others get as many decimals."""
    decimals: int | None = None
    years: bool = False
    """Whole numbers with no thousands mark."""
    mixed: bool = False
    """The cells are unlike quantities, so each is rounded for itself."""
    exact: bool = False
    """The cells were typed or published, and are shown with the digits that they have."""
    shown_as: Mapping[str, str] = field(default_factory=dict)
    """The words for cells that are public names."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "cells", [_plain(cell) for cell in self.cells])

    @property
    def values(self) -> list[Cell]:
        return list(self.cells)

    @property
    def heading(self) -> str:
        return with_unit(self.label, self.unit)

    @property
    def is_text(self) -> bool:
        return any(isinstance(cell, str) for cell in self.cells)

    def texts(self) -> list[str]:
        shown = self._number_format([cell for cell in self.cells if isinstance(cell, int | float)])
        return [
            NO_VALUE if cell is None else self.shown_as.get(cell, cell) if isinstance(cell, str) else shown(cell)
            for cell in self.cells
        ]

    def _number_format(self, numbers: list[float]) -> Callable[[float], str]:
        if self.years:
            return "{:.0f}".format
        if self.exact:
            decimals = max((typed_decimals(number, self.percent) for number in numbers), default=0)
            aligned = 0 if self.mixed or decimals > _MOST_ALIGNED_DECIMALS else decimals
            return partial(show_exactly, percent=self.percent, least_decimals=aligned)
        if self.percent:
            return partial(show_percent, decimals=self.decimals)
        largest = max(map(abs, numbers), default=0)
        if self.decimals is not None or self.mixed or largest < 1e-5:
            return partial(show, digits=self.digits, decimals=self.decimals)
        if all(isinstance(number, int) for number in numbers):
            return show
        return lambda number: show(rounded_like(number, largest), decimals=decimals_for(largest, self.digits))


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    columns: Sequence[Column]
    _: KW_ONLY
    caption: str = ""
    highlight: int | None = None
    """The row to set in bold."""

    def for_reading(self) -> "Table":
        """Without the columns that hold nothing. Programs get them all, under their promised names."""
        kept = [column for column in self.columns if any(cell is not None for cell in column.cells)]
        return replace(self, columns=kept or self.columns)

    @property
    def row_count(self) -> int:
        return len(self.columns[0].values) if self.columns else 0


@dataclass(frozen=True)
class Note:
    """A paragraph of plain words among the charts and tables."""

    text: str
    title: str = ""


@dataclass(frozen=True)
class Section:
    """A page of the result. Charts that follow each other stand two to a row."""

    title: str
    items: Sequence[Chart | Table | Note]


@dataclass(frozen=True)
class Result:
    headline: str
    figures: Sequence[Value]
    sections: Sequence[Section]
    cautions: Sequence[str] = ()
    """What the user must know before trusting the headline; shown right under it."""
    report: Sequence[Section] = ()
    """The chapters of the printed report, where they are not the same as `sections`."""
    notes: Sequence[str] = ()
    """What was assumed when the inputs were read from files or taken from the fitted stock."""
    model: str = ""
    parameters: Mapping[str, Any] = field(default_factory=dict)

    @property
    def values(self) -> dict[str, Any]:
        return {figure.name: figure.value for figure in self.figures}

    @property
    def tables(self) -> dict[str, dict[str, list[Any]]]:
        return {table.name: {column.name: column.values for column in table.columns} for table in self.all_tables}

    @property
    def warnings(self) -> list[str]:
        reasons = [figure.why_missing for figure in self.figures if figure.value is None]
        return list(dict.fromkeys(filter(None, [*self.cautions, *self.notes, *reasons])))

    @property
    def all_tables(self) -> list[Table]:
        return [item for section in self.sections for item in section.items if isinstance(item, Table)]

    @property
    def charts(self) -> list[Chart]:
        return [item for section in self.sections for item in section.items if isinstance(item, Chart)]

    def as_json(self) -> dict[str, Any]:
        return {
            "model": self.model,
            "version": __version__,
            "parameters": dict(self.parameters),
            "headline": self.headline,
            "values": self.values,
            "tables": self.tables,
            "warnings": self.warnings,
        }
