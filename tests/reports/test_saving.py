import csv
import json
import zipfile
from xml.etree import ElementTree

import pytest
from python_calamine import CalamineWorkbook

from fishgui.core.errors import InputError
from fishgui.reports.saving import save_result

NAMES = ["=1+1", "{=SUM(A1)}", "<b>", "@x", "007"]


@pytest.fixture
def result(toy):
    return toy.run({"fleet": NAMES, "boats": [0.1, 2, 3, 4, 5], "overlap": [[0] * 5] * 5})


def test_a_workbook_has_a_sheet_a_table_with_numbers_as_numbers_and_text_as_text(result, tmp_path):
    [path] = save_result(result, tmp_path / "out.XLSX")
    book = CalamineWorkbook.from_path(path)
    assert book.sheet_names == ["Summary", "All figures", "Fleets", "Settings", "Fleets 2", "Overlap"]
    rows = book.get_sheet_by_name("Fleets").to_python()
    assert rows == [["Fleet", "Effort"], *map(list, zip(NAMES, [0.1, 2, 3, 4, 5], strict=True))]
    assert book.get_sheet_by_name("All figures").to_python()[1] == ["MSY", 100, "t", "msy"]
    with zipfile.ZipFile(path) as parts:
        assert not any(b"<f" in parts.read(name) for name in parts.namelist() if "worksheets/" in name)


def test_no_cell_of_a_csv_starts_a_formula(result, tmp_path):
    [path] = save_result(result, tmp_path / "out.csv")
    rows = list(csv.reader(path.read_text("utf-8-sig").splitlines()))
    assert ["'=1+1", "0.1"] in rows
    assert not any(cell.startswith(("=", "@")) for row in rows for cell in row)


def test_json_has_the_promised_keys(result, tmp_path):
    [path] = save_result(result, tmp_path / "out.json")
    saved = json.loads(path.read_text())
    assert list(saved) == ["model", "version", "parameters", "headline", "values", "tables", "warnings"]
    assert saved["tables"]["fleets"]["fleet"] == NAMES


def test_pictures_are_a_file_a_chart(result, tmp_path, qapp):
    [png], [svg] = (save_result(result, tmp_path / name) for name in ("out.png", "out.svg"))
    assert (png.name, png.read_bytes()[:4]) == ("out-growth.png", b"\x89PNG")
    assert "Stock" in "".join(ElementTree.parse(svg).getroot().itertext())


@pytest.mark.parametrize(
    ("name", "words"), [("out.txt", "End its name with"), ("none/out.csv", "folder does not exist")]
)
def test_a_file_that_cannot_be_written_says_why(result, tmp_path, name, words):
    with pytest.raises(InputError, match=words):
        save_result(result, tmp_path / name)
