"""The usual reference points, and the long-run optima beside them. None is one that does not exist.

Fcrash, Fpa, Fmed and F30% are each the F that leaves a certain SSB per recruit: 1/α, SSBpa/Ψ(SSBpa), the inverse of
the median recruits per SSB, and 30 % of that without fishing. Yield is landings, and SSB is at spawning time.
"""

from dataclasses import dataclass, replace

import numpy as np

from fishgui.models.age.equilibrium import equilibrium, first_zero, net_margin, root, stationary_optimum
from fishgui.models.age.fishery import Fishery
from fishgui.models.age.recruitment import Curve
from fishgui.models.age.stock import SSB, YIELD, Objective, Stock

_LANDINGS = Objective(YIELD)
_JUST_SHORT = 1 - 1e-8
_LEAST_BETA = 0.5


@dataclass(frozen=True)
class LongRun:
    points: dict[str, float | None]
    """Reference points by public name."""
    optima: dict[str, float]
    """The stationary optimum for each objective that the inputs allow."""
    sustainable_f: float
    """The highest F searched that leaves a stock."""
    unfished_ssb: float
    ssb_pa_out_of_reach: bool
    rate_pa_binds: float | None
    """The discount rate above which the optimum is held at Fpa (the paper's Proposition 5)."""


def long_run(fishery: Fishery) -> LongRun:
    stock, ssb_pa = fishery.stock, fishery.ssb_pa
    unfished = equilibrium(stock, 0.0)
    f_crash = None if stock.curve.name == "constant" else _f_leaving(stock, 1 / stock.curve.alpha)
    sustainable_f = stock.f_limit if f_crash is None else f_crash * _JUST_SHORT
    out_of_reach = ssb_pa is not None and ssb_pa >= float(unfished.ssb)
    f_pa = _f_leaving(stock, ssb_pa / float(stock.curve.recruits(ssb_pa))) if ssb_pa and not out_of_reach else None
    one_recruit = replace(stock, curve=Curve("constant", 1.0, 1.0))
    first_slope = net_margin(one_recruit, _LANDINGS, 1.0, 0.0)
    survival_ratios = fishery.history_recruits / fishery.history_ssb
    points = {
        "f_msy": _peak_of_yield(stock, sustainable_f),
        "f_max": _peak_of_yield(one_recruit, stock.f_limit),
        "f_01": first_zero(lambda f: net_margin(one_recruit, _LANDINGS, 1.0, f) - 0.1 * first_slope, stock.f_limit),
        "f_spr30": _f_leaving(stock, 0.3 * unfished.per_recruit[SSB]),
        "f_spr40": _f_leaving(stock, 0.4 * unfished.per_recruit[SSB]),
        "f_pa": f_pa,
        "f_med": _f_leaving(stock, 1 / float(np.median(survival_ratios))) if survival_ratios.size else None,
        "f_crash": f_crash,
    }
    highest = 0.0 if out_of_reach else min(sustainable_f, fishery.max_f, f_pa or np.inf)
    optima = {name: stationary_optimum(stock, aim, fishery.beta, highest) for name, aim in fishery.objectives.items()}
    binds = None if f_pa is None else _rate_that_reaches(stock, fishery.objective, min(f_pa, sustainable_f))
    return LongRun(points, optima, sustainable_f, float(unfished.ssb), out_of_reach, binds)


def _f_leaving(stock: Stock, ssb_per_recruit: float) -> float | None:
    return first_zero(lambda f: equilibrium(stock, f).per_recruit[..., SSB] - ssb_per_recruit, stock.f_limit)


def _peak_of_yield(stock: Stock, highest: float) -> float | None:
    peak = stationary_optimum(stock, _LANDINGS, 1.0, highest)
    return peak if 0 < peak < stock.f_limit else None


def _rate_that_reaches(stock: Stock, objective: Objective, f: float) -> float | None:
    def net(beta: float) -> float:
        return float(net_margin(stock, objective, beta, f))

    if net(1.0) >= 0:
        return 0.0
    return 1 / root(net, _LEAST_BETA, 1.0) - 1 if net(_LEAST_BETA) > 0 else None
