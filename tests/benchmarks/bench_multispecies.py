from fishgui.models.multispecies import MODEL
from tests.benchmarks.measure import Figure, best_time
from tests.models.multispecies.helpers import web


def seconds(values):
    return best_time(lambda: MODEL.run(values))


def measure():
    yield Figure("First example, 640 years simulated", first := seconds({}), "s", at_most=0.5)
    longer = seconds({"discount_rate": 0.0025})
    yield Figure("Ten times the years (a tenth of the discount rate), against that", longer / first, "×", at_most=12)
    yield Figure("Eight species", seconds(web(8, seed=8)), "s", at_most=0.5)
