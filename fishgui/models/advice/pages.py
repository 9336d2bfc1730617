"""Turns an analysis into the tab's pages, and into the chapters of an advice sheet in the manner of ICES."""

from dataclasses import replace

from fishgui.core.charts import Chart
from fishgui.core.i18n import _
from fishgui.core.results import Result, Section
from fishgui.models.advice import charts, notes, tables, wording
from fishgui.models.advice.analysis import Analysis
from fishgui.models.advice.figures import advice_figures, model_figures
from fishgui.models.advice.tables import without_empty_columns
from fishgui.models.fit import charts as fit_charts
from fishgui.models.fit.assessment import Assessment
from fishgui.models.fit.check_charts import index_fit_charts, retrospective_chart
from fishgui.models.fit.report import Items
from fishgui.models.fit.tables import findings_table

_MOST_INDICES_PRINTED = 5


def present(a: Analysis) -> Result:
    p, fit, verdict = a.p, a.assessment.fit, a.assessment.verdict
    trade_off, steadiness = charts.trade_off_charts(a)
    stock, catch, risk = charts.stock_chart(a), charts.catch_chart(a), charts.risk_chart(a)
    options = tables.options_table(p, a.options, notes.options_caption(a))
    rules, descriptions = tables.rules_table(a), tables.descriptions_table(a)
    kobe = tables.kobe_tables(p, a.kobe, a.advised.first_quota)
    method, choice = notes.method(a), notes.choice(a)
    stress: Items = [notes.stress(a), tables.stress_risk_table(a)]
    status, quality, references = notes.status(a), notes.quality(p, verdict), tables.reference_table(a)
    sections = [
        Section(_("Outlook"), [trade_off, stock, catch, risk, tables.comparison_table(a)]),
        Section(_("Rules"), [rules, choice, steadiness, charts.rule_chart(a), descriptions, tables.ends_table(a)]),
        Section(_("Catch options"), [options]),
        Section(_("Kobe matrix"), kobe),
        Section(_("Stress"), [*stress, *tables.stress_tables(a)]),
        Section(_("Basis"), [replace(status, title=_("Stock status")), method, references]),
    ]
    history = [fit_charts.catch_chart(p.series, p.mass_unit, float(fit.central.msy)), *fit_charts.status_charts(fit)]
    basis: Items = [choice, without_empty_columns(rules), descriptions, trade_off, risk, stock, catch, method, *stress]
    report = [
        Section(_("Stock status"), [status, *history, fit_charts.kobe_chart(fit)]),
        Section(_("Catch options"), [without_empty_columns(options), kobe[0]]),
        Section(_("Basis of the advice"), basis),
        Section(_("Quality of the assessment"), [*quality, findings_table(verdict), *_fit_charts(a.assessment)]),
        Section(_("Reference points"), [references]),
    ]
    figures = [*advice_figures(p, a.advised.first_quota, a.advised.name, verdict.name), *model_figures(p, a)]
    return Result(wording.headline(a), figures, sections, wording.cautions(a), report)


def _fit_charts(assessment: Assessment) -> list[Chart]:
    """The fit to the longest indices, and the retrospective. A lone chart gets the residuals beside it."""
    fit, diagnostics, counts = assessment.fit, assessment.diagnostics, assessment.fit.series.counts
    rows = sorted(sorted(range(len(counts)), key=lambda row: -counts[row])[:_MOST_INDICES_PRINTED])
    drawn = [index_fit_charts(fit, row)[0] for row in rows]
    peels = [retrospective_chart(fit, diagnostics)] if diagnostics and diagnostics.peels else []
    if (len(drawn) + len(peels)) % 2:
        drawn.append(index_fit_charts(fit, max(rows, key=counts.__getitem__))[1])
    return drawn + peels
