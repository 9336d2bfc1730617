import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog

from fishgui.files.reading.preview import preview
from fishgui.gui.importing import ImportDialog
from fishgui.gui.jobs import stop_all_jobs
from fishgui.gui.theme import apply_theme
from tests.files.reading.helpers import CLEAN, CMSY, FISHSTAT, SERIES, lowestoft_set, series_of, write


@pytest.fixture
def settle(qtbot):
    return lambda dialog: qtbot.waitUntil(lambda: not dialog.runner.busy, timeout=20_000)


@pytest.fixture
def open_dialog(qtbot, tmp_path, settle):
    def opened(source, model_id=None):
        dialog = ImportDialog(source if isinstance(source, str) else write(tmp_path, source), model_id)
        qtbot.addWidget(dialog)
        dialog.show()
        settle(dialog)
        return dialog

    yield opened
    assert stop_all_jobs()


def pick(chooser, text):
    chooser.setCurrentIndex(chooser.findText(text, Qt.MatchFlag.MatchStartsWith))
    chooser.activated.emit(chooser.currentIndex())


def test_it_shows_what_was_understood_and_hands_it_over(open_dialog):
    dialog = open_dialog({"cod.csv": "Cod\n" + CLEAN.replace("Catch", "Catch (t)")})
    assert [chooser.currentText() for chooser in dialog.file_grid.role_lists] == ["Year", "Catch", "Index"]
    assert (dialog.file.header_row.value(), dialog.unit.text(), dialog.imported) == (2, "t", None)
    assert dialog.result_grid.item(2, 1).text() == "950.5"
    dialog.import_button.click()
    assert (dialog.result(), series_of(dialog.imported)) == (QDialog.DialogCode.Accepted, SERIES)


def test_a_doubtful_paste_is_settled_in_place(open_dialog, settle, qtbot):
    dialog = open_dialog("Año\tCaptura\tLances\n1998\t1.200\t3\n1999\t950\t4\n")
    assert "row 2, column 2" in dialog.problem.text()
    assert not dialog.import_button.isEnabled()
    pick(dialog.file.choosers["decimal_mark"], "Comma")
    settle(dialog)
    assert "“Lances”" in dialog.problem.text()
    assert "--select" not in dialog.problem.text()
    pick(dialog.file_grid.role_lists[2], "Effort")
    qtbot.keyClicks(dialog.unit, "kg")
    settle(dialog)
    dialog.accept()
    assert series_of(dialog.imported) == ([1998, 1999], [1200, 950], [[400, 237.5]])
    assert dialog.imported.values["mass_unit"] == "kg"


def test_import_waits_for_the_last_correction(open_dialog, settle):
    dialog = open_dialog({"stocks.csv": CMSY})
    pick(dialog.choices.lists[0], "cod")
    settle(dialog)
    pick(dialog.choices.lists[0], "sole")
    dialog.import_button.click()
    assert dialog.imported is None
    settle(dialog)
    assert dialog.imported.values["stock_name"] == "sole"


def test_rows_are_chosen_and_an_index_is_joined(open_dialog, settle, tmp_path, monkeypatch):
    dialog = open_dialog({"export.csv": FISHSTAT})
    species, countries = dialog.choices.lists
    pick(species, "Hake")
    countries.item(0).setCheckState(Qt.CheckState.Checked)
    settle(dialog)
    assert "no index" in dialog.problem.text()
    index = write(tmp_path, {"index.csv": "Year,CPUE\n2001,2\n2002,1\n"})
    monkeypatch.setattr("fishgui.gui.dialogs.choose_files", lambda *_: index)
    dialog.add_button.click()
    settle(dialog)
    dialog.accept()
    assert series_of(dialog.imported) == ([2001, 2002, 2003], [10, 0, 5.5], [[2, 1, None]])


def test_the_tab_and_the_reference_ages_can_be_changed(open_dialog, settle):
    dialog = open_dialog(lowestoft_set(), "fit")
    assert "suits the tab Age structure" in dialog.problem.text()
    pick(dialog.tab, "Age structure")
    settle(dialog)
    dialog.reference_ages[1].setValue(9)
    settle(dialog)
    assert "must lie within" in dialog.problem.text()
    dialog.reference_ages[0].setValue(1)
    dialog.reference_ages[1].setValue(3)
    settle(dialog)
    dialog.accept()
    assert (dialog.imported.model_id, dialog.imported.values["fbar_ages"]) == ("age", [1, 3])


def test_the_header_the_encoding_and_the_files_can_be_corrected(open_dialog, settle):
    dialog = open_dialog({"a.csv": CLEAN.replace("CPUE", "Índice").encode("mac-roman"), "b.csv": b"\x01\x02\x03"})
    assert dialog.sheet.currentText() == "b.csv"
    dialog.file.used.click()
    settle(dialog)
    pick(dialog.sheet, "a.csv")
    pick(dialog.file.choosers["encoding"], "Old Macintosh")
    settle(dialog)
    assert "Índice" in dialog.summary.text()
    dialog.file.header_row.setValue(0)
    settle(dialog)
    assert dialog.file_grid.item(1, 0).text() == "Year"


def test_reading_is_off_the_windows_thread_and_cancel_gives_nothing(open_dialog, monkeypatch):
    threads = []

    def watched(*arguments):
        threads.append(threading.current_thread())
        return preview(*arguments)

    monkeypatch.setattr("fishgui.gui.importing.dialog.preview", watched)
    dialog = open_dialog(CLEAN)
    dialog.reject()
    assert threads
    assert threading.main_thread() not in threads
    assert dialog.imported is None


@pytest.mark.parametrize("dark", [True, False])
def test_it_fits_a_small_screen(open_dialog, qapp, dark):
    apply_theme(qapp, dark)
    dialog = open_dialog({"export with a very long name " * 5 + ".csv": FISHSTAT})
    assert dialog.width() <= 1000
    assert dialog.height() <= 530
