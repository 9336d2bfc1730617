"""The button “Use my stock”, the question that it may need to ask, and the notice that the fit has changed."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.stock import FittedStock
from fishgui.gui.document import Document
from fishgui.gui.form.editors import editor_for
from fishgui.gui.jobs import JobRunner
from fishgui.gui.theme import label, restyle
from fishgui.gui.widgets import STRETCH, ProgressStrip, button, column, row
from fishgui.models import get_model, my_stock, projects


class EconomicsDialog(QDialog):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Price and cost"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._document = document
        self._values = dict(document.values(projects.ADVICE))
        fields = get_model(projects.ADVICE).parameters.fields
        self.editors = {name: editor_for(fields[name]) for name in projects.ECONOMICS}
        for editor in self.editors.values():
            editor.edited.connect(self._take)
        self._take({})
        words = label(_("No data file holds these, so FishGUI must ask. The Advice tab uses the same numbers."), "soft")
        self.use_button = button(_("Use my stock"), self._check, "primary")
        self.use_button.setDefault(True)
        buttons = row(STRETCH, self.use_button, button(_("Cancel"), self.reject))
        self.setLayout(column(words, *self.editors.values(), STRETCH, buttons, margin=14, spacing=8))
        self.resize(400, 260)

    def _take(self, changes: Mapping[str, Any], *_words: str) -> None:
        self._values |= changes
        for editor in self.editors.values():
            editor.show_values(self._values)

    def _check(self) -> None:
        entered = {name: self._values[name] for name in projects.ECONOMICS}
        try:
            my_stock.economics(projects.with_values(self._document.project, projects.ADVICE, entered))
        except InputError as error:
            for name, editor in self.editors.items():
                editor.show_error(error if error.field == name else None)
            return
        self._document.set_values(projects.ADVICE, entered, _("enter the price and cost"))
        self.accept()


class StockLink(QWidget):
    def __init__(self, model_id: str, document: Document) -> None:
        super().__init__()
        self._model_id, self._document = model_id, document
        self._stamp = ""
        self.runner = JobRunner(self)
        self.runner.finished.connect(self._fill)
        self.runner.failed.connect(self._take_error)
        self.use_button = button(
            _("Use my stock"), self.use, "tool", hint=_("Fill this form from the fit in My stock.")
        )
        self.progress = ProgressStrip(self.runner)
        self.message = label(role="caution")
        buttons = row(self.use_button, STRETCH, button(_("Price and cost…"), self.ask, "link"))
        self.setLayout(column(buttons, self.progress, self.message, spacing=4))
        self.message.hide()

    def follow_document(self) -> None:
        changed = projects.is_out_of_date(self._document.project, self._model_id)
        self._say(_("My stock has changed. Use it again.") if changed else "", "caution")

    def _say(self, text: str, role: str) -> None:
        self.message.setText(text)
        self.message.setVisible(bool(text))
        restyle(self.message, "role", role)

    def ask(self) -> None:
        dialog = EconomicsDialog(self._document, self)
        dialog.accepted.connect(self.use)
        dialog.open()

    def use(self) -> None:
        project = self._document.project
        try:
            my_stock.economics(project)
        except InputError:
            self.ask()
            return
        self._stamp = projects.fit_stamp(project)
        self.runner.start(partial(my_stock.fitted_stock, project))
        self.progress.begin()

    def _fill(self, fitted: tuple[FittedStock, list[str]]) -> None:
        project = self._document.project
        if self._stamp != projects.fit_stamp(project):
            self.use()
        else:
            self._document.change(my_stock.filled(project, self._model_id, *fitted), _("use my stock"), self._model_id)

    def _take_error(self, error: InputError) -> None:
        self._say(error.message, "problem")
