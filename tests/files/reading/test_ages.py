"""Age-structured stocks in each format."""

import math

import pytest

from fishgui.core.errors import InputError
from fishgui.files.reading import read_data, template
from fishgui.models.age.parameters import AgeParameters
from tests.files.reading.helpers import (
    AGES,
    HISTORY,
    SEN,
    SUM,
    YEARS,
    flr_table,
    lowestoft,
    lowestoft_set,
    write,
    write_xlsx,
    year_by_age,
)

BODY = AGES.partition("\n")[2]
PLAIN = {
    "clean": AGES,
    "the tab's own labels": "Age,Numbers,Recent F,Mortality (M),Weight,Maturity\n" + BODY,
    "parameter names": "age,numbers,f,natural_mortality,weight,maturity\n" + BODY,
    "Spanish": ("Edad,Número,Mortalidad por pesca,Mortalidad natural,Peso,Madurez\n" + BODY)
    .replace(",", ";")
    .replace(".", ","),
    "percentages": AGES.replace(",0\n", ",0%\n").replace(",0.5\n", ",50 %\n").replace(",1\n", ",100%\n"),
    "totals": "Cod in 2020\n" + AGES + "Total,1700\n",
    "across the top": "Age,1,2,3+\nN,900,500,300\nF,0.1,0.4,0.5\nM,0.3,0.2,0.2\nWeight,0.25,0.5,1.5\nMat,0,0.5,1\n",
}


@pytest.mark.parametrize("content", PLAIN.values(), ids=PLAIN)
def test_a_plain_table(read, content):
    values = AgeParameters(read(content).values).as_dict()
    expected = {
        "first_age": 1,
        "numbers": [900, 500, 300],
        "recent_f": {"F": [0.1, 0.4, 0.5]},
        "natural_mortality": [0.3, 0.2, 0.2],
        "weight": [0.25, 0.5, 1.5],
        "maturity": [0, 0.5, 1],
        "plus_group": True,
        "recruitment": "constant",
    }
    assert {name: values[name] for name in expected} == expected
    assert values["sr_alpha"] * values["sr_k"] == pytest.approx(900)


@pytest.mark.parametrize("content", [AGES, flr_table(), SEN], ids=["plain", "FLR", "sen"])
def test_nothing_of_the_hake_is_kept(read, content):
    hake, values = AgeParameters.defaults(), read(content).values
    own = ["price", "running_cost", "wages", "ssb_pa", "objective", "current_f", "selectivity", "numbers_sd"]
    own += ["sr_alpha", "sr_k", "sr_shape", "recruitment_sd", "stock_name", "money_unit"]
    assert [name for name in own if values[name] == hake[name]] == []
    assert AgeParameters(hake | {"target_catch": 5e4} | values).target_catch is None


def test_selectivity_alone_leaves_todays_f_to_be_entered(read):
    values = read(AGES.replace(",F,", ",Selectivity,")).values
    assert values["selectivity"] == [0.1, 0.4, 0.5]
    with pytest.raises(InputError) as refusal:
        AgeParameters(values)
    assert refusal.value.field == "current_f"


def test_a_column_of_f_for_each_year(read):
    table = "Age,N,M,Weight,Maturity,F 2019,F 2020\n1,90,0.2,1,0,0.2,0.1\n2,50,0.2,3,1,0.4,0.3\n"
    assert read(table).values["recent_f"] == {"2019": [0.2, 0.4], "2020": [0.1, 0.3]}


def test_units(read):
    header = "Age,Numbers (thousands),F,M,Weight (kg),Maturity,Catch weight (g),Price (€/kg)\n"
    values = read(header + BODY.replace("\n", ",800,2\n")).values
    assert (values["mass_unit"], values["money_unit"], values["catch_weight"]) == ("t", "1000 €", [0.8] * 3)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (AGES.replace(",M,", ",Z,"), "needs “Natural mortality”"),
        (AGES.replace("3+", "4+"), "nothing for age 3"),
        (AGES.replace("3+", "2"), "row 4.*second time"),
        (AGES.replace("500", ""), "“Stock numbers” is missing or negative at age 2"),
        (AGES.replace(",1\n", ",100\n"), "not a percentage"),
        (AGES.replace("Maturity", "Stock weight"), "all read as"),
        (year_by_age(HISTORY["n"]), "nothing says of what"),
        ("Stock numbers\n" + year_by_age(HISTORY["n"]).replace("3+", "+gp"), "“.gp” stands above numbers"),
        (flr_table().replace(",f\n", ",hr\n"), "harvest rates"),
        (flr_table() + "m,1,2001,0.3,NA\n", "row 123.*second time"),
        (SEN.replace("'WS2',0.5,0.2\n", ""), "WS is missing or negative at age 2"),
        (SUM, "Add its .sen file"),
    ],
    ids=lambda value: value[:30],
)
def test_refusals_say_what_is_missing(read, content, words):
    with pytest.raises(InputError, match=words):
        read(content)


def long_table():
    rows = (
        [year, age + 1, *(table[place][age] for table in HISTORY.values())]
        for place, year in enumerate(YEARS)
        for age in range(3)
    )
    return "Year,Age,N,F,M,Weight,Maturity\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)


def turned(text):
    return "\n".join(map(",".join, zip(*(line.split(",") for line in text.splitlines()), strict=True)))


HISTORIES = {
    "Lowestoft": lowestoft_set(),
    "Lowestoft, as found": lowestoft_set()
    | {
        "natmor.txt": lowestoft([[0.3, 0.2, 0.2, "# all years"]], shape=2).replace("\n", "\t\t\r\n"),
        "matprop.txt": lowestoft([[0, 0.5, 1, "NA"]] * 11, years="2000 2009", ages="1 4"),
        "west.txt": lowestoft(HISTORY["west"]).replace(" ", ","),
    },
    "year by age": {f"cod_{name}.csv": year_by_age(rows) for name, rows in HISTORY.items()},
    "age by year": {f"{name}.csv": turned(year_by_age(rows)).replace("Year", "Age") for name, rows in HISTORY.items()},
    "long": long_table(),
    "FLR": flr_table(),
}


@pytest.mark.parametrize("files", HISTORIES.values(), ids=HISTORIES)
def test_a_history_reads_alike_in_every_format(read, files):
    values = AgeParameters(read(files).values).as_dict()
    ssb = [0.25 * n[1] + n[2] * w[2] for n, w in zip(HISTORY["n"], HISTORY["west"], strict=True)]
    assert values["numbers"] == HISTORY["n"][-1]
    assert values["weight"] == pytest.approx([0.25, 0.5, 1.7])
    assert values["recent_f"] == dict(zip(["2006", "2007", "2008"], HISTORY["f"][-3:], strict=True))
    assert values["history_year"] == list(YEARS[:-1])
    assert values["history_ssb"] == pytest.approx(ssb[:-1])
    assert values["history_recruits"] == [row[0] for row in HISTORY["n"][1:]]
    assert values["past_ssb"] == pytest.approx([ssb[-2]])
    assert (values["plus_group"], values["recruitment"], values["recruitment_fit"]) == (True, "ricker", "likelihood")


def test_ssb_is_taken_at_spawning_time(read):
    shares = {"fprop.txt": lowestoft([[0.5]], shape=3), "mprop.txt": lowestoft([[0.25]] * 8, shape=5)}
    values = read(lowestoft_set() | shares).values
    n, f = HISTORY["n"][0], HISTORY["f"][0]
    expected = 0.25 * n[1] * math.exp(-0.5 * f[1] - 0.05) + 1.1 * n[2] * math.exp(-0.5 * f[2] - 0.05)
    assert values["history_ssb"][0] == pytest.approx(expected)


def test_an_index_file_gives_meaning_to_names_that_have_none(tmp_path):
    index = "Made-up cod\n1\n****\n****\n****\nd.txt\nC:\\old\\E.TXT\ng.txt\n****\n****\n"
    files = {"d.txt": "west", "e.txt": "natmor", "g.txt": "matprop", "n.txt": "n", "f.txt": "f", "sole_n.txt": "f"}
    paths = write(tmp_path, {"index.txt": index} | {name: lowestoft(HISTORY[held]) for name, held in files.items()})
    values = read_data(paths[:1]).values
    assert (values["stock_name"], values["numbers"]) == ("Made-up cod", HISTORY["n"][-1])
    assert (values["natural_mortality"], values["maturity"]) == (pytest.approx([0.3, 0.2, 0.2]), [0, 0.5, 1])


def test_another_stocks_numbers_are_not_borrowed(tmp_path):
    files = {("sole_" if len(name) == 5 else "cod_") + name: text for name, text in lowestoft_set().items()}
    write(tmp_path, files)
    with pytest.raises(InputError, match="needs “Stock numbers”, “Fishing mortality”"):
        read_data([tmp_path / "cod_west.txt"])
    with pytest.raises(InputError, match="different stocks"):
        read_data([tmp_path])


def test_survivors_start_the_stock_only_if_they_have_recruits(read):
    for recruits, expected in ((700, [700, 600, 400]), (-1, HISTORY["n"][-1])):
        numbers = lowestoft([*HISTORY["n"], [recruits, 600, 400]], years="2001 2009")
        assert read(lowestoft_set() | {"n.txt": numbers}).values["numbers"] == expected


@pytest.mark.parametrize(
    ("weights", "words"),
    [
        (lowestoft(HISTORY["west"][1:]), "7 rows of values"),
        (lowestoft([[1, 2], *HISTORY["west"][1:]]), "row 6 has 2 values where 3"),
        (lowestoft([[1, 2]] * 8, ages="1 2"), "missing or negative at age 3"),
        (lowestoft([[1, "x", 3]], shape=2), "row 6, column 2"),
    ],
    ids=["short", "ragged", "too few ages", "a word"],
)
def test_broken_lowestoft_files(read, weights, words):
    with pytest.raises(InputError, match=f"west.txt.*{words}"):
        read(lowestoft_set() | {"west.txt": weights})


def test_sen_with_discards_and_its_sum(tmp_path):
    values = read_data(write(tmp_path, {"cod.sen": SEN, "cod.sum": SUM})[:1]).values
    assert values["recent_f"] == {"2008": pytest.approx([0.1, 0.4, 0.5])}
    assert values["landed_share"] == pytest.approx([0.25, 0.75, 1])
    assert (values["catch_weight"], values["fbar_ages"], values["past_ssb"]) == ([0.3, 0.6, 1.6], [1, 2], [508])
    assert (values["history_ssb"][0], values["history_recruits"][0]) == (501, 902)


def test_sen_alone_takes_the_reference_ages_from_its_trailer(read):
    assert read({"cod.sen": SEN}).values["fbar_ages"] == [2, 3]


def test_sen_and_sum_in_different_units_are_refused(read):
    with pytest.raises(InputError, match="same units"):
        read({"cod.sen": SEN.replace("'N1',900", "'N1',900000"), "cod.sum": SUM})


def test_the_template_reads_back(tmp_path):
    rows = template("age")
    imported = read_data([write_xlsx(tmp_path / "template.xlsx", {"Data": rows})])
    parameters = AgeParameters(imported.values)
    assert parameters.numbers.tolist() == [row[1] for row in rows[1:]]
    assert (parameters.mass_unit, parameters.plus_group) == ("t", True)
    assert not any("not used" in note for note in imported.notes)
