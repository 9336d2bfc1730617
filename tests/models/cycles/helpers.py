import numpy as np

from fishgui.core.task import Task
from fishgui.models.cycles import MODEL
from fishgui.models.cycles.analysis import Analysis


def run(example=None, only="", **changes):
    return MODEL.run(MODEL.example_values(example) | changes, only=only)


def analyse(example=None, **changes):
    return Analysis(MODEL.parameters(MODEL.example_values(example) | changes), Task())


def policy_values(result):
    """The mean, least and most of each policy."""
    table = result.tables["policies"]
    rows = np.column_stack([table[column] for column in ("mean_value", "min_value", "max_value")])
    return dict(zip(table["policy"], rows, strict=True))


def simulated_series(years=40, amplitude=0.15, period=16, noise=0.0, error=0.0, seed=0, capacity=2e6):
    """A fished stock with r = 0.4, whose last year ends in year 5 of the cycle, as the tab's parameters."""
    random, parts = np.random.default_rng(seed), 50
    mortalities = np.interp(np.linspace(0, 1, years), [0, 0.3, 0.55, 0.75, 1], [0.06, 0.3, 0.32, 0.12, 0.18])
    stock, stocks, catches = 0.85, [], []
    for year, mortality in enumerate(mortalities * random.lognormal(0, 0.15, years)):
        stocks.append(capacity * stock * random.lognormal(0, error))
        catches.append(0.0)
        for part, shock in enumerate(random.lognormal(0, noise / parts**0.5, parts)):
            rate = 0.4 + amplitude * np.sin(2 * np.pi * (year - years + (part + 0.5) / parts + 5) / period)
            catches[-1] += capacity * mortality * stock / parts
            stock = shock * stock * (1 + (rate - 0.4 * stock - mortality) / parts)
    return {"series_year": list(range(2026 - years, 2026)), "series_stock": stocks, "series_catch": catches}
