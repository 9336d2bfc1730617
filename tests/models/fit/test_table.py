"""The table as people type or paste it."""

import numpy as np
import pytest

from fishgui.core.errors import InputError
from fishgui.models.fit import MODEL, example
from fishgui.models.fit.parameters import FitParameters

TABLE = {"year": example.YEARS, "catch": example.CATCHES, "index": example.INDICES["CPUE 1"]}


def run(year=TABLE["year"], catch=TABLE["catch"], index=TABLE["index"], **settings):
    return MODEL.run({"year": year, "catch": catch, "indices": {"cpue": index}, "method": "likelihood"} | settings)


def changed(column, row, cell):
    return {column: [cell if at == row else old for at, old in enumerate(TABLE[column])]}


def extended(*rows):
    return {name: [*cells, *added] for (name, cells), added in zip(TABLE.items(), zip(*rows, strict=True), strict=True)}


def test_order_and_empty_rows_do_not_matter():
    table = {name: cells[::-1] for name, cells in extended((None, None, None), (2025, None, None)).items()}
    result = run(**table)
    assert result.values == run().values
    assert result.tables["data"] == {"year": TABLE["year"], "catch": TABLE["catch"], "cpue": TABLE["index"]}
    assert not result.cautions


@pytest.mark.parametrize(
    ("changes", "field", "row", "words"),
    [
        (changed("year", 5, 1994), "year", 5, "1994 appears more than once"),
        (changed("year", 34, 2030), "year", 34, "from 2023 to 2030"),
        (changed("year", 2, None), "year", 2, "Row 3 has no year"),
        (changed("catch", 7, None), "catch", 7, "missing for 1997"),
        (changed("catch", 7, -1), "catch", 7, "cannot be -1"),
        ({"catch": [0] * 35}, "catch", None, "Every catch is zero"),
        ({"year": [], "catch": [], "index": []}, "catch", None, "at least 3 years"),
        ({"indices": {}}, "indices", None, "Add an index"),
        ({"index": [None] * 34 + [0]}, "indices", None, "Add an index"),
        ({"index_se": {"survey": [0.1] * 35}}, "index_se", None, "belong to no index"),
        ({"method": "bayesian", "capacity_prior": 100}, "capacity_prior", None, "Check its unit"),
        ({"method": "bayesian", "indices": {str(n): [1] * 35 for n in range(21)}}, "indices", None, "at most 20"),
    ],
)
def test_faults_are_named(changes, field, row, words):
    with pytest.raises(InputError, match=words) as raised:
        run(**changes)
    assert (raised.value.field, raised.value.row) == (field, row)


@pytest.mark.parametrize("cell", [0, -99])
def test_an_index_without_a_logarithm_is_a_gap(cell):
    result = run(**changed("index", 4, cell))
    assert result.values == run(**changed("index", 4, None)).values
    assert any("“cpue”" in caution and "1994" in caution for caution in result.cautions)
    assert result.tables["trajectory"]["observed_stock"][4] is None


@pytest.mark.parametrize("method", ["bayesian", "likelihood"])
def test_a_closure_in_the_last_year(method):
    values = run(**changed("catch", 34, 0), method=method).values
    assert values["f_over_fmsy"] == values["last_f"] == 0
    assert values["verdict"] == "usable"


def test_an_index_after_the_last_catch_informs_the_stock_now():
    low, high = (run(**extended((2025, None, index)), method="bayesian") for index in (0.9, 1.4))
    assert low.values["last_year"] == 2024
    assert [cells[-1] for cells in low.tables["data"].values()] == [2025, None, 0.9]
    assert high.values["stock_now"] > 1.05 * low.values["stock_now"]


def test_index_years_beyond_the_catches_are_left_out():
    result = run(**extended((1989, None, 2.0), (2026, None, 1.0)))
    assert result.values == run().values
    assert any("1989, 2026" in caution for caution in result.cautions)


def test_a_short_index_cannot_capture_the_plain_fit():
    result = run(indices={"cpue": TABLE["index"], "new": [None] * 32 + [3, 4, 5]})
    assert result.values == run().values
    assert any("“new” is left out" in caution for caution in result.cautions)


def test_an_index_may_be_named_like_another_column():
    assert list(run(indices={"catch": TABLE["index"]}).tables["data"]) == ["year", "catch", "catch_index"]


def test_a_peel_holds_nothing_of_later_years():
    peel = FitParameters().series.peeled(2)
    assert peel.last_year == 2022
    assert np.isnan(peel.index[:, -1]).all()
