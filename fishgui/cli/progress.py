"""A progress bar on a terminal, and nothing in a pipe."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from tqdm import tqdm

from fishgui.core.i18n import _
from fishgui.core.task import Task


@contextmanager
def progress_bar() -> Iterator[Task]:
    layout = "{desc}{percentage:3.0f}%|{bar}| {elapsed}"
    with tqdm(total=1.0, bar_format=layout, leave=False, disable=None, file=sys.stderr) as bar:

        def say_compiling(busy: bool) -> None:
            bar.set_description_str(_("Preparing, first time only…") + " " if busy else "")

        yield Task(on_progress=lambda done: bar.update(min(done, 1.0) - bar.n), on_compiling=say_compiling)
