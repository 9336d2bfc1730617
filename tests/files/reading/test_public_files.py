"""Public stock files, against their own figures and FLBRP 2.5.9."""

import pytest

from fishgui.core.errors import InputError
from fishgui.files.reading import list_stocks, read_data
from fishgui.models import age, fit
from fishgui.models.age.parameters import AgeParameters
from fishgui.models.fit.parameters import FitParameters
from tests.files.reading.helpers import write

FISHSTAT = "fishstatj/FishStatJ_Export_IOTCSpecies.csv"


@pytest.mark.parametrize(
    ("name", "first", "last", "first_catch", "last_index"),
    [
        ("abalone", 1985, 2008, 1020, 1.7271),
        ("albacore", 1967, 1989, 15.9, 21.91),
        ("hake", 1965, 1988, 93.51, 0.63),
        ("lobster", 1945, 1990, 809, 0.54),
        ("pink-ling", 1986, 2016, 112.9, 1.0629),
        ("yellowfin", 1934, 1955, 60913, 7.895147703),
    ],
)
def test_catch_and_index(real_data, name, first, last, first_catch, last_index):
    values = read_data([real_data / "catch-index" / f"{name}.csv"]).values
    assert (values["year"], values["catch"][0]) == (list(range(first, last + 1)), first_catch)
    assert {name: cells[-1] for name, cells in values["indices"].items()} == {"cpue": last_index}


def test_albacore_reaches_its_known_fit(real_data):
    values = read_data([real_data / "catch-index" / "albacore.csv"]).values
    assert fit.MODEL.run(values | {"method": "likelihood"}).values["nll"] == pytest.approx(-18.055545, abs=1e-4)


@pytest.mark.parametrize(("stock", "count", "error"), [("SWO_SA", 8, 0.072), ("bet", 2, 0.20262741)])
def test_jabba(real_data, stock, count, error):
    series = FitParameters(read_data([real_data / "jabba"], select=stock).values).series
    assert (series.first_year, len(series.names), series.standard_error[-1, -2]) == (1950, count, error)


def test_fishstatj_sums(real_data, tmp_path):
    index = write(tmp_path, {"index.csv": "Year,CPUE\n2000,2\n2001,1\n"})
    imported = read_data([real_data / FISHSTAT, *index], select="YFT")
    catch = dict(zip(imported.values["year"], imported.values["catch"], strict=True))
    assert (catch[1950], catch[2019]) == (3458, pytest.approx(443_940.69, abs=1e-6))
    assert "65 rows" in imported.notes[0]
    assert len(list_stocks([real_data / FISHSTAT])) == 21


@pytest.mark.parametrize(
    ("path", "ages", "msy", "rates"),
    [
        ("flr/plaice.csv", [2, 6], 94_691, [0.29073, 0.08760, 0.13538, 0.13157, 0.78888]),
        ("flr/saithe.csv", [3, 6], 140_396, [0.34535, 0.16692, 0.36725, 0.18958, 0.67095]),
        ("lowestoft/irish-herring", [3, 6], 26_231, [0.21230, 0.17892, None, 0.22165, 0.56281]),
    ],
)
def test_reference_points_are_flbrps(real_data, path, ages, msy, rates):
    values = age.MODEL.run(read_data([real_data / path]).values | {"fbar_ages": ages, "runs": 10}).values
    assert [values[name] for name in ("f_msy", "f_01", "f_max", "f_spr30", "f_crash")] == pytest.approx(rates, abs=5e-4)
    assert values["msy"] == pytest.approx(msy, rel=0.005)


def test_any_file_of_a_set_opens_the_same_stock(real_data):
    for folder in (real_data / "lowestoft" / "irish-herring", real_data / "sen"):
        whole = read_data([folder]).values
        assert all(read_data([path]).values == whole for path in folder.iterdir())
        assert read_data(list(folder.iterdir())).values == whole


def test_sen_and_sum(real_data):
    stock = AgeParameters(read_data([real_data / "sen" / "NSH.sen"]).values)
    assert (stock.numbers[0], stock.fbar_ages.tolist(), stock.mass_unit) == (27757038.34, [2, 6], "t")
    padded_row = stock.history_year.tolist().index(1973)
    assert (stock.history_ssb[padded_row], stock.history_recruits[padded_row]) == (350109, 8966446)


@pytest.mark.parametrize("path", ["north-sea-cod", "north-sea-herring", "north-sea-herring/index.txt"])
@pytest.mark.parametrize("all_selected", [False, True])
def test_inputs_alone_say_what_is_missing(real_data, path, all_selected):
    path = real_data / "lowestoft" / path
    with pytest.raises(InputError, match="needs “Stock numbers”, “Fishing mortality” at each age"):
        read_data(sorted(path.iterdir()) if all_selected and path.is_dir() else [path])
