"""The inputs. The defaults are Northern hake in 2007, from Da Rocha and Gutiérrez (2009), Tables 2 and 3."""

from typing import Any

from fishgui.core import common
from fishgui.core.common import ECONOMICS, MANAGEMENT, MASS, MONEY, PER_YEAR, SIMULATION, STOCK, TODAY, YEARS
from fishgui.core.fields import Choice, Flag, Integer, Number, OptionalNumber
from fishgui.core.grids import Grid, NamedColumns, NumberColumn
from fishgui.core.i18n import N_
from fishgui.core.parameters import Parameters
from fishgui.models.age.names import CURVES, OBJECTIVES, PLAN_CHOICES
from fishgui.models.age.validation import check_together

RECRUITMENT = N_("Recruitment")
AGES = Grid(
    N_("Stock by age"),
    N_("Age"),
    max_rows=100,
    min_rows=2,
    first_row="first_age",
    help=N_("Numbers times weight must give the unit of weight: thousands of fish and kg give tonnes."),
)
REFERENCE_AGES = Grid(N_("Reference ages"), N_("Row"), max_rows=2, help=N_("The first age, then the last."))
HISTORY = Grid(
    N_("Recruitment history"), N_("Row"), max_rows=500, help=N_("Each SSB beside the recruits that it produced.")
)
PAST = Grid(N_("SSB before year 1"), N_("Row"), max_rows=500, help=N_("Oldest first; the last row is last year."))
OWN_PATH = Grid(N_("Your own path of F"), N_("Year"), max_rows=100, help=N_("The last F is kept for ever."))

SMOOTH = 0.3
LARGEST_F = 10
_TYPED_CURVE = {"recruitment_fit": ("none",)}


def _by_age(label: str, default: list[float] | None, **options: Any) -> NumberColumn:
    return NumberColumn(label, default, grid=AGES, group=STOCK, minimum=0, **options)


def _history(label: str, **options: Any) -> NumberColumn:
    return NumberColumn(label, None, grid=HISTORY, group=RECRUITMENT, optional=True, advanced=True, **options)


class AgeParameters(Parameters):
    objective = Choice(
        N_("Aim for the most"),
        "profit",
        options=OBJECTIVES,
        group=MANAGEMENT,
        help=N_("Value added is revenue less running costs. Profit is value added less wages."),
    )
    discount_rate = common.discount_rate_field(1 / 0.95 - 1, group=MANAGEMENT)
    target_f = OptionalNumber(
        N_("Your own target F"),
        None,
        minimum=0,
        maximum=LARGEST_F,
        unit=PER_YEAR,
        group=MANAGEMENT,
        help=N_("Adds a plan that moves to this F in gradual steps."),
    )
    target_catch = OptionalNumber(
        N_("Your own catch, year 1"),
        None,
        minimum=0,
        unit=MASS,
        group=MANAGEMENT,
        help=N_("Adds this catch to the catch options, with the F that takes it."),
    )
    compare_with = Choice(
        N_("Chart beside best plan"),
        "status_quo",
        options=PLAN_CHOICES,
        group=MANAGEMENT,
        help=N_("The plan whose bands of SSB, catch and profit are drawn beside those of the best plan."),
    )
    f_path = NumberColumn(
        N_("F"),
        None,
        grid=OWN_PATH,
        optional=True,
        minimum=0,
        maximum=LARGEST_F,
        group=MANAGEMENT,
        advanced=True,
        help=N_("Adds a plan with this F in each year."),
    )
    gradual_step = Number(
        N_("Gradual step"),
        0.15,
        minimum=0.01,
        maximum=0.9,
        percent=True,
        group=MANAGEMENT,
        advanced=True,
        help=N_("The most that F changes in a year in the plans that move to a target, and in the gradual best plan."),
    )
    max_change = OptionalNumber(
        N_("Limit on change of F"),
        None,
        minimum=0.01,
        maximum=1,
        percent=True,
        group=MANAGEMENT,
        advanced=True,
        help=N_("The most that the best plan may change F in a year, the first step included."),
    )
    max_f = Number(
        N_("Highest F allowed"),
        2.0,
        minimum=0.001,
        maximum=LARGEST_F,
        unit=PER_YEAR,
        group=MANAGEMENT,
        advanced=True,
        help=N_("The best plan never fishes harder than this."),
    )
    smoothing = Number(
        N_("Smoothing"),
        SMOOTH,
        minimum=0,
        maximum=100,
        group=MANAGEMENT,
        advanced=True,
        help=N_("How strongly the best plan avoids changes of F. At 0 it may fish in pulses, with closures between."),
    )

    current_f = OptionalNumber(
        N_("Fishing mortality (F)"),
        0.25,
        minimum=0.0001,
        maximum=LARGEST_F,
        unit=PER_YEAR,
        blank=N_("recent F"),
        group=TODAY,
        help=N_("Today's level of fishing. Times the selectivity, it gives the fishing mortality at each age."),
    )
    ssb_pa = OptionalNumber(
        N_("Safe SSB (SSBpa)"),
        140_000.0,
        minimum=0,
        unit=MASS,
        group=TODAY,
        help=N_("The precautionary spawning stock. Risk is the chance that SSB is below it."),
    )
    running_cost = OptionalNumber(
        N_("Running costs"),
        73_576.0,
        minimum=0,
        unit=MONEY,
        group=ECONOMICS,
        help=N_("Fuel and other costs of a year's fishing at today's F. They rise and fall in step with F."),
    )
    wages = OptionalNumber(
        N_("Wages"),
        120_620.0,
        minimum=0,
        unit=MONEY,
        group=ECONOMICS,
        help=N_("The wages of a year's fishing at today's F. They rise and fall in step with F."),
    )

    numbers = _by_age(
        N_("Numbers"),
        [186_213, 152_458, 123_457, 100_213, 67_409, 35_551, 19_674, 10_206, 9_147, 4_078, 1_819],
        help=N_("Fish at the start of year 1: in thousands, if weights are in kg and the stock is in tonnes."),
    )
    numbers_sd = _by_age(
        N_("Error (σ)"),
        [0.2, 0.2, 0.166, 0.086, 0.061, 0.063, 0.076, 0.084, 0.084, 0.084, 0.084],
        maximum=3,
        neutral=0,
        help=N_("The standard deviation of the logarithm of the numbers; close to their CV. Empty means none."),
    )
    selectivity = _by_age(
        N_("Selectivity"),
        [0, 0.06, 0.54, 1.15, 1.03, 1.52, 2.09, 2.43, 2.43, 2.43, 2.43],
        maximum=100,
        optional=True,
        help=N_("Fishing mortality at this age when F is 1. Left empty, it is worked out from recent F."),
    )
    natural_mortality = _by_age(
        N_("Mortality (M)"), [0.2] * 11, maximum=10, help=N_("The yearly rate of death from natural causes.")
    )
    weight = _by_age(
        N_("Weight"),
        [0.06, 0.13, 0.22, 0.34, 0.6, 0.98, 1.44, 1.83, 2.68, 2.68, 2.68],
        help=N_("The mean weight of a fish in the stock."),
    )
    maturity = _by_age(
        N_("Maturity"),
        [0, 0, 0, 0.23, 0.6, 0.9, 1, 1, 1, 1, 1],
        maximum=1,
        help=N_("The share of the fish that spawn, from 0 to 1."),
    )
    price = _by_age(
        N_("Price"),
        [2.36, 2.93, 3.42, 3.85, 4.55, 5.22, 5.81, 6.22, 6.92, 6.92, 6.92],
        optional=True,
        unit=common.MONEY_PER_MASS,
        help=N_("The price of the landed fish. Thousands of euros a tonne are the same as euros a kilogram."),
    )
    catch_weight = _by_age(
        N_("Catch weight"),
        None,
        neutral="weight",
        advanced=True,
        help=N_("The mean weight of a landed fish. Empty means the same as in the stock."),
    )
    landed_share = _by_age(
        N_("Landed share"),
        None,
        maximum=1,
        neutral=1,
        advanced=True,
        help=N_("The share of the fish caught that is landed. The rest die, but give no yield. Empty means all."),
    )
    f_before_spawning = _by_age(
        N_("F before spawning"),
        None,
        maximum=1,
        neutral=0,
        advanced=True,
        help=N_("The share of the year's fishing mortality that comes before spawning. Empty means none."),
    )
    m_before_spawning = _by_age(
        N_("M before spawning"),
        None,
        maximum=1,
        neutral=0,
        advanced=True,
        help=N_("The share of the year's natural mortality that comes before spawning. Empty means none."),
    )
    recent_f = NamedColumns(
        N_("Recent F"),
        {},
        grid=AGES,
        minimum=0,
        maximum=100,
        group=STOCK,
        advanced=True,
        help=N_("F at age, a column a year. It gives the selectivity and today's F where those are left empty."),
    )
    plus_group = Flag(
        N_("Last age is a plus group"),
        False,
        group=STOCK,
        help=N_("Whether the last age also holds all older fish. If not, fish die on leaving it."),
    )
    first_age = Integer(
        N_("First age"),
        0,
        minimum=0,
        maximum=50,
        unit=YEARS,
        group=STOCK,
        advanced=True,
        help=N_("The age in the first row of the table. It only numbers the rows; see also the recruits' delay."),
    )
    fbar_ages = NumberColumn(
        N_("Age"),
        None,
        grid=REFERENCE_AGES,
        optional=True,
        whole=True,
        minimum=0,
        maximum=150,
        group=STOCK,
        advanced=True,
        help=N_("The first and last age over which recent F is averaged. Empty means all ages."),
    )

    recruitment = Choice(
        N_("Curve"),
        "shepherd",
        options=CURVES,
        group=RECRUITMENT,
        help=N_("How the number of recruits depends on the spawning stock."),
    )
    recruitment_fit = Choice(
        N_("Fit to the history"),
        "none",
        options={"none": N_("No, as typed"), "likelihood": N_("By likelihood"), "paper": N_("By the paper's recipe")},
        group=RECRUITMENT,
        advanced=True,
        help=N_("Estimates the curve and its variability from the recruitment history."),
    )
    sr_alpha = Number(
        N_("Recruits per SSB (α)"),
        2.4879,
        minimum=1e-12,
        group=RECRUITMENT,
        when=_TYPED_CURVE,
        help=N_("Recruits for each unit of SSB when the stock is small. Constant recruitment is α times K."),
    )
    sr_k = Number(
        N_("Crowding SSB (K)"),
        168_270.0,
        minimum=1e-9,
        unit=MASS,
        group=RECRUITMENT,
        when=_TYPED_CURVE,
        help=N_("The SSB at which crowding takes hold and the curve bends."),
    )
    sr_shape = Number(
        N_("Shape (b)"),
        1.7602,
        minimum=0.1,
        maximum=10,
        group=RECRUITMENT,
        when={**_TYPED_CURVE, "recruitment": ("shepherd",)},
        help=N_("At 1 recruitment levels off as SSB grows; above 1 it falls again."),
    )
    recruitment_sd = Number(
        N_("Variability (σ)"),
        0.2,
        minimum=0,
        maximum=3,
        group=RECRUITMENT,
        when=_TYPED_CURVE,
        help=N_("The standard deviation of the logarithm of recruitment around the curve."),
    )
    recruit_lag = Integer(
        N_("Recruits' delay"),
        1,
        minimum=1,
        maximum=20,
        unit=YEARS,
        group=RECRUITMENT,
        advanced=True,
        help=N_("The years from spawning until the recruits enter the first age."),
    )
    past_ssb = NumberColumn(
        N_("SSB"),
        None,
        grid=PAST,
        optional=True,
        minimum=0,
        unit=MASS,
        group=RECRUITMENT,
        advanced=True,
        help=N_("Needed when the delay is over a year. Years left out take the earliest SSB that is known."),
    )
    history_year = _history(N_("Year"), whole=True, minimum=0, maximum=9999, help=N_("The year of spawning."))
    history_ssb = _history(N_("SSB"), minimum=1e-9, unit=MASS, help=N_("The spawning stock in that year."))
    history_recruits = _history(N_("Recruits"), minimum=1e-9, help=N_("The recruits that this SSB produced."))

    years = Integer(
        N_("Years shown"),
        28,
        minimum=2,
        maximum=100,
        unit=YEARS,
        group=SIMULATION,
        advanced=True,
        help=N_("The length of the charts and yearly tables. The value of a plan always covers all future years."),
    )
    runs = common.runs_field(20_000, 1_000_000)
    seed = common.seed_field()
    mean_one_shocks = Flag(
        N_("Shocks average to 1"),
        False,
        group=SIMULATION,
        advanced=True,
        help=N_("Makes the curve and the starting numbers the mean of the runs. Otherwise they are the median."),
    )
    replan = Flag(
        N_("Replan each year (slow)"),
        False,
        group=SIMULATION,
        advanced=True,
        help=N_("Adds the best plan worked out afresh each year from the stock as it then is. It uses few runs."),
    )
    replan_runs = Integer(
        N_("Runs for replanning"),
        40,
        minimum=2,
        maximum=400,
        group=SIMULATION,
        advanced=True,
        when={"replan": (True,)},
        help=N_("Each run searches for a new best plan in every year shown."),
    )

    stock_name = common.stock_name_field(N_("Northern hake"))
    mass_unit = common.mass_unit_field("t")
    money_unit = common.money_unit_field("k€", group=ECONOMICS, advanced=False)

    def validate(self) -> None:
        check_together(self)
