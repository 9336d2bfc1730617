"""The fit's tables."""

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.core.i18n import _
from fishgui.core.results import Column, Table, with_unit
from fishgui.models.fit.charts import quadrant_names
from fishgui.models.fit.diagnostics import Diagnostics, Refit, runs_test
from fishgui.models.fit.estimates import Fit
from fishgui.models.fit.priors import Priors
from fishgui.models.fit.series import Series
from fishgui.models.fit.verdict import Verdict


def _cells(values: Floats) -> list[float | None]:
    return [None if np.isnan(value) else value for value in values.tolist()]


def _year_column(series: Series, rows: int) -> Column:
    return Column("year", _("Year"), range(series.first_year, series.first_year + rows), years=True)


def _index_columns(series: Series, values: Floats) -> list[Column]:
    taken, columns = {"year", "catch", *series.names}, []
    for name, cells in zip(series.names, values, strict=True):
        key = name
        while name in ("year", "catch") and key in taken:
            key += "_index"
        columns.append(Column(key, name, _cells(cells)))
    return columns


def data_tables(series: Series, unit: str) -> list[Table]:
    rows = len(series.catch) + bool(np.isfinite(series.index[:, -1]).any())
    years, catch = _year_column(series, rows), Column("catch", _("Catch"), [*series.catch, None][:rows], unit)
    tables = [
        Table("data", _("The data as understood"), [years, catch, *_index_columns(series, series.index[:, :rows])])
    ]
    if series.standard_error.any():
        errors = np.where(np.isfinite(series.index), series.standard_error, np.nan)[:, :rows]
        tables.append(Table("standard_errors", _("Standard errors"), [years, *_index_columns(series, errors)]))
    return tables


def trajectory_table(fit: Fit, unit: str) -> Table:
    rows = len(fit.series.catch)
    columns = [_year_column(fit.series, rows)]
    for name, label, own_unit in (
        ("stock", _("Stock"), unit),
        ("b_over_bmsy", _("B/Bmsy"), ""),
        ("f_over_fmsy", _("F/Fmsy"), ""),
    ):
        central, low, high = (getattr(each, name)[:rows] for each in (fit.central, *fit.interval))
        decimals = None if name == "stock" else 2
        columns += [
            Column(name, label, central, own_unit, decimals=decimals),
            Column(f"{name}_low", _("{quantity} low").format(quantity=label), low, decimals=decimals),
            Column(f"{name}_high", _("{quantity} high").format(quantity=label), high, decimals=decimals),
        ]
    columns.append(Column("observed_stock", _("Index ÷ q"), _cells(fit.observed_stock[:rows]), unit))
    caption = _("The stock is that at the start of the year. Low and high are the ends of the 95\u00a0% range.")
    return Table("trajectory", _("Year by year"), columns, caption=caption, highlight=rows - 1)


def quadrant_table(fit: Fit) -> Table:
    chances = fit.quadrant_chances
    columns = [
        Column("quadrant", _("State"), chances, shown_as=quadrant_names()),
        Column("stock", _("Stock"), [_("Bmsy or more"), _("below Bmsy")] * 2),
        Column("fishing", _("Fishing"), [_("up to Fmsy")] * 2 + [_("above Fmsy")] * 2),
        Column("chance", _("Chance"), chances.values(), percent=True, decimals=0),
    ]
    title = _("The state in {year}").format(year=fit.series.last_year)
    return Table("quadrants", title, columns, highlight=int(np.argmax(list(chances.values()))))


def start_table(fit: Fit, half: Refit, unit: str) -> Table:
    both = (fit.central, half.central)
    labels = {"unfished": _("Near unfished, as assumed"), "half": _("Half of the unfished stock")}
    columns = [
        Column("start", _("First year's stock"), labels, shown_as=labels),
        Column("b_over_bmsy", _("B/Bmsy"), [each.status[0] for each in both], decimals=2),
        Column("f_over_fmsy", _("F/Fmsy"), [each.status[1] for each in both], decimals=2),
        Column("msy", _("MSY"), [each.msy for each in both], unit, digits=3),
    ]
    return Table("start_sensitivity", _("If fishing began before the data"), columns)


def findings_table(verdict: Verdict) -> Table:
    findings = verdict.findings
    outcomes = {"passed": _("passed"), "note": _("note"), "weak": _("failed: weak"), "unusable": _("failed: unusable")}
    columns = [
        Column("test", _("Test"), [f.name for f in findings], shown_as={f.name: f.label for f in findings}),
        Column("found", _("Found"), [f.found for f in findings]),
        Column("wanted", _("Wanted"), [f.wanted for f in findings]),
        Column("outcome", _("Outcome"), [f.level if f.failed else "passed" for f in findings], shown_as=outcomes),
    ]
    return Table("tests", _("Tests of the fit"), columns, caption=_("A note does not change the verdict."))


def index_table(fit: Fit, diagnostics: Diagnostics | None) -> Table:
    names = fit.series.names
    columns = [
        Column("index", _("Index"), names),
        Column("points", _("Values"), fit.series.counts),
        Column("catchability", _("Catchability (q)"), fit.central.catchability, mixed=True, digits=3),
        Column("sd", _("Error (sd)"), fit.central.index_sd, decimals=3),
        Column("runs_p", _("Runs test (p)"), [runs_test(residuals) for residuals in fit.residuals], decimals=3),
        Column("mase", _("MASE"), [diagnostics.mase(name) if diagnostics else None for name in names], decimals=2),
    ]
    return Table("indices", _("The indices"), columns)


def estimates_table(fit: Fit, priors: Priors | None, unit: str) -> Table:
    labels = {
        "msy": with_unit(_("MSY"), unit),
        "b_msy": with_unit(_("Bmsy"), unit),
        "f_msy": with_unit(_("Fmsy"), _("per year")),
        "growth_rate": with_unit(_("Growth rate r"), _("per year")),
        "capacity": with_unit(_("Unfished stock K"), unit),
        "start_depletion": _("First year's stock ÷ K"),
    } | ({"process_sd": _("Process error")} if priors else {})
    ends = {"estimate": _("Estimate"), "low": _("Low"), "high": _("High")}
    columns = [Column("quantity", _("Quantity"), labels, shown_as=labels)]
    for (name, label), each in zip(ends.items(), (fit.central, *fit.interval), strict=True):
        columns.append(Column(name, label, [getattr(each, row) for row in labels], mixed=True, digits=3))
    if priors:
        listed = [getattr(priors, row, None) for row in labels]
        for name, label, deviations in (
            ("prior", _("Prior"), 0),
            ("prior_low", _("Prior low"), -1.96),
            ("prior_high", _("Prior high"), 1.96),
        ):
            columns.append(
                Column(name, label, [prior and prior.at(deviations) for prior in listed], mixed=True, digits=3)
            )
    return Table("estimates", _("Estimates"), columns, caption=_("Low and high are the ends of the 95\u00a0% range."))
