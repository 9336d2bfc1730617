import numpy as np
import pytest

from fishgui.models.cycles.adaptive import MEMORY, REVIEW, review
from tests.models.cycles.helpers import analyse, run


def test_a_review_recovers_the_growth_rate_of_an_exact_record():
    stock = np.random.default_rng(0).uniform(0.3, 0.7, MEMORY + 1)
    catch = 0.4 * stock * (1 - stock) - np.diff(stock, append=0)
    target, quota = review(np.array([stock, catch]), MEMORY, 0.0, 0.04)
    assert (target, quota) == pytest.approx((0.45, 0.4 * 0.45 * 0.55))


def test_a_record_that_teaches_nothing_closes_the_fishery():
    unfished = np.array([np.ones(MEMORY + 1), np.zeros(MEMORY + 1)])
    assert review(unfished, MEMORY, 0.0, 0.04) == (np.inf, 0)


def test_with_no_cycle_the_adaptive_quota_loses_nothing():
    result = run(amplitude=0)
    stock, catch = result.values["target_today"], result.values["mean_catch"]
    worth = (225 - 2 / stock) * catch * -np.expm1(-0.025 * 200) / 0.025
    assert result.tables["adaptive"]["mean_value"] == pytest.approx([worth, worth], rel=1e-4)


def test_each_review_sets_the_quota_or_closes_until_the_target_is_reached():
    analysis = analyse("adaptive")
    record = np.array([analysis.adaptive.stock[1], analysis.adaptive.catch[1]])
    seen = set()
    for year in range(MEMORY, 195, REVIEW):
        target, quota = review(record, year, analysis.fishery.open_access, 0.025)
        stocks, catches = record[0, year : year + REVIEW + 1], record[1, year : year + REVIEW]
        if stocks.max() < 0.8 * target:
            assert not catches.any()
            seen.add("closed")
        elif stocks[0] > 1.05 * target and stocks.min() > 0.01:
            assert catches == pytest.approx(quota)
            seen.add("open below the target" if stocks.min() < target else "open")
    assert seen == {"closed", "open", "open below the target"}
