"""The self-test's part in the real window, which stays off the screen and leaves the user's settings alone."""

import time
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEventLoop, QLibraryInfo, Qt, QTimer, QTranslator
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QWidget

from fishgui.core.errors import InputError
from fishgui.core.i18n import LANGUAGES, _
from fishgui.gui.app import prepare_application
from fishgui.gui.help import FIRST_PAGE, HelpWindow
from fishgui.gui.jobs import stop_all_jobs
from fishgui.gui.window import MainWindow
from fishgui.models import MODEL_IDS

_PATIENCE_SECONDS = 600


def _wait_while(is_busy: Callable[[], bool]) -> None:
    loop, deadline = QEventLoop(), time.monotonic() + _PATIENCE_SECONDS
    while time.monotonic() < deadline:
        QTimer.singleShot(20, loop.quit)
        loop.exec()
        if not is_busy():
            return
    raise InputError(_("The tab did not finish."))


def load_fonts_and_qt_texts() -> None:
    if not QFontDatabase.families():
        raise InputError(_("No font was found, so text would show as boxes."))
    folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    for code, name in LANGUAGES.items():
        if code != "en" and not QTranslator().load(f"qtbase_{code}", folder):
            raise InputError(_("The standard buttons have no texts in {language}.").format(language=name))


class HiddenWindow:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        prepare_application()
        self._window = MainWindow()
        self._window.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        self._window.setWindowState(Qt.WindowState.WindowNoState)
        self._window.resize(1366, 768)

    def _take_picture(self, widget: QWidget, name: str) -> None:
        if not widget.grab().save(str(self._folder / f"{name}.png")):
            raise InputError(_("Nothing was written."))

    def draw_tab(self, model_id: str) -> None:
        tab = self._window.show_tab(model_id)
        self._window.show()
        _wait_while(lambda: tab.is_busy or not (tab.result or tab.problem.isVisible()))
        if tab.result is None:
            raise InputError(tab.problem.text())
        for page in range(tab.panel.bar.count()):
            tab.panel.bar.setCurrentIndex(page)
            _wait_while(lambda: tab.is_busy)
            self._take_picture(self._window, f"tab-{model_id}-{page + 1}")

    def draw_start_and_help(self) -> None:
        self._window.tab_bar.setCurrentIndex(0)
        self._take_picture(self._window, "tab-start")
        pages = HelpWindow(self._window)
        pages.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        for name in [*MODEL_IDS, FIRST_PAGE]:
            pages.show_page(name)
        self._take_picture(pages, "help")

    def finish(self) -> None:
        # Closing the window would store its size as the user's.
        for tab in self._window.tabs.values():
            tab.stop()
        stop_all_jobs()
        self._window.hide()
