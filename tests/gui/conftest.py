import gc

import pytest

from fishgui.gui import jobs, recovery, settings
from fishgui.gui.theme import apply_theme
from fishgui.gui.window import MainWindow
from tests.gui.driver import Answers, settle


@pytest.fixture(autouse=True)
def _own_state_and_no_leaked_thread(qapp, qtbot, tmp_path, monkeypatch):
    for module in (settings, recovery):
        monkeypatch.setattr(module, "user_folder", lambda _kind: tmp_path / "state")
    if not qapp.styleSheet():
        apply_theme(qapp, dark=False)
    gc.disable()  # As in the program: only the window's thread may collect Qt objects.
    yield
    assert jobs.stop_all_jobs()
    qtbot.waitUntil(lambda: not jobs._alive)
    gc.collect(1)
    gc.enable()


@pytest.fixture
def answers(monkeypatch):
    return Answers(monkeypatch)


@pytest.fixture
def open_window(qtbot, answers):
    def discard_work(_window):
        answers.answer = "discard"

    def opened(model_id, size=(1366, 768)):
        window = MainWindow()
        qtbot.addWidget(window, before_close_func=discard_work)
        window.show_tab(model_id)
        window.showNormal()
        window.resize(*size)
        window.activateWindow()
        qtbot.waitUntil(window.isActiveWindow)
        settle(qtbot, window.current_tab)
        return window

    return opened


@pytest.fixture
def window(toy, open_window):
    return open_window("toy")


@pytest.fixture
def tab(window):
    return window.current_tab
