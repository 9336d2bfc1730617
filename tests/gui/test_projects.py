import pytest

from fishgui.files.project import load_project
from fishgui.gui import settings
from tests.gui.driver import drop, settle, type_into


@pytest.fixture
def saved(qtbot, window, tab, answers, tmp_path):
    tab.pin()
    type_into(tab, "growth", "0.8")
    answers.target = tmp_path / "Año nuevo.fishgui"
    assert window.files.save()
    return answers.target


def test_a_dropped_project_opens_with_its_inputs_pins_and_tab(qtbot, window, tab, saved):
    window.files.new()
    assert not window.document.tab("toy").pins
    drop(window, saved)
    qtbot.waitUntil(lambda: window.current_tab is tab)
    assert settle(qtbot, tab).values["msy"] == 200
    assert [(name, result.values["msy"]) for name, result in tab.pins.results()] == [("Pin 1", 100)]
    assert window.windowTitle().startswith("Año nuevo") and settings.recent_projects() == [saved]


def test_a_cut_off_project_leaves_the_work_as_it_was(window, saved, answers):
    before = window.document.project
    saved.write_bytes(saved.read_bytes()[:200])
    window.files.open(saved)
    assert "cut off" in answers.told[0] and window.document.project is before


@pytest.mark.parametrize(
    ("answer", "closes", "growth"), [("cancel", False, 0.8), ("discard", True, 0.8), ("save", True, 1)]
)
def test_closing_asks_about_unsaved_work(window, tab, saved, answers, answer, closes, growth):
    type_into(tab, "growth", "1")
    answers.answer = answer
    assert window.close() == closes
    assert load_project(saved).tabs["toy"].parameters["growth"] == growth


def test_a_save_that_fails_keeps_the_window_open_and_the_work_unsaved(window, tab, answers, tmp_path):
    type_into(tab, "growth", "1")
    answers.answer, answers.target = "save", tmp_path / "removed" / "a.fishgui"
    assert not window.close()
    assert "could not be saved" in answers.told[0] and window.document.modified


def test_work_is_recovered_after_a_crash_but_never_from_a_running_copy(qtbot, window, tab, open_window, answers):
    type_into(tab, "growth", "1.2")
    qtbot.waitUntil(window.files.recovery.copy.exists)
    second = open_window("toy")
    second.files.offer_recovery()
    assert not answers.asked

    window.files.recovery._lock.unlock()  # As when its process is gone.
    answers.answer = "recover"
    second.files.offer_recovery()
    assert settle(qtbot, second.current_tab).values["msy"] == 300
    assert second.document.modified and not window.files.recovery.copy.exists()


def test_a_clean_exit_leaves_nothing_to_recover_and_remembers_the_size(window, tab, tmp_path):
    type_into(tab, "growth", "1.2")
    window.files.recovery.update_copy()
    window.close()
    assert not list((tmp_path / "state" / "recovery").iterdir())
    assert not settings.geometry().isEmpty()


def test_damaged_settings_mean_the_defaults(toy, open_window, tmp_path):
    (tmp_path / "state").mkdir()
    (tmp_path / "state" / "settings.ini").write_bytes(b"[General\ngeometry=\xff\x00,3\nrecent=@Variant(\x00")
    assert open_window("toy").current_tab.result is not None
