"""The inputs as the solvers need them, with all that was left out filled in."""

from dataclasses import dataclass

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.numbers import show
from fishgui.models.age.equilibrium import equilibrium
from fishgui.models.age.fitting import fit_by_likelihood, fit_by_recipe, log_residuals
from fishgui.models.age.parameters import AgeParameters
from fishgui.models.age.recruitment import Curve
from fishgui.models.age.stock import REVENUE, SSB, YIELD, Objective, State, Stock


@dataclass(frozen=True)
class Fishery:
    stock: Stock
    start: State
    numbers_sd: Floats
    recruitment_sd: float
    mean_one_shocks: bool
    history_ssb: Floats
    history_recruits: Floats
    current_f: float
    max_f: float
    ssb_pa: float | None
    beta: float
    objectives: dict[str, Objective]
    """Those for which prices and costs were given."""
    aim: str

    @property
    def objective(self) -> Objective:
        return self.objectives[self.aim]

    @property
    def unsafe_below(self) -> float:
        """A hair under SSBpa, so that a plan which leaves just that does not count as below it by rounding."""
        return (self.ssb_pa or 0.0) * (1 - 1e-5)

    @property
    def ssb(self) -> float:
        """In year 1, at today's F."""
        return float(self.stock.rates(self.current_f)[SSB] @ self.start.numbers)


def build_fishery(given: AgeParameters) -> Fishery:
    selectivity, current_f = _fishing_pattern(given)
    curve, recruitment_sd = _recruitment(given)
    stock = Stock(
        selectivity,
        given.natural_mortality,
        given.weight * given.maturity,
        given.catch_weight * given.landed_share,
        given.price if given.price.size else np.zeros_like(selectivity),
        given.f_before_spawning,
        given.m_before_spawning,
        given.plus_group,
        curve,
        given.recruit_lag,
    )
    _check_stock(stock, given)
    known_ssb = np.append(given.past_ssb, stock.rates(current_f)[SSB] @ given.numbers)
    past_ssb = np.pad(known_ssb, (stock.lag, 0), mode="edge")[-stock.lag : -1]
    return Fishery(
        stock,
        State(given.numbers, past_ssb),
        given.numbers_sd,
        recruitment_sd,
        given.mean_one_shocks,
        given.history_ssb,
        given.history_recruits,
        current_f,
        given.max_f,
        given.ssb_pa,
        1 / (1 + given.discount_rate),
        _objectives(given, current_f),
        given.objective,
    )


def reference_ages(given: AgeParameters) -> tuple[int, int]:
    ages = given.fbar_ages if given.fbar_ages.size else (given.first_age, given.first_age + len(given.numbers) - 1)
    return int(ages[0]), int(ages[1])


def _fishing_pattern(given: AgeParameters) -> tuple[Floats, float]:
    """Selectivity and today's F. Each recent year is scaled to its own mean before averaging, as FLBRP does."""
    first, last = reference_ages(given)
    ages = slice(first - given.first_age, last - given.first_age + 1)
    selectivity, recent = given.selectivity, given.recent_f
    if not selectivity.size:
        # A year of closure says nothing of the pattern.
        patterns = [f / f[ages].mean() for f in recent.values() if f[ages].any()]
        if not patterns:
            raise InputError(_("Recent F is 0 at all the reference ages. Choose ages that are fished."), "fbar_ages")
        selectivity = np.mean(patterns, axis=0)
    if given.current_f is not None:
        return selectivity, given.current_f
    latest = recent[max(recent, key=int) if all(year.isdecimal() for year in recent) else list(recent)[-1]]
    if latest[ages].mean() < 1e-6 or selectivity[ages].mean() < 1e-6:
        message = _("The reference ages were not fished in the latest year, so today's F is unknown. Enter it.")
        raise InputError(message, "current_f")
    return selectivity, float(latest[ages].mean() / selectivity[ages].mean())


def _recruitment(given: AgeParameters) -> tuple[Curve, float]:
    name, history = given.recruitment, (given.history_ssb, given.history_recruits)
    if given.recruitment_fit == "none":
        shape = given.sr_shape if name == "shepherd" else 1.0
        return Curve(name, given.sr_alpha, given.sr_k, shape), given.recruitment_sd
    curve = fit_by_recipe(*history) if given.recruitment_fit == "paper" else fit_by_likelihood(name, *history)
    return curve, float(np.sqrt(np.mean(log_residuals(curve, *history) ** 2)))


def _objectives(given: AgeParameters, current_f: float) -> dict[str, Objective]:
    objectives = {"yield": Objective(YIELD)}
    if given.price.size:
        objectives["revenue"] = Objective(REVENUE)
        if given.running_cost is not None:
            objectives["value_added"] = Objective(REVENUE, given.running_cost / current_f)
            if given.wages is not None:
                objectives["profit"] = Objective(REVENUE, (given.running_cost + given.wages) / current_f)
    return objectives


def _check_stock(stock: Stock, given: AgeParameters) -> None:
    if stock.selectivity.max() < 1e-6:
        raise InputError(_("No age is fished. Enter a selectivity above 0 for some age."), "selectivity")
    if not (stock.selectivity * stock.landed_weight).any():
        message = _("Nothing is landed. Enter a landed share and a catch weight above 0 for an age that is fished.")
        raise InputError(message, "landed_share" if given.catch_weight.any() else "catch_weight")
    ssb_per_recruit = float(equilibrium(stock, 0.0).per_recruit[SSB])
    if stock.curve.name == "constant" or stock.curve.alpha * ssb_per_recruit > 1:
        return
    if given.recruitment_fit != "none":
        message = _(
            "With the fitted curve the stock cannot replace itself even without fishing. "
            "Check that the history is in the same units as the numbers and weights at age."
        )
        raise InputError(message, "recruitment_fit")
    message = _(
        "The stock cannot replace itself even without fishing. Enter more than {least} recruits per SSB (α), "
        "or check the weights, maturity and natural mortality."
    )
    raise InputError(message.format(least=show(1 / ssb_per_recruit)), "sr_alpha")
