"""A run's values and inputs as tables, for the window, the terminal and exports."""

from collections.abc import Mapping, Sequence
from typing import Any

from fishgui.core.fields import Choice, Field, Flag, Numeric
from fishgui.core.grids import GridField, Matrix
from fishgui.core.i18n import _
from fishgui.core.numbers import NO_VALUE, show_exactly, significant
from fishgui.core.parameters import Parameters
from fishgui.core.results import Column, Result, Table, labelled


def figures_table(result: Result, pins: Sequence[tuple[str, Result]] = ()) -> Table:
    """Every value of the result, rounded for reading, with those of pinned results beside it."""
    figures = result.figures
    columns = [
        Column("figure", _("Figure"), [figure.label for figure in figures]),
        Column("value", _("Value"), [figure.text() for figure in figures]),
    ]
    for name, pinned in pins:
        texts = {figure.name: figure.text() for figure in pinned.figures}
        columns.append(Column(name, name, [texts.get(figure.name) for figure in figures]))
    return Table("figures", _("All figures"), columns)


def exact_figures_table(result: Result) -> Table:
    """Every value of the result unrounded, with its unit apart, for a spreadsheet."""
    figures = result.figures
    return Table(
        "values",
        _("All figures"),
        [
            Column("figure", _("Figure"), [figure.label for figure in figures]),
            Column("value", _("Value"), [each.cell for each in figures], mixed=True),
            Column("unit", _("Unit"), [_("share") if figure.percent else figure.unit for figure in figures]),
            Column("name", _("Name"), [figure.name for figure in figures]),
        ],
    )


def setting_text(field: Field[Any], values: Mapping[str, Any], digits: int = 15) -> str:
    """One setting in words, with its unit."""
    value = values[field.name]
    if value is None or value == "":
        return _(getattr(field, "blank", "")) or NO_VALUE
    if isinstance(field, Flag):
        return _("yes") if value else _("no")
    if isinstance(field, Numeric) and isinstance(value, int | float):
        number = f"{value:.0f}" if field.whole else show_exactly(significant(value, digits), field.percent)
        return f"{number} {field.unit_text(values)}".strip()
    words = field.options if isinstance(field, Choice) else getattr(field, "words", {})
    return _(words[str(value)]) if str(value) in words else str(value)


def input_tables(declared: type[Parameters], values: Mapping[str, Any]) -> list[Table]:
    """All checked inputs that apply: a table of the single settings, and one for each list table that has rows."""
    applying = [field for field in declared.fields.values() if field.applies(values)]
    single = [field for field in applying if not isinstance(field, GridField | Matrix)]
    columns = [
        Column("setting", _("Setting"), [_(field.label) for field in single]),
        Column("value", _("Value"), [values[field.name] for field in single], mixed=True, digits=6),
        Column("unit", _("Unit"), [field.unit_text(values) for field in single]),
        Column("name", _("Name"), [field.name for field in single]),
    ]
    tables = [Table("settings", _("Settings"), columns)]
    for grid, members in declared.grids.items():
        columns = [column for field in members if field in applying for column in _list_columns(field, values)]
        if columns and (rows := len(columns[0].values)):
            first = grid.first_number(values)
            numbers = Column("row", _(grid.row_title), range(first, first + rows), years=True)
            named_by_a_column = columns[0].is_text or columns[0].years
            tables.append(Table(members[0].name, _(grid.title), columns if named_by_a_column else [numbers, *columns]))
    for field in applying:
        if isinstance(field, Matrix):
            names, rows_of_numbers = values[field.names], values[field.name]
            columns = [
                Column(name, name, [row[at] for row in rows_of_numbers], exact=True) for at, name in enumerate(names)
            ]
            tables.append(Table(field.name, _(field.label), [Column("row", "", names), *columns]))
    return tables


def _list_columns(field: GridField, values: Mapping[str, Any]) -> list[Column]:
    held, unit = values[field.name], field.unit_text(values)
    if isinstance(held, dict):
        return [Column(name, labelled(_(field.label), name), cells, unit, exact=True) for name, cells in held.items()]
    is_year = field.name.endswith("year")
    return (
        [
            Column(
                field.name,
                _(field.label),
                held,
                unit,
                years=is_year,
                exact=True,
                percent=getattr(field, "percent", False),
            )
        ]
        if held
        else []
    )


def differences(declared: type[Parameters], values: Mapping[str, Any], others: Mapping[str, Any]) -> list[str]:
    """How `values` differ from `others`, a phrase a parameter."""
    return [
        _(field.label)
        if isinstance(field, GridField | Matrix)
        else labelled(_(field.label), setting_text(field, values, digits=5))
        for name, field in declared.fields.items()
        if values[name] != others.get(name) and field.applies(values)
    ]
