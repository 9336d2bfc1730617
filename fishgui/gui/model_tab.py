"""A model's tab: its form, its result, and the solver's runs between them."""

from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QSizePolicy, QSplitter, QWidget

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.model import Model
from fishgui.core.results import Result
from fishgui.gui import dialogs
from fishgui.gui.data_files import DataFiles
from fishgui.gui.document import Document
from fishgui.gui.form.form import Form
from fishgui.gui.jobs import JobRunner
from fishgui.gui.pin_bar import PinBar
from fishgui.gui.results.panel import ResultPanel
from fishgui.gui.stock_link import StockLink
from fishgui.gui.theme import label, restyle
from fishgui.gui.widgets import STRETCH, Chooser, ProgressStrip, button, column, holding, row, tip
from fishgui.models import get_model, projects
from fishgui.reports import saving

PAUSE_MS = 300
_PROGRESS_DELAY_MS = 150
_FORM_WIDTH = 350


class ModelTab(QWidget):
    state_changed = Signal()
    wants_help = Signal()
    wants_report = Signal()

    def __init__(self, model: Model[Any], document: Document, data: DataFiles) -> None:
        super().__init__()
        self.model, self._document, self._data = model, document, data
        self.result: Result | None = None
        """The result of the inputs as they stand; None while there is none."""
        self._inputs: tuple[object, ...] | None = None
        self._project = document.project
        """The project as the form last showed it. A hidden tab lags behind the document, and must solve this one."""
        self._needs_solving = False
        self.runner = JobRunner(self)
        self.runner.finished.connect(self._take_result)
        self.runner.previewed.connect(self._show)
        self.runner.failed.connect(self._take_error)
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._pause.timeout.connect(self.solve)
        self._progress_delay = QTimer(self, singleShot=True, interval=_PROGRESS_DELAY_MS)
        self._progress_delay.timeout.connect(self._show_progress)

        splitter = QSplitter(childrenCollapsible=False, handleWidth=1)
        splitter.addWidget(self._build_inputs())
        splitter.addWidget(self._build_results())
        splitter.setStretchFactor(1, 1)
        splitter.setSizes([_FORM_WIDTH, 600])
        self.setLayout(row(splitter))
        document.changed.connect(self._follow_document)
        self._follow_document()

    def _build_inputs(self) -> QWidget:
        self.examples = Chooser()
        self.examples.setAccessibleName(_("Example"))
        self.examples.setPlaceholderText(_("Your own data"))
        for example in self.model.examples:
            self.examples.addItem(_(example.title), example.name)
        self.examples.activated.connect(lambda: self.load_example(self.examples.currentData()))
        self.reset_button = button(_("Reset"), self.reset, "link", _("Go back to the example's own numbers."))
        self.form = Form(self.model.parameters, projects.inherited_names(self.model.id))
        self.form.edited.connect(partial(self._document.set_values, self.model.id))
        self.form.wants_undo.connect(self._document.step)
        top = column(row(label(_("Example"), wrap=False), self.examples, self.reset_button))
        self.stock_link = StockLink(self.model.id, self._document) if self.model.from_stock else None
        if self.stock_link:
            top.addWidget(self.stock_link)
        self.review_button = button(_("Check how it was read…"), self._data.review, "link")
        self.review_button.hide()
        if self.model.reads_files or self.model.builds_on:
            hint = _("Read your own stock from a spreadsheet or from assessment files.")
            top.addLayout(row(button(_("Import data…"), self._data.choose, "tool", hint), STRETCH, self.review_button))
        top.setContentsMargins(12, 8, 10, 2)
        side = holding(column(top, self.form, spacing=2), "panel")
        side.setMinimumWidth(_FORM_WIDTH)
        return side

    def _build_results(self) -> QWidget:
        self.question = label(_(self.model.question), "soft")
        self.question.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.progress = ProgressStrip(self.runner)
        self.progress.cancelled.connect(self._say_cancelled)
        self.pin_button = button(_("Pin"), self.pin, hint=_("Keep this result beside the next ones (up to three)."))
        self.sweep_button = button(_("Sweep…"), self.sweep, hint=_("See how a figure changes as an input varies."))
        self.export_button = button(_("Export…"), self.export, hint=_("Save the tables or the charts."))
        help_button = button(_("Help"), self.wants_help.emit, hint=_("What this tab answers, and how to read it (F1)."))
        self.report_button = button(
            _("Report…"), self.wants_report.emit, "primary", _("Print, or save as PDF or Word.")
        )
        buttons = (self.pin_button, self.sweep_button, self.export_button, help_button, self.report_button)
        for each in buttons[:-1]:
            each.setProperty("role", "tool")
        tools = row(self.question, self.progress, *buttons, spacing=4)
        tools.setStretch(0, 1)
        tools.setStretch(1, 1)
        tools.setContentsMargins(12, 7, 10, 3)

        self.problem = label(role="problem")
        self.again_button = button(_("Solve again"), self.solve)
        banner = row(self.problem, self.again_button)
        banner.setStretch(0, 1)
        banner.setContentsMargins(12, 0, 10, 4)
        self._banner = holding(banner)
        self._banner.hide()
        self.pins = PinBar(self.model, self._document)
        self.pins.results_changed.connect(self._show_with_pins)
        self.panel = ResultPanel()
        return holding(column(tools, self._banner, self.pins, self.panel, spacing=0))

    @property
    def is_busy(self) -> bool:
        working = any(runner.busy for runner in self.findChildren(JobRunner))
        return self._pause.isActive() or working or self.panel.is_drawing

    def _follow_document(self) -> None:
        if self._inputs is not None and not self.isVisible():
            # A hidden tab catches up when it is shown.
            return
        state, values = self._document.tab(self.model.id), self._document.values(self.model.id)
        self.examples.choose(state.example)
        self.examples.setToolTip(tip(self.examples.currentText()))
        self.reset_button.setEnabled(state.parameters != self._example_values())
        if self.stock_link:
            self.stock_link.follow_document()
        self.pins.show_pins(state.pins, values)
        project = self._project = self._document.project
        inputs = values, projects.tab_notes(project, self.model.id), projects.is_out_of_date(project, self.model.id)
        self.review_button.setVisible(self._data.filled(self.model.builds_on or self.model.id))
        if inputs != self._inputs:
            self._inputs, self.result, self._needs_solving = inputs, None, True
            self.runner.cancel()
            self.form.show_values(values)
            self.panel.dim()
            if self.isVisible():
                self._pause.start(PAUSE_MS if self._document.is_typing else 0)
        self._show_state()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._follow_document()
        if self._needs_solving:
            # Not at once: the solver's imports would hold up the first paint.
            self._pause.start(10)

    def solve(self) -> None:
        self._pause.stop()
        self._needs_solving, self.result = False, None
        self.panel.dim()
        if self.again_button.isVisible():
            self._banner.hide()
        self.runner.start(partial(projects.solve_tab, self._project, self.model.id))
        self._progress_delay.start()
        self._show_state()

    def stop(self) -> None:
        self._pause.stop()
        for runner in self.findChildren(JobRunner):
            runner.cancel()

    def _show_progress(self) -> None:
        if self.runner.busy:
            self.progress.begin()
            self._show_state()

    def _show_state(self) -> None:
        self.question.setVisible(self.progress.isHidden())
        self.pin_button.setEnabled(self.result is not None and not self.pins.is_full)
        self.sweep_button.setEnabled(self.result is not None)
        self.export_button.setEnabled(self.result is not None)
        self.report_button.setEnabled(self.result is not None)
        self.state_changed.emit()

    def _show(self, result: Result) -> None:
        self._banner.hide()
        self.form.show_error(None)
        self.panel.show_result(result, self.pins.results())

    def _show_with_pins(self) -> None:
        if self.result:
            self._show(self.result)

    def _take_result(self, result: Result) -> None:
        self.result = result
        self.progress.hide()
        self._show(result)
        self._show_state()

    def _take_error(self, error: InputError) -> None:
        self.form.show_error(error)
        self._say(error.message, "problem")

    def _say_cancelled(self) -> None:
        self._say(_("Cancelled."), "note")

    def _say(self, text: str, role: str) -> None:
        self.panel.dim()
        self.progress.hide()
        if self.panel.result:
            text = _("{problem} The dimmed result is out of date.").format(problem=text)
        self.problem.setText(text)
        self.problem.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        restyle(self.problem, "role", role)
        self.again_button.setVisible(role == "note")
        self._banner.show()
        self._show_state()

    def _may_replace_own_data(self) -> bool:
        holder = get_model(self.model.builds_on or self.model.id)
        if not holder.reads_files or self._document.tab(holder.id).example:
            return True
        question = _("This replaces your own data in {tab} with the example. Undo brings them back.")
        answers = {"replace": _("Load the example"), "keep": _("Keep my data")}
        return dialogs.ask(self, question.format(tab=_(holder.title)), answers) == "replace"

    def load_example(self, name: str | None) -> None:
        if not self._may_replace_own_data():
            self._follow_document()
            return
        project = projects.with_example(self._document.project, self.model.id, name)
        self._document.change(project, _("load the example"), self.model.id)

    def _example_values(self) -> dict[str, Any]:
        return projects.own_part(self.model.id, self.model.example_values(self.examples.currentData()))

    def reset(self) -> None:
        if self.model.builds_on:
            # The stock belongs to the other tab, and stays.
            self._document.set_values(self.model.id, self._example_values(), _("reset the tab"))
        else:
            self.load_example(self.examples.currentData())

    def pin(self) -> None:
        if self.result and not self.pins.is_full:
            self.pins.add(self.result)

    def sweep(self) -> None:
        from fishgui.gui.sweep_dialog import SweepDialog

        if self.result:
            SweepDialog(self.model, self.result, self).open()

    def export(self) -> None:
        if result := self.result:
            stem = " - ".join(filter(None, [result.parameters.get("stock_name"), _(self.model.title)]))
            if path := dialogs.choose_target(self, stem, saving.RESULT_SUFFIXES):
                self._save_result(result, path)

    def _save_result(self, result: Result, path: Path) -> None:
        pictures = saving.chart_paths(result, path) if path.suffix.lower() in saving.CHART_SUFFIXES else []
        save = partial(saving.save_result, result, path, self._document.project.report)
        if dialogs.may_replace(self, pictures) and dialogs.attempt(self, save):
            dialogs.say_saved(self, pictures or [path])
