"""Judges outcomes: the risk of each, the best level of a simple rule, and the rule to advise.

Risk is the highest yearly chance of B < Blim (ICES's Prob3), over the years that a quota can change. Where the chance
is above the limit already, it counts from twice the time that no fishing needs to bring it within.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.task import Task
from fishgui.models.advice.loop import Outcome
from fishgui.numerics.pool import map_parallel

NOISE = 2.0
"""Two rules are level if they differ by under so many standard errors of their difference over the same runs."""
_FIRST_LEVELS, _FINER_LEVELS, _REFINEMENTS = 25, 9, 3
_SAME = 1e-9
_NEGLIGIBLE = 0.001
"""Rules that are all but the same have next to no noise between them, and are level too."""
_AS_STEADY = 0.01


@dataclass(frozen=True)
class Standard:
    """What rules are held to. Years are counted from today."""

    risk_limit: float
    by_value: bool
    closure_needs: int | None
    """The years that no fishing takes to meet the limit; None if it never does."""
    judged_from: int

    @classmethod
    def of(cls, no_fishing: Outcome, risk_limit: float, by_value: bool) -> Self:
        met, last = np.flatnonzero(no_fishing.below_limit <= risk_limit), len(no_fishing.below_limit) - 1
        needs = int(met[0]) if len(met) else None
        return cls(risk_limit, by_value, needs, last if needs is None else min(max(1, 2 * needs), last))

    @property
    def rebuilding(self) -> bool:
        return self.closure_needs != 0

    def risk(self, outcome: Outcome) -> float:
        return float(outcome.below_limit[self.judged_from :].max())

    def is_met(self, outcome: Outcome) -> bool:
        return self.risk(outcome) <= self.risk_limit

    def rebuilt_after(self, outcome: Outcome) -> int | None:
        """The year from which the chance stays within the limit."""
        over = np.flatnonzero(outcome.below_limit > self.risk_limit)
        year = int(over[-1]) + 1 if len(over) else 0
        return year if year < len(outcome.below_limit) else None

    def scores(self, outcome: Outcome) -> Floats:
        return outcome.run_values if self.by_value else outcome.run_catches

    def score(self, outcome: Outcome) -> float:
        return float(self.scores(outcome).mean())

    def acceptable(self, outcomes: Sequence[Outcome]) -> list[Outcome]:
        """Those within the limit; failing that, those of least risk."""
        allowed = max(self.risk_limit, min(map(self.risk, outcomes)))
        return [each for each in outcomes if self.risk(each) <= allowed]

    def best(self, outcomes: Sequence[Outcome]) -> Outcome:
        """The acceptable one with the highest score; of equals, the first."""
        acceptable = self.acceptable(outcomes)
        top = max(map(self.score, acceptable))
        return next(each for each in acceptable if self.score(each) >= top - _SAME * abs(top))

    def are_level(self, one: Outcome, other: Outcome) -> bool:
        gaps = self.scores(one) - self.scores(other)
        noise = NOISE * gaps.std() / np.sqrt(len(gaps))
        return bool(abs(gaps.mean()) <= max(noise, _NEGLIGIBLE * abs(self.score(one))))


def tune(
    outcome_at: Callable[[float], Outcome], mildest: float, hardest: float, standard: Standard, task: Task
) -> Outcome:
    """The best level on a grid, then on finer grids around it. Neither risk nor score need be smooth or monotone."""
    levels = np.linspace(mildest, hardest, _FIRST_LEVELS)
    for _round in range(1 + _REFINEMENTS):
        outcomes = map_parallel(outcome_at, levels.tolist(), task.silent())
        best = standard.best(outcomes)
        place = outcomes.index(best)
        levels = np.linspace(levels[max(place - 1, 0)], levels[min(place + 1, len(levels) - 1)], _FINER_LEVELS)
    return best


def choose(outcomes: Sequence[Outcome], standard: Standard, steadiest: bool) -> tuple[Outcome, list[Outcome]]:
    """The rule to advise, and the others that are level with the best."""
    acceptable = standard.acceptable(outcomes)
    if not standard.is_met(acceptable[0]):
        # Risks that are equal, as at 100 %, do not make the largest catch as safe as the smallest.
        return min(acceptable, key=lambda each: each.mean_catch), []
    if steadiest:
        # No catch is steadier than none, but that is not what is meant.
        return _steadiest([each for each in acceptable if each.mean_catch] or acceptable), []
    best = standard.best(acceptable)
    level = [each for each in acceptable if standard.are_level(best, each)]
    advised = _steadiest(level)
    return advised, [each for each in level if each is not advised]


def _steadiest(outcomes: Sequence[Outcome]) -> Outcome:
    """Under the cap, other rules can turn into the MSY rule in all but name. It is then advised by its own."""
    steadiest = min(outcomes, key=lambda each: each.catch_variation)
    alike = (1 + _AS_STEADY) * steadiest.catch_variation
    return next((each for each in outcomes if each.name == "msy_rule" and each.catch_variation <= alike), steadiest)
