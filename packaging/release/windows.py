"""The installer for the current user, and the portable zip. Both can be made on any system that has NSIS."""

import os
import re
import shutil
import sys
from pathlib import Path

from release import product
from release.product import NAME, VERSION, call, find_tool

MOST_INSTALLER_BYTES = 100_000_000


def four_numbers(version: str) -> tuple[int, ...]:
    """Windows takes a version as exactly four numbers: 1.2rc1 is 1.2.0.0."""
    release = re.split(r"[^\d.]", version)[0].strip(".")
    return (*map(int, release.split(".")), 0, 0, 0)[:4]


def find_packer() -> str:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", "C:/Program Files (x86)"), "NSIS")
    return find_tool("makensis", "Install NSIS 3 (nsis.sourceforge.io), or on Debian: sudo apt install nsis", usual)


def make_installer(program: Path, target: Path, version: str = VERSION) -> Path:
    definitions = {
        "PROGRAM": program,
        "TARGET": target,
        "VERSION": version,
        "FOUR_NUMBERS": ".".join(map(str, four_numbers(version))),
        "PUBLISHER": product.PUBLISHER,
        "COPYRIGHT": product.COPYRIGHT,
        "ICON": product.ICONS / "fishgui.ico",
        "LIBRARY_FOLDER": product.LIBRARY_FOLDER,
        "LICENCE_FOLDER": product.LICENCE_FOLDER,
        "SIZE_IN_KIB": product.size_in_kib(program),
    }
    flags = [f"-D{name}={value}" for name, value in definitions.items()]
    call([find_packer(), "-V2", "-INPUTCHARSET", "UTF8", *flags, product.PACKAGING / "windows" / "installer.nsi"])
    if (size := target.stat().st_size) > MOST_INSTALLER_BYTES:
        sys.exit(f"The installer is too large ({size / 1e6:.0f} MB). Leave more out, in packaging/release/contents.py.")
    return target


def package(dist: Path) -> list[Path]:
    stem = dist / f"{NAME}-{VERSION}-windows-x64"
    installer = make_installer(dist / NAME, Path(f"{stem}-setup.exe"))
    return [installer, Path(shutil.make_archive(f"{stem}-portable", "zip", dist, NAME))]
