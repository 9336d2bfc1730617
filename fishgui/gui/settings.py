"""What the window remembers between starts. A missing, damaged or unwritable file only means the defaults."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings, QStandardPaths

from fishgui.core.resources import user_folder

_RECENT_COUNT = 8


def _store() -> QSettings:
    return QSettings(str(user_folder("state") / "settings.ini"), QSettings.Format.IniFormat)


def geometry() -> QByteArray:
    saved = _store().value("geometry")
    return saved if isinstance(saved, QByteArray) else QByteArray()


def remember_geometry(saved: QByteArray) -> None:
    _store().setValue("geometry", saved)


def language() -> str:
    return str(_store().value("language", ""))


def remember_language(code: str) -> None:
    _store().setValue("language", code)


def recent_projects() -> list[Path]:
    saved = _store().value("recent")
    return [Path(line) for line in saved.splitlines()] if isinstance(saved, str) else []


def remember_project(path: Path) -> None:
    paths = dict.fromkeys([path.absolute(), *recent_projects()])
    _store().setValue("recent", "\n".join(map(str, list(paths)[:_RECENT_COUNT])))


def last_folder() -> Path:
    saved = _store().value("folder")
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    return next(
        (Path(each) for each in (saved, documents) if isinstance(each, str) and Path(each).is_dir()), Path.home()
    )


def remember_folder(folder: Path) -> None:
    _store().setValue("folder", str(folder))
