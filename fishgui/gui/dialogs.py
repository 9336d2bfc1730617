"""The few modal boxes: choosing a file, asking a question, and saying that something could not be done."""

import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from fishgui.core.errors import InputError
from fishgui.core.i18n import N_, _
from fishgui.gui import settings
from fishgui.gui.theme import label

_NOTICE_MS = 3500
_KINDS = {
    ".fishgui": N_("FishGUI project"),
    ".pdf": N_("PDF report"),
    ".docx": N_("Word report"),
    ".xlsx": N_("Excel workbook"),
    ".csv": N_("Comma-separated table"),
    ".json": N_("JSON data"),
    ".png": N_("PNG picture"),
    ".svg": N_("SVG drawing"),
}


def _box(parent: QWidget, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(icon, "FishGUI", text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    return box


def tell(parent: QWidget, text: str, icon: QMessageBox.Icon = QMessageBox.Icon.Warning) -> None:
    box = _box(parent, icon, text)
    box.exec()
    box.deleteLater()


def ask(parent: QWidget, question: str, answers: Mapping[str, str]) -> str:
    """The key of the answer chosen. The first answer is the default, and Escape gives the last."""
    box = _box(parent, QMessageBox.Icon.Question, question)
    buttons = {key: box.addButton(text, QMessageBox.ButtonRole.ActionRole) for key, text in answers.items()}
    first, *_others, last = answers
    box.setDefaultButton(buttons[first])
    box.setEscapeButton(buttons[last])
    box.exec()
    box.deleteLater()
    return next((key for key, button in buttons.items() if button is box.clickedButton()), last)


def choose_files(parent: QWidget, title: str, patterns: str) -> list[Path]:
    names, _pattern = QFileDialog.getOpenFileNames(parent, title, str(settings.last_folder()), patterns)
    if names:
        settings.remember_folder(Path(names[0]).parent)
    return [Path(name) for name in names]


def choose_target(parent: QWidget, stem: str, suffixes: Sequence[str]) -> Path | None:
    kinds = {f"{_(_KINDS[suffix])} (*{suffix})": suffix for suffix in suffixes}
    suggested = settings.last_folder() / (re.sub(r'[<>:"/\\|?*]', "", stem).strip()[:80] + suffixes[0])
    name, kind = QFileDialog.getSaveFileName(parent, _("Save as"), str(suggested), ";;".join(kinds))
    if not name:
        return None
    path = Path(name)
    if path.suffix.lower() not in suffixes:
        path = path.with_name(path.name + kinds.get(kind, suffixes[0]))
        if not may_replace(parent, [path]):
            return None
    settings.remember_folder(path.parent)
    return path


def may_replace(parent: QWidget, paths: Sequence[Path]) -> bool:
    """For files whose names the file dialog did not see, and so did not ask about."""
    taken = [path.name for path in paths if path.exists()]
    question = _("These files exist already: {files}. Replace them?").format(files=", ".join(taken))
    return not taken or ask(parent, question, {"replace": _("Replace"), "cancel": _("Cancel")}) == "replace"


def attempt(parent: QWidget, action: Callable[[], object]) -> bool:
    """Do something with a file, and say why if it fails."""
    try:
        action()
    except InputError as error:
        tell(parent, error.message)
        return False
    return True


def save_as(parent: QWidget, stem: str, suffixes: Sequence[str], save: Callable[[Path], object]) -> bool:
    path = choose_target(parent, stem, suffixes)
    if path is None or not attempt(parent, lambda: save(path)):
        return False
    say_saved(parent, [path])
    return True


def say_saved(parent: QWidget, paths: Sequence[Path]) -> None:
    """A notice at the foot of the window, which goes by itself."""
    window = parent.window()
    message = _("Saved “{file}”.") if len(paths) == 1 else _("Saved {count} files in “{folder}”.")
    notice = label(message.format(file=paths[0].name, count=len(paths), folder=paths[0].parent), "toast", wrap=False)
    notice.setParent(window)
    notice.adjustSize()
    notice.move(max((window.width() - notice.width()) // 2, 0), window.height() - notice.height() - 16)
    notice.show()
    QTimer.singleShot(_NOTICE_MS, notice, notice.deleteLater)
