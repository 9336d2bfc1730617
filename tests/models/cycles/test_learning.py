import numpy as np
import pytest
from scipy.optimize import least_squares

from fishgui.core.errors import InputError
from fishgui.core.task import Task
from fishgui.models.cycles import experiment, series
from tests.models.cycles.helpers import analyse, run, simulated_series

TRUTH = {"growth_rate": 0.4, "crowding": 2e-7, "amplitude": 0.15, "period": 16, "offset": 5}


def learn(**options):
    columns = [np.array(column, dtype=float) for column in simulated_series(**options).values()]
    return series.learn(series.intervals_of(*columns), None, 1, Task())


@pytest.mark.parametrize("period", [6.5, 16, 45])
def test_a_series_without_noise_gives_back_its_cycle(period):
    assert learn(years=70, period=period).estimates == pytest.approx(TRUTH | {"period": period}, rel=0.01)


def test_gaps_and_a_survey_every_other_year_are_used():
    given = simulated_series(years=60)
    given["series_stock"][1::2] = [None] * 30
    given["series_catch"][10] = None
    values = run(**given).values
    assert (values["learned_period"], values["learned_offset"]) == pytest.approx((16, 5), rel=0.01)
    assert values["learned_capacity"] == pytest.approx(2e6, rel=0.03)


@pytest.mark.parametrize("error", [0, 0.1])
def test_a_real_cycle_is_found_and_its_intervals_hold_the_truth(error):
    fits = [learn(noise=0.04, error=error, seed=seed) for seed in range(10)]
    assert np.mean([fit.chance <= 0.05 for fit in fits]) >= 0.9
    for name, truth in TRUTH.items():
        ends = np.array([np.quantile(fit.draws[name], [0.025, 0.975]) for fit in fits])
        assert np.mean((ends[:, 0] < truth) & (truth < ends[:, 1])) >= 0.8, name
        assert np.median(ends[:, 1] - ends[:, 0]) < truth, name


@pytest.mark.parametrize("error", [0, 0.15])
def test_noise_alone_seldom_passes_for_a_cycle(error):
    found = [learn(years=30, amplitude=0, noise=0.05, error=error, seed=seed).chance <= 0.05 for seed in range(20)]
    assert sum(found) <= 3


def test_weak_series_are_warned_of():
    assert "does not show a cycle" in " ".join(run(**simulated_series(amplitude=0, noise=0.05)).cautions)
    assert "too short to tell a cycle" in " ".join(run(**simulated_series(years=20, noise=0.01)).cautions)
    assert not run("series").cautions


def test_a_series_too_short_is_explained_and_stops_only_what_rests_on_it():
    given = simulated_series(years=6)
    result = run(**given)
    assert "too short to show a cycle" in result.cautions[0]
    assert result.tables["policies"] == run().tables["policies"]
    with pytest.raises(InputError, match="too short to show a cycle") as refusal:
        run(**given, cycle_source="learned")
    assert refusal.value.field == "series_stock"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"series_year": [2000, *range(2000, 2039)]}, "each year once"),
        ({"series_stock": 1e6}, "never changes"),
        ({"series_stock": np.linspace(1, 2, 40)}, "same unit"),
        ({"series_stock": 1e6 * np.exp(np.linspace(0, 1.5, 40) ** 3), "series_catch": 0}, "no positive growth rate"),
    ],
)
def test_a_series_that_cannot_be_used_is_refused_with_the_reason(changes, words):
    with pytest.raises(InputError, match=words):
        run("series", **changes)


@pytest.mark.parametrize(
    ("source", "names"), [("learned", ["growth_rate", "capacity"]), ("learned_cycle", [])], ids=["all", "cycle only"]
)
def test_the_policies_can_use_what_was_learned(source, names):
    learned = run("series", cycle_source=source)
    estimates = {name: learned.values[f"learned_{name}"] for name in [*names, "amplitude", "period", "offset"]}
    assert learned.tables["policies"] == run("series", cycle_source="entered", **estimates).tables["policies"]
    assert estimates["period"] == pytest.approx(16, abs=0.5)


def test_what_is_learned_does_not_depend_on_the_unit():
    tonnes, kilograms = (learn(noise=0.05, capacity=capacity) for capacity in (2e6, 2e9))
    assert kilograms.chance == tonnes.chance
    expected = tonnes.estimates | {"crowding": tonnes.estimates["crowding"] / 1000}
    assert kilograms.estimates == pytest.approx(expected, rel=1e-5)


def test_the_yearly_refit_finds_the_global_least_squares():
    random, middle = np.random.default_rng(3), np.arange(45) + 0.5
    density = random.uniform(0.3, 0.7, 45)

    def production(rate, crowding, sine, cosine, frequency):
        angle = 2 * np.pi * frequency * middle
        return rate - crowding * density + np.sinc(frequency) * (sine * np.sin(angle) + cosine * np.cos(angle))

    record = np.array([production(0.5, 0.5, 0.03, 0.04, 1 / 7.7) + random.normal(0, 0.03, 45), density])
    waves, sums = experiment.empty_scan()
    found = [experiment.refit(record, year, waves, sums) for year in range(45)][-1]
    starts = [[0.5, 0.5, 0.01, 0.01, frequency] for frequency in np.linspace(0.03, 0.37, 18)]
    fits = [least_squares(lambda guess: production(*guess) - record[0], start, method="lm") for start in starts]
    assert found == pytest.approx(
        min((fit for fit in fits if 0 < fit.x[4] < 0.4), key=lambda fit: fit.cost).x, rel=1e-3
    )


def test_the_experiments_estimates_close_in_on_the_truth():
    runs = analyse("learning", runs=60, offset=20).experiment()
    for name, truth in runs.truth.items():
        at_10, at_40, at_100 = runs.spread(name)[[0, 30, 90]]
        assert at_10 > at_40 > at_100, name
        assert np.median(runs.estimates[name][:, -1]) == pytest.approx(truth, rel=0.05), name


@pytest.mark.parametrize("field", ["noise_sd", "amplitude"])
def test_the_experiment_says_what_it_lacks(field):
    with pytest.raises(InputError) as refusal:
        run("learning", **{field: 0})
    assert refusal.value.field == field
