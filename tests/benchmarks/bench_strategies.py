from fishgui.models.strategies import MODEL
from tests.benchmarks.measure import Figure, best_time


def seconds(example, **changes):
    values = MODEL.example_values(example) | changes
    return best_time(lambda: MODEL.run(values))


def measure():
    yield Figure("First example", seconds("cod"), "s", at_most=0.5)
    yield Figure("Repeating recruitment", seconds("background"), "s", at_most=0.5)
    yield Figure("Random growth, 2,000 runs of 24 years", random := seconds("random"), "s", at_most=0.5)
    yield Figure("Ten times the runs, against that", seconds("random", runs=20_000) / random, "×", at_most=12)
    yield Figure("Ten times the years, against that", seconds("random", years=240) / random, "×", at_most=12)
