"""The inputs of the closure model. The defaults are those of Figure 4 of Nævdal & Skonhoft (2018)."""

from fishgui.core import common
from fishgui.core.common import ECONOMICS, MASS, MONEY_PER_MASS, PER_YEAR, STOCK, TODAY
from fishgui.core.errors import InputError
from fishgui.core.fields import Choice, Number
from fishgui.core.i18n import N_, _
from fishgui.core.numbers import show_amount, show_percent
from fishgui.core.parameters import Parameters

SLOWEST_RATE = 0.001
FASTEST_RATE = 50
LEAST_AMOUNT = 1e-9
LEAST_DISCOUNT_RATE = 1e-4
LEAST_SHARE = 1e-9
"""Of the unfished stock: the least that today's stock may be."""
GREATEST_MULTIPLE = 20
"""Of the unfished stock: the most that today's stock may be."""

_AGED = {"structure": ("cod", "salmon", "two_cohort")}
_SLOPE_UNIT = N_("{money_unit}·yr/{mass_unit}²")


def _rate(label: str, default: float, help_text: str, aged: bool = True) -> Number:
    return Number(
        label,
        default,
        minimum=SLOWEST_RATE,
        maximum=FASTEST_RATE,
        unit=PER_YEAR,
        group=STOCK,
        when=_AGED if aged else {},
        help=help_text,
    )


class ClosureParameters(Parameters):
    structure = Choice(
        N_("Kind of stock"),
        "biomass",
        options={
            "biomass": N_("One biomass"),
            "cod": N_("Cod: long adult life"),
            "salmon": N_("Salmon: short adult life"),
            "two_cohort": N_("Young and adults"),
        },
        group=STOCK,
        help=N_(
            "One biomass has no ages. The others have young and adults, of which only adults are caught: "
            "cod follows the adults, salmon follows the young, and the last follows both."
        ),
    )
    growth_rate = _rate(
        N_("Growth rate (r)"),
        1.0,
        N_("How fast a small stock grows. With young and adults: the young that a unit of adults yields in a year."),
        aged=False,
    )
    capacity = Number(
        N_("Capacity (K)"),
        10.0,
        minimum=LEAST_AMOUNT,
        unit=MASS,
        group=STOCK,
        help=N_("The size of the unfished stock. With young and adults: the most young that the habitat can hold."),
    )
    maturation = _rate(N_("Maturation rate (δ)"), 0.5, N_("The rate at which young fish become adults."))
    mortality = _rate(N_("Adult mortality (γ)"), 0.2, N_("The rate at which adults die of natural causes."))

    current_stock = Number(
        N_("Stock today"),
        1.0,
        minimum=0,
        unit=MASS,
        group=TODAY,
        help=N_("The biomass today. For salmon enter the young; for cod, or for young and adults, enter the adults."),
    )
    current_young = Number(
        N_("Young today"),
        2.0,
        minimum=0,
        unit=MASS,
        group=TODAY,
        when={"structure": ("two_cohort",)},
        help=N_("The biomass of fish that are too young to be caught."),
    )

    price = Number(
        N_("Price (p)"),
        10.0,
        minimum=LEAST_AMOUNT,
        unit=MONEY_PER_MASS,
        group=ECONOMICS,
        help=N_("What a unit of catch sells for. With a demand slope: the price when next to nothing is landed."),
    )
    unit_cost = Number(
        N_("Unit cost (c₀)"),
        0.0,
        minimum=0,
        unit=MONEY_PER_MASS,
        group=ECONOMICS,
        help=N_("The cost of each unit of catch, whatever the size of the stock or of the catch."),
    )
    cost_slope = Number(
        N_("Cost slope (k)"),
        1.0,
        minimum=0,
        unit=_SLOPE_UNIT,
        group=ECONOMICS,
        help=N_(
            "How much dearer the last unit of catch gets for each unit caught in a year. "
            "Enter 0 if every unit costs the same."
        ),
    )
    discount_rate = common.discount_rate_field(0.05, maximum=2)
    demand_slope = Number(
        N_("Demand slope (b)"),
        0.0,
        minimum=0,
        unit=_SLOPE_UNIT,
        group=ECONOMICS,
        advanced=True,
        help=N_("How far the price falls for each unit landed in a year. Enter 0 for a fixed price."),
    )
    market = Choice(
        N_("Whose gain counts"),
        "planner",
        options={"planner": N_("Fleet and buyers"), "sole_seller": N_("A sole seller")},
        group=ECONOMICS,
        advanced=True,
        help=N_("A sole seller holds catch back to keep the price up. This matters only with a demand slope."),
    )

    stock_name = common.stock_name_field(N_("Example stock"))
    mass_unit = common.mass_unit_field("t")
    money_unit = common.money_unit_field("$")

    @property
    def unfished_stock(self) -> float:
        """Where the stock that is entered as today's settles with no fishing."""
        if self.structure == "biomass":
            return self.capacity
        young = self.capacity * (self.growth_rate - self.mortality) / self.growth_rate
        return young if self.structure == "salmon" else young * self.maturation / self.mortality

    def validate(self) -> None:
        if self.structure != "biomass" and self.growth_rate <= self.mortality * (1 + 1e-6):
            message = _(
                "The stock cannot replace itself: adults die at least as fast as they yield young, so it dies out "
                "even with no fishing and no closure can save it. Enter a growth rate above the adult mortality."
            )
            raise InputError(message, "growth_rate")
        if self.unit_cost >= self.price:
            message = _("Fishing never pays, because the unit cost is not below the price. Check them both.")
            raise InputError(message, "unit_cost")
        if self.discount_rate < LEAST_DISCOUNT_RATE:
            message = _("With no discounting, a lasting fishery has no finite value. Enter a rate of {least} or more.")
            raise InputError(message.format(least=show_percent(LEAST_DISCOUNT_RATE, 2)), "discount_rate")
        self._check_today()

    def _check_today(self) -> None:
        young = self.current_young if self.structure == "two_cohort" else 0.0
        unfished = show_amount(self.unfished_stock, self.mass_unit)
        if self.current_stock + young < LEAST_SHARE * self.unfished_stock:
            message = _(
                "Today's stock is nothing beside the unfished stock of {unfished}, and an empty sea never recovers. "
                "Enter a larger stock, in the same unit as the capacity."
            )
            raise InputError(message.format(unfished=unfished), "current_stock")
        young_field = "current_stock" if self.structure == "salmon" else "current_young"
        if (self.current_stock if self.structure == "salmon" else young) > self.capacity:
            message = _("There cannot be more young than the capacity of {capacity}. Enter fewer, or raise it.")
            raise InputError(message.format(capacity=show_amount(self.capacity, self.mass_unit)), young_field)
        if self.current_stock > GREATEST_MULTIPLE * self.unfished_stock:
            message = _(
                "Today's stock is over {multiple} times the unfished stock of {unfished}. "
                "Check that it is in the same unit as the capacity."
            )
            raise InputError(message.format(multiple=GREATEST_MULTIPLE, unfished=unfished), "current_stock")
