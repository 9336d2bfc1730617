"""New, Open, Save and recovery, none of which may lose work."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QDateTime, QLocale, QObject, Signal
from PySide6.QtWidgets import QWidget

from fishgui.core.i18n import _
from fishgui.core.project import SUFFIX
from fishgui.files.project import load_project, save_project
from fishgui.gui import dialogs, settings
from fishgui.gui.document import Document
from fishgui.gui.recovery import Recovery, discard, origin_of
from fishgui.models.projects import new_project


class ProjectFiles(QObject):
    recent_changed = Signal()

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self.recovery = Recovery(document, self)

    @property
    def name(self) -> str:
        return self._document.path.stem if self._document.path else _("Untitled")

    def _finish_typing(self) -> None:
        # A table's cell keeps what is typed to itself until it loses the focus.
        if focused := self._window.focusWidget():
            focused.clearFocus()
            focused.setFocus()

    def may_discard(self) -> bool:
        self._finish_typing()
        if not self._document.modified:
            return True
        question = _("“{name}” has changes that are not saved. Save them?").format(name=self.name)
        answers = {"save": _("Save"), "discard": _("Do not save"), "cancel": _("Cancel")}
        answer = dialogs.ask(self._window, question, answers)
        return self.save() if answer == "save" else answer == "discard"

    def new(self) -> None:
        if self.may_discard():
            self._document.open(new_project(), None)

    def choose_and_open(self) -> None:
        patterns = f"{_('FishGUI project')} (*{SUFFIX})"
        for path in dialogs.choose_files(self._window, _("Open a project"), patterns)[:1]:
            self.open(path)

    def open(self, path: Path) -> None:
        if self.may_discard() and dialogs.attempt(
            self._window, lambda: self._document.open(load_project(path), path.absolute())
        ):
            self._remember(path)

    def save(self) -> bool:
        path = self._document.path
        return dialogs.attempt(self._window, partial(self._save_to, path)) if path else self.save_as()

    def save_as(self) -> bool:
        return dialogs.save_as(self._window, self.name, [SUFFIX], self._save_to)

    def _save_to(self, path: Path) -> None:
        self._finish_typing()
        save_project(self._document.to_save(), path)
        self._document.path = path
        self._document.history.setClean()
        self.recovery.update_copy()
        self._remember(path)

    def _remember(self, path: Path) -> None:
        settings.remember_project(path)
        self.recent_changed.emit()

    def offer_recovery(self) -> None:
        if not (copy := self.recovery.left_behind()):
            return
        when = QLocale().toString(QDateTime.fromSecsSinceEpoch(int(copy.stat().st_mtime)), "d MMMM yyyy, HH:mm")
        question = _("FishGUI did not close properly. It kept your unsaved work as it was on {when}. Recover it?")
        answers = {"recover": _("Recover"), "discard": _("Discard it"), "later": _("Ask me next time")}
        answer = dialogs.ask(self._window, question.format(when=when), answers)
        if answer == "discard":
            discard(copy)
        elif answer == "recover" and self.may_discard():
            dialogs.attempt(self._window, partial(self._recover, copy))

    def _recover(self, copy: Path) -> None:
        self._document.open(load_project(copy), origin_of(copy))
        self._document.history.resetClean()
        self.recovery.update_copy()
        if self.recovery.copy.exists():
            discard(copy)
