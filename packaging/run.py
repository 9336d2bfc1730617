"""Sets FishGUI up if need be, and runs it. Arguments pass through to `fishgui`."""

import sys

from environment import ROOT, prepare, run

if __name__ == "__main__":
    sys.exit(run([str(prepare("run")), str(ROOT / "main.py"), *sys.argv[1:]]))
