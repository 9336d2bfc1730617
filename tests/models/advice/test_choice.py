from types import SimpleNamespace

import numpy as np
import pytest

from fishgui.models.advice import rules
from fishgui.models.advice.choice import Standard, choose
from fishgui.models.advice.loop import follow
from tests.models.advice.helpers import PRICES, analysis_of

STANDARD = Standard(0.05, by_value=False, closure_needs=0, judged_from=1)
WOBBLE = np.tile([10.0, -10.0], 50)


def outcome(name="", catch=100.0, variation=0.1, below=(0, 0)):
    catches = catch + np.zeros(100)
    return SimpleNamespace(
        name=name,
        run_catches=catches,
        mean_catch=catches.mean(),
        catch_variation=variation,
        below_limit=np.array(below),
    )


@pytest.mark.parametrize(
    ("closed", "needs", "judged_from"),
    [
        ([0.01, 0, 0, 0, 0, 0], 0, 1),
        ([0.5, 0.2, 0.05, 0, 0, 0], 2, 4),
        ([0.5, 0.4, 0.3, 0.2, 0.01, 0], 4, 5),
        ([0.5] * 6, None, 5),
    ],
)
def test_risk_counts_from_twice_the_time_that_no_fishing_needs(closed, needs, judged_from):
    standard = Standard.of(outcome(below=closed), 0.05, by_value=False)
    assert (standard.closure_needs, standard.judged_from) == (needs, judged_from)


def test_a_stock_is_rebuilt_once_it_stays_within_the_limit():
    assert STANDARD.rebuilt_after(outcome(below=[0.5, 0.01, 0.2, 0.05, 0])) == 3
    assert STANDARD.rebuilt_after(outcome(below=[0.5, 0.01, 0.2])) is None


def test_the_best_within_the_limit_is_advised():
    risky, best, steady = outcome(catch=200, below=[0, 0.051]), outcome(below=[0, 0.05]), outcome("", 90, 0.01)
    advised, level_with = choose([risky, best, steady], STANDARD, steadiest=False)
    assert advised is best
    assert not level_with
    assert choose([risky, best, steady, outcome("", 0, 0)], STANDARD, steadiest=True)[0] is steady


def test_within_the_noise_the_steadier_is_advised():
    best, near, far = outcome(), outcome("", 99 + WOBBLE, 0.05), outcome("", 97 + WOBBLE, 0.01)
    advised, level_with = choose([best, near, far], STANDARD, steadiest=False)
    assert advised is near
    assert [each is best for each in level_with] == [True]


def test_a_rule_that_has_turned_into_the_msy_rule_gives_way_to_it():
    twins = [outcome("constant_escapement", variation=0.18899), outcome("msy_rule", variation=0.189)]
    assert choose(twins, STANDARD, steadiest=False)[0].name == "msy_rule"


@pytest.mark.parametrize("settings", [PRICES, {"safeguards": False, "risk_limit": 0.01}])
def test_no_level_on_a_fine_grid_beats_the_tuned_one(settings):
    a = analysis_of(**settings)
    fishery, standard = a.fishery, a.standard
    for make, low, high in (
        (rules.constant_catch, 0, 1.5 * fishery.msy),
        (rules.constant_f, 0, 2),
        (rules.constant_escapement, fishery.b_lim, fishery.capacity),
    ):
        tried = [make(fishery, level) for level in np.linspace(low, high, 150)]
        grid = [follow(rule, fishery, a.futures, 0.2 if a.p.safeguards else None) for rule in tried]
        tuned = a.outcomes[make.__name__]
        assert standard.is_met(tuned)
        assert standard.score(tuned) >= 0.999 * max(standard.score(each) for each in grid if standard.is_met(each))


@pytest.mark.parametrize("steadiest", [False, True])
def test_of_equally_unsafe_rules_the_smallest_catch_is_advised(steadiest):
    fished, closed = outcome("msy_rule", below=[1, 1]), outcome("no_fishing", 0, below=[1, 1])
    assert choose([fished, closed], STANDARD, steadiest)[0] is closed
