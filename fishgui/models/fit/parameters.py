"""What the fit asks for. The defaults are the simulated example."""

from functools import cached_property
from typing import Any

from fishgui.core.common import MASS, PER_YEAR, STOCK, mass_unit_field, seed_field, stock_name_field
from fishgui.core.errors import InputError
from fishgui.core.fields import Choice, Number, NumberOrWord, OptionalNumber
from fishgui.core.grids import Grid, NamedColumns, NumberColumn
from fishgui.core.i18n import N_, _
from fishgui.core.numbers import show
from fishgui.core.parameters import Parameters
from fishgui.models.fit import example
from fishgui.models.fit.series import Series, understand

DATA = N_("Data")
METHOD = N_("Method")
PRIORS = N_("Priors")

HISTORY = Grid(
    N_("Catches and indices"),
    N_("Row"),
    max_rows=500,
    help=N_("A row a year: the total catch, and each index of abundance where it was measured."),
)
SHAPES = {"schaefer": N_("Schaefer"), "fox": N_("Fox"), "pella_tomlinson": N_("Pella–Tomlinson")}
METHODS = {"bayesian": N_("Bayesian"), "likelihood": N_("Plain likelihood")}
MOST_BAYESIAN_INDICES = 20
MOST_POINTS = 1000
MOST_PLAIN_POINTS = 5000
"""For the likelihood method without standard errors."""

_BAYESIAN = {"method": ("bayesian",)}
_PRIOR: dict[str, Any] = {"group": PRIORS, "advanced": True, "when": _BAYESIAN}
_SPREAD: dict[str, Any] = {
    **_PRIOR,
    "minimum": 0.01,
    "maximum": 2,
    "help": N_("How unsure the prior is, as a standard deviation of the logarithm: 0.35 allows half to double."),
}


class FitParameters(Parameters):
    year = NumberColumn(
        N_("Year"),
        example.YEARS,
        grid=HISTORY,
        gaps=True,
        whole=True,
        minimum=0,
        maximum=9999,
        group=DATA,
        help=N_("Every year from the first catch to the last, each once, in any order."),
    )
    catch = NumberColumn(
        N_("Catch"),
        example.CATCHES,
        grid=HISTORY,
        gaps=True,
        minimum=0,
        unit=MASS,
        group=DATA,
        help=N_("All that was taken in the year, by all fleets. Enter 0 for a closure."),
    )
    indices = NamedColumns(
        N_("Index"),
        example.INDICES,
        grid=HISTORY,
        gaps=True,
        group=DATA,
        help=N_("A survey, or the catch per unit of effort, in any unit. Leave years without a value empty."),
    )
    index_se = NamedColumns(
        N_("Standard error"),
        {},
        grid=HISTORY,
        gaps=True,
        minimum=0,
        maximum=5,
        group=DATA,
        advanced=True,
        help=N_("Each year's standard error of the logarithm of an index (about its CV), under that index's name."),
    )

    resilience = Choice(
        N_("Resilience"),
        "unknown",
        options={
            "unknown": N_("Unknown"),
            "very_low": N_("Very low (r 0.015–0.1)"),
            "low": N_("Low (r 0.05–0.5)"),
            "medium": N_("Medium (r 0.2–0.8)"),
            "high": N_("High (r 0.6–1.5)"),
        },
        group=STOCK,
        when=_BAYESIAN,
        help=N_("How fast the species can rebuild: very low for most sharks, medium for cod, high for anchovy."),
    )
    start_depletion = NumberOrWord(
        N_("First year's stock ÷ K"),
        None,
        words={"estimate": N_("estimate")},
        blank=N_("near unfished"),
        minimum=0.02,
        maximum=5,
        group=STOCK,
        help=N_(
            "The stock in the first year as a share of the unfished stock (K): 0.5 if fishing had already halved it. "
            "Enter “estimate” to let the data decide."
        ),
    )

    method = Choice(
        N_("Method"),
        "bayesian",
        options=METHODS,
        group=METHOD,
        help=N_(
            "The Bayesian fit allows for good and bad years and uses what is known of the species. "
            "The plain likelihood fit uses the data alone, and needs very informative data."
        ),
    )
    shape = Choice(
        N_("Growth curve"),
        "schaefer",
        options=SHAPES,
        group=METHOD,
        help=N_("Growth is greatest at 50 % of the unfished stock (Schaefer), at 37 % (Fox), or where you say."),
    )
    b_msy_share = Number(
        N_("Bmsy as a share of K"),
        0.4,
        minimum=0.1,
        maximum=0.9,
        percent=True,
        group=METHOD,
        when={"shape": ("pella_tomlinson",)},
        help=N_("The share of the unfished stock at which growth is greatest."),
    )
    seed = seed_field()

    growth_prior = OptionalNumber(
        N_("Growth rate (r)"),
        None,
        blank=N_("automatic"),
        minimum=0.001,
        maximum=2,
        unit=PER_YEAR,
        help=N_("The prior's median. A number here takes the place of the one that resilience gives."),
        **_PRIOR,
    )
    growth_prior_sd = OptionalNumber(N_("Spread of r"), None, blank=N_("automatic"), **_SPREAD)
    capacity_prior = OptionalNumber(
        N_("Unfished stock (K)"),
        None,
        blank=N_("automatic"),
        above=0,
        unit=MASS,
        help=N_("The prior's median for the stock without fishing. Left empty, it is 8 times the largest catch."),
        **_PRIOR,
    )
    capacity_prior_sd = Number(N_("Spread of K"), 0.83, **_SPREAD)
    start_prior_sd = OptionalNumber(N_("Spread of first stock"), None, blank=N_("automatic"), **_SPREAD)
    process_prior = Number(
        N_("Process error"),
        0.07,
        minimum=0.001,
        maximum=0.5,
        help=N_("The prior's median for how far good and bad years move the stock: 0.07 is about 7 % a year."),
        **_PRIOR,
    )
    process_prior_sd = Number(N_("Spread of process error"), 0.5, **_SPREAD)
    index_error_prior = Number(
        N_("Index error"),
        0.15,
        minimum=0.001,
        maximum=2,
        help=N_("The prior's median for how far each index strays from the stock, beyond its standard errors."),
        **_PRIOR,
    )
    index_error_prior_sd = Number(N_("Spread of index error"), 0.7, **_SPREAD)

    # Empty, so that no name of the example outlives its data.
    stock_name = stock_name_field("", group=DATA, advanced=False)
    mass_unit = mass_unit_field("t", group=DATA, advanced=False)

    @cached_property
    def series(self) -> Series:
        return understand(self.year, self.catch, self.indices, self.index_se, self.fewest_points)

    @property
    def fewest_points(self) -> int:
        """One value only sets an index's scale, and the plain fit could pass exactly through a few."""
        if self.method == "bayesian":
            return 2
        return 5 if self.start_depletion == "estimate" else 4

    @property
    def is_simulated(self) -> bool:
        """Whether the table holds the example's own data."""
        values = self.as_dict(copy=False)
        return (values["catch"], values["indices"]) == (example.CATCHES, example.INDICES)

    def validate(self) -> None:
        series, bayesian = self.series, self.method == "bayesian"
        if bayesian and len(series.names) > MOST_BAYESIAN_INDICES:
            message = _(
                "The Bayesian fit takes at most {count} indices; more would take too long. "
                "Keep the most reliable ones, or choose the plain likelihood method."
            )
            raise InputError(message.format(count=MOST_BAYESIAN_INDICES), "indices")
        most = MOST_POINTS if bayesian or series.standard_error.any() else MOST_PLAIN_POINTS
        if series.points > most:
            message = _(
                "The indices hold {count} values, and more than {most} would take too long. Keep the best indices."
            )
            raise InputError(message.format(count=show(series.points), most=show(most)), "indices")
        largest = series.catch.max()
        if bayesian and self.capacity_prior is not None and not largest <= self.capacity_prior <= 1e4 * largest:
            message = _(
                "The prior for the unfished stock must be from 1 to 10,000 times the largest catch. "
                "Check its unit, or leave it empty."
            )
            raise InputError(message, "capacity_prior")
