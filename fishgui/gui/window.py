"""The main window: a Start tab and a tab a model, each built when it is first shown."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QMainWindow, QStackedWidget, QTabBar, QWidget

from fishgui.core.i18n import _
from fishgui.core.project import SUFFIX, Project, ReportDetails
from fishgui.gui import settings
from fishgui.gui.data_files import DataFiles
from fishgui.gui.document import Document
from fishgui.gui.menus import Menus
from fishgui.gui.model_tab import ModelTab
from fishgui.gui.project_files import ProjectFiles
from fishgui.gui.start_tab import StartTab, app_icon
from fishgui.gui.theme import label, styled
from fishgui.gui.widgets import STRETCH, button, column, holding, literal, row, tip
from fishgui.models import all_models, projects
from fishgui.models.projects import FIT

LEAST_SIZE = (960, 520)
_USUAL_SIZE = (1366, 768)


class MainWindow(QMainWindow):
    wants_language = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.setWindowIcon(app_icon())
        self.setMinimumSize(*LEAST_SIZE)
        self.setAcceptDrops(True)
        self.models = {model.id: model for model in all_models()}
        self.document = Document(self)
        self.files = ProjectFiles(self.document, self)
        self.data = DataFiles(self.document, self)
        self.data.imported.connect(self._show_imported)
        self.tabs: dict[str, ModelTab] = {}
        self._start: StartTab | None = None
        self._help: QWidget | None = None

        self.tab_bar = styled(QTabBar(expanding=False, drawBase=False), "models")
        self.tab_bar.addTab(_("Start"))
        for model in self.models.values():
            self.tab_bar.setTabToolTip(self.tab_bar.addTab(literal(_(model.title))), tip(_(model.question)))
        self.pages = QStackedWidget()
        self.setCentralWidget(holding(column(holding(row(self.tab_bar, STRETCH), "models"), self.pages, spacing=0)))
        self.menus = Menus(self)
        for key, step in (("Ctrl+Tab", 1), ("Ctrl+Shift+Tab", -1)):
            QShortcut(QKeySequence(key), self).activated.connect(partial(self._step_tab, step))

        self.tab_bar.currentChanged.connect(self._show_page)
        self.document.wants_tab.connect(self.show_tab)
        for signal in (self.document.changed, self.document.history.cleanChanged, self.files.recent_changed):
            signal.connect(self._show_title)
        self._show_title()
        self._restore_geometry()
        self.show_tab(self.document.current_tab)

    def _restore_geometry(self) -> None:
        if not self.restoreGeometry(settings.geometry()):
            room = self.screen().availableSize()
            self.resize(*_USUAL_SIZE)
            if room.width() <= self.width() or room.height() <= self.height() + 40:
                self.resize(room)
                self.setWindowState(Qt.WindowState.WindowMaximized)

    @property
    def current_tab(self) -> ModelTab | None:
        page = self.pages.currentWidget()
        return page if isinstance(page, ModelTab) else None

    def show_tab(self, model_id: str) -> ModelTab:
        self.tab_bar.setCurrentIndex(1 + list(self.models).index(model_id))
        return self.tabs[model_id]

    def _step_tab(self, step: int) -> None:
        self.tab_bar.setCurrentIndex((self.tab_bar.currentIndex() + step) % self.tab_bar.count())

    def _show_page(self, index: int) -> None:
        if index:
            self.document.current_tab = list(self.models)[index - 1]
        self.pages.setCurrentWidget(self._model_tab(self.document.current_tab) if index else self.start_tab())
        if self.current_tab and not self.tab_bar.hasFocus():
            self.current_tab.form.focus_first_number()
        self.menus.follow_tab()

    def _model_tab(self, model_id: str) -> ModelTab:
        if model_id not in self.tabs:
            tab = self.tabs[model_id] = ModelTab(self.models[model_id], self.document, self.data)
            tab.state_changed.connect(self.menus.follow_tab)
            tab.wants_help.connect(self.show_help)
            tab.wants_report.connect(self.show_report)
            self.pages.addWidget(tab)
        return self.tabs[model_id]

    def start_tab(self) -> StartTab:
        if self._start is None:
            first_steps = [
                label(_("Your own stock"), "group"),
                label(_("Bring a spreadsheet of yearly catches with an index of abundance, or drop it here.")),
                button(_("Import your data…"), self.data.choose, "primary"),
                button(_("Save a template to fill in…"), partial(self.data.save_template, FIT), "link"),
                label(_("Help"), "group"),
                button(_("How to use FishGUI"), self.show_help, "link"),
                button(_("Check against the papers"), self.check_against_papers, "link"),
                label(_("Projects"), "group"),
                button(_("Open a project…"), self.files.choose_and_open),
            ]
            self._start = StartTab(list(self.models.values()), first_steps)
            self._start.wants_tab.connect(self.show_tab)
            self._start.wants_example.connect(self._open_example)
            self._start.wants_project.connect(self.files.open)
            self.files.recent_changed.connect(self._start.show_recent)
            self.pages.addWidget(self._start)
        return self._start

    def _open_example(self, model_id: str, name: str) -> None:
        self.show_tab(model_id).load_example(name)

    def _show_title(self) -> None:
        self.setWindowTitle(_("{name}[*] – FishGUI").format(name=self.files.name))
        self.setWindowModified(self.document.modified)

    def show_help(self) -> None:
        from fishgui.gui.help import FIRST_PAGE, HelpWindow

        if not isinstance(self._help, HelpWindow):
            self._help = HelpWindow(self)
        self._help.show_page(self.current_tab.model.id if self.current_tab else FIRST_PAGE)

    def _show_imported(self, model_id: str) -> None:
        if not (self.current_tab and self.current_tab.model.builds_on == model_id):
            self.show_tab(model_id)

    def show_report(self) -> None:
        from fishgui.gui.reporting import ReportDialog

        this_tab = self.current_tab.result if self.current_tab else None
        project = self.document.to_save()
        dialog = ReportDialog(self, project.report, this_tab, partial(projects.solve_project, project))
        dialog.details_changed.connect(self._keep_report_details)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _keep_report_details(self, details: ReportDetails) -> None:
        self.document.change(replace(self.document.project, report=details), _("change the report"), typed_in="report")

    def check_against_papers(self) -> None:
        from fishgui.gui.help import VerifyDialog

        VerifyDialog(self).open()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        # Later, because the program that the files came from is frozen until this returns.
        QTimer.singleShot(0, self, partial(self.open_files, paths))

    def open_files(self, paths: list[Path]) -> None:
        if saved := [path for path in paths if path.suffix.lower() == SUFFIX]:
            self.files.open(saved[0])
        else:
            self.data.take_dropped(paths)

    def hand_over(self, successor: "MainWindow", project: Project) -> None:
        """Give the work, saved or not, to a window in another language, and close."""
        successor.document.open(project, self.document.path)
        if self.document.modified:
            successor.document.history.resetClean()
            successor.files.recovery.update_copy()
        successor.tab_bar.setCurrentIndex(self.tab_bar.currentIndex())
        successor.restoreGeometry(self.saveGeometry())
        successor.show()
        self.document.history.setClean()
        self.close()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_discard():
            event.ignore()
            return
        settings.remember_geometry(self.saveGeometry())
        self.files.recovery.close()
        self.document.history.cleanChanged.disconnect(self._show_title)
        self.data.runner.cancel()
        for tab in self.tabs.values():
            tab.stop()
        event.accept()
