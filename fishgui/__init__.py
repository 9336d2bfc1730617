"""FishGUI's public Python interface."""

from typing import TYPE_CHECKING, Any

from fishgui.core.errors import InputError
from fishgui.core.version import __version__

if TYPE_CHECKING:
    from fishgui.core.results import Result

__all__ = ["InputError", "__version__", "run"]


def run(model_id: str, /, **parameters: Any) -> "Result":
    """Solve a model. Parameters left out come from its first example.

    The result has `.headline`, `.values`, `.tables` and `.warnings`. Bad input raises `InputError`.
    """
    from fishgui.models import get_model

    return get_model(model_id).run(parameters)
