"""Fills the form from the user's fitted stock."""

from fishgui.core.i18n import _
from fishgui.core.numbers import show, show_percent
from fishgui.core.stock import Filling, FittedStock
from fishgui.models.strategies.parameters import FASTEST_GROWTH


def from_stock(stock: FittedStock) -> Filling:
    growth_rate = min(stock.growth_rate, FASTEST_GROWTH)
    process_sd = stock.yearly_variation
    # Growth at Bmsy is r/2 of the stock, so this spread of growth moves the stock by the process error.
    spread = 2 * process_sd / growth_rate
    notes = [
        _("The stock starts at today's size. The cost per unit of F is last year's cost divided by last year's F."),
        _(
            "Growth varies at random from year to year, with no cycle. Its spread of {spread} moves a stock at Bmsy "
            "by {process} a year."
        ).format(spread=show_percent(spread), process=show_percent(process_sd)),
        *stock.variation_notes(),
    ]
    if growth_rate < stock.growth_rate:
        message = _("The fitted growth rate of {fitted} is lowered to {most}, the most that this model takes.")
        notes.append(message.format(fitted=show(stock.growth_rate), most=FASTEST_GROWTH))
    values = {
        "growth_rate": growth_rate,
        "capacity": stock.capacity,
        "start_stock": stock.stock_now,
        "price": stock.price,
        "cost": stock.cost_per_f,
        "disturbance": "lognormal",
        "disturbance_sd": spread,
    }
    return Filling(values, notes)
