import numpy as np
import pytest

from fishgui.core.errors import Cancelled
from fishgui.core.task import Task
from fishgui.numerics import pool
from fishgui.numerics.streams import autocorrelated, map_runs, stream


def test_draws_do_not_depend_on_the_number_of_threads(threads):
    def draws(count):
        threads(count)
        return np.concatenate(map_runs(lambda runs, random: random.random(runs.stop - runs.start), 1700, 7, Task()))

    assert np.array_equal(draws(1), draws(5))
    assert len(set(draws(2))) == 1700


def test_cancelling_skips_the_work_that_is_left(threads):
    threads(1)
    task, done = Task(), []
    with pytest.raises(Cancelled):
        pool.map_parallel(lambda item: (done.append(item), task.cancel()), range(100), task)
    assert done == [0]


def test_the_pool_can_be_used_from_inside_itself(threads):
    threads(1)
    assert pool.map_parallel(lambda n: sum(pool.map_parallel(abs, range(n), Task())), [3, 4], Task()) == [3, 6]


def test_autocorrelated_draws_keep_their_variance():
    draws = autocorrelated(stream(1).standard_normal((4, 100_000)), 0.6)
    lags = np.abs(np.subtract.outer(range(4), range(4)))
    assert np.cov(draws) == pytest.approx(0.6**lags, abs=0.02)
