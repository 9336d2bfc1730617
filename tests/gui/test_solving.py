import threading

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication, QLabel

from fishgui.core.errors import InputError
from fishgui.gui import jobs
from fishgui.gui.sweep_dialog import SweepDialog
from tests.gui.driver import CONTROL, choose, settle, type_into


def test_a_tab_opens_solved(tab):
    assert tab.panel.headline.text() == "MSY is 100\u00a0t."
    assert not tab.panel.is_dimmed


@pytest.mark.parametrize(
    ("name", "text", "value", "remark"),
    [
        ("growth", "0,35", 0.35, "Read as 0.35"),
        ("growth", "0.35", 0.35, ""),
        ("capacity", "0.0004", 0.0004, ""),
        ("capacity", "2,500", 2500, "Read as 2500"),
        ("discount_rate", "7", 0.07, ""),
    ],
)
def test_typing_dims_the_result_at_once_and_solves_again(qtbot, tab, name, text, value, remark):
    editor = type_into(tab, name, text)
    assert tab.panel.is_dimmed and not tab.export_button.isEnabled()
    assert (editor.box.text(), editor.reading.text()) == (text, remark)
    assert settle(qtbot, tab).parameters[name] == value
    assert not tab.panel.is_dimmed


@pytest.mark.parametrize(
    ("text", "words"), [("-1", "above 0"), ("0.3x", "not a number"), ("0.01", "below the discount")]
)
def test_a_bad_value_is_marked_at_its_field_and_the_last_result_stays_dimmed(qtbot, tab, answers, text, words):
    editor = type_into(tab, "growth", text)
    assert settle(qtbot, tab) is None
    assert editor.message.isVisible() and words in editor.message.text()
    assert tab.panel.is_dimmed and tab.panel.headline.text() == "MSY is 100\u00a0t."
    assert not answers.told
    type_into(tab, "growth", "0.8")
    assert settle(qtbot, tab).values["msy"] == 200
    assert not editor.message.isVisible() and not tab.problem.isVisible()


def test_a_bad_value_that_is_folded_away_or_hidden_comes_into_view(qtbot, window, tab):
    assert not tab.form.editors["runs"].isVisible() and not tab.form.editors["seconds"].isVisible()
    for name, value in (("runs", 1e12), ("seconds", "x")):
        window.document.set_values("toy", {name: value}, "")
        settle(qtbot, tab)
        assert tab.form.editors[name].message.isVisible()
        window.document.history.undo()


def test_the_wheel_changes_no_field(tab):
    for name in ("growth", "mode"):
        spot, turn = QPointF(5, 5), QPoint(0, -120)
        none = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False
        QApplication.sendEvent(tab.form.editors[name].box, QWheelEvent(spot, spot, QPoint(), turn, *none))
    assert tab.result is not None and tab.form.editors["mode"].box.currentData() == "plain"


def test_a_long_run_shows_progress_and_can_be_cancelled(qtbot, tab):
    choose(tab, "mode", "slow")
    qtbot.waitUntil(tab.progress.cancel_button.isVisible)
    tab.progress.cancel_button.click()
    qtbot.waitUntil(lambda: not jobs._alive)
    assert tab.result is None and tab.panel.is_dimmed and tab.again_button.isVisible()


def test_a_new_run_cancels_the_old(qtbot, tab):
    choose(tab, "mode", "slow")
    qtbot.waitUntil(lambda: tab.runner.busy)
    choose(tab, "mode", "plain")
    assert settle(qtbot, tab).parameters["mode"] == "plain"


def test_the_answer_of_a_job_that_ignores_cancelling_never_lands(qtbot):
    runner, landed, started, go_on = jobs.JobRunner(), [], threading.Event(), threading.Event()
    runner.finished.connect(landed.append)
    runner.start(lambda _task: started.set() or (go_on.wait(10) and "stale"))
    assert started.wait(10)
    runner.start(lambda _task: "skipped")
    runner.start(lambda _task: "current")
    go_on.set()
    qtbot.waitUntil(lambda: not runner.busy)
    assert landed == ["current"]


def test_a_hidden_tab_never_takes_a_result_for_inputs_that_its_form_did_not_show(qtbot, window, tab):
    window.tab_bar.setCurrentIndex(0)
    window.document.set_values("toy", {"growth": 0.8}, "")
    tab.solve()
    settle(qtbot, tab)
    window.document.history.undo()
    assert settle(qtbot, tab).values["msy"] == 100


def test_a_result_that_lands_on_a_hidden_tab_has_its_pages(qtbot, window):
    tab = window.show_tab("strategies")
    tab.solve()
    window.show_tab("toy")
    settle(qtbot, tab)
    window.show_tab("strategies")
    qtbot.waitUntil(lambda: tab.panel.bar.height() > 15)


def test_the_tab_key_follows_the_form(qtbot, tab):
    tab.form.fold.setChecked(True)
    visited = []
    while "Unit of weight" not in visited and len(visited) < 30:
        visited.append(QApplication.focusWidget().accessibleName() or QApplication.focusWidget().text())
        qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
    table = ["Enlarge", "Paste, copy, rows and columns"]
    basic = ["Growth", "Capacity", "Mode", *table, "Fleets", *table, "Overlap", "Discount rate"]
    assert visited == [*basic, "Advanced settings", "Quota", "Closed", "Simulation runs", "Unit of weight"]


def test_a_fault_in_a_solver_gives_plain_words(qtbot, tab):
    with qtbot.waitSignal(tab.runner.failed) as failure:
        choose(tab, "mode", "faulty")
    assert isinstance(failure.args[0], InputError)
    assert "Your work is safe" in tab.problem.text() and "KeyError" not in tab.problem.text()


def test_closing_in_mid_run_stops_the_worker(qtbot, window, tab):
    choose(tab, "mode", "slow")
    qtbot.waitUntil(lambda: tab.runner.busy)
    assert window.close()
    qtbot.waitUntil(lambda: not jobs._alive)


def test_one_entry_undoes_as_one_step_from_the_keyboard(qtbot, window, tab):
    box = type_into(tab, "growth", "0.75").box
    qtbot.keyClick(box, Qt.Key.Key_Z, CONTROL)
    assert box.text() == "0.4" and not window.isWindowModified()
    qtbot.keyClick(box, Qt.Key.Key_Y, CONTROL)
    assert box.text() == "0.75" and window.isWindowModified()


def test_undo_shows_the_tab_that_it_changed(window, tab):
    type_into(tab, "growth", "0.75")
    window.tab_bar.setCurrentIndex(0)
    window.document.history.undo()
    assert window.current_tab is tab and tab.form.editors["growth"].box.text() == "0.4"


def test_reset_goes_back_to_the_chosen_example(qtbot, tab):
    tab.load_example("large")
    type_into(tab, "capacity", "5")
    tab.reset_button.click()
    assert settle(qtbot, tab).parameters["capacity"] == 2e6


def test_a_pin_stands_beside_the_next_result_and_can_be_restored(qtbot, window, tab):
    tab.pin_button.click()
    type_into(tab, "growth", "0.8")
    settle(qtbot, tab)
    assert [line.label for line in tab.panel.page.cards[0].chart.layers] == ["Growth", "Pin 1: Growth"]
    assert "Pin 1: 100\u00a0t" in [label.text() for label in tab.panel.findChildren(QLabel) if label.isVisible()]
    [pin] = window.document.tab("toy").pins
    tab.pins.restore(pin)
    assert settle(qtbot, tab).values["msy"] == 100
    tab.pins.remove(pin)
    settle(qtbot, tab)
    assert len(tab.panel.page.cards[0].chart.layers) == 1


def test_sweep_plots_a_figure_against_an_input(qtbot, tab):
    tab.sweep_button.click()
    dialog = tab.findChild(SweepDialog)
    dialog.across.parameter.choose("growth")
    dialog.across.parameter.activated.emit(0)
    dialog.across.count.setText("3")
    with qtbot.waitSignal(dialog.runner.finished):
        dialog.run_button.click()
    assert dialog.panel.result.tables["sweep"]["output"] == [50, 100, 150]
    dialog.across.low.setText("x")
    dialog.run_button.click()
    assert "Enter a number" in dialog.problem.text() and dialog.panel.is_dimmed
    dialog.reject()


def test_a_chart_and_a_table_can_be_copied_and_saved(tab, answers, tmp_path):
    chart, table = tab.panel.page.cards
    chart.copy()
    assert QApplication.clipboard().image().width() == 1440
    table.copy()
    assert QApplication.clipboard().text().split() == ["Fleet", "Effort", "Trawl", "3", "Line", "4"]
    for save, name in ((chart.save, "a.svg"), (table.save, "b.xlsx"), (tab.export, "c.json")):
        answers.target = tmp_path / name
        save()
        assert answers.target.stat().st_size > 100
