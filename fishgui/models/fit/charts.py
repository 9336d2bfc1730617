"""Charts of the data and of the state of the stock. Other models show them too."""

from collections.abc import Sequence
from typing import TypeVar

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.charts import Axis, Band, Bars, Chart, Layer, Line, Points, Reference, Span
from fishgui.core.i18n import _
from fishgui.core.numbers import show_percent
from fishgui.models.fit.estimates import Fit
from fishgui.models.fit.series import Series

Item = TypeVar("Item")
_CLOUD = 500


def year_axis() -> Axis:
    return Axis(_("Year"), years=True)


def in_groups(items: Sequence[Item], most: int) -> list[Sequence[Item]]:
    """Split evenly, so that no chart's legend grows beyond `most` entries."""
    size = -(-len(items) // -(-len(items) // most))
    return [items[first : first + size] for first in range(0, len(items), size)]


def _top(central: Floats, high: Floats) -> float:
    """An upper end that shows the reference level, and that one wild band cannot push out of sight."""
    return 1.05 * max(1.2, float(central.max()), min(float(high.max()), 3 * max(1.0, float(central.max()))))


def catch_chart(series: Series, unit: str, msy: float | None = None) -> Chart:
    layers: list[Layer] = [Bars(series.catch, x=series.years[:-1])]
    layers += [] if msy is None else [Reference(_("MSY"), y=msy)]
    return Chart("catch", _("Catches"), year_axis(), Axis(_("Catch"), unit, low=0), layers)


def index_charts(series: Series) -> list[Chart]:
    scaled = series.index / np.nanmean(series.index, axis=1, keepdims=True)
    charts = []
    for number, group in enumerate(in_groups(range(len(series.names)), 6), start=1):
        layers: list[Layer] = []
        for row in group:
            seen = np.isfinite(scaled[row])
            place = series.years[seen], scaled[row, seen]
            layers += [Line(*place, series=row % 8, thin=True), Points(*place, series.names[row], row % 8)]
        axis = Axis(_("Index ÷ its mean"), low=0)
        charts.append(Chart(f"indices_{number}", _("Indices of abundance"), year_axis(), axis, layers))
    return charts


def _ratio_layers(fit: Fit, name: str, level: str, series: int) -> tuple[list[Layer], float]:
    years = fit.series.years[:-1]
    central, low, high = (getattr(each, name)[: len(years)] for each in (fit.central, *fit.interval))
    layers: list[Layer] = [
        Band(years, low, high, _("95\u00a0% range"), series),
        Line(years, central, _("Estimate"), series, stroke="solid", main=True),
        Reference(level, y=1),
    ]
    return layers, _top(central, high)


def status_charts(fit: Fit) -> list[Chart]:
    stock, stock_top = _ratio_layers(fit, "b_over_bmsy", _("Bmsy"), 0)
    fishing, fishing_top = _ratio_layers(fit, "f_over_fmsy", _("Fmsy"), 1)
    return [
        Chart(
            "stock_status",
            _("Stock size"),
            year_axis(),
            Axis(_("B/Bmsy"), low=0, high=stock_top),
            stock,
            caption=_("Below 1, the stock is smaller than the one that yields most: it is overfished."),
        ),
        Chart(
            "fishing_status",
            _("Fishing pressure"),
            year_axis(),
            Axis(_("F/Fmsy"), low=0, high=fishing_top),
            fishing,
            caption=_("Above 1, fishing is harder than that which yields most: there is overfishing."),
        ),
    ]


def quadrant_names() -> dict[str, str]:
    return {
        "green": _("Healthy"),
        "yellow": _("Overfished"),
        "orange": _("Overfishing"),
        "red": _("Overfished and overfishing"),
    }


def kobe_chart(fit: Fit) -> Chart:
    series, names = fit.series, quadrant_names() | {"red": _("Both")}
    labels = {
        colour: _("{quadrant}: {chance}").format(quadrant=names[colour], chance=show_percent(chance, 0))
        for colour, chance in fit.quadrant_chances.items()
    }
    stock, fishing = fit.central.b_over_bmsy[:-1], fit.central.f_over_fmsy
    cloud_stock, cloud_fishing = (draws[:_CLOUD] for draws in fit.draws.status)
    ends = [str(series.first_year), str(series.last_year)]
    layers: list[Layer] = [
        Span(labels["green"], "good", x=(1, None), y=(None, 1)),
        Span(labels["yellow"], "caution", x=(None, 1), y=(None, 1)),
        Span(labels["orange"], "warning", x=(1, None), y=(1, None)),
        Span(labels["red"], "danger", x=(None, 1), y=(1, None)),
        Points(cloud_stock, cloud_fishing, series=0, cloud=True),
        Line(stock, fishing, series="ink", stroke="solid", main=True),
        Points(stock[[0, -1]], fishing[[0, -1]], series="ink", names=ends),
    ]
    caption = _("The line is the stock's path. The dots and the chances show where it may have been in {year}.")
    return Chart(
        "kobe",
        _("Kobe plot"),
        Axis(_("Stock size (B/Bmsy)"), low=0, high=max(2, 1.05 * _top(stock, np.quantile(cloud_stock, [0.99])))),
        Axis(_("Fishing pressure (F/Fmsy)"), low=0, high=max(2, _top(fishing, np.quantile(cloud_fishing, [0.99])))),
        layers,
        caption=caption.format(year=series.last_year),
    )


def production_chart(fit: Fit, unit: str) -> Chart:
    central, draws, catch = fit.central, fit.draws, fit.series.catch
    stock = np.linspace(0, max(float(central.capacity), central.stock.max()), 101)
    growth = fit.curve.growth(stock, draws.growth_rate[:1000, None], draws.capacity[:1000, None])
    low, high = np.maximum(np.quantile(growth, [0.025, 0.975], axis=0), 0)
    # Medians do not multiply, so take the rate at which the curve peaks at the MSY that is reported.
    rate = central.msy / central.b_msy * (1 + fit.curve.power)
    below_capacity = np.linspace(0, central.capacity, 101)
    layers: list[Layer] = [
        Band(stock, low, high, _("95\u00a0% range")),
        Line(below_capacity, fit.curve.growth(below_capacity, rate, central.capacity), _("Growth"), main=True),
        Points(central.stock[:-2], catch[:-1], _("Catches"), "muted"),
        Points(central.stock[-2:-1], catch[-1:], series="ink", names=[str(fit.series.last_year)]),
        Reference(_("Bmsy"), x=float(central.b_msy)),
    ]
    top = 1.1 * max(catch.max(), min(high.max(), 2 * float(central.msy)))
    return Chart(
        "production",
        _("Production curve"),
        Axis(_("Stock"), unit, low=0),
        Axis(_("Yearly growth and catch"), unit, low=0, high=float(top)),
        layers,
        caption=_("A catch above the curve shrinks the stock; one below it lets the stock grow."),
    )
