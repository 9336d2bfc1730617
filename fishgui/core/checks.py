"""Check values, declared beside each model. `fishgui verify` and the tests both run these."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal

from fishgui.core.results import Result


@dataclass(frozen=True)
class Disagreement:
    """Why the program does not give a published figure, and what it must give in its place."""

    recomputed: float
    reason: str


@dataclass(frozen=True)
class Check:
    label: str
    expected: float
    read: Callable[[Result], float | None]
    tolerance: float
    _: KW_ONLY
    relative: bool = False
    """Whether the tolerance is a share of the expected value."""
    kind: Literal["published", "recomputed"] = "published"
    bound: Literal["at_least", "at_most"] | None = None
    disagreement: Disagreement | None = None

    def holds(self, computed: float | None) -> bool:
        if computed is None:
            return False
        target = self.disagreement.recomputed if self.disagreement else self.expected
        slack = self.tolerance * (abs(target) if self.relative else 1)
        high_enough = self.bound == "at_most" or computed >= target - slack
        low_enough = self.bound == "at_least" or computed <= target + slack
        return high_enough and low_enough


@dataclass(frozen=True)
class Case:
    """One run of a model, and the figures to check in it. Texts are already translated."""

    title: str
    checks: Sequence[Check]
    parameters: Mapping[str, Any] = field(default_factory=dict)
    example: str | None = None


def value(name: str) -> Callable[[Result], float | None]:
    return lambda result: result.values[name]


def cell(table: str, row: Any, column: str) -> Callable[[Result], float | None]:
    """Read the cell in the row whose first column holds `row`."""

    def read(result: Result) -> float | None:
        columns = result.tables[table]
        return columns[column][next(iter(columns.values())).index(row)]

    return read
