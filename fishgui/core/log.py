"""The log of unexpected faults: a windowed program has nowhere else to say them."""

import contextlib
import logging
from pathlib import Path

from fishgui.core.resources import user_folder

_MAX_BYTES = 2**20


def log_path() -> Path:
    return user_folder("state") / "fishgui.log"


class _QuietFile(logging.Handler):
    """Opens the file for each record, so that two copies of the program can share it; never raises."""

    def emit(self, record: logging.LogRecord) -> None:
        path = log_path()
        with contextlib.suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            too_long = path.exists() and path.stat().st_size > _MAX_BYTES
            with path.open("w" if too_long else "a", encoding="utf-8", errors="replace") as file:
                print(self.format(record), file=file)


def start_log() -> Path:
    logging.basicConfig(handlers=[_QuietFile()], format="%(asctime)s %(name)s: %(message)s")
    logging.captureWarnings(True)
    return log_path()
