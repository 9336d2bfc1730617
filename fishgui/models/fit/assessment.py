"""The whole assessment of a stock: the main fit, its refits and the verdict. Other models build on `assess`."""

import threading
from collections import OrderedDict
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

from fishgui.core.errors import NotConverged
from fishgui.core.task import Task
from fishgui.models.fit.bayesian import fit_bayesian
from fishgui.models.fit.diagnostics import Diagnostics, Refit
from fishgui.models.fit.estimates import Fit
from fishgui.models.fit.likelihood import REFITS, fit_likelihood
from fishgui.models.fit.parameters import FitParameters
from fishgui.models.fit.priors import Priors
from fishgui.models.fit.production import Curve
from fishgui.models.fit.series import FEWEST_YEARS, SMALLEST, Series
from fishgui.models.fit.verdict import Verdict, judge

PEELS = 5
LARGE_FIRST_CATCHES = 0.3
"""The mean of the first three catches, as a share of the largest, from which a fishery is taken to be older."""
_FEWEST_PEEL_POINTS = 5
_REMEMBERED = 6


@dataclass(frozen=True)
class Settings:
    """All that a fit depends on, beside its series."""

    curve: Curve
    priors: Priors | None
    """None for the plain fit."""
    start: float | None
    """B₁/K in the plain fit; None to estimate it."""
    start_in_doubt: bool
    """The start was left unset, though the first catches are already large."""
    fewest_points: int
    seed: int

    @classmethod
    def of(cls, p: FitParameters) -> Self:
        catch, start = p.series.catch, p.start_depletion
        return cls(
            Curve.named(p.shape, p.b_msy_share),
            Priors.of(p) if p.method == "bayesian" else None,
            None if isinstance(start, str) else start or 1.0,
            start is None and bool(catch[:3].mean() >= LARGE_FIRST_CATCHES * catch.max()),
            p.fewest_points,
            p.seed,
        )

    def from_half(self) -> Self:
        priors = self.priors and replace(self.priors, start_depletion=self.priors.start_depletion.edited(0.5, None))
        return replace(self, priors=priors, start=0.5)

    def fit(self, series: Series, task: Task, like: Fit | None = None, number: int = 0) -> Fit:
        if self.priors:
            return fit_bayesian(series, self.curve, self.priors, self.seed, task, like, number)
        return fit_likelihood(series, self.curve, self.start, self.seed, task, 0 if like else REFITS)


@dataclass(frozen=True, eq=False)
class Assessment:
    settings: Settings
    fit: Fit
    verdict: Verdict
    diagnostics: Diagnostics | None = None
    """None while the refits are still to come; the verdict may then still get worse."""


_remembered: OrderedDict[object, Assessment] = OrderedDict()
_lock = threading.Lock()


def assess(p: FitParameters, task: Task, on_main_fit: Callable[[Assessment], None] | None = None) -> Assessment:
    """Remembers its latest answers, so that a change of a price or a label costs nothing.

    `on_main_fit` is called before the refits begin. Use no estimate unless `fit.converged`.
    """
    key = (p.series.key, Settings.of(p))
    with _lock:
        if key in _remembered:
            _remembered.move_to_end(key)
            return _remembered[key]
    first = assess_main_fit(p, task.part(0, 0.25))
    task.check()
    if on_main_fit:
        on_main_fit(first)
    diagnostics = _diagnose(first.settings, first.fit, task.part(0.25, 1))
    whole = replace(first, verdict=judge(first.fit, first.settings.priors, diagnostics), diagnostics=diagnostics)
    with _lock:
        _remembered[key] = whole
        if len(_remembered) > _REMEMBERED:
            _remembered.popitem(last=False)
    return whole


def assess_main_fit(p: FitParameters, task: Task) -> Assessment:
    settings = Settings.of(p)
    fit = settings.fit(p.series, task)
    return Assessment(settings, fit, judge(fit, settings.priors, None))


def forget() -> None:
    with _lock:
        _remembered.clear()


def _diagnose(settings: Settings, fit: Fit, task: Task) -> Diagnostics:
    if not fit.converged:
        return Diagnostics.of(fit, [], None)

    def refit(number: int, how: Settings, series: Series) -> Fit | None:
        try:
            again = how.fit(series, task.part((number - 1) / (PEELS + 1), number / (PEELS + 1)), fit, number)
        except NotConverged:
            return None
        return again if again.converged else None

    peeled = enumerate(_peeled(fit.series, settings.fewest_points), start=1)
    peels = [Refit.of(again) for number, series in peeled if (again := refit(number, settings, series))]
    half = refit(PEELS + 1, settings.from_half(), fit.series) if settings.start_in_doubt else None
    return Diagnostics.of(fit, peels, Refit.of(half) if half and not half.on_bound else None)


def _peeled(series: Series, fewest_points: int) -> list[Series]:
    """The series without its last one to five years, as long as enough is left to fit."""
    peels = [series.peeled(years) for years in range(1, min(PEELS, len(series.catch) - FEWEST_YEARS) + 1)]
    if all(peel.points == series.points for peel in peels):
        return []  # The indices ended earlier, so these refits would agree without testing anything.
    peels = [peel.only(peel.long_enough(fewest_points)) for peel in peels]
    return [peel for peel in peels if peel.points >= _FEWEST_PEEL_POINTS and peel.catch.max() >= SMALLEST]
