"""Work that must stay on the window's thread, cut into short steps so that the window can answer in between."""

from collections.abc import Generator
from typing import TypeVar

T = TypeVar("T")
Steps = Generator[float, None, T]
"""Yields the share of the charts or pages that is drawn, and returns what it made."""


def finish(steps: Steps[T]) -> T:
    while True:
        try:
            next(steps)
        except StopIteration as end:
            return end.value
