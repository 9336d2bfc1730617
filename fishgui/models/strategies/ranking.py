"""Which rule beats which on each measure: a higher mean, or a lower standard deviation.

All rules meet the same draws, so they are compared run by run. One beats another only if its mean lead exceeds two
standard errors of that lead, and rounding error.
"""

from dataclasses import dataclass

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.models.strategies.rules import MEASURES, ROUNDING, RULES, Flags

STANDARD_ERRORS = 2


@dataclass(frozen=True)
class Ranking:
    beats: Flags
    """Whether the row's rule beats the column's."""
    share_won: float
    """The share of runs in which no other rule did better than the best."""

    @property
    def best(self) -> tuple[str, ...]:
        """The rules that no other beats."""
        return tuple(rule for index, rule in enumerate(RULES) if not self.beats[:, index].any())

    @property
    def places(self) -> list[str]:
        names = {(True, False): "best", (True, True): "middle", (False, True): "worst", (False, False): "tied"}
        return [names[bool(self.beats[rule].any()), bool(self.beats[:, rule].any())] for rule in range(len(RULES))]


def rank(measures: Floats) -> dict[str, Ranking]:
    """From an array by measure, rule and run."""
    by_name = dict(zip(MEASURES, measures, strict=True))
    rankings: dict[str, Ranking] = {}
    for mean, sd in (("mean_stock", "sd_stock"), ("mean_profit", "sd_profit")):
        rounding = ROUNDING * np.abs(by_name[mean]).mean()
        rankings |= {mean: _rank(by_name[mean], rounding), sd: _rank(-by_name[sd], rounding)}
    return rankings


def _rank(scores: Floats, rounding: float) -> Ranking:
    lead = scores[:, None] - scores[None, :]
    error = lead.std(axis=-1) / np.sqrt(max(scores.shape[-1] - 1, 1))
    beats = lead.mean(axis=-1) > STANDARD_ERRORS * error + rounding
    best_score = scores[~beats.any(axis=0)].max(axis=0)
    return Ranking(beats, float((best_score >= scores.max(axis=0) - rounding).mean()))
