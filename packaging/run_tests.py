"""Sets up if need be, and runs the tests. Arguments pass through to pytest; `--benchmarks` runs those instead."""

import sys

from environment import ROOT, prepare, run

if __name__ == "__main__":
    python, words = str(prepare("test")), sys.argv[1:]
    if words[:1] == ["--benchmarks"]:
        sys.exit(run([python, "-m", "tests.benchmarks", *words[1:]], ROOT))
    sys.exit(run([python, "-m", "pytest", *(words or ["-n", "auto", "--maxprocesses", "4", "-q"])], ROOT))
