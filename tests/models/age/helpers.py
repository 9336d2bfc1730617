import math

import numpy as np

from fishgui.models.age import MODEL
from fishgui.models.age.fishery import build_fishery
from fishgui.models.age.names import CURVES
from fishgui.models.age.parameters import AgeParameters

HAKE = AgeParameters.defaults()
REAL_STOCK = {
    "plus_group": True,
    "recruit_lag": 3,
    "past_ssb": [120_000, 135_000],
    "natural_mortality": np.linspace(0.35, 0.15, 11),
    "catch_weight": np.array(HAKE["weight"]) * 1.1,
    "landed_share": np.linspace(0.3, 1, 11),
    "f_before_spawning": np.linspace(0.2, 0.5, 11),
    "m_before_spawning": 0.3,
}
"""All that the paper's stock does without."""
VARIANTS = {
    "paper": {},
    **{name: REAL_STOCK | {"recruitment": name, "sr_alpha": 3.5} for name in CURVES},
    "below_the_corner": REAL_STOCK | {"recruitment": "hockey_stick", "sr_k": 2e5, "sr_alpha": 2},
}


def run(**changes):
    return MODEL.run({"runs": 50} | changes)


def fishery_of(**changes):
    return build_fishery(AgeParameters(changes))


def row(result, table, name):
    columns = result.tables[table]
    at = next(iter(columns.values())).index(name)
    return {column: cells[at] for column, cells in columns.items()}


def textbook_recruits(name, alpha, k, shape, ssb):
    return {
        "shepherd": alpha * ssb / (1 + (ssb / k) ** shape),
        "beverton_holt": alpha * ssb / (1 + ssb / k),
        "ricker": alpha * ssb * math.exp(-ssb / k),
        "hockey_stick": alpha * min(ssb, k),
        "constant": alpha * k,
    }[name]


def textbook_year(given, numbers, past_ssb, f, shock=1.0):
    """One year straight from the inputs: next year's numbers and past SSB, and this year's SSB, yield and revenue."""
    fishing, natural = given.selectivity * f, given.natural_mortality
    total = fishing + natural
    spawners = numbers * np.exp(-given.f_before_spawning * fishing - given.m_before_spawning * natural)
    ssb = spawners @ (given.weight * given.maturity)
    landings = numbers * fishing / total * (1 - np.exp(-total)) * given.landed_share * given.catch_weight
    parents, *later = [*past_ssb, ssb]
    survivors = numbers * np.exp(-total)
    recruits = shock * textbook_recruits(given.recruitment, given.sr_alpha, given.sr_k, given.sr_shape, parents)
    older = np.append(recruits, survivors[:-1])
    older[-1] += survivors[-1] * given.plus_group
    return older, later, (ssb, landings.sum(), landings @ given.price)


def textbook_totals(given, numbers, path, shocks):
    past_ssb, totals = given.past_ssb, []
    for year, shock in enumerate(shocks):
        numbers, past_ssb, this_year = textbook_year(given, numbers, past_ssb, path[min(year, len(path) - 1)], shock)
        totals.append(this_year)
    return np.transpose(totals)
