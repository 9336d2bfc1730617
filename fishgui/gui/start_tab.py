"""The Start tab: the questions that the tabs answer, their examples, and recent projects."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QIcon, QMouseEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QMenu, QPushButton, QWidget

from fishgui.core.i18n import _
from fishgui.core.model import Model
from fishgui.core.resources import resource
from fishgui.gui import settings
from fishgui.gui.theme import label, styled
from fishgui.gui.widgets import STRETCH, button, column, empty, holding, literal, row, scrolling, tip


def app_icon() -> QIcon:
    return QIcon(str(resource("icons", "fishgui.png")))


class _QuestionCard(QFrame):
    def __init__(self, model: Model[Any], start: "StartTab") -> None:
        super().__init__()
        styled(self, "card")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.link = button(literal(_(model.title)) + " →", partial(start.wants_tab.emit, model.id), "link")
        self.link.setAccessibleDescription(_(model.question))
        examples = QPushButton(_("Examples"), flat=True)
        menu = QMenu(examples)
        for example in model.examples:
            menu.addAction(literal(_(example.title)), partial(start.wants_example.emit, model.id, example.name))
        examples.setMenu(menu)
        layout = column(label(_(model.question), "headline"), STRETCH, row(self.link, STRETCH, examples), spacing=2)
        layout.setContentsMargins(12, 9, 6, 5)
        self.setLayout(layout)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.link.click()


class StartTab(QWidget):
    wants_tab = Signal(str)
    wants_example = Signal(str, str)
    wants_project = Signal(Path)

    def __init__(self, models: Sequence[Model[Any]], first_steps: Sequence[QWidget]) -> None:
        super().__init__()
        logo = QLabel(pixmap=app_icon().pixmap(52))
        motto = label(_("How much can be caught, at what risk, and what is each choice worth?"), "soft")
        heading = row(logo, column(label("FishGUI", "title"), motto, spacing=0), spacing=12)
        heading.setStretch(1, 1)

        self.cards = [_QuestionCard(model, self) for model in models]
        questions = QGridLayout()
        questions.setSpacing(8)
        for at, card in enumerate(self.cards):
            questions.addWidget(card, at // 2, at % 2)
            questions.setColumnStretch(at % 2, 1)
        hint = label(_("Each tab opens on a worked example. Change any number, and the answer follows."), "soft")
        main = column(heading, label(_("What do you need to know?"), "group"), hint, questions, STRETCH, margin=20)

        self._recent = column(spacing=0)
        side = holding(column(*first_steps, self._recent, STRETCH, margin=16), "panel")
        side.setFixedWidth(290)
        self.setLayout(row(side, scrolling(holding(main)), spacing=0))
        self.show_recent()

    def show_recent(self) -> None:
        empty(self._recent)
        for path in settings.recent_projects():
            name = self.fontMetrics().elidedText(path.stem, Qt.TextElideMode.ElideMiddle, 250)
            link = button(literal(name), partial(self.wants_project.emit, path), "link")
            link.setToolTip(tip(str(path)))
            self._recent.addWidget(link)
        if not self._recent.count():
            self._recent.addWidget(label(_("Projects that you save will be listed here."), "soft"))
