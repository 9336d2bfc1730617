"""Sends a report's pages to a printer."""

from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.reports.blocks import Report
from fishgui.reports.pages import lay_out
from fishgui.reports.painting import RESOLUTION, page_size, paint_pages
from fishgui.reports.steps import Steps


def choose_printer(parent: QWidget, report: Report) -> QPrinter | None:
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(report.title)
    printer.setPageSize(page_size(report.paper))
    dialog = QPrintDialog(printer, parent)
    accepted = dialog.exec()
    dialog.deleteLater()
    return printer if accepted else None


def print_report(report: Report, printer: QPrinter) -> Steps[None]:
    pages = yield from lay_out(report)
    ranges = printer.pageRanges()
    chosen = [page for number, page in enumerate(pages, 1) if ranges.isEmpty() or ranges.contains(number)]
    if not chosen:
        raise InputError(_("The report ends at page {last}. Choose pages up to that one.").format(last=len(pages)))
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        chosen.reverse()
    printer.setFullPage(True)
    printer.setResolution(RESOLUTION)
    copies = 1 if printer.supportsMultipleCopies() else printer.copyCount()
    yield from paint_pages(chosen * copies, printer, on_cancel=printer.abort)
