"""Where the shipped files and the user's own folders are."""

import os
from pathlib import Path
from typing import Literal

import platformdirs

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the resources inside the package; a checkout keeps them beside it.
_ROOT = _PACKAGE / "resources" if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent / "resources"


def resource(*parts: str) -> Path:
    return _ROOT.joinpath(*parts)


def user_folder(kind: Literal["cache", "state"]) -> Path:
    """The folder for compiled kernels, or for settings, logs and recovery. It may not exist or be writable."""
    if home := os.environ.get("FISHGUI_HOME"):
        return Path(home) / kind
    locate = platformdirs.user_cache_path if kind == "cache" else platformdirs.user_state_path
    return locate("FishGUI", appauthor=False)
