import sys
from pathlib import Path

# The build's scripts are no package: they import each other from their own folder.
sys.path.append(str(Path(__file__).resolve().parents[2] / "packaging"))
