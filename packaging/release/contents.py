"""What the frozen program holds of all that PyInstaller finds."""

import re
from collections.abc import Iterable
from pathlib import Path, PurePosixPath

from environment import ROOT

Entry = tuple[str, str, str]
"""As PyInstaller lists a file: its place in the program, its source and its kind."""

UNUSED_MODULES = [
    # FishGUI opens no connection, and hashes without OpenSSL.
    *("ssl", "_ssl", "_hashlib", "PySide6.QtNetwork"),
    *("PySide6.QtTest", "PySide6.QtUiTools", "pyqtgraph.examples", "pyqtgraph.opengl"),
    *("numba.np.ufunc.omppool", "numba.np.ufunc.tbbpool", "lxml.isoschematron", "lxml.objectify"),
    *("tkinter", "sqlite3", "curses", "readline", "_uuid", "pydoc_data"),
    # Optional imports of the libraries, which would be taken along if .venv also holds the tools for development.
    *("setuptools", "pkg_resources", "pytest", "_pytest", "hypothesis", "mypy", "psutil", "rich", "pygments"),
    *("requests", "charset_normalizer", "sympy", "mpmath", "babel", "PyInstaller"),
]

BUNDLED_SYSTEM_LIBRARIES = [
    # Python's own, whose versions differ between distributions.
    *("libffi.*", "libbz2.*", "libmpdec.*"),
    # Small helpers of Qt's that many desktops lack.
    *(f"libxcb-{name}.*" for name in ("cursor", "icccm", "image", "keysyms", "render-util", "util")),
]

_USED_PLUGINS = re.compile(
    r"platforms/(lib)?q(windows|cocoa|xcb|wayland|offscreen)|styles/|printsupport/|wayland-"
    r"|platformthemes/libqxdgdesktopportal|platforminputcontexts/lib(compose|ibus)|\w+/(lib)?qsvg"
)
_UNUSED_LIBRARIES = re.compile(
    r"(lib)?Qt6(Network|Qml|Quick|Pdf|VirtualKeyboard|Egl)|opengl32sw"
    # These are part of Windows 10 and later.
    r"|ucrtbase\.dll|api-ms-win-|bcryptprimitives\.dll",
    re.IGNORECASE,
)


def languages() -> set[str]:
    """Those for which Qt's own texts are kept, such as the buttons of its dialogs."""
    return {"es", "fr", *(path.parent.name for path in ROOT.glob("resources/translations/*/LC_MESSAGES"))}


def is_used(place: str) -> bool:
    path = PurePosixPath(place.replace("\\", "/"))
    if path.parts[0] == "PySide6" and "plugins" in path.parts:
        return bool(_USED_PLUGINS.match(f"{path.parent.name}/{path.name}"))
    if path.parts[0] == "PySide6" and path.suffix == ".qm":
        return path.stem in {f"qtbase_{language}" for language in languages()}
    return not _UNUSED_LIBRARIES.match(path.name)


def used(entries: Iterable[Entry]) -> list[Entry]:
    return [entry for entry in entries if is_used(entry[0])]


def cpp_runtime(entries: Iterable[Entry]) -> list[Entry]:
    """numba needs it on Windows and brings none, and a new laptop has none: Qt's is put where all parts find it."""
    sources = [source for place, source, _kind in entries if place.lower() == r"pyside6\msvcp140.dll"]
    return [("MSVCP140.dll", source, "BINARY") for source in sources]


def _own_sources() -> list[Path]:
    return sorted(path for path in (ROOT / "fishgui").rglob("*.py") if path.stem != "__main__")


def own_modules() -> list[str]:
    """All of them, because the registry imports the models by name."""
    return [".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__") for path in _own_sources()]


def own_files() -> list[tuple[str, str]]:
    """The resources, and the kernels' sources, whose hash names the cache of compiled code."""
    kernels = [path for path in _own_sources() if b"@kernel" in path.read_bytes()]
    sources = [(str(path), str(path.parent.relative_to(ROOT))) for path in kernels]
    return [(str(ROOT / "resources"), "fishgui/resources"), *sources]
