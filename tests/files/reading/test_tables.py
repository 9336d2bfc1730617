"""One table of catches and an index, saved in many ways."""

import datetime
import zipfile
from pathlib import Path

import pytest
import xlsxwriter

from fishgui.core.errors import InputError
from fishgui.files.reading import Correction, PastedText, read_data
from tests.files.reading.helpers import CLEAN, ROWS, SERIES, series_of, write_ods, write_xlsx

BODY = CLEAN.partition("\n")[2]
SPANISH = "Año;Captura (t);Índice\n1998;1.200;1,5\n1999;0;-\n2000;950,5;0,75\n2001;1.100;0,625\n"
SAME = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": SPANISH.encode("utf-16"),
    "UTF-16 without a mark": SPANISH.encode("utf-16-be"),
    "Windows-1252": SPANISH.encode("cp1252"),
    "old Mac": SPANISH.replace("Índice", "CPUE").replace("\n", "\r").encode("mac-roman"),
    "French": "ANNÉE\tPrises\tPUE\n1998\t1 200\t1,5\n1999\t0\t...\n2000\t950,5\t0,75\n2001\t1\u202f100\t0,625\n",
    "Portuguese": "ano,desembarques,índice de abundância\n" + BODY,
    "long headers": "Fishing year,Total catch (t/yr),Standardised CPUE (kg/day)\n" + BODY,
    "catch rate": "yr,landings_t,Catch per hook\n" + BODY,
    "spelt out": "Year,Catch / t,High seas catch per unit of effort\n" + BODY,
    "other kinds of index": "Year,Catch,CPUE,NAO index,Recruitment index\n" + BODY.replace("\n", ",1,2\n"),
    "two languages": "Year / Año,Catch / Captura,Index / Índice\n" + BODY,
    "quoted thousands": CLEAN.replace("1200", '"1,200"').replace("1100", '"1,100"'),
    "quoted decimal commas": 'Year,Catch,CPUE\n1998,1200,"1,5"\n1999,0,\n2000,"950,5","0,75"\n2001,1100,"0,625"\n',
    "spaces": CLEAN.replace("0,\n", "0,NA\n").replace(",", " ").replace("Catch", "Catch (t)"),
    "spaces and decimal commas": CLEAN.replace("0,\n", "0,NA\n").replace(",", " ").replace(".", ","),
    "lined up": CLEAN.replace("0,\n", "0,n/a\n").replace(",", "    ").replace("Catch", "Total catch"),
    "row names": '"Year" "Catch" "CPUE"\n"1" 1998 1200 1.5\n"2" 1999 0 NA\n"3" 2000 950.5 0.75\n"4" 2001 1100 0.625',
    "declared separator": "sep=;\n" + CLEAN.replace(",", ";"),
    "titles and notes": "Hake, 1998 to 2001\nYear:,2002\n\n" + CLEAN + "\nTotal,3250.5,\nSource: FAO, 2021\n",
    "totals without a label": CLEAN + ",3250.5,\n",
    "a row of units": "Year,Catch,CPUE\nyr,t,kg/h\n" + BODY,
    "names above units": ",Catch,CPUE\nYear,(t),kg/h\n" + BODY,
    "two lines in a header": 'Year,"Catch\n(t)",CPUE\n' + BODY,
    "a commented header": "# made by hand\n# " + CLEAN,
    "empty lines": "\n,,,,\n,Year,,Catch,CPUE\n,1998,,1200,1.5\n\n,1999,,0\n,2000,,950.5,0.75\n,2001,,1100,0.625",
    "unsorted": "CPUE,Catch,Year\n0.625,1100,2001\n1.5,1200,1998\n0.75,950.5,2000\n,0,1999\n",
    "across the top": "Hake\nYear,1998,1999,2000,2001,Total\nCatch,1200,0,950.5,1100,3250.5\nCPUE,1.5,,0.75,0.625,\n",
    "across, no corner": ",,2001,2000,1999,1998\nCatch,t,1100,950.5,0,1200\nCPUE,kg/h,0.625,0.75,,1.5\n",
    "across, names last": "1998,1999,2000,2001,Year\n1200,0,950.5,1100,Catch\n1.5,,0.75,0.625,CPUE\n",
    "seasons": "Season,Catch,CPUE\n1998/99,1200,1.5\n1999/00,0,\n2000-01,950.5,0.75\n2001/2002,1100,0.625\n",
    "a provisional year": CLEAN.replace("2001", "2001*"),
    "years with thousands points": SPANISH.replace("\n1", "\n1.").replace("\n2", "\n2."),
    "an unknown word for year": CLEAN.replace("Year", "Jahr"),
    "side by side": "Year,Catch,,Year,CPUE\n1998,1200,,1998,1.5\n1999,0,,2000,0.75\n2000,950.5,,2001,0.625\n2001,1100",
    "empty years at both ends": CLEAN.replace("1998", "1997,,\n1998") + "2002,,\n",
    "a repeated header": CLEAN.replace("2000", "Year,Catch,CPUE\n2000"),
    "bounds and values": "Year,Catch,CPUE,CPUE lower,Landings value (USD)\n" + BODY.replace("\n", ",1,2\n"),
}


@pytest.mark.parametrize("content", SAME.values(), ids=SAME)
def test_ordinary_forms_read_alike(read, content):
    assert series_of(read(content)) == SERIES


REFUSED = {
    "either mark": ("Year;Catch;CPUE\n1998;1.200;2\n1999;950;3\n", "row 2, column 2 .“Catch”.*1200"),
    "either mark, quoted": ('Year,Catch,CPUE\n1998,"1,200",2\n1999,950,3\n', "row 2, column 2.*three decimals"),
    "both marks": ("Year;Catch;CPUE\n1998;1,5;2\n1999;2.5;3\n", "row 3, column 2.*another decimal mark"),
    "a comma inside a number": (CLEAN.replace("1200", "1,200"), "row 2 has 4 cells"),
    "a gap between spaces": (CLEAN.replace(",", " "), "row 3 has 2 cells"),
    "a word for a number": (CLEAN.replace("950.5", "about 950"), "row 4, column 2.*not a number"),
    "a footnote mark": (CLEAN.replace("1100", "1100²"), "row 5, column 2.*not a number"),
    "a mistyped year": (CLEAN.replace("2001", "2OO1"), "row 5, column 1.*not a year"),
    "a labelled last year": (CLEAN.replace("2001", "Est. 2001"), "row 5, column 1.*not a year"),
    "no year on the last row": (CLEAN.replace("2001", ""), "row 5, column 1.*year is missing"),
    "a repeated year": (CLEAN.replace("2001", "2000"), "row 5.*2000 appears a second time"),
    "a missing catch": (CLEAN.replace("950.5", "NA"), "row 4, column 2.*no catch for 2000"),
    "a missing year": (CLEAN.replace("1999,0,\n", ""), "no catch for 1999"),
    "a negative catch": (CLEAN.replace("950.5", "-99"), "row 4.*negative"),
    "an open quotation": (CLEAN.replace("0.75", '0.75,"note'), "row 4: a quotation mark"),
    "a second table": (CLEAN + "Year,Effort,Boats\n2002,5,6\n", "row 6.*second table"),
    "an unknown column": (CLEAN.replace("CPUE", "Boats"), "no column is known as an index.*“Boats”"),
    "a row counter": ("index,year,catch\n" + "".join(f"{n},{2000 + n},5\n" for n in range(9)), "no column is known"),
    "catch and landings": ("Year,Catch,Landings,CPUE\n1998,5,4,1\n1999,6,4,1\n", "several columns of catch"),
    "no header": (BODY, "no column is known as a catch"),
    "no rows": ("Year,Catch,CPUE\n", "no rows of data"),
    "empty": ("", "is empty"),
    "a picture": (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither a table"),
    "a web page": ("<html><table></table></html>", "not a table"),
    "too many years": ("Year,Catch,CPUE\n" + "".join(f"{year},1,1\n" for year in range(1500, 2020)), "500 years"),
    "one endless line": ("1 " * 60_000, "row 1 is longer"),
    "too many columns": ("1," * 3000, "too large"),
}


@pytest.mark.parametrize(("content", "words"), REFUSED.values(), ids=REFUSED)
def test_doubtful_forms_are_refused_with_the_place(read, content, words):
    with pytest.raises(InputError, match=f"stock.csv.*{words}"):
        read(content)


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("Catch", ""),
        ("Catch (t)", "t"),
        ("captura_kg", "kg"),
        ("Landings ('000 tonnes)", "1000 t"),
        ("Catch (FAO)", ""),
    ],
)
def test_the_unit_comes_from_the_header(read, header, unit):
    assert read(CLEAN.replace("Catch", header)).values["mass_unit"] == unit


def test_corrections_settle_what_cannot_be_detected(read):
    correction = Correction(header_row=0, decimal_mark=",", roles={1: "index", 2: "catch"})
    imported = read("1998;2;1.200\n1999;3;950\n", corrections={"stock.csv": correction}, mass_unit="kg")
    assert series_of(imported) == ([1998, 1999], [1200, 950], [[2, 3]])
    assert imported.values["mass_unit"] == "kg"


def test_pasted_text():
    assert series_of(read_data([PastedText(CLEAN.replace(",", "\t"))])) == SERIES


def test_workbooks(tmp_path):
    dated = [ROWS[0], *([datetime.date(row[0], 1, 1), *row[1:]] for row in ROWS[1:])]
    for path in (
        write_xlsx(tmp_path / "offset.xlsx", {"Notes": [["By hand"]], "Data": ROWS}, corner=(3, 2)),
        write_xlsx(tmp_path / "dates.xlsx", {"Data": dated}),
        write_xlsx(tmp_path / "misnamed.csv", {"Data": ROWS}),
        write_ods(tmp_path / "open.ods", ROWS),
        Path(__file__).parent / "samples" / "old-excel.xls",
    ):
        assert series_of(read_data([path])) == SERIES, path.name


def test_a_workbook_names_the_sheet_and_its_own_row_numbers(tmp_path):
    path = write_xlsx(tmp_path / "book.xlsx", {"Notes": [["x"]], "Data": [*ROWS, [2002, "?", 1]]}, corner=(3, 2))
    with pytest.raises(InputError, match="sheet “Data”, row 9, column 4"):
        read_data([path])


def test_a_broken_formula_is_not_a_silent_gap(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(ROWS):
            sheet.write_row(number, 0, row)
        sheet.write_formula("C3", "=B3/0", value="#DIV/0!")
    assert "cell C3" in read_data([tmp_path / "book.xlsx"]).notes[0]


def test_a_workbook_that_would_fill_the_memory_is_never_loaded(tmp_path, monkeypatch):
    monkeypatch.setattr("fishgui.files.reading.workbook._load", lambda *_: pytest.fail("loaded"))
    packed = write_xlsx(tmp_path / "packed.xlsx", {"Data": ROWS})
    with zipfile.ZipFile(packed, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as book, book.open("big", "w") as part:
        for _megabyte in range(201):
            part.write(bytes(1_000_000))
    far_corner = write_xlsx(tmp_path / "corner.xlsx", {"Data": [[1]]}, corner=(900_000, 1500))
    repeated = write_ods(tmp_path / "repeated.ods", ROWS, repeated=10**8)
    for path, words in ((packed, "unpacks to more"), (far_corner, "too large"), (repeated, "too large")):
        with pytest.raises(InputError, match=words):
            read_data([path])


def test_files_that_cannot_be_opened(tmp_path):
    cut = tmp_path / "cut.xlsx"
    cut.write_bytes(write_xlsx(cut, {"Data": ROWS}).read_bytes()[:900])
    with (huge := tmp_path / "huge.csv").open("wb") as file:
        file.truncate(51_000_000)
    (folder := tmp_path / "folder").mkdir()
    for path, words in ((cut, "damaged"), (huge, "50 MB"), (tmp_path / "absent", "no file"), (folder, "no data files")):
        with pytest.raises(InputError, match=words):
            read_data([path])
