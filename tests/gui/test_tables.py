import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from tests.gui.driver import CONTROL, settle

BOATS, POWER = 1, 2


@pytest.fixture
def table(tab):
    return tab.form.editors["boats"]


@pytest.fixture
def values(window):
    return lambda name: window.document.values("toy")[name]


def paste(qtbot, table, text, row=0, column=0):
    QApplication.clipboard().setText(text)
    table.view.setCurrentIndex(table.model.index(row, column))
    qtbot.keyClick(table.view, Qt.Key.Key_V, CONTROL)


def test_a_cell_is_typed_into_with_either_mark(qtbot, tab, table):
    table.view.setFocus()
    table.view.setCurrentIndex(table.model.index(1, BOATS))
    qtbot.keyClicks(table.view, "2")
    qtbot.keyClicks(QApplication.focusWidget(), ",5")
    qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: tab.result is None or tab.result.parameters["boats"] != [3, 4])
    assert settle(qtbot, tab).parameters["boats"] == [3, 2.5]


def test_typing_in_a_neutral_column_keeps_its_other_rows(table, values):
    table.model.setData(table.model.index(0, POWER), "2")
    assert values("power") == [2, 1]


def test_a_pasted_block_grows_the_table_and_its_matrix(qtbot, tab, table, values):
    paste(qtbot, table, "Seine\t1,5\r\nPots\t2\r\n", row=1)
    assert (values("fleet"), values("boats")) == (["Trawl", "Seine", "Pots"], [3, 1.5, 2])
    assert values("overlap") == [[1, 2, 0], [3, 4, 0], [0, 0, 0]]
    assert settle(qtbot, tab) is not None


def test_pasted_headings_choose_the_columns(qtbot, table, values):
    paste(qtbot, table, "power\tBoats (n)\n5\t7\n6\t8\n")
    assert (values("boats"), values("power")) == ([7, 8], [5, 6])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Colour\tBoats\n1\t2", "“Colour” is unknown"),
        ("1\t2\t3\t4", "do not fit"),
        ("1\n" * 9, "at most 5"),
        ("", "nothing"),
    ],
)
def test_a_paste_that_does_not_fit_changes_nothing(qtbot, window, table, text, words):
    paste(qtbot, table, text, column=BOATS)
    assert words in table.message.text() and not window.document.modified


def test_a_bad_cell_is_marked(qtbot, tab, table):
    table.model.setData(table.model.index(1, BOATS), "-4")
    settle(qtbot, tab)
    marked = [table.model.index(row, BOATS).data(Qt.ItemDataRole.BackgroundRole) is not None for row in (0, 1)]
    assert marked == [False, True] and "row 2" in table.message.text()


def test_removing_a_row_takes_its_row_and_column_from_the_matrix(table, values):
    table.model.apply(lambda: table.model.sheet.keep_rows([1]))
    assert (values("fleet"), values("overlap")) == (["Line"], [[4]])


def test_named_columns_are_added_renamed_and_removed(tab, table, values):
    field = tab.model.parameters.surveys
    for new, old, expected in (("A", None, {"A": [None] * 2}), ("B", "A", {"B": [None] * 2}), (None, "B", {})):
        table.model.edited.emit(table.model.sheet.name_column(field, new, old))
        assert values("surveys") == expected


def test_the_whole_table_copies_and_pastes_back(qtbot, tab, table):
    before = tab.result.tables
    table.view.copy_all()
    table.model.apply(lambda: table.model.sheet.keep_rows([]))
    table.view.paste()
    assert settle(qtbot, tab).tables == before


def test_the_matrix_is_edited_between_names(tab, values):
    matrix = tab.form.editors["overlap"].model
    assert [matrix.headerData(1, side) for side in Qt.Orientation] == ["Line", "Line"]
    matrix.setData(matrix.index(0, 1), "-9")
    assert values("overlap") == [[1, -9], [3, 4]]
