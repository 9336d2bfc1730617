"""The advice for an unusable fit: the index rule alone, with nothing that rests on the model."""

from fishgui.core.i18n import _
from fishgui.core.numbers import show, show_percent
from fishgui.core.results import Column, Note, Result, Section, Table
from fishgui.models.advice import notes, tables
from fishgui.models.advice.figures import advice_figures, model_figures
from fishgui.models.advice.forecast import Option
from fishgui.models.advice.parameters import AdviceParameters
from fishgui.models.advice.rounding import amount
from fishgui.models.advice.trend import INDEX_STEP, VALUES_USED, Trend
from fishgui.models.advice.wording import quota_sentence, unit_caution
from fishgui.models.fit import charts as fit_charts
from fishgui.models.fit.assessment import Assessment
from fishgui.models.fit.report import Items, titled
from fishgui.models.fit.tables import findings_table

_STALE_AFTER = 2


def present_fallback(p: AdviceParameters, assessment: Assessment) -> Result:
    series, verdict, trend = p.series, assessment.verdict, Trend.of(p.series)
    last = float(series.catch[-1])
    catch = last * trend.factor
    catches = {"index_rule": catch, "no_catch": 0.0, "last_catch": last}
    catches |= {} if p.typed_catch is None else {"typed_catch": p.typed_catch}
    caption = _("Without a usable fit, what a catch does to the stock cannot be told.")
    options = tables.options_table(p, [Option(*each) for each in catches.items()], caption)
    data = [fit_charts.catch_chart(series, p.mass_unit), *fit_charts.index_charts(series)]
    working: Items = [_working(p, trend, catch), _values_table(p, trend)]
    quality = notes.quality(p, verdict)
    untested = Note(_("No rule can be tested, and no Kobe matrix drawn, until the fit in My stock is usable."))
    empty = [Table("rules", _("The rules"), tables.rule_columns(p, [], [])), tables.kobe_tables(p, [])[0]]
    sections = [
        Section(_("Fallback"), [*working, *data]),
        Section(_("Verdict"), [*quality, findings_table(verdict)]),
        Section(_("Catch options"), [options, untested, *empty]),
    ]
    unknown = Note(_("The size of the stock and the pressure on it are unknown. These are the data."))
    report = [
        Section(_("Stock status"), [unknown, *data]),
        Section(_("Catch options"), [tables.without_empty_columns(options)]),
        Section(_("Basis of the advice"), working),
        Section(_("Quality of the assessment"), [*quality, findings_table(verdict)]),
        Section(_("Reference points"), [Note(_("None can be given without a usable fit."))]),
    ]
    sentences = [
        _("The fit is unusable, so no catch is advised from the model. What follows is a fallback."),
        quota_sentence(p, catch),
        _("This is the index rule: change the last catch as the index has changed, by at most 20\u00a0%."),
        _("Its risk is unknown, and it cannot tell whether the last catch was already too high."),
    ]
    figures = [*advice_figures(p, catch, "index_rule", verdict.name), *model_figures(p, None)]
    cautions = [*verdict.reasons, *_cautions(p, trend), *series.left_out, *unit_caution(p)]
    return Result(titled(p, sentences), figures, sections, cautions, report)


def _cautions(p: AdviceParameters, trend: Trend) -> list[str]:
    series, count, found = p.series, len(trend.values), []
    if count == 1:
        found.append(_("One index value shows no trend, so the fallback only repeats the last catch."))
    elif count < VALUES_USED:
        message = _("The index rule needs 5 values of one index and has only {count}, so its trend is very unsure.")
        found.append(message.format(count=count))
    if (latest := series.first_year + trend.places[-1]) < series.last_year - _STALE_AFTER:
        found.append(_("The index used ends in {year}, so its trend may be out of date.").format(year=latest))
    if not series.catch[-1]:
        found.append(_("Nothing was caught in the last year, and the index rule cannot reopen a fishery."))
    return found


def _working(p: AdviceParameters, trend: Trend, catch: float) -> Note:
    text = _(
        "The recent values of the index average {ratio} times the earlier ones. Held within {step} of 1, that gives a "
        "factor of {factor}. The last catch of {last} times this factor is {catch}. The cap at the MSY rule's catch "
        "needs the model, and is not applied."
    ).format(
        ratio=show(trend.ratio, decimals=3),
        step=show_percent(INDEX_STEP),
        factor=show(trend.factor, decimals=3),
        last=amount(float(p.series.catch[-1]), p.mass_unit),
        catch=amount(catch, p.mass_unit),
    )
    return Note(text, _("How the fallback is worked out"))


def _values_table(p: AdviceParameters, trend: Trend) -> Table:
    series, recent = p.series, trend.recent_count
    parts = ["earlier"] * (len(trend.places) - recent) + ["recent"] * recent
    columns = [Column("year", _("Year"), [series.first_year + place for place in trend.places], years=True)]
    columns += [Column(f"index_{row + 1}", series.names[row], series.index[row, trend.places]) for row in trend.rows]
    columns.append(Column("part", _("Counts as"), parts, shown_as={"earlier": _("earlier"), "recent": _("recent")}))
    caption = _("The indices are averaged, each divided by its own mean.") if len(trend.rows) > 1 else ""
    return Table("index_values", _("The index values used"), columns, caption=caption)
