"""Young x and adults y on one time scale (Nævdal & Skonhoft 2018, equations 11 and 12).

    ẋ = r·y·(1 − x/K) − δx,    ẏ = δx − γy − h

With w = 1 − x/K, the shadow prices of both are steady where δr·w² − ρ(ρ + γ)·w − δ(ρ + γ) = 0: the golden stock.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Protocol

from fishgui.core.task import Task
from fishgui.models.closure.economy import SAME_RATE, Economy, Steady, SteadyStates, economy_of, steady_states
from fishgui.models.closure.growth import Amount, Growth, growth_of
from fishgui.models.closure.integrate import Orbit, follow
from fishgui.models.closure.outlook import Course, Outlook, Today, leg
from fishgui.models.closure.parameters import ClosureParameters


@dataclass(frozen=True)
class Cohorts:
    fertility: float
    capacity: float
    maturation: float
    mortality: float

    def young_drift(self, young: Amount, adults: Amount) -> Amount:
        return self.fertility * adults * (1 - young / self.capacity) - self.maturation * young

    def adult_growth(self, young: Amount, adults: Amount) -> Amount:
        return self.maturation * young - self.mortality * adults

    def steady_young(self, adults: float) -> float:
        return self.fertility * adults / (self.fertility * adults / self.capacity + self.maturation)

    @property
    def low_stock_growth(self) -> float:
        """The leading eigenvalue at an empty sea."""
        losses = (self.maturation + self.mortality) / 2
        gain = self.maturation * (self.fertility - self.mortality)
        return gain / (losses + math.sqrt(losses**2 + gain))

    def golden_adults(self, discount: float) -> float:
        if self.low_stock_growth <= discount * (1 + SAME_RATE):
            return 0.0
        loss, births = discount + self.mortality, self.maturation * self.fertility
        half = discount * loss / (2 * births)
        room = half + math.sqrt(half**2 + loss / self.fertility)
        return self.capacity * self.maturation * (1 - room) / (self.fertility * room)


@dataclass(frozen=True)
class Fishery:
    cohorts: Cohorts
    growth: Growth
    economy: Economy
    states: SteadyStates
    young: float
    adults: float

    @property
    def anchor_young(self) -> float:
        return self.cohorts.steady_young(self.states.anchor.stock)

    @property
    def box(self) -> tuple[float, float]:
        """The most young and adults of a rectangle that holds today's stock, and that no stock leaves."""
        cohorts = self.cohorts
        adults_per_young = cohorts.maturation / cohorts.mortality
        adults = max(1.25 * self.growth.unfished, 1.1 * self.adults, 1.1 * self.young * adults_per_young)
        young = min(adults / adults_per_young, cohorts.capacity)
        return young, max(young * adults_per_young, 1.1 * self.adults)

    def with_constant_costs(self) -> "Fishery":
        economy = replace(self.economy, slope=0.0)
        states = steady_states(self.growth, economy, self.cohorts.golden_adults(economy.discount))
        return replace(self, economy=economy, states=states)

    def outlook(self, today: Today, steady: Steady, course: Course, grid_error: float = 0.0) -> Outlook:
        growth_rate, young = self.cohorts.low_stock_growth, self.cohorts.steady_young(steady.stock)
        return Outlook(self.growth, self.economy, self.states, growth_rate, today, steady, course, young, grid_error)


class CohortRule(Protocol):
    def closure(self, young: float) -> float:
        """The adults below which fishing stops: 0 if it never does, infinite if it does for all on the map."""

    def catch(self, young: float, adults: Amount) -> Amount:
        """The yearly rate; with k = 0, what is taken at once."""


def fishery_of(parameters: ClosureParameters) -> Fishery:
    cohorts = Cohorts(parameters.growth_rate, parameters.capacity, parameters.maturation, parameters.mortality)
    growth = growth_of(parameters)
    economy = economy_of(parameters, growth.msy)
    states = steady_states(growth, economy, cohorts.golden_adults(economy.discount))
    return Fishery(cohorts, growth, economy, states, parameters.current_young, parameters.current_stock)


@dataclass(frozen=True)
class Wait:
    """A spell with no fishing. The orbit holds the young, the adults, and their response to one more adult at first."""

    orbit: Orbit
    discounting: float

    @property
    def end(self) -> tuple[float, float]:
        return self.orbit.end[0], self.orbit.end[1]

    def shadow_price(self, of_young: float, of_adults: float) -> float:
        """That of an adult at the start, from the two shadow prices at the end."""
        return self.discounting * (of_young * self.orbit.end[2] + of_adults * self.orbit.end[3])

    def course(self) -> Course:
        years, (young, adults, *_response) = self.orbit.sample()
        return leg(years, adults, young=young)


def wait(fishery: Fishery, young: float, adults: float, opens: Callable[[float, float], float], task: Task) -> Wait:
    """Leave the stock unfished until `opens(young, adults)` rises through 0."""
    cohorts = fishery.cohorts

    def rates(young: float, adults: float, more_young: float, more_adults: float) -> tuple[float, ...]:
        births = cohorts.fertility * more_adults * (1 - young / cohorts.capacity)
        losses = (cohorts.fertility * adults / cohorts.capacity + cohorts.maturation) * more_young
        response = (births - losses, cohorts.adult_growth(more_young, more_adults))
        return cohorts.young_drift(young, adults), cohorts.adult_growth(young, adults), *response

    size = 1e-3 * (young + adults)
    orbit = follow(rates, (young, adults, 0.0, 1.0), (size, size, 1.0, 1.0), lambda *state: opens(*state[:2]), task)
    return Wait(orbit, math.exp(-fishery.economy.discount * orbit.duration))
