"""The yearly catches and indices as the fit understands them: in order, checked, and with what was left out."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.errors import InputError
from fishgui.core.i18n import _

FEWEST_YEARS = 3
SMALLEST = 1e-15
"""With the largest number that a field takes, this keeps the ratio of any index to any stock finite."""
_YEARS_NAMED = 12


@dataclass(frozen=True, eq=False)
class Series:
    """`index[i, t]` is index i at the start of year t, NaN in gaps. It has one year more than `catch`."""

    first_year: int
    catch: Floats
    names: tuple[str, ...]
    index: Floats
    standard_error: Floats
    """On the log scale, and 0 where none was given."""
    left_out: tuple[str, ...] = ()
    """A sentence for each part of the table that is not used."""

    @property
    def last_year(self) -> int:
        """The last year with a catch."""
        return self.first_year + len(self.catch) - 1

    @property
    def years(self) -> Floats:
        """The catch years and the one after."""
        return np.arange(self.first_year, self.last_year + 2, dtype=float)

    @property
    def counts(self) -> list[int]:
        return [int(count) for count in np.isfinite(self.index).sum(axis=1)]

    @property
    def points(self) -> int:
        return sum(self.counts)

    @property
    def key(self) -> tuple[object, ...]:
        arrays = (self.catch, self.index, self.standard_error)
        return (self.first_year, self.names, self.left_out, *(array.tobytes() for array in arrays))

    def peeled(self, years: int) -> Self:
        """The table without its last so many catch years, nor any index value after the catches."""
        kept = len(self.catch) - years
        index = self.index[:, : kept + 1].copy()
        index[:, -1] = np.nan
        return replace(self, catch=self.catch[:kept], index=index, standard_error=self.standard_error[:, : kept + 1])

    def only(self, wanted: Iterable[bool]) -> Self:
        """The series with some of its indices."""
        rows = np.flatnonzero(list(wanted))
        names = tuple(self.names[row] for row in rows)
        return replace(self, names=names, index=self.index[rows], standard_error=self.standard_error[rows])

    def long_enough(self, fewest_points: int) -> list[bool]:
        """Which indices have so many values; if none has, the longest."""
        needed = min(fewest_points, max(self.counts))
        return [count >= needed for count in self.counts]


def understand(
    year: Floats, catch: Floats, indices: Mapping[str, Floats], errors: Mapping[str, Floats], fewest_points: int
) -> Series:
    """Raises `InputError` for a table that cannot be fitted. Indices under `fewest_points` long are left out."""
    _check_columns(indices, errors)
    rows = _rows_in_order(year, [catch, *indices.values()])
    fished = _fished_rows(year, catch, rows)
    first_year = int(year[fished[0]])
    place = year[rows].astype(int) - first_year
    inside = (place >= 0) & (place <= len(fished))

    def by_year(column: Floats) -> Floats:
        placed = np.full(len(fished) + 1, np.nan)
        placed[place[inside]] = column[rows[inside]]
        return placed

    left_out = []
    if outside := [year[row] for row in rows[~inside] if any(cells[row] > 0 for cells in indices.values())]:
        message = _("The index values of {years} are left out, because the catches that lead up to them are missing.")
        left_out.append(message.format(years=_listed(outside)))
    index = np.array([by_year(column) for column in indices.values()])
    for name, values in zip(indices, index, strict=True):
        left_out += _blank_non_positive(name, values, first_year)
    error = np.nan_to_num([by_year(errors.get(name, np.zeros(len(year)))) for name in indices])
    series = Series(first_year, catch[fished], tuple(indices), index, error, tuple(left_out))
    return _without_short_indices(series, fewest_points)


def _listed(years: Iterable[float]) -> str:
    names = [f"{year:.0f}" for year in years]
    return ", ".join(names if len(names) <= _YEARS_NAMED else [*names[: _YEARS_NAMED - 1], "…", names[-1]])


def _no_index() -> InputError:
    message = _(
        "Catches alone cannot show how large a stock is. Add an index of abundance with values above zero in the "
        "years of the catches: a survey, or the catch per unit of effort (catch ÷ effort)."
    )
    return InputError(message, "indices")


def _check_columns(indices: Mapping[str, Floats], errors: Mapping[str, Floats]) -> None:
    if not indices:
        raise _no_index()
    for name, cells in errors.items():
        if name not in indices and np.isfinite(cells).any():
            message = _("The standard errors “{name}” belong to no index. Name them as one of these: {names}.")
            raise InputError(message.format(name=name, names=", ".join(indices)), "index_se")


def _rows_in_order(year: Floats, columns: list[Floats]) -> np.ndarray:
    """The rows that hold a year, earliest first."""
    for row in np.flatnonzero(np.isnan(year) & np.isfinite(columns).any(axis=0)):
        message = _("Row {row} has no year. Enter its year, or empty the row.")
        raise InputError(message.format(row=row + 1), "year", int(row))
    rows = np.argsort(year, kind="stable")[: np.isfinite(year).sum()]
    for row in rows[1:][np.diff(year[rows]) == 0]:
        message = _("The year {year} appears more than once. Keep one row for each year.")
        raise InputError(message.format(year=int(year[row])), "year", int(row))
    return rows


def _fished_rows(year: Floats, catch: Floats, rows: np.ndarray) -> np.ndarray:
    """The rows from the first catch to the last, which must follow each other year by year."""
    known = np.flatnonzero(np.isfinite(catch[rows]))
    if len(known) < FEWEST_YEARS:
        message = _("The fit needs the catches of at least {count} years, and 15 or more to do well. Add more years.")
        raise InputError(message.format(count=FEWEST_YEARS), "catch")
    fished = rows[known[0] : known[-1] + 1]
    for step in np.flatnonzero(np.diff(year[fished]) > 1):
        message = _("The years jump from {before} to {after}. Give every year a row, with a catch of 0 for a closure.")
        before, after = year[fished[step : step + 2]].astype(int)
        raise InputError(message.format(before=before, after=after), "year", int(fished[step + 1]))
    if len(blank := fished[np.isnan(catch[fished])]):
        message = _("The catch is missing for {years}. Enter your best estimate, or 0 for a closure.")
        raise InputError(message.format(years=_listed(year[blank])), "catch", int(blank[0]))
    if catch[fished].max() < SMALLEST:
        message = _(
            "Every catch is zero, or too small to compute with. Enter the catches, in smaller units if need be."
        )
        raise InputError(message, "catch")
    return fished


def _blank_non_positive(name: str, values: Floats, first_year: int) -> list[str]:
    """Turn the values that have no logarithm into gaps, and say so."""
    if ((values > 0) & (values < SMALLEST)).any():
        message = _("The index “{name}” has values too small to compute with. Enter it in smaller units.")
        raise InputError(message.format(name=name), "indices")
    unusable = np.flatnonzero(values <= 0)
    values[unusable] = np.nan
    message = _("The index “{name}” is zero or negative in {years}, and is left out there.")
    return [message.format(name=name, years=_listed(first_year + unusable))] if len(unusable) else []


def _without_short_indices(series: Series, fewest_points: int) -> Series:
    if not series.points:
        raise _no_index()
    kept = series.long_enough(fewest_points)
    message = _("The index “{name}” is left out, because this method needs at least {count} values of an index.")
    notes = [
        message.format(name=name, count=fewest_points)
        for name, keep in zip(series.names, kept, strict=True)
        if not keep
    ]
    return replace(series.only(kept), left_out=(*series.left_out, *notes))
