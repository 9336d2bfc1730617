import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def test_the_wheel_works_outside_the_checkout_with_its_resources(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    [wheel] = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as files:
        files.extractall(tmp_path / "site")
    code = (
        "import json, fishgui.gui.help as h, fishgui.core.resources as r;"
        "print(json.dumps([list(h.help_pages()), str(r.resource('icons', 'fishgui.png').resolve(True))]))"
    )
    env = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    pages, icon = json.loads(subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=env))
    assert pages[0] == "start" and "age" in pages
    assert Path(icon).is_relative_to(tmp_path.resolve())


def test_the_locks_hold_only_versions_and_hashes():
    for name in ("run", "test"):
        lines = (ROOT / "packaging" / "requirements" / f"{name}.txt").read_text().splitlines()
        assert lines and all("==" in line or line.strip().startswith("--hash=sha256:") for line in lines)
