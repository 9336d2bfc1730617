"""Adaptive Metropolis in several chains (Haario, Saksman and Tamminen 2001).

During warm-up the proposals take on the mean and covariance of the chains' recent states. They are then held fixed, so
that the kept states come from a true Markov chain. Random-walk steps alternate with independent Student jumps, which
cross the whole posterior at once. Convergence is judged by the split, rank-normalised R̂ and effective sample size of
Vehtari et al. (2021).
"""

import numpy as np
from scipy.special import ndtri

from fishgui.core.arrays import Floats
from fishgui.core.task import Task
from fishgui.models.fit.kalman import TAIL_WEIGHT, Posterior, walk
from fishgui.numerics.pool import map_parallel

CHAINS = 4
_ACCEPTANCE = 0.25
_WORK_A_CALL = 1e7
"""In the units of `step_cost`; about 15 ms."""


def step_cost(model: Posterior, size: int) -> float:
    """Roughly the nanoseconds that a step takes."""
    return 30 * len(model.ends) + 7 * len(model.source) + 30 * size + size**2 / 2


class Chains:
    def __init__(self, model: Posterior, starts: Floats, spread: Floats, generators: list[np.random.Generator]) -> None:
        """`starts` has a row a chain, and `spread` is a sample whose covariance shapes the first proposals."""
        self.model, self.thetas, self.generators = model, starts.copy(), generators
        self.size = starts.shape[1]
        self.stride = 2.0 / np.sqrt(self.size)
        self.steps = 0
        self.covariance = np.zeros((self.size, self.size))
        self.adapt(spread)

    def adapt(self, sample: Floats) -> None:
        """Shape the proposals after `sample`. A little of the old shape stays, in case it has too few distinct rows."""
        sample = sample.reshape(-1, self.size)
        self.covariance = np.cov(sample.T) + 0.02 * self.covariance + 1e-12 * np.eye(self.size)
        self.frame = np.vstack([sample.mean(axis=0), np.linalg.cholesky(self.covariance).T])

    def warm_up(self, rounds: int, every: int, task: Task) -> None:
        history = []
        for _ in range(rounds):
            kept, densities, acceptance = self.run(100, every, task)
            self.stride *= np.exp(2 * (acceptance - _ACCEPTANCE))
            # A chain far below the best is caught on a ledge of no weight, and would spoil the proposals.
            level = densities[:, 50:].mean(axis=1)
            stranded, best = level < level.max() - 8 - self.size / 2, level.argmax()
            kept[stranded], self.thetas[stranded] = kept[best], self.thetas[best]
            history.append(kept)
            self.adapt(np.concatenate(history[len(history) // 2 :], axis=1))

    def run(self, count: int, every: int, task: Task) -> tuple[Floats, Floats, float]:
        """Keep `count` states a chain, one in `every`; also their densities, and the share of steps accepted."""
        kept = np.empty((CHAINS, count, self.size + 1))
        places = np.ascontiguousarray(np.linalg.solve(self.frame[1:].T, (self.thetas - self.frame[0]).T).T)
        rows = max(1, int(_WORK_A_CALL / (every * step_cost(self.model, self.size))))
        accepted = 0
        for start in range(0, count, rows):
            jobs = zip(self.generators, places, kept[:, start : start + rows], strict=True)
            accepted += sum(map_parallel(lambda job: self._advance(*job, every), jobs, task))
        self.thetas = kept[:, -1, :-1].copy()
        self.steps += CHAINS * count * every
        return kept[..., :-1], kept[..., -1], 2 * accepted / (CHAINS * count * every)

    def _advance(self, generator: np.random.Generator, place: Floats, kept: Floats, every: int) -> int:
        moves = generator.standard_normal((len(kept) * every, self.size))
        # The same heavy-tailed factor gives the random walk short and long steps, for narrow and wide places.
        factors = np.sqrt(TAIL_WEIGHT / generator.chisquare(TAIL_WEIGHT, len(moves)))
        factors[::2] *= self.stride
        moves *= factors[:, None]
        return walk(self.model, self.frame, place, moves, -generator.standard_exponential(len(moves)), kept)


def mixing(draws: Floats) -> tuple[float, float]:
    """The largest R̂ and the least effective sample size among the quantities of `draws[chain, step, quantity]`."""
    halves = draws.reshape(2 * len(draws), -1, draws.shape[2]).transpose(2, 0, 1)
    quantities, chains, length = halves.shape
    total = chains * length
    scores = np.empty((quantities, total))
    order = np.argsort(halves.reshape(quantities, total), axis=1, kind="stable")
    np.put_along_axis(scores, order, ndtri((np.arange(total) + 0.625) / (total + 0.25)), axis=1)
    scores = scores.reshape(halves.shape)
    means = scores.mean(axis=2, keepdims=True)
    power = np.abs(np.fft.rfft(scores - means, 2 * length)) ** 2
    covariances = np.fft.irfft(power.mean(axis=1))[:, :length] / length
    within = covariances[:, :1] * length / (length - 1)
    pooled = covariances[:, :1] + means.var(axis=1, ddof=1)
    correlations = 1 - (within - covariances) / pooled
    # Geyer's rule: sum pairs of lags while they stay positive and fall.
    pairs = correlations[:, : length - length % 2].reshape(quantities, -1, 2).sum(axis=2)
    time = 2 * np.minimum.accumulate(np.maximum(pairs, 0), axis=1).sum(axis=1) - 1
    return float(np.sqrt(pooled / within).max()), total / max(float(time.max()), 1.0)
