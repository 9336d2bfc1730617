"""The advice's named values. A fallback has the same names, with None for all that needs the model."""

from fishgui.core.i18n import _
from fishgui.core.results import Value
from fishgui.models.advice.analysis import Analysis
from fishgui.models.advice.names import rule_titles
from fishgui.models.advice.parameters import AdviceParameters
from fishgui.models.advice.rounding import RoundedValue, change
from fishgui.models.advice.wording import risk_text
from fishgui.models.fit.verdict import VERDICTS


def advice_figures(p: AdviceParameters, catch: float, rule: str, verdict: str) -> list[Value]:
    """Those that need no model."""
    last, year, fallback = float(p.series.catch[-1]), p.series.last_year + 1, verdict == "unusable"
    title = _("Index rule (fallback)") if fallback else rule_titles()[rule]
    return [
        RoundedValue(
            "advised_catch",
            (_("Fallback catch for {year}") if fallback else _("Advised catch for {year}")).format(year=year),
            catch,
            p.mass_unit,
            key=True,
            general_label=_("Advised catch"),
        ),
        Value("advised_rule", _("Rule"), rule, key=True, shown_as=title),
        Value("verdict", _("Verdict on the fit"), verdict, key=True, shown_as=_(VERDICTS[verdict])),
        Value("advice_year", _("Year of the advice"), year, year=True),
        Value(
            "last_catch",
            _("Catch in {year}").format(year=year - 1),
            last,
            p.mass_unit,
            key=fallback,
            general_label=_("Last catch"),
        ),
        Value(
            "catch_change",
            _("Change in catch"),
            change(catch, last),
            percent=True,
            why_missing=_("The change in catch is not given, because nothing was caught in the last year."),
        ),
    ]


def model_figures(p: AdviceParameters, a: Analysis | None) -> list[Value]:
    numbers, mass, money, year = _numbers(a) if a else {}, p.mass_unit, p.money_unit, p.series.last_year
    no_model = _("Nothing that needs the model is given, because the fit is unusable.")
    no_prices = _("No figure in money is given without both the price and last year's cost.") if a else no_model

    def value(name: str, label: str, unit: str = "", general_label: str = "") -> Value:
        why = no_prices if "value" in name else no_model
        return RoundedValue(name, label, numbers.get(name), unit, general_label=general_label, why_missing=why)

    def share(name: str, label: str) -> Value:
        return Value(name, label, numbers.get(name), percent=True, why_missing=no_model)

    risk = share("risk", _("Risk of stock below limit"))
    return [
        _key_risk(risk, a) if a else risk,
        value("mean_catch", _("Mean yearly catch"), mass),
        value("value", _("Value (discounted profit)"), money),
        share("catch_variation", _("Yearly change in catch")),
        share("p_green", _("Share of healthy years")),
        value("yield_over_status_quo", _("Yearly yield above status quo"), mass),
        value("yield_over_msy_rule", _("Yearly yield above MSY rule"), mass),
        value("value_over_status_quo", _("Value above status quo"), money),
        value("value_over_msy_rule", _("Value above MSY rule"), money),
        value("b_over_bmsy", _("Stock in {year} (B/Bmsy)").format(year=year), "", _("Last stock (B/Bmsy)")),
        value("f_over_fmsy", _("Fishing in {year} (F/Fmsy)").format(year=year), "", _("Last fishing (F/Fmsy)")),
        value(
            "stock_now", _("Stock at the start of {year}").format(year=year + 1), mass, _("Stock after the last catch")
        ),
        value("msy", _("Sustainable yield (MSY)"), mass),
        value("b_msy", _("Stock that gives MSY (Bmsy)"), mass),
        value("f_msy", _("Fishing that gives MSY (Fmsy)"), _("per year")),
        value("b_lim", _("Limit (Blim)"), mass),
    ]


def _key_risk(risk: Value, a: Analysis) -> Value:
    year = a.fishery.year + a.standard.judged_from
    label = _("Risk from {year} on").format(year=year) if a.standard.rebuilding else risk.label
    shown = risk_text(a, a.advised)
    return Value(risk.name, label, risk.value, percent=True, key=True, general_label=risk.label, shown_as=shown)


def _numbers(a: Analysis) -> dict[str, float]:
    advised, fishery, central = a.advised, a.fishery, a.assessment.fit.central
    others = {"status_quo": a.status_quo, "msy_rule": a.outcomes["msy_rule"]}
    numbers = {
        "risk": a.standard.risk(advised),
        "mean_catch": advised.mean_catch,
        "catch_variation": advised.catch_variation,
        "p_green": advised.p_green,
        "b_over_bmsy": float(central.status[0]),
        "f_over_fmsy": float(central.status[1]),
        "stock_now": fishery.stock,
        "msy": float(central.msy),
        "b_msy": fishery.b_msy,
        "f_msy": fishery.f_msy,
        "b_lim": fishery.b_lim,
    }
    numbers |= {f"yield_over_{name}": advised.mean_catch - other.mean_catch for name, other in others.items()}
    if a.p.has_prices:
        numbers |= {f"value_over_{name}": advised.value - other.value for name, other in others.items()}
        numbers["value"] = advised.value
    return numbers
