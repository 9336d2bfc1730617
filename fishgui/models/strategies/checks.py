"""The figures of Steinshamn (1998)."""

from collections.abc import Sequence

from fishgui.core.checks import Case, Check, cell, value
from fishgui.core.i18n import N_, _
from fishgui.core.numbers import show_percent
from fishgui.core.results import Result

_RULES = {"catch": N_("Fixed quota"), "effort": N_("Fixed effort"), "escapement": N_("Fixed escapement")}
_COLUMNS = {
    "sd_stock": N_("{rule}: sd of the stock"),
    "sd_profit": N_("{rule}: sd of net revenue"),
    "mean_stock": N_("{rule}: mean stock"),
    "mean_profit": N_("{rule}: mean net revenue"),
}
Rows = Sequence[Sequence[float]]
"""A row for each of `_RULES`, with a figure for each of `_COLUMNS`."""

_CYCLES: dict[tuple[int, int, float], Rows] = {
    # Table, cycle length, swing.
    (1, 4, 0.1): [(0.037, 0.009, 5.043, 2.263), (0.039, 0.027, 5.033, 2.264), (0.049, 0.171, 5.026, 2.259)],
    (1, 4, 0.5): [(0.181, 0.044, 5.118, 2.280), (0.195, 0.136, 5.065, 2.286), (0.243, 0.856, 5.023, 2.265)],
    (2, 8, 0.1): [(0.069, 0.017, 5.063, 2.268), (0.071, 0.050, 5.041, 2.269), (0.046, 0.163, 5.026, 2.259)],
    (2, 8, 0.5): [(0.340, 0.081, 5.184, 2.292), (0.354, 0.247, 5.080, 2.297), (0.230, 0.810, 5.019, 2.251)],
    (3, 12, 0.1): [(0.101, 0.025, 5.081, 2.272), (0.100, 0.070, 5.045, 2.272), (0.046, 0.161, 5.026, 2.259)],
    (3, 12, 0.5): [(0.503, 0.121, 5.214, 2.293), (0.497, 0.348, 5.075, 2.293), (0.228, 0.801, 5.019, 2.249)],
}
_MILD_RANDOM: Rows = [(0.060, 0.015, 5.03, 2.26), (0.051, 0.035, 5.03, 2.26), (0.038, 0.135, 5.03, 2.26)]
_STRONG_RANDOM: Rows = [(0.306, 0.083, 4.98, 2.23), (0.252, 0.176, 5.01, 2.25), (0.191, 0.673, 5.03, 2.27)]
_PAPERS_RUNS = 2_000


def cases() -> list[Case]:
    return [_optimum(), *_cycles(), *_random(), _many_runs(), _background()]


def _optimum() -> Case:
    checks = [
        Check(_("Most profitable catch"), 0.689, value("optimal_catch"), 0.0005),
        Check(_("Most profitable effort"), 0.137, value("optimal_effort"), 0.0005),
        Check(_("Most profitable escapement"), 4.34, value("optimal_escapement"), 0.005),
    ]
    return Case(_("The steady optimum for cod"), checks)


def _summary_checks(rows: Rows, tolerances: Sequence[float]) -> list[Check]:
    return [
        Check(_(label).format(rule=_(name)), figure, cell("summary", rule, column), tolerance)
        for (rule, name), row in zip(_RULES.items(), rows, strict=True)
        for (column, label), figure, tolerance in zip(_COLUMNS.items(), row, tolerances, strict=True)
    ]


def _cycles() -> list[Case]:
    title = _("Table {table}: a cycle of {length} years, swing {swing}")
    return [
        Case(
            title.format(table=table, length=length, swing=show_percent(swing)),
            _summary_checks(rows, [0.001] * 4),
            {"cycle_length": length, "amplitude": swing},
        )
        for (table, length, swing), rows in _CYCLES.items()
    ]


def _unsustainable(rule: str, count: float, tolerance: float, *, published: bool = True) -> Check:
    def read(result: Result) -> float | None:
        share = cell("summary", rule, "share_unsustainable")(result)
        return None if share is None else share * _PAPERS_RUNS

    label = _("{rule}: unsustainable runs in 2,000").format(rule=_(_RULES[rule]))
    return Check(label, count, read, tolerance, kind="published" if published else "recomputed")


def _random() -> list[Case]:
    """The tolerances allow for the paper's draws being other than ours, and for its rounding."""
    title = _("Table 4: random growth, swing {swing}")
    mild = _summary_checks(_MILD_RANDOM, (0.002, 0.003, 0.01, 0.01)) + [_unsustainable(rule, 0, 0) for rule in _RULES]
    strong = [
        *_summary_checks(_STRONG_RANDOM, (0.01, 0.015, 0.035, 0.02)),
        _unsustainable("catch", 204, 45),
        _unsustainable("effort", 8, 10),
        _unsustainable("escapement", 0, 0),
    ]
    return [
        Case(title.format(swing=show_percent(swing)), checks, {"amplitude": swing}, "random")
        for swing, checks in ((0.1, mild), (0.5, strong))
    ]


def _many_runs() -> Case:
    """The tolerances are three standard errors."""
    checks = [
        _unsustainable("catch", 197, 5.7, published=False),
        _unsustainable("effort", 8.5, 1.3, published=False),
        _unsustainable("escapement", 0, 0, published=False),
    ]
    return Case(_("Table 4 with 100,000 runs"), checks, {"runs": 100_000}, "random")


def _background() -> Case:
    half_difference, survival, effort = 0.5, 0.6, 0.2
    divisors = (1 + survival, 1 + survival * (1 - effort), 1)
    checks = [
        Check(
            _(_COLUMNS["sd_stock"]).format(rule=_(name)),
            half_difference / divisor,
            cell("summary", rule, "sd_stock"),
            1e-9,
        )
        for (rule, name), divisor in zip(_RULES.items(), divisors, strict=True)
    ]
    return Case(_("Equation 6: recruitment that repeats every two years"), checks, example="background")
