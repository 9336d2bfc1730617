"""The one declaration of a model, from which the form, the command line, files and sweeps all work."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, Generic, TypeVar

import numpy as np

from fishgui.core.checks import Case
from fishgui.core.errors import InputError, NotConverged
from fishgui.core.fields import quoted, suggestion
from fishgui.core.i18n import _
from fishgui.core.parameters import Parameters
from fishgui.core.results import Result
from fishgui.core.stock import Filling, FittedStock
from fishgui.core.task import Task, current_task

P = TypeVar("P", bound=Parameters)


@dataclass(frozen=True)
class Example:
    name: str
    title: str
    changes: Mapping[str, Any] = field(default_factory=dict)
    """How it differs from the fields' defaults. The first example has none."""


@dataclass(frozen=True)
class Steps:
    """Evenly spaced values of one parameter; for a column, factors on all its rows."""

    parameter: str
    low: float
    high: float
    count: int


@dataclass(frozen=True)
class Sweep:
    output: str
    """The name of a value, or "table.column" for a line for each row of a table."""
    across: Steps
    second: Steps | None = None
    """Up to 6 steps give a line each, more give a heat map."""
    title: str = ""
    changes: Mapping[str, Any] | None = None
    """For a ready-made sweep that starts from the defaults with these changes, not from the form."""


@dataclass(frozen=True)
class Model(Generic[P]):
    """Its texts are marked with `N_`. Its module imports no SciPy or numba: its functions do, when called."""

    id: str
    _: KW_ONLY
    title: str
    question: str
    source: str
    parameters: type[P]
    examples: Sequence[Example]
    solve: Callable[[P, Task], Result]
    solve_quickly: Callable[[P, Task, str], Result | None] | None = None
    """For sweeps: a partial result that holds the named output, or None if that needs the full solver."""
    sweeps: Sequence[Sweep] = ()
    builds_on: str | None = None
    """The id of a model whose parameters this one inherits. In a project, that model's tab holds them."""
    from_stock: Callable[[FittedStock], Filling] | None = None
    """For “Use my stock”."""
    reads_files: bool = False
    cases: Callable[[], Sequence[Case]] = tuple

    def example_values(self, name: str | None = None) -> dict[str, Any]:
        examples = {example.name: example for example in self.examples}
        if name is not None and name not in examples:
            message = _("{model} has no example named “{name}”. {suggestion}")
            hint = suggestion(quoted(name), examples)
            raise InputError(message.format(model=_(self.title), name=quoted(name), suggestion=hint))
        changes = examples[name or self.examples[0].name].changes
        fields = self.parameters.fields
        return self.parameters.defaults() | {each: fields[each].in_language(changes[each]) for each in changes}

    def run(self, values: Mapping[str, Any] | None = None, task: Task | None = None, only: str = "") -> Result:
        """Check the values and solve. With `only`, the result may hold no more than that output."""
        task = task or Task()
        parameters = self.parameters(values)
        with _solving(task):
            result = self.solve_quickly(parameters, task, only) if only and self.solve_quickly else None
            result = result or self.solve(parameters, task)
        _refuse_non_finite(result)
        return replace(result, model=self.id, parameters=parameters.as_dict())


@contextmanager
def _solving(task: Task) -> Iterator[None]:
    token = current_task.set(task)
    try:
        yield
    except (ArithmeticError, np.linalg.LinAlgError) as error:
        raise _out_of_range() from error
    finally:
        current_task.reset(token)


def _refuse_non_finite(result: Result) -> None:
    cells = [cell for table in result.all_tables for column in table.columns for cell in column.cells]
    if any(isinstance(cell, float) and not math.isfinite(cell) for cell in [*result.values.values(), *cells]):
        raise _out_of_range()


def _out_of_range() -> NotConverged:
    return NotConverged(
        _("These inputs give numbers too large or too small to compute. Check the units, or try milder values.")
    )
