"""The profit p·h − k·h²/2, and the steady states that it leads to (Nævdal & Skonhoft 2018, section 2).

The golden stock is the one whose own rate of return equals the discount rate; it is 0 where depletion pays. The fleet
never wants more than p/k a year. If some stocks can yield that for ever, then from the least of them upwards a fish
left in the sea is worth nothing, the fleet takes p/k, and the stock moves to the greatest of them. Any smaller stock
moves to the anchor: the golden stock or that least stock, whichever is lower.
"""

import math
from dataclasses import dataclass

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.models.closure.growth import Amount, Growth
from fishgui.models.closure.parameters import ClosureParameters

_WIDEST_RATIO = 1e10
"""Between p/k and MSY. Above it k counts as 0, which moves a threshold by about 0.001 %."""
_WIDEST_ON_GRID = 1e4
"""The same for two cohorts, whose grid cannot follow a steeper rule."""
SAME_RATE = 1e-6
"""Growth and discount rates that differ by a smaller share count as equal."""


@dataclass(frozen=True)
class Economy:
    price: float
    """Net of the unit cost."""
    slope: float
    """The cost slope together with that of demand."""
    discount: float

    @property
    def best_catch(self) -> float:
        return self.price / self.slope if self.slope else math.inf

    def profit(self, catch: Amount) -> Amount:
        return catch * (self.price - self.slope * catch / 2)

    def margin(self, catch: Amount) -> Amount:
        """The profit on the last unit caught."""
        return self.slope * (self.best_catch - catch) if self.slope else self.price + 0 * catch

    def run_down(self, young: Amount, floor: float, value_there: float, maturation: float) -> Amount:
        """The value, with k = 0, of catching each fish as it matures until the young have fallen to `floor`."""
        share = floor / young
        waiting = share ** (self.discount / maturation)
        all_caught = self.price * maturation * young / (self.discount + maturation)
        return all_caught * (1 - share * waiting) + waiting * value_there


def economy_of(parameters: ClosureParameters, msy: float) -> Economy:
    price = parameters.price - parameters.unit_cost
    slope = parameters.cost_slope + parameters.demand_slope * (2 if parameters.market == "sole_seller" else 1)
    if slope * msy > price * _WIDEST_RATIO:
        message = _(
            "Costs rise so steeply, or the price falls so fast, that the catch that pays is nothing beside the stock. "
            "Check the units of the cost slope and the demand slope."
        )
        raise InputError(message, "cost_slope" if parameters.cost_slope >= parameters.demand_slope else "demand_slope")
    widest = _WIDEST_ON_GRID if parameters.structure == "two_cohort" else _WIDEST_RATIO
    return Economy(price, slope if slope * msy * widest > price else 0.0, parameters.discount_rate)


@dataclass(frozen=True)
class Steady:
    stock: float
    catch: float
    shadow_price: float
    value: float


@dataclass(frozen=True)
class SteadyStates:
    anchor: Steady
    ample: Steady | None
    """Where the stock settles under the fleet's best catch, if it can bear that."""
    ample_from: float
    """The least stock that bears the fleet's best catch; infinite if none does."""

    @property
    def depletion_pays(self) -> bool:
        return self.anchor.stock == 0


def steady_states(growth: Growth, economy: Economy, golden: float) -> SteadyStates:
    def steady(stock: float, catch: float) -> Steady:
        shadow_price = economy.margin(catch) / growth.impact(stock)
        return Steady(stock, catch, shadow_price, economy.profit(catch) / economy.discount)

    at_golden = steady(golden, min(growth.sustainable(golden), economy.best_catch))
    if not (bearing := growth.stocks_bearing(economy.best_catch)):
        return SteadyStates(at_golden, None, math.inf)
    least, greatest = (steady(stock, economy.best_catch) for stock in bearing)
    return SteadyStates(at_golden if golden < least.stock else least, greatest, least.stock)
