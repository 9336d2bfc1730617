"""Makes a local virtual environment from locked versions, with nothing but the standard library.

Written to be readable by old versions of Python, so that they can say that they are too old.
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
OLDEST_PYTHON = (3, 11)


def _works(python: Path) -> bool:
    try:
        return subprocess.run([str(python), "-m", "pip", "--version"], capture_output=True).returncode == 0
    except OSError:
        return False


def _set_up(command: "list[str]", remedy: str) -> None:
    # Standard output belongs to the program: it may be JSON in a pipe.
    if subprocess.run(command, stdout=sys.stderr).returncode:
        sys.exit(f"FishGUI could not be set up. {remedy}")


def prepare(lock_name: str) -> Path:
    """Install `requirements/<lock_name>.txt` into .venv unless that was done before, and return its Python."""
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"FishGUI needs Python 3.11 or later, and this is {sys.version.split()[0]}. See python.org.")
    folder = ROOT / ".venv"
    python = folder / "Scripts" / "python.exe" if os.name == "nt" else folder / "bin" / "python"
    lock = ROOT / "packaging" / "requirements" / f"{lock_name}.txt"
    stamp = folder / f"installed-{lock_name}"
    wanted = hashlib.sha256(lock.read_bytes()).hexdigest()
    if python.exists() and stamp.exists() and stamp.read_text() == wanted:
        return python

    print("Setting up FishGUI's libraries in .venv. This needs the network, once.", file=sys.stderr, flush=True)
    if not _works(python):
        remedy = "On Debian or Ubuntu, run: sudo apt install python3-venv"
        _set_up([sys.executable, "-m", "venv", "--clear", str(folder)], remedy)
    install = [str(python), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--require-hashes"]
    _set_up([*install, "-r", str(lock)], "Check the network and the free disk space, then run the command again.")
    subprocess.run([str(python), "-m", "compileall", "-q", str(ROOT / "fishgui")], stdout=sys.stderr)
    stamp.write_text(wanted)
    return python


def run(command: "list[str]", folder: "Path | None" = None) -> int:
    process = subprocess.Popen(command, cwd=folder)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:
            continue  # The program got the same signal, and decides what to do about it.
