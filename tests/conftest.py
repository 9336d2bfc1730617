import os
import sys
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ["FISHGUI_LANGUAGE"] = "en"
if sys.platform == "win32":
    # There the offscreen platform does not look for the system's fonts.
    os.environ.setdefault("QT_QPA_FONTDIR", str(Path(os.environ["WINDIR"], "Fonts")))
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Kernels stay compiled between test runs, and the developer's own settings are never touched.
os.environ.setdefault("FISHGUI_HOME", str(Path(tempfile.gettempdir()) / "fishgui-tests"))

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=30, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def real_data():
    """The folder of public stock files, which are not part of the project."""
    default = Path(__file__).resolve().parents[2] / "shared" / "data"
    folder = Path(os.environ.get("FISHGUI_TEST_DATA", default))
    if not folder.is_dir():
        pytest.skip("the public stock files are absent; set FISHGUI_TEST_DATA to their folder")
    return folder


@pytest.fixture
def toy(monkeypatch):
    """Registers the toy model, as adding its folder and its line would."""
    from fishgui import models
    from tests import toy

    monkeypatch.setitem(sys.modules, "fishgui.models.toy", toy)
    models.MODEL_IDS.append("toy")
    yield toy.MODEL
    models.MODEL_IDS.remove("toy")


@pytest.fixture
def threads():
    """Call it to set the size of the thread pool for one test."""
    from fishgui.numerics import pool

    yield pool.use_threads
    pool.use_threads(pool.thread_count())


@pytest.fixture
def speak():
    """Call it to change the language for one test."""
    from fishgui.core.i18n import set_language

    yield set_language
    set_language("en")
