"""An editor for each kind of single value."""

import re
from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from fishgui.core.errors import InputError
from fishgui.core.fields import MAX_TEXT_LENGTH, Choice, Field, Flag, Numeric
from fishgui.core.i18n import _, decimal_mark
from fishgui.core.numbers import read_number, show_for_editing, significant
from fishgui.gui.theme import label, restyle
from fishgui.gui.widgets import Chooser, column, row, tip

_BOX_WIDTH, _UNIT_WIDTH, _WIDE_WIDTH, _WIDEST_NUMBER = 80, 72, 158, 112


def typed_value(text: str, percent: bool) -> float | str | None:
    """A number where the text is one. Other text is kept as it is, for the model to refuse at its field."""
    reading = read_number(text.strip().removesuffix("%") if percent else text, usual_mark=decimal_mark())
    if reading is None:
        return text.strip() or None
    return significant(reading.value / 100, 15) if percent else reading.value


def shown_value(value: Any, percent: bool, digits: int = 10) -> str:
    if isinstance(value, int | float) and abs(value) < 1e300:
        return show_for_editing(100 * value if percent else value, digits)
    return "" if value is None else str(value)


def understood(text: str) -> str:
    """Says how a number was read, wherever a foreign decimal mark or a thousands mark leaves room for doubt."""
    reading = read_number(text.strip().removesuffix("%"), usual_mark=decimal_mark())
    if reading is None or not (("," if decimal_mark() == "." else ".") in text or text.count(decimal_mark()) > 1):
        return ""
    return _("Read as {number}").format(number=show_for_editing(reading.value))


class EntryBox(QLineEdit):
    """Leaves Undo and Redo to the project, which has the whole history."""

    def show_text(self, text: str) -> None:
        """From its start; and selected if the cursor is here, so that typing replaces it."""
        self.setText(text)
        self.setCursorPosition(0)
        if self.window().focusWidget() is self:
            self.selectAll()

    def event(self, event: QEvent) -> bool:
        history_keys = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
        if isinstance(event, QKeyEvent) and any(map(event.matches, history_keys)):
            event.ignore()
            return False
        return super().event(event)


class FieldEditor(QWidget):
    """A label, a control, and room under them for a remark or an error."""

    edited = Signal(dict, str, str)
    """The new values, the words for Undo, and the field's name if they are being typed."""

    def __init__(self, field: Field[Any], control: QWidget) -> None:
        super().__init__()
        self.field = field
        self.control = control
        self.title = label(_(field.label))
        self.title.setBuddy(control)
        self.message = label(role="error")
        self.message.hide()
        self.line = row(self.title, control, spacing=5)
        self.line.setStretch(0, 1)
        self.setLayout(column(self.line, self.message, spacing=2))
        control.setAccessibleName(_(field.label))
        control.setAccessibleDescription(_(field.help))
        self.setToolTip(tip(_(field.help)))

    @property
    def fields(self) -> list[Field[Any]]:
        return [self.field]

    def show_values(self, values: Mapping[str, Any]) -> None:
        raise NotImplementedError

    def show_error(self, error: InputError | None) -> None:
        self.message.setText(error.message if error else "")
        self.message.setVisible(error is not None)
        restyle(self.control, "invalid", error is not None)

    def _send(self, value: Any, typing: bool = False) -> None:
        words = _("change “{label}”").format(label=_(self.field.label))
        self.edited.emit({self.field.name: value}, words, self.field.name if typing else "")


class NumberEditor(FieldEditor):
    def __init__(self, field: Numeric[Any]) -> None:
        self.box = EntryBox(maxLength=60, alignment=Qt.AlignmentFlag.AlignRight)
        super().__init__(field, self.box)
        self._percent = field.percent
        self._words: Mapping[str, str] = getattr(field, "words", {})
        self.box.setPlaceholderText(_(getattr(field, "blank", "")))
        self.unit = label(role="caption")
        self.line.addWidget(self.unit)
        self.reading = label(role="soft")
        self.reading.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.reading.hide()
        self.layout().addWidget(self.reading)  # type: ignore[union-attr]
        self.setToolTip(tip(_("{help}\nEnter {limits}.").format(help=_(field.help), limits=field.limits())))
        self.box.textEdited.connect(self._typed)

    def _value(self) -> Any:
        text = self.box.text().strip()
        words = {_(shown).lower(): word for word, shown in self._words.items()}
        return words.get(text.lower()) or typed_value(text, self._percent)

    def _text_for(self, value: Any) -> str:
        if isinstance(value, str):
            return _(self._words[value]) if value in self._words else value
        # Spaces group the thousands, since they cannot be taken for a decimal mark.
        text = shown_value(value, self._percent, digits=7)
        return re.sub(r"^\d{5,}", lambda whole: f"{int(whole[0]):,}".replace(",", " "), text)

    def _typed(self) -> None:
        self._send(self._value(), typing=True)
        self._say_reading()

    def _say_reading(self) -> None:
        self.reading.setText(understood(self.box.text()))
        self.reading.setVisible(bool(self.reading.text()))

    def show_values(self, values: Mapping[str, Any]) -> None:
        value = values[self.field.name]
        if value != self._value() and (text := self._text_for(value)) != self.box.text():
            self.box.show_text(text)
            self._say_reading()
        unit = "%" if self._percent else self.field.unit_text(values)
        self.unit.setText(unit.replace("/", "/\u200b"))
        metrics = self.box.fontMetrics()
        typed = min(metrics.horizontalAdvance(self.box.text()), _WIDEST_NUMBER)
        needed = max(_BOX_WIDTH, max(metrics.horizontalAdvance(self.box.placeholderText()), typed) + 18)
        unit_width = _UNIT_WIDTH + 1 if unit else max(_WIDE_WIDTH - 5 - needed, 0)
        self.box.setFixedWidth(needed)
        self.unit.setFixedWidth(unit_width)


class TextEditor(FieldEditor):
    def __init__(self, field: Field[Any]) -> None:
        self.box = EntryBox(maxLength=MAX_TEXT_LENGTH)
        super().__init__(field, self.box)
        self.box.setFixedWidth(_WIDE_WIDTH)
        self.box.textEdited.connect(self._typed)

    def _typed(self, text: str) -> None:
        self._send(text, typing=True)

    def show_values(self, values: Mapping[str, Any]) -> None:
        if (text := str(values[self.field.name] or "")) != self.box.text():
            self.box.show_text(text)


class ChoiceEditor(FieldEditor):
    def __init__(self, field: Choice) -> None:
        self.box = Chooser()
        super().__init__(field, self.box)
        for name, shown in field.options.items():
            self.box.addItem(_(shown), name)
        needed = 34 + max(self.box.fontMetrics().horizontalAdvance(_(shown)) for shown in field.options.values())
        if needed > _WIDE_WIDTH + 45:
            self.line.setDirection(self.line.Direction.TopToBottom)
            self.line.setSpacing(2)
        else:
            self.box.setFixedWidth(max(needed, _WIDE_WIDTH))
        self.box.activated.connect(self._chosen)

    def _chosen(self) -> None:
        self._send(self.box.currentData())

    def show_values(self, values: Mapping[str, Any]) -> None:
        self.box.choose(str(values[self.field.name]))


class FlagEditor(FieldEditor):
    def __init__(self, field: Flag) -> None:
        self.box = QCheckBox()
        super().__init__(field, self.box)
        self.line.insertWidget(0, self.box)
        self.line.setStretch(0, 0)
        self.line.setStretch(1, 1)
        self.title.installEventFilter(self)
        self.box.clicked.connect(self._clicked)

    def _clicked(self) -> None:
        self._send(self.box.isChecked())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        # A check box cannot wrap its own text, so a label stands in for it.
        if event.type() == QEvent.Type.MouseButtonRelease:
            self.box.click()
        return False

    def show_values(self, values: Mapping[str, Any]) -> None:
        self.box.setChecked(values[self.field.name] is True)


def editor_for(field: Field[Any]) -> FieldEditor:
    if isinstance(field, Numeric):
        return NumberEditor(field)
    if isinstance(field, Choice):
        return ChoiceEditor(field)
    return FlagEditor(field) if isinstance(field, Flag) else TextEditor(field)
