"""One quantity by year and age, whichever format it came from, and a stock's set of them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import fmean

from fishgui.core.errors import InputError
from fishgui.core.fields import LARGEST
from fishgui.core.i18n import _
from fishgui.core.numbers import show_exactly
from fishgui.files.reading.context import Context, spans
from fishgui.files.reading.limits import MAX_AGES, MAX_YEARS
from fishgui.files.reading.words import QUANTITIES

RECENT_YEARS = 3
_SHARES = ("maturity", "landed_share", "f_before_spawning", "m_before_spawning")


@dataclass
class AtAge:
    quantity: str
    file: str
    label: str = ""
    """Its header or title, which may name the unit."""
    values: dict[int | None, dict[int | None, float]] = field(default_factory=dict)
    """By year, then by age, without the gaps. None stands for every year or every age."""
    ages: set[int] = field(default_factory=set)
    """Those that the file has a place for, filled or not."""
    plus_group: bool = False

    @property
    def years(self) -> list[int]:
        return sorted(year for year in self.values if year is not None)

    def put(self, year: int | None, age: int | None, value: float | None) -> None:
        """Assessment programs write −1 for a gap, and no quantity at age can be negative."""
        if value is not None and value > LARGEST:
            message = _("{file}: “{quantity}” is too large to compute with. Write it in larger units.")
            raise InputError(message.format(file=self.file, quantity=self.title))
        if age is not None:
            self.ages.add(age)
        if value is not None and value >= 0:
            self.values.setdefault(year, {})[age] = value
        if len(self.ages) > MAX_AGES or len(self.values) > MAX_YEARS:
            message = _("{file} has more than {ages} ages or {years} years. Keep fewer.")
            raise InputError(message.format(file=self.file, ages=MAX_AGES, years=MAX_YEARS))

    def get(self, year: int | None, age: int) -> float | None:
        row = self.values.get(year) or self.values.get(None, {})
        value = row.get(age, row.get(None))
        if value is not None and value > 1 and self.quantity in _SHARES:
            message = _("{file}: “{quantity}” is {value} at age {age}. Give a share from 0 to 1, not a percentage.")
            raise InputError(message.format(file=self.file, quantity=self.title, value=show_exactly(value), age=age))
        return value

    def row(self, year: int | None, ages: Sequence[int]) -> list[float] | None:
        """The year's value at each age, or None if one is missing."""
        values = [value for age in ages if (value := self.get(year, age)) is not None]
        return values if len(values) == len(ages) else None

    def full_row(self, year: int | None, ages: Sequence[int]) -> list[float]:
        if (values := self.row(year, ages)) is None:
            raise self.gap([age for age in ages if self.get(year, age) is None], [year])
        return values

    @property
    def title(self) -> str:
        return _(QUANTITIES[self.quantity])

    def recent_years(self, last: int | None) -> Sequence[int | None]:
        years = [year for year in self.years if last is None or year <= last] or self.years
        return years[-RECENT_YEARS:] or [None]

    def recent_mean(
        self, last: int | None, ages: Sequence[int], context: Context, instead: Sequence[float] | None = None
    ) -> list[float]:
        """The mean at each age of the last three years up to `last`. `instead` fills ages with no value at all."""
        years = self.recent_years(last)
        known = [[value for year in years if (value := self.get(year, age)) is not None] for age in ages]
        if instead is None and (missing := [age for age, found in zip(ages, known, strict=True) if not found]):
            raise self.gap(missing, years)
        dated = [year for year in years if year is not None]
        fields = {"file": self.file, "quantity": self.title, "years": spans(dated)}
        if dated and last is not None and dated[-1] != last:
            context.note(_("{file}: “{quantity}” has nothing for {last}, so {years} were used."), last=last, **fields)
        if any(len(found) < len(years) for found in known):
            context.note(_("{file}: “{quantity}” has gaps, and the values that are there were used."), **fields)
        if self.ages and max(self.ages) > ages[-1]:
            context.note(_("{file}: “{quantity}” was used only up to age {age}."), age=ages[-1], **fields)
        return [fmean(found or [(instead or [])[place]]) for place, found in enumerate(known)]

    def gap(self, ages: Sequence[int], years: Sequence[int | None]) -> InputError:
        if dated := [year for year in years if year is not None]:
            message = _("{file}: “{quantity}” is missing or negative at age {ages} in {years}. Fill it in.")
        else:
            message = _("{file}: “{quantity}” is missing or negative at age {ages}. Fill it in.")
        return InputError(message.format(file=self.file, quantity=self.title, ages=spans(ages), years=spans(dated)))


@dataclass
class Summary:
    """SSB and recruits by the year in which each was counted."""

    ssb: dict[int, float]
    recruits: dict[int, float]


@dataclass
class AgeData:
    """All that the files say about one stock."""

    quantities: dict[str, AtAge] = field(default_factory=dict)
    files: list[str] = field(default_factory=list)
    name: str = ""
    fbar_ages: tuple[int, int] | None = None
    summary: Summary | None = None
    from_assessment: bool = False
    """Whether it is an assessment program's set, in which the oldest age is a plus group."""

    def add(self, found: AtAge) -> None:
        if not found.values:
            return
        if earlier := self.quantities.get(found.quantity):
            message = _("“{quantity}” is given twice, in {file} and in {other}. Keep one.")
            raise InputError(message.format(quantity=found.title, file=earlier.file, other=found.file))
        self.quantities[found.quantity] = found
