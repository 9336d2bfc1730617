"""The user's work: every tab's inputs and pinned scenarios. Inputs are kept as typed, even when they are wrong."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

SUFFIX = ".fishgui"


@dataclass(frozen=True)
class Pin:
    name: str
    parameters: Mapping[str, Any]


@dataclass(frozen=True)
class TabState:
    parameters: Mapping[str, Any]
    example: str | None = None
    """The example that the inputs started from; None for the user's own data."""
    pins: tuple[Pin, ...] = ()
    notes: tuple[str, ...] = ()
    """What was assumed when the inputs were read from files or taken from the fitted stock."""


@dataclass(frozen=True)
class Project:
    tabs: Mapping[str, TabState] = field(default_factory=dict)
    current_tab: str | None = None
