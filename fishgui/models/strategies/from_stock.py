"""The inputs for the user's fitted stock."""

from fishgui.core.i18n import _
from fishgui.core.numbers import show_percent
from fishgui.core.stock import Filling, FittedStock


def from_stock(stock: FittedStock) -> Filling:
    # The fit's error multiplies the stock and this model's multiplies growth, which at Bmsy is r/2 of the stock.
    spread = 2 * stock.yearly_variation / stock.growth_rate
    values = {
        "growth_rate": stock.growth_rate,
        "capacity": stock.capacity,
        "start_stock": stock.stock_now,
        "price": stock.price,
        "cost": stock.cost_per_f,
        "disturbance": "lognormal",
        "disturbance_sd": spread,
    }
    note = _(
        "Growth is assumed to vary by {spread} from year to year, which moves the stock as much as the fit found. "
        "The cost is last year's divided by last year's F. The runs start from today's stock."
    )
    return Filling(values, [note.format(spread=show_percent(spread)), *stock.variation_notes()])
