"""SSB and recruits through time, paired for the fit of a recruitment curve.

SSB is taken at spawning time: Σ N·weight·maturity·exp(−F·(share of F before spawning) − M·(share of M before it)).
The recruits of a year are the numbers at the youngest age, and were spawned that many years before.
"""

import math
from collections.abc import Sequence
from itertools import takewhile
from statistics import geometric_mean, pstdev
from typing import Any

from fishgui.core.i18n import _
from fishgui.files.reading.at_age import AgeData, Summary
from fishgui.files.reading.context import Context, spans
from fishgui.models.age.validation import LEAST_HISTORY


def recruitment_values(
    data: AgeData, ages: Sequence[int], year: int | None, recruits_now: float, ssb_now: float, context: Context
) -> dict[str, Any]:
    """The history and how it is fitted; or constant recruitment, where the history is too short."""
    summary = data.summary or _summary_of(data, ages)
    spawned = [each for each, ssb in sorted(summary.ssb.items()) if ssb > 0 and summary.recruits.get(each + ages[0])]
    lag = max(1, ages[0])
    past = takewhile(bool, (summary.ssb.get(year - back) for back in range(1, lag + 1))) if year else ()
    values = {"recruit_lag": lag, "past_ssb": list(past)[::-1] or None, "sr_shape": 1.0}
    if len(spawned) < LEAST_HISTORY:
        message = _(
            "There is no history of SSB and recruits to fit, so recruitment is held constant at the numbers of age "
            "{age}. That hides the risk of poor years and of a small stock: enter a curve and its variability."
        )
        context.note(message, age=ages[0])
        size = ssb_now or 1
        return values | {"recruitment": "constant", "sr_alpha": recruits_now / size, "sr_k": size, "recruitment_sd": 0}
    context.note(_("Recruitment is fitted to the SSB of {years} and the recruits that it gave."), years=spans(spawned))
    ssb = [summary.ssb[each] for each in spawned]
    recruits = [summary.recruits[each + ages[0]] for each in spawned]
    return values | {
        "recruitment": "ricker",
        "recruitment_fit": "likelihood",
        "history_year": spawned,
        "history_ssb": ssb,
        "history_recruits": recruits,
        # Should the fit be switched off, the typed curve peaks at this stock's usual SSB and recruits.
        "sr_alpha": math.e * geometric_mean(recruits) / geometric_mean(ssb),
        "sr_k": geometric_mean(ssb),
        "recruitment_sd": min(3.0, pstdev(map(math.log, recruits))),
    }


def _summary_of(data: AgeData, ages: Sequence[int]) -> Summary:
    numbers = data.quantities["numbers"]
    return Summary(
        {year: ssb for year in numbers.years if (ssb := _ssb(data, year, ages)) is not None},
        {year: recruits for year in numbers.years if (recruits := numbers.get(year, ages[0]))},
    )


def _ssb(data: AgeData, year: int, ages: Sequence[int]) -> float | None:
    def value(quantity: str, age: int) -> float | None:
        return data.quantities[quantity].get(year, age) if quantity in data.quantities else None

    total = 0.0
    for age in ages:
        factors = [value(quantity, age) for quantity in ("maturity", "numbers", "weight")]
        if 0 in factors:
            continue
        for rate, share in (("f", "f_before_spawning"), ("natural_mortality", "m_before_spawning")):
            before, mortality = value(share, age), value(rate, age)
            if share in data.quantities and before != 0:
                factors.append(None if before is None or mortality is None else math.exp(-before * mortality))
        if None in factors:
            return None
        total += math.prod(factor or 0 for factor in factors)
    return total
