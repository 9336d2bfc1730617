"""The disk image, from which the application is dragged to Applications."""

import platform
import shutil
import tempfile
from pathlib import Path

from release.product import LICENCE_FOLDER, NAME, VERSION, call, find_tool


def find_packer() -> str:
    return find_tool("hdiutil", "It is part of macOS: run this step on a Mac.")


def package(dist: Path) -> list[Path]:
    target = dist / f"{NAME}-{VERSION}-macos-{platform.machine()}.dmg"
    application = dist / f"{NAME}.app"
    with tempfile.TemporaryDirectory() as scratch:
        volume = Path(scratch)
        # ditto keeps the links and attributes that the signature covers.
        call(["ditto", application, volume / application.name])
        shutil.copytree(application / "Contents" / "Resources" / LICENCE_FOLDER, volume / LICENCE_FOLDER)
        (volume / "Applications").symlink_to("/Applications")
        volume.chmod(0o755)
        call([find_packer(), "create", "-ov", "-format", "ULFO", "-volname", NAME, "-srcfolder", volume, target])
    return [target]
