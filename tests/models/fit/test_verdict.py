from itertools import combinations

import numpy as np
import pytest

from fishgui.core.task import Task
from fishgui.models.fit import MODEL, bayesian, example
from fishgui.models.fit.assessment import assess, forget
from fishgui.models.fit.diagnostics import runs_test
from fishgui.models.fit.parameters import FitParameters
from tests.models.fit.helpers import as_table
from tests.models.fit.studies import main_fit

CPUE = np.array(example.INDICES["CPUE 1"])


def failures(values):
    verdict = assess(FitParameters(values), Task()).verdict
    return {finding.name: finding.level for finding in verdict.findings if finding.failed}


def test_runs_test_against_counting():
    orders = [np.array([1.0 if at in above else -1.0 for at in range(9)]) for above in combinations(range(9), 4)]
    runs = np.array([1 + np.count_nonzero(np.diff(order)) for order in orders])
    assert [runs_test(order) for order in orders] == pytest.approx([np.mean(runs <= count) for count in runs])


def test_rho_and_mase_against_separate_fits():
    settings = {"method": "likelihood"}
    whole = MODEL.run(as_table(example.CATCHES, CPUE) | settings)
    changes, misses = [], []
    for kept in range(30, 35):
        peel = main_fit(as_table(example.CATCHES[:kept], CPUE[:kept]) | settings).central
        changes.append(peel.status[0] / whole.tables["trajectory"]["b_over_bmsy"][kept - 1] - 1)
        misses.append(np.log(CPUE[kept] / (peel.catchability[0] * peel.stock_now)))
    assert whole.values["mohn_rho"] == pytest.approx(np.mean(changes))
    assert whole.values["mase"] == pytest.approx(np.abs(misses).sum() / np.abs(np.diff(np.log(CPUE[29:]))).sum())


@pytest.mark.parametrize(("points", "level"), [(4, "unusable"), (5, "weak"), (9, "weak"), (10, None)])
def test_few_index_values(points, level):
    index = np.where(np.isin(np.arange(35), np.linspace(0, 34, points).round()), CPUE, None)
    assert failures(as_table(example.CATCHES, index) | {"method": "likelihood"}).get("index_points") == level


def test_a_flat_index_is_not_usable():
    index = np.random.default_rng(1).lognormal(0, 0.05, 20)
    found = failures(as_table([100] * 20, index))
    assert found["msy_range"] == "weak"
    assert found["contrast"] == found["growth_rate_prior"] == "note"


def test_indices_that_contradict_each_other_fail_the_runs_test():
    assert failures(as_table(example.CATCHES, CPUE, CPUE * np.linspace(0.6, 1.6, 35)))["runs_test"] == "weak"


def test_a_late_collapse_of_the_index_shows_in_the_peels():
    index = CPUE * np.append(np.ones(30), 0.7 ** np.arange(1, 6))
    assert failures(as_table(example.CATCHES, index) | {"method": "likelihood"})["retrospective"] == "weak"


def test_notes_on_an_index_that_only_falls_and_ends_early():
    found = failures(as_table(example.CATCHES, [*CPUE[:24], *[None] * 11]) | {"method": "likelihood"})
    assert found["contrast"] == found["recency"] == "note"
    assert found["retrospective"] == "weak"


def test_a_fit_that_did_not_converge_gives_no_estimate(monkeypatch):
    healthy = MODEL.run()
    monkeypatch.setattr(bayesian, "_MAIN", bayesian._Effort(1, 400, 0.2, 500, 0))
    result = MODEL.run({"seed": 99})
    forget()
    assert result.values["verdict"] == "unusable"
    assert result.values.keys() == healthy.values.keys()
    assert result.values["msy"] is result.values["b_over_bmsy"] is None
    assert [section.title for section in result.sections] == ["Verdict", "Data"]
