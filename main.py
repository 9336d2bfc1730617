"""Starts FishGUI."""

import sys

from fishgui.cli import main

if __name__ == "__main__":
    sys.exit(main())
