"""The phase diagram in stock and shadow price (Nævdal & Skonhoft 2018, figures 1 to 3)."""

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.charts import Arrows, Axis, Band, Chart, Layer, Line, Points
from fishgui.core.i18n import _
from fishgui.core.results import Section
from fishgui.models.closure.isoclines import directions, steady_price_curve
from fishgui.models.closure.one_stock import Rule
from fishgui.models.closure.outlook import Outlook
from fishgui.models.closure.words import Words


def phase_page(rule: Rule, outlook: Outlook, words: Words, stocks: Floats) -> Section:
    growth, economy = rule.growth, rule.economy
    top = 2.5 * economy.price / growth.impact(rule.states.anchor.stock)
    if top < outlook.today.shadow_price * 1.1 < 2 * top:
        top = 1.1 * outlook.today.shadow_price
    held = stocks[stocks <= growth.unfished]
    # Far outside the axes, a line only slows the drawing and upsets its dashes.
    steady_stock = np.clip(economy.margin(growth.sustainable(held)) / growth.impact(held), -top, 2 * top)
    layers = [
        _value_area(rule, stocks, outlook.course.stock[0], top),
        _arrows(rule, stocks[-1], top),
        Line(held, steady_stock, _("Stock steady"), 1),
        Line(*steady_price_curve(growth, economy, stocks, top), _("Shadow price steady"), 2),
        Line(stocks, np.minimum(economy.price / growth.impact(stocks), 2 * top), _("Closed above"), "danger"),
        Line(stocks, np.minimum(rule.shadow_price(stocks), 2 * top), _("Stable path"), main=True),
        _landmarks(rule, outlook, stocks[-1], top),
    ]
    chart = Chart(
        "phase_diagram",
        _("Phase diagram"),
        words.stock_axis(stocks[-1]),
        Axis(_("Shadow price"), words.price, low=0, high=top),
        layers,
        caption=_(
            "The best policy follows the stable path. Fishing stops where a fish is worth more in the sea than landed. "
            "The area under the path is the value of the fishery."
        ),
        wide=True,
    )
    return Section(_("Phase diagram"), [chart])


def _value_area(rule: Rule, stocks: Floats, today: float, top: float) -> Layer:
    end = rule.closure or today
    under = np.append(stocks[stocks < end], end)
    label = _("Value at the threshold") if rule.closure else _("Value today")
    return Band(under, 0 * under, np.minimum(rule.shadow_price(under), top), label)


def _arrows(rule: Rule, most_stock: float, top: float) -> Layer:
    across, up = (np.arange(14) + 0.5) / 14, (np.arange(7) + 0.5) / 7
    stocks, prices = (each.ravel() for each in np.meshgrid(most_stock * across, top * up))
    return Arrows(stocks, prices, *directions(rule.growth, rule.economy, stocks, prices))


def _landmarks(rule: Rule, outlook: Outlook, most_stock: float, top: float) -> Layer:
    places = {_("Long run"): outlook.steady.stock, _("Threshold"): rule.closure, _("Today"): outlook.course.stock[0]}
    shown: dict[str, tuple[float, float]] = {}
    for name, stock in places.items():
        apart = all(abs(stock - other) > 0.03 * most_stock for other, _price in shown.values())
        if stock and apart and (price := float(rule.shadow_price(stock))) <= top:
            shown[name] = (stock, price)
    stocks, prices = np.reshape(list(shown.values()), (-1, 2)).T
    return Points(stocks, prices, series="ink", names=list(shown))
