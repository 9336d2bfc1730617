"""What a reader needs to check a result and to repeat it: assumptions, all figures, settings and data."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Any

from fishgui.core.fields import Field, Numeric
from fishgui.core.grids import GridField, Matrix
from fishgui.core.i18n import _
from fishgui.core.numbers import NO_VALUE
from fishgui.core.results import Column, Note, Result, Table
from fishgui.core.summary import figures_table, input_tables, setting_text
from fishgui.core.version import __version__
from fishgui.models import get_model

_MOST_ALIGNED_DECIMALS = 6


def _exact(number: float, percent: bool) -> Decimal:
    # Fifteen digits give back whatever was typed, without the noise of binary fractions.
    return Decimal(f"{number:.15g}").scaleb(2 if percent else 0).normalize()


def _decimals(number: Decimal) -> int:
    return max(0, -int(number.as_tuple().exponent))


def _exact_text(number: Decimal, percent: bool, grouped: bool, least_decimals: int = 0) -> str:
    digits = f"{number:z{',' if grouped else ''}.{max(_decimals(number), least_decimals)}f}"
    digits = (f"{number:e}" if number and number.adjusted() < -7 else digits).replace("-", "−")
    return _("{number}\u00a0%").format(number=digits) if percent else digits


class _ExactColumn(Column):
    """Shows every digit of its numbers."""

    def texts(self) -> list[str]:
        if self.is_text or self.years:
            return super().texts()
        numbers = [None if cell is None else _exact(cell, self.percent) for cell in self.cells]
        decimals = max(map(_decimals, filter(None, numbers)), default=0)
        aligned = decimals if decimals <= _MOST_ALIGNED_DECIMALS else 0
        return [NO_VALUE if each is None else _exact_text(each, self.percent, True, aligned) for each in numbers]


def _setting(field: Field[Any], values: Mapping[str, Any]) -> str:
    value = values[field.name]
    if isinstance(field, Numeric) and isinstance(value, int | float):
        number = _exact_text(_exact(value, field.percent), field.percent, grouped=not field.whole)
        return f"{number} {field.unit_text(values)}".strip()
    if isinstance(value, str) and value in (words := getattr(field, "words", {})):
        return _(words[value])
    return setting_text(field, values)


def _settings_table(fields: Mapping[str, Field[Any]], values: Mapping[str, Any]) -> Table:
    single = [field for field in fields.values() if field.applies(values) and not isinstance(field, GridField | Matrix)]
    columns = [
        Column("setting", _("Setting"), [_(field.label) for field in single]),
        Column("value", _("Value"), [_setting(field, values) for field in single]),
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
    for table in data:
        yield replace(table, columns=[_ExactColumn(**vars(column)) for column in table.columns])
