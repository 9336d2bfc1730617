"""The harvest rule, shadow price and value of a stock with one state (Nævdal & Skonhoft 2018, section 2).

Above the closure threshold x*, the stable path gives μ, and ρ·V = profit + μ·ẋ gives the value. Below it nothing is
earned for the T years that the stock needs to reach x*, so V(x) = V(x*)·exp(−ρT) and μ = ρ·V/ẋ: equation 10.
With k = 0 the threshold is the steady state, and a larger stock is fished down to it as fast as can be.
"""

from dataclasses import dataclass

import numpy as np

from fishgui.core.task import Task
from fishgui.models.closure.economy import SAME_RATE, Economy, Steady, SteadyStates, economy_of, steady_states
from fishgui.models.closure.growth import Amount, Growth, SalmonGrowth, growth_of
from fishgui.models.closure.integrate import follow
from fishgui.models.closure.outlook import LONGEST_YEARS, Course, Outlook, Today, held, join, leg, taken_at_once
from fishgui.models.closure.parameters import ClosureParameters
from fishgui.models.closure.stable_path import StablePath, trace

_ARRIVED = 1e-6
_SAME_STOCK = 1e-12


@dataclass(frozen=True)
class Rule:
    """The best policy for stocks above 0, up to `highest`."""

    growth: Growth
    economy: Economy
    states: SteadyStates
    path: StablePath | None
    """None with k = 0."""
    highest: float

    @property
    def closure(self) -> float:
        return self.path.closure if self.path else self.states.anchor.stock

    def is_closed(self, stock: Amount) -> Amount:
        return stock < self.closure * (1 - _SAME_STOCK)

    def _is_above(self, stock: Amount) -> Amount:
        return stock > self.closure * (1 + _SAME_STOCK)

    def catch(self, stock: Amount) -> Amount:
        """The yearly rate, after any surplus has been taken."""
        if self.path:
            rate = np.clip(self.path.wanted_catch(stock), 0, self.growth.most_catch(stock))
        elif isinstance(self.growth, SalmonGrowth):
            rate = np.where(self._is_above(stock), self.growth.most_catch(stock), self.states.anchor.catch)
        else:
            rate = self.states.anchor.catch
        return np.where(self.is_closed(stock), 0.0, rate)

    def surplus(self, stock: Amount) -> Amount:
        at_once = not self.path and not isinstance(self.growth, SalmonGrowth)
        return np.where(at_once & self._is_above(stock), stock - self.closure, 0.0)

    def years_closed(self, stock: Amount) -> Amount:
        if self.states.depletion_pays:
            return 0 * stock
        return self.growth.years_to_grow(np.where(self.is_closed(stock), stock, self.closure), self.closure)

    def value(self, stock: Amount) -> Amount:
        waiting = np.exp(-self.economy.discount * self.years_closed(stock))
        return waiting * self._when_open(np.maximum(stock, self.closure))[1]

    def shadow_price(self, stock: Amount) -> Amount:
        when_open = self._when_open(np.maximum(stock, self.closure))[0]
        if self.states.depletion_pays:
            return when_open
        unfished_growth = self.growth.drift(np.minimum(stock, self.closure), 0.0)
        return np.where(self.is_closed(stock), self.economy.discount * self.value(stock) / unfished_growth, when_open)

    def _when_open(self, stock: Amount) -> tuple[Amount, Amount]:
        """The shadow price and the value."""
        growth, economy, anchor = self.growth, self.economy, self.states.anchor
        if self.path:
            margin = np.maximum(economy.margin(self.path.wanted_catch(stock)), 0.0)
            shadow_price = np.where(stock < self.states.ample_from, margin / growth.impact(stock), 0.0)
            catch = self.catch(stock)
            return shadow_price, (economy.profit(catch) + shadow_price * growth.drift(stock, catch)) / economy.discount
        if isinstance(growth, SalmonGrowth):
            value = economy.run_down(stock, anchor.stock, anchor.value, growth.maturation)
            return economy.price - economy.discount * value / growth.most_catch(stock), value
        return economy.margin(stock), anchor.value + economy.price * (stock - anchor.stock)


def best_rule(parameters: ClosureParameters, task: Task) -> Rule:
    growth = growth_of(parameters)
    economy = economy_of(parameters, growth.msy)
    worth_keeping = growth.own_return(0.0) > economy.discount * (1 + SAME_RATE)
    states = steady_states(growth, economy, growth.stock_returning(economy.discount) if worth_keeping else 0.0)
    highest = min(1.1 * max(growth.unfished, parameters.current_stock), growth.highest)
    span = (min(parameters.current_stock, 1e-3 * growth.unfished), highest)
    return Rule(growth, economy, states, trace(growth, economy, states, span, task) if economy.slope else None, highest)


def look_ahead(rule: Rule, stock: float, task: Task) -> Outlook:
    stock = min(stock, rule.highest)
    states = rule.states
    steady = states.ample if states.ample and stock > states.ample_from else states.anchor
    answers = (rule.catch, rule.shadow_price, rule.value, rule.years_closed, rule.surplus)
    today = Today(float(rule.closure) or None, *(float(answer(stock)) for answer in answers))
    legs = []
    if today.years_closed:
        legs.append(_recovery(rule, stock))
        stock = rule.closure
    elif today.surplus:
        legs.append(taken_at_once(stock, rule.closure))
        stock = rule.closure
    course = join([*legs, *_fishing(rule, stock, steady, task)])
    return Outlook(rule.growth, rule.economy, states, rule.growth.own_return(0.0), today, steady, course)


def _recovery(rule: Rule, stock: float) -> Course:
    stocks = np.union1d(np.geomspace(stock, rule.closure, 300), np.linspace(stock, rule.closure, 300))
    return leg(rule.growth.years_to_grow(stock, stocks), stocks)


def _fishing(rule: Rule, stock: float, steady: Steady, task: Task) -> list[Course]:
    near = _ARRIVED * (steady.stock or stock)
    if abs(stock - steady.stock) <= near:
        return [held(steady)]
    direction = np.sign(steady.stock - stock)
    bounds = sorted((stock, steady.stock - direction * near / 2))

    def rates(now: float, _caught: float) -> tuple[float, float]:
        # A trial step beyond the steady state must not meet the rule's jump there.
        catch = float(rule.catch(min(max(now, bounds[0]), bounds[1])))
        return rule.growth.drift(now, catch), catch

    def arrived(now: float, _caught: float) -> float:
        return direction * (now - steady.stock) + near

    size = min(stock, steady.stock or stock)
    orbit = follow(rates, (stock, 0.0), (size, size), arrived, task, LONGEST_YEARS)
    years = np.union1d(orbit.sample()[0], np.arange(orbit.duration))
    stocks, caught = orbit.at(years)
    moving = leg(years, stocks, rule.catch(stocks), caught)
    return [moving, held(steady)] if orbit.stopped else [moving]
