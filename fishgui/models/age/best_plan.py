"""The path of F that is worth most, on the stock's path without noise.

It maximises, over at least 60 years that are followed by the stationary optimum Fss,

    Σ βᵗ·gain[t] − smoothing·G·Σ βᵗ·((F[t+1] − F[t])/Fss)²

with G the stationary revenue (or yield), within 0 ≤ F ≤ a cap, a limit on the yearly change of F if there is one, and
SSB ≥ SSBpa in each year in which the least fishing allowed would reach it.

The problem is not concave, and Newton's method on the first-order conditions (Da Rocha and Gutiérrez 2009, section 4.2)
ends at saddle points. So it is maximised directly, by SLSQP with the adjoint gradient, from the constant Fss. The
search stops when a step adds less than 1e-10 of G, or when a fresh start adds next to nothing; the answer must then
meet every constraint. It is a local optimum.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import Bounds, minimize

from fishgui.core.arrays import Floats
from fishgui.core.errors import NotConverged
from fishgui.core.i18n import _
from fishgui.core.task import Task
from fishgui.models.age.discounting import discounts, years_that_count
from fishgui.models.age.equilibrium import equilibrium
from fishgui.models.age.fishery import Fishery
from fishgui.models.age.projection import Trace, trace
from fishgui.models.age.reference_points import LongRun
from fishgui.models.age.stock import SSB, Objective, State

_LEAST_YEARS = 60
_YEARS_UNSEEN = 20
"""Planned beyond those shown, so that the switch to Fss does not show."""
_LONGEST_TAIL = 200
_FRESH_STARTS = 6
_SLACK = 1e-6
_STALLED = 1e-7
_STEEPEST = 10.0
_NO_FISHING = 1e-6
"""As a share of Fss. The search leaves such traces where the answer is 0."""
_CONVERGED, _SLOWED_DOWN = 0, (8, 9)
"""SLSQP's exit codes. It finds no way down, or runs out of steps, at the corner of a hockey stick."""


@dataclass(frozen=True)
class Problem:
    fishery: Fishery
    objective: Objective
    f_stationary: float
    smoothing: float
    max_change: float | None
    years: int
    f_unit: float
    gain_unit: float


def pose(fishery: Fishery, long: LongRun, aim: str, smoothing: float, max_change: float | None, shown: int) -> Problem:
    objective, f_stationary = fishery.objectives[aim], long.optima[aim]
    curve = equilibrium(fishery.stock, np.append(np.linspace(0, long.sustainable_f, 100), f_stationary))
    gross = curve.gain(Objective(objective.row))
    # Where the optimum is to close the fishery or to fish it out, Fss or G is 0 and cannot serve as a unit.
    f_unit = max(f_stationary, 0.1 * min(float(curve.f[gross.argmax()]), fishery.max_f)) or fishery.current_f
    gain_unit = max(float(gross[-1]), 0.1 * float(gross.max())) or 1.0
    years = max(_LEAST_YEARS, shown + _YEARS_UNSEEN)
    return Problem(fishery, objective, f_stationary, smoothing, max_change, years, f_unit, gain_unit)


def stepped(start: float, target: float, step: float, years: int) -> Floats:
    """From `start` towards `target` by a share `step` a year; year 1 already takes a step."""
    elapsed = np.arange(1, years + 1)
    return np.clip(target, start * (1 - step) ** elapsed, start * (1 + step) ** elapsed)


def best_path(problem: Problem, task: Task) -> Floats:
    """The best F for each year planned, and then Fss."""
    fishery, change = problem.fishery, problem.max_change
    guess = np.full(problem.years, problem.f_stationary)
    if change is not None:
        guess = stepped(fishery.current_f, problem.f_stationary, change, problem.years)
    return Search(problem, fishery.start, fishery.current_f, task).run(guess)


class Search:
    """One maximisation. Its variables are F in units that give every year about the same curvature."""

    def __init__(self, problem: Problem, start: State, last_f: float, task: Task, under_way: bool = False) -> None:
        """In a plan that is `under_way`, the step from `last_f` is penalised like any other."""
        self.problem, self.start, self.last_f, self.task = problem, start, last_f, task
        beta, years, self.stock = problem.fishery.beta, problem.years, problem.fishery.stock
        guarded = years + min(self.stock.ages + self.stock.lag, _YEARS_UNSEEN)
        self.discounts = discounts(beta, max(guarded, min(years_that_count(beta, 1e-5), years + _LONGEST_TAIL)))
        self.step_weights = problem.smoothing * np.append(under_way / beta, self.discounts[:years])
        self.units = problem.f_unit / np.sqrt(np.maximum(self.discounts[:years], 1e-6) * (1 + 2 * problem.smoothing))
        self.lowest = stepped(last_f, 0.0, problem.max_change or 1.0, years)
        self.highest = np.maximum(problem.fishery.max_f, self.lowest)
        self._latest: tuple[bytes, Trace] | None = None
        self.ssb_pa = problem.fishery.ssb_pa or 0.0
        self.can_be_safe = self._trace(self.lowest / self.units).totals[SSB, :guarded] >= self.ssb_pa

    def run(self, guess: Floats, tolerance: float = 1e-10) -> Floats:
        if not self.can_be_safe[self.problem.years // 2 :].any():
            return np.append(self.lowest, self.problem.f_stationary)
        constraints = self._constraints()
        x, last_loss = np.minimum(guess, self.highest) / self.units, np.inf
        for _attempt in range(_FRESH_STARTS):
            x, status = self._descend(x, constraints, tolerance)
            loss = self.loss(x)
            stalled = status in _SLOWED_DOWN and abs(last_loss - loss) < _STALLED * max(1.0, abs(loss))
            if not all((each["fun"](x) >= -_SLACK).all() for each in constraints):
                x, last_loss = (x + self.lowest / self.units) / 2, np.inf
            elif status == _CONVERGED or stalled:
                return self._path(np.where(x * self.units < _NO_FISHING * self.problem.f_unit, 0.0, x))
            else:
                last_loss = loss
        message = _(
            "The search for the best plan did not settle. Check that numbers, recruitment and costs are in matching "
            "units, or try more smoothing or a less steep recruitment curve."
        )
        raise NotConverged(message)

    def _descend(self, x: Floats, constraints: list[dict[str, Any]], tolerance: float) -> tuple[Floats, int]:
        # SLSQP's first step is the gradient itself, and it fails if that is huge.
        size = max(1.0, float(np.abs(self.gradient(x)).max()) / _STEEPEST)
        highest = self.highest / self.units
        found = minimize(
            lambda at: self.loss(at) / size,
            x,
            jac=lambda at: self.gradient(at) / size,
            method="SLSQP",
            bounds=Bounds(np.zeros_like(x), highest),
            constraints=constraints,
            options={"ftol": tolerance, "maxiter": 500},
        )
        return np.clip(found.x, 0, highest), found.status

    def loss(self, x: Floats) -> float:
        self.task.check()
        problem, future = self.problem, self._trace(x)
        value = self.discounts @ future.gains(problem.objective)
        return float(self.step_weights @ self._steps(future.path) ** 2 - value / problem.gain_unit)

    def gradient(self, x: Floats) -> Floats:
        problem, future = self.problem, self._trace(x)
        gross = future.derivatives(problem.objective.row, self.discounts.reshape(-1, 1))[:-1, 0]
        value = gross - problem.objective.cost_per_f * self.discounts[: problem.years]
        penalty = -2 * np.diff(self.step_weights * self._steps(future.path)) / problem.f_unit
        return (penalty - value / problem.gain_unit) * self.units

    def _path(self, x: Floats) -> Floats:
        return np.append(x * self.units, self.problem.f_stationary)

    def _steps(self, path: Floats) -> Floats:
        return np.diff(path, prepend=self.last_f) / self.problem.f_unit

    def _trace(self, x: Floats) -> Trace:
        if self._latest is None or self._latest[0] != x.tobytes():
            self._latest = x.tobytes(), trace(self.stock, self.start, self._path(x), len(self.discounts))
        return self._latest[1]

    def _constraints(self) -> list[dict[str, Any]]:
        constraints = [self._safe_ssb()] if self.ssb_pa else []
        return constraints if self.problem.max_change is None else [*constraints, self._steady(self.problem.max_change)]

    def _safe_ssb(self) -> dict[str, Any]:
        years = np.flatnonzero(self.can_be_safe)
        picks = np.ascontiguousarray(np.eye(len(self.can_be_safe))[:, years])

        def ssb(x: Floats) -> Floats:
            return np.maximum(self._trace(x).totals[SSB, years], 1e-100 * self.ssb_pa)

        # The logarithm of SSB is nearly linear in F.
        return {
            "type": "ineq",
            "fun": lambda x: np.log(ssb(x)) - np.log(self.ssb_pa),
            "jac": lambda x: (self._trace(x).derivatives(SSB, picks)[:-1] / ssb(x)).T * self.units,
        }

    def _steady(self, change: float) -> dict[str, Any]:
        """(1 − change)·F[t−1] ≤ F[t] ≤ (1 + change)·F[t−1]."""
        years = self.problem.years
        this, before = np.eye(years), np.eye(years, k=-1)
        matrix = np.vstack([this - (1 - change) * before, (1 + change) * before - this]) * self.units
        offsets = np.zeros(2 * years)
        offsets[[0, years]] = -(1 - change) * self.last_f, (1 + change) * self.last_f
        matrix, offsets = matrix / self.problem.f_unit, offsets / self.problem.f_unit
        return {"type": "ineq", "fun": lambda x: matrix @ x + offsets, "jac": lambda _x: matrix}
