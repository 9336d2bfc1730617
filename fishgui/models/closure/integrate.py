"""Differential equations that can be cancelled, and that either reach their accuracy or say that they did not."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.integrate import solve_ivp

from fishgui.core.arrays import Floats
from fishgui.core.errors import NotConverged
from fishgui.core.i18n import _
from fishgui.core.task import Task

TOLERANCE = 1e-9
_ENDLESS = 1e30
_SAMPLES_PER_STEP = 24
# LSODA would switch by itself, but in the older SciPy releases two threads cannot use it at once.
_METHODS_AND_BUDGETS = (("RK45", 6_000), ("Radau", 150_000))


class _OverBudget(Exception):
    pass


@dataclass(frozen=True)
class Orbit:
    steps: Floats
    at: Callable[[Floats], Floats]
    end: Floats
    stopped: bool

    @property
    def duration(self) -> float:
        return float(self.steps[-1])

    def sample(self) -> tuple[Floats, Floats]:
        """Times within every step, and the state at each, a row a variable."""
        count = len(self.steps)
        times = np.interp(np.linspace(0, count - 1, (count - 1) * _SAMPLES_PER_STEP + 1), np.arange(count), self.steps)
        return times, self.at(times)


def not_converged() -> NotConverged:
    return NotConverged(
        _("The best policy could not be found accurately for these inputs. Check the units, or try milder values.")
    )


def follow(
    rates: Callable[..., Sequence[float]],
    start: Sequence[float],
    sizes: Sequence[float],
    stop: Callable[..., float],
    task: Task,
    years: float = _ENDLESS,
) -> Orbit:
    """Integrate `rates(*state)` until `stop(*state)` rises through 0, or for `years`.

    `sizes` holds the least magnitude of each variable that must still be accurate.
    """
    calls_left = 0

    def event(_time: float, state: Floats) -> float:
        return stop(*state)

    def checked_rates(_time: float, state: Floats) -> Sequence[float]:
        nonlocal calls_left
        task.check()
        calls_left -= 1
        if calls_left < 0:
            raise _OverBudget
        return rates(*state)

    vars(event).update(terminal=True, direction=1)
    options: dict[str, Any] = {"rtol": TOLERANCE, "atol": TOLERANCE * np.abs(sizes), "events": event}
    for method, budget in _METHODS_AND_BUDGETS:
        calls_left = budget
        try:
            # A trial step may overflow; the solver then rejects it.
            with np.errstate(all="ignore"):
                found = solve_ivp(checked_rates, (0, years), start, method, dense_output=True, **options)
        except (_OverBudget, ValueError):
            continue
        if found.status == 1 or (found.status == 0 and years < _ENDLESS):
            return Orbit(found.t, found.sol, found.y[:, -1], found.status == 1)
    raise not_converged()
