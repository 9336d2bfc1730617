"""Turns an assessment into the tab's result."""

from fishgui.core.charts import Chart
from fishgui.core.i18n import N_, _
from fishgui.core.numbers import show, show_amount, show_percent
from fishgui.core.results import Note, Result, Section, Table
from fishgui.models.fit import charts, check_charts, example, tables
from fishgui.models.fit.assessment import Assessment
from fishgui.models.fit.figures import figures, is_pending
from fishgui.models.fit.parameters import FitParameters

Items = list[Chart | Table | Note]
_MOST_INDICES_DRAWN = 20
_STATES = {
    (False, False): N_("In {year} the stock was most likely not overfished, and there was no overfishing ({chance})."),
    (True, False): N_("In {year} the stock was most likely overfished, but there was no overfishing ({chance})."),
    (False, True): N_("In {year} the stock was most likely not overfished, but there was overfishing ({chance})."),
    (True, True): N_("In {year} the stock was most likely overfished, and overfishing went on ({chance})."),
}
_QUADRANTS = dict(zip(_STATES, ("green", "yellow", "orange", "red"), strict=True))
_CONCLUSIONS = {
    "usable": N_("The fit is usable for advice."),
    "weak": N_("The fit is weak: use these figures with care."),
    "unusable": N_(
        "This fit is unusable: it cannot tell how large or how productive the stock is, so base no quota on it. "
        "“Verdict” says why, and what would help."
    ),
}


def present(p: FitParameters, assessment: Assessment) -> Result:
    unit, verdict = p.mass_unit, Section(_("Verdict"), _verdict(assessment, p.mass_unit))
    sections = [verdict, Section(_("Data"), _data(p, assessment))]
    if assessment.fit.converged:
        fit = assessment.fit
        state = [
            Section(_("Status"), _status(p, assessment)),
            Section(
                _("Kobe plot"), [charts.kobe_chart(fit), charts.production_chart(fit, unit), tables.quadrant_table(fit)]
            ),
        ]
        leading = [verdict, *state] if assessment.verdict.name == "unusable" else [*state, verdict]
        details = [Section(_("Indices"), _indices(assessment)), Section(_("Estimates"), _estimates(assessment, unit))]
        sections = [*leading, *details, sections[-1]]
    return Result(_headline(p, assessment), figures(assessment, unit), sections, cautions(assessment))


def titled(p: FitParameters, sentences: list[str]) -> str:
    """Led by the user's name for the stock. Without one, only the example's own data are called simulated."""
    title = p.stock_name or (_("Simulated stock") if p.is_simulated else "")
    answer = " ".join(filter(None, sentences))
    return _("{name}: {answer}").format(name=title, answer=answer) if title else answer


def _headline(p: FitParameters, assessment: Assessment) -> str:
    name = assessment.verdict.name
    sentences = [_("The fit is still being tested.") if is_pending(assessment) else _(_CONCLUSIONS[name])]
    if name != "unusable":
        sentences = [_state(assessment), _yield(assessment, p.mass_unit), *sentences]
    return titled(p, sentences)


def cautions(assessment: Assessment) -> list[str]:
    """What whoever uses the fit must know."""
    verdict = assessment.verdict
    # It leaves the verdict alone, but the peels cannot test years that have no index.
    stale = [each.reason for each in verdict.failures("note") if each.name == "recency"]
    return [*verdict.reasons, *stale, *_start_caution(assessment), *assessment.fit.series.left_out]


def _state(assessment: Assessment) -> str:
    fit = assessment.fit
    stock, fishing = fit.central.status
    state = (bool(stock < 1), bool(fishing > 1))
    chance = fit.quadrant_chances[_QUADRANTS[state]]
    if chance < 0.6:
        message = _(
            "The state in {year} is too close to call: the stock was {stock} × Bmsy, and fishing {fishing} × Fmsy."
        )
        return message.format(year=fit.series.last_year, stock=show(float(stock)), fishing=show(float(fishing)))
    # No model is as sure as its own draws.
    words = _("chance above 99\u00a0%") if chance > 0.99 else _("chance {share}").format(share=show_percent(chance, 0))
    return _(_STATES[state]).format(year=fit.series.last_year, chance=words)


def _yield(assessment: Assessment, unit: str) -> str:
    central, low, high = (float(each.msy) for each in (assessment.fit.central, *assessment.fit.interval))
    message = _("At Bmsy it can yield about {msy} a year (95\u00a0% range {low} to {high}).")
    return message.format(msy=show_amount(central, unit), low=show(low), high=show(high))


def _start_caution(assessment: Assessment) -> list[str]:
    if not assessment.settings.start_in_doubt:
        return []
    sentences = [_("The first catches are already large, so the stock may not have begun near unfished, as assumed.")]
    half = assessment.diagnostics and assessment.diagnostics.half_start
    if half and assessment.verdict.name != "unusable":
        ratios = [show(float(ratio), decimals=2) for ratio in (*half.central.status, *assessment.fit.central.status)]
        message = _(
            "From half of K, B/Bmsy would be {stock} (not {old_stock}) and F/Fmsy {fishing} (not {old_fishing})."
        )
        sentences.append(message.format(stock=ratios[0], fishing=ratios[1], old_stock=ratios[2], old_fishing=ratios[3]))
    elif assessment.diagnostics and assessment.fit.converged and not half:
        sentences.append(_("From half of K, the fit finds no answer."))
    return [" ".join([*sentences, _("Enter the first year's stock if you know it.")])]


def _status(p: FitParameters, assessment: Assessment) -> Items:
    fit, items = assessment.fit, Items()
    if assessment.verdict.name == "unusable":
        items.append(
            Note(_("The fit is unusable. What follows helps to find the cause, and is no estimate to act on."))
        )
    items += [*charts.status_charts(fit), *_example_note(p)]
    if assessment.diagnostics and assessment.diagnostics.half_start:
        items.append(tables.start_table(fit, assessment.diagnostics.half_start, p.mass_unit))
    return [*items, tables.trajectory_table(fit, p.mass_unit)]


def _example_note(p: FitParameters) -> list[Note]:
    if not p.is_simulated:
        return []
    text = _(
        "These data are simulated, from a stock with r = {rate} and K = {capacity}. Its true MSY is {msy}, and its "
        "true B/Bmsy in the last year is {stock}. Open a file, or paste into the table, to fit your own stock."
    ).format(
        rate=show(example.GROWTH_RATE, 1),
        capacity=show_amount(example.CAPACITY, p.mass_unit),
        msy=show_amount(example.MSY, p.mass_unit),
        stock=show(2 * example.LAST_STOCK / example.CAPACITY),
    )
    return [Note(text, _("A simulated example"))]


def _verdict(assessment: Assessment, unit: str) -> Items:
    verdict, diagnostics, items = assessment.verdict, assessment.diagnostics, Items()
    if is_pending(assessment):
        items.append(Note(_("The fit is being repeated with fewer years. The verdict follows.")))
    elif verdict.name == "usable":
        text = _(
            "The fit passed every test that decides the verdict. No test can reveal unreported catches, "
            "or an index that does not follow the stock."
        )
        items.append(Note(text, _("Usable")))
    titles = {"unusable": _("Unusable: {test}"), "weak": _("Weak: {test}"), "note": _("Note: {test}")}
    for each in verdict.failures(*titles):
        items.append(Note(f"{each.reason} {each.remedy}", titles[each.level].format(test=each.label)))
    items.append(tables.findings_table(verdict))
    if diagnostics and diagnostics.peels:
        items.append(check_charts.retrospective_chart(assessment.fit, diagnostics))
    if diagnostics and diagnostics.forecasts:
        items.append(check_charts.hindcast_chart(assessment.fit, diagnostics, unit))
    return items


def _indices(assessment: Assessment) -> Items:
    fit, count = assessment.fit, len(assessment.fit.series.names)
    items: Items = [
        chart for row in range(min(count, _MOST_INDICES_DRAWN)) for chart in check_charts.index_fit_charts(fit, row)
    ]
    if count > _MOST_INDICES_DRAWN:
        items.append(Note(_("Only the first {count} indices are drawn.").format(count=_MOST_INDICES_DRAWN)))
    return [*items, tables.index_table(fit, assessment.diagnostics)]


def _estimates(assessment: Assessment, unit: str) -> Items:
    fit, priors = assessment.fit, assessment.settings.priors
    return [
        tables.estimates_table(fit, priors, unit),
        *(check_charts.prior_charts(fit, priors, unit) if priors else []),
    ]


def _data(p: FitParameters, assessment: Assessment) -> Items:
    series = assessment.fit.series
    msy = None if assessment.verdict.name == "unusable" else float(assessment.fit.central.msy)
    drawn = [charts.catch_chart(series, p.mass_unit, msy), *charts.index_charts(series)]
    return [*drawn, *_example_note(p), *tables.data_tables(series, p.mass_unit)]
