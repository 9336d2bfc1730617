"""The inputs of the Escapement tab. The defaults are the base case of McGough, Plantinga & Costello (2009)."""

import math

from fishgui.core import common
from fishgui.core.common import ECONOMICS, ENVIRONMENT, MASS, MONEY_PER_MASS, PER_YEAR, SIMULATION, STOCK, TODAY
from fishgui.core.errors import InputError
from fishgui.core.fields import Choice, Integer, Number
from fishgui.core.i18n import N_, _
from fishgui.core.parameters import Parameters

LEAST_DISCOUNT_RATE = 0.001
_MOST_STATES = 170_000
_POWER = {"growth": ("power",)}
_WITH_CAPACITY = {"growth": ("logistic", "beverton_holt", "ricker")}
_LEAST_DIGITS, _MOST_DIGITS = -12, 24
"""The powers of ten between which the unfished stock of the power curve must lie."""


class EscapementParameters(Parameters):
    current_stock = Number(
        N_("Stock this year (s)"),
        50.0,
        above=0,
        unit=MASS,
        group=TODAY,
        help=N_("The stock before this year's catch is taken."),
    )
    current_shock = Number(
        N_("Conditions this year (z)"),
        1.0,
        minimum=0.05,
        maximum=5,
        group=TODAY,
        help=N_(
            "This year's stock divided by what last year's escapement would usually give: 1 is a usual year, 0.8 a "
            "poor one. It matters only if conditions persist."
        ),
    )

    growth = Choice(
        N_("Growth curve"),
        "power",
        options={
            "power": N_("Power"),
            "logistic": N_("Logistic"),
            "beverton_holt": N_("Beverton–Holt"),
            "ricker": N_("Ricker"),
        },
        group=STOCK,
        help=N_("How the fish left in the sea become next year's stock. The paper uses the power curve."),
    )
    growth_scale = Number(
        N_("Growth scale (A)"),
        10.0,
        above=0,
        when=_POWER,
        group=STOCK,
        help=N_("Next year's stock if one unit of weight is left in the sea."),
    )
    growth_power = Number(
        N_("Growth power (α)"),
        0.5,
        minimum=0.01,
        maximum=0.99,
        when=_POWER,
        group=STOCK,
        help=N_("Leaving 1 % more fish gives this many per cent more stock next year."),
    )
    growth_rate = Number(
        N_("Growth rate (r)"),
        0.5,
        minimum=0.001,
        maximum=5,
        unit=PER_YEAR,
        when=_WITH_CAPACITY,
        group=STOCK,
        help=N_("How fast the stock grows when it is small."),
    )
    capacity = Number(
        N_("Unfished stock (K)"),
        100.0,
        above=0,
        unit=MASS,
        when=_WITH_CAPACITY,
        group=STOCK,
        help=N_("The size at which the stock would settle with no fishing."),
    )

    shock_sd = Number(
        N_("Yearly variation (σᵥ)"),
        0.2,
        minimum=0,
        maximum=1,
        percent=True,
        group=ENVIRONMENT,
        help=N_("The standard deviation of each year's surprise in the stock, as a share of the stock."),
    )
    shock_correlation = Number(
        N_("Persistence (ρ)"),
        0.5,
        minimum=-0.95,
        maximum=0.95,
        group=ENVIRONMENT,
        help=N_(
            "How much of this year's conditions carries over: 0 if each year is a fresh draw, near 1 if good years "
            "come in runs, below 0 if good and poor years alternate."
        ),
    )

    price_scale = Number(
        N_("Price (p₀)"),
        10.0,
        above=0,
        unit=MONEY_PER_MASS,
        group=ECONOMICS,
        help=N_("The price of fish. If the price falls with the catch, the price at a catch of one unit of weight."),
    )
    inverse_elasticity = Number(
        N_("Price response (φ)"),
        0.5,
        minimum=0,
        below=1,
        group=ECONOMICS,
        help=N_("A catch 1 % larger lowers the price by this many per cent. Enter 0 for a fixed price."),
    )
    cost_scale = Number(
        N_("Cost scale (c₀)"),
        1.0,
        minimum=0,
        group=ECONOMICS,
        help=N_(
            "Catching one more unit of weight costs this, divided by the stock to the power θ. With a stock effect "
            "of 0 it is the cost per unit of weight; with 1, the cost per unit of fishing mortality (F)."
        ),
    )
    stock_effect = Number(
        N_("Stock effect on cost (θ)"),
        0.35,
        minimum=0,
        maximum=3,
        group=ECONOMICS,
        help=N_(
            "A stock 1 % smaller makes fish this many per cent dearer to catch: near 0 for schooling fish, 1 where "
            "catch rates follow the stock."
        ),
    )
    discount_rate = common.discount_rate_field(0.05, minimum=LEAST_DISCOUNT_RATE)
    congestion = Number(
        N_("Congestion cost (W)"),
        0.0,
        minimum=0,
        group=ECONOMICS,
        advanced=True,
        help=N_("Each further unit of weight costs this much more, times the year's catch so far to the power ψ."),
    )
    congestion_power = Number(
        N_("Congestion power (ψ)"),
        1.0,
        minimum=0,
        maximum=5,
        group=ECONOMICS,
        advanced=True,
        help=N_("How steeply the congestion cost rises with the year's catch: 1 is a straight line."),
    )
    risk_aversion = Number(
        N_("Risk aversion (σ)"),
        0.0,
        minimum=0,
        maximum=10,
        group=ECONOMICS,
        advanced=True,
        help=N_("How much a steady surplus is preferred: 0 counts only the average; from 1 up, no year may be closed."),
    )

    runs = common.runs_field(2000, 50_000, minimum=100)
    seed = common.seed_field()
    stock_points = Integer(
        N_("Stock levels"),
        1200,
        minimum=100,
        maximum=4000,
        group=SIMULATION,
        advanced=True,
        help=N_("At how many stock sizes the full optimum is worked out. More are more exact and take longer."),
    )
    shock_points = Integer(
        N_("Condition levels"),
        31,
        minimum=9,
        maximum=81,
        group=SIMULATION,
        advanced=True,
        help=N_("At how many conditions the full optimum is worked out. More are more exact and take longer."),
    )

    stock_name = common.stock_name_field(N_("Example stock"))
    mass_unit = common.mass_unit_field("t")
    money_unit = common.money_unit_field("$")

    def validate(self) -> None:
        if self.stock_points * self.shock_points > _MOST_STATES:
            message = _("So fine a grid would take too long. With these stock levels, enter at most {most}.")
            raise InputError(message.format(most=_MOST_STATES // self.stock_points), "shock_points")
        digits = math.log10(self.growth_scale) / (1 - self.growth_power)
        if self.growth == "power" and not _LEAST_DIGITS <= digits <= _MOST_DIGITS:
            message = _(
                "This growth curve gives an unfished stock of about 10 to the power {digits}, which no fishery has. "
                "Bring the growth scale nearer to 1, or lower the growth power."
            )
            raise InputError(message.format(digits=round(digits)), "growth_scale")
