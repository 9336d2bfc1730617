"""Which language to speak: FISHGUI_LANGUAGE, else the one chosen in the menu, else the system's."""

import os

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from fishgui.core.i18n import LANGUAGES, language, set_language
from fishgui.gui import settings


def choose_language() -> None:
    system = [name[:2] for name in QLocale.system().uiLanguages()]
    wishes = [os.environ.get("FISHGUI_LANGUAGE"), settings.language(), *system]
    speak(next((wish for wish in wishes if wish and wish in LANGUAGES), "en"))


def speak(code: str) -> None:
    # Mexico and Spain share a language but not a decimal mark, so the system's own is taken where it can be.
    system = QLocale.system()
    is_local = system.name()[:2] == code and system.decimalPoint() in (".", ",")
    set_language(code, system.decimalPoint() if is_local else None)


def translate_qt(application: QCoreApplication) -> None:
    """Qt's own buttons, file dialogs and names of keys."""
    for old in application.findChildren(QTranslator):
        application.removeTranslator(old)
    translator = QTranslator(application)
    if translator.load(f"qtbase_{language()}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        application.installTranslator(translator)
    QLocale.setDefault(QLocale.system() if QLocale.system().name()[:2] == language() else QLocale(language()))
