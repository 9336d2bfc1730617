"""Figures of Da Rocha and Gutiérrez (2009) for Northern hake, and figures recomputed from their inputs."""

from fishgui.core.checks import Case, Check, Disagreement, cell, value
from fishgui.core.i18n import _
from fishgui.models.age.names import OBJECTIVES, REFERENCE_POINTS

BETA_90 = {"discount_rate": 1 / 0.9 - 1}
_F_DIGITS = 5e-6


def cases() -> list[Case]:
    return [
        Case(_("Northern hake: reference points and the best plan"), [*_reference_points(), *_best_plan()]),
        Case(_("Northern hake at β = 0.9 (Tables 4 and 5)"), [*_table_4(), *_table_5()], example="hake_beta_90"),
        Case(
            _("Northern hake with a plus group"),
            [_point("f_msy", 0.15971), _point("f_max", 0.13551)],
            example="hake_plus_group",
        ),
        Case(
            _("Yield without discounting (Proposition 4)"),
            [Check(_("Best long-run F ÷ Fmsy"), 1, lambda run: run.values["f_optimal"] / run.values["f_msy"], 1e-9)],
            {"discount_rate": 0, "objective": "yield"},
        ),
        Case(
            _("Northern hake in pulses"),
            [
                Check(
                    _("Value without noise (k€)"),
                    4_470_000,
                    value("best_value"),
                    0,
                    kind="recomputed",
                    bound="at_least",
                )
            ],
            example="hake_pulses",
        ),
    ]


def _point(name: str, expected: float) -> Check:
    return Check(_(REFERENCE_POINTS[name]), expected, value(name), _F_DIGITS, kind="recomputed")


def _too_low(recomputed: float) -> Disagreement:
    reason = _("The paper's Fmsy and long-run optima are 7 to 10 % lower than its own inputs give.")
    return Disagreement(recomputed, reason)


def _reference_points() -> list[Check]:
    recomputed = {"f_crash": 0.36570, "f_max": 0.17013, "f_01": 0.11256, "f_spr30": 0.19558, "f_spr40": 0.14099}
    landings = Disagreement(
        64_670, _("The paper's numbers at age and F = 0.25 give more than the landings it reports.")
    )
    status_quo_catch = cell("catch_options", "status_quo", "catch")
    return [
        Check(_("Fcrash"), 0.37, value("f_crash"), 0.005),
        Check(_("Fmsy"), 0.156, value("f_msy"), _F_DIGITS, disagreement=_too_low(0.17144)),
        Check(_("Landings in year 1 (t)"), 54_889, status_quo_catch, 0.5, disagreement=landings),
        *(_point(name, expected) for name, expected in (recomputed | {"f_pa": 0.23285}).items()),
        Check(_("MSY (t)"), 60_855, value("msy"), 0.5, kind="recomputed"),
        Check(_("SSB in year 1 (t)"), 150_785, value("ssb"), 0.5, kind="recomputed"),
        *_optima((0.173, 0.160, 0.139, 0.112), (0.1905, 0.1724, 0.1499, 0.1218)),
    ]


def _optima(published: tuple[float, ...], recomputed: tuple[float, ...]) -> list[Check]:
    label = _("Best long-run F: {aim}")
    return [
        Check(
            label.format(aim=_(words)), theirs, cell("objectives", aim, "f_optimal"), 5e-5, disagreement=_too_low(ours)
        )
        for (aim, words), theirs, ours in zip(OBJECTIVES.items(), published, recomputed, strict=True)
    ]


def _best_plan() -> list[Check]:
    label = _("Best F in year {year}")
    return [
        *(
            Check(label.format(year=year), f, cell("f", year, "best"), 5e-4, kind="recomputed")
            for year, f in enumerate((0.030, 0.046, 0.071, 0.096, 0.118, 0.131), start=1)
        ),
        Check(_("Best plan: profit (k€)"), 4_226_000, cell("plans", "best", "profit"), 0, bound="at_least"),
        Check(_("Value without noise (k€)"), 4_391_000, value("best_value"), 500, kind="recomputed"),
    ]


def _table_4() -> list[Check]:
    money = {"revenue": 3_045_000, "value_added": 2_309_000, "profit": 1_103_000}
    spreads = {"yield": 0.0383, "revenue": 0.0369, "value_added": 0.0487, "profit": 0.1019}
    worth, spread = _("Status quo: {aim} (k€)"), _("Status quo: CV of “{aim}”")
    return [
        Check(_("Status quo: yield (t)"), 570_000, cell("plans", "status_quo", "yield"), 0.005, relative=True),
        *(
            Check(worth.format(aim=_(OBJECTIVES[aim])), expected, cell("plans", "status_quo", aim), 30_000)
            for aim, expected in money.items()
        ),
        *(
            Check(spread.format(aim=_(OBJECTIVES[aim])), expected, cell("plans", "status_quo", f"{aim}_cv"), 0.0035)
            for aim, expected in spreads.items()
        ),
        Check(_("Steps to F = 0.156: yield (t)"), 557_000, cell("plans", "to_target", "yield"), 0.005, relative=True),
        Check(_("Steps to F = 0.156: CV of yield"), 0.0326, cell("plans", "to_target", "yield_cv"), 0.002),
        *_optima((0.194, 0.180, 0.154, 0.121), (0.2163, 0.1950, 0.1649, 0.1309)),
    ]


def _table_5() -> list[Check]:
    label = _("Status quo: risk in year {year}")
    return [
        Check(label.format(year=year), risk, cell("risk", year, "status_quo"), 0.03)
        for year, risk in enumerate((0, 0.40, 0.83, 0.92, 0.92, 0.90, 0.86, 0.82, 0.82, 0.82), start=1)
    ]
