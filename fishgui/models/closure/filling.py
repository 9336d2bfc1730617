"""The inputs for the user's fitted stock."""

from fishgui.core.i18n import _
from fishgui.core.stock import Filling, FittedStock


def from_stock(stock: FittedStock) -> Filling:
    values = {
        "structure": "biomass",
        "growth_rate": stock.growth_rate,
        "capacity": stock.capacity,
        "current_stock": stock.stock_now,
        "price": stock.price,
        "unit_cost": stock.cost_per_catch,
        "cost_slope": 0.0,
        "discount_rate": stock.discount_rate,
    }
    notes = [
        _(
            "This model is for schooling fish, whose cost does not rise as they thin out. Its target therefore lies "
            "below Bmsy, and below that of the Advice tab: do not set a quota by it for other fish."
        ),
        _("Every unit of catch is assumed to cost what it did last year, however much is caught."),
    ]
    return Filling(values, notes)
