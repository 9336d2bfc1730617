"""The right side of a tab. A result that no longer matches the inputs stays, dimmed."""

from collections.abc import Iterator, Sequence

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QTabBar, QWidget

from fishgui.core.charts import Chart
from fishgui.core.i18n import _, ngettext
from fishgui.core.pins import with_pins
from fishgui.core.results import Note, Result, Section, Value, labelled
from fishgui.core.summary import figures_table
from fishgui.gui.results.cards import selectable
from fishgui.gui.results.page import Page
from fishgui.gui.theme import colours, label, styled
from fishgui.gui.widgets import STRETCH, button, column, empty, holding, literal, row, tip

Pins = Sequence[tuple[str, Result]]
_REMARKS_SHOWN = 2


class _Veil(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    def paintEvent(self, _event: QPaintEvent) -> None:
        shade = QColor(colours().window)
        shade.setAlpha(150)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), shade)


def _figure_card(figure: Value, pins: Pins) -> QWidget:
    is_number = not isinstance(figure.value, str | None) and not figure.percent
    amount = selectable(figure.text(with_unit=False), "figure")
    amount.setWordWrap(not is_number)
    line = row(amount, spacing=4)
    if is_number and figure.unit:
        unit = label(figure.unit, "soft")
        unit.setContentsMargins(0, 0, 0, 2)
        line.addWidget(unit, 1, Qt.AlignmentFlag.AlignBottom)
    layout = column(label(figure.label, "caption"), STRETCH, line, spacing=0)
    layout.setContentsMargins(10, 5, 8, 5)
    for name, pinned in pins:
        twin = next((other for other in pinned.figures if other.name == figure.name), None)
        layout.addWidget(label(labelled(name, twin.text() if twin else "–"), "caption"))
    card = styled(QFrame(), "card")
    card.setLayout(layout)
    card.setMinimumWidth(60)
    card.setToolTip(tip(figure.why_missing if figure.value is None else ""))
    return card


class ResultPanel(QScrollArea):
    drawn = Signal()

    def __init__(self, list_figures: bool = True) -> None:
        super().__init__(widgetResizable=True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # A scroll bar that came and went would change the width, and with it the layout that decides on the bar.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.result: Result | None = None
        self.page: Page | None = None
        self._list_figures = list_figures
        self._pins: Pins = ()
        self._sections: list[Section] = []
        self._steps: Iterator[None] = iter(())
        self._next_page: Page | None = None
        self._stale = self._header_is_old = self._all_cautions = False
        self._builder = QTimer(self, interval=0)
        self._builder.timeout.connect(self._step)

        self.headline = selectable("", "headline")
        self._figures, self._cautions = row(spacing=8), column(spacing=4)
        self.bar = styled(QTabBar(expanding=False, drawBase=False), "sections")
        self.bar.setAccessibleName(_("Pages of the result"))
        self.bar.setElideMode(Qt.TextElideMode.ElideNone)
        self.bar.setUsesScrollButtons(True)
        self.bar.currentChanged.connect(self._rebuild)
        self._header = holding(column(self.headline, self._figures, self._cautions, self.bar))
        self._body = column(self._header, STRETCH)
        self._body.setContentsMargins(12, 4, 8, 10)
        self._content = holding(self._body)
        self.setWidget(self._content)
        self._veil = _Veil(self.viewport())
        bar = self.verticalScrollBar()
        bar.rangeChanged.connect(self._show_scroll_handle)
        bar.setEnabled(False)

    def _show_scroll_handle(self, _least: int, most: int) -> None:
        self.verticalScrollBar().setEnabled(most > 0)

    @property
    def is_dimmed(self) -> bool:
        return not self._veil.isHidden()

    @property
    def is_drawing(self) -> bool:
        return self._builder.isActive()

    def dim(self) -> None:
        self._stale = True
        self._veil.setVisible(self.result is not None)
        self._veil.raise_()

    def show_result(self, result: Result, pins: Pins = ()) -> None:
        self.result, self._pins = result, pins
        self._sections = [section for section in result.sections if section.items]
        if self._list_figures and result.figures:
            reasons = dict.fromkeys(figure.why_missing for figure in result.figures if figure.value is None)
            notes = [Note("\n".join(reasons), _("Why some figures are missing"))] if reasons else []
            self._sections.append(Section(_("All figures"), [figures_table(result, pins), *notes]))
        self._stale, self._header_is_old = False, True
        self._show_section_titles()
        self._rebuild()

    def _show_section_titles(self) -> None:
        titles = [literal(section.title) for section in self._sections]
        if titles != [self.bar.tabText(at) for at in range(self.bar.count())]:
            current = self.bar.tabText(self.bar.currentIndex())
            self.bar.blockSignals(True)
            while self.bar.count():
                self.bar.removeTab(0)
            for title in titles:
                self.bar.addTab(title)
            self.bar.setCurrentIndex(titles.index(current) if current in titles else 0)
            self.bar.blockSignals(False)
            self.bar.updateGeometry()  # A hidden bar does not tell its layout.
        self.bar.setVisible(len(titles) > 1)

    def _rebuild(self) -> None:
        if self._next_page:
            self._next_page.deleteLater()
        items = self._sections[self.bar.currentIndex()].items if self._sections else ()
        self._next_page = Page(self._content)
        self._steps = self._next_page.build([with_pins(i, self._pins) if isinstance(i, Chart) else i for i in items])
        self._builder.start()

    def _step(self) -> None:
        if next(self._steps, True) is None:
            return
        self._builder.stop()
        if self._header_is_old:
            self._show_header()
        if self.page:
            self._body.removeWidget(self.page)
            self.page.hide()
            self.page.deleteLater()
        self.page, self._next_page = self._next_page, None
        assert self.page
        self._arrange()
        self._body.insertWidget(1, self.page)
        self.page.show()
        self._veil.setVisible(self._stale)
        self.drawn.emit()

    def _show_header(self) -> None:
        assert self.result
        self._header_is_old = False
        self.headline.setText(self.result.headline)
        self.headline.setVisible(bool(self.result.headline))
        empty(self._figures)
        for figure in self.result.figures:
            if figure.key:
                card = _figure_card(figure, self._pins)
                self._figures.addWidget(card, 1)
                card.show()
        self._show_cautions()

    def _show_cautions(self) -> None:
        assert self.result
        empty(self._cautions)
        remarks = [(text, "caution") for text in self.result.cautions] + [(text, "note") for text in self.result.notes]
        shown = len(remarks) if self._all_cautions else max(_REMARKS_SHOWN, min(len(self.result.cautions), 4))
        widgets: list[QWidget] = [selectable(text, role) for text, role in remarks[:shown]]
        if folded := len(remarks[shown:]):
            text = ngettext("Show {count} more note", "Show {count} more notes", folded).format(count=folded)
            widgets.append(button(text, self._unfold_cautions, "link"))
        for widget in widgets:
            self._cautions.addWidget(widget)
            widget.show()

    def _unfold_cautions(self) -> None:
        self._all_cautions = True
        self._show_cautions()

    def _arrange(self) -> None:
        if self.page:
            width = self.viewport().width() - 20
            room = self.viewport().height() - max(self._header.heightForWidth(width), 0) - 62
            self.page.arrange(width, min(max(room, 290), 380))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._veil.resize(self.viewport().size())
        self._arrange()
