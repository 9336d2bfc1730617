"""The tables."""

from itertools import groupby

from fishgui.core.i18n import _
from fishgui.core.results import Column, Table
from fishgui.models.strategies.parameters import StrategiesParameters
from fishgui.models.strategies.ranking import Ranking, rank
from fishgui.models.strategies.rules import MEASURES, RULES, Comparison, CycleScan
from fishgui.models.strategies.surplus import central_range
from fishgui.models.strategies.wording import AIMS, MEASURE_LABELS, group_labels, public_name, rule_labels, unit_of


def _rule_column() -> Column:
    return Column("strategy", _("Rule"), RULES, shown_as=group_labels())


def summary(parameters: StrategiesParameters, comparison: Comparison) -> Table:
    measures = [
        Column(name, _(MEASURE_LABELS[name]), means, unit_of(name, parameters), digits=3 if "sd" in name else 4)
        for name, means in comparison.means.items()
    ]
    unsustainable = [None] * len(RULES) if comparison.unsustainable is None else comparison.unsustainable
    return Table(
        "summary",
        _("The three rules compared"),
        [
            _rule_column(),
            *measures,
            Column("share_unsustainable", _("Ends below Bmsy"), unsustainable, percent=True),
            Column("share_limited", _("Catch limited"), comparison.limited, percent=True),
        ],
        caption=_(
            "Revenue is net of costs, and sd is the variation between years. The last two columns are shares of "
            "runs; a catch is limited when the rule asks for more than the stock, or closes the fishery."
        ),
    )


def ranges(parameters: StrategiesParameters, comparison: Comparison) -> Table:
    columns = [_rule_column()]
    for name, points in zip(MEASURES, central_range(comparison.measures), strict=True):
        label, unit = _(MEASURE_LABELS[name]), unit_of(name, parameters)
        columns += [
            Column(f"{name}_low", _("{measure}, low").format(measure=label), points[:, 0], unit, digits=3),
            Column(f"{name}_high", _("{measure}, high").format(measure=label), points[:, -1], unit, digits=3),
        ]
    caption = _("Of all runs, 2.5 % fall below the low figure and 2.5 % above the high one.")
    return Table("ranges", _("95 % ranges"), columns, caption=caption)


def places(rankings: dict[str, Ranking], runs: int) -> Table:
    words = {"best": _("Best"), "middle": _("Middle"), "worst": _("Worst"), "tied": _("Tied")}
    columns = [Column("measure", _("Aim"), MEASURES, shown_as={name: _(aim) for name, aim in AIMS.items()})]
    columns += [
        Column(rule, label, [rankings[name].places[index] for name in MEASURES], shown_as=words)
        for index, (rule, label) in enumerate(zip(RULES, rule_labels(), strict=True))
    ]
    caption = ""
    if runs > 1:
        shares = [rankings[name].share_won for name in MEASURES]
        columns.append(Column("share_won", _("Runs won by the best"), shares, percent=True))
        caption = _("Rules share a place when the gap between them could be due to chance in this many runs.")
    return Table("ranking", _("Which rule serves which aim"), columns, caption=caption)


def yearly(parameters: StrategiesParameters, comparison: Comparison) -> Table:
    paths = comparison.spread or comparison.first_run
    rules = (_("quota"), _("effort"), _("escapement"))
    columns = [Column("year", _("Year"), range(1, len(paths.stock) + 1), years=True)]
    for name, heading, series, unit in (
        ("stock", _("Stock, {rule}"), paths.stock, parameters.mass_unit),
        ("catch", _("Catch, {rule}"), paths.catch, parameters.mass_unit),
        ("profit", _("Revenue, {rule}"), paths.profit, parameters.money_unit),
    ):
        middle = series[..., series.shape[-1] // 2]
        columns += [
            Column(f"{name}_{rule}", heading.format(rule=word), cells, unit)
            for rule, word, cells in zip(RULES, rules, middle.T, strict=True)
        ]
    return Table("paths", _("Year by year"), columns, caption=_("Medians of the runs.") if comparison.spread else "")


def winners_by_length(scan: CycleScan) -> Table:
    """A row for each stretch of cycle lengths with the same winners."""

    def winners(index: int) -> list[str]:
        rankings = rank(scan.measures[..., index : index + 1])
        return [public_name(rankings[name].best) for name in MEASURES]

    stretches = [(best, scan.lengths[list(group)]) for best, group in groupby(range(len(scan.lengths)), winners)]
    columns = [
        Column("shortest", _("From"), [int(lengths[0]) for _best, lengths in stretches], _("years")),
        Column("longest", _("To"), [int(lengths[-1]) for _best, lengths in stretches], _("years")),
    ]
    columns += [
        Column(f"best_{name}", _(AIMS[name]), [best[index] for best, _lengths in stretches], shown_as=group_labels())
        for index, name in enumerate(MEASURES)
    ]
    return Table("cycle_lengths", _("The best rule for each length of cycle"), columns)
