"""Reading grows in proportion to the file: at the size of the largest public files, and at ten times that."""

import csv
import random
import tempfile
from pathlib import Path

from fishgui.files.reading import read_data
from tests.benchmarks.measure import Figure, best_time
from tests.files.reading.helpers import write_xlsx

YEARS = range(1950, 2020)


def fishstat_rows(scale, draw):
    yield ["Country (Name)", "ASFIS species (Name)", *(cell for year in YEARS for cell in (f"[{year}]", "S"))]
    for row in range(750 * scale):
        cells = ((round(draw.uniform(0, 5000), 2), "") if draw.random() < 0.4 else (0, "...") for _year in YEARS)
        yield [f"Country {row // 10}", f"Stock {row % 10}", *(cell for pair in cells for cell in pair)]


def flr_rows(scale, draw):
    yield ["slot", "age", "year", "data", "units"]
    slots = ["stock.n", "harvest", "m", "mat", "stock.wt", "catch.wt", "landings.wt", "discards.wt", "catch.n"]
    for slot in [*slots, "landings.n", "discards.n", "harvest.spwn", "m.spwn"]:
        for year in range(2020 - 52 * min(scale, 5), 2020):
            yield from ([slot, age + 1, year, draw.uniform(0.1, 0.9), ""] for age in range(10 * max(1, scale // 5)))


def cmsy_rows(scale, draw):
    yield ["Stock", "yr", "ct", "bt"]
    for stock in range(120 * scale):
        yield from ([f"Stock {stock}", year, draw.randrange(9000), round(draw.uniform(1, 9), 4)] for year in YEARS)


def saved(path, rows):
    if path.suffix == ".xlsx":
        return write_xlsx(path, {"Data": list(rows)})
    with path.open("w", newline="") as file:
        csv.writer(file).writerows(rows)
    return path


def measure():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        index = saved(folder / "index.csv", [["Year", "CPUE"], [2000, 2], [2001, 1]])
        for label, rows, suffix, others, select in (
            ("FishStatJ export", fishstat_rows, ".csv", [index], "Stock 3"),
            ("FLR table", flr_rows, ".csv", [], None),
            ("CMSY table", cmsy_rows, ".csv", [], "Stock 3"),
            ("CMSY workbook", cmsy_rows, ".xlsx", [], "Stock 3"),
        ):
            paths = [saved(folder / f"times{scale}{suffix}", rows(scale, random.Random(1))) for scale in (1, 10)]
            small, large = (
                best_time(lambda files=[path, *others], select=select: read_data(files, select=select), repeats=2)
                for path in paths
            )
            megabytes = [path.stat().st_size / 1e6 for path in paths]
            yield Figure(f"{label} of {megabytes[0]:.2f} MB", small, "s")
            yield Figure(f"{label} of {megabytes[1]:.1f} MB", large, "s")
            yield Figure(f"{label}: time for ten times the rows", large / small, "×", at_most=15)
