"""Random numbers that depend on the seed alone, never on the number of threads."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from fishgui.core.task import Task
from fishgui.numerics.pool import map_parallel

Answer = TypeVar("Answer")


def stream(seed: int, *key: int) -> np.random.Generator:
    """An independent stream for each key."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=key))


def map_runs(
    work: Callable[[slice, np.random.Generator], Answer], runs: int, seed: int, task: Task, block: int = 500
) -> list[Answer]:
    """Call `work` over all cores for each block of runs, with the block's place and its own stream."""

    def run_block(start: int) -> Answer:
        return work(slice(start, min(start + block, runs)), stream(seed, start // block))

    return map_parallel(run_block, range(0, runs, block), task)
