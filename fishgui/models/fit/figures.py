"""The fit's named values."""

from dataclasses import replace

from fishgui.core.i18n import _
from fishgui.core.results import Value
from fishgui.models.fit.assessment import Assessment
from fishgui.models.fit.verdict import VERDICTS

NEED_REFITS = frozenset({"verdict", "mohn_rho", "mohn_rho_f", "mase"})
"""The values that the main fit alone does not give."""


def is_pending(assessment: Assessment) -> bool:
    return assessment.diagnostics is None and assessment.verdict.name != "unusable"


def figures(assessment: Assessment, unit: str) -> list[Value]:
    """The estimates of an unusable fit are no key figures, and those of one that did not converge are withheld."""
    name, series = assessment.verdict.name, assessment.fit.series
    unusable = name == "unusable"
    if is_pending(assessment):
        verdict = Value("verdict", _("Verdict on the fit"), "pending", key=True, shown_as=_("Testing…"))
    else:
        verdict = Value("verdict", _("Verdict on the fit"), name, key=True, shown_as=_(VERDICTS[name]))
    estimates = [replace(value, key=value.key and not unusable) for value in _estimates(assessment, unit)]
    if not assessment.fit.converged:
        why = _("The calculation did not settle on one answer.")
        estimates = [replace(value, value=None, why_missing=why) for value in estimates]
    return [
        verdict,
        *estimates,
        Value("last_year", _("Last catch year"), series.last_year, year=True),
        Value(
            "last_catch",
            _("Catch in {year}").format(year=series.last_year),
            series.catch[-1],
            unit,
            key=unusable,
            general_label=_("Last catch"),
        ),
        Value("index_points", _("Index values used"), series.points, key=unusable),
        *_convergence(assessment),
    ]


def _estimates(assessment: Assessment, unit: str) -> list[Value]:
    fit, year = assessment.fit, assessment.fit.series.last_year
    central, (low, high), per_year = fit.central, fit.interval, _("per year")
    values = [
        Value(
            "b_over_bmsy",
            _("Stock in {year} (B/Bmsy)").format(year=year),
            float(central.status[0]),
            key=True,
            general_label=_("Last stock (B/Bmsy)"),
        ),
        Value(
            "f_over_fmsy",
            _("Fishing in {year} (F/Fmsy)").format(year=year),
            float(central.status[1]),
            key=True,
            general_label=_("Last fishing (F/Fmsy)"),
        ),
        Value("msy", _("Sustainable yield (MSY)"), float(central.msy), unit, key=True),
        Value("msy_low", _("MSY, low end of 95\u00a0% range"), float(low.msy), unit),
        Value("msy_high", _("MSY, high end of 95\u00a0% range"), float(high.msy), unit),
        Value("b_msy", _("Stock that gives MSY (Bmsy)"), float(central.b_msy), unit),
        Value("f_msy", _("Fishing that gives MSY (Fmsy)"), float(central.f_msy), per_year),
        Value("growth_rate", _("Growth rate (r)"), float(central.growth_rate), per_year),
        Value("capacity", _("Unfished stock (K)"), float(central.capacity), unit),
        Value("first_depletion", _("First year's stock ÷ K"), float(central.start_depletion)),
        Value("process_sd", _("Process error"), float(central.process_sd)),
        Value(
            "last_f",
            _("Fishing in {year} (F)").format(year=year),
            central.f[-1],
            per_year,
            general_label=_("Last fishing (F)"),
        ),
        Value(
            "stock_now",
            _("Stock at the start of {year}").format(year=year + 1),
            float(central.stock_now),
            unit,
            general_label=_("Stock after the last catch"),
        ),
        Value("p_green", _("Chance of a healthy state"), fit.quadrant_chances["green"], percent=True),
    ]
    if fit.nll is not None:
        values.append(Value("nll", _("Negative log-likelihood"), fit.nll, digits=6))
    return values + _refit_values(assessment)


def _refit_values(assessment: Assessment) -> list[Value]:
    diagnostics = assessment.diagnostics
    if diagnostics is None:
        return []
    no_peels = _("Mohn's ρ is not given, because the fit could not be repeated with fewer years.")
    no_fishing = _("Mohn's ρ of F/Fmsy is not given, because there was no catch in the years tested.")
    no_index = _("The forecast error (MASE) is not given, because no change of a recent index could be forecast.")
    return [
        Value("mohn_rho", _("Mohn's ρ of B/Bmsy"), diagnostics.mohn_rho, digits=2, why_missing=no_peels),
        Value(
            "mohn_rho_f",
            _("Mohn's ρ of F/Fmsy"),
            diagnostics.mohn_rho_f,
            digits=2,
            why_missing=no_fishing if diagnostics.peels else no_peels,
        ),
        Value("mase", _("Forecast error (MASE)"), diagnostics.mase(), why_missing=no_index),
    ]


def _convergence(assessment: Assessment) -> list[Value]:
    if not (mixing := assessment.fit.mixing):
        return []
    return [
        Value("r_hat", _("Agreement of chains (R̂)"), mixing.r_hat, digits=4),
        Value("effective_size", _("Effective sample size"), round(mixing.effective_size)),
    ]
