"""Groups and fields that several models have, so that every tab words them alike."""

from typing import Any

from fishgui.core.fields import Integer, Number, Text
from fishgui.core.i18n import N_

STOCK = N_("Stock")
TODAY = N_("Today")
ECONOMICS = N_("Economics")
MANAGEMENT = N_("Management")
ENVIRONMENT = N_("Environment")
SIMULATION = N_("Simulation")
UNITS = N_("Names and units")

PER_YEAR = N_("per year")
YEARS = N_("years")
MASS = "{mass_unit}"
MONEY = "{money_unit}"
MONEY_PER_MASS = "{money_unit}/{mass_unit}"


def discount_rate_field(default: float, **options: Any) -> Number:
    options = {"minimum": 0, "maximum": 1, "group": ECONOMICS, **options}
    help_text = N_("How much less a gain is worth for each year that it lies ahead.")
    return Number(N_("Discount rate"), default, percent=True, help=help_text, **options)


def runs_field(default: int, maximum: int, **options: Any) -> Integer:
    options = {"minimum": 1, "group": SIMULATION, "advanced": True, **options}
    help_text = N_("How many possible futures are simulated. More give steadier figures and take longer.")
    return Integer(N_("Simulation runs"), default, maximum=maximum, help=help_text, **options)


def seed_field(**options: Any) -> Integer:
    options = {"group": SIMULATION, "advanced": True, **options}
    help_text = N_("Fixes the random draws: the same seed gives the same figures every time.")
    return Integer(N_("Random seed"), 1, minimum=0, maximum=2**32 - 1, help=help_text, **options)


def stock_name_field(default: str, **options: Any) -> Text:
    help_text = N_("The name that results and reports carry.")
    return Text(N_("Stock name"), default, help=help_text, **{"group": UNITS, "advanced": True, **options})


def mass_unit_field(default: str, **options: Any) -> Text:
    help_text = N_("The unit of stock and catch. It is a label only: no number is converted.")
    return Text(N_("Unit of weight"), default, help=help_text, **{"group": UNITS, "advanced": True, **options})


def money_unit_field(default: str, **options: Any) -> Text:
    help_text = N_("The unit of revenue, cost and profit. It is a label only: no number is converted.")
    return Text(N_("Unit of money"), default, help=help_text, **{"group": UNITS, "advanced": True, **options})
