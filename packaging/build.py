"""Builds the standalone program and its installers for this system, into dist/. See docs/installers.md."""

import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path

from environment import ROOT, prepare
from release import linux, macos, windows
from release.product import DIST, WORK, call, console_program, frozen_system, write_checksums

STEPS = ("freeze", "test", "package")
SYSTEMS = {"win32": windows, "linux": linux, "darwin": macos}


def freeze(python: Path) -> None:
    shutil.rmtree(DIST, ignore_errors=True)
    options = ["--noconfirm", "--clean", "--log-level", "WARN", "--distpath", DIST, "--workpath", WORK]
    call([python, "-m", "PyInstaller", *options, ROOT / "packaging" / "fishgui.spec"])


def test() -> None:
    """Run the frozen program as on a first launch, away from the sources."""
    kept = WORK / "self-test"
    shutil.rmtree(kept, ignore_errors=True)
    kept.mkdir(parents=True)
    options = {"cwd": kept, "env": os.environ | {"FISHGUI_HOME": str(kept / "home")}}
    call([console_program(DIST), "self-test", "--out", kept], **options)
    # On macOS the command line draws through another of Qt's platforms than the window.
    call([console_program(DIST), "run", "strategies", "--out", "command.pdf"], stdout=subprocess.DEVNULL, **options)


def package() -> None:
    outputs = SYSTEMS[frozen_system(DIST)].package(DIST)
    for path in [*outputs, write_checksums(outputs)]:
        print(f"{path.stat().st_size / 1e6:7.1f} MB  {path}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("steps", nargs="*", metavar="STEP", help=f"any of {', '.join(STEPS)}; all, if none is named")
    parser.add_argument("--no-venv", action="store_true", help="freeze with the libraries that this Python has")
    arguments = parser.parse_args()
    steps = arguments.steps or STEPS
    if unknown := set(steps) - set(STEPS):
        parser.error(f"there is no step named {unknown.pop()}; the steps are {', '.join(STEPS)}")
    if "freeze" in steps:
        if "package" in steps:
            SYSTEMS[sys.platform].find_packer()  # Better to miss it now than after the long steps.
        python = Path(sys.executable) if arguments.no_venv else prepare("build")
        print("Freezing the program. This takes a few minutes.", flush=True)
        freeze(python)
    if "test" in steps:
        print("Running its self-test.", flush=True)
        test()
    if "package" in steps:
        print("Packing it. This takes a few minutes.", flush=True)
        package()


if __name__ == "__main__":
    main()
