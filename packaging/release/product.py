"""The names and places that all steps of a build share."""

import hashlib
import runpy
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from environment import ROOT

NAME = "FishGUI"
VERSION: str = runpy.run_path(str(ROOT / "fishgui" / "core" / "version.py"))["__version__"]
SUMMARY = "Offline harvest advice for fisheries officers"
PUBLISHER = "The FishGUI authors"
COPYRIGHT = next(line for line in (ROOT / "LICENSE").read_text("utf-8").splitlines() if line.startswith("Copyright"))

DIST = ROOT / "dist"
WORK = ROOT / "build"
PACKAGING = ROOT / "packaging"
ICONS = ROOT / "resources" / "icons"
# The Windows installer removes these two whole, so they have names that no folder of a user's would have.
LIBRARY_FOLDER = "_fishgui"
LICENCE_FOLDER = "FishGUI-licences"

_CONSOLE_PROGRAMS = {
    "win32": f"{NAME}/fishgui-cli.exe",
    "darwin": f"{NAME}.app/Contents/MacOS/{NAME}",
    "linux": f"{NAME}/fishgui",
}


def frozen_system(dist: Path) -> str:
    """The system that the program in `dist` was frozen for, which need not be this one."""
    for system, program in _CONSOLE_PROGRAMS.items():
        if (dist / program).is_file():
            return system
    sys.exit(f"There is no frozen program in {dist}. Run: python packaging/build.py freeze")


def console_program(dist: Path) -> Path:
    return dist / _CONSOLE_PROGRAMS[frozen_system(dist)]


def find_tool(name: str, remedy: str, *other_folders: Path) -> str:
    for folder in (None, *other_folders):
        if found := shutil.which(name, path=folder):
            return found
    sys.exit(f"The build needs {name}. {remedy}")


def call(command: Sequence[object], **options: Any) -> None:
    """Run a command, and stop the build if it fails."""
    words = [str(word) for word in command]
    if status := subprocess.run(words, **options).returncode:
        sys.exit(f"The build stopped: this command ended with status {status}.\n{subprocess.list2cmdline(words)}")


def size_in_kib(folder: Path) -> int:
    return sum(path.lstat().st_size for path in folder.rglob("*") if path.is_file()) // 1024


def write_checksums(files: Sequence[Path]) -> Path:
    """Write them beside the files, in the form that `sha256sum --check` reads."""
    lines = [f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n" for path in files]
    target = files[0].with_name("SHA256SUMS.txt")
    target.write_bytes("".join(lines).encode())
    return target
