"""The import dialog's controls: which stock to take, and how one file is read."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QFormLayout, QListWidget, QListWidgetItem, QSpinBox, QWidget

from fishgui.core.i18n import N_, _
from fishgui.files.reading.context import Choice, Correction
from fishgui.files.reading.preview import SheetView
from fishgui.files.reading.text import SPACES, WIDE_SPACES
from fishgui.files.reading.words import QUANTITIES
from fishgui.gui.theme import colours, label
from fishgui.gui.widgets import Chooser, column, empty

_LABEL_WIDTH = 100
_OPTIONS: dict[str, tuple[str, Mapping[str, str]]] = {
    "quantity": (N_("Holds"), QUANTITIES),
    "decimal_mark": (N_("Decimal mark"), {".": N_("Point (1,234.5)"), ",": N_("Comma (1.234,5)")}),
    "separator": (
        N_("Separator"),
        {
            ",": N_("Comma"),
            ";": N_("Semicolon"),
            "\t": N_("Tab"),
            SPACES: N_("Spaces"),
            WIDE_SPACES: N_("Two or more spaces"),
            "|": N_("Vertical bar"),
        },
    ),
    "encoding": (
        N_("Encoding"),
        {
            "utf-8": N_("UTF-8"),
            "utf-16": N_("UTF-16"),
            "cp1252": N_("Windows, Western"),
            "cp1250": N_("Windows, Central European"),
            "cp1251": N_("Windows, Cyrillic"),
            "mac-roman": N_("Old Macintosh"),
            "cp850": N_("DOS"),
        },
    ),
}


def counter(most: int) -> QSpinBox:
    box = QSpinBox(maximum=most)
    box.setKeyboardTracking(False)
    return box


class Form(QFormLayout):
    """Forms one under another line up, since their labels are equally wide."""

    def __init__(self) -> None:
        super().__init__()
        self.setContentsMargins(0, 0, 0, 0)
        self.setVerticalSpacing(4)

    def add(self, title: str, widget: QWidget) -> None:
        name = label(title)
        name.setFixedWidth(_LABEL_WIDTH)
        name.setBuddy(widget)
        widget.setAccessibleName(title)
        self.addRow(name, widget)


class ChoicePanel(QWidget):
    """A list for each stock that must be chosen, and ticks for rows that may be."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.lists: list[Chooser | QListWidget] = []
        self.terms: list[str] = []
        self._choices: list[Choice] = []
        self._layout = column(spacing=3)
        self.setLayout(self._layout)

    def show_choices(self, choices: list[Choice]) -> None:
        choices = sorted(choices, key=lambda choice: not choice.needed)
        if [choice.options for choice in choices] == [choice.options for choice in self._choices]:
            return
        self._choices = choices
        empty(self._layout)
        self.lists = [self._one_of(choice) if choice.needed else self._any_of(choice) for choice in choices]
        for choice, widget in zip(choices, self.lists, strict=True):
            title = choice.label if choice.needed else _("{kind} (all, if none is ticked)").format(kind=choice.label)
            widget.setAccessibleName(title)
            self._layout.addWidget(label(title))
            self._layout.addWidget(widget)

    def _one_of(self, choice: Choice) -> Chooser:
        chooser = Chooser()
        chooser.addItems(choice.options)
        chooser.setPlaceholderText(_("Choose…"))
        chooser.setCurrentIndex(choice.options.index(choice.chosen[0]) if choice.chosen else -1)
        chooser.activated.connect(self._gather)
        return chooser

    def _any_of(self, choice: Choice) -> QListWidget:
        ticks = QListWidget()
        ticks.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        ticks.setStyleSheet(f"QListView::indicator:unchecked {{ border: 1px solid {colours().soft}; }}")
        for option in choice.options:
            state = Qt.CheckState.Checked if option in choice.chosen else Qt.CheckState.Unchecked
            QListWidgetItem(option, ticks).setCheckState(state)
        ticks.setFixedHeight(ticks.sizeHintForRow(0) * min(4, ticks.count()) + 4)
        ticks.itemChanged.connect(self._gather)
        return ticks

    def _gather(self) -> None:
        """A stock that is chosen decides which stocks are offered after it, so those are asked afresh."""
        self.terms = []
        after_changed_stock = False
        for widget in self.lists:
            if isinstance(widget, QListWidget):
                items = map(widget.item, range(widget.count()))
                self.terms += [item.text() for item in items if item.checkState() == Qt.CheckState.Checked]
            elif widget.currentIndex() >= 0 and not after_changed_stock:
                self.terms.append(widget.currentText())
                after_changed_stock = widget is self.sender()
        self.changed.emit()


class FilePanel(QWidget):
    """How one file or sheet is read. Each control shows what was detected until the user overrides it."""

    corrected = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._correction = Correction()
        self._form = Form()
        self.used = QCheckBox(_("Use this file or sheet"))
        self.used.clicked.connect(self._correct_use)
        self.header_row = counter(1000)
        self.header_row.setSpecialValueText(_("None"))
        self.header_row.valueChanged.connect(self._correct_header)
        self._form.addRow(self.used)
        self._form.add(_("Header row"), self.header_row)
        self.choosers = {name: Chooser() for name in _OPTIONS}
        for name, (title, options) in _OPTIONS.items():
            for value, text in options.items():
                self.choosers[name].addItem(_(text), value)
            self.choosers[name].setPlaceholderText(_("Not known yet"))
            self.choosers[name].activated.connect(self._correct_option)
            self._form.add(_(title), self.choosers[name])
        self.setLayout(self._form)

    def show_sheet(self, view: SheetView, correction: Correction) -> None:
        self._correction = correction
        self.used.setChecked(not correction.left_out)
        self.header_row.blockSignals(True)
        self.header_row.setValue(view.header_row or correction.header_row or 0)
        self.header_row.blockSignals(False)
        self._form.setRowVisible(self.header_row, view.is_table)
        applies = {
            "quantity": view.quantity is not None,
            "decimal_mark": view.is_table,
            "separator": bool(view.separator),
            "encoding": bool(view.encoding or correction.encoding),
        }
        for name, chooser in self.choosers.items():
            chooser.choose(getattr(correction, name) or getattr(view, name))
            self._form.setRowVisible(chooser, applies[name])

    def correct(self, **changes: Any) -> None:
        self._correction = replace(self._correction, **changes)
        self.corrected.emit(self._correction)

    def correct_role(self, place: int, role: str) -> None:
        self.correct(roles={**self._correction.roles, place: role})

    def _correct_use(self) -> None:
        self.correct(left_out=not self.used.isChecked())

    def _correct_header(self) -> None:
        self.correct(header_row=self.header_row.value(), roles={})

    def _correct_option(self) -> None:
        name = next(name for name, chooser in self.choosers.items() if chooser is self.sender())
        self.correct(**{name: self.choosers[name].currentData()}, **({"roles": {}} if name == "separator" else {}))
