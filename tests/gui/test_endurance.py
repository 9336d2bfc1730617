import gc
import json
import os
import random
import shutil
import subprocess
import sys
import textwrap
import threading

import pytest
from PySide6.QtCore import QCoreApplication, QEvent
from PySide6.QtWidgets import QApplication

from fishgui.files.project import load_project
from fishgui.gui import jobs
from fishgui.gui.warm_up import WarmUp
from tests.gui.driver import choose, settle, type_into


def live_objects():
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    return len(QApplication.allWidgets()), len(gc.get_objects())


def test_500_quick_edits_tab_changes_and_cancels(qtbot, window, tab):
    dice = random.Random(1)
    other = window.show_tab("strategies")
    moves = [
        lambda: type_into(tab, "growth", dice.choice(["0.3", "0,7", "x", "", "1.5"])),
        lambda: window.document.set_values("strategies", {"growth_rate": dice.uniform(0.1, 1)}, ""),
        lambda: window.show_tab(dice.choice(["toy", "strategies"])),
        lambda: window.current_tab.panel.bar.setCurrentIndex(dice.randrange(3)),
        lambda: window.current_tab.progress.cancel(),
        lambda: window.current_tab.solve(),
        lambda: choose(tab, "mode", dice.choice(["plain", "slow"])),
        window.document.history.undo,
    ]

    def play(count):
        for _move in range(count):
            dice.choice(moves)()
            qtbot.wait(dice.choice([0, 1, 8]))
            shown = window.current_tab
            if shown.panel.result and not shown.panel.is_dimmed:
                inputs = shown.model.parameters(window.document.values(shown.model.id)).as_dict()
                assert shown.panel.result.parameters == inputs
        for each in (other, tab):
            window.show_tab(each.model.id).load_example(None)
            each.panel.bar.setCurrentIndex(0)
            each.solve()
            assert settle(qtbot, each)
        window.document.history.clear()
        qtbot.waitUntil(lambda: not jobs.running_jobs())
        return *live_objects(), threading.active_count()

    widgets, objects, threads = play(100)
    later_widgets, later_objects, later_threads = play(500)
    assert later_widgets <= widgets and later_objects < objects + 2000 and later_threads <= threads + 1


def test_the_other_tabs_are_prepared_once_and_only_while_the_user_waits_for_nothing(
    qtbot, tab, toy, tmp_path, monkeypatch
):
    monkeypatch.setattr("fishgui.gui.warm_up.user_folder", lambda _kind: tmp_path)
    monkeypatch.setattr("fishgui.gui.warm_up._POLL_MS", 5)
    choose(tab, "mode", "slow")
    qtbot.waitUntil(lambda: tab.runner.busy)
    warm_up = WarmUp([toy], tab)
    qtbot.wait(150)
    assert warm_up.left
    tab.progress.cancel()
    qtbot.waitUntil(lambda: not warm_up.left)
    assert not WarmUp([toy], tab).left


PROGRAM = """
import json, os, sys, time
sockets = []
# On Windows, platform.system() asks for the computer's own name, which opens nothing.
harmless = "socket.gethostname"
sys.addaudithook(lambda event, _: event.startswith("socket.") and event != harmless and sockets.append(event))
from pathlib import Path
from PySide6.QtCore import QTimer
from fishgui.cli import main
from fishgui.gui import app, dialogs, recovery, settings, warm_up
folder = Path(sys.argv[1])
recovery.user_folder = settings.user_folder = lambda _kind: folder
app.WarmUp = lambda *_arguments: None
dialogs.ask = lambda _parent, _text, answers: "recover" if "recover" in answers else "discard"
started = app.Session.open_first_files
def begin(session, path):
    started(session, path)
    def when_solved():
        if session.window.current_tab.is_busy:
            return QTimer.singleShot(20, when_solved)
        act(session)
    when_solved()
app.Session.open_first_files = begin
def act(session):
    window = session.window
{actions}
sys.exit(main([]))
"""


def start_program(folder, actions, prefix=(), **environment):
    code = PROGRAM.format(actions=textwrap.indent(textwrap.dedent(actions), "    "))
    command = [*prefix, sys.executable, "-c", code, str(folder)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=os.environ | environment)


def test_a_program_killed_in_mid_save_loses_neither_the_file_nor_the_work(tmp_path):
    saving = """
        window.document.path = folder / "work.fishgui"
        window.files.save()
        window.document.set_values("age", {"current_f": 0.31}, "")
        window.files.recovery.update_copy()
        os.fsync = lambda _file: (print("saving", flush=True), time.sleep(60))
        window.files.save()
    """
    with start_program(tmp_path, saving) as program:
        assert program.stdout.readline().strip() == "saving"
        program.kill()
    assert load_project(tmp_path / "work.fishgui").tabs["age"].parameters["current_f"] == 0.25
    recovering = 'print(window.current_tab.result.parameters["current_f"], window.files.name); window.close()'
    with start_program(tmp_path, recovering) as program:
        assert program.stdout.read().strip() == "0.31 work"
    assert program.returncode == 0


@pytest.mark.parametrize("real_window", [False, True], ids=["offscreen", "xvfb"])
def test_the_program_opens_on_hake_changes_language_and_opens_no_network_socket(tmp_path, real_window):
    if real_window and not shutil.which("xvfb-run"):
        pytest.skip("xvfb-run is not installed")
    actions = """
        import psutil
        said = [window.current_tab.result.values["ssb"]]
        window.show_help()
        window.document.set_values("age", {"current_f": 0.31}, "")
        window.current_tab.solve()
        session.change_language("es")
        window = session.window
        box = window.current_tab.form.editors["current_f"].box
        said += [window.tab_bar.tabText(0), box.text(), window.isWindowModified()]
        print(json.dumps([*said, sockets, psutil.Process().net_connections("inet")]))
        window.close()
    """
    where = {"prefix": ["xvfb-run", "-a"], "QT_QPA_PLATFORM": "xcb"} if real_window else {}
    with start_program(tmp_path, actions, **where) as program:
        said = json.loads(program.stdout.read())
    assert said == [pytest.approx(150_785, abs=1), "Inicio", "0,31", True, [], []]
    assert program.returncode == 0
