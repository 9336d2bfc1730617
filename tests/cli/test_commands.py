import json
import os
import subprocess
import sys
from dataclasses import replace

import pytest

import fishgui
from fishgui.cli import desktop, running
from fishgui.core.checks import Case, Check, value
from fishgui.core.errors import InputError


def test_models_and_describe_list_what_can_be_set(command):
    assert "--example large" in command("models")[1]
    described = command("describe", "toy")[1]
    assert "capacity: Capacity (t)" in described and "a number above 0, up to 2" in described
    assert "Default: 0.05" in described and "Applies when mode is: slow" in described


def test_run_prints_the_headline_and_tables(command):
    status, printed, _errors = command("run", "toy")
    assert status == 0 and printed.startswith("MSY is 100 t.") and "Trawl" in printed


def test_json_is_all_that_is_printed_and_sets_apply_in_order(command, tmp_path):
    sets = ["--set", "growth=1", "--set", "growth=0,2", "--set", "boats=[1, 2]", "--set", "mass_unit=1000"]
    _status, printed, errors = command("run", "toy", "--example", "large", *sets, "--json", "--out", tmp_path / "a.csv")
    answer = json.loads(printed)
    assert (answer["values"]["msy"], answer["parameters"]["mass_unit"]) == (1e5, "1000")
    assert answer["version"] == fishgui.__version__ and "a.csv" in errors


def test_a_saved_project_repeats_the_run(command, tmp_path):
    project = tmp_path / "a.fishgui"
    first = command("run", "toy", "--set", "growth=0.9", "--json", "--out", project)[1]
    assert command("run", "toy", "--project", project, "--json")[1] == first


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("run tay", "Did you mean “toy”"),
        ("run toy --example huge", "no example named “huge”"),
        ("run toy --set growth", "NAME=VALUE"),
        ("run toy --set growth=NaN", "growth: Growth: “NaN” is not a number"),
        ("run toy --set runs=1e12", "runs: "),
        ("run toy --set grwth=1", "Did you mean “growth”"),
        ("run toy --project absent.fishgui", "absent.fishgui"),
        ("run toy --out a.exe", "End its name"),
        ("run age --set weight=[1,2]", "weight: Weight has 2 values"),
        ("run age --set weight=[1,1,1,-1,1,1,1,1,1,1,1]", "Weight (age 3) cannot be -1"),
    ],
)
def test_bad_input_exits_with_2_and_a_message(command, words, message):
    status, printed, errors = command(*words.split())
    assert (status, printed) == (2, "") and message in errors


def test_a_fault_shows_no_traceback(command):
    status, _printed, errors = command("run", "toy", "--set", "mode=faulty")
    assert status == 1 and "fault of its own" in errors and "Traceback" not in errors


@pytest.mark.parametrize(("expected", "status", "word"), [(100, 0, "agrees"), (99, 1, "FAILS")])
def test_verify_fails_when_a_figure_does(command, toy, monkeypatch, expected, status, word):
    checked = replace(toy, cases=lambda: [Case("Table 1", [Check("MSY", expected, value("msy"), 0.5)])])
    monkeypatch.setattr(running, "all_models", lambda: [checked])
    answer = command("verify")
    assert answer[0] == status and word in answer[1]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a screen or Qt's libraries")
class TestOnLinux:
    @pytest.mark.parametrize("display", ["", ":4321"])
    def test_with_no_screen_the_hake_example_is_printed(self, display):
        env = os.environ | {"QT_QPA_PLATFORM": "", "DISPLAY": display, "WAYLAND_DISPLAY": ""}
        printed = subprocess.check_output([sys.executable, "-m", "fishgui"], env=env, text=True)
        assert "no screen" in printed and "150,785" in printed and "fishgui run age" in printed

    def test_a_missing_library_is_named_with_its_package(self):
        with pytest.raises(InputError, match=r"apt install libabsent7$"):
            desktop.require_libraries({"libc.so.6": "libc6", "libabsent.so.7": "libabsent7"})
