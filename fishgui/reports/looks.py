"""The design of the page, which the PDF and the Word file share. All lengths are in points."""

from dataclasses import KW_ONLY, dataclass

FONT = "Arial"
"""Every system has it, or a font with the same widths."""
INK, SOFT_INK, NAVY, BLUE = "#1f2933", "#52606d", "#12344d", "#0b66a3"
RULE, STRIPE, HEADING_GROUND = "#b8c2cc", "#f4f6f8", "#e3eaf1"

SIDE_MARGIN, TOP_MARGIN, BOTTOM_MARGIN = 54, 60, 58
RUNNING_MARGIN = 32
"""From the edge of the paper to the running header and footer."""
BOX_PADDING, BOX_BAR = 7, 3
CELL_PADDING, ROW_PADDING = 4, 1.5
GUTTER = 12
BLOCK_GAP = 10


def equal_widths(count: int, width: float) -> float:
    """The width of each of several things that stand side by side."""
    return (width - GUTTER * (count - 1)) / count


@dataclass(frozen=True)
class Paper:
    width: float
    height: float

    @property
    def text_width(self) -> float:
        return self.width - 2 * SIDE_MARGIN

    @property
    def text_height(self) -> float:
        return self.height - TOP_MARGIN - BOTTOM_MARGIN


PAPERS = {"a4": Paper(595.3, 841.9), "letter": Paper(612, 792)}


@dataclass(frozen=True)
class Look:
    name: str
    """The style's name in Word."""
    size: int
    _: KW_ONLY
    bold: bool = False
    colour: str = INK
    before: float = 0
    after: float = 0
    keep_with_next: bool = False
    ground: str = ""
    bar: str = ""
    """With `ground`, the colours of a box around the paragraph and of its left edge."""

    @property
    def line_height(self) -> float:
        return round(2.6 * self.size) / 2


TITLE = Look("Title", 24, bold=True, colour=NAVY, after=3, keep_with_next=True)
SUBTITLE = Look("Subtitle", 13, colour=BLUE, after=5, keep_with_next=True)
BYLINE = Look("Byline", 9, colour=SOFT_INK, after=12)
HEADINGS = (
    Look("Heading 1", 14, bold=True, colour=NAVY, before=16, after=5, keep_with_next=True),
    Look("Heading 2", 11, bold=True, colour=BLUE, before=11, after=4, keep_with_next=True),
    Look("Heading 3", 10, bold=True, before=9, after=2, keep_with_next=True),
)
FRONT_HEADING = Look("TOC Heading", 12, bold=True, colour=BLUE, before=13, after=4, keep_with_next=True)
LEAD_IN = Look("Lead In", 10, bold=True, before=4, after=1, keep_with_next=True)
CONTENTS = Look("toc 1", 10, after=5)
BODY = Look("Body Text", 10, after=6)
HEADLINE = Look("Headline", 12, after=8, ground="#e6f1fa", bar=BLUE)
CAUTION = Look("Caution", 10, after=6, ground="#fff4d6", bar="#e68a00")
KEY_VALUE = Look("Key Figure", 14, bold=True, colour=BLUE)
LONG_KEY_VALUE = Look("Long Key Figure", 11, bold=True, colour=BLUE)
KEY_LABEL = Look("Key Label", 8, colour=SOFT_INK)
CAPTION = Look("Caption", 9, bold=True, colour=NAVY, before=BLOCK_GAP, after=3, keep_with_next=True)
EXPLANATION = Look("Explanation", 8, colour=SOFT_INK, before=3, after=BLOCK_GAP)
CELL = Look("Table Text", 8)
STRONG_CELL = Look("Table Heading", 8, bold=True)
HEADER = Look("Header", 8, colour=SOFT_INK)
FOOTER = Look("Footer", 8, colour=SOFT_INK)

ALL_LOOKS = [look for look in (*HEADINGS, *globals().values()) if isinstance(look, Look)]
