"""Translation. Every text that a user sees is a whole sentence or label with named fields."""

import gettext

from fishgui.core.resources import resource

LANGUAGES = {"en": "English", "es": "Español", "fr": "Français"}

_catalogue = gettext.NullTranslations()
_language = "en"
_decimal_mark = "."


def set_language(code: str, mark: str | None = None) -> None:
    """English until this is called. The decimal mark is the language's usual one, unless it is given."""
    global _catalogue, _language, _decimal_mark
    _catalogue = gettext.translation("fishgui", resource("translations"), [code], fallback=True)
    _language, _decimal_mark = code, mark or ("." if code == "en" else ",")


def language() -> str:
    return _language


def decimal_mark() -> str:
    return _decimal_mark


def _(message: str) -> str:
    # gettext answers the empty string with the catalogue's header.
    return _catalogue.gettext(message) if message else ""


def ngettext(singular: str, plural: str, count: int) -> str:
    return _catalogue.ngettext(singular, plural, count)


def N_(message: str) -> str:
    """Mark a text in a declaration; it is translated when it is shown."""
    return message
