"""Fills the form from the user's fitted stock."""

from fishgui.core.i18n import _
from fishgui.core.numbers import show
from fishgui.core.stock import Filling, FittedStock
from fishgui.models.cycles.parameters import FASTEST_GROWTH, SERIES, SLOWEST_GROWTH


def from_stock(stock: FittedStock) -> Filling:
    growth_rate = min(max(stock.growth_rate, SLOWEST_GROWTH), FASTEST_GROWTH)
    notes = [
        _(
            "The fit has no cycle and no noise is assumed. Enter an amplitude and a period, or let the policies use "
            "the cycle that is learned from your index and catches."
        ),
        _("The cost of effort is last year's cost divided by last year's F."),
    ]
    if growth_rate != stock.growth_rate:
        message = _("The fitted growth rate of {fitted} is changed to {nearest}, the nearest that this model takes.")
        notes.append(message.format(fitted=show(stock.growth_rate), nearest=show(growth_rate)))
    recent = slice(-SERIES.max_rows, None)
    values = {
        "growth_rate": growth_rate,
        "capacity": stock.capacity,
        "amplitude": 0,
        "price": stock.price,
        "cost": stock.cost_per_f,
        "catchability": 1,
        "discount_rate": stock.discount_rate,
        "current_stock": stock.stock_now,
        "series_year": list(stock.years)[recent],
        "series_stock": [observed or None for observed in stock.observed_stock][recent],
        "series_catch": list(stock.catches)[recent],
    }
    return Filling(values, notes)
