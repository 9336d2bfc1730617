"""The map of the best catch over young and adults (Nævdal & Skonhoft 2018, figure 4)."""

import math

import numpy as np

from fishgui.core.charts import Axis, Band, Chart, HeatMap, Layer, Line, Points
from fishgui.core.i18n import _
from fishgui.core.results import Column, Section, Table, with_unit
from fishgui.models.closure.cohorts import CohortRule, Fishery
from fishgui.models.closure.outlook import Outlook
from fishgui.models.closure.words import Words, round_steps

_CELLS = 160


def map_page(fishery: Fishery, rule: CohortRule, outlook: Outlook, words: Words) -> Section:
    course, box = outlook.course, fishery.box
    most_young = min(box[0], max(2.5 * fishery.anchor_young, 1.2 * course.young.max()) or box[0])
    most_adults = min(box[1], max(4 * fishery.states.anchor.stock, 1.2 * course.stock.max()) or box[1])
    young, adults = (top * (np.arange(_CELLS) + 0.5) / _CELLS for top in (most_young, most_adults))
    catch = np.column_stack([rule.catch(each, adults) for each in young])
    label = with_unit(_("Catch"), words.rate) if fishery.economy.slope else with_unit(_("Taken at once"), words.mass)
    # The colours run one cell into the closed region, so that no gap shows and their scale starts at 0.
    coloured = np.vstack([catch[1:], catch[-1:]]) > 0
    layers: list[Layer] = [HeatMap(young, adults, np.where(coloured, catch, np.nan), label)] if catch.any() else []
    if not fishery.states.depletion_pays:
        layers += _closed_region(rule, most_young, most_adults)
    layers += [
        Line(course.young, course.stock, _("Path from today"), "ink", main=True),
        Points([fishery.young], [fishery.adults], _("Today"), "ink"),
        Points([outlook.steady_young or 0.0], [outlook.steady.stock], _("Long run"), 1),
    ]
    chart = Chart(
        "catch_map",
        _("Best catch for each stock of young and adults"),
        Axis(_("Young"), words.mass, low=0, high=most_young),
        words.stock_axis(most_adults),
        layers,
        caption=_("Find the young along the bottom and the adults up the side. In the grey region, nothing is caught."),
        wide=True,
    )
    return Section(_("Map"), [chart] if fishery.states.depletion_pays else [chart, _table(rule, words, most_young)])


def _closed_region(rule: CohortRule, most_young: float, most_adults: float) -> list[Layer]:
    young = np.linspace(0, most_young, 600)
    edge = np.minimum([rule.closure(each) for each in young], most_adults)
    inside = (edge > 0) & (edge < most_adults)
    drawn = np.convolve(inside, np.ones(3), "same") > 0
    return [
        Band(young, 0 * young, edge, _("Closed"), "muted"),
        Line(young, np.where(drawn, edge, np.nan), _("Closure threshold"), "danger"),
    ]


def _table(rule: CohortRule, words: Words, most_young: float) -> Table:
    young = round_steps(most_young)
    adults = [None if math.isinf(closure := rule.closure(each)) else closure for each in young]
    return Table(
        "boundary",
        _("Closure threshold for each stock of young"),
        [
            Column("young", _("Young"), young, words.mass),
            Column("adults", _("Closed below"), adults, words.mass, digits=3),
        ],
        caption=_("The threshold counts adults. A dash means closed at every adult stock on the map; 0 means open."),
    )
