"""The report's real pages, one under another. Only those in sight are painted."""

from collections.abc import Sequence

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QColor, QImage, QKeyEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea

from fishgui.core.i18n import _
from fishgui.gui.reporting.stepping import StepRunner
from fishgui.gui.theme import colours
from fishgui.reports.pages import Page
from fishgui.reports.painting import page_image

_MARGIN, _WIDEST_PAGE, _SCROLL_STEP = 14, 900, 40
_KEPT_NEARBY = 3


class Preview(QAbstractScrollArea):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(_("Preview of the report"))
        self.setFrameShape(QAbstractScrollArea.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setSingleStep(_SCROLL_STEP)
        self.pages: Sequence[Page] = ()
        self.images: dict[int, QImage] = {}
        """An outdated image stays until its successor is ready, so that typing does not make the page blink."""
        self._current: set[int] = set()
        self._painting = 0
        self.runner = StepRunner(self)
        self.runner.finished.connect(self._keep_image)

    def show_pages(self, pages: Sequence[Page]) -> None:
        self.pages = pages
        if not pages:
            self.images.clear()
        self._start_afresh()

    def _start_afresh(self) -> None:
        self.runner.cancel()
        self._current.clear()
        bar, height = self.verticalScrollBar(), self.viewport().height()
        bar.setRange(0, max(0, len(self.pages) * self._pitch() + _MARGIN - height) if self.pages else 0)
        bar.setPageStep(height)
        self._paint_next()

    def _page_width(self) -> int:
        return max(100, min(self.viewport().width() - 2 * _MARGIN, _WIDEST_PAGE))

    def _pitch(self) -> int:
        paper = self.pages[0].paper
        return round(self._page_width() * paper.height / paper.width) + _MARGIN

    def _in_sight(self) -> range:
        if not self.pages:
            return range(0)
        top = self.verticalScrollBar().value()
        return range(top // self._pitch(), min((top + self.viewport().height()) // self._pitch() + 1, len(self.pages)))

    def _paint_next(self) -> None:
        self.viewport().update()
        wanted = [at for at in self._in_sight() if at not in self._current]
        if wanted and self.isVisible() and not (self.runner.busy and self._painting in wanted):
            self._painting = wanted[0]
            width = round(self._page_width() * self.devicePixelRatioF())
            self.runner.step_through(page_image(self.pages[self._painting], width))

    def _keep_image(self, image: QImage) -> None:
        self.images = {at: kept for at, kept in self.images.items() if abs(at - self._painting) <= _KEPT_NEARBY}
        self.images[self._painting] = image
        self._current = (self._current | {self._painting}) & set(self.images)
        self._paint_next()

    def scrollContentsBy(self, _across: int, _down: int) -> None:
        self._paint_next()

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self._start_afresh()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        bar = self.verticalScrollBar()
        if event.key() in (Qt.Key.Key_Home, Qt.Key.Key_End):
            bar.setValue(0 if event.key() == Qt.Key.Key_Home else bar.maximum())
        else:
            super().keyPressEvent(event)

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.fillRect(self.viewport().rect(), QColor(colours().line))
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            for at in self._in_sight():
                left, top = (self.viewport().width() - self._page_width()) // 2, _MARGIN + at * self._pitch()
                box = QRect(left, top - self.verticalScrollBar().value(), self._page_width(), self._pitch() - _MARGIN)
                painter.fillRect(box.translated(QPoint(1, 2)), QColor(0, 0, 0, 50))
                if at in self.images:
                    painter.drawImage(box, self.images[at])
                else:
                    painter.fillRect(box, QColor("white"))
