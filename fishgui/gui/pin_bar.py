"""The pinned scenarios of a tab: a row of them to restore or remove, and their results."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QMenu, QPushButton, QSizePolicy, QWidget

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.model import Model
from fishgui.core.pins import MAX_PINS
from fishgui.core.project import Pin
from fishgui.core.results import Result, with_unit
from fishgui.core.summary import differences
from fishgui.core.task import Task
from fishgui.gui.document import Document
from fishgui.gui.jobs import JobRunner
from fishgui.gui.widgets import STRETCH, empty, literal, row, tip

_Solved = list[tuple[Pin, Result | InputError]]


def _solve_pins(model: Model[Any], pins: list[Pin], task: Task) -> _Solved:
    solved: _Solved = []
    for pin in pins:
        try:
            solved.append((pin, model.run(pin.parameters, task)))
        except InputError as error:
            solved.append((pin, InputError(error.message)))
    return solved


class PinBar(QWidget):
    results_changed = Signal()

    def __init__(self, model: Model[Any], document: Document) -> None:
        super().__init__()
        self._model, self._document = model, document
        self._pins: tuple[Pin, ...] = ()
        self._values: Mapping[str, Any] = {}
        self._solved: _Solved = []
        self.runner = JobRunner(self)
        self.runner.finished.connect(self._take)
        self._chips = row()
        self.setLayout(row(self._chips, STRETCH))
        self.setContentsMargins(12, 0, 12, 4)
        self.hide()

    @property
    def is_full(self) -> bool:
        return len(self._pins) >= MAX_PINS

    def _outcome(self, pin: Pin) -> Result | InputError | None:
        return next((outcome for known, outcome in self._solved if known == pin), None)

    def results(self) -> list[tuple[str, Result]]:
        return [(pin.name, outcome) for pin in self._pins if isinstance(outcome := self._outcome(pin), Result)]

    def add(self, result: Result) -> None:
        names = (_("Pin {number}").format(number=number) for number in range(1, MAX_PINS + 1))
        pin = Pin(next(name for name in names if name not in [each.name for each in self._pins]), result.parameters)
        self._solved.append((pin, result))
        self._document.change_tab(self._model.id, _("pin the result"), pins=(*self._pins, pin))

    def remove(self, pin: Pin) -> None:
        kept = tuple(each for each in self._pins if each is not pin)
        self._document.change_tab(self._model.id, _("remove a pin"), pins=kept)

    def restore(self, pin: Pin) -> None:
        self._document.set_values(self._model.id, pin.parameters, _("go back to a pin"))

    def show_pins(self, pins: tuple[Pin, ...], values: Mapping[str, Any]) -> None:
        changed, self._pins, self._values = pins != self._pins, pins, values
        if changed:
            self._solved = [(pin, outcome) for pin, outcome in self._solved if pin in pins]
            if unsolved := [pin for pin in pins if self._outcome(pin) is None]:
                self.runner.start(partial(_solve_pins, self._model, unsolved))
            self.results_changed.emit()
        self._show_chips()

    def _take(self, solved: _Solved) -> None:
        self._solved += solved
        self._show_chips()
        self.results_changed.emit()

    def _show_chips(self) -> None:
        empty(self._chips)
        for pin in self._pins:
            outcome = self._outcome(pin)
            unlike = differences(self._model.parameters, pin.parameters, self._values)
            words = outcome.message if isinstance(outcome, InputError) else "; ".join(unlike) or _("as in the form")
            text = with_unit(pin.name, words)
            chip = QPushButton(
                literal(self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, 520 // len(self._pins)))
            )
            chip.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
            chip.setToolTip(tip(text))
            menu = QMenu(chip)
            menu.addAction(_("Go back to these inputs"), partial(self.restore, pin))
            menu.addAction(_("Remove the pin"), partial(self.remove, pin))
            chip.setMenu(menu)
            self._chips.addWidget(chip)
        self.setVisible(bool(self._pins))
