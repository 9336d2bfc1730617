"""Where pages break."""

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from fishgui.core.charts import Chart
from fishgui.core.project import ReportDetails
from fishgui.core.results import Column, Note, Section, Table
from fishgui.reports import looks
from fishgui.reports.compose import compose
from fishgui.reports.measure import text_width
from fishgui.reports.pages import lay_out
from fishgui.reports.steps import finish
from fishgui.reports.strips import Words
from tests.reports.helpers import chart, made_up, table

pytestmark = pytest.mark.usefixtures("qapp")


def pages_of(result, **details):
    return finish(lay_out(compose([result], ReportDetails(**details))))


def body(page):
    running = (looks.HEADER, looks.FOOTER)
    return [(top, strip) for top, strip in page.strips if not any(w.look in running for w in words(strip))]


def words(strip):
    return [mark for mark in strip.marks if isinstance(mark, Words)]


def texts(page):
    return [each.text for _top, strip in body(page) for each in words(strip)]


def gap_at_foot(page):
    top, strip = body(page)[-1]
    return page.paper.height - looks.BOTTOM_MARGIN - top - strip.height


def wordy_table(text, columns):
    return Table("words", text, [Column(f"c{at}", text, [text, "x"], text[:30]) for at in range(columns)], caption=text)


ANY_TEXT = st.text(max_size=200) | st.sampled_from(["W" * 200, "long words " * 18, "鱈" * 200, "🐟" * 100])
ITEMS = st.one_of(
    st.builds(table, st.integers(0, 90), st.integers(0, 14), caption=st.sampled_from(["", "A remark. " * 30])),
    st.builds(wordy_table, ANY_TEXT, st.integers(1, 6)),
    st.builds(chart, ANY_TEXT, wide=st.booleans(), caption=ANY_TEXT),
    st.builds(Note, ANY_TEXT.map(lambda text: f"Text {text}"), ANY_TEXT),
)


@given(st.lists(st.lists(ITEMS, max_size=4), max_size=4), ANY_TEXT, st.sampled_from(list(looks.PAPERS)))
@example([[wordy_table("W" * 200, 5)]], "W" * 200, "letter")
def test_nothing_overlaps_leaves_the_margins_or_is_parted_from_its_heading(sections, name, paper):
    result = made_up(sections=[Section("Part", items) for items in sections])
    for page in pages_of(result, stock_name=name, organisation=name, notes=name, paper=paper):
        bottom = looks.TOP_MARGIN
        for top, strip in body(page):
            assert top >= bottom - 1e-6
            bottom = top + strip.height
        assert gap_at_foot(page) > -1e-6
        assert not body(page)[-1][1].keep_with_next
        for each in (each for _top, strip in page.strips for each in words(strip)):
            assert -0.5 <= each.left <= page.paper.text_width - text_width(each.text, each.look) + 0.5


def test_a_long_table_repeats_its_heading_and_fills_its_pages():
    pages = [page for page in pages_of(made_up(table(200, 7))) if any("100," in text for text in texts(page))]
    assert len(pages) > 3
    for page in pages[1:]:
        assert texts(page)[:3] == ["Table 1, continued. Catches", "Year", "Fleet0 (t)"]
    assert max(map(gap_at_foot, pages[:-1])) < 45


def test_a_long_narrow_table_is_folded():
    first_page = pages_of(made_up(table(120, 1)))[0]
    assert {"3000", "3119"} <= set(texts(first_page))


@pytest.mark.parametrize("lines", range(0, 36, 3))
def test_a_chart_that_does_not_fit_leaves_no_large_gap(lines):
    pages = pages_of(made_up(Note("Line.\n" * lines), chart(), table(40, 7)))
    assert gap_at_foot(pages[0]) < 100
    marks = [mark for page in pages for _top, strip in page.strips for mark in strip.marks]
    assert sum(isinstance(getattr(mark, "content", None), Chart) for mark in marks) == 1
