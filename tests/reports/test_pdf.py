"""The PDF file, as another program reads it."""

import re

import numpy as np
import pytest
from PySide6.QtGui import QImage

from fishgui.core.charts import Axis, Chart, Line, Points
from tests.reports.helpers import chart, made_up, needs_poppler, pdf_pages, poppler, saved, table

pytestmark = [pytest.mark.usefixtures("qapp"), needs_poppler]


@pytest.mark.parametrize(("paper", "size"), [("a4", "595 x 842"), ("letter", "612 x 792")])
def test_pages_have_their_size_number_and_header(tmp_path, paper, size):
    path = saved(tmp_path, ".pdf", made_up(table(120, 7)), paper=paper)
    assert size in poppler("pdfinfo", path).decode()
    pages = pdf_pages(path)
    for number, page in enumerate(pages, 1):
        assert page.endswith(f"Page {number} of {len(pages)}")
        assert page.startswith("Hake – Strategies") == (number > 1)


def test_cautions_are_on_the_first_page_however_long_the_notes(tmp_path):
    doubtful = made_up(cautions=["These data cannot bear advice."])
    for results in ([doubtful], [made_up(), doubtful]):
        first_page = pdf_pages(saved(tmp_path, ".pdf", *results, notes="A line.\n" * 200))[0]
        assert "These data cannot bear advice." in first_page


def test_the_contents_give_each_chapters_page(tmp_path):
    pages = pdf_pages(saved(tmp_path, ".pdf", made_up(table(120, 7)), made_up(model="age")))
    for title in ("1. Strategies – Hake", "2. Age structure – Hake", "Annex: figures, settings and data"):
        number = int(re.search(rf"{title} (\d+)", pages[0])[1])
        assert title in pages[number - 1]


def test_charts_are_outlines(tmp_path):
    path = saved(tmp_path, ".pdf", made_up(chart()))
    assert b"/Subtype /Image" not in path.read_bytes()
    assert "Biomass (t)" in poppler("pdftotext", path, "-").decode()


@pytest.mark.parametrize("layer", [Points([70], [400], series="danger"), Line([69, 71], [400, 400], series="danger")])
def test_the_axes_match_the_data(tmp_path, layer):
    axes = Axis("Effort", low=0, high=100), Axis("Catch", low=0, high=1000)
    path = saved(tmp_path, ".pdf", made_up(Chart("one", "One", *axes, [layer])))
    boxes = re.findall(
        r'xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.+?)<',
        poppler("pdftotext", "-bbox", "-l", "1", path, "-").decode(),
    )
    middles = {word: np.array(box, float).reshape(2, 2).mean(0) for *box, word in reversed(boxes)}
    image = QImage.fromData(poppler("pdftoppm", "-png", "-r", "144", "-l", "1", path))
    image.convertTo(QImage.Format.Format_RGBA8888)
    pixels = np.array(image.constBits()).reshape(image.height(), image.width(), 4)
    rows, columns = np.nonzero((pixels[..., 0] > 170) & (pixels[..., 1] < 80))
    assert len(rows) > 30
    assert columns.mean() / 2 == pytest.approx((middles["60"][0] + middles["80"][0]) / 2, abs=1.5)
    assert rows.mean() / 2 == pytest.approx(middles["400"][1], abs=1.5)
