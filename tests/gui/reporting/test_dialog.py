import threading
from types import SimpleNamespace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QWidget

from fishgui.core.errors import InputError
from fishgui.core.project import ReportDetails
from fishgui.gui import dialogs
from fishgui.gui.jobs import stop_all_jobs
from fishgui.gui.reporting import ReportDialog
from tests.reports.helpers import HEADLINE, chart, made_up, needs_poppler, pdf_pages, table, text_of


def tab():
    return made_up(chart(), table(150, 7))


def two_tabs(_task):
    return [tab(), made_up(model="age")]


@pytest.fixture
def settle(qtbot):
    return lambda dialog: qtbot.waitUntil(lambda: not dialog.is_busy, timeout=30_000)


@pytest.fixture
def opened(qtbot, settle):
    window, made = QWidget(), []
    qtbot.addWidget(window)

    def open_dialog(this_tab, solve_project=two_tabs):
        made.append(ReportDialog(window, ReportDetails(author="A. Okoro"), this_tab, solve_project))
        made[-1].open()
        settle(made[-1])
        return made[-1]

    yield open_dialog
    assert stop_all_jobs()


@pytest.fixture
def target(monkeypatch, tmp_path):
    chosen = SimpleNamespace(folder=tmp_path)
    monkeypatch.setattr(dialogs, "choose_target", lambda _parent, stem, suffixes: chosen.folder / (stem + suffixes[0]))
    return chosen


@pytest.fixture
def printer(monkeypatch, tmp_path):
    """Answers the system's print dialog with a printer that writes a file."""
    answer = SimpleNamespace(path=tmp_path / "printed.pdf", pages=(0, 0), accepted=True)

    def choose(dialog):
        dialog.printer().setOutputFileName(str(answer.path))
        if any(answer.pages):
            dialog.printer().setFromTo(*answer.pages)
        return answer.accepted

    monkeypatch.setattr(QPrintDialog, "exec", choose)
    return answer


def test_only_the_pages_in_sight_are_painted(opened, settle, qtbot):
    dialog = opened(tab())
    last = len(dialog.preview.pages) - 1
    assert dialog.page_count.text() == f"{last + 1} pages"
    assert 0 in dialog.preview.images
    assert last not in dialog.preview.images
    qtbot.keyClick(dialog.preview, Qt.Key.Key_End)
    settle(dialog)
    assert last in dialog.preview.images


def test_an_edit_is_announced_and_shown(opened, settle, qtbot):
    dialog = opened(tab())
    before, heard = dialog.preview.images[0], []
    dialog.details_changed.connect(heard.append)
    qtbot.keyClicks(dialog.form.stock_name, "<b>Cod")
    dialog.form.paper.choose("letter")
    settle(dialog)
    assert heard[-1] == ReportDetails(stock_name="<b>Cod", author="A. Okoro", paper="letter")
    assert dialog.preview.pages[0].paper.width == 612
    assert dialog.preview.images[0] != before


@pytest.mark.parametrize(("action", "suffix"), [pytest.param("pdf", ".pdf", marks=needs_poppler), ("word", ".docx")])
def test_saving_takes_the_latest_keystroke(opened, settle, target, action, suffix):
    dialog = opened(tab())
    dialog.form.notes.setPlainText("Just typed.")
    getattr(dialog, f"{action}_button").click()
    assert not dialog.print_button.isEnabled()
    settle(dialog)
    assert "Just typed." in text_of(target.folder / f"Hake – Strategies{suffix}")
    assert suffix in dialog.news.text()
    assert dialog.print_button.isEnabled()


def test_closing_waits_for_the_file(opened, target, qtbot):
    dialog = opened(tab())
    dialog.word_button.click()
    with qtbot.waitSignal(dialog.finished, timeout=30_000):
        dialog.close()
    assert HEADLINE in text_of(target.folder / "Hake – Strategies.docx")


def test_a_failed_save_keeps_the_dialog_open_and_says_why(opened, settle, target):
    dialog = opened(tab())
    target.folder /= "removed"
    dialog.pdf_button.click()
    dialog.close_button.click()
    settle(dialog)
    assert dialog.problem.isVisible()
    assert "choose another folder" in dialog.problem.text()
    assert dialog.pdf_button.isEnabled()


def test_a_save_cancelled_halfway_writes_nothing(opened, settle, target, qtbot):
    dialog = opened(made_up(*[chart()] * 40))
    dialog.pdf_button.click()
    qtbot.waitUntil(lambda: dialog.sending.bar.value() > 0, timeout=30_000)
    dialog.sending.cancel_button.click()
    settle(dialog)
    assert not list(target.folder.iterdir())
    assert dialog.pdf_button.isEnabled()


@needs_poppler
def test_printing_gives_the_previewed_pages_or_those_chosen(opened, settle, printer):
    dialog = opened(tab())
    count = len(dialog.preview.pages)
    for printer.pages, numbers in (((0, 0), range(1, count + 1)), ((2, 3), [2, 3])):
        dialog.print_button.click()
        settle(dialog)
        assert [page.rpartition("Page ")[2] for page in pdf_pages(printer.path)] == [f"{n} of {count}" for n in numbers]


@pytest.mark.parametrize(
    ("name", "pages", "message"), [("p.pdf", (90, 99), "ends at page"), ("no/p.pdf", (0, 0), "could not be printed")]
)
def test_a_print_that_cannot_be_made_says_so(opened, settle, printer, name, pages, message):
    dialog = opened(tab())
    printer.path, printer.pages = printer.path.parent / name, pages
    dialog.print_button.click()
    settle(dialog)
    assert message in dialog.problem.text()


def test_the_project_is_solved_once_and_off_the_windows_thread(opened, settle):
    threads = []

    def solve(task):
        threads.append(threading.get_ident())
        return two_tabs(task)

    dialog = opened(tab(), solve)
    for choice, count in ((dialog.project_choice, 2), (dialog.tab_choice, 1), (dialog.project_choice, 2)):
        choice.click()
        settle(dialog)
        assert len(dialog.results) == count
    assert len(threads) == 1
    assert threads != [threading.get_ident()]


def test_cancelling_the_project_goes_back_to_the_tab(opened, settle):
    def endless(task):
        while not threading.Event().wait(0.01):
            task.check()

    dialog = opened(tab(), endless)
    dialog.project_choice.click()
    assert not dialog.print_button.isEnabled()
    assert not dialog.preview.pages
    dialog.solving.cancel_button.click()
    settle(dialog)
    assert dialog.tab_choice.isChecked()
    assert dialog.print_button.isEnabled()


def test_a_project_that_fails_says_why_and_can_be_tried_again(opened, settle):
    faults = [InputError("Mend <b>this</b>.")]

    def solve(task):
        if faults:
            raise faults.pop()
        return two_tabs(task)

    dialog = opened(None, solve)
    assert dialog.problem.text() == "Mend <b>this</b>."
    assert not dialog.tab_choice.isEnabled()
    assert not dialog.print_button.isEnabled()
    dialog.retry_button.click()
    settle(dialog)
    assert not dialog.problem.isVisible()
    assert dialog.preview.pages


def test_it_fits_a_small_screen(opened):
    least = opened(tab()).minimumSizeHint()
    assert least.width() <= 960
    assert least.height() <= 510
