"""From paths and pasted text to sheets: a text file is one, a workbook or a folder several."""

import stat
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.task import Task
from fishgui.files.reading.cells import Cell, decimal_mark_of, number_or_gap
from fishgui.files.reading.context import Context, Correction, listed
from fishgui.files.reading.limits import MAX_FILE_BYTES, MAX_FILES, MEGABYTE
from fishgui.files.reading.text import decode, lines_of, separator_of, split_rows
from fishgui.files.reading.workbook import is_workbook, sheets_in

SUFFIXES = {"", ".csv", ".tsv", ".tab", ".txt", ".dat", ".prn", ".xlsx", ".xlsm", ".xls", ".ods", ".sen", ".sum"}
SUFFIXES |= {".idx", ".ind", ".low", ".vpa"}


@dataclass(frozen=True)
class PastedText:
    text: str


Source = Path | PastedText


@dataclass(eq=False)
class Sheet:
    name: str
    """How messages call it; also the key of its correction."""
    stem: str = ""
    """The file's name without its suffix, or the name of a workbook's sheet."""
    path: Path | None = None
    optional: bool = False
    """It came along with a folder or a workbook, so it may be about something else."""
    correction: Correction = field(default_factory=Correction)
    lines: list[str] = field(default_factory=list)
    rows: list[list[Cell]] = field(default_factory=list)
    encoding: str = ""
    separator: str = ""
    """Empty for a workbook's sheet."""
    failure: InputError | None = None
    """Why it could not be opened or understood."""

    def place_of(self, where: tuple[int, int]) -> str:
        return _("{file}, row {row}, column {column}").format(file=self.name, row=where[0], column=where[1])

    def numbers(self, rows: Sequence[tuple[int, list[str]]], first_column: int = 1) -> list[list[float | None]]:
        """Cells that a program wrote, each row with its line number, as numbers under one decimal mark."""
        placed = [[(cell, (number, column)) for column, cell in enumerate(row, first_column)] for number, row in rows]
        cells = (each for row in placed for each in row)
        mark = self.correction.decimal_mark or decimal_mark_of(cells, self.place_of, point_is_usual=True)
        return [[number_or_gap(cell, mark, self.place_of, where) for cell, where in row] for row in placed]

    def split(self, task: Task) -> None:
        """Fill `rows` from the lines of a text file."""
        if self.lines and not self.rows:
            self.separator = self.correction.separator or separator_of(self.lines)
            self.rows = split_rows(self.lines, self.separator, self.name, task)


def open_sources(sources: Sequence[Source], context: Context) -> list[Sheet]:
    sheets: list[Sheet] = []
    for source in dict.fromkeys(sources):
        if isinstance(source, PastedText):
            sheets.append(_pasted(source.text, _unused_name(_("The pasted table"), sheets), context))
            continue
        in_folder = _is_folder(source)
        for path in _folder_contents(source) if in_folder else [source]:
            if all(path != sheet.path for sheet in sheets):
                sheets += open_file(path, context, in_folder, _unused_name(path.name, sheets))
    return sheets


def _unused_name(name: str, sheets: list[Sheet]) -> str:
    same = sum(sheet.name.startswith(name) for sheet in sheets)
    return f"{name} ({same + 1})" if any(sheet.name.split(", ")[0] == name for sheet in sheets) else name


def _is_folder(path: Path) -> bool:
    try:
        return path.is_dir()
    except OSError:
        return False


def data_files_in(folder: Path) -> list[Path]:
    try:
        paths = (path for path in folder.iterdir() if path.suffix.lower() in SUFFIXES and path.name[0] not in ".~")
        return sorted(path for path in paths if path.is_file())
    except OSError as failure:
        raise _unreadable(folder.name, failure) from None


def _folder_contents(folder: Path) -> list[Path]:
    files = data_files_in(folder)
    if len(files) > MAX_FILES:
        message = _("The folder {folder} holds more than {count} files. Open the stock's own files instead.")
        raise InputError(message.format(folder=folder.name, count=MAX_FILES))
    if files:
        return files
    if inner := sorted(path.name for path in folder.iterdir() if _is_folder(path) and path.name[0] != "."):
        message = _("The folder {folder} holds no data files itself. Open one of the folders in it: {names}.")
    else:
        message = _("The folder {folder} holds no data files. Open a table, a workbook or an assessment's files.")
    raise InputError(message.format(folder=folder.name, names=listed(inner)))


def open_file(path: Path, context: Context, optional: bool = False, name: str = "") -> list[Sheet]:
    """The file's sheets. One that cannot be opened carries its failure."""
    context.task.check()
    name = name or path.name
    sheet = Sheet(name, path.stem, path, optional, context.corrections.get(name, Correction()))
    try:
        data = _bytes_of(path, name)
        if is_workbook(data):
            return _workbook_sheets(sheet, data, context)
        text, sheet.encoding = decode(data, name, sheet.correction.encoding)
        sheet.lines = _lines_with_content(text, name)
    except InputError as failure:
        sheet.failure = failure
    return [sheet]


def _pasted(text: str, name: str, context: Context) -> Sheet:
    sheet = Sheet(name, correction=context.corrections.get(name, Correction()))
    _check_length(len(text), name)
    sheet.lines = _lines_with_content(text, name)
    return sheet


def _lines_with_content(text: str, name: str) -> list[str]:
    if not text.strip():
        raise _empty(name)
    if text.lstrip()[:9].lower().startswith(("<html", "<!doctype", "<?xml", "<table", "%pdf", '{"', "{\n", "{\\rtf")):
        raise InputError(_("{file} is not a table. Save the table as CSV or as an Excel workbook.").format(file=name))
    return lines_of(text, name)


def _workbook_sheets(file: Sheet, data: bytes, context: Context) -> list[Sheet]:
    found = sheets_in(data, file.name, context)
    if not found:
        raise _empty(file.name)
    sheets = []
    for title, rows in found.items():
        name = _("{file}, sheet “{sheet}”").format(file=file.name, sheet=title) if len(found) > 1 else file.name
        correction = context.corrections.get(name, Correction())
        sheets.append(Sheet(name, title, file.path, file.optional or len(found) > 1, correction, rows=rows))
    if len(sheets) == 1:
        context.selected(found)
        sheets[0].stem = file.stem
    return sheets


def _bytes_of(path: Path, name: str) -> bytes:
    try:
        about = path.stat()
        if not stat.S_ISREG(about.st_mode):
            raise InputError(_("{file} is not an ordinary file. Save the table in one.").format(file=name))
        _check_length(about.st_size, name)
        return path.read_bytes()
    except (FileNotFoundError, ValueError) as failure:
        if isinstance(failure, InputError):
            raise
        raise InputError(_("There is no file {path}. Check its name and folder.").format(path=path)) from None
    except OSError as failure:
        raise _unreadable(name, failure) from None


def _check_length(size: int, name: str) -> None:
    if size > MAX_FILE_BYTES:
        message = _("{file} is larger than {size} MB. Copy the stock's table into a file of its own.")
        raise InputError(message.format(file=name, size=MAX_FILE_BYTES // MEGABYTE))


def _empty(name: str) -> InputError:
    return InputError(_("{file} is empty. Save or export the table again.").format(file=name))


def _unreadable(name: str, failure: OSError) -> InputError:
    message = _("{file} cannot be read ({reason}). Close it in other programs, or copy it to a folder of your own.")
    return InputError(message.format(file=name, reason=failure.strerror))
