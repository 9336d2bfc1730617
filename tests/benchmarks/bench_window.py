"""Start-up, stalls, cancelling and memory of the whole program, against a bare window started the same way."""

import compileall
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import fishgui
from fishgui.models import FIRST_MODEL, MODEL_IDS
from tests.benchmarks.measure import Figure


def probe(home, *words):
    start = time.time()
    command = [sys.executable, "-m", "tests.benchmarks.window_probe", *words]
    found = json.loads(subprocess.check_output(command, env=os.environ | {"FISHGUI_HOME": home}))
    return found | {name: found[name] - start for name in ("paint", "result") if name in found}


def least(runs, name):
    return min(run[name] for run in runs)


def measure():
    # As an installer does, and the baseline's libraries have had.
    compileall.compile_dir(Path(fishgui.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        for model_id in MODEL_IDS:
            homes = [f"{folder}/{model_id}-{attempt}" for attempt in range(2)]
            cold = [probe(home, model_id) for home in homes]
            # In turns, so that both meet the same load.
            turns = [(probe(folder, "bare"), probe(homes[0], model_id)) for _ in range(4)]
            bare, warm = least([run for run, _own in turns], "paint"), [own for _run, own in turns]
            assert not any(run["said_preparing"] for run in warm)
            if model_id == FIRST_MODEL:
                yield Figure("First paint of a bare window", bare, "s")
                yield Figure("First paint ÷ bare", least(cold + warm, "paint") / bare, "×", at_most=1.5)
                probe(homes[0], "fit")
                yield from _while_working(probe(homes[0], model_id, "thorough"))
            yield Figure(f"{model_id}: first result, empty cache ÷ bare", least(cold, "result") / bare, "×", at_most=10)
            yield Figure(f"{model_id}: first result, warm cache ÷ bare", least(warm, "result") / bare, "×", at_most=4)
            stall = 1000 * max(least(cold, "first_stall"), least(warm, "first_stall"))
            yield Figure(f"{model_id}: longest stall before the first result", stall, "ms", at_most=100)


def _while_working(found):
    yield Figure("Longest stall from an edit to its charts", 1000 * found["stall"], "ms", at_most=100)
    yield Figure("From Cancel until the worker has stopped", 1000 * found["cancel"], "ms", at_most=200)
    yield Figure("From dropping 30 years of catches to the verdict", found["drop"], "s", at_most=2)
    yield Figure("Peak memory", found["memory"], "MB", at_most=500)
    yield Figure("Peak memory at ten times the runs", found["memory_tenfold"], "MB", at_most=1000)
