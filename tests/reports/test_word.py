"""The Word file is made of what Word itself would use, so that it can be edited."""

import docx
import numpy as np
import pytest
from docx.oxml.ns import qn
from PySide6.QtGui import QImage

from fishgui.core.charts import Axis, Chart, Points
from tests.reports.helpers import chart, made_up, saved, table

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.fixture
def opened(tmp_path):
    return lambda *results, **details: docx.Document(saved(tmp_path, ".docx", *results, **details))


def fields(element):
    return [each.text.split()[0] for each in element.iter(qn("w:instrText"))]


def test_titles_headings_and_captions_have_words_own_styles(opened):
    document = opened(made_up(chart(), table(3, 2)))
    styles = {paragraph.text: paragraph.style for paragraph in document.paragraphs}
    wanted = {"Hake": "Title", "Outlook": "Heading 1", "Figure 1. Stock": "Caption", "Table 1. Catches": "Caption"}
    for text, name in wanted.items():
        assert styles[text].name == name
        assert styles[text].paragraph_format.keep_with_next
    assert set(fields(document.element)) == {"SEQ"}
    assert set(document.element.xpath("//w:pStyle/@w:val | //w:tblStyle/@w:val")) <= {
        style.style_id for style in document.styles
    }


@pytest.mark.parametrize(("paper", "millimetres"), [("a4", (210, 297)), ("letter", (216, 279))])
def test_pages_have_their_size_number_and_header(opened, paper, millimetres):
    [section] = opened(made_up(), paper=paper).sections
    assert (round(section.page_width.mm), round(section.page_height.mm)) == millimetres
    assert section.header.paragraphs[0].text.startswith("Hake – Strategies")
    for footer in (section.footer, section.first_page_footer):
        assert fields(footer.part.element) == ["PAGE", "NUMPAGES"]


def test_tables_fit_the_page_repeat_their_heading_and_keep_rows_whole(opened):
    document = opened(made_up(table(60, 25)))
    [section] = document.sections
    parts = [each for each in document.tables if each.cell(0, 0).text == "Year"]
    assert len(parts) == 3
    for part in parts:
        room = section.page_width - section.left_margin - section.right_margin
        assert sum(column.width for column in part.columns) / room == pytest.approx(1, abs=0.005)
        assert len(part._tbl.xpath("w:tr[1]/w:trPr/w:tblHeader")) == 1
        assert len(part._tbl.xpath("w:tr/w:trPr/w:cantSplit")) == 61


def test_the_contents_lead_to_the_chapters(opened):
    body = opened(made_up(), made_up(model="age")).element
    assert body.xpath("//w:hyperlink/@w:anchor") == body.xpath("//w:bookmarkStart/@w:name")
    assert fields(body).count("PAGEREF") == 3


def test_each_chart_is_a_sharp_picture_with_a_description(opened):
    document = opened(made_up(chart("First"), chart("Second"), chart("Third", wide=True)))
    assert document.element.xpath("//wp:docPr/@descr") == ["Figure 1. First", "Figure 2. Second", "Figure 3. Third"]
    for shape, key in zip(document.inline_shapes, document.element.xpath("//a:blip/@r:embed"), strict=True):
        assert document.part.related_parts[key].image.px_width / shape.width.inches > 200


def test_points_keep_their_size_in_a_sharp_picture(opened):
    document = opened(made_up(Chart("one", "One", Axis("x"), Axis("y"), [Points([1], [1], series="danger")])))
    [key] = document.element.xpath("//a:blip/@r:embed")
    image = QImage.fromData(document.part.related_parts[key].blob).convertToFormat(QImage.Format.Format_RGBA8888)
    pixels = np.array(image.constBits()).reshape(image.height(), image.width(), 4)
    dots = ((pixels[..., 0] > 170) & (pixels[..., 1] < 80)).any(axis=0).sum()
    assert dots / image.width() * document.inline_shapes[0].width.pt > 5
