"""Sweep: vary one or two inputs, and plot any figure against them."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLineEdit, QWidget

from fishgui.core import sweep as sweeping
from fishgui.core.errors import InputError
from fishgui.core.fields import Numeric
from fishgui.core.i18n import _
from fishgui.core.model import Model, Steps, Sweep
from fishgui.core.numbers import significant
from fishgui.core.results import Result, labelled
from fishgui.gui.form.editors import shown_value, typed_value
from fishgui.gui.jobs import JobRunner
from fishgui.gui.results.panel import ResultPanel
from fishgui.gui.theme import label
from fishgui.gui.widgets import STRETCH, Chooser, ProgressStrip, button, column, holding, row


def suggested_range(field: Numeric[Any], value: Any) -> tuple[float, float]:
    """Half to one and a half times the present value, within the field's limits."""
    if sweeping.is_scaled(field):
        return 0.8, 1.2
    low, high = sorted((0.5 * value, 1.5 * value)) if isinstance(value, int | float) and value else (0.0, 1.0)
    if field.whole:
        low, high = round(low), max(round(high), round(low) + 2)
    floor = field.minimum if field.above is None else field.above + 0.05 * (high - field.above)
    ceiling = field.maximum if field.below is None else field.below - 0.05 * (field.below - low)
    low = low if field.allows(low) or floor is None else floor
    high = high if field.allows(high) or ceiling is None else ceiling
    return significant(low, 3), significant(max(high, low), 3)


class _RangeEditor(QWidget):
    def __init__(self, title: str, count: int, optional: bool) -> None:
        super().__init__()
        self._optional = optional
        self._fields: Mapping[str, Numeric[Any]] = {}
        self._values: Mapping[str, Any] = {}
        self.parameter = Chooser()
        self.parameter.setAccessibleName(title)
        self.parameter.activated.connect(self._suggest)
        self.low, self.high, self.count = QLineEdit(), QLineEdit(), QLineEdit(str(count))
        boxes = {_("From"): self.low, _("To"): self.high, _("Steps"): self.count}
        for name, box in boxes.items():
            box.setAccessibleName(name)
        self._numbers = holding(row(*(column(label(name, "soft"), box, spacing=1) for name, box in boxes.items())))
        self.setLayout(column(label(title, "group"), self.parameter, self._numbers, spacing=4))

    def offer(self, model: Model[Any], values: Mapping[str, Any]) -> None:
        self._fields, self._values = sweeping.sweepable(model, values), values
        self.parameter.clear()
        if self._optional:
            self.parameter.addItem(_("Nothing"), "")
        for name, field in sorted(self._fields.items(), key=lambda item: item[1].advanced):
            axis = sweeping.sweep_axis(field, values)
            unit = "%" if axis.percent else axis.unit
            self.parameter.addItem(f"{axis.title}, {unit}" if unit else axis.title, name)
        usual = [name for name, field in self._fields.items() if not sweeping.is_scaled(field) and values[name]]
        self.parameter.choose(
            ""
            if self._optional
            else "discount_rate"
            if "discount_rate" in usual
            else usual[0]
            if usual
            else next(iter(self._fields))
        )
        self._suggest()

    def _in_percent(self) -> bool:
        field = self._fields[self.parameter.currentData()]
        return field.percent and not sweeping.is_scaled(field)

    def _suggest(self) -> None:
        name = self.parameter.currentData()
        self._numbers.setVisible(bool(name))
        if name:
            self._show_ends(*suggested_range(self._fields[name], self._values[name]))

    def _show_ends(self, low: float, high: float) -> None:
        self.low.setText(shown_value(low, self._in_percent()))
        self.high.setText(shown_value(high, self._in_percent()))

    def show_steps(self, steps: Steps | None) -> None:
        self.parameter.choose(steps.parameter if steps else "")
        self._suggest()
        if steps:
            self._show_ends(steps.low, steps.high)
            self.count.setText(str(steps.count))

    def steps(self) -> Steps | None:
        if not self.parameter.currentData():
            return None
        low, high = (typed_value(box.text(), self._in_percent()) for box in (self.low, self.high))
        count = typed_value(self.count.text(), False)
        if not (isinstance(low, float) and isinstance(high, float) and isinstance(count, float)):
            raise InputError(_("Enter a number in each of From, To and Steps."))
        self._show_ends(low, high)
        return Steps(self.parameter.currentData(), low, high, int(count))


class SweepDialog(QDialog):
    def __init__(self, model: Model[Any], result: Result, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Sweep: {model}").format(model=_(model.title)))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._model, self._result = model, result
        self._ready_made: Sweep | None = None
        self.runner = JobRunner(self)
        self.runner.finished.connect(self._take_result)
        self.runner.failed.connect(self._take_error)
        self.finished.connect(self.runner.cancel)

        self.presets = Chooser()
        self.presets.setAccessibleName(_("Start from"))
        self.presets.addItem(_("The numbers in the form"))
        self.presets.addItems([_(each.title) for each in model.sweeps])
        self.presets.activated.connect(self.choose_preset)
        self.across = _RangeEditor(_("Vary"), 9, optional=False)
        self.second = _RangeEditor(_("And also vary"), 3, optional=True)
        self.output = Chooser()
        self.output.setAccessibleName(_("Plot"))
        self.run_button = button(_("Run the sweep"), self.run, "primary")
        self.run_button.setDefault(True)
        self.progress = ProgressStrip(self.runner)
        self.problem = label(role="error")
        hint = _("A second input in up to {count} steps gives a line for each; more steps give a coloured map.")
        self.panel = ResultPanel(list_figures=False)
        self.panel.show_result(Result(_("Choose what to vary and what to plot, then run the sweep."), [], []))

        parts = [label(_("Start from"), "group"), self.presets] if model.sweeps else []
        parts += [self.across, self.second, label(hint.format(count=sweeping.MAX_LINES), "caption")]
        parts += [label(_("Plot"), "group"), self.output, self.problem]
        buttons = row(self.run_button, STRETCH, button(_("Close"), self.reject))
        side = holding(column(*parts, STRETCH, self.progress, buttons, margin=12), "panel")
        side.setFixedWidth(340)
        self.setLayout(row(side, self.panel, spacing=0))
        self.resize(min(parent.window().width() - 30, 1120), min(parent.window().height() - 20, 600))
        self.choose_preset(0)

    def choose_preset(self, index: int) -> None:
        self.presets.setCurrentIndex(index)
        preset = self._ready_made = self._model.sweeps[index - 1] if index else None
        own_values = preset and preset.changes is not None
        values = self._model.parameters(preset.changes).as_dict() if preset and own_values else self._result.parameters
        self.across.offer(self._model, values)
        self.second.offer(self._model, values)
        self.output.clear()
        titles = {table.name: table.title for table in self._result.all_tables}
        for name, output in sweeping.outputs(self._result).items():
            table = titles.get(name.partition(".")[0]) if "." in name else None
            text = labelled(table, output.axis.title) if table else output.axis.title
            self.output.addItem(text, name)
        keys = [each.name for each in self._result.figures if each.key and isinstance(each.value, int | float)]
        self.output.setCurrentIndex(max(self.output.findData(keys[0]), 0) if keys else 0)
        if preset:
            self.across.show_steps(preset.across)
            self.second.show_steps(preset.second)
            if self.output.findData(preset.output) < 0:
                self.output.addItem(_(preset.title), preset.output)
            self.output.choose(preset.output)
            self.run()

    def run(self) -> None:
        self.panel.dim()
        try:
            across = self.across.steps()
            assert across
            sweep = Sweep(self.output.currentData(), across, self.second.steps())
        except InputError as error:
            self._take_error(error)
            return
        self.problem.clear()
        sweep = replace(sweep, changes=self._ready_made.changes if self._ready_made else None)
        self.runner.start(partial(sweeping.run_sweep, self._model, self._result.parameters, sweep))
        self.progress.begin()

    def _take_result(self, result: Result) -> None:
        self.panel.show_result(result)

    def _take_error(self, error: InputError) -> None:
        self.problem.setText(error.message)
