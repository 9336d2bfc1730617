"""Each start is a process of its own, since the cache only matters between processes."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
INNER = "from fishgui.numerics.jit import kernel\n@kernel\ndef inner(x):\n    return x + {step}\n"
OUTER = (
    "from fishgui.numerics.jit import kernel\nfrom inner import inner\n@kernel\ndef outer(x):\n    return inner(x)\n"
)
START = """
from fishgui.core.task import Task, current_task
from outer import outer
said = []
current_task.set(Task(on_compiling=said.append))
print(outer(1), said)
"""


@pytest.fixture
def start(tmp_path):
    (tmp_path / "inner.py").write_text(INNER.format(step=1))
    (tmp_path / "outer.py").write_text(OUTER)

    def run():
        paths = os.pathsep.join([str(ROOT), str(tmp_path)])
        env = os.environ | {"FISHGUI_HOME": str(tmp_path / "home"), "PYTHONPATH": paths}
        return subprocess.check_output([sys.executable, "-B", "-c", START], env=env, text=True).strip()

    return run


def test_the_cache_is_used_survives_damage_and_is_never_stale(start, tmp_path):
    assert start() == "2 [True, False]"
    assert start() == "2 []"
    for index in (tmp_path / "home").rglob("*.nbi"):
        index.write_bytes(index.read_bytes()[:40])
    assert start() == "2 [True, False]"
    assert start() == "2 []"
    (tmp_path / "inner.py").write_text(INNER.format(step=5))
    assert start() == "6 [True, False]"


def test_kernels_run_with_nowhere_to_write(start, tmp_path):
    (tmp_path / "home").write_text("a file in the folder's place")
    assert start() == "2 [True, False]"
