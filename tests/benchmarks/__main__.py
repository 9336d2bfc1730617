"""Runs the benchmarks named on the command line, or all, and prints each figure beside its target."""

import os
import sys
from importlib import import_module
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def describe(figure):
    if figure.at_least is None and figure.at_most is None:
        target = ""
    else:
        bounds = {"at least": figure.at_least, "at most": figure.at_most}
        bound = ", ".join(f"{words} {limit:g}" for words, limit in bounds.items() if limit is not None)
        target = f"{bound}: {'met' if figure.met else 'MISSED'}"
    return f"  {figure.label:<72}{figure.measured:>9.3g} {figure.unit:<3} {target}"


if __name__ == "__main__":
    known = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))
    for name in sys.argv[1:] or known:
        print(name, flush=True)
        for figure in import_module(f"tests.benchmarks.bench_{name}").measure():
            print(describe(figure), flush=True)
