"""What both kinds of file must say."""

import subprocess
import sys

import pytest

from fishgui.core.errors import InputError
from fishgui.core.results import Note, Section, Value
from fishgui.core.version import __version__
from fishgui.models import get_model
from tests.reports.helpers import HEADLINE, chart, made_up, needs_poppler, saved, table, text_of

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.fixture(params=[pytest.param(".pdf", marks=needs_poppler), ".docx"])
def read(request, tmp_path):
    return lambda *results, **details: text_of(saved(tmp_path, request.param, *results, **details))


def assert_in_order(text, *parts):
    at = 0
    for part in parts:
        assert part in text[at:]
        at = text.index(part, at) + len(part)


def test_a_tabs_report_runs_from_the_answer_to_the_annex(read):
    result = made_up(chart(), table(3, 2), Note("Mind the gap."), cautions=["Few data."], notes=["Read as tonnes."])
    text = read(result, author="A. Okoro", organisation="Ministry", notes="For Monday.")
    front = ["Hake", get_model("strategies").question, "A. Okoro", "Ministry", HEADLINE, "Few data.", "1,200 t"]
    body = ["For Monday.", "Outlook", "Figure 1. Stock", "Table 1. Catches", "Mind the gap."]
    annex = ["Annex", f"FishGUI {__version__}", "Steinshamn (1998)", "Read as tonnes.", "All figures", "Settings"]
    assert_in_order(text, *front, *body, *annex)


def test_the_users_name_for_the_stock_is_the_title(read):
    assert read(made_up(), stock_name="Southern hake").startswith("Southern hake")


def test_a_models_own_chapters_replace_its_sections(read):
    text = read(made_up(Note("On screen."), report=[Section("Basis of the advice", [Note("On paper.")])]))
    assert "Basis of the advice On paper." in text
    assert "On screen." not in text


def test_a_missing_figure_has_its_reason(read):
    text = read(made_up(figures=[Value("fmed", "Fmed", None, why_missing="It needs a history.")]))
    assert "No value for “Fmed”. It needs a history." in text


def test_settings_and_data_are_in_words_and_not_rounded(read):
    settings = {
        "seed": 4294967295,
        "year": [2001, 2002],
        "catch": [1234567.891, 0.5],
        "indices": {"Survey": [0.123456789012, None]},
    }
    text = read(made_up(model="fit", settings=settings))
    for expected in ("Random seed 4294967295", "Bayesian", "2001 1,234,567.891 0.123456789012", "2002 0.500 –"):
        assert expected in text


def test_a_rate_is_a_percentage_without_binary_noise(read):
    assert "Discount rate 7.3 %" in read(made_up(model="age", settings={"discount_rate": 7.3 / 100}))


@pytest.mark.parametrize(("rows", "columns"), [(130, 1), (70, 7), (4, 30), (1, 0)])
def test_every_cell_is_printed_once_beside_its_year(read, rows, columns):
    words = read(made_up(table(rows, columns))).split()
    year, found = None, []
    for word in words:
        if word.isdigit() and int(word) >= 3000:
            year = int(word) - 3000
        elif len(word) == 7 and word[3] == ",":
            found.append((year, int(word[:3]) - 100, int(word[4:])))
    assert sorted(found) == [(row, column, row) for row in range(rows) for column in range(columns)]
    assert "3000" in words


def test_each_chapter_of_a_project_names_its_own_stock(read):
    first, second = made_up(chart()), made_up(chart(), model="age", settings={"stock_name": "Cod"}, cautions=["Poor."])
    titles = ["1. Strategies – Hake", "2. Age structure – Cod"]
    text = read(first, second, stock_name="Hake")
    assert_in_order(
        text, "Poor.", "Contents", *titles, titles[0], "Figure 1.", titles[1], "Poor.", "Figure 2.", "Annex"
    )


def test_users_text_stays_text(read):
    marked = '=1+1 <b>x</b> &amp; {page} "q"'
    text = read(made_up(), stock_name=marked, author="a\x00b\x1b\ud800\uffff\u202ec", notes=f"{marked}\x0b\x0cend")
    assert text.count(marked) >= 2
    assert "a b c" in text


def test_long_names_and_notes_lose_no_note(read):
    notes = "\n".join(f"Remark{number}." for number in range(300))
    text = read(made_up(), stock_name="W" * 5000, author="x" * 5000, organisation="y " * 5000, notes=notes)
    assert_in_order(text, HEADLINE, *notes.split())


@pytest.mark.parametrize("suffix", [".pdf", ".docx"])
def test_a_full_disk_leaves_the_old_report(tmp_path, monkeypatch, suffix):
    path = saved(tmp_path, suffix, made_up())
    before = path.read_bytes()

    def fail(_descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", fail)
    with pytest.raises(InputError, match="disk is full"):
        saved(tmp_path, suffix, made_up(chart()))
    assert path.read_bytes() == before
    assert list(tmp_path.iterdir()) == [path]


def test_the_suffix_decides_in_any_case_and_others_are_refused(tmp_path):
    assert saved(tmp_path, ".PDF", made_up()).read_bytes().startswith(b"%PDF")
    with pytest.raises(InputError, match=r"\.pdf, \.docx"):
        saved(tmp_path, ".odt", made_up())


def test_importing_loads_neither_qt_nor_docx(pytestconfig):
    code = "import sys, fishgui.reports.report; print([name for name in ('PySide6', 'docx') if name in sys.modules])"
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, cwd=pytestconfig.rootpath)
    assert run.stdout.strip() == "[]"
