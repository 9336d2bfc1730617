import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishgui.core.errors import InputError
from fishgui.files.reading import split_pasted


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("1990\t12.5\r\n1991\t\r\n", [[1990, 12.5], [1991, None]]),
        ("1.234\t0,5\n2.000\tNA", [[1234, 0.5], [2000, None]]),
        ("1,234\t0.5", [[1234, 0.5]]),
        ("12,5\n\n13,5\n", [[12.5], [None], [13.5]]),
        ("1\u00a0234,5\n0", [[1234.5], [0]]),
        ("Year;Catch\n1990;1,5", [["Year", "Catch"], [1990, 1.5]]),
        ("1990,1.234,7\n1991,2.345", [[1990, 1.234, 7], [1991, 2.345, None]]),
        ("0.1 0.2 0.3", [[0.1, 0.2, 0.3]]),
        ("North Sea cod\nArea 4", [["North Sea cod"], ["Area 4"]]),
        ("5,5 %", [["5,5 %"]]),
        ("\t1\n\t2", [[None, 1], [None, 2]]),
        ("", []),
    ],
)
def test_cells(text, cells):
    assert split_pasted(text) == cells


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("7\t1,234", "row 1, column 2.*1234"),
        ("0.5\n0,7", "row 2, column 1.*another decimal mark"),
        ("1\n" * 300_000, "Too much"),
    ],
    ids=["either mark", "both marks", "too much"],
)
def test_refusals_name_the_cause(text, words):
    with pytest.raises(InputError, match=words):
        split_pasted(text)


@given(st.text('0123456789.,; \t\n\r"e-a\0', max_size=60))
def test_any_text_gives_a_rectangle_or_a_message(text):
    with contextlib.suppress(InputError):
        assert len({len(row) for row in split_pasted(text)}) <= 1
