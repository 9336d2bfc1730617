"""Catches and indices: several files, several stocks, fleets, effort and standard errors."""

import math

import pytest

from fishgui.core.errors import InputError
from fishgui.files.reading import Correction, list_stocks, read_data, template
from fishgui.models.fit.parameters import FitParameters
from tests.files.reading.helpers import AGES, CLEAN, CMSY, FISHSTAT, JABBA, ROWS, SERIES, series_of, write, write_xlsx

INDEX = "Year,CPUE\n2001,2\n2002,1\n"


def said(imported, words):
    return any(words in note for note in imported.notes)


def test_jabba_sums_fleets_and_matches_errors_by_position(read):
    imported = read(JABBA)
    assert imported.values["catch"] == [11, 20, 33]
    assert imported.values["indices"] == {"North": [1.5, 1.2, None], "South": [None, 40, 30]}
    assert imported.values["index_se"] == {"North": [0.1, 0.2, None], "South": [None, 0.3, 0.4]}
    assert imported.values["stock_name"] == "SWO"
    assert said(imported, "2001, and were counted as 0")


def test_a_chosen_index_keeps_its_own_errors(read):
    assert read(JABBA, select="south").values["index_se"] == {"South": [None, 0.3, 0.4]}


def test_errors_under_the_same_names_are_matched_by_name(read):
    imported = read(JABBA | {"seSWO.csv": "Year,South,North\n2001,0.3,0.2\n"})
    assert imported.values["index_se"] == {"North": [None, 0.2, None], "South": [None, 0.3, None]}


def test_errors_that_fit_no_index_are_refused(read):
    with pytest.raises(InputError, match="cannot be matched"):
        read(JABBA | {"seSWO.csv": "Year,A\n2001,0.3\n"})


@pytest.mark.parametrize("total", ["Total", "All"])
def test_a_column_of_totals_is_not_counted_twice(read, total):
    catches = f"Year,Trawl,Line,{total}\n2001,10,1,11\n2002,20,2,22\n"
    assert read({"catch.csv": catches, "index.csv": INDEX}).values["catch"] == [11, 22]


def test_a_file_of_catches_adds_fleets_and_nothing_else(read):
    catches = "Year,Trawl catch,Line,Vessels\n2001,10,1,7\n2002,20,2,7\n"
    assert read({"catch.csv": catches, "index.csv": INDEX}).values["catch"] == [11, 22]
    with pytest.raises(InputError, match="several columns of catch"):
        read({"catch.csv": "Year,Catch,Line catch\n2001,10,1\n2002,20,2\n", "index.csv": INDEX})


def test_fleets_beside_an_index_are_added_only_on_request(read):
    table = "Year,Trawl catch,Line catch,CPUE\n2001,10,1,3\n2002,20,2,4\n"
    assert read(table, select="Line catch").values["catch"] == [1, 2]
    assert read(table, corrections={"stock.csv": Correction(roles={1: "catch"})}).values["catch"] == [11, 22]


def test_errors_beside_their_indices(read):
    imported = read("Year,Catch,CPUE,SE,Survey,Survey CV (%)\n2001,10,3,0.1,5,50\n2002,20,4,0.2,6,\n")
    assert imported.values["index_se"] == {"CPUE": [0.1, 0.2], "Survey": [math.sqrt(math.log1p(0.25)), None]}
    with pytest.raises(InputError, match=r"row 2, column 4.*Divide each error"):
        read("Year,Catch,CPUE,SE\n2001,10,300,25\n2002,20,400,30\n")
    with pytest.raises(InputError, match="south-east"):
        read("Year,Catch,CPUE NE,CPUE SE\n2001,10,1,0.5\n2002,20,1,0.6\n")


def test_effort_serves_only_without_an_index(read):
    assert series_of(read("Year,Catch,Esfuerzo\n2001,10,4\n2002,0,0\n2003,9,3\n"))[2] == [[2.5, None, 3]]
    assert series_of(read("Year,Catch,Effort,CPUE\n2001,10,4,7\n2002,9,3,8\n"))[2] == [[7, 8]]


def test_what_is_left_out_is_said(read):
    imported = read("Year,Catch,CPUE,Boats\n1999,,5,1\n2000,1,0,1\n2001,1,-9,1\n2002,1,2,1\n2003,,3,1\n")
    assert series_of(imported) == ([2000, 2001, 2002, 2003], [1, 1, 1, None], [[None, None, 2, 3]])
    assert all(said(imported, words) for words in ("2000–2001, where it is zero", "1999, where", "“Boats”"))


def test_cmsy(read, tmp_path):
    assert series_of(read(CMSY, select="COD")) == ([2000, 2001], [5, 6], [[None, 1.234]])
    assert series_of(read(CMSY.replace("bt,,", "bt"), select="cod")) == series_of(read(CMSY, select="cod"))
    assert read(CMSY, select="sole").values["stock_name"] == "sole"
    assert list_stocks([tmp_path / "stock.csv"]) == ["cod", "sole"]
    for select in (None, "ling"):
        with pytest.raises(InputError, match=r"2 stocks.*--select.*“cod”, “sole”"):
            read(CMSY, select=select)


def test_fishstatj_tells_missing_from_zero(read, tmp_path):
    files = {"export.csv": FISHSTAT, "index.csv": INDEX}
    imported = read(files, select="HKE")
    assert series_of(imported) == ([2001, 2002, 2003], [10, 0, 6.5], [[2, 1, None]])
    assert (imported.values["stock_name"], imported.values["mass_unit"]) == ("Hake", "t")
    assert read(files, select="Hake; Côte d'Ivoire").values["catch"] == [10, 0, 5.5]
    assert list_stocks([tmp_path / "export.csv"]) == ["Hake", "Sole"]
    with pytest.raises(InputError, match="no row for"):
        read(files, select="Hake; Peru")
    with pytest.raises(InputError, match="no index of abundance"):
        read({"export.csv": FISHSTAT}, select="Sole")


def test_a_folder_keeps_each_stock_with_its_own_files(tmp_path):
    write(tmp_path, JABBA | {"cod_catch.csv": "Year,Total\n2001,5\n2002,6\n", "cod_cpue.csv": INDEX, "notes.txt": "Hi"})
    assert list_stocks([tmp_path]) == ["SWO", "cod"]
    assert series_of(read_data([tmp_path], select="cod")) == ([2001, 2002], [5, 6], [[2, 1]])


def test_sheets_are_joined_or_chosen(tmp_path):
    apart = {"Catch": [row[:2] for row in ROWS], "CPUE": [[row[0], row[2]] for row in ROWS]}
    assert series_of(read_data([write_xlsx(tmp_path / "apart.xlsx", apart)])) == SERIES
    stocks = write_xlsx(tmp_path / "stocks.xlsx", {"Cod": ROWS[:3], "Sole": ROWS})
    assert list_stocks([stocks]) == ["Cod", "Sole"]
    assert series_of(read_data([stocks], select="Sole")) == SERIES


def test_an_index_is_not_counted_twice(read):
    with pytest.raises(InputError, match="count double"):
        read({"catch.csv": "Year,Catch\n2001,1\n2002,1\n", "a.csv": INDEX, "b.csv": INDEX})


def test_a_name_that_matches_nothing_is_refused(read):
    with pytest.raises(InputError, match="“ling”"):
        read(CLEAN, select="ling")


def test_the_wrong_tab_is_told_the_right_one(read):
    with pytest.raises(InputError, match="suits the tab My stock"):
        read(CLEAN, model_id="age")
    with pytest.raises(InputError, match="suits the tab Age structure"):
        read(AGES, model_id="fit")


def test_nothing_of_the_last_stock_is_kept(read):
    before = {"capacity_prior": 5e6, "resilience": "low", "start_depletion": 0.4, "mass_unit": "kg", "shape": "fox"}
    after = FitParameters(FitParameters.defaults() | before | read(CLEAN).values).as_dict()
    assert [after[name] for name in before] == [None, "unknown", None, "", "fox"]


def test_the_template_reads_back(tmp_path):
    rows = template("fit")
    imported = read_data([write_xlsx(tmp_path / "template.xlsx", {"Data": rows})])
    year, catch, *indices = map(list, zip(*rows[1:], strict=True))
    assert series_of(imported) == (year, catch, indices)
    assert (imported.notes, FitParameters(imported.values).mass_unit) == ([], "t")
