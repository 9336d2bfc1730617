"""The kinds of parameter that hold one value. A field says how it is shown and checks what it is given."""

import difflib
import math
import re
from collections.abc import Iterable, Mapping
from copy import deepcopy
from dataclasses import KW_ONLY, dataclass, field
from numbers import Real
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar, overload

from fishgui.core.errors import InputError
from fishgui.core.i18n import N_, _
from fishgui.core.numbers import read_number, show, show_for_editing

if TYPE_CHECKING:
    from fishgui.core.parameters import Parameters

T = TypeVar("T")
MAX_TEXT_LENGTH = 200
LARGEST = 1e15
"""No quantity of a fishery comes near this in any units, and products of several stay finite."""


@dataclass(eq=False)
class Field(Generic[T]):
    """One parameter. Its texts are marked with `N_`; its default is the model's first example."""

    label: str
    default: Any
    _: KW_ONLY
    help: str
    group: str = ""
    unit: str = ""
    """May name text parameters in braces: "{money_unit} per {mass_unit}"."""
    advanced: bool = False
    when: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)
    """The field applies only while each parameter named here has one of the values listed."""
    name: str = field(init=False, default="")

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, instance: "Parameters", owner: type) -> T: ...
    @overload
    def __get__(self, instance: object, owner: type) -> Self: ...
    def __get__(self, instance: Any, owner: type) -> Any:
        return self if instance is None else self.for_solver(instance.as_dict(copy=False))

    def for_solver(self, values: Mapping[str, Any]) -> Any:
        return values[self.name]

    def clean(self, raw: Any) -> Any:
        """The checked value, in plain JSON types."""
        raise NotImplementedError

    def in_language(self, example_value: Any) -> Any:
        """A value that an example declares, with any words in it translated."""
        return deepcopy(example_value)

    def limits(self) -> str:
        """What the field takes, in a few words."""
        raise NotImplementedError

    def applies(self, values: Mapping[str, Any]) -> bool:
        return all(values[name] in allowed for name, allowed in self.when.items())

    def unit_text(self, values: Mapping[str, Any]) -> str:
        names = {name: values[name] for name in re.findall(r"\{(\w+)\}", self.unit)}
        if not any(names.values()) and names:
            return ""
        # “$/” would say nothing.
        return _(self.unit).format_map({name: text or _("unit") for name, text in names.items()})

    def error(self, message: str, row: int | None = None, **fields: Any) -> InputError:
        return InputError(message.format(label=_(self.label), **fields), self.name, row)


def quoted(raw: Any) -> str:
    text = str(raw)
    return text if len(text) <= 40 else text[:39] + "…"


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, or all of them."""
    names = list(known)
    if close := difflib.get_close_matches(word.lower(), names, n=1):
        return _("Did you mean “{name}”?").format(name=close[0])
    return _("Choose from: {names}.").format(names=", ".join(names))


@dataclass(eq=False, kw_only=True)
class Numeric(Field[T]):
    """The limits that numbers and lists of numbers share. `above` and `below` exclude their end."""

    minimum: float | None = None
    maximum: float | None = None
    above: float | None = None
    below: float | None = None
    percent: bool = False
    """Held as a fraction, shown in the window as a percentage."""
    whole: bool = False

    def number(self, raw: Any, place: str | None = None, row: int | None = None) -> float:
        place = place or _(self.label)
        if raw is None or (isinstance(raw, str) and not raw.strip()):
            raise self.error(_("{place} is empty. Enter a number."), row, place=place)
        value = self._as_float(raw, place, row)
        if not self.allows(value):
            message = _("{place} cannot be {value}. Enter {limits}.")
            raise self.error(message, row, place=place, value=self._shown(value), limits=self.limits())
        if abs(value) > LARGEST:
            message = _("{place} is too large to compute with. Enter it in larger units.")
            raise self.error(message, row, place=place)
        return int(value) if self.whole else value

    def _as_float(self, raw: Any, place: str, row: int | None) -> float:
        if isinstance(raw, str):
            in_percent = self.percent and raw.rstrip().endswith("%")
            reading = read_number(raw.rstrip().removesuffix("%") if in_percent else raw)
            if reading and reading.ambiguous and "," in raw:
                message = _("{place}: “{text}” can be read in two ways. Leave out the thousands mark, or use a point.")
                raise self.error(message, row, place=place, text=quoted(raw))
            if reading:
                return reading.value / 100 if in_percent else reading.value
        elif isinstance(raw, Real) and not isinstance(raw, bool):
            if isinstance(raw, int) and abs(raw) > 1e300:
                return 1e300 if raw > 0 else -1e300
            if math.isfinite(raw):
                return float(raw)
        message = _("{place}: “{text}” is not a number. Enter {limits}.")
        raise self.error(message, row, place=place, text=quoted(raw), limits=self.limits())

    def allows(self, value: float) -> bool:
        return (
            (self.minimum is None or value >= self.minimum)
            and (self.maximum is None or value <= self.maximum)
            and (self.above is None or value > self.above)
            and (self.below is None or value < self.below)
            and (not self.whole or value == int(value))
        )

    def _shown(self, value: float) -> str:
        if self.percent:
            return _("{number}\u00a0%").format(number=show_for_editing(100 * value, 6))
        return show(int(value)) if 1e4 <= abs(value) < 1e15 and value == int(value) else show_for_editing(value, 6)

    def limits(self) -> str:
        low = self.minimum if self.above is None else self.above
        high = self.maximum if self.below is None else self.below
        ends = ("" if low is None else "[" if self.above is None else "(") + (
            "" if high is None else "]" if self.below is None else ")"
        )
        return _(_LIMITS[ends]).format(
            number=_("a whole number") if self.whole else _("a number"),
            low=self._shown(low or 0),
            high=self._shown(high or 0),
        )


_LIMITS = {
    "": N_("{number}"),
    "[": N_("{number}, {low} or more"),
    "(": N_("{number} above {low}"),
    "]": N_("{number} up to {high}"),
    ")": N_("{number} below {high}"),
    "[]": N_("{number} from {low} to {high}"),
    "(]": N_("{number} above {low}, up to {high}"),
    "[)": N_("{number} from {low} to below {high}"),
    "()": N_("{number} above {low} and below {high}"),
}


@dataclass(eq=False, kw_only=True)
class Number(Numeric[float]):
    def clean(self, raw: Any) -> float:
        return self.number(raw)


@dataclass(eq=False, kw_only=True)
class Integer(Numeric[int]):
    whole: bool = True

    def clean(self, raw: Any) -> float:
        return self.number(raw)


@dataclass(eq=False, kw_only=True)
class OptionalNumber(Numeric[float | None]):
    blank: str = N_("none")
    """What leaving it empty means, in a word or two; shown in the empty box."""

    def clean(self, raw: Any) -> float | None:
        return None if raw is None or raw == "" else self.number(raw)


@dataclass(eq=False, kw_only=True)
class NumberOrWord(Numeric[float | str | None]):
    """An optional number that also takes a few words, such as `estimate`."""

    words: Mapping[str, str]
    blank: str = N_("none")

    def clean(self, raw: Any) -> float | str | None:
        known = {text.lower(): word for word, shown in self.words.items() for text in (word, _(shown))}
        if isinstance(raw, str) and raw.strip().lower() in known:
            return known[raw.strip().lower()]
        return None if raw is None or raw == "" else self.number(raw)

    def limits(self) -> str:
        return _("{limits}, or “{words}”").format(
            limits=super().limits(), words="”, “".join(map(_, self.words.values()))
        )


@dataclass(eq=False, kw_only=True)
class Choice(Field[str]):
    options: Mapping[str, str]
    """Public name → label."""

    def clean(self, raw: Any) -> str:
        if isinstance(raw, str) and raw in self.options:
            return raw
        message = _("{label} has no choice “{text}”. {suggestion}")
        raise self.error(message, text=quoted(raw), suggestion=suggestion(quoted(raw), self.options))

    def limits(self) -> str:
        return ", ".join(self.options)


@dataclass(eq=False, kw_only=True)
class Flag(Field[bool]):
    def clean(self, raw: Any) -> bool:
        word = str(raw).lower()
        if word in ("true", "yes", "on", "1", "false", "no", "off", "0"):
            return word in ("true", "yes", "on", "1")
        raise self.error(_("{label} cannot be “{text}”. Enter true or false."), text=quoted(raw))

    def limits(self) -> str:
        return _("true or false")


@dataclass(eq=False, kw_only=True)
class Text(Field[str]):
    def clean(self, raw: Any) -> str:
        return clean_text(self, raw)

    def in_language(self, example_value: str) -> str:
        return _(example_value)

    def limits(self) -> str:
        return _("text")


def clean_text(owner: Field[Any], raw: Any, row: int | None = None) -> str:
    if isinstance(raw, list | dict) or len(str(raw)) > MAX_TEXT_LENGTH:
        message = _("{label} must be a text of at most {count} characters.")
        raise owner.error(message, row, count=MAX_TEXT_LENGTH)
    words = "" if raw is None else " ".join(str(raw).split())
    return "".join(character for character in words if character.isprintable())
