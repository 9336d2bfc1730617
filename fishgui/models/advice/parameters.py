"""What the advice asks for, beyond the fit. No price is a default, so that none can pass for the user's."""

from typing import Any

from fishgui.core.common import (
    ECONOMICS,
    MANAGEMENT,
    MASS,
    MONEY,
    MONEY_PER_MASS,
    SIMULATION,
    YEARS,
    discount_rate_field,
    money_unit_field,
    runs_field,
)
from fishgui.core.errors import InputError
from fishgui.core.fields import Choice, Flag, Integer, Number, OptionalNumber
from fishgui.core.i18n import N_, _
from fishgui.core.numbers import show
from fishgui.models.fit.parameters import FitParameters

RULE_LEVELS = N_("Levels of the simple rules")
ERRORS = N_("Errors")
KOBE_YEARS = 10
MOST_RUN_YEARS = 1_000_000

_OWN: dict[str, Any] = {"group": MANAGEMENT, "minimum": 0, "when": {"own_rule": (True,)}}
_LEVEL: dict[str, Any] = {"group": RULE_LEVELS, "advanced": True, "minimum": 0, "blank": N_("tuned")}
_ERROR: dict[str, Any] = {"group": ERRORS, "advanced": True, "minimum": 0}


class AdviceParameters(FitParameters):
    price = OptionalNumber(
        N_("Price"),
        None,
        above=0,
        unit=MONEY_PER_MASS,
        blank=N_("not known"),
        group=ECONOMICS,
        help=N_("What the fleet is paid for one unit of catch, in the unit of weight that your catches are in."),
    )
    last_cost = OptionalNumber(
        N_("Last year's cost"),
        None,
        minimum=0,
        unit=MONEY,
        blank=N_("not known"),
        group=ECONOMICS,
        help=N_("The whole fleet's cost of fishing this stock in the last year of the data."),
    )
    discount_rate = discount_rate_field(0.05, minimum=0.001)

    aim = Choice(
        N_("Aim"),
        "value",
        options={"value": N_("Highest value"), "yield": N_("Highest yield"), "stability": N_("Steadiest catch")},
        group=MANAGEMENT,
        help=N_("What the advised rule is best at, within the risk limit. Without prices, yield stands in for value."),
    )
    risk_limit = Number(
        N_("Risk limit"),
        0.05,
        minimum=0,
        maximum=1,
        percent=True,
        group=MANAGEMENT,
        help=N_("The highest chance that you accept, in any one year, of a stock below its limit (Blim)."),
    )
    safeguards = Flag(
        N_("Safeguards"),
        True,
        group=MANAGEMENT,
        help=N_("Every rule's quota changes only so much in a year, and is never above the MSY rule's catch."),
    )
    change_limit = Number(
        N_("Largest yearly change"),
        0.2,
        minimum=0.01,
        maximum=1,
        percent=True,
        group=MANAGEMENT,
        advanced=True,
        when={"safeguards": (True,)},
        help=N_("How far the safeguards let the quota rise or fall in a year. The cap can still cut it further."),
    )
    typed_catch = OptionalNumber(
        N_("A catch to try"),
        None,
        minimum=0,
        unit=MASS,
        group=MANAGEMENT,
        help=N_("A catch that someone proposes for next year. It joins the catch options and the Kobe matrix."),
    )
    own_rule = Flag(
        N_("Test a rule of my own"),
        False,
        group=MANAGEMENT,
        help=N_("Adds a rule that fishes at your target above a trigger, and less and less down to a closing level."),
    )
    own_f = Number(
        N_("Target fishing"),
        0.8,
        maximum=5,
        unit=N_("× Fmsy"),
        help=N_("How hard your rule fishes while the stock is above the trigger."),
        **_OWN,
    )
    own_trigger = Number(
        N_("Trigger"),
        1.0,
        maximum=5,
        unit=N_("× Bmsy"),
        help=N_("Below this stock, your rule lowers F in a straight line."),
        **_OWN,
    )
    own_closing = Number(
        N_("Closing level"),
        0.3,
        maximum=5,
        unit=N_("× Bmsy"),
        help=N_("At this stock and below, your rule asks for no catch. The safeguards slow the way there."),
        **_OWN,
    )

    catch_level = OptionalNumber(
        N_("Fixed quota"),
        None,
        unit=MASS,
        help=N_("The yearly catch of that rule. Left empty, it is tuned to the best within the risk limit."),
        **_LEVEL,
    )
    f_level = OptionalNumber(
        N_("Fixed F"),
        None,
        maximum=10,
        unit=N_("× Fmsy"),
        help=N_("How hard that rule fishes. Left empty, it is tuned to the best within the risk limit."),
        **_LEVEL,
    )
    escapement_level = OptionalNumber(
        N_("Fixed escapement"),
        None,
        unit=MASS,
        help=N_("The stock that this rule leaves in the sea. Left empty, it is tuned to the best within the limit."),
        **_LEVEL,
    )

    fit_uncertainty = Flag(
        N_("Uncertainty of the fit"),
        True,
        group=ERRORS,
        advanced=True,
        help=N_("Each run draws its own stock and growth from the fit. Switched off, all take the central values."),
    )
    process_error = OptionalNumber(
        N_("Good and bad years"),
        None,
        maximum=1,
        blank=N_("from the fit"),
        help=N_("The process error of the years to come, as a standard deviation of the stock's logarithm."),
        **_ERROR,
    )
    estimate_error = Number(
        N_("Error in the estimate"),
        0.2,
        maximum=1,
        help=N_("How far future estimates stray from the true stock, as a standard deviation of the logarithm."),
        **_ERROR,
    )
    estimate_correlation = Number(
        N_("Its autocorrelation"),
        0.5,
        maximum=0.99,
        help=N_("How much of one year's error in the estimate is still there the next year."),
        **_ERROR,
    )
    catch_error = Number(
        N_("Error in the catch"),
        0.1,
        maximum=1,
        help=N_("How far the catch strays from the quota, as a standard deviation of the logarithm."),
        **_ERROR,
    )
    index_error = OptionalNumber(
        N_("Error in the index"),
        None,
        maximum=1,
        blank=N_("from the fit"),
        help=N_("How far future values of the index stray from the stock. Only the index rule uses them."),
        **_ERROR,
    )

    years = Integer(
        N_("Years ahead"),
        30,
        minimum=KOBE_YEARS,
        maximum=500,
        unit=YEARS,
        group=SIMULATION,
        advanced=True,
        help=N_("How long each rule is followed."),
    )
    runs = runs_field(1000, 50_000)
    money_unit = money_unit_field("$", group=ECONOMICS, advanced=False)

    @property
    def has_prices(self) -> bool:
        return self.price is not None and self.last_cost is not None

    @property
    def ranks_by_value(self) -> bool:
        """Otherwise levels are tuned, and rules compared, by their yield."""
        return self.has_prices and self.aim != "yield"

    def validate(self) -> None:
        super().validate()
        if self.own_rule and self.own_closing > self.own_trigger:
            message = _("The closing level is above the trigger. Lower it, or raise the trigger.")
            raise InputError(message, "own_closing")
        if self.last_cost and not self.series.catch[-1]:
            message = _("Nothing was caught in the last year, so no cost of fishing follows from its cost. Enter 0.")
            raise InputError(message, "last_cost")
        if self.runs * self.years > MOST_RUN_YEARS:
            message = _("So many runs of {years} years would take too long. Enter at most {most} runs, or fewer years.")
            raise InputError(message.format(years=self.years, most=show(MOST_RUN_YEARS // self.years)), "runs")
