"""Puts the result together."""

from fishgui.core.common import PER_YEAR
from fishgui.core.i18n import _
from fishgui.core.numbers import show_percent
from fishgui.core.results import Note, Result, Section, Value
from fishgui.models.strategies import charts, surplus, tables, wording
from fishgui.models.strategies.parameters import StrategiesParameters
from fishgui.models.strategies.ranking import Ranking, rank
from fishgui.models.strategies.rules import MEASURES, Comparison, CycleScan, Levels


def present(parameters: StrategiesParameters, comparison: Comparison, scan: CycleScan) -> Result:
    rankings = rank(comparison.measures)
    ranges = [tables.ranges(parameters, comparison)] if comparison.spread else []
    verdicts = [Note(wording.verdict(name, rankings[name], comparison, parameters)) for name in MEASURES]
    sections = [
        Section(
            _("Summary"), [tables.summary(parameters, comparison), *ranges, *charts.trade_offs(parameters, comparison)]
        ),
        Section(_("Ranking"), [tables.places(rankings, comparison.runs), *verdicts]),
        Section(
            _("Through time"), [*charts.through_time(parameters, comparison), tables.yearly(parameters, comparison)]
        ),
        *([Section(_("One future"), charts.one_future(parameters, comparison))] if comparison.spread else []),
        Section(
            _("Cycle length"),
            [_scan_note(parameters, scan), *charts.by_cycle_length(parameters, scan), tables.winners_by_length(scan)],
        ),
    ]
    return Result(
        wording.headline(parameters, comparison, rankings),
        [*_levels_used(parameters, comparison.levels), *_optimum(parameters), *_winners(rankings)],
        sections,
        wording.cautions(parameters, comparison),
    )


def _levels_used(parameters: StrategiesParameters, levels: Levels) -> list[Value]:
    return [
        Value("catch_level", _("Fixed quota"), levels.catch, parameters.mass_unit, key=True),
        Value("effort_level", _("Fixed effort (F)"), levels.effort, _(PER_YEAR), key=True),
        Value("escapement_level", _("Fixed escapement"), levels.escapement, parameters.mass_unit, key=True),
    ]


def _optimum(parameters: StrategiesParameters) -> list[Value]:
    stock = catch = effort = escapement = None
    if parameters.growth_model == "surplus":
        best = surplus.optimal_levels(parameters)
        stock, catch, effort, escapement = surplus.optimal_stock(parameters), best.catch, best.effort, best.escapement
    why = _("When recruitment does not depend on the stock, the model has no optimum and no Bmsy.")
    mass = parameters.mass_unit
    return [
        Value("optimal_stock", _("Most profitable stock"), stock, mass, key=stock is not None, why_missing=why),
        Value("optimal_catch", _("Most profitable catch"), catch, mass, why_missing=why),
        Value("optimal_effort", _("Most profitable effort"), effort, _(PER_YEAR), why_missing=why),
        Value("optimal_escapement", _("Most profitable escapement"), escapement, mass, why_missing=why),
    ]


def _winners(rankings: dict[str, Ranking]) -> list[Value]:
    names = {measure: wording.public_name(rankings[measure].best) for measure in MEASURES}
    return [
        Value(f"best_{measure}", _(wording.AIMS[measure]), name, shown_as=wording.group_labels()[name])
        for measure, name in names.items()
    ]


def _scan_note(parameters: StrategiesParameters, scan: CycleScan) -> Note:
    if parameters.growth_model == "recruitment":
        text = _("The same rules if recruitment rose and fell smoothly by {swing}, in cycles of different lengths.")
    else:
        text = _(
            "The same rules if growth rose and fell by {swing} in a regular cycle, with nothing left to chance. "
            "Each cycle begins with its good years, so a last cycle that is cut short raises the means."
        )
    return Note(text.format(swing=show_percent(scan.swing)))
