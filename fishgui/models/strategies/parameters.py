"""The inputs. The defaults are Steinshamn's Arcto-Norwegian cod."""

from fishgui.core import common
from fishgui.core.common import ECONOMICS, ENVIRONMENT, MANAGEMENT, MASS, SIMULATION, STOCK, YEARS
from fishgui.core.errors import InputError
from fishgui.core.fields import Choice, Integer, Number, OptionalNumber
from fishgui.core.grids import Grid, NumberColumn
from fishgui.core.i18n import N_, _
from fishgui.core.numbers import show_amount
from fishgui.core.parameters import Parameters

FASTEST_GROWTH = 2
"""Above this, the optimal catch can exceed the stock, and even the unfished stock never settles."""
LARGEST_START = 10
"""In carrying capacities; more is a slip of units."""

_SURPLUS = {"growth_model": ("surplus",)}
_BACKGROUND = {"growth_model": ("recruitment",)}
_LOGNORMAL = _SURPLUS | {"disturbance": ("lognormal",)}
_RANDOM = _SURPLUS | {"disturbance": ("random", "both", "lognormal")}
_RECRUITS = Grid(N_("Recruitment cycle"), N_("Year"), max_rows=100, min_rows=1)
_AUTOMATIC = N_("automatic")


class StrategiesParameters(Parameters):
    growth_model = Choice(
        N_("Growth"),
        "surplus",
        options={"surplus": N_("Depends on the stock"), "recruitment": N_("Repeating recruitment")},
        help=N_("Logistic growth that depends on the stock, or recruitment that repeats a list whatever the stock."),
        group=STOCK,
    )
    growth_rate = Number(
        N_("Growth rate (r)"),
        0.35,
        above=0,
        maximum=FASTEST_GROWTH,
        unit=common.PER_YEAR,
        help=N_("How fast a small stock grows. It is twice Fmsy."),
        group=STOCK,
        when=_SURPLUS,
    )
    capacity = Number(
        N_("Unfished stock (K)"),
        8.26,
        above=0,
        unit=MASS,
        help=N_("The size of the unfished stock. It is twice Bmsy."),
        group=STOCK,
        when=_SURPLUS,
    )
    start_stock = OptionalNumber(
        N_("Starting stock"),
        None,
        above=0,
        unit=MASS,
        blank=N_("optimum"),
        help=N_("The stock in the first year. Leave it empty to start at the most profitable steady stock."),
        group=STOCK,
        when=_SURPLUS,
    )
    survival = Number(
        N_("Survival (s)"),
        0.6,
        minimum=0,
        maximum=0.99,
        percent=True,
        help=N_("The share of the weight left after fishing that is still there a year later, growth included."),
        group=STOCK,
        when=_BACKGROUND,
    )
    recruitment = NumberColumn(
        N_("Recruitment"),
        [1, 2],
        grid=_RECRUITS,
        minimum=0,
        unit=MASS,
        help=N_("The weight of new fish in each year of the cycle. The list repeats without end."),
        group=STOCK,
        when=_BACKGROUND,
    )

    price = Number(
        N_("Price (p)"),
        5.10,
        above=0,
        unit=common.MONEY_PER_MASS,
        help=N_("What a unit of catch sells for."),
        group=ECONOMICS,
    )
    cost = Number(
        N_("Cost per unit of F (c)"),
        9.1452,
        minimum=0,
        unit=common.MONEY,
        help=N_("A year's total cost of fishing, divided by the share of the stock that was caught in that year."),
        group=ECONOMICS,
    )

    disturbance = Choice(
        N_("Growth varies"),
        "cycle",
        options={
            "cycle": N_("In a cycle"),
            "random": N_("At random, evenly"),
            "both": N_("In a cycle and at random"),
            "lognormal": N_("At random, lognormally"),
        },
        help=N_("How each year's growth departs from the average. All three rules meet the same good and bad years."),
        group=ENVIRONMENT,
        when=_SURPLUS,
    )
    amplitude = Number(
        N_("Swing in growth (a)"),
        0.5,
        minimum=0,
        maximum=1,
        percent=True,
        help=N_("How far growth rises above its average in the best year, and falls below it in the worst."),
        group=ENVIRONMENT,
        when=_SURPLUS | {"disturbance": ("cycle", "random", "both")},
    )
    cycle_length = Number(
        N_("Cycle length (n)"),
        8,
        minimum=2,
        maximum=100,
        unit=YEARS,
        help=N_("The time from one peak in growth to the next. The cycle begins with its good years."),
        group=ENVIRONMENT,
        when=_SURPLUS | {"disturbance": ("cycle", "both")},
    )
    random_amplitude = Number(
        N_("Random swing"),
        0.25,
        minimum=0,
        maximum=1,
        percent=True,
        help=N_("How far chance can move a year's growth above or below what the cycle gives."),
        group=ENVIRONMENT,
        when=_SURPLUS | {"disturbance": ("both",)},
    )
    disturbance_sd = Number(
        N_("Spread of growth (sd)"),
        0.5,
        minimum=0,
        maximum=100,
        percent=True,
        help=N_("The standard deviation of a year's growth, as a share of average growth. It may exceed 100 %."),
        group=ENVIRONMENT,
        when=_LOGNORMAL,
    )
    autocorrelation = Number(
        N_("Autocorrelation"),
        0,
        minimum=-0.99,
        maximum=0.99,
        help=N_("At 0 each year is new. Near 1, good and bad years come in long spells; below 0 they alternate."),
        group=ENVIRONMENT,
        when=_LOGNORMAL,
    )

    catch_level = OptionalNumber(
        N_("Fixed quota"),
        None,
        minimum=0,
        unit=MASS,
        blank=_AUTOMATIC,
        help=N_(
            "The catch taken every year. Left empty, it is the most profitable steady catch or, with repeating "
            "recruitment, a fifth of the average stock."
        ),
        group=MANAGEMENT,
    )
    effort_level = OptionalNumber(
        N_("Fixed effort (F)"),
        None,
        minimum=0,
        maximum=1,
        unit=common.PER_YEAR,
        blank=_AUTOMATIC,
        help=N_(
            "The share of the stock caught every year, such as 0.2. Left empty, it is the most profitable steady "
            "share or, with repeating recruitment, a fifth."
        ),
        group=MANAGEMENT,
    )
    escapement_level = OptionalNumber(
        N_("Fixed escapement"),
        None,
        minimum=0,
        unit=MASS,
        blank=_AUTOMATIC,
        help=N_(
            "The stock left in the sea every year. Left empty, it is the most profitable steady level or, with "
            "repeating recruitment, four fifths of the average stock."
        ),
        group=MANAGEMENT,
    )

    years = Integer(
        N_("Years simulated"),
        24,
        minimum=2,
        maximum=500,
        unit=YEARS,
        help=N_("How long each rule is followed. Averages and variation are taken over these years."),
        group=SIMULATION,
        advanced=True,
        when=_SURPLUS,
    )
    runs = common.runs_field(2_000, 100_000, when=_RANDOM)
    seed = common.seed_field(when=_RANDOM)

    stock_name = common.stock_name_field(N_("Arcto-Norwegian cod"))
    mass_unit = common.mass_unit_field(N_("million t"))
    money_unit = common.money_unit_field(N_("billion NOK"))

    def validate(self) -> None:
        if self.growth_model == "surplus":
            self._validate_surplus()
        elif self.recruitment.mean() == 0:
            message = _("With no recruitment there is no stock. Enter a recruitment above 0 for at least one year.")
            raise InputError(message, "recruitment")

    def _validate_surplus(self) -> None:
        if self.cost / self.price >= self.capacity:
            message = _(
                "At this cost fishing never pays, even on the unfished stock, so the best rule is not to fish. "
                "To compare the rules, enter a cost below {limit} (price × unfished stock), or check the units."
            )
            raise InputError(message.format(limit=show_amount(self.price * self.capacity, self.money_unit)), "cost")
        if (self.start_stock or 0) > LARGEST_START * self.capacity:
            message = _(
                "The starting stock is more than {count} times the unfished stock. Enter both in the same unit."
            )
            raise InputError(message.format(count=LARGEST_START), "start_stock")
