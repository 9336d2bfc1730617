"""Keeps a copy of unsaved work, and finds the copies that a crash left behind."""

import contextlib
import logging
import os
import uuid
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from fishgui.core.errors import InputError
from fishgui.core.project import SUFFIX
from fishgui.core.resources import user_folder
from fishgui.files.project import save_project
from fishgui.gui.document import Document

_DELAY_MS = 1500
_ORIGIN = ".origin"


def _lock_for(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # Stale only when its process is gone, however old it is.
    return lock


class Recovery(QObject):
    """Each running program has its own copy and holds a lock on it, so that two programs never take each other's."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._folder = user_folder("state") / "recovery"
        self.copy = self._folder / f"{uuid.uuid4().hex}{SUFFIX}"
        self._lock = _lock_for(self.copy)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self.update_copy)
        document.changed.connect(self._update_soon)
        document.history.cleanChanged.connect(self._update_soon)

    def _update_soon(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def update_copy(self) -> None:
        try:
            if self._document.modified:
                self._folder.mkdir(parents=True, exist_ok=True)
                if not self._lock.isLocked():
                    self._lock.tryLock(0)
                self.copy.with_suffix(_ORIGIN).write_bytes(os.fsencode(self._document.path or ""))
                save_project(self._document.to_save(), self.copy)
            else:
                discard(self.copy)
        except (OSError, InputError):
            logging.getLogger(__name__).warning("No recovery copy could be kept", exc_info=True)

    def left_behind(self) -> Path | None:
        """The newest copy whose program no longer runs."""
        with contextlib.suppress(OSError):
            for copy in sorted(self._folder.glob(f"*{SUFFIX}"), key=lambda path: -path.stat().st_mtime):
                if copy != self.copy and (lock := _lock_for(copy)).tryLock(0):
                    lock.unlock()
                    return copy
        return None

    def close(self) -> None:
        self._timer.stop()
        self._document.changed.disconnect(self._update_soon)
        self._document.history.cleanChanged.disconnect(self._update_soon)
        discard(self.copy)
        self._lock.unlock()


def origin_of(copy: Path) -> Path | None:
    """The project file that the copy is a later state of."""
    with contextlib.suppress(OSError, ValueError):
        if (path := Path(os.fsdecode(copy.with_suffix(_ORIGIN).read_bytes()))).is_file():
            return path
    return None


def discard(copy: Path) -> None:
    for path in (copy, copy.with_suffix(_ORIGIN)):
        with contextlib.suppress(OSError):
            path.unlink()
