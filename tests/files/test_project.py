import errno
import json
import os
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishgui.core.errors import InputError
from fishgui.core.project import Pin
from fishgui.core.task import Task
from fishgui.files.project import load_project, save_project
from fishgui.models import projects

SAVED = Path(__file__).parent / "projects"


@pytest.fixture
def path(tmp_path):
    saved = tmp_path / "año 2027.fishgui"
    save_project(projects.new_project(), saved)
    return saved


def test_all_work_comes_back_even_what_was_typed_wrongly(path):
    project = projects.with_values(projects.new_project(), "age", {"current_f": "0,2x", "stock_name": "Merluza ñ"})
    project = projects.with_tab(project, "age", pins=(Pin("Pin 1", projects.tab_values(project, "age")),))
    save_project(project, path)
    assert load_project(path) == project
    assert json.loads(path.read_text("utf-8"))["format"] == 1


@pytest.mark.parametrize("saved", sorted(SAVED.glob("*.fishgui")), ids=lambda saved: saved.stem)
def test_a_project_of_each_format_opens_whole(saved):
    project, written = load_project(saved), json.loads(saved.read_text("utf-8"))
    for model_id, tab in written["tabs"].items():
        assert tab["parameters"].items() <= project.tabs[model_id].parameters.items()
        assert [pin["name"] for pin in tab["pins"]] == [pin.name for pin in project.tabs[model_id].pins]
        assert projects.solve_tab(project, model_id, Task()).headline


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda text: text[: len(text) // 2], "cut off"),
        (lambda text: "", "cut off"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "newer FishGUI"),
        (lambda text: text.replace('"sr_alpha"', '"sr_gamma"'), "newer FishGUI"),
        (lambda text: text.replace('"pins": []', '"pins": 3'), "damaged"),
        (lambda text: '{"format": 1}', "damaged"),
        (lambda text: "[1, 2]", "not a FishGUI project"),
        (lambda text: "[" * 100_000, "not a FishGUI project"),
    ],
)
def test_a_bad_file_is_refused_and_left_alone(path, change, words):
    path.write_text(change(path.read_text("utf-8")), "utf-8")
    before = path.read_bytes()
    with pytest.raises(InputError, match=words):
        load_project(path)
    assert path.read_bytes() == before


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"gone\.fishgui"):
        load_project(tmp_path / "gone.fishgui")


@given(place=st.integers(0, 5000), noise=st.binary(min_size=1, max_size=4))
def test_damage_anywhere_gives_a_project_or_a_message(path, place, noise):
    whole = path.read_bytes()
    damaged = path.with_name("damaged")
    damaged.write_bytes(whole[:place] + noise + whole[place + 1 :])
    try:
        assert load_project(damaged).tabs.keys() == projects.new_project().tabs.keys()
    except InputError as error:
        assert "damaged" in error.message


@pytest.mark.parametrize(
    ("step", "fault", "words"),
    [
        ("fsync", OSError(errno.ENOSPC, "No space"), "disk is full"),
        ("fsync", OSError(errno.EIO, "Input/output error"), "save it elsewhere"),
        ("replace", PermissionError(errno.EACCES, "In use"), "open in another program"),
    ],
)
def test_a_failed_save_keeps_the_last_good_file(path, monkeypatch, step, fault, words):
    def fail(*_arguments):
        raise fault

    before = path.read_bytes()
    monkeypatch.setattr(os, step, fail)
    with pytest.raises(InputError, match=words):
        save_project(projects.with_values(projects.new_project(), "age", {"runs": 5}), path)
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]
