"""The values and tables, and the result that holds them."""

from fishgui.core.i18n import _
from fishgui.core.results import Column, Note, Result, Section, Table, Value
from fishgui.models.multispecies import charts, wording
from fishgui.models.multispecies.parameters import SpeciesParameters
from fishgui.models.multispecies.plans import Comparison


def present(parameters: SpeciesParameters, comparison: Comparison) -> Result:
    food_web = Note(wording.relations(parameters.species, parameters.interaction), _("Who eats whom"))
    return Result(
        wording.headline(parameters, comparison),
        [*_worth(parameters, comparison), *_magnification(parameters, comparison)],
        [
            Section(_("Plan"), [*charts.plan(parameters, comparison), _species(parameters, comparison), food_web]),
            Section(_("Swings"), [*charts.swings(parameters, comparison), _swings(parameters, comparison)]),
            Section(
                _("Managed alone"),
                [*charts.together_or_alone(parameters, comparison), _separate(parameters, comparison)],
            ),
            Section(_("Years"), [_yearly(parameters, comparison)]),
        ],
        wording.cautions(comparison),
    )


def _worth(parameters: SpeciesParameters, comparison: Comparison) -> list[Value]:
    total, money = comparison.joint.value.sum(), parameters.money_unit
    return [
        Value("total_value", _("Value, managed together"), total, money, key=True),
        Value("separate_value", _("Value, each managed alone"), total - comparison.loss, money, key=True),
        Value("separate_loss", _("Lost by managing alone"), comparison.loss, money, key=True),
        Value("separate_loss_share", _("Share lost by managing alone"), comparison.loss / total, percent=True),
        Value("mean_profit", _("Mean yearly profit"), comparison.joint.mean_profit.sum(), money),
    ]


def _magnification(parameters: SpeciesParameters, comparison: Comparison) -> list[Value]:
    index = wording.most_swung(comparison)
    if parameters.amplitude.any():
        why = _("A growth rate swings around a mean of 0, so its swing cannot be given as a share of that mean.")
    else:
        why = _("No growth rate has a cycle, so there is no swing to be magnified.")
    magnified = comparison.magnifications[index]
    return [
        Value("growth_swing", _("Largest swing in growth"), comparison.growth_swing, percent=True, why_missing=why),
        Value("catch_swing", _("Largest swing in a catch"), comparison.joint.catch_swings[index], percent=True),
        Value("magnification", _("Swing magnified in catch"), magnified, _("times"), key=True, why_missing=why),
    ]


def _names(parameters: SpeciesParameters) -> Column:
    return Column("species", _("Species"), parameters.species)


def _species(parameters: SpeciesParameters, comparison: Comparison) -> Table:
    plan, mass = comparison.joint, parameters.mass_unit
    columns = [
        _names(parameters),
        Column("unfished_stock", _("Unfished stock"), comparison.system.unfished, mass),
        Column("start_target", _("Target now"), plan.targets[0], mass),
        Column("min_catch", _("Least catch"), plan.min_catch, mass),
        Column("max_catch", _("Greatest catch"), plan.max_catch, mass),
        Column("value", _("Value"), plan.value, parameters.money_unit),
    ]
    caption = _(
        "Catches are yearly rates once the plan has settled. The value is all discounted profit to come, without "
        "the gain or wait in first bringing the stocks to their targets."
    )
    return Table("species", _("The plan for each species"), columns, caption=caption)


def _swings(parameters: SpeciesParameters, comparison: Comparison) -> Table:
    plan = comparison.joint
    columns = [
        _names(parameters),
        Column("mean_catch", _("Mean catch"), plan.mean_catch, parameters.mass_unit),
        Column("catch_swing", _("Swing in catch"), plan.catch_swings, percent=True),
        Column("magnification", _("Magnified"), comparison.magnifications, _("times"), digits=3),
        Column("share_closed", _("Time closed"), plan.share_closed, percent=True),
    ]
    caption = _(
        "A swing is half the range, as a share of the mean. Each catch's swing is set against the largest swing in "
        "any growth rate."
    )
    return Table("swings", _("How far the swings are magnified"), columns, caption=caption)


def _separate(parameters: SpeciesParameters, comparison: Comparison) -> Table:
    plan, mass, money = comparison.separate, parameters.mass_unit, parameters.money_unit
    columns = [
        _names(parameters),
        Column("start_target", _("Target now"), plan.targets[0], mass),
        Column("mean_stock", _("Mean stock"), plan.mean_stock, mass),
        Column("mean_catch", _("Mean catch"), plan.mean_catch, mass),
        Column("value", _("Value"), plan.value, money),
        Column("loss", _("Lost"), (comparison.joint.value - plan.value) * bool(comparison.loss), money),
    ]
    caption = _(
        "Each target is set as though the other species stayed unfished. Both plans start from the same stocks, and "
        "a negative loss is a gain."
    )
    return Table("separate", _("Each species managed alone"), columns, caption=caption)


def _yearly(parameters: SpeciesParameters, comparison: Comparison) -> Table:
    plan, years, steps = comparison.joint, parameters.years, comparison.steps_per_year
    catches = plan.catch[:-1].reshape(years, steps, -1).mean(axis=1)
    columns = [Column("year", _("Year"), range(years), years=True)]
    for kind, heading, series in (
        ("catch", _("Catch, {name}"), catches),
        ("stock", _("Stock, {name}"), plan.stock[:-1:steps]),
    ):
        columns += [
            Column(f"{kind}_{index + 1}", heading.format(name=name), series[:, index], parameters.mass_unit)
            for index, name in enumerate(parameters.species)
        ]
    caption = _("The stock at the start of each year, and the catch over that year.")
    return Table("path", _("Year by year"), columns, caption=caption)
