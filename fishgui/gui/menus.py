"""The menu bar."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QUrl
from PySide6.QtGui import QAction, QActionGroup, QDesktopServices, QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox

from fishgui.core.i18n import LANGUAGES, _, language
from fishgui.core.log import log_path
from fishgui.core.version import __version__
from fishgui.gui import dialogs, settings
from fishgui.gui.model_tab import ModelTab
from fishgui.gui.widgets import literal

if TYPE_CHECKING:
    from fishgui.gui.window import MainWindow

_Key = QKeySequence.StandardKey


class Menus:
    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        self._tab_actions: list[tuple[QAction, Callable[[ModelTab], bool]]] = []
        bar = window.menuBar()
        self._fill_file(bar.addMenu(_("&File")))
        self._fill_edit(bar.addMenu(_("&Edit")))
        self._fill_model(bar.addMenu(_("&Model")))
        self._fill_language(bar.addMenu(_("&Language")))
        self._fill_help(bar.addMenu(_("&Help")))

    def _add(self, menu: QMenu, text: str, do: Callable[[], object], key: _Key | str = "") -> QAction:
        action = menu.addAction(text)
        action.setShortcut(QKeySequence(key))
        action.triggered.connect(lambda: do())
        return action

    def _add_for_tab(
        self, menu: QMenu, text: str, do: Callable[[ModelTab], object], key: str, enabled: Callable[[ModelTab], bool]
    ) -> None:
        action = self._add(menu, text, lambda: (tab := self._window.current_tab) and do(tab), key)
        self._tab_actions.append((action, enabled))

    def follow_tab(self) -> None:
        tab = self._window.current_tab
        for action, enabled in self._tab_actions:
            action.setEnabled(tab is not None and enabled(tab))

    def _fill_file(self, menu: QMenu) -> None:
        files = self._window.files
        self._add(menu, _("&New"), files.new, _Key.New)
        self._add(menu, _("&Open…"), files.choose_and_open, _Key.Open)
        self.recent = menu.addMenu(_("Open &recent"))
        self.recent.aboutToShow.connect(self._list_recent)
        self._add(menu, _("&Save"), files.save, _Key.Save)
        self._add(menu, _("Save &as…"), files.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        data = self._window.data
        self._add(menu, _("&Import data…"), data.choose, "Ctrl+I")
        self._add(menu, _("Import from the &clipboard…"), data.paste, "Ctrl+Shift+V")
        templates = menu.addMenu(_("Save a &template"))
        for model in self._window.models.values():
            if model.reads_files:
                self._add(templates, _(model.title), partial(data.save_template, model.id))
        menu.addSeparator()
        self._add(menu, _("Re&port and print…"), self._window.show_report, "Ctrl+P")
        self._add_for_tab(menu, _("&Export this tab…"), ModelTab.export, "Ctrl+E", lambda tab: bool(tab.result))
        menu.addSeparator()
        self._add(menu, _("&Quit"), self._window.close, "Ctrl+Q")

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in settings.recent_projects():
            self._add(self.recent, literal(str(path)), partial(self._window.files.open, path))
        if self.recent.isEmpty():
            self.recent.addAction(_("No recent projects")).setEnabled(False)

    def _fill_edit(self, menu: QMenu) -> None:
        history = self._window.document.history
        undo, redo = history.createUndoAction(menu, _("&Undo")), history.createRedoAction(menu, _("&Redo"))
        undo.setShortcut(_Key.Undo)
        redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        menu.addActions([undo, redo])
        menu.addSeparator()
        self._add_for_tab(menu, _("Reset to the &example"), ModelTab.reset, "Ctrl+R", lambda _tab: True)

    def _fill_model(self, menu: QMenu) -> None:
        self._add_for_tab(menu, _("Solve &again"), ModelTab.solve, "F5", lambda _tab: True)
        self._add_for_tab(menu, _("&Cancel"), lambda tab: tab.progress.cancel(), "Ctrl+.", lambda tab: tab.runner.busy)
        self._add_for_tab(menu, _("&Pin the result"), ModelTab.pin, "Ctrl+K", lambda tab: tab.pin_button.isEnabled())
        self._add_for_tab(menu, _("&Sweep…"), ModelTab.sweep, "Ctrl+L", lambda tab: bool(tab.result))
        menu.addSeparator()
        bar = self._window.tab_bar
        for at in range(bar.count()):
            self._add(menu, bar.tabText(at), partial(bar.setCurrentIndex, at), f"Ctrl+{at + 1}" if at < 9 else "")

    def _fill_language(self, menu: QMenu) -> None:
        self.languages = QActionGroup(menu)
        for code, name in LANGUAGES.items():
            action = self.languages.addAction(self._add(menu, name, partial(self._window.wants_language.emit, code)))
            action.setCheckable(True)
            action.setChecked(code == language())
        menu.addSeparator()
        menu.addAction(_("Spanish and French are model-translated")).setEnabled(False)

    def _fill_help(self, menu: QMenu) -> None:
        self._add(menu, _("&Help for this tab"), self._window.show_help, "F1")
        self._add(menu, _("&Check against the papers"), self._window.check_against_papers)
        self._add(menu, _("Open the &log"), self._open_log)
        self._add(menu, _("&About FishGUI"), self._about)

    def _open_log(self) -> None:
        if not log_path().exists():
            dialogs.tell(self._window, _("The log is empty: no fault has been recorded."), QMessageBox.Icon.Information)
        elif not QDesktopServices.openUrl(QUrl.fromLocalFile(log_path())):
            dialogs.tell(self._window, _("The log is the text file {file}.").format(file=log_path()))

    def _about(self) -> None:
        text = _(
            "FishGUI {version}\n\nHarvest advice for fisheries officers. It works offline and sends nothing anywhere."
            "\n\nFree software under the MIT licence. It uses Qt under the GNU LGPL, version 3."
        )
        dialogs.tell(self._window, text.format(version=__version__), QMessageBox.Icon.Information)
