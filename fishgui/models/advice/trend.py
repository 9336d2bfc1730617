"""The recent trend of the indices, which needs no model: the mean of the last two values ÷ that of the three before.

It takes the index whose last five values are the most recent. Indices that are equally recent are averaged, each
divided by its own mean. An index of fewer than five values serves only where there is no longer one.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from fishgui.core.arrays import Floats
from fishgui.models.fit.series import Series

VALUES_USED = 5
INDEX_STEP = 0.2
"""The index rule changes the catch by at most this share."""


@dataclass(frozen=True)
class Trend:
    rows: list[int]
    """The indices used."""
    places: list[int]
    """The years used, counted from the first of the series."""
    scales: Floats
    """Each index's mean over those years."""
    values: Floats

    @classmethod
    def of(cls, series: Series) -> Self:
        latest = [np.flatnonzero(np.isfinite(index))[-VALUES_USED:].tolist() for index in series.index]
        places = max(latest, key=lambda own: (len(own), sum(own), own[-1]))
        rows = [row for row, own in enumerate(latest) if own == places]
        used = series.index[np.ix_(rows, places)]
        scales = used.mean(axis=1)
        return cls(rows, places, scales, (used / scales[:, None]).mean(axis=0))

    @property
    def recent_count(self) -> int:
        return 2 if len(self.values) >= 4 else 1

    @property
    def ratio(self) -> float:
        """1 for a single value, which shows no trend."""
        before, recent = np.split(self.values, [len(self.values) - self.recent_count])
        return float(recent.mean() / before.mean()) if len(before) else 1.0

    @property
    def factor(self) -> float:
        """What the index rule multiplies the last catch by."""
        return min(max(self.ratio, 1 - INDEX_STEP), 1 + INDEX_STEP)

    @property
    def window(self) -> Floats:
        """Five values, the first repeated where there are fewer."""
        return np.pad(self.values, (VALUES_USED - len(self.values), 0), mode="edge")
