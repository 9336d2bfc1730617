"""The inputs. The defaults are the two prey and one predator of Carson and others (2006)."""

from fishgui.core import common
from fishgui.core.common import ECONOMICS, PER_YEAR, SIMULATION, YEARS
from fishgui.core.errors import InputError
from fishgui.core.fields import Integer, Number
from fishgui.core.grids import Grid, Matrix, NameColumn, NumberColumn
from fishgui.core.i18n import N_, _
from fishgui.core.parameters import Parameters

MOST_SPECIES = 8
LONGEST_PERIOD = 1_000

_SPECIES = N_("Species")
_GRID = Grid(
    N_("Growth and prices"), _SPECIES, min_rows=2, max_rows=MOST_SPECIES, help=N_("A row for each of 2 to 8 species.")
)


class SpeciesParameters(Parameters):
    species = NameColumn(
        N_("Name"),
        [N_("Prey 1"), N_("Prey 2"), N_("Predator")],
        grid=_GRID,
        help=N_("What the species is called in the results."),
        group=_SPECIES,
    )
    growth_rate = NumberColumn(
        N_("Growth"),
        [0.8, 1.0, 0.0],
        grid=_GRID,
        minimum=-5,
        maximum=5,
        unit=PER_YEAR,
        help=N_(
            "How fast a small stock grows on average when the other species are absent. It is 0 or less for a "
            "predator that cannot live without its prey."
        ),
        group=_SPECIES,
    )
    amplitude = NumberColumn(
        N_("Swing"),
        [0.04, 0.05, 0.0],
        grid=_GRID,
        minimum=0,
        maximum=5,
        unit=PER_YEAR,
        help=N_("How far the growth rate rises above its average, and falls below it. Enter 0 for no cycle."),
        group=_SPECIES,
    )
    period = NumberColumn(
        N_("Cycle length"),
        [50, 10, 10],
        grid=_GRID,
        minimum=0,
        maximum=LONGEST_PERIOD,
        unit=YEARS,
        help=N_("The time from one peak in growth to the next, 1 year or more. It is not used where the swing is 0."),
        group=_SPECIES,
    )
    price = NumberColumn(
        N_("Price"),
        [100, 100, 500],
        grid=_GRID,
        above=0,
        unit=common.MONEY_PER_MASS,
        help=N_("What a unit of this species' catch sells for."),
        group=_SPECIES,
    )
    catchability = NumberColumn(
        N_("Catchability"),
        [1, 1, 1],
        grid=_GRID,
        above=0,
        help=N_("The fishing mortality (F) that one unit of effort causes. Enter 1 if effort is measured as F."),
        group=_SPECIES,
    )
    interaction = Matrix(
        N_("Interactions"),
        [[-0.025, -0.025, -0.004], [-0.0125, -0.0375, -0.005], [0.003, 0.004, -0.003]],
        names="species",
        max_size=MOST_SPECIES,
        unit=N_("per {mass_unit} per year"),
        help=N_(
            "How one unit of the column's species changes the growth rate of the row's species. Positive: the row "
            "eats the column. Negative: the row is eaten by it or, if both cells of the pair are negative, they "
            "compete. A species' own cell is its crowding, and must be negative."
        ),
        group=_SPECIES,
    )

    cost = Number(
        N_("Cost of effort (c)"),
        50,
        minimum=0,
        unit=common.MONEY,
        help=N_("What one unit of effort costs for a year. Each species is fished with its own effort."),
        group=ECONOMICS,
    )
    discount_rate = common.discount_rate_field(0.025, minimum=0.001)

    years = Integer(
        N_("Years shown"),
        100,
        minimum=5,
        maximum=500,
        unit=YEARS,
        help=N_("How many years the charts show. Values always count all years to come."),
        group=SIMULATION,
        advanced=True,
    )

    stock_name = common.stock_name_field(N_("Two prey and a predator"))
    mass_unit = common.mass_unit_field(N_("million t"))
    money_unit = common.money_unit_field(N_("million $"))

    def validate(self) -> None:
        for row, name in enumerate(self.species):
            if self.amplitude[row] and self.period[row] < 1:
                message = _("The cycle of {name} is too short. Enter 1 year or more, or set its swing to 0.")
                raise InputError(message.format(name=name), "period", row)
            if self.interaction[row, row] >= 0:
                message = _(
                    "Nothing limits the growth of {name}. Enter a negative number where its own row and column "
                    "meet. For a species that lives alone, that is minus its growth rate ÷ its unfished size."
                )
                raise InputError(message.format(name=name), "interaction", row)
