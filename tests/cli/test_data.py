import json

import docx
import pytest
from python_calamine import CalamineWorkbook

from tests.stocks import simulated_rows, write_catches

MONEY = ["--set", "price=1200", "--set", "last_cost=6e7", "--set", "discount_rate=0.04", "--set", "money_unit=EUR"]


@pytest.fixture
def catches(tmp_path):
    return write_catches(tmp_path / "Sardina año.csv")


@pytest.fixture
def answer(command):
    def run(*words):
        status, printed, errors = command("run", *words, "--json")
        assert status == 0, errors
        return json.loads(printed)

    return run


def test_the_data_live_on_in_the_project(answer, catches, tmp_path):
    first = answer("advice", "--data", catches, *MONEY, "--out", tmp_path / "a.fishgui")
    catches.unlink()
    assert answer("advice", "--project", tmp_path / "a.fishgui") == first
    assert answer("fit", "--project", tmp_path / "a.fishgui")["values"]["msy"] == pytest.approx(2e5, rel=0.1)


def test_no_price_of_an_example_passes_for_the_users(answer, catches):
    from fishgui.models import get_model

    priced = next(each.name for each in get_model("advice").examples if each.changes.get("price"))
    assert answer("advice", "--example", priced, "--data", catches)["parameters"]["price"] is None


@pytest.mark.parametrize("model_id", ["strategies", "cycles", "escapement", "closure"])
def test_each_model_runs_on_the_fitted_stock(answer, catches, model_id):
    fit = answer("fit", "--data", catches)["values"]
    used = answer(model_id, "--data", catches, *MONEY)
    given = used["parameters"]
    assert given["growth_rate"] * given["capacity"] / 4 == pytest.approx(fit["msy"])
    assert given["capacity"] / 2 == pytest.approx(fit["b_msy"])
    assert (given["stock_name"], given["mass_unit"], given["money_unit"]) == ("Sardina año", "t", "EUR")
    assert any("Filled from" in warning for warning in used["warnings"])
    per_f, per_tonne = 6e7 / fit["last_f"], 6e7 / simulated_rows()[-1][1]
    expected = {
        "strategies": {"cost": per_f, "disturbance_sd": 2 * fit["process_sd"] / given["growth_rate"]},
        "cycles": {"cost": per_f, "catchability": 1, "amplitude": 0, "discount_rate": 0.04},
        "escapement": {"cost_scale": per_f, "stock_effect": 1, "inverse_elasticity": 0, "shock_sd": fit["process_sd"]},
        "closure": {"unit_cost": per_tonne, "cost_slope": 0, "price": 1200},
    }[model_id]
    assert {name: given[name] for name in expected} == pytest.approx(expected)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["strategies"], "price: "),
        (["multispecies"], "reads no data files"),
        (["age"], "suits the tab My stock"),
        (["fit", "--select", "tuna"], "“tuna”"),
    ],
)
def test_data_that_cannot_serve_say_why(command, catches, words, message):
    status, _printed, errors = command("run", *words, "--data", catches)
    assert status == 2 and message in errors


def test_an_unusable_fit_fills_no_tab(command, tmp_path):
    (tmp_path / "few.csv").write_text(
        "year,catch,cpue\n" + "".join(f"{2000 + n},100,{n % 2 or ''}\n" for n in range(8))
    )
    status, _printed, errors = command("run", "closure", "--data", tmp_path / "few.csv", *MONEY)
    assert status == 2 and "unusable" in errors


def test_a_projects_report_holds_the_tabs_in_use(command, catches, tmp_path, qapp):
    project, report = tmp_path / "a.fishgui", tmp_path / "a.docx"
    command("run", "fit", "--data", catches, "--author", "=1+1", "--out", project)
    assert command("report", project, "--paper", "Letter", "--out", report)[0] == 0
    document = docx.Document(report)
    chapters = " ".join(each.text for each in document.paragraphs if each.style.name == "Heading 1")
    assert "My stock" in chapters and "Advice" in chapters and "Cycles" not in chapters
    assert document.sections[0].page_width.inches == pytest.approx(8.5, abs=0.01)
    assert any("=1+1" in each.text for each in document.paragraphs)


def test_a_batch_gives_each_stock_a_row_and_a_failure_its_reason(command, answer, tmp_path):
    folder = tmp_path / "stocks"
    folder.mkdir()
    alone = write_catches(folder / "a.csv")
    (folder / "b.csv").write_text("year,catch\n2000,5\n2001,6\n")
    stocks = {"=North": simulated_rows(1, 500), "South": simulated_rows(2, 9e4)}
    lines = [f"{name},{year},{catch},{index}" for name, rows in stocks.items() for year, catch, index in rows]
    (folder / "c.csv").write_text("\n".join(["Stock,yr,ct,bt", *lines]))
    summary = folder / "summary.xlsx"
    for _again_with_the_summary_in_the_folder in range(2):
        assert command("batch", "fit", folder, "--set", "method=likelihood", "--out", summary)[0] == 0
    headings, *rows = CalamineWorkbook.from_path(summary).get_sheet_by_index(0).to_python()
    assert [row[:2] for row in rows] == [["a", "solved"], ["b", "failed"], ["=North", "solved"], ["South", "solved"]]
    assert "index" in rows[1][2]
    msy = next(at for at, heading in enumerate(headings) if "(MSY)" in heading)
    assert rows[0][msy] == pytest.approx(answer("fit", "--data", alone, "--set", "method=likelihood")["values"]["msy"])
    assert not any("_" in heading for heading in headings)
