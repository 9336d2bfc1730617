"""The figures of Carson et al. (2006), and others recomputed from their equations."""

from functools import partial

from fishgui.core.checks import Case, Check, Disagreement, cell, value
from fishgui.core.i18n import _
from fishgui.core.results import Result

_recomputed = partial(Check, kind="recomputed")


def cases() -> list[Case]:
    amplitude = _recomputed(_("Least amplitude that forces a closure"), 0.06070, value("closure_amplitude"), 5e-6)
    return [
        Case(_("A 50-year cycle (section 3)"), [*_published(), *_recomputed_values(), *_recomputed_timing()]),
        Case(_("No costs (Figure 2)"), [amplitude], example="no_cost"),
        Case(_("An adaptive quota (Figure 6)"), _adaptive(), example="adaptive"),
    ]


def _published() -> list[Check]:
    target = partial(cell, "policies", "target")
    mean_catch = Disagreement(
        0.0411,
        _(
            "The paper's equations give a mean catch of 0.0411 over a settled cycle, here and with a general solver of "
            "differential equations. The paper does not say over which years it took its mean."
        ),
    )
    return [
        Check(_("Moving target: mean value"), 493, target("mean_value"), 0.005, relative=True),
        Check(_("Moving target: least value"), 423, target("min_value"), 0.005, relative=True),
        Check(_("Moving target: greatest value"), 573, target("max_value"), 0.005, relative=True),
        Check(_("Fixed escapement: mean value"), 451, cell("policies", "escapement", "mean_value"), 0.5),
        Check(_("Largest sustainable quota"), 0.0317, value("sustainable_quota"), 5e-5),
        Check(_("Moving target: mean catch"), 0.0417, value("mean_catch"), 5e-5, disagreement=mean_catch),
    ]


def _gain_of_best(result: Result) -> float:
    table = result.tables["policies"]
    best, target = table["policy"].index("best"), table["policy"].index("target")
    return min(table[column][best] - table[column][target] for column in ("mean_value", "min_value", "max_value"))


def _recomputed_values() -> list[Check]:
    target, mean = partial(cell, "policies", "target"), partial(cell, "policies", column="mean_value")
    return [
        _recomputed(_("Moving target: mean value"), 492.4, target("mean_value"), 0.05),
        _recomputed(_("Moving target: least value"), 421.8, target("min_value"), 0.05),
        _recomputed(_("Moving target: greatest value"), 572.9, target("max_value"), 0.05),
        _recomputed(_("Best policy: mean value"), 492.6, mean("best"), 0.05),
        _recomputed(_("Best policy: gain over the moving target"), 0, _gain_of_best, 0, bound="at_least"),
        _recomputed(_("Fixed escapement: mean value"), 450.8, mean("escapement"), 0.1),
        _recomputed(_("Fixed fraction: mean value"), 411, mean("fraction"), 0.01, relative=True),
        _recomputed(_("Sustainable quota: mean value"), 281, mean("sustainable_quota"), 0.01, relative=True),
        _recomputed(_("Average quota: mean value"), 251, mean("average_quota"), 0.01, relative=True),
        _recomputed(_("Largest sustainable quota"), 0.0317455, value("sustainable_quota"), 1e-7),
    ]


def _recomputed_timing() -> list[Check]:
    return [
        _recomputed(_("Moving target: closes in year"), 40.0, value("closure_start"), 0.1),
        _recomputed(_("Moving target: opens in year"), 3.4, value("closure_end"), 0.1),
        _recomputed(_("Years from peak growth to peak catch"), 4.2, value("catch_lag"), 0.1),
        _recomputed(_("Best policy: closes in year"), 36.8, value("best_closure_start"), 0.3),
        _recomputed(_("Best policy: opens in year"), 1.9, value("best_closure_end"), 0.3),
    ]


def _adaptive() -> list[Check]:
    return [
        _recomputed(_("Share of the moving target's value lost"), 0.15, value("adaptive_loss"), 0.1),
        _recomputed(_("Share of runs that collapse"), 1 / 3, value("adaptive_collapse_risk"), 0, bound="at_least"),
    ]
