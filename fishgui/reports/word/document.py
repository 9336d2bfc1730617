"""Puts the Word file together. It draws nothing, so it may run on any thread."""

import datetime
import io
import re
from collections.abc import Iterator, Sequence

import docx
from docx.document import Document
from docx.oxml.ns import qn
from docx.oxml.shape import CT_Inline
from docx.shared import Pt

from fishgui.reports import looks
from fishgui.reports.blocks import Contents, Paragraph, Report, page_label, plain
from fishgui.reports.word import markup, styles, tables
from fishgui.reports.word.material import FittedFigures, FittedTable, Picture, PictureRow, Prepared

_LONGEST_PROPERTY, _LONGEST_HEADER = 255, 90


def docx_bytes(report: Report, blocks: Sequence[Prepared]) -> bytes:
    document = docx.Document()
    _describe(document, report)
    styles.define_styles(document, report.paper.text_width)
    _set_up_pages(document, report)
    end = document.element.body.sectPr
    for piece in _body(report, blocks):
        for element in markup.elements(piece):
            # Moving a whole table takes lxml a time that grows with the square of its length.
            moved = end.makeelement(element.tag)
            end.addprevious(moved)
            for child in list(element):
                moved.append(child)
    _place_pictures(document, [each for block in blocks if isinstance(block, PictureRow) for each in block.pictures])
    content = io.BytesIO()
    document.save(content)
    return content.getvalue()


def _describe(document: Document, report: Report) -> None:
    properties = document.core_properties
    properties.title = plain(report.title, _LONGEST_PROPERTY)
    properties.author = properties.last_modified_by = report.author
    properties.comments = ""
    properties.created = properties.modified = datetime.datetime.now(datetime.UTC)
    # The template dates from Word 2010, and would open in compatibility mode with a preview of another file.
    for mode in document.settings.element.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']"):
        mode.set(qn("w:val"), "15")
    relations = document.part.package.rels
    for key in [key for key, relation in relations.items() if relation.reltype.endswith("/thumbnail")]:
        del relations[key]


def _set_up_pages(document: Document, report: Report) -> None:
    section = document.sections[0]
    section.page_width, section.page_height = Pt(report.paper.width), Pt(report.paper.height)
    section.left_margin = section.right_margin = Pt(looks.SIDE_MARGIN)
    section.top_margin, section.bottom_margin = Pt(looks.TOP_MARGIN), Pt(looks.BOTTOM_MARGIN)
    section.header_distance = section.footer_distance = Pt(looks.RUNNING_MARGIN)
    section.different_first_page_header_footer = True
    pieces = re.split("(NUMPAGES|PAGE)", page_label("PAGE", "NUMPAGES"))
    numbers = "".join(markup.field(piece, "1") if at % 2 else markup.run(piece) for at, piece in enumerate(pieces))
    footer = markup.paragraph(markup.run(report.imprint) + markup.TAB + numbers, looks.FOOTER)
    title = markup.run(plain(report.title, _LONGEST_HEADER))
    header = markup.paragraph(title + markup.TAB + markup.run(report.date), looks.HEADER)
    for place, content in ((section.header, header), (section.footer, footer), (section.first_page_footer, footer)):
        place.part.element[:] = markup.elements(content)


def _body(report: Report, blocks: Sequence[Prepared]) -> Iterator[str]:
    chapter = 0
    for block in blocks:
        match block:
            case Paragraph(opens_chapter=True):
                chapter += 1
                runs = markup.bookmarked(chapter, _bookmark(chapter), markup.run(block.text))
                yield markup.paragraph(runs, block.look, "<w:pageBreakBefore/>")
            case Paragraph():
                yield markup.paragraph(markup.run(block.text), block.look)
            case Contents():
                yield from _contents(report.chapters)
            case FittedFigures():
                yield tables.key_figures(block, report.paper.text_width)
            case FittedTable():
                yield from tables.data_table(block)
            case PictureRow():
                yield _picture_row(block.pictures, report.paper.text_width)


def _bookmark(chapter: int) -> str:
    return f"_Toc{chapter:09}"


def _contents(chapters: Sequence[str]) -> Iterator[str]:
    """Only Word knows where its pages break, so it fills in the numbers, when it prints or updates its fields."""
    for chapter, title in enumerate(chapters, 1):
        entry = markup.run(title) + markup.TAB + markup.field(rf"PAGEREF {_bookmark(chapter)} \h")
        link = f'<w:hyperlink w:anchor="{_bookmark(chapter)}">{entry}</w:hyperlink>'
        yield markup.paragraph(link, looks.CONTENTS)


def _picture_row(pictures: Sequence[Picture], width: float) -> str:
    """Captions and explanations, around empty paragraphs for the pictures."""
    captions = [tables.caption(each.of.title, each.of.number, "Figure") for each in pictures]
    notes = [tables.explanation(each.of.chart.caption, '<w:spacing w:after="0"/>') for each in pictures]
    frames = [markup.paragraph("", styles.PICTURE) + note for note in notes]
    if len(pictures) == 1:
        note = tables.explanation(pictures[0].of.chart.caption)
        return captions[0] + markup.paragraph("", styles.PICTURE, markup.KEEP_WITH_NEXT * bool(note)) + note
    return tables.side_by_side([captions, frames], width, styles.PICTURE_TABLE)


def _place_pictures(document: Document, pictures: Sequence[Picture]) -> None:
    frames = document.element.body.xpath(f".//w:p[w:pPr/w:pStyle/@w:val='{markup.style_id(styles.PICTURE)}']")
    for number, (frame, picture) in enumerate(zip(frames, pictures, strict=True), 1):
        # Run.add_picture would search the whole file for a free number each time.
        key, image = document.part.get_or_add_image(io.BytesIO(picture.png.result()))
        inline = CT_Inline.new_pic_inline(number, key, image.filename, *image.scaled_dimensions(Pt(picture.width)))
        inline.docPr.set("descr", picture.of.title)
        # Without these, LibreOffice shifts the picture to the right.
        inline.attrib.update({"distL": "0", "distR": "0"})
        frame.add_r().add_drawing(inline)
