"""The named values of the result."""

from fishgui.core.i18n import _
from fishgui.core.numbers import show
from fishgui.core.results import Value
from fishgui.models.age.analysis import Analysis
from fishgui.models.age.equilibrium import equilibrium
from fishgui.models.age.fishery import Fishery, reference_ages
from fishgui.models.age.labels import gain_unit
from fishgui.models.age.names import REFERENCE_POINTS
from fishgui.models.age.parameters import AgeParameters
from fishgui.models.age.reference_points import LongRun
from fishgui.models.age.stock import YIELD, Objective


def no_sums() -> str:
    return _("With a discount rate of 0, a sum over all future years does not exist, so plans have no value.")


def no_ssb_pa() -> str:
    return _("No SSBpa was given, so there is no Fpa or risk, and the best plan has no lower limit on SSB. Enter one.")


def plan_figures(analysis: Analysis) -> list[Value]:
    given, option = analysis.given, analysis.options["best"]
    unit, per_year = gain_unit(given, given.objective), _("per year")
    no_gradual = no_sums() if analysis.fishery.beta == 1 else _("The gradual best plan was not found.")
    catch_label = _("Best landings in year 1") if (given.landed_share < 1).any() else _("Best catch in year 1")
    figures = [
        Value("best_f", _("Best F in year 1"), option.f, per_year),
        Value("best_catch", catch_label, option.gains["yield"], given.mass_unit, key=True),
        Value("best_value", _("Best plan's value, no noise"), analysis.value("best"), unit, why_missing=no_sums()),
        Value("best_gain", _("Its mean gain on status quo"), analysis.lead("status_quo"), unit, why_missing=no_sums()),
        Value(
            "gradual_cost",
            _("Mean cost of going gradually"),
            analysis.lead("best_gradual"),
            unit,
            why_missing=no_gradual,
        ),
    ]
    if "best_smooth" in analysis.outcomes:
        gain = analysis.lead("best_smooth")
        figures.append(Value("pulse_gain", _("Mean gain from not smoothing"), gain, unit, why_missing=no_sums()))
    for plan, label in ("status_quo", _("Risk of low SSB, today's F")), ("best", _("Risk of low SSB, best plan")):
        highest = analysis.outcomes[plan].highest_risk
        key = plan == "status_quo" and highest is not None
        figures.append(Value(f"{plan}_risk", label, highest, percent=True, key=key, why_missing=no_ssb_pa()))
    return figures


def long_run_figures(given: AgeParameters, fishery: Fishery, long: LongRun) -> list[Value]:
    mass, per_year, reasons = given.mass_unit, _("per year"), why_no_point(fishery, long)
    f_msy, f_optimal = long.points["f_msy"], long.optima[given.objective]
    at_msy = None if f_msy is None else equilibrium(fishery.stock, f_msy)
    msy, ssb_msy = (None, None) if at_msy is None else (float(at_msy.gain(Objective(YIELD))), float(at_msy.ssb))
    never_binds = _("Fpa does not limit the best long-run F at any discount rate up to 100 %.")
    return [
        Value("f_optimal", _("Best F in the long run"), f_optimal, per_year, key=True),
        *(
            Value(name, _(label), long.points[name], per_year, key=name == "f_msy", why_missing=reasons[name])
            for name, label in REFERENCE_POINTS.items()
        ),
        Value("msy", _("MSY"), msy, mass, key=given.ssb_pa is None, why_missing=reasons["f_msy"]),
        Value("ssb_msy", _("SSB at Fmsy"), ssb_msy, mass, why_missing=reasons["f_msy"]),
        Value("ssb_optimal", _("SSB at the best long-run F"), float(equilibrium(fishery.stock, f_optimal).ssb), mass),
        Value("ssb_unfished", _("SSB without fishing"), long.unfished_ssb, mass),
        Value(
            "rate_pa_binds",
            _("Discount rate at which Fpa binds"),
            long.rate_pa_binds,
            percent=True,
            why_missing=reasons["f_pa"] if long.points["f_pa"] is None else never_binds,
        ),
        *_stock_figures(given, fishery),
    ]


def _stock_figures(given: AgeParameters, fishery: Fishery) -> list[Value]:
    curve = fishery.stock.curve
    shape = curve.shape if curve.name in ("shepherd", "beverton_holt") else None
    figures = [
        Value("ssb", _("SSB in year 1"), fishery.ssb, given.mass_unit),
        Value("current_f", _("Today's F"), fishery.current_f, _("per year")),
        Value("sr_alpha", _("Recruits per SSB (α)"), curve.alpha, digits=5),
        Value("sr_k", _("Crowding SSB (K)"), curve.k, given.mass_unit, digits=5),
        Value("sr_shape", _("Shape (b)"), shape, digits=5, why_missing=_("This recruitment curve has no shape (b).")),
        Value("recruitment_sd", _("Recruitment variability (σ)"), fishery.recruitment_sd),
    ]
    if not given.selectivity.size:
        first, last = reference_ages(given)
        figures.append(
            Value("f_ages", _("F is the mean over ages"), _("{first} to {last}").format(first=first, last=last))
        )
    return figures


def why_no_point(fishery: Fishery, long: LongRun) -> dict[str, str]:
    limit = show(fishery.stock.f_limit, 2)
    too_high = _("{point} does not exist: no F up to {limit} brings the stock that low.")
    reasons = {name: too_high.format(point=_(label), limit=limit) for name, label in REFERENCE_POINTS.items()}
    reasons["f_msy"] = _("Fmsy does not exist: the long-run yield has no peak at any F up to {limit}.").format(
        limit=limit
    )
    reasons["f_max"] = _("Fmax does not exist: yield per recruit has no peak at any F up to {limit}.").format(
        limit=limit
    )
    reasons["f_01"] = _("F0.1 does not exist: yield per recruit still rises steeply at F = {limit}.").format(
        limit=limit
    )
    if fishery.ssb_pa is None:
        reasons["f_pa"] = no_ssb_pa()
    elif long.ssb_pa_out_of_reach:
        reasons["f_pa"] = _("Fpa does not exist: even without fishing the stock settles below SSBpa.")
    reasons["f_med"] = (
        _("Fmed does not exist: no F up to {limit} matches the history's median recruits per SSB.").format(limit=limit)
        if fishery.history_ssb.size
        else _("Fmed needs a recruitment history.")
    )
    return reasons
