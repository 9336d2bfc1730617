"""Timing for the benchmarks. Each `bench_*.py` has a `measure()` that yields `Figure`s."""

import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    label: str
    measured: float
    unit: str
    at_least: float | None = None
    at_most: float | None = None

    @property
    def met(self):
        return (self.at_least is None or self.measured >= self.at_least) and (
            self.at_most is None or self.measured <= self.at_most
        )


def best_time(work, repeats=5):
    """The least of several timings in seconds, after one call to warm up."""
    work()
    timings = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        timings.append(time.perf_counter() - start)
    return min(timings)
