"""Random numbers that depend on the seed alone, never on the number of threads."""

import math
from collections.abc import Callable
from typing import TypeVar

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.task import Task
from fishgui.numerics.pool import map_parallel

Answer = TypeVar("Answer")


def stream(seed: int, *key: int) -> np.random.Generator:
    """An independent stream for each key."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=key))


def autocorrelated(normal: Floats, correlation: float) -> Floats:
    """Turns standard normal numbers, in place, into a first-order autoregression of variance 1 along the first axis."""
    fresh = math.sqrt(1 - correlation**2)
    for step in range(1, len(normal)):
        normal[step] = correlation * normal[step - 1] + fresh * normal[step]
    return normal


def map_runs(
    work: Callable[[slice, np.random.Generator], Answer], runs: int, seed: int, task: Task, block: int = 500
) -> list[Answer]:
    """Call `work` over all cores for each block of runs, with the block's place and its own stream."""

    def run_block(start: int) -> Answer:
        return work(slice(start, min(start + block, runs)), stream(seed, start // block))

    return map_parallel(run_block, range(0, runs, block), task)
