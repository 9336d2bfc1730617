"""The report's looks as Word styles, so that changing one style restyles the whole file."""

from docx.document import Document

from fishgui.reports import looks
from fishgui.reports.looks import Look
from fishgui.reports.word import markup
from fishgui.reports.word.markup import twips

DATA_TABLE, KEY_TABLE, PICTURE_TABLE = "ReportTable", "KeyFigures", "PictureRow"
PICTURE = Look("Picture", 8)
GAP, JOINT = Look("Gap", 6), Look("Joint", 1)
"""Empty paragraphs after a table, without which Word would join it to the next."""
_BUILT_IN_NAMES = {"Heading 1", "Heading 2", "Heading 3", "Caption", "Header", "Footer"}
"""Word's files spell these in lower case."""


def define_styles(document: Document, text_width: float) -> None:
    """Replace the styles of python-docx's template."""
    styles = document.styles.element
    for old in styles.xpath("w:style | w:docDefaults"):
        styles.remove(old)
    defaults, *others = markup.elements(
        _defaults()
        + "".join(_paragraph_style(look, text_width) for look in [*looks.ALL_LOOKS, PICTURE, GAP, JOINT])
        + _table_styles()
    )
    styles.insert(0, defaults)
    styles.extend(others)


def _defaults() -> str:
    fonts = f'<w:rFonts w:ascii="{looks.FONT}" w:hAnsi="{looks.FONT}" w:cs="{looks.FONT}"/>'
    return (
        f'<w:docDefaults><w:rPrDefault><w:rPr>{fonts}<w:sz w:val="{2 * looks.BODY.size}"/><w:lang w:val="en-GB"/>'
        "</w:rPr></w:rPrDefault><w:pPrDefault><w:pPr><w:widowControl/></w:pPr></w:pPrDefault></w:docDefaults>"
        '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/></w:style>'
        '<w:style w:type="table" w:default="1" w:styleId="TableNormal"><w:name w:val="Normal Table"/>'
        f"<w:tblPr>{markup.cell_margins(5.4, 0)}</w:tblPr></w:style>"
    )


def _frame(look: Look) -> str:
    if look.ground:
        space = looks.BOX_PADDING - 1
        top, bottom, right = (markup.border(side, look.ground, space=space) for side in ("top", "bottom", "right"))
        bar = markup.border("left", look.bar, looks.BOX_BAR, looks.BOX_PADDING)
        return f"<w:pBdr>{top}{bar}{bottom}{right}</w:pBdr>{markup.shading(look.ground)}"
    side = {looks.HEADER: "bottom", looks.FOOTER: "top"}.get(look)
    return f"<w:pBdr>{markup.border(side, looks.RULE, space=3)}</w:pBdr>" if side else ""


def _paragraph_style(look: Look, text_width: float) -> str:
    properties = markup.KEEP_WITH_NEXT * look.keep_with_next + _frame(look)
    if look in (looks.HEADER, looks.FOOTER, looks.CONTENTS):
        leader = "dot" if look is looks.CONTENTS else "none"
        properties += f'<w:tabs><w:tab w:val="right" w:leader="{leader}" w:pos="{twips(text_width)}"/></w:tabs>'
    properties += (
        f'<w:spacing w:before="{twips(look.before)}" w:after="{twips(look.after)}" '
        f'w:line="{twips(look.line_height)}" w:lineRule="atLeast"/>'
    )
    if look.ground:
        left, right = twips(looks.BOX_BAR + looks.BOX_PADDING), twips(looks.BOX_PADDING)
        properties += f'<w:ind w:left="{left}" w:right="{right}"/>'
    if look in looks.HEADINGS:
        properties += f'<w:outlineLvl w:val="{looks.HEADINGS.index(look)}"/>'
    name = look.name.lower() if look.name in _BUILT_IN_NAMES else look.name
    following = f'<w:next w:val="{markup.style_id(looks.BODY)}"/>' * look.keep_with_next
    return (
        f'<w:style w:type="paragraph" w:styleId="{markup.style_id(look)}"><w:name w:val="{name}"/>'
        f'<w:basedOn w:val="Normal"/>{following}<w:qFormat/><w:pPr>{properties}</w:pPr><w:rPr>{"<w:b/>" * look.bold}'
        f'<w:color w:val="{look.colour[1:]}"/><w:sz w:val="{2 * look.size}"/></w:rPr></w:style>'
    )


def _table_styles() -> str:
    def style(name: str, properties: str, parts: str = "") -> str:
        return (
            f'<w:style w:type="table" w:customStyle="1" w:styleId="{name}"><w:name w:val="{name}"/>'
            f'<w:basedOn w:val="TableNormal"/><w:tblPr>{properties}</w:tblPr>{parts}</w:style>'
        )

    def part(kind: str, properties: str) -> str:
        return f'<w:tblStylePr w:type="{kind}"><w:tcPr>{properties}</w:tcPr></w:tblStylePr>'

    heading = f"<w:tcBorders>{markup.border('bottom', looks.NAVY)}</w:tcBorders>{markup.shading(looks.HEADING_GROUND)}"
    data = style(
        DATA_TABLE,
        f'<w:tblStyleRowBandSize w:val="1"/><w:tblBorders>{markup.border("bottom", looks.RULE)}</w:tblBorders>'
        + markup.cell_margins(looks.CELL_PADDING, looks.ROW_PADDING),
        part("firstRow", heading) + part("band2Horz", markup.shading(looks.STRIPE)),
    )
    key_margins = markup.cell_margins(looks.BOX_PADDING - 2, looks.BOX_PADDING - 1)
    return data + style(KEY_TABLE, key_margins) + style(PICTURE_TABLE, markup.cell_margins(0, 0))
