"""Sorts the sheets by format, decides which tab they suit, and reads them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from fishgui.core.errors import InputError
from fishgui.core.i18n import N_, _
from fishgui.core.task import Task
from fishgui.files.reading import aberdeen, lowestoft
from fishgui.files.reading.age_stock import age_values
from fishgui.files.reading.age_tables import read_age_table
from fishgui.files.reading.at_age import AgeData
from fishgui.files.reading.catches import catch_values
from fishgui.files.reading.context import Context, Correction, Imported
from fishgui.files.reading.layout import find_table
from fishgui.files.reading.series import VALUE_ROLES
from fishgui.files.reading.sheets import Sheet, Source, open_sources
from fishgui.files.reading.table import Table
from fishgui.files.reading.words import QUANTITIES, quantity_named
from fishgui.models.age.parameters import AgeParameters
from fishgui.models.fit.parameters import FitParameters

TABS = {"fit": N_("My stock"), "age": N_("Age structure")}
PARAMETERS = {"fit": FitParameters, "age": AgeParameters}
_USUAL_DISCOUNT_RATE = 0.05
_SETTINGS = {
    "fit": ("method", "shape", "b_msy_share", "seed"),
    "age": ("smoothing", "years", "runs", "seed"),
}
"""How the user likes to work, which an import leaves alone. All else belongs to the stock."""


@dataclass
class Reader:
    """One import. It keeps what it has understood so far, for a preview even where it fails."""

    context: Context
    model_id: str | None = None
    sheets: list[Sheet] = field(default_factory=list)
    tables: dict[Sheet, Table] = field(default_factory=dict)
    uses: dict[Sheet, list[str]] = field(default_factory=dict)
    """For the files of assessment programs, the quantities that were taken from each."""

    def read(self, sources: Sequence[Source], mass_unit: str | None = None) -> Imported:
        if self.model_id not in (None, *TABS):
            raise InputError(_("Data files are read by the tabs My stock (fit) and Age structure (age) only."))
        self.sheets = open_sources(sources, self.context)
        suited = {sheet: self._understand(sheet) for sheet in self.sheets if not sheet.correction.left_out}
        if any(_is_lowestoft(sheet) or _is_aberdeen(sheet) for sheet in suited):
            for sheet in filter(self._is_stray, suited):
                sheet.optional, suited[sheet] = True, None
        model_id = self.model_id = self._choose_tab(suited)
        wanted = [sheet for sheet, tab in suited.items() if tab == model_id]
        if model_id == "fit":
            found = catch_values([self.tables[sheet] for sheet in wanted], self.context)
        else:
            found = self._age_values(wanted)
        self.context.check_all_matched()
        if unused := [sheet.name for sheet in suited if sheet not in wanted]:
            self.context.note(_("Not used: {names}."), names="; ".join(unused))
        if mass_unit is not None:
            found["mass_unit"] = mass_unit
        defaults = PARAMETERS[model_id].defaults()
        values = {name: value for name, value in defaults.items() if name not in _SETTINGS[model_id]} | found
        if model_id == "age":
            values["discount_rate"] = _USUAL_DISCOUNT_RATE  # The default is that of the hake paper.
        return Imported(model_id, values, self.context.notes)

    def _understand(self, sheet: Sheet) -> str | None:
        """The tab that the sheet suits. None if it is of no use, and then it carries the reason."""
        self.context.task.check()
        if sheet.failure:
            return None
        if _is_lowestoft(sheet) or _is_aberdeen(sheet):
            return "age"
        try:
            if lowestoft.is_tuning_file(sheet):
                message = _(
                    "{file} holds survey indices at age, which FishGUI does not use. It needs an assessment's stock "
                    "numbers and F at age (n and f files), or yearly catches with an index."
                )
                raise InputError(message.format(file=sheet.name))
            table = self.tables[sheet] = find_table(sheet, self.context.task)
        except InputError as failure:
            sheet.failure = failure
            return None
        if table.kind in ("series", "fishstat"):
            return "fit" if table.columns(*VALUE_ROLES) or not sheet.optional else None
        return (
            "age"
            if table.kind == "slots" or table.quantity or table.columns(*QUANTITIES) or not sheet.optional
            else None
        )

    def _is_stray(self, sheet: Sheet) -> bool:
        """Surveys and working tables lie among an assessment's files, and come along when all are selected."""
        if _is_lowestoft(sheet) or _is_aberdeen(sheet) or self.model_id == "fit":
            return False
        if table := self.tables.get(sheet):
            return table.kind == "series" or (sheet.optional and table.kind == "ages")
        return bool(sheet.lines) and quantity_named(sheet.stem) not in QUANTITIES

    def _choose_tab(self, suited: dict[Sheet, str | None]) -> str:
        if not suited:
            raise InputError(_("There is nothing to read. Add a file."))
        for sheet in suited:
            if sheet.failure and (not sheet.optional or self.context.selected([sheet.stem])):
                raise sheet.failure
        if not any(suited.values()):
            # The reader of the likeliest table says best what it lacks.
            likeliest = max(self.tables.keys() & suited, key=lambda each: len(each.rows), default=next(iter(suited)))
            if likeliest.failure:
                raise likeliest.failure
            suited[likeliest] = "fit" if self.tables[likeliest].kind == "series" else "age"
        named = {tab for sheet, tab in suited.items() if tab and (not sheet.optional or self.context.names(sheet.stem))}
        tabs = named or {tab for tab in suited.values() if tab}
        if len(named) > 1 or (len(tabs) != 1 and self.model_id is None):
            message = _(
                "Some of these tables suit the tab My stock and others Age structure. "
                "Open them apart, or choose the tab."
            )
            raise InputError(message)
        if self.model_id is not None and self.model_id not in tabs:
            suits = tabs.pop()
            message = _("{file} suits the tab {tab} (the model “{model}”), not {asked}. Open it there.")
            file = next(sheet.name for sheet, tab in suited.items() if tab == suits)
            raise InputError(message.format(file=file, tab=_(TABS[suits]), model=suits, asked=_(TABS[self.model_id])))
        return self.model_id or tabs.pop()

    def _age_values(self, sheets: list[Sheet]) -> dict[str, Any]:
        data = AgeData()
        whole = [sheet for sheet in sheets if sheet in self.tables and _is_whole_stock(self.tables[sheet])]
        if len(whole) > 1:
            options = {
                sheet.stem if len({each.stem for each in whole}) == len(whole) else sheet.name: sheet for sheet in whole
            }
            several = _("There are stocks in {count} files or sheets, and one is read at a time.")
            sheets = [options[self.context.pick(_("Stock"), list(options), several.format(count=len(options)))]]
        for sheet in sheets:
            if sheet in self.tables:
                read_age_table(self.tables[sheet], data, self.context)
        if aberdeen_files := [sheet for sheet in sheets if _is_aberdeen(sheet)]:
            self.uses |= {sheet: [] for sheet in aberdeen.read_aberdeen(aberdeen_files, data, self.context)}
        if lowestoft_files := [sheet for sheet in sheets if _is_lowestoft(sheet)]:
            for sheet, quantity in lowestoft.read_lowestoft(lowestoft_files, data, self.context):
                self.uses.setdefault(sheet, []).append(quantity)
        self.context.selected(sheet.stem for sheet in sheets if sheet in whole)
        data.name = data.name or (sheets[0].stem if len(whole) > 1 else _name_of(sheets))
        return age_values(data, self.context)


def _is_lowestoft(sheet: Sheet) -> bool:
    return lowestoft.is_quantity_file(sheet) or lowestoft.is_index_file(sheet)


def _is_aberdeen(sheet: Sheet) -> bool:
    return aberdeen.is_sen(sheet) or aberdeen.is_sum(sheet)


def _is_whole_stock(table: Table) -> bool:
    return table.kind == "slots" or bool(table.columns("numbers") and table.columns("weight"))


def _name_of(sheets: list[Sheet]) -> str:
    """The name of the one table or workbook, or else of the folder."""
    path = sheets[0].path
    if path is None:
        return ""
    is_one_file = all(sheet.path == path and not _is_lowestoft(sheet) for sheet in sheets)
    return path.stem if is_one_file else path.absolute().parent.name


def terms_of(select: str | Sequence[str] | None) -> list[str]:
    """On the command line several names are parted by semicolons: "YFT; Japan"."""
    terms = select.split(";") if isinstance(select, str) else select or ()
    return [term.strip() for term in terms if term.strip()]


def read_data(
    paths: Sequence[Source],
    model_id: str | None = None,
    select: str | Sequence[str] | None = None,
    *,
    corrections: Mapping[str, Correction] | None = None,
    mass_unit: str | None = None,
    fbar_ages: Sequence[int] | None = None,
    task: Task | None = None,
) -> Imported:
    """Read files or folders for the model named, or for the one that they suit. Raises `InputError`."""
    context = Context(terms_of(select), corrections or {}, fbar_ages, task or Task())
    return Reader(context, model_id).read(paths, mass_unit)


def list_stocks(paths: Sequence[Path]) -> list[str]:
    """What `select` can name in files that hold several stocks; empty if they hold one."""
    context = Context()
    try:
        Reader(context).read(paths)
    except InputError:
        if not any(choice.needed for choice in context.choices):
            raise
    return next((choice.options for choice in context.choices if choice.needed), [])
