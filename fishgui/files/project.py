"""Project files: UTF-8 JSON with a format number, no code and no paths."""

import json
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.project import Pin, Project
from fishgui.core.version import __version__
from fishgui.files.atomic import write_atomically
from fishgui.models import FIRST_MODEL, MODEL_IDS, get_model
from fishgui.models.projects import new_project, own_part

FORMAT = 1
MAX_BYTES = 50 * 2**20


def save_project(project: Project, path: Path) -> None:
    content = {"format": FORMAT, "version": __version__, **asdict(project)}
    text = json.dumps(content, ensure_ascii=False, allow_nan=False, indent=1)
    write_atomically(path, text.encode("utf-8", "replace") + b"\n")


def load_project(path: Path) -> Project:
    """Read a project. Tabs and parameters that it lacks take the first example's values."""
    # Importing pydantic takes as long as building the window, so it waits until a file is opened.
    from pydantic import TypeAdapter, ValidationError

    try:
        saved = TypeAdapter(Project).validate_python(_read_json(path))
    except ValidationError as error:
        raise _damaged(path, ".".join(map(str, error.errors()[0]["loc"]))) from error
    tabs = dict(new_project().tabs)
    for model_id, tab in saved.tabs.items():
        if model_id not in MODEL_IDS:
            raise _newer(path)
        defaults = get_model(model_id).example_values()
        if set(tab.parameters).union(*(pin.parameters for pin in tab.pins)) - set(defaults):
            raise _newer(path)
        pins = tuple(Pin(pin.name, defaults | dict(pin.parameters)) for pin in tab.pins)
        tabs[model_id] = replace(tab, parameters=own_part(model_id, defaults | dict(tab.parameters)), pins=pins)
    return replace(saved, tabs=tabs, current_tab=saved.current_tab if saved.current_tab in tabs else FIRST_MODEL)


def _read_json(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        message = _("“{file}” could not be opened ({fault}). Check that it is there and that you may read it.")
        raise InputError(message.format(file=path, fault=error.strerror)) from error
    if len(raw) > MAX_BYTES:
        message = _("“{file}” is larger than {size} MB, which no FishGUI project is. Choose another file.")
        raise InputError(message.format(file=path, size=MAX_BYTES // 2**20))
    try:
        content = json.loads(raw, parse_constant=str, parse_float=_finite_or_text)
    except json.JSONDecodeError as error:
        raise _damaged(path, _("line {number}").format(number=error.lineno)) from error
    except (ValueError, RecursionError) as error:
        raise _not_a_project(path) from error
    if not isinstance(content, dict) or type(content.get("format")) is not int or content["format"] < 1:
        raise _not_a_project(path)
    if content["format"] > FORMAT:
        raise _newer(path)
    if "tabs" not in content:
        raise _damaged(path, "tabs")
    return content


def _finite_or_text(digits: str) -> float | str:
    return float(digits) if abs(float(digits)) < float("inf") else digits


def _damaged(path: Path, place: str) -> InputError:
    message = _("“{file}” is cut off, damaged or not a FishGUI project (at {place}). Open an earlier copy of it.")
    return InputError(message.format(file=path, place=place))


def _not_a_project(path: Path) -> InputError:
    return InputError(_("“{file}” is not a FishGUI project. Choose a file that FishGUI saved.").format(file=path))


def _newer(path: Path) -> InputError:
    message = _("“{file}” was saved by a newer FishGUI than this one ({version}). Install the newer one to open it.")
    return InputError(message.format(file=path, version=__version__))
