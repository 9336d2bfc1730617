"""Small data files of our own making."""

import numpy as np


def simulated_rows(seed=3, capacity=2e6, growth=0.4):
    """Year, catch and index of a stock that was fished down and has partly recovered."""
    random, stock, rows = np.random.default_rng(seed), capacity, []
    for year, pressure in enumerate(np.interp(range(30), [0, 16, 21, 29], [0.02, 0.36, 0.1, 0.14]), start=1996):
        rows.append((year, round(pressure * stock), round(stock / capacity * random.lognormal(0, 0.08), 4)))
        stock += growth * stock * (1 - stock / capacity) - rows[-1][1]
    return rows


def write_catches(path, **options):
    lines = ["Year,Catch (t),CPUE", *(",".join(map(str, row)) for row in simulated_rows(**options))]
    path.write_text("\n".join(lines) + "\n", "utf-8")
    return path
