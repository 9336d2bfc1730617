"""The public names of objectives, curves and plans, with the words that users see."""

from fishgui.core.i18n import N_

OBJECTIVES = {"yield": N_("Yield"), "revenue": N_("Revenue"), "value_added": N_("Value added"), "profit": N_("Profit")}
CURVES = {
    "shepherd": N_("Shepherd"),
    "beverton_holt": N_("Beverton–Holt"),
    "ricker": N_("Ricker"),
    "hockey_stick": N_("Hockey stick"),
    "constant": N_("Constant"),
}
PLAN_CHOICES = {
    "status_quo": N_("Status quo"),
    "to_f_msy": N_("To Fmsy"),
    "to_80_f_msy": N_("To 0.8 × Fmsy"),
    "to_120_f_msy": N_("To 1.2 × Fmsy"),
    "to_target": N_("To your target"),
    "own_path": N_("Your path"),
    "best_gradual": N_("Best, gradual"),
    "best_smooth": N_("Best, smooth"),
    "best_replanned": N_("Best, replanned"),
    "best_yield": N_("Best for yield"),
    "best_revenue": N_("Best for revenue"),
    "best_value_added": N_("Best for value added"),
    "best_profit": N_("Best for profit"),
}
REFERENCE_POINTS = {
    "f_msy": N_("Fmsy"),
    "f_max": N_("Fmax"),
    "f_01": N_("F0.1"),
    "f_spr30": N_("F30%"),
    "f_spr40": N_("F40%"),
    "f_pa": N_("Fpa"),
    "f_med": N_("Fmed"),
    "f_crash": N_("Fcrash"),
}
