"""The officer's way through: a spreadsheet, the stock's state, the advice, a report."""

import docx
import pytest
from PySide6.QtTest import QTest

from fishgui.files.reading import read_data
from fishgui.gui import dialogs
from fishgui.gui.importing import ImportDialog
from fishgui.gui.reporting import ReportDialog
from fishgui.gui.stock_link import EconomicsDialog
from tests.gui.driver import click, drop, settle, type_into
from tests.stocks import write_catches

PATIENCE_MS = 120_000


@pytest.fixture
def catches(tmp_path):
    return write_catches(tmp_path / "Sardina.csv")


@pytest.fixture
def fitted(qtbot, window, catches):
    with qtbot.waitSignal(window.data.imported):
        drop(window, catches)
    assert settle(qtbot, window.current_tab).values["msy"] == pytest.approx(2e5, rel=0.1)
    return window


def test_from_the_start_tab_to_an_advice_sheet(qtbot, window, catches, answers, monkeypatch, tmp_path):
    monkeypatch.setattr(dialogs, "choose_files", lambda *_arguments: [catches])
    window.tab_bar.setCurrentIndex(0)
    click(window, "Import your data…")
    preview = window.findChild(ImportDialog)
    qtbot.waitUntil(preview.import_button.isEnabled)
    click(preview, "Import")
    assert settle(qtbot, window.current_tab).values["verdict"] != "unusable"

    advice = window.show_tab("advice")
    for name, text in (("price", "1200"), ("last_cost", "60 000 000"), ("discount_rate", "4")):
        type_into(advice, name, text)
    result = settle(qtbot, advice)
    assert result.parameters["stock_name"] == "Sardina" and 0 < result.values["advised_catch"] < 3e5

    click(advice, "Report…")
    answers.target = tmp_path / "Sardina.docx"
    click(window.findChild(ReportDialog), "Save as Word…")
    qtbot.waitUntil(answers.target.exists, timeout=PATIENCE_MS)
    window.findChild(ReportDialog).reject()
    text = " ".join(docx.Document(answers.target).element.itertext())
    assert result.headline.split(". ")[0].replace("\u00a0", " ") in text.replace("\u00a0", " ")


def test_a_file_that_cannot_be_read_opens_the_preview_and_changes_nothing(qtbot, window, tmp_path):
    before = window.document.project
    (tmp_path / "a.csv").write_text("year,catch,cpue\n2000,5,1\n2000,6,2\n")
    drop(window, tmp_path / "a.csv")
    qtbot.waitUntil(lambda: bool((dialog := window.findChild(ImportDialog)) and "2000" in dialog.problem.text()))
    window.findChild(ImportDialog).reject()
    assert window.document.project is before


def test_an_import_is_one_step_to_undo(fitted):
    fitted.document.history.undo()
    assert not fitted.document.modified and fitted.document.tab("fit").example


def test_an_example_replaces_own_data_only_when_asked_to(fitted, answers):
    for model_id, answers.answer, kept in (("fit", "keep", True), ("advice", "keep", True), ("fit", "replace", False)):
        tab = fitted.show_tab(model_id)
        tab.load_example(None)
        assert (fitted.document.values("fit")["stock_name"] == "Sardina") == kept == tab.review_button.isVisible()


def test_a_price_outlives_new_data_of_its_stock_but_not_another_stock(qtbot, fitted, catches):
    fitted.document.set_values("advice", {"price": 1200, "risk_limit": 0.1}, "")
    for path, price in ((write_catches(catches, seed=4), 1200), (write_catches(catches.with_stem("Merluza")), None)):
        with qtbot.waitSignal(fitted.data.imported):
            drop(fitted, path)
        assert [fitted.document.values("advice")[name] for name in ("price", "risk_limit")] == [price, 0.1]
    assert "were emptied: Price" in fitted.document.tab("advice").notes[0]


def test_use_my_stock_asks_once_and_says_when_the_fit_has_changed(qtbot, fitted):
    tab = fitted.show_tab("closure")
    click(tab, "Use my stock")
    dialog = tab.findChild(EconomicsDialog)
    click(dialog, "Use my stock")
    assert dialog.editors["price"].message.isVisible()
    for name, text in (("price", "1200"), ("last_cost", "6e7")):
        QTest.keyClicks(dialog.editors[name].box, text)
    click(dialog, "Use my stock")
    result = settle(qtbot, tab)
    assert result.parameters["price"] == 1200 and any("schooling" in note for note in result.notes)

    tab = fitted.show_tab("strategies")
    click(tab, "Use my stock")
    assert settle(qtbot, tab).parameters["stock_name"] == "Sardina" and not tab.stock_link.message.isVisible()
    fitted.document.set_values("fit", {"shape": "fox"}, "")
    assert "has changed" in tab.stock_link.message.text()
    assert "out of date" in settle(qtbot, tab).cautions[0]


@pytest.mark.parametrize("model_id", ["fit", "age"])
@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_saved_template_reads_back(window, answers, tmp_path, model_id, suffix):
    answers.target = tmp_path / f"template{suffix}"
    window.data.save_template(model_id)
    imported = read_data([answers.target])
    assert imported.model_id == model_id and window.models[model_id].parameters(imported.values)
