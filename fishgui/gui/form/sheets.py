"""List parameters seen as a sheet of cells. Each operation returns the parameter values that it changes."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from fishgui.core.errors import InputError
from fishgui.core.fields import Field
from fishgui.core.grids import Grid, GridField, Matrix, NameColumn, NamedColumns, NumberColumn
from fishgui.core.i18n import _
from fishgui.core.numbers import show_for_editing
from fishgui.core.results import labelled, with_unit

Changes = dict[str, Any]
Block = Sequence[Sequence[Any]]


@dataclass
class Strip:
    """One column of the sheet."""

    field: Field[Any]
    heading: str
    cells: list[Any]
    key: str | None = None
    """The user's name for it, in a field of named columns."""
    stand_in: list[Any] | None = None
    """What the model uses while the column is left out."""

    @property
    def percent(self) -> bool:
        return getattr(self.field, "percent", False)

    @property
    def is_text(self) -> bool:
        return isinstance(self.field, NameColumn)


def _as_cells(held: Any) -> list[Any]:
    return list(held) if isinstance(held, list | tuple) else [] if held is None else [held]


def _padded(cells: list[Any], length: int, filler: Any = None) -> list[Any]:
    return cells[:length] + [filler] * (length - len(cells))


def _plain(heading: Any) -> str:
    return re.sub(r"\(.*\)|[\W_]", "", str(heading)).lower()


class Sheet:
    """What a table shows: `strips` of `rows` cells, each row with a title."""

    def __init__(self, strips: list[Strip], row_titles: list[str]) -> None:
        self.row_titles = row_titles
        self.rows = len(row_titles)
        self.strips = [replace(strip, cells=_padded(strip.cells, self.rows)) for strip in strips]

    def put(self, cells: Mapping[tuple[int, int], Any]) -> Changes:
        raise NotImplementedError

    def paste(self, block: Block, top: int, left: int) -> Changes:
        if left + len(block[0]) > len(self.strips):
            message = _("The {count} pasted columns do not fit here. Click the first cell that they should fill.")
            raise InputError(message.format(count=len(block[0])))
        cells = {(top + down, left + at): cell for down, line in enumerate(block) for at, cell in enumerate(line)}
        return self.put({place: self._from_clipboard(cell, self.strips[place[1]]) for place, cell in cells.items()})

    @staticmethod
    def _from_clipboard(cell: Any, strip: Strip) -> Any:
        if isinstance(cell, float):
            return show_for_editing(cell) if strip.is_text else cell / 100 if strip.percent else cell
        return cell


class MatrixSheet(Sheet):
    def __init__(self, field: Matrix, values: Mapping[str, Any]) -> None:
        self._field = field
        names = [str(name or "") for name in _as_cells(values[field.names])]
        lines = [_padded(_as_cells(line), len(names)) for line in _as_cells(values[field.name])]
        super().__init__([Strip(field, name, [line[at] for line in lines]) for at, name in enumerate(names)], names)

    def put(self, cells: Mapping[tuple[int, int], Any]) -> Changes:
        if any(down >= self.rows for down, _across in cells):
            raise InputError(_("The pasted rows do not fit here. Click the first cell that they should fill."))
        places = range(self.rows)
        return {self._field.name: [[cells.get((i, j), self.strips[j].cells[i]) for j in places] for i in places]}


class GridSheet(Sheet):
    def __init__(self, grid: Grid, fields: Mapping[str, Field[Any]], values: Mapping[str, Any]) -> None:
        self.grid = grid
        self._values = values
        self.members = [each for each in fields.values() if isinstance(each, GridField) and each.grid is grid]
        names = [member.name for member in self.members]
        self._matrices = [each for each in fields.values() if isinstance(each, Matrix) and each.names in names]
        strips = [strip for member in self.members for strip in self._strips_of(member)]
        rows, first = max((len(strip.cells) for strip in strips), default=0), grid.first_number(values)
        for strip in strips:
            neutral = getattr(strip.field, "neutral", None)
            if neutral is not None and not strip.cells:
                strip.stand_in = (
                    _padded(_as_cells(values[neutral]), rows) if isinstance(neutral, str) else [neutral] * rows
                )
        super().__init__([each for each in strips if each.field.applies(values)], [str(first + n) for n in range(rows)])
        self._hidden = [each for each in strips if not each.field.applies(values)]

    def _strips_of(self, field: GridField) -> list[Strip]:
        held = self._values[field.name]
        if isinstance(field, NamedColumns):
            named = held if isinstance(held, Mapping) else {}
            return [Strip(field, labelled(_(field.label), key), _as_cells(cells), key) for key, cells in named.items()]
        unit = "%" if getattr(field, "percent", False) else field.unit_text(self._values)
        return [Strip(field, with_unit(_(field.label), unit), _as_cells(held))]

    def _changes(self, strips: Sequence[Strip], kept_rows: Sequence[int | None]) -> Changes:
        """Write the strips back. `kept_rows` gives each row's old place, or None if it is new."""
        if len(kept_rows) > self.grid.max_rows:
            raise InputError(_("This table holds at most {count} rows.").format(count=self.grid.max_rows))
        changes: Changes = {member.name: {} for member in self.members if isinstance(member, NamedColumns)}
        hidden = [replace(strip, cells=_picked(strip.cells, kept_rows)) for strip in self._hidden]
        for strip in [*strips, *hidden]:
            field = strip.field
            may_be_left_out = isinstance(field, NumberColumn) and (field.optional or field.neutral is not None)
            if strip.key is not None:
                changes[field.name][strip.key] = strip.cells
            else:
                changes[field.name] = (
                    None if may_be_left_out and not any(c is not None for c in strip.cells) else strip.cells
                )
        for matrix in self._matrices:
            lines = _picked(_as_cells(self._values[matrix.name]), kept_rows, [])
            changes[matrix.name] = [_picked(_as_cells(line), kept_rows, 0.0) for line in lines]
        return changes

    def _first_rows(self, count: int) -> list[int | None]:
        return _padded(list(range(self.rows)), count)

    def put(self, cells: Mapping[tuple[int, int], Any]) -> Changes:
        rows = max([self.rows, *(down + 1 for (down, _across), cell in cells.items() if cell is not None)])
        strips = []
        for at, strip in enumerate(self.strips):
            typed = {down: cell for (down, across), cell in cells.items() if across == at}
            # The first entry in a column that was left out keeps the neutral values in its other rows.
            old = strip.stand_in if strip.stand_in and any(c is not None for c in typed.values()) else strip.cells
            strips.append(replace(strip, cells=[typed.get(n, cell) for n, cell in enumerate(_padded(old, rows))]))
        return self._changes(strips, self._first_rows(rows))

    def keep_rows(self, kept_rows: Sequence[int | None]) -> Changes:
        return self._changes([replace(s, cells=_picked(s.cells, kept_rows)) for s in self.strips], kept_rows)

    def name_column(self, field: NamedColumns, name: str | None, old_name: str | None = None) -> Changes:
        """Add a column, rename one, or, with no new name, remove one."""
        if name and any(strip.field is field and strip.key == name for strip in self.strips):
            raise InputError(_("There is a column named “{name}” already. Choose another name.").format(name=name))
        strips = [replace(s, key=name) if s.field is field and s.key == old_name else s for s in self.strips]
        if old_name is None:
            strips.append(Strip(field, "", [None] * self.rows, name))
        return self._changes([s for s in strips if s.field is not field or s.key], self._first_rows(self.rows))

    def paste(self, block: Block, top: int, left: int) -> Changes:
        headings = [cell for cell in block[0] if cell is not None]
        text_is_expected = any(strip.is_text for strip in self.strips[left : left + 1]) and len(block[0]) == 1
        if len(block) > 1 and headings and all(isinstance(cell, str) for cell in headings) and not text_is_expected:
            return self._paste_by_heading(block)
        return super().paste(block, top, left)

    def _paste_by_heading(self, block: Block) -> Changes:
        """Columns with headings replace the columns of those names, wherever the cursor is."""
        rows = len(block) - 1
        strips = [replace(strip, cells=_padded(strip.cells, rows)) for strip in self.strips]
        filled: list[Strip] = []
        changes: Changes = {}
        for heading, *cells in zip(*block, strict=True):
            names = {_plain(name): s for s in reversed(strips) for name in (s.key or s.field.name, s.heading)}
            strip = names.get(_plain(heading))
            if strip and not any(strip is other for other in filled):
                strip.cells = [self._from_clipboard(cell, strip) for cell in cells]
                filled.append(strip)
            elif not strip and _plain(heading or "") in (_plain(_(self.grid.row_title)), ""):
                if heading and isinstance(self.grid.first_row, str) and isinstance(cells[0], float):
                    changes[self.grid.first_row] = cells[0]
            else:
                message = _("The pasted heading “{heading}” is unknown or repeated. Use these, or none: {headings}.")
                raise InputError(message.format(heading=heading, headings=", ".join(s.heading for s in self.strips)))
        if not filled:
            raise InputError(_("None of the pasted headings is in this table. Paste the numbers without headings."))
        return self._changes(strips, self._first_rows(rows)) | changes


def _picked(cells: list[Any], kept_rows: Sequence[int | None], filler: Any = None) -> list[Any]:
    return [cells[at] if at is not None and at < len(cells) else filler for at in kept_rows]
