"""The tab's inputs from a fitted stock."""

from fishgui.core.i18n import _
from fishgui.core.stock import Filling, FittedStock


def from_stock(stock: FittedStock) -> Filling:
    values = {
        "current_stock": stock.stock_now,
        "growth": "logistic",
        "growth_rate": stock.growth_rate,
        "capacity": stock.capacity,
        "shock_sd": stock.yearly_variation,
        "shock_correlation": 0.0,
        "price_scale": stock.price,
        "inverse_elasticity": 0.0,
        "cost_scale": stock.cost_per_f,
        "stock_effect": 1.0,
        "discount_rate": stock.discount_rate,
    }
    notes = [
        _("The price is taken as fixed, the cost as proportional to F, and each year's conditions as a fresh draw."),
        _("Here the catch comes before the year's growth, so the steady stock is higher than in the fit."),
        *stock.variation_notes(),
    ]
    return Filling(values, notes)
