"""The packing steps, on a stand-in for the frozen program."""

import hashlib
import shutil
import subprocess
import tarfile
import zipfile
from fnmatch import fnmatch

import pytest
from release import contents, linux, product, windows

from fishgui.cli.desktop import DRAWING_LIBRARIES, X11_LIBRARIES


def frozen(dist, *programs):
    for name in (*programs, f"{product.LIBRARY_FOLDER}/library"):
        path = dist / "FishGUI" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(name)
        path.chmod(0o700 if name in programs else 0o600)
    return dist


def needs(tool):
    return pytest.mark.skipif(not shutil.which(tool), reason=f"{tool} is not installed")


def test_the_system_is_read_from_the_frozen_program(tmp_path):
    assert product.frozen_system(frozen(tmp_path / "a", "FishGUI.exe", "fishgui-cli.exe")) == "win32"
    assert product.frozen_system(frozen(tmp_path / "b", "fishgui")) == "linux"
    with pytest.raises(SystemExit, match="freeze"):
        product.frozen_system(tmp_path)


@pytest.mark.parametrize(("version", "numbers"), [("0.1.0", (0, 1, 0, 0)), ("1.12.dev3", (1, 12, 0, 0))])
def test_a_version_becomes_four_numbers(version, numbers):
    assert windows.four_numbers(version) == numbers


def test_checksums_name_each_file(tmp_path):
    (tmp_path / "a.zip").write_bytes(b"fish")
    expected = f"{hashlib.sha256(b'fish').hexdigest()}  a.zip\n"
    assert product.write_checksums([tmp_path / "a.zip"]).read_bytes() == expected.encode()


def test_each_library_that_the_program_asks_for_is_bundled_or_depended_on():
    for library, package in (DRAWING_LIBRARIES | X11_LIBRARIES).items():
        bundled = any(fnmatch(library, pattern) for pattern in contents.BUNDLED_SYSTEM_LIBRARIES)
        assert bundled != (package in linux.DEPENDS), library


@needs("dpkg-deb")
def test_the_linux_packages_can_be_used_by_anyone(tmp_path):
    deb, archive = linux.package(frozen(tmp_path, "fishgui"))
    assert subprocess.check_output(["dpkg-deb", "--field", deb, "Version"], text=True).strip() == product.VERSION
    lines = subprocess.check_output(["dpkg-deb", "--contents", deb], text=True).splitlines()
    listed = {line.split()[5]: line.split()[:2] for line in lines}
    assert listed["./"] == ["drwxr-xr-x", "root/root"]
    assert listed["./opt/fishgui/fishgui"] == ["-rwxr-xr-x", "root/root"]
    assert listed["./opt/fishgui/_fishgui/library"] == ["-rw-r--r--", "root/root"]
    assert {"./usr/bin/fishgui", "./usr/share/applications/fishgui.desktop"} <= set(listed)
    with tarfile.open(archive) as files:
        assert files.getmember("FishGUI/fishgui").mode == 0o755


@needs("makensis")
def test_the_windows_installer_compiles_and_has_a_size_limit(tmp_path, monkeypatch):
    dist = frozen(tmp_path / "Año 2026", "FishGUI.exe", "fishgui-cli.exe")
    installer, portable = windows.package(dist)
    assert product.VERSION.encode("utf-16-le") in installer.read_bytes()
    with zipfile.ZipFile(portable) as files:
        assert files.read("FishGUI/FishGUI.exe") == b"FishGUI.exe"
    monkeypatch.setattr(windows, "MOST_INSTALLER_BYTES", 1000)
    with pytest.raises(SystemExit, match="too large"):
        windows.package(dist)
