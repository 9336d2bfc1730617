"""A model's parameters: declared as fields on a subclass, checked when an instance is made."""

from collections.abc import Mapping
from copy import deepcopy
from typing import Any, ClassVar, Self

from fishgui.core.errors import InputError
from fishgui.core.fields import Field, quoted, suggestion
from fishgui.core.grids import Grid, GridField, Matrix, align
from fishgui.core.i18n import _


class Parameters:
    """Checked values, read as attributes. Those not given take their field's default."""

    fields: ClassVar[dict[str, Field[Any]]] = {}
    grids: ClassVar[dict[Grid, list[GridField]]] = {}

    def __init_subclass__(cls) -> None:
        cls.fields = cls.fields | {name: member for name, member in vars(cls).items() if isinstance(member, Field)}
        cls.grids = {}
        for member in cls.fields.values():
            if isinstance(member, GridField):
                cls.grids.setdefault(member.grid, []).append(member)

    def __init__(self, given: Mapping[str, Any] | None = None) -> None:
        self.check_names(given or {})
        raw = self.defaults() | dict(given or {})
        values = {name: each.clean(raw[name]) for name, each in self.fields.items() if not isinstance(each, GridField)}
        for grid, columns in self.grids.items():
            values |= {column.name: column.clean(raw[column.name], grid.first_number(values)) for column in columns}
            align(grid, columns, values)
        for each in self.fields.values():
            if isinstance(each, Matrix):
                each.check_size(values)
        self._values = {name: values[name] for name in self.fields}
        self.validate()

    def validate(self) -> None:
        """Override to raise `InputError` for values that are each allowed but do not go together."""

    @classmethod
    def defaults(cls) -> dict[str, Any]:
        return {name: each.in_language(each.default) for name, each in cls.fields.items()}

    @classmethod
    def check_names(cls, given: Mapping[str, Any]) -> None:
        for name in given:
            if name not in cls.fields:
                message = _("There is no parameter named “{name}”. {suggestion}")
                raise InputError(message.format(name=quoted(name), suggestion=suggestion(quoted(name), cls.fields)))

    def as_dict(self, copy: bool = True) -> dict[str, Any]:
        return deepcopy(self._values) if copy else self._values

    def with_values(self, **changes: Any) -> Self:
        return type(self)(self._values | changes)
