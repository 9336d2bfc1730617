"""The harvest rule and the value of a stock with one state."""

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.charts import Axis, Chart, Layer, Line, Points, Span
from fishgui.core.i18n import _
from fishgui.core.results import Column, Section, Table
from fishgui.models.closure.one_stock import Rule
from fishgui.models.closure.outlook import Outlook
from fishgui.models.closure.words import Words, round_steps


def stocks_to_draw(rule: Rule, outlook: Outlook) -> Floats:
    """Stocks that show the threshold, today and the long run, with a point on each side of the threshold."""
    around_anchor = min(4 * rule.states.anchor.stock or np.inf, rule.growth.unfished)
    top = min(max(around_anchor, 1.1 * outlook.course.stock[0], 1.1 * outlook.steady.stock), rule.highest)
    stocks = np.linspace(0, top, 401)[1:]
    if not rule.closure:
        return stocks
    return np.union1d(stocks, rule.closure * np.append(np.geomspace(1e-3, 1, 120), [1 - 1e-9, 1 + 1e-9]))


def marks(outlook: Outlook, today: float, steady: float) -> list[Layer]:
    """Today and the long run, at these heights."""
    return [
        Points([outlook.course.stock[0]], [today], _("Today"), "ink"),
        Points([outlook.steady.stock], [steady], _("Long run"), 2),
    ]


def _closed(rule: Rule) -> list[Layer]:
    return [Span(_("Closed"), x=(0, rule.closure))] if rule.closure else []


def rule_page(rule: Rule, outlook: Outlook, words: Words, stocks: Floats) -> Section:
    today, axis = outlook.today, words.stock_axis(stocks[-1])
    at_once = rule.surplus(stocks).any()
    held = stocks[stocks <= rule.growth.unfished]
    layers = [
        *_closed(rule),
        Line(stocks, rule.catch(stocks) + rule.surplus(stocks), _("Best catch"), main=True),
        Line(held, rule.growth.sustainable(held), _("Sustainable catch"), 1),
        *marks(outlook, today.catch + today.surplus, outlook.steady.catch),
    ]
    if at_once:
        caption = _("All above the threshold is taken at once, and the long-run catch after that: this is their sum.")
    else:
        caption = _("The stock rises where the best catch is below the sustainable catch, and falls where it is above.")
    charts = [Chart("rule", _("Harvest rule"), axis, Axis(_("Catch"), words.rate, low=0), layers, caption=caption)]
    if rule.closure:
        charts.append(_reopening_chart(rule, outlook, words))
    return Section(_("Harvest rule"), [*charts, _rule_table(rule, words, stocks[-1])])


def _reopening_chart(rule: Rule, outlook: Outlook, words: Words) -> Chart:
    today = outlook.course.stock[0]
    lowest = min(0.02 * rule.closure, today)
    stocks = np.geomspace(lowest, rule.closure, 300)
    layers: list[Layer] = [Line(stocks, rule.years_closed(stocks), _("Time closed"), main=True)]
    if outlook.today.years_closed:
        layers.append(Points([today], [outlook.today.years_closed], _("Today"), "ink"))
    return Chart(
        "reopening",
        _("Time until reopening"),
        words.stock_axis(),
        Axis(_("Time closed"), _("years"), low=0),
        layers,
        caption=_("How long an unfished stock of each size takes to reach the threshold."),
    )


def _rule_table(rule: Rule, words: Words, top: float) -> Table:
    stocks = round_steps(top)[1:]
    if rule.closure:
        stocks = np.union1d(stocks[np.abs(stocks / rule.closure - 1) > 1e-9], rule.closure)
    surplus = rule.surplus(stocks)
    columns = [
        Column("stock", words.stock, stocks, words.mass),
        *([Column("surplus", _("Taken at once"), surplus, words.mass)] if surplus.any() else []),
        Column("catch", _("Catch"), rule.catch(stocks), words.rate),
        Column("years_closed", _("Years closed"), rule.years_closed(stocks), decimals=2),
        Column("shadow_price", _("Shadow price"), rule.shadow_price(stocks), words.price),
        Column("value", _("Value"), rule.value(stocks), words.money),
    ]
    if not rule.closure:
        return Table("rule", _("The rule in figures"), columns)
    row = int(np.searchsorted(stocks, rule.closure))
    return Table("rule", _("The rule in figures"), columns, caption=_("The threshold is in bold."), highlight=row)


def value_page(rule: Rule, outlook: Outlook, words: Words, stocks: Floats) -> Section:
    layers = [
        *_closed(rule),
        Line(np.append(0, stocks), np.append(0, rule.value(stocks)), _("Value"), main=True),
        *marks(outlook, outlook.today.value, outlook.steady.value),
    ]
    chart = Chart(
        "value",
        _("Value of the fishery"),
        words.stock_axis(stocks[-1]),
        Axis(_("Value"), words.money, low=0),
        layers,
        caption=_("All future gains under the best policy, discounted to today. Its slope is the shadow price."),
        wide=True,
    )
    return Section(_("Value"), [chart])
