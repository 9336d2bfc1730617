"""The registry: a line a model, in the order of the tabs."""

from importlib import import_module
from typing import Any

from fishgui.core.errors import InputError
from fishgui.core.fields import quoted, suggestion
from fishgui.core.i18n import _
from fishgui.core.model import Model

MODEL_IDS = [
    "fit",
    "advice",
    "age",
    "strategies",
    "cycles",
    "multispecies",
    "escapement",
    "closure",
]
FIRST_MODEL = "age"
"""The tab that a new project opens on."""


def get_model(model_id: str) -> Model[Any]:
    if model_id not in MODEL_IDS:
        message = _("There is no model named “{name}”. {suggestion}")
        raise InputError(message.format(name=quoted(model_id), suggestion=suggestion(quoted(model_id), MODEL_IDS)))
    model: Model[Any] = import_module(f"{__name__}.{model_id}").MODEL
    return model


def all_models() -> list[Model[Any]]:
    return [get_model(model_id) for model_id in MODEL_IDS]
