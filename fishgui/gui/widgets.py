"""Small widgets and layout helpers that all parts of the window use."""

import html
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QPalette, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QHBoxLayout,
    QLayout,
    QMenu,
    QProgressBar,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from fishgui.core.i18n import _
from fishgui.gui.jobs import JobRunner
from fishgui.gui.theme import label, styled

Box = TypeVar("Box", bound=QBoxLayout)
STRETCH = None
_Part = QWidget | QLayout | None


def _filled(box: Box, parts: tuple[_Part, ...], margin: int, spacing: int) -> Box:
    box.setContentsMargins(margin, margin, margin, margin)
    box.setSpacing(spacing)
    for part in parts:
        if part is STRETCH:
            box.addStretch(1)
        elif isinstance(part, QLayout):
            box.addLayout(part)
        else:
            box.addWidget(part)
    return box


def row(*parts: _Part, margin: int = 0, spacing: int = 6) -> QHBoxLayout:
    return _filled(QHBoxLayout(), parts, margin, spacing)


def column(*parts: _Part, margin: int = 0, spacing: int = 6) -> QVBoxLayout:
    return _filled(QVBoxLayout(), parts, margin, spacing)


def holding(layout: QLayout, role: str = "") -> QWidget:
    widget = styled(QWidget(), role) if role else QWidget()
    widget.setLayout(layout)
    return widget


def empty(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setWidget(content)
    return area


def tip(text: str) -> str:
    """A tool tip that wraps, and shows a user's text as text."""
    return "<qt>" + html.escape(text).replace("\n", "<br>") + "</qt>" if text else ""


def literal(text: str) -> str:
    """For buttons, tabs and menus, which would take & for the mark of a shortcut."""
    return text.replace("&", "&&")


def button(text: str, action: Callable[[], object], role: str = "", hint: str = "") -> QPushButton:
    made = QPushButton(text, autoDefault=False)
    made.setProperty("role", role)
    made.setToolTip(tip(hint))
    if role == "link":
        made.setCursor(Qt.CursorShape.PointingHandCursor)
    made.clicked.connect(lambda: action())
    return made


class MoreButton(QToolButton):
    """Three dots that open a menu. They are painted, since not every font has them."""

    def __init__(self, name: str, menu: QMenu, parent: QWidget | None = None) -> None:
        super().__init__(parent, autoRaise=True)
        self.setProperty("role", "more")
        self.setMenu(menu)
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.setAccessibleName(name)
        self.setToolTip(name)
        self.setFixedSize(24, 20)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(self.palette().color(QPalette.ColorRole.ButtonText))
            for shift in (-5, 0, 5):
                painter.drawEllipse(QPointF(self.width() / 2 + shift, self.height() / 2), 1.5, 1.5)


class Chooser(QComboBox):
    """A drop-down list that lets the wheel scroll the form, and is never widened by a long entry."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(6)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def paintEvent(self, _event: QPaintEvent) -> None:
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        text = self.currentText() or self.placeholderText()
        painter = QStylePainter(self)
        with painter:
            painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
            room = self.rect().adjusted(6, 0, -20, 0)
            painter.drawText(
                room,
                Qt.AlignmentFlag.AlignVCenter,
                self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, room.width()),
            )

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().showPopup()

    def choose(self, data: object) -> None:
        self.setCurrentIndex(self.findData(data))


class ProgressStrip(QWidget):
    """What a job is doing, how far it is, and Cancel."""

    cancelled = Signal()

    def __init__(self, runner: JobRunner) -> None:
        super().__init__()
        self._runner = runner
        self.status = label(role="soft", wrap=False)
        self.bar = QProgressBar(textVisible=False, maximum=100)
        self.bar.setMinimumWidth(40)
        self.bar.setMaximumWidth(160)
        self.cancel_button = button(_("Cancel"), self.cancel)
        self.setLayout(row(self.status, self.bar, self.cancel_button, STRETCH))
        runner.progressed.connect(self._advance)
        runner.compiling.connect(self._say_compiling)
        runner.finished.connect(self.hide)
        runner.failed.connect(self.hide)
        self.hide()

    def begin(self) -> None:
        self.bar.setValue(0)
        self._say_compiling(self._runner.is_compiling)
        self.show()

    def cancel(self) -> None:
        if self._runner.busy:
            self._runner.cancel()
            self.hide()
            self.cancelled.emit()

    def _advance(self, done: float) -> None:
        self.bar.setValue(round(100 * done))
        self._say_compiling(self._runner.is_compiling)

    def _say_compiling(self, compiling: bool) -> None:
        self.status.setText(_("Preparing, first time only…") if compiling else _("Working…"))
