"""One pool of threads for all kernels.

numba's `parallel=True` aborts the process when two threads use it at once, and can neither report progress nor stop.
Chunks of `nogil` work on this pool are as fast and can do both.
"""

import contextvars
import os
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from fishgui.core.task import Task

Item = TypeVar("Item")
Answer = TypeVar("Answer")

STACK_BYTES = 16 * 2**20
"""macOS gives a thread 512 kB, which OpenBLAS and numba overflow."""
_THREAD_NAME = "fishgui-pool"


def thread_count() -> int:
    asked = os.environ.get("FISHGUI_THREADS", "")
    if asked.isdigit() and int(asked) > 0:
        return min(int(asked), 256)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


threading.stack_size(STACK_BYTES)
_pool = ThreadPoolExecutor(thread_count(), _THREAD_NAME)


def use_threads(count: int) -> None:
    global _pool
    old, _pool = _pool, ThreadPoolExecutor(count, _THREAD_NAME)
    old.shutdown()


def map_parallel(work: Callable[[Item], Answer], items: Iterable[Item], task: Task) -> list[Answer]:
    """`work` on each item over all cores, with the answers in order. An item should take under 50 ms."""

    def checked(item: Item) -> Answer:
        task.check()
        return work(item)

    if threading.current_thread().name.startswith(_THREAD_NAME):
        # Waiting for the pool from inside it would never end.
        return [checked(item) for item in items]
    futures = [_pool.submit(contextvars.copy_context().run, checked, item) for item in items]
    try:
        answers = []
        for done, future in enumerate(futures, start=1):
            answers.append(future.result())
            task.report(done / len(futures))
        return answers
    except KeyboardInterrupt:
        task.cancel()
        raise
    finally:
        wait([future for future in futures if not future.cancel()])
