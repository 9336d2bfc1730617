"""What the user enters for a stock whose growth follows a cycle."""

import numpy as np

from fishgui.core import common
from fishgui.core.common import ECONOMICS, ENVIRONMENT, MASS, MONEY_PER_MASS, PER_YEAR, SIMULATION, STOCK, TODAY, YEARS
from fishgui.core.errors import InputError
from fishgui.core.fields import Choice, Integer, Number, OptionalNumber
from fishgui.core.grids import Grid, NumberColumn
from fishgui.core.i18n import N_, _
from fishgui.core.parameters import Parameters

SLOWEST_GROWTH = 0.001
FASTEST_GROWTH = 4
LEAST_DISCOUNT_RATE = 0.001
LONGEST_PERIOD = 200
FIRST_HISTORY = 10
"""The years of record with which the learning experiment begins."""

LEARNING = N_("Learning the cycle")
SERIES = Grid(
    N_("Your series"),
    N_("Row"),
    max_rows=300,
    help=N_("Type or paste yearly stock and catch, and the cycle is estimated from them. Cells may be left empty."),
)
_OWN_STOCK = {"cycle_source": ("entered", "learned_cycle")}
_OWN_CYCLE = {"cycle_source": ("entered",)}


class CycleParameters(Parameters):
    growth_rate = Number(
        N_("Mean growth rate (r)"),
        0.15,
        minimum=SLOWEST_GROWTH,
        maximum=FASTEST_GROWTH,
        unit=PER_YEAR,
        group=STOCK,
        when=_OWN_STOCK,
        help=N_("How fast a small stock grows, averaged over the cycle."),
    )
    capacity = Number(
        N_("Unfished stock (K)"),
        1.0,
        minimum=1e-9,
        unit=MASS,
        group=STOCK,
        when=_OWN_STOCK,
        help=N_("The unfished stock at the mean growth rate. The capacity swings with the growth rate."),
    )
    amplitude = Number(
        N_("Amplitude (A)"),
        0.075,
        minimum=0,
        maximum=FASTEST_GROWTH,
        unit=PER_YEAR,
        group=ENVIRONMENT,
        when=_OWN_CYCLE,
        help=N_("How far the growth rate swings above and below its mean. Enter 0 for no cycle."),
    )
    period = Number(
        N_("Period"),
        50.0,
        minimum=1,
        maximum=LONGEST_PERIOD,
        unit=YEARS,
        group=ENVIRONMENT,
        when=_OWN_CYCLE,
        help=N_("The time from one peak of the growth rate to the next."),
    )
    noise_sd = Number(
        N_("Noise (σ)"),
        0.0,
        minimum=0,
        maximum=1,
        group=ENVIRONMENT,
        help=N_(
            "The standard deviation of a year's random change in the stock, as a fraction of it: 0.03 is 3 in 100."
        ),
    )
    price = Number(
        N_("Price (p)"),
        225.0,
        minimum=1e-9,
        unit=MONEY_PER_MASS,
        group=ECONOMICS,
        help=N_("What a unit of catch sells for."),
    )
    cost = Number(
        N_("Cost of effort (c)"),
        2.0,
        minimum=0,
        unit=common.MONEY,
        group=ECONOMICS,
        help=N_("The cost of a unit of effort. With catchability 1, it is a year's total cost ÷ that year's F."),
    )
    catchability = Number(
        N_("Catchability (q)"),
        1.0,
        minimum=1e-15,
        group=ECONOMICS,
        advanced=True,
        help=N_("The fishing mortality that a unit of effort causes. Leave it at 1 to measure effort as F."),
    )
    discount_rate = common.discount_rate_field(0.025, minimum=LEAST_DISCOUNT_RATE)
    current_stock = OptionalNumber(
        N_("Stock today"),
        None,
        minimum=1e-9,
        unit=MASS,
        blank=N_("unfished"),
        group=TODAY,
        help=N_("Leave it empty to value each policy from an unfished stock, starting in each year of the cycle."),
    )
    offset = Number(
        N_("Year of the cycle today"),
        0.0,
        minimum=-10_000,
        maximum=10_000,
        unit=YEARS,
        group=TODAY,
        when=_OWN_CYCLE,
        help=N_("In year 0 the growth rate rises through its mean. It peaks a quarter of a period later."),
    )
    series_year = NumberColumn(
        N_("Year"),
        [],
        grid=SERIES,
        whole=True,
        minimum=-10_000,
        maximum=10_000,
        group=LEARNING,
        help=N_("The years of your series, earliest first."),
    )
    series_stock = NumberColumn(
        N_("Stock"),
        [],
        grid=SERIES,
        gaps=True,
        above=0,
        unit=MASS,
        group=LEARNING,
        help=N_("The stock at the start of the year, in the same unit as the catch. Divide an index by its q first."),
    )
    series_catch = NumberColumn(
        N_("Catch"),
        [],
        grid=SERIES,
        gaps=True,
        minimum=0,
        unit=MASS,
        group=LEARNING,
        help=N_("The total catch during the year."),
    )
    cycle_source = Choice(
        N_("Policies use"),
        "entered",
        options={
            "entered": N_("The cycle as entered"),
            "learned": N_("Learned cycle, r and K"),
            "learned_cycle": N_("Learned cycle, my r and K"),
        },
        group=LEARNING,
        help=N_(
            "Whether the policies are worked out for the values in this form or for those learned from your series."
        ),
    )
    experiment = Choice(
        N_("Experiment"),
        "none",
        options={"none": N_("None"), "learning": N_("Learn while managing")},
        group=LEARNING,
        help=N_("Simulates a manager who estimates the cycle anew each year, to show how many years that takes."),
    )
    learning_years = Integer(
        N_("Length of experiment"),
        100,
        minimum=2 * FIRST_HISTORY,
        maximum=1000,
        unit=YEARS,
        group=LEARNING,
        when={"experiment": ("learning",)},
        help=N_("How many years of record the simulated manager has at the end."),
    )
    years = Integer(
        N_("Length of adaptive runs"),
        200,
        minimum=10,
        maximum=5000,
        unit=YEARS,
        group=SIMULATION,
        advanced=True,
        help=N_("The years over which the adaptive quota is compared with the moving target."),
    )
    runs = common.runs_field(200, maximum=20_000)
    seed = common.seed_field()
    stock_name = common.stock_name_field(N_("Textbook stock"))
    mass_unit = common.mass_unit_field(N_("million t"))
    money_unit = common.money_unit_field(N_("million $"))

    def validate(self) -> None:
        years = self.series_year
        for row in np.flatnonzero(np.diff(years) <= 0) + 1:
            message = _("The year {year} comes after {before} in your series. Give each year once, earliest first.")
            raise InputError(message.format(year=int(years[row]), before=int(years[row - 1])), "series_year", int(row))
