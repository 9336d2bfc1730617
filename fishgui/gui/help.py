"""The offline help pages, and the check against the papers."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QTextCursor, QTextDocument, QTextFrameFormat, QTextTable
from PySide6.QtWidgets import QDialog, QListWidget, QTextBrowser, QWidget

from fishgui.core.errors import InputError
from fishgui.core.i18n import _, language
from fishgui.core.resources import resource
from fishgui.core.results import Result
from fishgui.core.verify import verify
from fishgui.gui.jobs import JobRunner
from fishgui.gui.results.panel import ResultPanel
from fishgui.gui.theme import colours
from fishgui.gui.widgets import STRETCH, ProgressStrip, button, column, row
from fishgui.models import MODEL_IDS, all_models

FIRST_PAGE = "start"


def help_pages() -> dict[str, str]:
    """Each page's Markdown under its name: the general page, the models in the tabs' order, then the rest."""
    paths = [path for code in ("en", language()) for path in sorted(resource("help", code).glob("*.md"))]
    pages = {path.stem: path.read_text("utf-8") for path in paths}
    return {name: pages[name] for name in [FIRST_PAGE, *MODEL_IDS, *pages] if name in pages}


def _give_room(document: QTextDocument) -> None:
    """Qt sets Markdown too tightly to read, and no style sheet reaches it."""
    block = document.begin()
    while block.isValid():
        cursor, look = QTextCursor(block), block.blockFormat()
        if look.headingLevel():
            look.setTopMargin(18 if block.position() else 0)
        if not cursor.currentTable():
            look.setBottomMargin(0 if look.nonBreakableLines() else 4 if block.textList() else 8)
            look.setLineHeight(118, look.LineHeightTypes.ProportionalHeight.value)
            look.setNonBreakableLines(False)
        cursor.setBlockFormat(look)
        block = block.next()
    for frame in document.rootFrame().childFrames():
        if isinstance(frame, QTextTable):
            table = frame.format()
            table.setCellPadding(4)
            table.setBorderCollapse(True)
            table.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
            table.setBorderBrush(Qt.GlobalColor.gray if colours().panel != "#ffffff" else Qt.GlobalColor.lightGray)
            table.setBottomMargin(8)
            frame.setFormat(table)


class HelpWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("FishGUI help"))
        self._pages = help_pages()
        self.contents = QListWidget()
        self.contents.setSpacing(3)
        self.contents.setAccessibleName(_("Help pages"))
        self.contents.addItems([text.partition("\n")[0].lstrip("# ") for text in self._pages.values()])
        self.contents.setFixedWidth(180)
        self.contents.setWordWrap(True)
        self.contents.currentRowChanged.connect(self._show_row)
        self.browser = QTextBrowser(openLinks=False)
        self.browser.setStyleSheet("font-size: 13px")
        self.browser.document().setDocumentMargin(18)
        self.setLayout(row(self.contents, self.browser, margin=8))
        self.resize(min(parent.width() - 40, 940), min(parent.height() - 20, 660))

    def show_page(self, name: str) -> None:
        self.contents.setCurrentRow(list(self._pages).index(name))
        self.show()
        self.activateWindow()
        self.browser.setFocus()

    def _show_row(self, at: int) -> None:
        self.browser.setMarkdown(list(self._pages.values())[at])
        _give_room(self.browser.document())


class VerifyDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Check against the papers"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.runner = JobRunner(self)
        self.panel = ResultPanel(list_figures=False)
        self._say(_("Every published figure is being computed again on this computer, to set it beside the paper's."))
        self.progress = ProgressStrip(self.runner)
        self.progress.cancelled.connect(self.reject)
        self.runner.finished.connect(self.panel.show_result)
        self.runner.failed.connect(self._take_error)
        self.finished.connect(self.runner.cancel)
        self.setLayout(column(self.panel, row(self.progress, STRETCH, button(_("Close"), self.reject)), margin=10))
        self.resize(min(parent.width() - 30, 1100), min(parent.height() - 20, 680))
        self.runner.start(partial(verify, all_models()))
        self.progress.begin()

    def _say(self, text: str) -> None:
        self.panel.show_result(Result(text, [], []))

    def _take_error(self, error: InputError) -> None:
        self._say(error.message)
