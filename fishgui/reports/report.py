"""Saves one result, or those of a whole project, as a report. Needs a Qt application, but no screen."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.project import ReportDetails
from fishgui.core.results import Result
from fishgui.files.atomic import write_atomically
from fishgui.reports.compose import compose
from fishgui.reports.steps import Steps, finish

REPORT_SUFFIXES = (".pdf", ".docx")


def save_report(results: Sequence[Result], details: ReportDetails, path: Path) -> None:
    content = finish(draft_report(results, details, path.suffix))
    write_atomically(path, content())


def draft_report(results: Sequence[Result], details: ReportDetails, suffix: str) -> Steps[Callable[[], bytes]]:
    """Do the part that needs the window's thread. The function returned does the rest, on any thread."""
    from fishgui.reports.painting import pdf_bytes
    from fishgui.reports.word.material import prepare

    if suffix.lower() not in REPORT_SUFFIXES:
        raise InputError(
            _("A report's name must end with one of: {suffixes}.").format(suffixes=", ".join(REPORT_SUFFIXES))
        )
    report = compose(results, details)
    yield 0
    if suffix.lower() == ".pdf":
        return partial(bytes, (yield from pdf_bytes(report)))
    blocks = yield from prepare(report)

    def word_file() -> bytes:
        from fishgui.reports.word.document import docx_bytes

        return docx_bytes(report, blocks)

    return word_file
