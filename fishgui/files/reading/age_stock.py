"""From a stock's quantities at age to the values of the Age structure tab.

A history is condensed as FLBRP does it: biology is the mean of the last three years, the landed share is the mean of
landings ÷ (landings + discards), and the yield is taken at the landings' weights. The starting numbers are the last
year's. The last three years of F go to the model as they are, and it scales them over the reference ages.
"""

from collections.abc import Sequence
from itertools import accumulate
from math import prod
from statistics import fmean
from typing import Any

from fishgui.core.errors import InputError
from fishgui.core.fields import MAX_TEXT_LENGTH, quoted
from fishgui.core.i18n import _
from fishgui.files.reading import words
from fishgui.files.reading.at_age import AgeData, AtAge
from fishgui.files.reading.context import Context, listed, spans
from fishgui.files.reading.history import recruitment_values

_NEEDED = ("numbers", "f", "natural_mortality", "weight", "maturity")
_MEANS = ("natural_mortality", "weight", "maturity", "price", "f_before_spawning", "m_before_spawning")
_KILOGRAMS = {"g": 1e-3, "kg": 1.0, "t": 1e3, "kt": 1e6}
_TAIL_OF_CATCH = 0.2


def age_values(data: AgeData, context: Context) -> dict[str, Any]:
    _check_complete(data)
    found = data.quantities
    ages = _ages_of(found["numbers"])
    year, numbers = _starting_numbers(found["numbers"], ages, context)
    last = min(year, found["f"].years[-1]) if year and "f" in found and found["f"].years else year
    means = {name: found[name].recent_mean(last, ages, context) if name in found else None for name in _MEANS}
    landed_share = _landed_share(data, last, ages, context)
    mass_unit = _mass_unit(data)
    _note_assumptions(data, year, context)
    return {
        **means,
        **_fishing(data, year, ages, context),
        **recruitment_values(data, ages, year, numbers[0], _ssb_of(numbers, means), context),
        "first_age": ages[0],
        "numbers": numbers,
        "numbers_sd": found["numbers_sd"].full_row(year, ages) if "numbers_sd" in found else None,
        "landed_share": landed_share,
        "catch_weight": _catch_weight(data, last, ages, means["weight"] or [], landed_share, context),
        "plus_group": _plus_group(data, ages, context),
        "stock_name": data.name[:MAX_TEXT_LENGTH],
        "mass_unit": mass_unit,
        "money_unit": _money_unit(found["price"].label, mass_unit) if "price" in found else "",
        "objective": "yield",
        **dict.fromkeys(("running_cost", "wages", "ssb_pa")),
    }


def _ssb_of(numbers: list[float], means: dict[str, Any]) -> float:
    return sum(map(prod, zip(numbers, means["weight"], means["maturity"], strict=True)))


def _check_complete(data: AgeData) -> None:
    given = set(data.quantities) | ({"f"} if "selectivity" in data.quantities else set())
    missing = [name for name in _NEEDED if name not in given]
    if not missing:
        return
    names = listed(_(words.QUANTITIES[name]) for name in missing)
    message = _("{files}: the Age structure tab also needs {names} at each age.")
    remedy = _("Add a column or a file for each, under that name (on the command line, with another --data).")
    if data.from_assessment and {"numbers", "f"} & set(missing):
        remedy = _(
            "Stock numbers and F are the results of an assessment, which FishGUI does not run. Ask for them from "
            "whoever ran it, and put them in the same folder as n.txt and f.txt."
        )
    files = ", ".join(data.files) if 0 < len(data.files) < 4 else quoted(data.name)
    raise InputError(" ".join([message.format(files=files, names=names), remedy]))


def _ages_of(numbers: AtAge) -> range:
    ages = range(min(numbers.ages, default=0), max(numbers.ages, default=0) + 1)
    if len(ages) < 2:
        raise InputError(_("{file} has numbers for only one age. Give at least two.").format(file=numbers.file))
    if missing := set(ages) - numbers.ages:
        message = _("{file} has nothing for age {ages}. Give every age from the youngest to the oldest.")
        raise InputError(message.format(file=numbers.file, ages=spans(missing)))
    return ages


def _starting_numbers(numbers: AtAge, ages: Sequence[int], context: Context) -> tuple[int | None, list[float]]:
    """A last year of survivors often has no recruits yet, and then the year before serves."""
    years: list[int | None] = [*numbers.years[:-3:-1]] or [None]
    for year in years:
        if (row := numbers.row(year, ages)) and row[0]:
            if year != years[0]:
                message = _("{file}: the numbers of {last} are incomplete, so the stock starts from those of {year}.")
                context.note(message, file=numbers.file, last=years[0], year=year)
            return year, row
    numbers.full_row(years[0], ages)
    message = _(
        "{file}: the numbers at age {age} are 0, so there are no recruits. Enter them, or start at an older age."
    )
    raise InputError(message.format(file=numbers.file, age=ages[0]))


def _fishing(data: AgeData, year: int | None, ages: Sequence[int], context: Context) -> dict[str, Any]:
    f, selectivity = data.quantities.get("f"), data.quantities.get("selectivity")
    values: dict[str, Any] = {"selectivity": None, "current_f": None, "recent_f": {}, "fbar_ages": None}
    recent = _recent_f(f, year, ages, context) if f else {}
    levels = {value for row in recent.values() for value in row}
    if selectivity and len(levels) <= 1:
        if not levels:
            context.note(_("{file} gives selectivity but not today's F. Enter it in the form."), file=selectivity.file)
        return values | {
            "selectivity": selectivity.recent_mean(year, ages, context),
            "current_f": max(levels, default=None),
        }
    if selectivity:
        context.note(_("The selectivity follows from F at age, so “{name}” was not used."), name=selectivity.label)
    return values | {"recent_f": recent, "fbar_ages": list(_reference_ages(data, ages, context))}


def _recent_f(f: AtAge, year: int | None, ages: Sequence[int], context: Context) -> dict[str, list[float]]:
    years = f.recent_years(year)
    recent = {_("F") if each is None else str(each): f.full_row(each, ages) for each in years}
    if year and years[-1] and not 0 <= year - years[-1] <= 1:
        message = _("{file}: F is that of {years}, while the numbers are those of {year}.")
        context.note(message, file=f.file, years=", ".join(recent), year=year)
    return recent


def _reference_ages(data: AgeData, ages: Sequence[int], context: Context) -> Sequence[int]:
    given = context.fbar_ages or data.fbar_ages
    if given and not ages[0] <= given[0] <= given[1] <= ages[-1]:
        message = _("The reference ages {low} to {high} must lie within the ages {ages}, the younger one first.")
        raise InputError(message.format(low=given[0], high=given[1], ages=spans(ages)))
    if given:
        return given
    first, last = _ages_that_make_the_catch(data, ages)
    message = _(
        "The files name no reference ages, so F is the mean over ages {first} to {last}, which give most of the catch. "
        "To compare F with an assessment's, enter its own (on the command line, with --set fbar_ages)."
    )
    context.note(message, first=first, last=last)
    return first, last


def _ages_that_make_the_catch(data: AgeData, ages: Sequence[int]) -> tuple[int, int]:
    """Those between the youngest and oldest fifth of the catch in weight, short of the last age."""
    f, numbers, weight = (data.quantities[name] for name in ("f", "numbers", "weight"))
    years: list[int | None] = [*f.years] or [None]
    catch = [
        sum((f.get(year, age) or 0) * (numbers.get(year, age) or 0) * (weight.get(year, age) or 0) for year in years)
        for age in ages
    ]
    if not (total := sum(catch)):
        return ages[0], ages[-1]
    first, last = (
        next(age for age, so_far in zip(ages, accumulate(catch), strict=True) if so_far >= share * total)
        for share in (_TAIL_OF_CATCH, 1 - _TAIL_OF_CATCH)
    )
    return first, max(first, min(last, ages[-1] - 1))


def _landed_share(data: AgeData, last: int | None, ages: Sequence[int], context: Context) -> list[float] | None:
    found = data.quantities
    if "landed_share" in found:
        return found["landed_share"].recent_mean(last, ages, context)
    parts = [found.get(name) for name in ("landings_numbers", "discards_numbers", "catch_numbers")]
    given = [part for part in parts if part]
    if len(given) < 2:
        if parts[1]:
            context.note(_("{file}: discards were not used, as there are no landings at age."), file=parts[1].file)
        return None
    shares = []
    for age in ages:
        yearly = [
            _share(*(part.get(year, age) if part else None for part in parts)) for year in given[0].recent_years(last)
        ]
        shares.append(fmean([share for share in yearly if share is not None] or [1]))
    return shares


def _share(landed: float | None, discarded: float | None, caught: float | None) -> float | None:
    if landed is not None and discarded is not None:
        caught = landed + discarded
    elif caught is not None and discarded is not None:
        landed = max(0, caught - discarded)
    return min(1, landed / caught) if landed is not None and caught else None


def _catch_weight(
    data: AgeData,
    last: int | None,
    ages: Sequence[int],
    stock_weight: list[float],
    landed_share: list[float] | None,
    context: Context,
) -> list[float] | None:
    found = data.quantities.get("landings_weight") or data.quantities.get("catch_weight")
    if found is None:
        return None
    if found.quantity == "catch_weight" and found.years and min(landed_share or [1]) < 1:
        context.note(_("There are no weights of the landings, so the yield is taken at the weights of the catch."))
    own, wanted = (words.mass_unit_in(each.label) for each in (found, data.quantities["weight"]))
    scale = _KILOGRAMS[own] / _KILOGRAMS[wanted] if {own, wanted} <= _KILOGRAMS.keys() else 1
    weights = [scale * each for each in found.recent_mean(last, ages, context, [each / scale for each in stock_weight])]
    if not sum(stock_weight) / 100 < sum(weights) < sum(stock_weight) * 100:
        message = _("{file}: “{quantity}” is not in the unit of the stock weights. Write both in kg.")
        raise InputError(message.format(file=found.file, quantity=found.title))
    return weights


def _plus_group(data: AgeData, ages: Sequence[int], context: Context) -> bool:
    if any(each.plus_group for each in data.quantities.values()):
        return True
    if data.from_assessment or len(data.quantities["numbers"].years) > 1:
        context.note(_("Age {age} is taken to hold all older fish too."), age=ages[-1])
        return True
    context.note(_("Fish die on leaving age {age}. Write it as {age}+ if it holds all older fish too."), age=ages[-1])
    return False


def _mass_unit(data: AgeData) -> str:
    """Thousands of fish times kilograms are tonnes."""
    count = words.count_in(data.quantities["numbers"].label) or 0
    kilograms = count * _KILOGRAMS.get(words.mass_unit_in(data.quantities["weight"].label), 0)
    return next((unit for unit, size in _KILOGRAMS.items() if abs(kilograms / size - 1) < 1e-9), "")


def _money_unit(price_header: str, mass_unit: str) -> str:
    """Tonnes times euros a kilogram are thousands of euros."""
    money, per = words.money_unit_in(price_header)
    if not {per, mass_unit} <= _KILOGRAMS.keys():
        return ""
    factor = _KILOGRAMS[mass_unit] / _KILOGRAMS[per]
    return money if factor == 1 else f"{factor:.10g} {money}"


def _note_assumptions(data: AgeData, year: int | None, context: Context) -> None:
    if year is not None:
        context.note(_("Year 1 is {year}, the last with stock numbers."), year=year)
    if data.from_assessment and not {"f_before_spawning", "m_before_spawning"} <= data.quantities.keys():
        context.note(
            _(
                "The files do not give both shares of F and M before spawning; what is lacking counts as 0. "
                "If the stock spawns later in the year, enter them, or SSB will be overstated."
            )
        )
    context.note(_("The files hold no costs and no safe SSB. Enter them, with prices, to see profit and risk."))
