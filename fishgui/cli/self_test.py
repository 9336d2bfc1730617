"""`fishgui self-test`: uses every part of this installation once, so that a missing or broken one shows."""

import contextlib
import logging
import pkgutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from pathlib import Path

import fishgui
from fishgui.cli.desktop import start_qt_without_screen
from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.log import log_path
from fishgui.core.project import SUFFIX, ReportDetails
from fishgui.core.results import Result
from fishgui.core.task import Task
from fishgui.core.verify import verify
from fishgui.files.project import load_project, save_project
from fishgui.files.reading import read_data, template
from fishgui.models import all_models, get_model, projects
from fishgui.models.my_stock import FIT
from fishgui.reports import saving
from fishgui.reports.report import REPORT_SUFFIXES, save_report

Step = tuple[str, Callable[[], object]]
_log = logging.getLogger(__name__)


class _Faults(logging.Handler):
    """Collects what is logged, since the window and its workers log a fault and carry on."""

    def __init__(self) -> None:
        super().__init__(logging.ERROR)
        self.found: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        error = record.exc_info[1] if record.exc_info else None
        self.found.append(f"{type(error).__name__}: {error}" if error else record.getMessage())


@contextlib.contextmanager
def _watching() -> Iterator[list[str]]:
    faults, usual_hook = _Faults(), sys.excepthook
    logging.getLogger().addHandler(faults)
    # Qt sends an error in a slot or in painting here, not to whoever started it.
    sys.excepthook = lambda _kind, error, _trace: _log.error("Unexpected fault", exc_info=error)
    try:
        yield faults.found
    except Exception:
        _log.exception("A step of the self-test failed")
    finally:
        sys.excepthook = usual_hook
        logging.getLogger().removeHandler(faults)


def _load_modules() -> None:
    for module in pkgutil.walk_packages(fishgui.__path__, "fishgui."):
        if not module.name.endswith("__main__"):
            import_module(module.name)


def _solve(model_id: str, example: str, firsts: dict[str, Result]) -> None:
    project = projects.with_example(projects.new_project(), model_id, example)
    firsts.setdefault(model_id, projects.solve_tab(project, model_id, Task()))


def _export(firsts: dict[str, Result], path: Path) -> None:
    written = [path]
    if path.suffix in REPORT_SUFFIXES:
        save_report(list(firsts.values()), ReportDetails(), path)
    else:
        written = saving.save_result(max(firsts.values(), key=lambda result: len(result.charts)), path)
    if not written or not all(each.stat().st_size for each in written):
        raise InputError(_("Nothing was written."))


def _save_and_open_project(path: Path) -> None:
    project = projects.new_project()
    save_project(project, path)
    if load_project(path) != project:
        raise InputError(_("What was read is not what was written."))


def _write_and_read_spreadsheet(path: Path) -> None:
    import xlsxwriter

    rows = template(FIT)
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate(rows):
            sheet.write_row(at, 0, row)
    if list(read_data([path], FIT).values["catch"]) != [row[1] for row in rows[1:]]:
        raise InputError(_("What was read is not what was written."))


def _verify(model_id: str) -> None:
    result = verify([get_model(model_id)], Task())
    if result.values["failed"]:
        raise InputError(result.headline)


def _steps(folder: Path) -> Iterator[Step]:
    from fishgui.cli.self_test_window import HiddenWindow, load_fonts_and_qt_texts

    firsts: dict[str, Result] = {}
    window = HiddenWindow(folder)
    yield _("Load every part of the program"), _load_modules
    for model in all_models():
        title = _(model.title)
        for example in model.examples:
            words = _("{tab}: solve the example {name}").format(tab=title, name=example.name)
            yield words, partial(_solve, model.id, example.name, firsts)
        yield _("{tab}: draw every page").format(tab=title), partial(window.draw_tab, model.id)
        yield _("{tab}: check against the papers").format(tab=title), partial(_verify, model.id)
    yield _("Draw the Start tab and the help"), window.draw_start_and_help
    yield _("Load the fonts and languages"), load_fonts_and_qt_texts
    window.finish()
    for suffix in saving.RESULT_SUFFIXES:
        yield _("Write a {kind} file").format(kind=suffix), partial(_export, firsts, folder / f"export{suffix}")
    yield _("Save a project and open it"), partial(_save_and_open_project, folder / f"project{SUFFIX}")
    yield _("Read a spreadsheet"), partial(_write_and_read_spreadsheet, folder / "catches.xlsx")


def _passes(title: str, work: Callable[[], object]) -> bool:
    start = time.perf_counter()
    with _watching() as faults:
        work()
    print(f"{_('FAILS') if faults else _('ok'):<7}{time.perf_counter() - start:5.1f} s  {title}", flush=True)
    for fault in dict.fromkeys(faults):
        print(f"{'':<16}{fault}", flush=True)
    return not faults


def self_test(folder: Path | None) -> bool:
    """Print a line a step, and say whether all passed. The pictures and files stay in `folder`, if one is given."""
    if sys.platform == "linux":
        start_qt_without_screen()
    with contextlib.ExitStack() as stack:
        try:
            folder = folder or Path(stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            message = _("The self-test has no folder to write in ({fault}). Name another with --out.")
            raise InputError(message.format(fault=error.strerror)) from error
        outcomes = [_passes(title, work) for title, work in _steps(folder)]
    if all(outcomes):
        print(_("All {count} steps passed.").format(count=len(outcomes)))
    else:
        message = _("{failed} of {count} steps failed. Install FishGUI again. The details are in {log}.")
        print(message.format(failed=outcomes.count(False), count=len(outcomes), log=log_path()))
    return all(outcomes)
