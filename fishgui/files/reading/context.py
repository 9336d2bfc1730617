"""What the user asks of an import, and what the import has to tell her."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from fishgui.core.errors import InputError
from fishgui.core.fields import quoted
from fishgui.core.i18n import _
from fishgui.core.task import Task

_MOST_LISTED = 12


@dataclass(frozen=True)
class Correction:
    """Overrides what would be detected in one file or sheet."""

    encoding: str | None = None
    separator: str | None = None
    header_row: int | None = None
    """Counted from 1; 0 says that there is none."""
    decimal_mark: str | None = None
    roles: Mapping[int, str] = field(default_factory=dict)
    """By column, counted from 0."""
    quantity: str | None = None
    """What a year-by-age table holds."""
    left_out: bool = False


@dataclass(frozen=True)
class Imported:
    model_id: str
    values: dict[str, Any]
    """To lay over the model's current values. They replace all that belonged to the stock before."""
    notes: list[str]
    """What was assumed or left out."""


@dataclass(frozen=True)
class Choice:
    """Something that `select` can pick in these files."""

    label: str
    options: list[str]
    chosen: list[str]
    needed: bool


@dataclass
class Context:
    """One import's requests, and the notes and choices that it gathers."""

    terms: Sequence[str] = ()
    corrections: Mapping[str, Correction] = field(default_factory=dict)
    fbar_ages: Sequence[int] | None = None
    task: Task = field(default_factory=Task)
    notes: list[str] = field(default_factory=list)
    choices: list[Choice] = field(default_factory=list)
    only_indices: set[str] = field(default_factory=set)
    """The indices that were chosen by name; empty for all."""
    _matched: set[str] = field(default_factory=set)

    def note(self, message: str, **fields: Any) -> None:
        if (sentence := message.format(**fields)) not in self.notes:
            self.notes.append(sentence)

    def names(self, option: str) -> bool:
        return _folded(option) in map(_folded, self.terms)

    def selected(self, options: Iterable[str]) -> list[str]:
        """Those of the options that the user named."""
        terms = {_folded(term) for term in self.terms}
        found = [option for option in options if _folded(option) in terms]
        self._matched.update(map(_folded, found))
        return found

    def pick(self, label: str, options: Sequence[str], several: str) -> str:
        """The only option, or the one that was named. `several` is the sentence that says there are more."""
        chosen = self.selected(options)
        if len(options) == 1:
            return options[0]
        if len(chosen) > 1:
            chosen = [option for option in chosen if option in self.terms]
        self.choices.append(Choice(label, list(options), chosen[:1], needed=True))
        if len(chosen) != 1:
            raise self.must_choose(several, options)
        return chosen[0]

    def must_choose(self, several: str, options: Sequence[str]) -> InputError:
        remedy = _("Choose one (on the command line, with --select): {names}.").format(names=listed(options))
        wrong = [_("“{name}” is not one of them.").format(name=name) for name in self._unmatched()]
        return InputError(" ".join([several, *wrong, remedy]))

    def check_all_matched(self) -> None:
        if unmatched := self._unmatched():
            options = [option for choice in self.choices for option in choice.options]
            remedy = (
                _("Choose from: {names}.").format(names=listed(options))
                if options
                else _("Choose nothing (leave out --select).")
            )
            cause = _("No stock, species, sheet or column named “{name}” was found.").format(name=unmatched[0])
            raise InputError(" ".join([cause, remedy]))

    def _unmatched(self) -> list[str]:
        return [quoted(term) for term in self.terms if _folded(term) not in self._matched]


def _folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def listed(names: Iterable[str]) -> str:
    shown = [_("“{name}”").format(name=quoted(name)) for name in dict.fromkeys(names)]
    if len(shown) <= _MOST_LISTED:
        return ", ".join(shown)
    return _("{names} and {count} more").format(names=", ".join(shown[:_MOST_LISTED]), count=len(shown) - _MOST_LISTED)


def spans(numbers: Iterable[int]) -> str:
    """Years or ages in short: 1990–1993, 1998."""
    runs: list[list[int]] = []
    for number in sorted(set(numbers)):
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return ", ".join(str(first) if first == last else f"{first}–{last}" for first, last in runs)
