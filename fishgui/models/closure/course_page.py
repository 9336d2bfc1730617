"""The stock and the catch through time."""

import numpy as np

from fishgui.core.charts import Axis, Bars, Chart, Layer, Line, Reference, Span
from fishgui.core.i18n import _
from fishgui.core.results import Column, Section, Table
from fishgui.models.closure.outlook import Outlook
from fishgui.models.closure.words import Words

_MOST_ROWS = 100


def course_page(outlook: Outlook, words: Words) -> Section:
    horizon = outlook.course.horizon()
    time = Axis(_("Years from today"), low=0, high=horizon)
    years_closed = outlook.today.years_closed
    closed: list[Layer] = [Span(_("Closed"), x=(0, years_closed))] if years_closed else []
    stock = [*closed, *_stock_layers(outlook, words, horizon)]
    catch = [*closed, *_catch_layers(outlook, horizon)]
    catch_title = _("Catch in each year") if _has_pulses(outlook) else _("Catch through time")
    charts = [
        Chart("stock_path", _("Stock through time"), time, Axis(_("Stock"), words.mass, low=0), stock),
        Chart("catch_path", catch_title, time, Axis(_("Catch"), words.rate, low=0), catch),
    ]
    return Section(_("Through time"), [*charts, _table(outlook, words, min(horizon, _MOST_ROWS))])


def _has_pulses(outlook: Outlook) -> bool:
    course = outlook.course
    return bool(np.any((np.diff(course.years) == 0) & (np.diff(course.caught) > 0)))


def _shown(outlook: Outlook, horizon: int) -> slice:
    return slice(np.searchsorted(outlook.course.years, horizon) + 1)


def _stock_layers(outlook: Outlook, words: Words, horizon: int) -> list[Layer]:
    course, shown = outlook.course, _shown(outlook, horizon)
    layers: list[Layer] = [Line(course.years[shown], course.stock[shown], words.stock, main=True)]
    if outlook.steady_young is not None:
        layers.append(Line(course.years[shown], course.young[shown], _("Young"), 1))
    elif outlook.today.closure:
        layers.append(Reference(_("Closure threshold"), "danger", y=outlook.today.closure))
    return layers


def _catch_layers(outlook: Outlook, horizon: int) -> list[Layer]:
    course, shown = outlook.course, _shown(outlook, horizon)
    layers: list[Layer] = [Line(course.years[shown], course.catch[shown], _("Catch"), main=True)]
    if _has_pulses(outlook):
        years = np.arange(horizon + 1)
        layers = [Bars(np.diff(course.caught_by(years)), _("Catch"), x=years[1:] - 0.5)]
    return [*layers, Reference(_("Long-run catch"), y=outlook.steady.catch)] if outlook.steady.catch else layers


def _table(outlook: Outlook, words: Words, count: int) -> Table:
    course, years = outlook.course, np.arange(count + 1)
    tracks = [("stock", words.stock, course.stock)]
    if outlook.steady_young is not None:
        tracks.append(("young", _("Young"), course.young))
    stocks = [
        Column(name, label, [track[0], *np.interp(years[1:-1], course.years, track)], words.mass)
        for name, label, track in tracks
    ]
    catch = Column("catch", _("Catch"), np.diff(course.caught_by(years)), words.mass)
    return Table(
        "course",
        _("Year by year"),
        [Column("year", _("Year"), years[1:], years=True), *stocks, catch],
        caption=_("The stock at the start of each year, and the catch during it. Year 1 starts today."),
    )
