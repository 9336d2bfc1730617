"""How much room texts and charts take. A font's pixel is a point here, so no device's resolution moves anything."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontMetricsF, QTextLayout, QTextOption

from fishgui.charts.legend import Legend
from fishgui.core.charts import Chart
from fishgui.reports import looks
from fishgui.reports.blocks import ChartRow, KeyFigures
from fishgui.reports.looks import Look, equal_widths

CHART_SCALE = 0.66
"""Points to a pixel of a chart, which makes its smallest text about 7 points."""
_PAIRED_HEIGHT, _SINGLE_HEIGHT, _TALLEST_CHART = 165, 185, 520
_WORD_JOINER = "\u2060"


@cache
def font(size: int, bold: bool) -> QFont:
    made = QFont([looks.FONT, "Liberation Sans", "Helvetica"])
    made.setPixelSize(size)
    made.setBold(bold)
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    # Word neither kerns nor joins letters by default, and joined letters cannot be searched for in a PDF.
    made.setKerning(False)
    made.setFeature(QFont.Tag("liga"), 0)
    return made


@lru_cache(maxsize=20_000)
def _advance(text: str, size: int, bold: bool) -> float:
    return QFontMetricsF(font(size, bold)).horizontalAdvance(text)


def text_width(text: str, look: Look) -> float:
    return _advance(text, look.size, look.bold)


def elided(text: str, look: Look, width: float) -> str:
    return QFontMetricsF(font(look.size, look.bold)).elidedText(text, Qt.TextElideMode.ElideMiddle, width)


def wrapped(text: str, look: Look, width: float) -> list[str]:
    """The text's lines. A word that is too long for a line is broken."""
    if len(text) < width and text_width(text, look) <= width:
        return [text]
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    # Ratios such as B/Bmsy stay on one line.
    text = text.replace("/", "/" + _WORD_JOINER)
    layout = QTextLayout(text, font(look.size, look.bold))
    layout.setTextOption(option)
    layout.beginLayout()
    units, lines = text.encode("utf-16-le"), []
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        start = 2 * line.textStart()
        lines.append(units[start : start + 2 * line.textLength()].decode("utf-16-le", "ignore").rstrip())
    layout.endLayout()
    return [line.replace(_WORD_JOINER, "") for line in lines]


def key_value_look(figures: KeyFigures, width: float) -> Look:
    room = equal_widths(len(figures.values), width) - 2 * looks.BOX_PADDING
    fits = all(text_width(value, looks.KEY_VALUE) < room for value in figures.values)
    return looks.KEY_VALUE if fits else looks.LONG_KEY_VALUE


def chart_size(row: ChartRow, width: float) -> tuple[float, float]:
    """The size of each chart in a row of this width."""
    each = equal_widths(len(row.charts), width)
    usual = _SINGLE_HEIGHT if len(row.charts) == 1 else _PAIRED_HEIGHT
    heights = [
        max(usual, 45 + 13 * len(chart.categories)) + CHART_SCALE * Legend(chart).height(each / CHART_SCALE - 20)
        for chart in untitled_charts(row)
    ]
    return each, min(max(heights), _TALLEST_CHART)


def untitled_charts(row: ChartRow) -> Sequence[Chart]:
    """A report gives a chart's title in its caption, where it can be searched and edited."""
    return [replace(numbered.chart, title="") for numbered in row.charts]
