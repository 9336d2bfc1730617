"""Translation. Every text that a user sees is a whole sentence or label with named fields."""

import gettext

from fishgui.core.resources import resource

_catalogue = gettext.translation("fishgui", resource("translations"), fallback=True)


def _(message: str) -> str:
    # gettext answers the empty string with the catalogue's header.
    return _catalogue.gettext(message) if message else ""


def ngettext(singular: str, plural: str, count: int) -> str:
    return _catalogue.ngettext(singular, plural, count)


def N_(message: str) -> str:
    """Mark a text in a declaration; it is translated when it is shown."""
    return message
