"""Colours, line styles and fonts. Fonts are sized in pixels, so that no device's resolution can move them."""

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QGuiApplication, QPen

from fishgui.core.charts import Line, Series, Stroke

INK = QColor("#1f2933")
SOFT_INK = QColor("#52606d")
GRID = QColor("#e8ecf0")
PAPER = QColor("white")

# Okabe and Ito's palette, with its yellow, which is faint on white, replaced.
_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7a5c00", "#3e4c59"]
_ROLES = {
    "ink": "#1f2933",
    "muted": "#7b8794",
    "pinned": "#6a3fb5",
    "good": "#009e73",
    "caution": "#e6c700",
    "warning": "#e68a00",
    "danger": "#c62828",
}
_DASHES: dict[Stroke, list[float]] = {"solid": [], "dash": [4, 2], "dot": [1, 1.6], "dash_dot": [5, 1.6, 1, 1.6]}
_SERIES_DASHES: list[list[float]] = [
    _DASHES["solid"],
    _DASHES["dash"],
    _DASHES["dash_dot"],
    _DASHES["dot"],
    [8, 2.5],
    [2.2, 2.2],
    [5, 1.4, 1, 1.4, 1, 1.4],
    [1, 3],
]
_SYMBOLS = ["o", "s", "t1", "d", "t", "p", "h", "star"]


def colour(series: Series, alpha: int = 255) -> QColor:
    shade = QColor(_ROLES[series] if isinstance(series, str) else _COLOURS[series % len(_COLOURS)])
    shade.setAlpha(alpha)
    return shade


def symbol(series: Series) -> str:
    return "o" if isinstance(series, str) else _SYMBOLS[series % len(_SYMBOLS)]


def pen(shade: QColor, width: float = 1, dashes: list[float] | None = None) -> QPen:
    made = QPen(shade, width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)
    if dashes:
        made.setDashPattern(dashes)
    return made


def line_pen(line: Line) -> QPen:
    if line.stroke:
        dashes = _DASHES[line.stroke]
    else:
        dashes = [] if isinstance(line.series, str) else _SERIES_DASHES[line.series % len(_SERIES_DASHES)]
    return pen(colour(line.series, 95 if line.faded else 255), 2.6 if line.main else 1.0 if line.thin else 1.8, dashes)


def reference_pen(series: Series) -> QPen:
    return pen(colour(series, 200), 1.1, [5, 3])


def cosmetic(base: QPen, pixel_ratio: float) -> QPen:
    """A pen that zooming leaves alone. Qt measures such a pen in the device's own pixels."""
    made = QPen(base)
    made.setCosmetic(True)
    made.setWidthF(base.widthF() * pixel_ratio)
    return made


def font(pixels: int = 12, bold: bool = False) -> QFont:
    made = QFont(QGuiApplication.font())
    made.setPixelSize(pixels)
    made.setBold(bold)
    return made


def colour_map(diverging: bool) -> pg.ColorMap:
    # The lighter half only, so that lines drawn over the map stay visible.
    shades = (
        ["#d55e00", "#f3b98c", "#fafafa", "#92c5e6", "#0072b2"]
        if diverging
        else ["#fffbe0", "#d3ecb6", "#8fd0b8", "#55aecb", "#4a7fc1"]
    )
    return pg.ColorMap(None, shades)
