import subprocess
import sys

from fishgui.models.advice import MODEL
from fishgui.models.advice.loop import follow
from fishgui.models.fit.assessment import forget
from tests.benchmarks.measure import Figure, best_time
from tests.models.advice.helpers import PRICES, analysis_of, follow_in_numpy

PEAK_MEMORY = """
from fishgui.models.advice import MODEL
MODEL.run({values})
print(int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) / 1024)
"""
LARGEST = PRICES | {"runs": 33_333, "own_rule": True}


def speed_up(**values):
    """Both follow the same seven rules through the same draws on one thread, and take the same measures."""
    a = analysis_of(**PRICES, **values)

    def seconds(method):
        return best_time(lambda: [method(each.rule, a.fishery, a.futures, 0.2) for each in a.outcomes.values()], 50)

    return seconds(follow_in_numpy) / seconds(follow)


def megabytes(values):
    return float(subprocess.check_output([sys.executable, "-c", PEAK_MEMORY.format(values=values)]))


def with_a_new_fit():
    forget()
    MODEL.run(PRICES)


def measure():
    yield Figure("7 rules × 1,000 runs × 30 years, against NumPy", speed_up(), "×", at_least=4)
    yield Figure("The same with Fox's growth curve", speed_up(shape="fox"), "×")
    yield Figure("The whole tab, with the fit", best_time(with_a_new_fit, 3), "s", at_most=3)
    yield Figure("After a change of price", best_time(lambda: MODEL.run(PRICES | {"price": 2000})), "s", at_most=0.5)
    yield Figure("The largest run allowed", best_time(lambda: MODEL.run(LARGEST), 1), "s", at_most=60)
    if sys.platform == "linux":
        yield Figure("Peak memory", megabytes(PRICES), "MB", at_most=600)
        yield Figure("Peak memory of the largest run", megabytes(LARGEST), "MB", at_most=600)
