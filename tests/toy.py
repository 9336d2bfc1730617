"""A model with one of each kind of field and exact answers, for testing the frame apart from the real models."""

import time

import numpy as np

from fishgui.core import common
from fishgui.core.charts import Axis, Chart, Line
from fishgui.core.errors import InputError
from fishgui.core.fields import Choice, Flag, Number, OptionalNumber
from fishgui.core.grids import Grid, Matrix, NameColumn, NamedColumns, NumberColumn
from fishgui.core.model import Example, Model
from fishgui.core.parameters import Parameters
from fishgui.core.results import Column, Result, Section, Table, Value

FLEETS = Grid("Fleets", "Row", max_rows=5, min_rows=1)


class ToyParameters(Parameters):
    growth = Number("Growth", 0.4, help="r", above=0, maximum=2)
    capacity = Number("Capacity", 1000.0, help="K", above=0, unit=common.MASS)
    discount_rate = common.discount_rate_field(0.05)
    mode = Choice("Mode", "plain", help="m", options={"plain": "Plain", "slow": "Slow", "faulty": "Faulty"})
    seconds = Number("Seconds", 30.0, help="s", when={"mode": ("slow",)})
    fleet = NameColumn("Fleet", ["Trawl", "Line"], help="f", grid=FLEETS)
    boats = NumberColumn("Boats", [3, 4], help="b", grid=FLEETS, minimum=0)
    power = NumberColumn("Power", None, help="p", grid=FLEETS, neutral=1)
    surveys = NamedColumns("Survey", {}, help="s", grid=FLEETS, gaps=True)
    overlap = Matrix("Overlap", [[1, 2], [3, 4]], help="o", names="fleet", max_size=5)
    quota = OptionalNumber("Quota", None, help="q", minimum=0, advanced=True)
    closed = Flag("Closed", False, help="c", advanced=True)
    runs = common.runs_field(10, 1000)
    mass_unit = common.mass_unit_field("t")


def solve(given, task):
    if given.mode == "faulty":
        raise KeyError("a programming fault")
    end = time.monotonic() + (given.seconds if given.mode == "slow" else 0)
    while time.monotonic() < end:
        task.report(0.5)
        time.sleep(0.005)
    if given.growth < given.discount_rate:
        raise InputError("Growth is below the discount rate.", "growth")
    stock = np.linspace(0, given.capacity, 21)
    curve = Line(stock, given.growth * stock * (1 - stock / given.capacity), "Growth")
    effort = [Column("fleet", "Fleet", given.fleet), Column("effort", "Effort", given.boats * given.power)]
    figures = [
        Value("msy", "MSY", given.growth * given.capacity / 4, given.mass_unit, key=True),
        Value("quota", "Quota", given.quota, why_missing="No quota was given."),
    ]
    items = [Chart("growth", "Growth", Axis("Stock"), Axis("Growth"), [curve]), Table("fleets", "Fleets", effort)]
    return Result(f"MSY is {figures[0].text()}.", figures, [Section("Answer", items)])


MODEL = Model(
    "toy",
    title="Toy",
    question="What is the MSY?",
    source="Schaefer (1954)",
    parameters=ToyParameters,
    examples=[Example("first", "First"), Example("large", "Large", {"capacity": 2e6})],
    solve=solve,
)
