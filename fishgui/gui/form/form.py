"""All of a model's editors in their groups: basic ones first, advanced ones folded."""

from collections.abc import Collection, Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QLabel, QScrollArea, QToolButton, QWidget

from fishgui.core.errors import InputError
from fishgui.core.fields import Field
from fishgui.core.grids import GridField, Matrix
from fishgui.core.i18n import _
from fishgui.core.parameters import Parameters
from fishgui.gui.form.editors import FieldEditor, NumberEditor, editor_for
from fishgui.gui.form.sheet_editor import SheetEditor
from fishgui.gui.form.sheets import GridSheet, MatrixSheet
from fishgui.gui.theme import label
from fishgui.gui.widgets import STRETCH, column, holding

Editor = FieldEditor | SheetEditor


class Form(QScrollArea):
    edited = Signal(dict, str, str)
    wants_undo = Signal(bool)

    def __init__(self, declared: type[Parameters], leave_out: Collection[str] = ()) -> None:
        super().__init__(widgetResizable=True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._declared = declared
        self._fields = [field for name, field in declared.fields.items() if name not in leave_out]
        self._values: Mapping[str, Any] = {}
        self._marked: Editor | None = None
        self._groups: list[tuple[QLabel, list[Editor]]] = []
        self.editors: dict[str, Editor] = {}

        self.fold = QToolButton(autoRaise=True)
        self.fold.setText(_("Advanced settings"))
        self.fold.setCheckable(True)
        self.fold.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.fold.setArrowType(Qt.ArrowType.RightArrow)
        self.fold.toggled.connect(self._unfold)
        # The Tab key visits controls in the order in which they join the page.
        basic_part, self._advanced_part = self._build(advanced=False), self._build(advanced=True)
        self._advanced_part.hide()
        page = column(basic_part, self.fold, self._advanced_part, STRETCH, spacing=8)
        page.setContentsMargins(12, 0, 8, 12)
        self.setWidget(holding(page, "panel"))
        self.fold.setVisible(any(field.advanced for field in self._fields))

    def _editor(self, field: Field[Any]) -> Editor:
        if isinstance(field, GridField):
            grid = field.grid
            make = partial(GridSheet, grid, self._declared.fields)
            return SheetEditor(_(grid.title), _(grid.help), self._declared.grids[grid], make)
        if isinstance(field, Matrix):
            editor = SheetEditor(_(field.label), _(field.help), [field], partial(MatrixSheet, field))
            editor.explain()
            return editor
        return editor_for(field)

    def _build(self, advanced: bool) -> QWidget:
        layout = column(spacing=4)
        groups: dict[str, list[Editor]] = {}
        for field in self._fields:
            if field.advanced == advanced and field.name not in self.editors:
                editor = self._editor(field)
                editor.edited.connect(self.edited)
                if isinstance(editor, SheetEditor):
                    editor.wants_undo.connect(self.wants_undo)
                self.editors |= dict.fromkeys((each.name for each in editor.fields), editor)
                groups.setdefault(field.group, []).append(editor)
        for title, editors in groups.items():
            self._groups.append((label(_(title), "group"), editors))
            for widget in (self._groups[-1][0], *editors):
                layout.addWidget(widget)
        return holding(layout)

    def _unfold(self, opened: bool) -> None:
        self.fold.setArrowType(Qt.ArrowType.DownArrow if opened else Qt.ArrowType.RightArrow)
        self._advanced_part.setVisible(opened)
        if opened and self.fold.hasFocus():
            QTimer.singleShot(30, self, lambda: self.verticalScrollBar().setValue(self.fold.y()))

    def focus_first_number(self) -> None:
        """So that the user can type at once, and no stray key reaches a list of choices."""
        boxes = [
            editor for editor in self.editors.values() if isinstance(editor, NumberEditor) and not editor.isHidden()
        ]
        if boxes:
            boxes[0].box.setFocus(Qt.FocusReason.TabFocusReason)
            boxes[0].box.selectAll()

    def show_values(self, values: Mapping[str, Any]) -> None:
        self._values = values
        for heading, editors in self._groups:
            for editor in editors:
                editor.show_values(values)
                # A wrong value stops the model even where it does not apply, so it must be within reach.
                editor.setVisible(editor is self._marked or any(field.applies(values) for field in editor.fields))
            heading.setVisible(any(not editor.isHidden() for editor in editors))

    def show_error(self, error: InputError | None) -> None:
        name = error.field if error else None
        editor = self.editors.get(name or "")
        if self._marked and self._marked is not editor:
            self._marked.show_error(None)
        self._marked = editor
        self.show_values(self._values)
        if editor:
            editor.show_error(error)
            if self._advanced_part.isAncestorOf(editor):
                self.fold.setChecked(True)
            QTimer.singleShot(30, self, partial(self._reveal, editor))

    def _reveal(self, editor: QWidget) -> None:
        # Never scroll away from the box that the user is typing in.
        focus = self.window().focusWidget()
        if focus is None or not self.isAncestorOf(focus) or editor.isAncestorOf(focus):
            self.ensureVisible(0, editor.mapTo(self.widget(), editor.rect().bottomLeft()).y(), 0, 20)
