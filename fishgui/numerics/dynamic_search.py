"""The search of dynamic programming: at each stock s and condition k, the y with the most reward(s, y) + W(k, y).

Where the best choice rises with the stock, the middle stock's choice bounds those of the stocks on either side, so
halving finds them all in n·log n steps in place of n². That needs no concavity in y.

A place on a grid is held as a position: 2.25 is a quarter of the way from point 2 to point 3. The kernels index with
unsigned numbers, which spares numba's check for negative ones and halves their time.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.task import Task
from fishgui.numerics.jit import kernel, subkernel

Reward = Callable[[Floats, Floats], Floats]
Limits = Callable[[Floats], tuple[Any, Any]]

_BLOCK_STOCKS = 63
_KEPT_BYTES = 16 * 2**20
"""Rewards beyond this are computed afresh for each search, so that memory does not grow as the square of the grid."""


def positions_on(grid: Floats, points: Any) -> Floats:
    """Points beyond the grid take its nearer end."""
    return np.interp(points, grid, np.arange(len(grid), dtype=float))


@kernel
def read_rows(table: Floats, positions: Floats) -> Floats:
    """Interpolate each row of the table at the positions in the same row. A table of one row serves all rows."""
    found = np.empty(positions.shape)
    last_cell = table.shape[1] - 2
    for row in range(positions.shape[0]):
        line = table[min(row, table.shape[0] - 1)]
        for column in range(positions.shape[1]):
            cell = min(int(positions[row, column]), last_cell)
            share = positions[row, column] - cell
            found[row, column] = (1 - share) * line[np.uint64(cell)] + share * line[np.uint64(cell + 1)]
    return found


class Decision(NamedTuple):
    """Each array is [condition, stock]."""

    position: Floats
    reward: Floats
    value: Floats


class Search:
    """The choices open at rising `stocks`: the grid's points within each stock's limits, and the limits themselves."""

    def __init__(self, stocks: Floats, choices: Floats, reward: Reward, limits: Limits) -> None:
        self.stocks, self.choices, self.reward = stocks, choices, reward
        self.lowest, self.highest = (np.broadcast_to(limit, stocks.shape) for limit in limits(stocks))
        self._first = np.searchsorted(choices, self.lowest)
        self._stop = np.searchsorted(choices, self.highest, side="right")
        self._ends_off_grid = [
            (positions_on(choices, end), self.rewards(stocks, end))
            for end in (self.lowest, self.highest)
            if not np.array_equal(choices.take(np.searchsorted(choices, end), mode="clip"), end)
        ]
        self._kept: dict[int, Floats] = {}
        self._room = _KEPT_BYTES

    def rewards(self, stocks: Floats, choices: Floats) -> Floats:
        with np.errstate(all="ignore"):
            return self.reward(stocks, choices)

    def best(self, future: Floats, monotone: bool, task: Task) -> Decision:
        """`future[condition, choice]` is W. Without `monotone`, every choice is tried."""
        shape = (len(future), len(self.stocks))
        best = Decision(np.empty(shape), np.empty(shape), np.empty(shape))
        for start in range(0, len(self.stocks), _BLOCK_STOCKS):
            task.check()
            _search_block(self._block(start), start, self._first, self._stop, future, monotone, *best)
        for position, reward in self._ends_off_grid:
            value = reward + read_rows(future, np.tile(position, (len(future), 1)))
            better = value > best.value
            for held, offered in zip(best, (position, reward, value), strict=True):
                np.copyto(held, offered, where=better)
        return best

    def _block(self, start: int) -> Floats:
        if start in self._kept:
            return self._kept[start]
        rows = slice(start, start + _BLOCK_STOCKS)
        block = self.rewards(self.stocks[rows, None], self.choices[None, : self._stop[rows].max()])
        if block.nbytes <= self._room:
            self._kept[start] = block
            self._room -= block.nbytes
        return block


@kernel
def _search_block(
    rewards: Floats,
    start: int,
    first: Any,
    stop: Any,
    future: Floats,
    monotone: bool,
    position: Floats,
    reward: Floats,
    value: Floats,
) -> None:
    rows = rewards.shape[0]
    for condition in range(future.shape[0]):
        later = future[condition]
        stride = (_BLOCK_STOCKS + 1) // 2
        while stride:
            for row in range(stride - 1, rows, 2 * stride):
                stock, now = start + row, rewards[row]
                low, high = first[stock], stop[stock]
                if stock >= stride:
                    low = max(low, int(position[condition, stock - stride]))
                if row + stride < rows:
                    high = min(high, int(position[condition, stock + stride]) + 1)
                choice, most = _best_between(now, later, low, high)
                if most == -np.inf or (not monotone and _count_above(now, later, first[stock], stop[stock], most)):
                    choice, most = _best_between(now, later, first[stock], stop[stock])
                position[condition, stock] = choice
                reward[condition, stock] = now[choice] if most > -np.inf else most
                value[condition, stock] = most
            stride //= 2


@subkernel
def _best_between(rewards: Floats, future: Floats, low: int, high: int) -> tuple[int, float]:
    best, most = low, -np.inf
    for choice in range(np.uint64(low), np.uint64(high)):
        total = rewards[choice] + future[choice]
        if total > most:
            best, most = np.int64(choice), total  # type: ignore[assignment]
    return best, most


@subkernel
def _count_above(rewards: Floats, future: Floats, low: int, high: int, level: float) -> int:
    """Counting compiles to vector instructions, as a search for the best does not."""
    count = 0
    for choice in range(np.uint64(low), np.uint64(high)):
        count += rewards[choice] + future[choice] > level
    return count
