"""What a reader needs to check a result and to repeat it: assumptions, all figures, settings and data."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from fishgui.core.fields import Field
from fishgui.core.grids import GridField, Matrix
from fishgui.core.i18n import _
from fishgui.core.results import Column, Note, Result, Table
from fishgui.core.summary import figures_table, input_tables, setting_text
from fishgui.core.version import __version__
from fishgui.models import get_model


def _settings_table(fields: Mapping[str, Field[Any]], values: Mapping[str, Any]) -> Table:
    single = [field for field in fields.values() if field.applies(values) and not isinstance(field, GridField | Matrix)]
    columns = [
        Column("setting", _("Setting"), [_(field.label) for field in single]),
        Column("value", _("Value"), [setting_text(field, values) for field in single]),
    ]
    return Table("settings", _("Settings"), columns)


def _reasons_for_missing(result: Result) -> str:
    labels: dict[str, list[str]] = {}
    for figure in result.figures:
        if figure.value is None and figure.why_missing:
            labels.setdefault(figure.why_missing, []).append(figure.label)
    wording = _("No value for {figures}. {reason}")
    return "\n".join(
        wording.format(figures=", ".join(_("“{name}”").format(name=name) for name in names), reason=reason)
        for reason, names in labels.items()
    )


def annex_items(result: Result) -> Iterator[Note | Table]:
    model = get_model(result.model)
    origin = _(
        "Computed with FishGUI {version}, in the tab “{model}”. The same version gives the same figures "
        "from the settings and data below, which are not rounded."
    )
    yield Note(origin.format(version=__version__, model=_(model.title)))
    yield Note(_("Source of the method: {source}.").format(source=_(model.source).rstrip(".")))
    if result.notes:
        yield Note("\n".join(result.notes), _("What was assumed"))
    yield replace(figures_table(result), caption=_reasons_for_missing(result))
    yield _settings_table(model.parameters.fields, result.parameters)
    _settings, *data = input_tables(model.parameters, result.parameters)
    yield from data
