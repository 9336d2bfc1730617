"""Whether a fit can bear advice: each test, what it found, and for a failure the reason and the remedy."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from fishgui.core.i18n import N_, _
from fishgui.core.numbers import NO_VALUE, show
from fishgui.models.fit.diagnostics import Diagnostics, fall_and_rise, runs_test
from fishgui.models.fit.estimates import Fit
from fishgui.models.fit.priors import Priors

Level = Literal["unusable", "weak", "note"]
VERDICTS = {"usable": N_("Usable"), "weak": N_("Weak"), "unusable": N_("Unusable")}
RUNS_LEVEL = 0.05
_BOUNDS = {
    "growth_rate": N_("The growth rate (r) ran into the limit of its range, so the data do not determine it."),
    "capacity": N_("The unfished stock (K) ran into the limit of its range, so the data do not determine it."),
    "start_depletion": N_("The first year's stock ran into the limit of its range, so the data do not determine it."),
    "stock": N_("The best fit is a stock that the catches empty, which is the limit of what is possible."),
}
_MORE_DATA = N_("Add years or another index, or enter what is known of the resilience and the first year's stock.")
_USE_PRIORS = N_("Choose the Bayesian method, or enter another value for the first year's stock.")


@dataclass(frozen=True)
class Finding:
    """The outcome of one test. Its texts are translated."""

    name: str
    label: str
    found: str
    wanted: str
    failed: bool
    level: Level
    """What a failure makes of the fit."""
    reason: str
    remedy: str


@dataclass(frozen=True)
class Verdict:
    findings: Sequence[Finding]

    def failures(self, *levels: str) -> list[Finding]:
        return [each for level in levels for each in self.findings if each.failed and each.level == level]

    @property
    def name(self) -> str:
        """`usable`, `weak` or `unusable`."""
        return next((level for level in ("unusable", "weak") if self.failures(level)), "usable")

    @property
    def reasons(self) -> list[str]:
        """A sentence for each failure that decided the verdict."""
        return [each.reason for each in self.failures(self.name)]


def judge(fit: Fit, priors: Priors | None, diagnostics: Diagnostics | None) -> Verdict:
    """Without `diagnostics`, only a verdict of `unusable` is final."""
    findings = [_points(fit), _convergence(fit)]
    if fit.converged:
        findings += [] if priors else [_bounds(fit)]
        findings += [_status_range(fit), _msy_range(fit), _runs(fit)]
        findings += _peels(diagnostics) if diagnostics else []
        findings += [_contrast(fit), _recency(fit)]
        findings += _learning(fit, priors) if priors else []
    return Verdict(findings)


def _remedy(fit: Fit) -> str:
    return _(_MORE_DATA if fit.mixing else _USE_PRIORS)


def _fold(low: float, high: float) -> float:
    return float(high / low) if low > 0 else 1.0


def _times(ratio: float) -> str:
    return _("{number}-fold").format(number=show(ratio, 2))


def _points(fit: Fit) -> Finding:
    count = fit.series.points
    return Finding(
        "index_points",
        _("Number of index values"),
        show(count),
        _("10 or more"),
        count < 10,
        "unusable" if count < 5 else "weak",
        _("There are too few index values: {count}, where a sound fit needs 10 or more.").format(count=count),
        _("Add more years of the index, or another index."),
    )


def _convergence(fit: Fit) -> Finding:
    found, wanted = _("yes") if fit.converged else _("no"), _("yes")
    if fit.mixing:
        found = _("R̂ {r_hat}, {size} draws").format(
            r_hat=show(fit.mixing.r_hat, decimals=3), size=show(round(fit.mixing.effective_size))
        )
        wanted = _("R̂ up to 1.02, 500 draws")
    reason = _("The calculation did not settle on one answer.")
    remedy = _("Look for errors in the data and for indices that contradict each other.") + " " + _remedy(fit)
    return Finding(
        "convergence", _("Calculation settled"), found, wanted, not fit.converged, "unusable", reason, remedy
    )


def _bounds(fit: Fit) -> Finding:
    reason = " ".join(_(_BOUNDS[name]) for name in fit.on_bound)
    count = len(fit.on_bound)
    return Finding(
        "bounds", _("Estimates on a limit"), show(count), show(0), count > 0, "unusable", reason, _remedy(fit)
    )


def _status_range(fit: Fit) -> Finding:
    low, high = fit.interval
    width = max(_fold(float(least), float(most)) for least, most in zip(low.status, high.status, strict=True))
    reason = _("The data leave the state of the stock open: the 95\u00a0% range of B/Bmsy or F/Fmsy is {width}.")
    return Finding(
        "status_range",
        _("Range of B/Bmsy and F/Fmsy"),
        _times(width),
        _("up to 10-fold"),
        width > 10,
        "unusable",
        reason.format(width=_times(width)),
        _remedy(fit),
    )


def _msy_range(fit: Fit) -> Finding:
    width = _fold(*(float(end.msy) for end in fit.interval))
    reason = _("MSY is poorly known: its 95\u00a0% range is {width}.").format(width=_times(width))
    return Finding(
        "msy_range", _("Range of MSY"), _times(width), _("up to 3-fold"), width > 3, "weak", reason, _remedy(fit)
    )


def _runs(fit: Fit) -> Finding:
    chances = [runs_test(residuals) for residuals in fit.residuals]
    level = RUNS_LEVEL / len(chances)
    failing = [name for name, chance in zip(fit.series.names, chances, strict=True) if chance < level]
    reason = _("For years on end the fit stays above or below “{names}”, which chance does not explain.")
    return Finding(
        "runs_test",
        _("Random residuals (runs test)"),
        _("p = {chance}").format(chance=show(min(chances), 2)),
        _("p of {level} or more").format(level=show(level, 2)),
        bool(failing),
        "weak",
        reason.format(names="”, “".join(failing)),
        _("Try another growth curve. If gear or area changed, split the index in two at that year."),
    )


def _peels(diagnostics: Diagnostics) -> Iterator[Finding]:
    rho, mase = diagnostics.mohn_rho, diagnostics.mase()
    if rho is None:
        reason = _("The fit could not be repeated with fewer years, so its steadiness is untested.")
    elif rho > 0:
        reason = _("Each new year of data tends to lower the estimate of the stock (Mohn's ρ is {rho}).")
    else:
        reason = _("Each new year of data tends to raise the estimate of the stock (Mohn's ρ is {rho}).")
    yield Finding(
        "retrospective",
        _("Steady estimates (Mohn's ρ)"),
        show(rho, decimals=2),
        _("−0.15 to 0.20"),
        rho is None or not -0.15 <= rho <= 0.2,
        "weak",
        reason.format(rho=show(rho, decimals=2)),
        _("Check the latest catches and index values, and leave a wider margin in the quota."),
    )
    if mase is not None:
        yield Finding(
            "hindcast",
            _("Forecast error (MASE)"),
            show(mase, decimals=2),
            _("up to 1"),
            mase > 1,
            "note",
            _("The fit forecast the latest index values no better than the guess that nothing changes."),
            _("About one sound fit in four shows this by chance. Do not lean on it for year-to-year changes."),
        )


def _contrast(fit: Fit) -> Finding:
    fall, rise = fall_and_rise(fit)
    is_flat, only_falls = max(fall, rise) < math.log(1.3), rise < fall / 4
    if is_flat:
        found, reason = _("hardly moves"), _("The index hardly moves, so it says little about the size of the stock.")
    else:
        found = _("only falls") if only_falls else _("rises") if fall < rise / 4 else _("falls and rises")
        reason = _("The index only falls, so a large, slow stock is hard to tell from a small, fast one.")
    remedy = _("Earlier years with lighter or heavier fishing would help, as would knowing the resilience.")
    wanted = _("shows a recovery")
    return Finding("contrast", _("Course of the index"), found, wanted, is_flat or only_falls, "note", reason, remedy)


def _recency(fit: Fit) -> Finding:
    series = fit.series
    last = int(series.years[np.isfinite(fit.observed_stock)][-1])
    return Finding(
        "recency",
        _("Latest index value"),
        str(last),
        _("{year} or later").format(year=series.last_year - 2),
        last < series.last_year - 2,
        "note",
        _("There is no index value after {year}, so the stock since then rests on the catches alone.").format(
            year=last
        ),
        _("Add a recent index."),
    )


def _learning(fit: Fit, priors: Priors) -> Iterator[Finding]:
    """Whether the data moved or narrowed the priors of r and K, and whether they contradict them."""
    subjects = (
        ("growth_rate", _("What the data say of r"), _("The growth rate (r)")),
        ("capacity", _("What the data say of K"), _("The unfished stock (K)")),
    )
    for name, label, quantity in subjects:
        prior, draws = getattr(priors, name), np.log(getattr(fit.draws, name))
        shift = abs(np.median(draws) - math.log(prior.median)) / prior.sd
        if shift > 3:
            found, reason = _("far from the prior"), _("{quantity} lies far outside its prior.")
        else:
            found, reason = _("little"), _("{quantity} is little more than its prior: the data hardly narrowed it.")
        failed = bool(shift > 3 or (shift < 1 and draws.std() > 0.85 * prior.sd))
        remedy = _("Check that prior against what is known of the species, and see how another changes the result.")
        found = found if failed else _("enough")
        yield Finding(f"{name}_prior", label, found, NO_VALUE, failed, "note", reason.format(quantity=quantity), remedy)
