"""Least squares for steady terms plus a wave of unknown frequency, for many sets of data at once.

At a given frequency the fit is linear, so a fine scan finds the global least. An error in one observation of the stock
enters two intervals with opposite signs and would pass for a short cycle. So the squares are weighted for several mixes
of such error and noise in growth, and fits are compared by their misfit: the weighted sum of squares, scaled so that
the least has the highest restricted likelihood.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fishgui.core.arrays import Floats
from fishgui.core.task import Task

_ERROR_RATIOS = (0, 0.3, 1, 3, 10)
"""The variance of the error in an observed stock, over that of a year's noise."""


@dataclass(frozen=True)
class Design:
    """The middle and length of each interval, and a column for each steady term."""

    middle: Floats
    length: Floats
    steady: Floats

    def waves(self, frequencies: Floats) -> Floats:
        """Sine and cosine (axis 1) at each frequency in cycles a year (axis 0), averaged over each interval."""
        angle = 2 * math.pi * np.outer(frequencies, self.middle)
        return np.stack([np.sin(angle), np.cos(angle)], axis=1) * np.sinc(np.outer(frequencies, self.length))[:, None]

    def weights(self, error_ratio: float) -> Floats:
        """The matrix that makes the errors independent."""
        length = self.length
        joined = np.diag(np.diff(self.middle) == (length[1:] + length[:-1]) / 2, 1).astype(float)
        observation = (2 * np.eye(len(length)) - joined - joined.T) / np.outer(length, length)
        return np.linalg.inv(np.linalg.cholesky(np.diag(1 / length) + error_ratio * observation))


class _Weighted:
    def __init__(self, steady: Floats, waves: Floats, weights: Floats) -> None:
        self.weights, steady = weights, weights @ steady
        self._steady, self._solve_steady = steady, np.linalg.pinv(steady)
        self._waves = (waves.reshape(-1, len(weights)) @ weights.T).reshape(waves.shape)
        apart = self._remainder(self._waves)
        squares, self._axes = np.linalg.eigh(apart @ apart.transpose(0, 2, 1))
        # A wave that the steady terms can imitate explains nothing.
        self._scales = np.where(squares > 1e-10, 1 / np.sqrt(np.maximum(squares, 1e-10)), 0.0)
        self._basis = self._scales[:, :, None] * (self._axes.transpose(0, 2, 1) @ apart)
        log_volume = np.linalg.slogdet(steady.T @ steady)[1] - 2 * np.log(np.diag(weights)).sum()
        self._scale = math.exp(log_volume / (steady.shape[0] - steady.shape[1]))

    def _remainder(self, weighted: Floats) -> Floats:
        return weighted - (weighted @ self._solve_steady.T) @ self._steady.T

    def misfits(self, data: Floats) -> tuple[Floats, Floats]:
        """For each row of data, with no wave, and with a wave at each frequency."""
        left = self._remainder(data @ self.weights.T)
        squares = np.sum(left**2, axis=1, keepdims=True)
        explained = (left @ self._basis[:, 0].T) ** 2 + (left @ self._basis[:, 1].T) ** 2
        return self._scale * squares[:, 0], self._scale * np.maximum(squares - explained, 0)

    def factors(self, data: Floats, place: NDArray[np.intp]) -> Floats:
        weighted = data @ self.weights.T
        along_axes = self._scales[place] * np.einsum("dkn,dn->dk", self._basis[place], weighted)
        wave = np.einsum("djk,dk->dj", self._axes[place], along_axes)
        rest = weighted - np.einsum("dk,dkn->dn", wave, self._waves[place])
        return np.column_stack([wave, rest @ self._solve_steady.T])


class Scan:
    def __init__(self, design: Design, frequencies: Floats, task: Task) -> None:
        self.frequencies, waves = frequencies, design.waves(frequencies)
        self._mixes = []
        for ratio in _ERROR_RATIOS:
            task.check()
            self._mixes.append(_Weighted(design.steady, waves, design.weights(ratio)))

    def _misfits(self, data: Floats) -> tuple[Floats, Floats]:
        steady, cycling = zip(*(mix.misfits(data) for mix in self._mixes), strict=True)
        return np.array(steady), np.array(cycling)

    def improvement(self, data: Floats) -> Floats:
        """The share of the misfit that a wave removes: a row for each row of data, a column for each frequency."""
        steady, cycling = self._misfits(data)
        return 1 - cycling.min(axis=0) / steady.min(axis=0)[:, None]

    def fit(self, data: Floats) -> Floats:
        """For each row of data: the frequency, then the factors of the sine, the cosine and the steady terms."""
        cycling = self._misfits(data)[1]
        mix, place = cycling.min(axis=2).argmin(axis=0), cycling.min(axis=0).argmin(axis=1)
        factors = np.array([each.factors(data, place) for each in self._mixes])[mix, np.arange(len(data))]
        return np.column_stack([self.frequencies[place], factors])

    def weights_without_wave(self, data: Floats) -> Floats:
        """The likeliest weights for one set of data if there is no wave."""
        return self._mixes[int(np.argmin(self._misfits(data[None])[0]))].weights
