"""The harvest rule of two cohorts with k > 0, read from the grid of hjb.py, and today's stock under it.

A closed stock is followed by its exact equations until it meets the boundary, and its value and shadow price are
carried back from there; so they stay accurate for stocks far smaller than a cell. The gap between the answers of the
two finest grids estimates the error, generously: where V is smooth, it is about three times too large.
"""

import math
from dataclasses import astuple

import numpy as np

from fishgui.core.task import Task
from fishgui.models.closure.cohorts import Fishery, Wait, wait
from fishgui.models.closure.economy import Steady
from fishgui.models.closure.growth import Amount
from fishgui.models.closure.hjb import Surface, surfaces, too_sharp
from fishgui.models.closure.outlook import LONGEST_YEARS, Course, Outlook, Today, held, join, leg

_LARGEST_ERROR = 0.2
_STEPS = 2500
_NEAR_ANCHOR = 0.02
_AT_ANCHOR = 2e-4


class GridRule:
    def __init__(self, fishery: Fishery, surface: Surface, coarser: "GridRule | None" = None) -> None:
        self.fishery, self.surface, self.coarser = fishery, surface, coarser
        self.wanted = np.maximum.accumulate(surface.wanted_catch, axis=1)
        self.boundary = np.array([np.interp(0, row, surface.adults) for row in self.wanted])
        if fishery.states.depletion_pays:
            self.boundary[:] = 0
        self.top = surface.adults[-1]

    def _edge(self, young: float) -> float:
        return float(np.interp(young, self.surface.young, self.boundary))

    def _between(self, young: float) -> tuple[int, float]:
        nodes = self.surface.young
        row = min(int(np.searchsorted(nodes, young, "right")), len(nodes) - 1) - 1
        return row, (young - nodes[row]) / (nodes[row + 1] - nodes[row])

    def closure(self, young: float) -> float:
        row = self._between(young)[0]
        return math.inf if self.boundary[row : row + 2].max() >= self.top else self._edge(young)

    def catch(self, young: float, adults: Amount) -> Amount:
        # The rows are lined up at their boundaries, which keeps a steep rule sharp between them.
        row, share = self._between(young)
        beyond = adults - self._edge(young)
        below, above = (
            np.interp(beyond + self.boundary[each], self.surface.adults, self.wanted[each]) for each in (row, row + 1)
        )
        wanted = (1 - share) * np.maximum(below, 0) + share * np.maximum(above, 0)
        return np.where(beyond < 0, 0.0, wanted)

    def _today(self, task: Task) -> tuple[Today, Wait | None]:
        fishery, value = self.fishery, self.surface.smooth_value()
        young, adults, economy = fishery.young, fishery.adults, fishery.economy
        closure = self.closure(young)
        threshold = None if fishery.states.depletion_pays or math.isinf(closure) else closure
        if self._is_ample(young, adults):
            best = economy.best_catch
            return Today(threshold, best, 0.0, economy.profit(best) / economy.discount), None
        if adults >= self._edge(young):
            catch = min(float(self.catch(young, adults)), economy.best_catch)
            return Today(threshold, catch, economy.margin(catch), float(value.ev(young, adults))), None
        closed = wait(fishery, young, adults, lambda young, adults: adults - self._edge(young), task)
        shadow_price = closed.shadow_price(float(value.ev(*closed.end, dx=1)), economy.price)
        value_now = closed.discounting * float(value.ev(*closed.end))
        return Today(threshold, 0.0, shadow_price, value_now, closed.orbit.duration), closed

    def _is_ample(self, young: float, adults: float) -> bool:
        least = self.fishery.states.ample_from
        return adults > least and young > self.fishery.cohorts.steady_young(least)

    def look_ahead(self, task: Task) -> Outlook:
        fishery = self.fishery
        today, closed = self._today(task)
        error = self._error(today, self.coarser._today(task)[0]) if self.coarser else 0.0
        fishing = self._fishing(*(closed.end if closed else (fishery.young, fishery.adults)), task)
        steady, legs = self._settle(fishing)
        return fishery.outlook(today, steady, join([closed.course(), *legs] if closed else legs), error)

    def _error(self, fine: Today, coarse: Today) -> float:
        anchor = self.fishery.states.anchor
        pairs = [(fine.value, coarse.value, 0.0), (fine.catch, coarse.catch, anchor.catch)]
        pairs.append((fine.years_closed, coarse.years_closed, 1.0))
        if fine.closure is not None and coarse.closure is not None:
            pairs.append((fine.closure, coarse.closure, anchor.stock))
        error = max(abs(one - other) / max(abs(one), size) for one, other, size in pairs if one != other or size)
        if not error <= _LARGEST_ERROR:
            raise too_sharp()
        return error

    def _fishing(self, young: float, adults: float, task: Task) -> Course:
        """Implicit steps, which neither a steep rule nor an empty adult stock can upset. They lengthen with time."""
        cohorts, nodes = self.fishery.cohorts, self.surface.adults
        years = np.expm1(np.linspace(0, math.log1p(LONGEST_YEARS / 0.1), _STEPS + 1)) * 0.1
        rows = [(adults, float(self.catch(young, adults)), 0.0, young)]
        for step in np.diff(years).tolist():
            task.check()
            births = cohorts.fertility * adults * step
            young = (young + births) / (1 + births / cohorts.capacity + cohorts.maturation * step)
            edge, dying = self._edge(young), 1 + cohorts.mortality * step
            supply = adults + cohorts.maturation * young * step
            if supply <= edge * dying:
                adults, caught = supply / dying, 0.0
            else:
                left = np.append(edge, nodes[nodes > edge])
                adults = float(np.interp(supply, left * dying + step * self.catch(young, left), left))
                caught = max(supply - adults * dying, 0.0)
            rows.append((adults, caught / step, rows[-1][2] + caught, young))
            if self._off_anchor(young, adults) < _AT_ANCHOR:
                break
        return leg(years[: len(rows)], *np.transpose(rows))

    def _off_anchor(self, young: Amount, adults: Amount) -> Amount:
        if self.fishery.states.depletion_pays or self._is_ample(self.fishery.young, self.fishery.adults):
            return math.inf + young
        return np.hypot(young / self.fishery.anchor_young - 1, adults / self.fishery.states.anchor.stock - 1)

    def _settle(self, course: Course) -> tuple[Steady, list[Course]]:
        """End the course at the anchor if it gets there: the grid's error could carry it past one that repels above."""
        fishery, states = self.fishery, self.fishery.states
        gap = self._off_anchor(course.young, course.stock)
        if gap.min() < _NEAR_ANCHOR:
            arrival = np.argmax(gap <= 1.1 * gap.min())
            arriving = Course(*(row[: arrival + 1] for row in astuple(course)))
            return states.anchor, [arriving, held(states.anchor, fishery.anchor_young)]
        if states.ample and self._is_ample(course.young[-1], course.stock[-1]):
            return states.ample, [course]
        return states.anchor, [course]


def grid_rule(fishery: Fishery, task: Task) -> GridRule:
    *_rough, coarse, fine = surfaces(fishery, task)
    return GridRule(fishery, fine, GridRule(fishery, coarse))
