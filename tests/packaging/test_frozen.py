"""The frozen program in bad surroundings. FISHGUI_FROZEN names its folder: the one in dist/, or an installed copy."""

import json
import os
import random
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import fishgui
from fishgui.models import FIRST_MODEL
from tests.packaging.frozen import A_CHART, command, launch, programs_in, stamps

pytestmark = pytest.mark.skipif("FISHGUI_FROZEN" not in os.environ, reason="FISHGUI_FROZEN names no frozen program")
FOLDER = Path(os.environ.get("FISHGUI_FROZEN", "")).resolve()
WINDOW, CONSOLE = programs_in(FOLDER)


def solve(home):
    return json.loads(command(CONSOLE, home, "run", FIRST_MODEL, "--json"))["values"]


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    """Its home and its answer. Whatever the tests then do, the program's own folder must not change."""
    before, home = stamps(FOLDER), tmp_path_factory.mktemp("Año nuevo")
    yield home, solve(home)
    assert stamps(FOLDER) == before


@pytest.fixture
def home(first_run, tmp_path):
    return shutil.copytree(first_run[0], tmp_path / "José María")


@pytest.fixture
def answer(first_run):
    return first_run[1]


def test_it_gives_the_answer_of_the_sources(answer):
    assert answer == pytest.approx(fishgui.run(FIRST_MODEL).values)


def test_both_programs_use_one_cache_from_any_folder(home, answer):
    before = stamps(home, "*.nbc")
    launch(WINDOW, home, A_CHART)
    assert before and before <= stamps(home, "*.nbc")
    before = stamps(home, "*.nbc")
    assert solve(home) == answer and stamps(home, "*.nbc") == before


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
def test_a_cut_off_cache_is_made_again(home, answer, pattern):
    for path in home.rglob(pattern):
        path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    assert solve(home) == answer
    mended = stamps(home, "*.nbc")
    assert mended and solve(home) == answer and stamps(home, "*.nbc") == mended


def test_the_cache_of_another_version_is_not_used(home, answer):
    for folder in list((home / "cache").iterdir()):
        folder.rename(f"{folder}0")
    stale = stamps(home, "*.nbc")
    assert solve(home) == answer and len(stamps(home, "*.nbc")) == 2 * len(stale)


def test_it_works_with_nowhere_to_write(tmp_path, answer):
    (home := tmp_path / "home").write_text("a file in the folder's place")
    launch(WINDOW, home, A_CHART)
    assert solve(home) == answer


@pytest.mark.parametrize(
    "settings", [random.Random(1).randbytes(999), b"[General]\ngeometry=@ByteArray(x)\nrecent=a,b"]
)
def test_corrupt_settings_mean_the_defaults(home, settings):
    (home / "state").mkdir(exist_ok=True)
    (home / "state" / "settings.ini").write_bytes(settings)
    launch(WINDOW, home, A_CHART)
    assert not (home / "state" / "fishgui.log").exists()


def test_copies_that_start_at_once_share_an_empty_cache(tmp_path, answer):
    with ThreadPoolExecutor() as pool:
        windows = [pool.submit(launch, WINDOW, tmp_path, A_CHART) for _ in range(2)]
        assert solve(tmp_path) == answer and all(window.result() for window in windows)
    assert solve(tmp_path) == answer and not (tmp_path / "state" / "fishgui.log").exists()
