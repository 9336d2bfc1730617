"""The exact harvest rule of two cohorts with k = 0, which Nævdal & Skonhoft (2018) do not treat.

Profit is then linear in the catch, and integrating by parts leaves an objective in the young alone, with its peak at
the steady young x°. So the young are brought to x° as fast as can be, and any adults can be taken at once:

- Below x°, nothing is caught, however many the adults. On reaching x° they are cut to the steady adults y°.
- Above x°, the adults are cut to a boundary y*(x) < y° and then left to regrow, during which the young dip under x°
  and return. On the boundary, one more adult left through that spell is worth exactly its price.
- Beyond the young at which y* = 0, each fish is caught as it matures.
"""

import math
from functools import cache

import numpy as np
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

from fishgui.core.task import Task
from fishgui.models.closure.cohorts import Fishery, Wait, wait
from fishgui.models.closure.growth import Amount
from fishgui.models.closure.outlook import Course, Outlook, Today, held, join, leg, taken_at_once

_BOUNDARY_POINTS = 8
_SAME = 1e-7


class PulseRule:
    def __init__(self, fishery: Fishery, task: Task) -> None:
        self.fishery, self.task = fishery, task
        self.steady, self.steady_young = fishery.states.anchor, fishery.anchor_young
        self.plenty = 0.0
        """The young at which the boundary reaches 0, or the edge of the map."""
        if not fishery.states.depletion_pays:
            self.plenty = self._find_plenty()
            # The boundary leaves the steady state like a square root.
            roots = np.linspace(0, math.sqrt(self.plenty - self.steady_young), _BOUNDARY_POINTS + 1)
            self._curve = PchipInterpolator(roots, [self._boundary(self.steady_young + root**2) for root in roots])

    def _regrow(self, young: float, adults: float) -> Wait:
        def recovered(young: float, adults: float) -> float:
            return min(young / self.steady_young, adults / self.steady.stock) - 1

        return wait(self.fishery, young, adults, recovered, self.task)

    def _shadow_price(self, regrowth: Wait) -> float:
        cohorts, economy = self.fishery.cohorts, self.fishery.economy
        room = 1 - self.steady_young / cohorts.capacity
        of_young = economy.price * (economy.discount + cohorts.mortality) / (cohorts.fertility * room)
        return regrowth.shadow_price(of_young, economy.price)

    def _gain_from_sparing(self, young: float, adults: float) -> float:
        if adults >= self.steady.stock:
            return -1.0
        regrowth = self._regrow(young, adults)
        dips = regrowth.end[1] > self.steady.stock * (1 + _SAME)
        return self._shadow_price(regrowth) / self.fishery.economy.price - 1 if dips else -1.0

    def _find_plenty(self) -> float:
        most = self.fishery.box[0]
        if self._gain_from_sparing(most, 0.0) >= 0:
            return most
        return brentq(self._gain_from_sparing, self.steady_young, most, (0.0,), xtol=_SAME * self.steady_young)

    def _boundary(self, young: float) -> float:
        if young <= self.steady_young * (1 + _SAME):
            return self.steady.stock if young >= self.steady_young * (1 - _SAME) else math.inf
        gain = cache(lambda adults: self._gain_from_sparing(young, adults))
        if young > self.plenty or gain(0.0) <= 0:
            return 0.0
        return brentq(gain, 0.0, self.steady.stock, xtol=_SAME * self.steady.stock)

    def closure(self, young: float) -> float:
        if young < self.steady_young:
            return math.inf
        return max(float(self._curve(math.sqrt(young - self.steady_young))), 0.0) if young < self.plenty else 0.0

    def catch(self, young: float, adults: Amount) -> Amount:
        return np.maximum(adults - self.closure(young), 0.0)

    def look_ahead(self) -> Outlook:
        fishery, price = self.fishery, self.fishery.economy.price
        young, adults = fishery.young, fishery.adults
        closure = 0.0 if fishery.states.depletion_pays else self._boundary(young)
        threshold = None if fishery.states.depletion_pays or math.isinf(closure) else closure
        is_open = adults >= closure * (1 - _SAME)
        left = min(adults, closure)
        legs = [taken_at_once(adults, left, young)]
        if young > self.plenty:
            legs.append(self._run_down(young))
        regrowth = self._recovery(min(young, self.plenty), left)
        value = self.steady.value
        if regrowth:
            legs += [regrowth.course(), taken_at_once(regrowth.end[1], self.steady.stock, self.steady_young)]
            value = regrowth.discounting * (value + price * (regrowth.end[1] - self.steady.stock))
        if young > self.plenty:
            value = fishery.economy.run_down(young, self.plenty, value, fishery.cohorts.maturation)
        course = join([*legs, held(self.steady, self.steady_young)])
        if regrowth and not is_open:
            today = Today(threshold, 0.0, self._shadow_price(regrowth), value, regrowth.orbit.duration)
        else:
            rate = fishery.cohorts.maturation * young if young > self.plenty else 0.0 if regrowth else self.steady.catch
            today = Today(threshold, rate, price, value + price * (adults - left), surplus=adults - left)
        return fishery.outlook(today, self.steady, course)

    def _recovery(self, young: float, adults: float) -> Wait | None:
        there = young >= self.steady_young * (1 - _SAME) and adults >= self.steady.stock * (1 - _SAME)
        return None if there else self._regrow(young, adults)

    def _run_down(self, young: float) -> Course:
        maturation = self.fishery.cohorts.maturation
        duration = math.log(young / (self.plenty or _SAME * young)) / maturation
        years = np.linspace(0, duration, 1000)
        left = young * np.exp(-maturation * years)
        return leg(years, 0.0, maturation * left, young - left, left)
