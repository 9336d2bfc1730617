"""The report's window: what it covers and who signs it, beside its pages."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtWidgets import QDialog, QRadioButton, QWidget

from fishgui.core.errors import InputError
from fishgui.core.i18n import _, ngettext
from fishgui.core.project import ReportDetails
from fishgui.core.results import Result
from fishgui.core.task import Task
from fishgui.files.atomic import write_atomically
from fishgui.gui import dialogs
from fishgui.gui.jobs import JobRunner
from fishgui.gui.reporting import printing
from fishgui.gui.reporting.details import DetailsForm
from fishgui.gui.reporting.preview import Preview
from fishgui.gui.reporting.stepping import StepRunner
from fishgui.gui.theme import label
from fishgui.gui.widgets import STRETCH, ProgressStrip, button, column, holding, row
from fishgui.reports.compose import compose, report_title, stock_name
from fishgui.reports.pages import Page, lay_out
from fishgui.reports.report import draft_report

_USUAL_SIZE, _FORM_WIDTH = QSize(1060, 760), 270
_TYPING_PAUSE_MS = 250


def _write(path: Path, content: Callable[[], bytes], task: Task) -> str:
    made = content()
    task.check()
    write_atomically(path, made)
    return _("Saved as “{file}”.").format(file=path.name)


class ReportDialog(QDialog):
    details_changed = Signal(object)

    def __init__(
        self,
        parent: QWidget | None,
        details: ReportDetails,
        this_tab: Result | None,
        solve_project: Callable[[Task], list[Result]],
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Report"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._this_tab, self._solve_project = this_tab, solve_project
        self._project: list[Result] | None = None
        self._closes_when_sent = False
        self._solver, self._setter, self._sender = JobRunner(self), StepRunner(self), StepRunner(self)
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self.form, self.preview = DetailsForm(details), Preview()
        self.tab_choice, self.project_choice = QRadioButton(_("This tab")), QRadioButton(_("The whole project"))
        self.tab_choice.setEnabled(this_tab is not None)
        (self.tab_choice if this_tab else self.project_choice).setChecked(True)
        self.solving, self.sending = ProgressStrip(self._solver), ProgressStrip(self._sender)
        self.problem, self.news = label(role="problem"), label(role="note")
        self.page_count = label(role="soft", wrap=False)
        self.retry_button = button(_("Try again"), self._choose_scope)
        self.print_button = button(_("Print…"), self._print, "primary")
        self.pdf_button = button(_("Save as PDF…"), partial(self._save, ".pdf"))
        self.word_button = button(_("Save as Word…"), partial(self._save, ".docx"))
        self.close_button = button(_("Close"), self.reject)
        self._arrange()
        self._connect()
        self._choose_scope()

    def _arrange(self) -> None:
        scope = column(label(_("Report on"), "soft"), self.tab_choice, self.project_choice, spacing=3)
        self._choices = holding(column(scope, self.form, margin=12, spacing=10))
        self._choices.setFixedWidth(_FORM_WIDTH)
        actions = (self.print_button, self.pdf_button, self.word_button, self.close_button)
        foot = row(self.page_count, self.solving, self.sending, self.retry_button, STRETCH, *actions, margin=10)
        pages = column(self.problem, self.news, self.preview, spacing=0)
        self.setLayout(column(row(self._choices, pages, spacing=0), foot, spacing=0))
        self.resize(_USUAL_SIZE.boundedTo(self.screen().availableSize() - QSize(40, 50)))

    def _connect(self) -> None:
        self.form.changed.connect(self._edit)
        self.project_choice.toggled.connect(self._choose_scope)
        self._pause.timeout.connect(self._set_pages)
        self._solver.finished.connect(self._keep_project)
        self.solving.cancelled.connect(self._stop_solving)
        self._setter.finished.connect(self._show_pages)
        self._sender.finished.connect(self._sent)
        self.sending.cancelled.connect(self._end_sending)
        for runner in (self._solver, self._setter, self._sender, self.preview.runner):
            runner.failed.connect(self._show_problem)

    @property
    def results(self) -> Sequence[Result]:
        """What the report covers; nothing while the project is not solved."""
        if self._this_tab and not self.project_choice.isChecked():
            return [self._this_tab]
        return self._project or []

    @property
    def is_busy(self) -> bool:
        runners = (self._solver, self._setter, self._sender, self.preview.runner)
        return self._pause.isActive() or any(runner.busy for runner in runners)

    def _choose_scope(self) -> None:
        self._solver.cancel()
        self._setter.cancel()
        self.solving.hide()
        self.page_count.clear()
        self.preview.show_pages([])
        if not self.results:
            self._solver.start(self._solve_project)
            self.solving.begin()
        self._set_pages()
        self._refresh()

    def _keep_project(self, results: list[Result]) -> None:
        self._project = results
        self._set_pages()
        self._refresh(problem="" if results else _("No tab has a result to report. Correct the marked inputs."))

    def _stop_solving(self) -> None:
        if self._this_tab:
            self.tab_choice.setChecked(True)
        self._refresh()

    def _edit(self) -> None:
        self.news.hide()
        self._pause.start()
        self.details_changed.emit(self.form.details())

    def _set_pages(self) -> None:
        if self.results:
            self.form.stock_name.setPlaceholderText(stock_name(self.results, ReportDetails()))
            self._setter.step_through(lay_out(compose(self.results, self.form.details())))

    def _show_pages(self, pages: list[Page]) -> None:
        self.page_count.setText(ngettext("{count} page", "{count} pages", len(pages)).format(count=len(pages)))
        self.preview.show_pages(pages)

    def _refresh(self, news: str = "", problem: str = "") -> None:
        for banner, text in ((self.news, news), (self.problem, problem)):
            banner.setText(text)
            banner.setVisible(bool(text))
        self._choices.setEnabled(not self._sender.busy)
        self.retry_button.setVisible(not self.results and not self._solver.busy)
        for action in (self.print_button, self.pdf_button, self.word_button):
            action.setEnabled(bool(self.results) and not self._sender.busy)

    def _show_problem(self, error: InputError) -> None:
        self._closes_when_sent = False
        self._refresh(problem=error.message)

    def _print(self) -> None:
        report = compose(self.results, self.form.details())
        if printer := printing.choose_printer(self, report):
            self._sender.step_through(printing.print_report(report, printer))
            self._begin_sending()

    def _save(self, suffix: str) -> None:
        details = self.form.details()
        if path := dialogs.choose_target(self, report_title(self.results, details), [suffix]):
            self._sender.step_through(draft_report(self.results, details, suffix), partial(_write, path))
            self._begin_sending()

    def _begin_sending(self) -> None:
        self.sending.begin()
        self._refresh()

    def _sent(self, news: str | None) -> None:
        self._end_sending(news or _("The report was sent to the printer."))

    def _end_sending(self, news: str = "") -> None:
        self._refresh(news)
        if self._closes_when_sent:
            self.reject()

    def done(self, code: int) -> None:
        if self._sender.busy:
            # Closing right after Save or Print must not lose the report, nor the word that it failed.
            self._closes_when_sent = True
            return
        self._pause.stop()
        for runner in (self._solver, self._setter, self.preview.runner):
            runner.cancel()
        super().done(code)
