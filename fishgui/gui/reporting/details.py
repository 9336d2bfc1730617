"""The fields for what the user adds to a report."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QVBoxLayout, QWidget

from fishgui.core.fields import MAX_TEXT_LENGTH
from fishgui.core.i18n import _
from fishgui.core.project import ReportDetails
from fishgui.gui.theme import label
from fishgui.gui.widgets import Chooser, column


def titled(title: str, editor: QWidget) -> QVBoxLayout:
    name = label(title, "soft")
    name.setBuddy(editor)
    editor.setAccessibleName(title)
    return column(name, editor, spacing=2)


class DetailsForm(QWidget):
    changed = Signal()

    def __init__(self, details: ReportDetails) -> None:
        super().__init__()
        self.stock_name, self.author, self.organisation = (
            self._line(text) for text in (details.stock_name, details.author, details.organisation)
        )
        self.notes = QPlainTextEdit(tabChangesFocus=True, placeholderText=_("Printed on the first page."))
        self.notes.setPlainText(details.notes)
        self.notes.setMinimumHeight(50)
        self.notes.textChanged.connect(self.changed)
        self.paper = Chooser()
        self.paper.addItem(_("A4"), "a4")
        self.paper.addItem(_("Letter"), "letter")
        self.paper.choose(details.paper)
        self.paper.currentIndexChanged.connect(self.changed)
        editors = {
            _("Stock name"): self.stock_name,
            _("Author"): self.author,
            _("Organisation"): self.organisation,
            _("Notes"): self.notes,
            _("Paper"): self.paper,
        }
        self.setLayout(column(*(titled(title, editor) for title, editor in editors.items()), spacing=8))

    def _line(self, text: str) -> QLineEdit:
        line = QLineEdit(text, maxLength=MAX_TEXT_LENGTH)
        line.setCursorPosition(0)
        line.textChanged.connect(self.changed)
        return line

    def details(self) -> ReportDetails:
        return ReportDetails(
            stock_name=self.stock_name.text(),
            author=self.author.text(),
            organisation=self.organisation.text(),
            notes=self.notes.toPlainText(),
            paper=self.paper.currentData(),
        )
