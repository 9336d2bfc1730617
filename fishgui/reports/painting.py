"""Paints pages: as a picture for the preview, into a PDF file, or on a printer."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QBuffer, QMarginsF, QPointF, QRectF, QSizeF
from PySide6.QtGui import QColor, QImage, QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter

from fishgui.charts.export import paint_chart
from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.version import __version__
from fishgui.reports import looks
from fishgui.reports.blocks import Report
from fishgui.reports.looks import Paper
from fishgui.reports.measure import CHART_SCALE, font
from fishgui.reports.pages import Page, lay_out
from fishgui.reports.steps import Steps
from fishgui.reports.strips import Mark, Words

RESOLUTION = round(72 / CHART_SCALE)
"""For PDF files and printers, which get outlines at any resolution. At this one a chart's pixel is the device's."""
_HALF_CAPITAL = 0.35
"""Of the font's size: the baseline lies this far below the middle of a line."""


def page_size(paper: Paper) -> QPageSize:
    return QPageSize(QSizeF(paper.width, paper.height), QPageSize.Unit.Point)


def _paint_mark(painter: QPainter, mark: Mark, top: float) -> None:
    corner = QPointF(looks.SIDE_MARGIN + mark.left, top + mark.top)
    if isinstance(mark, Words):
        painter.setFont(font(mark.look.size, mark.look.bold))
        painter.setPen(QColor(mark.look.colour))
        painter.drawText(corner + QPointF(0, mark.look.line_height / 2 + _HALF_CAPITAL * mark.look.size), mark.text)
    elif isinstance(mark.content, str):
        painter.fillRect(QRectF(corner, QSizeF(mark.width, mark.height)), QColor(mark.content))
    else:
        painter.save()
        painter.translate(corner)
        painter.scale(CHART_SCALE, CHART_SCALE)
        paint_chart(mark.content, painter, QRectF(0, 0, mark.width / CHART_SCALE, mark.height / CHART_SCALE))
        painter.restore()


def _paint_page(painter: QPainter, page: Page, done: float) -> Steps[None]:
    for top, strip in page.strips:
        for mark in strip.marks:
            _paint_mark(painter, mark, top)
            yield done


def page_image(page: Page, width: int) -> Steps[QImage]:
    scale = width / page.paper.width
    image = QImage(width, round(scale * page.paper.height), QImage.Format.Format_RGB32)
    image.fill(QColor("white"))
    with QPainter(image) as painter:
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
        painter.scale(scale, scale)
        yield from _paint_page(painter, page, 0)
    return image


def paint_pages(
    pages: Sequence[Page], device: QPagedPaintDevice, on_cancel: Callable[[], object] | None = None
) -> Steps[None]:
    """Pages shrink to fit if the device's paper is smaller than theirs."""
    failure = InputError(_("The report could not be printed. Check the printer, or save the report as PDF."))
    painter = QPainter()
    if not painter.begin(device):
        raise failure
    try:
        paper = pages[0].paper
        sheet = device.pageLayout().fullRect(QPageLayout.Unit.Point)
        scale = min(sheet.width() / paper.width, sheet.height() / paper.height, 1) * device.logicalDpiX() / 72
        painter.scale(scale, scale)
        for at, page in enumerate(pages):
            if at and not device.newPage():
                raise failure
            yield from _paint_page(painter, page, at / len(pages))
    except GeneratorExit:
        if on_cancel:
            on_cancel()
        raise
    finally:
        ended = painter.end()
    if not ended:
        raise failure


def pdf_bytes(report: Report) -> Steps[bytes]:
    pages = yield from lay_out(report)
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setResolution(RESOLUTION)
    writer.setPageSize(page_size(report.paper))
    writer.setPageMargins(QMarginsF())
    writer.setTitle(report.title)
    writer.setAuthor(report.author)
    writer.setCreator(f"FishGUI {__version__}")
    yield from paint_pages(pages, writer)
    return bytes(buffer.data().data())
