"""The inputs for the user's fitted stock."""

from fishgui.core.i18n import _
from fishgui.core.numbers import show_percent
from fishgui.core.stock import Filling, FittedStock
from fishgui.models.closure.parameters import LEAST_DISCOUNT_RATE


def from_stock(stock: FittedStock) -> Filling:
    values = {
        "structure": "biomass",
        "growth_rate": stock.growth_rate,
        "capacity": stock.capacity,
        "current_stock": stock.stock_now,
        "price": stock.price,
        "unit_cost": stock.cost_per_catch,
        "cost_slope": 0.0,
        "discount_rate": max(stock.discount_rate, LEAST_DISCOUNT_RATE),
    }
    notes = [
        _(
            "This model is for schooling fish, whose cost does not rise as they thin out. Its target therefore lies "
            "below Bmsy, and below that of the Advice tab: do not set a quota by it for other fish."
        ),
        _("Every unit of catch is assumed to cost what it did last year, however much is caught."),
    ]
    if stock.discount_rate < LEAST_DISCOUNT_RATE:
        message = _("The optimum needs some discounting, so a rate of {rate} is used.")
        notes.append(message.format(rate=show_percent(LEAST_DISCOUNT_RATE, 2)))
    return Filling(values, notes)
