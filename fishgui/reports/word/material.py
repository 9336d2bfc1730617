"""All that the Word file needs from Qt: pictures of the charts, and the widths of columns."""

from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QImage

from fishgui.charts.export import chart_image
from fishgui.reports.blocks import ChartRow, Contents, KeyFigures, NumberedChart, NumberedTable, Paragraph, Report
from fishgui.reports.columns import TablePart, fit_table
from fishgui.reports.looks import Look
from fishgui.reports.measure import CHART_SCALE, chart_size, key_value_look, untitled_charts
from fishgui.reports.steps import Steps

_SHARPNESS = 2
"""Dots to a pixel of the chart, which gives about 220 to the inch."""
_packer = ThreadPoolExecutor(1, "png")
"""Packing a picture takes as long as drawing it, and need not hold up the window."""


@dataclass(frozen=True)
class Picture:
    of: NumberedChart
    png: Future[bytes]
    width: float


@dataclass(frozen=True)
class PictureRow:
    pictures: Sequence[Picture]


@dataclass(frozen=True)
class FittedTable:
    of: NumberedTable
    parts: Sequence[TablePart]


@dataclass(frozen=True)
class FittedFigures:
    of: KeyFigures
    look: Look


Prepared = Paragraph | Contents | PictureRow | FittedTable | FittedFigures


def prepare(report: Report) -> Steps[list[Prepared]]:
    width = report.paper.text_width
    prepared: list[Prepared] = []
    for at, block in enumerate(report.blocks):
        match block:
            case ChartRow():
                prepared.append((yield from _pictures(block, width, at / len(report.blocks))))
            case NumberedTable():
                prepared.append(FittedTable(block, (yield from fit_table(block.table, width))))
            case KeyFigures():
                prepared.append(FittedFigures(block, key_value_look(block, width)))
            case _:
                prepared.append(block)
    return prepared


def _png(image: QImage) -> bytes:
    buffer = QBuffer()
    image.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def _pictures(row: ChartRow, width: float, done: float) -> Steps[PictureRow]:
    each, height = chart_size(row, width)
    pixels = round(each / CHART_SCALE), round(height / CHART_SCALE)
    pictures = []
    for numbered, chart in zip(row.charts, untitled_charts(row), strict=True):
        pictures.append(Picture(numbered, _packer.submit(_png, chart_image(chart, pixels, _SHARPNESS)), each))
        yield done
    return PictureRow(pictures)
