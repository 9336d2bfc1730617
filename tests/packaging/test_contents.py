from pathlib import Path

import numpy
import pytest
import shiboken6
from release import contents, licences

from fishgui.models import MODEL_IDS


@pytest.mark.parametrize(
    ("place", "kept"),
    [
        (r"PySide6\plugins\platforms\qwindows.dll", True),
        (r"PySide6\plugins\platforms\qoffscreen.dll", True),
        (r"PySide6\translations\qtbase_es.qm", True),
        (r"PySide6\Qt6PrintSupport.dll", True),
        ("PySide6/Qt/translations/qtbase_fr.qm", True),
        ("PySide6/Qt/plugins/platforms/libqxcb.so", True),
        ("PySide6/Qt/plugins/platforms/libqcocoa.dylib", True),
        ("PySide6/Qt/plugins/printsupport/libcupsprintersupport.so", True),
        ("fishgui/resources/translations/es/LC_MESSAGES/fishgui.mo", True),
        ("VCRUNTIME140.dll", True),
        (r"PySide6\opengl32sw.dll", False),
        (r"PySide6\translations\qtbase_de.qm", False),
        ("PySide6/Qt/plugins/platforms/libqvnc.so", False),
        ("libQt6Network.so.6", False),
        ("ucrtbase.dll", False),
    ],
)
def test_what_the_program_holds(place, kept):
    assert contents.is_used(place) == kept


def test_every_model_and_the_source_of_its_kernels_is_collected():
    assert {f"fishgui.models.{name}" for name in MODEL_IDS} <= set(contents.own_modules())
    files = {(Path(source).name, Path(place).as_posix()) for source, place in contents.own_files()}
    assert {("resources", "fishgui/resources"), ("projection.py", "fishgui/models/age")} <= files


def test_licences_are_gathered_for_the_parts_that_are_used(tmp_path):
    licences.gather([numpy.__file__, shiboken6.__file__], tmp_path)
    notice = (tmp_path / "NOTICE.txt").read_text("utf-8")
    assert f"numpy {numpy.__version__}" in notice and f"Qt {shiboken6.__version__}" in notice and "scipy" not in notice
    [lgpl] = tmp_path.glob("shiboken6*/LGPL-3.0.txt")
    assert "LESSER GENERAL PUBLIC LICENSE" in lgpl.read_text()
    assert any("NumPy Developers" in path.read_text("utf-8") for path in tmp_path.glob("numpy*/*"))


def test_a_part_without_a_licence_stops_the_build(tmp_path, monkeypatch):
    monkeypatch.setattr(licences, "_own_licences", lambda _distribution: [])
    with pytest.raises(SystemExit, match="numpy"):
        licences.gather([numpy.__file__], tmp_path)
