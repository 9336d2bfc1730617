import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishgui.core.numbers import read_number, show, show_for_editing, show_percent


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0,35", 0.35),
        ("0.35", 0.35),
        (",5", 0.5),
        ("0.0004", 0.0004),
        ("0,350", 0.35),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("2 000 000", 2e6),
        ("2.000.000", 2e6),
        ("2,000,000", 2e6),
        ("1234,567", 1234.567),
        ("−3", -3),
        ("1,500e3", 1500),
        ("5.", 5),
    ],
)
def test_either_decimal_mark_is_read(text, value):
    reading = read_number(text)
    assert (reading.value, reading.ambiguous) == (value, False)


@pytest.mark.parametrize("text", ["", "abc", "nan", "inf", "1e999", "1,2,3", "1.2.3", "1 2", "1,23.4", "--1", "1_000"])
def test_what_is_no_number_is_refused(text):
    assert read_number(text) is None


def test_a_lone_mark_before_three_digits_is_ambiguous_until_the_mark_is_known():
    assert read_number("1,234").ambiguous
    assert read_number("1,234", ",").value == 1.234
    assert read_number("1,234", ".").value == 1234
    assert read_number("0,5", ".") is None


@given(st.floats(-1e14, 1e14))
def test_a_number_shown_for_editing_reads_back(value):
    assert read_number(show_for_editing(value)).value == pytest.approx(value, rel=1e-11, abs=0)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (150785.3, "150,785"),
        (0.171444, "0.171"),
        (0.99999, "1.00"),
        (7, "7"),
        (4438699449.0, "4,438,700,000"),
        (-2.5, "−2.50"),
        (None, "–"),
    ],
)
def test_numbers_are_rounded_for_reading(value, text):
    assert show(value) == text


@pytest.mark.parametrize(
    ("share", "text"), [(0, "0"), (1e-4, "<0.1"), (0.052, "5.2"), (0.82, "82"), (0.997, "99.7"), (0.9999, ">99.9")]
)
def test_a_risk_is_never_rounded_to_none_or_certain(share, text):
    assert show_percent(share) == f"{text}\u00a0%"
