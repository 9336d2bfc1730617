"""The first example's policies by SciPy's general solvers, sharing no code with the model.

It takes the short cuts that the problem allows: a settled cycle is summed in closed form, a collapsed stock is followed
no further, and starts without events are integrated together. The best policy comes from Arrow's condition that the
worth of waiting is zero where a closure starts.
"""

import math

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

RATE, AMPLITUDE, PERIOD, PRICE, OPEN_ACCESS, DISCOUNT = 0.15, 0.075, 50, 225, 2 / 225, 0.025
TURN = 2 * math.pi / PERIOD
STARTS = np.arange(PERIOD)


def growth(time, stock):
    return (RATE + AMPLITUDE * math.sin(TURN * time) - RATE * stock) * stock


def target(time, amplitude=AMPLITUDE):
    """The target, and how fast it moves."""
    centre = (RATE + amplitude * math.sin(TURN * time) - DISCOUNT) / (4 * RATE) + OPEN_ACCESS / 4
    radius = math.sqrt(centre**2 + DISCOUNT * OPEN_ACCESS / (2 * RATE))
    return centre + radius, (1 + centre / radius) * amplitude * TURN * math.cos(TURN * time) / (4 * RATE)


def target_catch(time, amplitude=AMPLITUDE):
    stock, change = target(time, amplitude)
    return growth(time, stock) - change


def event(function, direction):
    function.terminal, function.direction = True, direction
    return function


class Reference:
    def __init__(self, tolerance):
        self.tolerance = tolerance
        self.target_slows = brentq(target_catch, 45, 52)
        inverse = self.solve(lambda t, u: [RATE - (growth(t, 1) + RATE) * u[0]], 0, PERIOD, [0], dense_output=True)
        grown = RATE * STARTS + AMPLITUDE * (1 - np.cos(TURN * STARTS)) / TURN
        self.unfished = 1 / (inverse.sol(STARTS)[0] + inverse.y[0, -1] / -math.expm1(-RATE * PERIOD) * np.exp(-grown))

    def solve(self, slope, start, end, state, **options):
        return solve_ivp(slope, (start, end), state, rtol=self.tolerance, atol=self.tolerance / 100, **options)

    def table(self):
        mean_target = target(0, 0)[0]
        mortality = RATE * (1 - mean_target)
        values = {
            "target": self.with_closure(brentq(target_catch, 35, 45), lambda time: target(time)[0]),
            "best": self.with_closure(self.best_closure_start(), self.best_level),
            "escapement": self.escapement(mean_target),
            "fraction": self.without_events(lambda stock: mortality * stock),
            "sustainable_quota": self.without_events(lambda _stock, quota=self.sustainable_quota(): quota),  # noqa: B008
            "average_quota": [self.until_collapse(start, mortality * mean_target) for start in STARTS],
        }
        return {name: PRICE * np.array([np.mean(each), min(each), max(each)]) for name, each in values.items()}

    def closed(self, start, stock):
        """When a stock left alone catches up with the target, and what one more fish in the sea gains until then."""

        def slope(time, state):
            stock, weight, _gain = state
            rate = growth(time, stock) / stock - RATE * stock - DISCOUNT
            return [growth(time, stock), weight * rate, weight * (rate + OPEN_ACCESS * (RATE + DISCOUNT / stock))]

        # No closure ends before the stock can keep up with the target again.
        early = self.solve(slope, start, max(start, self.target_slows), [stock, 1, 0])
        if early.y[0, -1] >= target(early.t[-1])[0]:
            return early.t[-1], early.y[2, -1]
        caught_up = event(lambda time, state: state[0] - target(time)[0], 1)
        late = self.solve(slope, early.t[-1], 2 * PERIOD, early.y[:, -1], events=caught_up)
        return late.t[-1], late.y[2, -1]

    def best_closure_start(self):
        return brentq(lambda time: self.closed(time, target(time)[0])[1], 35, 40, xtol=1e-3)

    def best_level(self, time):
        lowest = target(time)[0]
        if self.closed(time, lowest)[1] <= 0:
            return lowest
        return brentq(lambda stock: self.closed(time, stock)[1], lowest, 1.5 * lowest, xtol=1e-4)

    def tracking(self, start, end, amplitude=AMPLITUDE):
        """The profit from holding the target since `start`, discounted to time 0, as a function of time."""

        def slope(time, _state):
            return [
                math.exp(-DISCOUNT * time)
                * (1 - OPEN_ACCESS / target(time, amplitude)[0])
                * target_catch(time, amplitude)
            ]

        profit = self.solve(slope, start, end, [0], dense_output=True).sol
        return lambda time: profit(time)[0]

    def with_closure(self, closes, level):
        earned, opens = self.tracking(closes, closes + PERIOD), self.closed(closes, target(closes)[0])[0]
        later = (earned(closes + PERIOD) - earned(opens)) / math.expm1(DISCOUNT * PERIOD)
        values = []
        for start, stock in zip(STARTS, self.unfished, strict=True):
            time = start if start >= closes else start + PERIOD
            left = level(time) if time < opens else target(time)[0]
            resumes = self.closed(time, left)[0] if time < opens else time
            ahead = (earned(closes + PERIOD) - earned(resumes) + later) * math.exp(DISCOUNT * time)
            values.append(stock - left - OPEN_ACCESS * math.log(stock / left) + ahead)
        return values

    def escapement(self, level):
        earned = self.tracking(0, 2 * PERIOD, amplitude=0)
        cycle = np.array([(earned(t + PERIOD) - earned(t)) * math.exp(DISCOUNT * t) for t in STARTS])
        fished_down = self.unfished - level - OPEN_ACCESS * np.log(self.unfished / level)
        return fished_down + cycle / -math.expm1(-DISCOUNT * PERIOD)

    def without_events(self, catch):
        def slope(time, state):
            stock = state[:PERIOD]
            rate = RATE + AMPLITUDE * np.sin(TURN * (time + STARTS))
            profit = math.exp(-DISCOUNT * time) * (1 - OPEN_ACCESS / stock) * catch(stock)
            return np.concatenate([(rate - RATE * stock) * stock - catch(stock), profit])

        ends = [5 * PERIOD, 6 * PERIOD]
        before, after = self.solve(slope, 0, ends[1], [*self.unfished, *0 * STARTS], t_eval=ends).y[PERIOD:].T
        return after + (after - before) / math.expm1(DISCOUNT * PERIOD)

    def until_collapse(self, start, quota):
        def slope(time, state):
            margin = 1 - OPEN_ACCESS / max(state[0], OPEN_ACCESS / 2)
            return [growth(time, state[0]) - quota, math.exp(-DISCOUNT * (time - start)) * margin * quota]

        collapsed = event(lambda _time, state: state[0] - OPEN_ACCESS, -1)
        return self.solve(slope, start, start + 500, [self.unfished[start], 0], events=collapsed).y[1, -1]

    def sustainable_quota(self):
        """A Riccati equation has a periodic solution while the trace of its linear form's cycle is at least 2."""

        def excess_trace(quota):
            def slope(time, state):
                half = (growth(time, 1) + RATE) / 2
                return (np.array([[half, -quota], [RATE, -half]]) @ state.reshape(2, 2)).ravel()

            return self.solve(slope, 0, PERIOD, [1, 0, 0, 1]).y[[0, 3], -1].sum() - 2

        return brentq(excess_trace, 0.03, 0.033, xtol=self.tolerance / 100) * (1 - self.tolerance)
