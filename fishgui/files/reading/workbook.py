"""The sheets of an Excel or OpenDocument workbook, refused before loading if they would fill the memory."""

import datetime
import io
import re
import zipfile
from typing import IO
from xml.parsers import expat

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from fishgui.core.errors import Cancelled, InputError
from fishgui.core.i18n import _
from fishgui.core.task import Task
from fishgui.files.reading.cells import Cell
from fishgui.files.reading.context import Context
from fishgui.files.reading.limits import MAX_UNPACKED_BYTES, MEGABYTE
from fishgui.files.reading.text import check_size

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]{1,7})(\d{1,10})["'][^<>]*(?<!/)>""")
_ERROR_CELL = re.compile(rb'<c r="([A-Z]+\d+)"[^<>]* t="e"')


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def sheets_in(data: bytes, name: str, context: Context) -> dict[str, list[list[Cell]]]:
    """The rows of each visible sheet, from cell A1."""
    try:
        if data.startswith(_ZIP):
            _check_archive(data, name, context)
        return _load(data, name, context)
    except (InputError, Cancelled, KeyboardInterrupt):
        raise
    except PasswordError:
        raise InputError(_("{file} is locked by a password. Save a copy without one.").format(file=name)) from None
    except BaseException as failure:  # A damaged workbook can make the Rust library panic, which is no Exception.
        message = _("{file} is damaged or is not a workbook. Open it in a spreadsheet and save it as xlsx or CSV.")
        raise InputError(message.format(file=name)) from failure


def _load(data: bytes, name: str, context: Context) -> dict[str, list[list[Cell]]]:
    sheets = {}
    cells = 0
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
        for about in book.sheets_metadata:
            if about.typ != SheetTypeEnum.WorkSheet or about.visible != SheetVisibleEnum.Visible:
                continue
            sheet = book.get_sheet_by_name(about.name)
            if sheet.end is None:
                continue
            height, width = sheet.end[0] + 1, sheet.end[1] + 1
            cells += height * width
            check_size(name, height, width, cells)
            rows = []
            for row in sheet.to_python(skip_empty_area=False):
                context.task.check()
                rows.append([_cell(value) for value in row])
            sheets[about.name] = rows
    return sheets


def _cell(value: object) -> Cell:
    if type(value) in (int, float) and abs(number := float(value)) < float("inf"):  # type: ignore[arg-type]
        return number
    return value.isoformat()[:10] if isinstance(value, datetime.date) else str(value).strip()


def _check_archive(data: bytes, name: str, context: Context) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
        if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
            message = _("{file} unpacks to more than {size} MB. Copy the stock's table into a file of its own.")
            raise InputError(message.format(file=name, size=MAX_UNPACKED_BYTES // MEGABYTE))
        if not {"xl/workbook.xml", "content.xml"} & {member.filename.replace("\\", "/") for member in members}:
            raise zipfile.BadZipFile
        # Reading each part to its end also proves its stated size: a longer one fails its checksum.
        for member in members:
            with archive.open(member) as part:
                if member.filename == "content.xml":
                    _OpenDocumentExtent(name, context.task).check(part)
                else:
                    _check_excel_part(part, name, context)


def _check_excel_part(part: IO[bytes], name: str, context: Context) -> None:
    """A sheet is loaded as a full rectangle, so one cell in a far corner would take gigabytes."""
    height = width = 0
    tail = b""
    warned = False
    while chunk := part.read(MEGABYTE // 4):
        context.task.check()
        if not warned and (error := _ERROR_CELL.search(tail + chunk)):
            message = _("{file}: formulas that end in an error, as in cell {cell}, were read as empty cells.")
            context.note(message, file=name, cell=error[1].decode())
            warned = True
        if found := _FILLED_CELL.findall(tail + chunk):
            letters, numbers = zip(*found, strict=True)
            height = max(height, *map(int, set(numbers)))
            width = max(width, *map(_column_number, set(letters)))
            check_size(name, height, width, height * width)
        tail = chunk[-300:]


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters.upper())))


class _OpenDocumentExtent:
    """The same check for OpenDocument, where one attribute repeats a row or a cell any number of times."""

    def __init__(self, name: str, task: Task) -> None:
        self.name, self.task = name, task
        self.row = self.column = self.width = self.earlier_cells = self.cells = 0

    def check(self, part: IO[bytes]) -> None:
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._enter
        parser.ParseFile(part)

    def _enter(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self.earlier_cells = self.cells
            self.row = self.width = 0
        elif tag == "table:table-row":
            self.task.check()
            self.row += int(attributes.get("table:number-rows-repeated", 1))
            self.column = 0
        elif tag.endswith("table-cell"):
            self.column += int(attributes.get("table:number-columns-repeated", 1))
            if any(key.startswith("office:") or key == "table:formula" for key in attributes):
                self.width = max(self.width, self.column)
                self.cells = self.earlier_cells + self.row * self.width
                check_size(self.name, self.row, self.width, self.cells)
