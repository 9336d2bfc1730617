"""The user's work: every tab's inputs and pinned scenarios. Inputs are kept as typed, even when they are wrong."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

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
    fit_stamp: str = ""
    """Identifies the fit that the inputs were taken from, so that the tab can tell when it has changed."""


@dataclass(frozen=True)
class ReportDetails:
    stock_name: str = ""
    """Left empty, a report takes the name in its tab."""
    author: str = ""
    organisation: str = ""
    notes: str = ""
    paper: Literal["a4", "letter"] = "a4"


@dataclass(frozen=True)
class Project:
    tabs: Mapping[str, TabState] = field(default_factory=dict)
    current_tab: str | None = None
    report: ReportDetails = ReportDetails()
