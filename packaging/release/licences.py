"""Gathers the licence of everything that the frozen program holds. A part without one stops the build."""

import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path

from environment import ROOT

from release.product import PACKAGING

_TEXTS = PACKAGING / "licences"
_LICENCE_NAME = re.compile(r"licen[cs]e|copying|notice|authors", re.IGNORECASE)
_QT_PACKAGES = {"pyside6_essentials", "shiboken6"}
"""Their wheels hold no text of the LGPL."""


def _own_licences(distribution: metadata.Distribution) -> Iterator[Path]:
    for file in distribution.files or ():
        is_text = file.suffix not in (".py", ".pyc", ".pyi")
        if is_text and any(_LICENCE_NAME.match(part) for part in file.parts):
            yield Path(str(file.locate()))


def _libraries(sources: set[Path]) -> Iterator[tuple[str, list[Path]]]:
    for distribution in metadata.distributions():
        name = distribution.name.lower().replace("-", "_")
        # PyInstaller's part is the program that starts Python.
        if name == "pyinstaller" or any(Path(str(file.locate())) in sources for file in distribution.files or ()):
            qt_texts = [_TEXTS / "LGPL-3.0.txt", _TEXTS / "GPL-3.0.txt"]
            texts = qt_texts if name in _QT_PACKAGES else list(_own_licences(distribution))
            yield f"{distribution.name} {distribution.version}", texts


def _python() -> tuple[str, list[Path]]:
    places = [Path(sys.base_prefix, "LICENSE.txt"), Path(sysconfig.get_path("stdlib"), "LICENSE.txt")]
    return f"Python {platform.python_version()}", [path for path in places if path.exists()][:1]


def _system_libraries(sources: set[Path]) -> Iterator[tuple[str, list[Path]]]:
    """Those taken from a Debian or Ubuntu build machine."""
    for source in sources:
        if source.match("lib*.so*") and source.parent.match("lib/*-linux-gnu"):
            search = ["dpkg-query", "--search", f"*/{source.parent.name}/{source.name}"]
            package = subprocess.run(search, capture_output=True, text=True).stdout.partition(":")[0]
            notice = Path("/usr/share/doc", package, "copyright")
            yield package or source.name, [notice] if notice.exists() else []


def gather(source_files: Iterable[str], folder: Path) -> None:
    """Fill `folder` with a notice and a subfolder for each part that one of `source_files` belongs to."""
    sources = {Path(source) for source in source_files}
    parts = dict([_python(), *_libraries(sources), *_system_libraries(sources)])
    if lacking := [name for name, texts in parts.items() if not texts]:
        sys.exit(f"No licence text was found for: {', '.join(lacking)}. See packaging/release/licences.py.")
    shutil.rmtree(folder, ignore_errors=True)
    for name, texts in parts.items():
        (folder / name).mkdir(parents=True)
        for text in texts:
            # Wheels hold many files of one name, in folders too deep for Windows.
            target, count = folder / name / text.name, 1
            while target.exists():
                count += 1
                target = target.with_name(f"{text.parent.name}-{count}-{text.name}")
            shutil.copyfile(text, target)
    shutil.copyfile(ROOT / "LICENSE", folder / "FishGUI.txt")
    listing = "\n".join(f"  {name}" for name in sorted(parts, key=str.lower))
    notice = (_TEXTS / "NOTICE.txt").read_text("utf-8")
    (folder / "NOTICE.txt").write_text(notice.format(qt=metadata.version("shiboken6"), parts=listing), "utf-8")
