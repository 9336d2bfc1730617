"""The worked examples, and the sweeps that draw the paper's figures."""

from fishgui.core.i18n import N_
from fishgui.core.model import Example, Steps, Sweep

_FAST_STOCK = {"growth_rate": 0.5, "amplitude": 0.1, "price": 500, "cost": 0.5}

# Thousands of tonnes, simulated with r = 0.4, K = 2,000, A = 0.15, period 16 and σ = 0.04; 2026 is year 5 of the cycle.
# fmt: off
_STOCKS = [
    1700, 1501, 1432, 1441, 1532, 1649, 1806, 1797, 1717, 1814, 1638, 1402, 1192, 903, 760, 664, 593, 542, 553, 569,
    607, 629, 705, 848, 948, 961, 997, 949, 893, 891, 821, 765, 754, 720, 724, 686, 798, 938, 1110, 1324,
]
_CATCHES = [
    83, 86, 116, 166, 189, 271, 358, 368, 338, 421, 441, 301, 386, 283, 205, 164, 130, 153, 150, 186,
    194, 201, 196, 243, 312, 216, 249, 214, 128, 153, 119, 83, 128, 114, 169, 112, 134, 206, 184, 241,
]
# fmt: on
_SERIES = {
    "stock_name": N_("Simulated stock"),
    "mass_unit": "t",
    "money_unit": "$",
    "growth_rate": 0.4,
    "capacity": 2_000_000,
    "price": 400,
    "cost": 120_000_000,
    "discount_rate": 0.04,
    "current_stock": 1_572_000,
    "series_year": list(range(1986, 2026)),
    "series_stock": [1000 * stock for stock in _STOCKS],
    "series_catch": [1000 * catch for catch in _CATCHES],
    "cycle_source": "learned",
}

EXAMPLES = [
    Example("long_cycle", N_("A 50-year cycle (Figures 3 to 5)")),
    Example("no_cost", N_("The same with no costs (Figure 1)"), {"cost": 0}),
    Example("adaptive", N_("An adaptive quota (Figure 6)"), _FAST_STOCK | {"period": 49, "noise_sd": 0.03}),
    Example(
        "learning", N_("Learning while managing (Figure 7)"), _FAST_STOCK | {"noise_sd": 0.01, "experiment": "learning"}
    ),
    Example("series", N_("Learned from a simulated series"), _SERIES),
]

SWEEPS = [
    Sweep(
        "closure_amplitude",
        Steps("growth_rate", 0.05, 0.5, 19),
        Steps("period", 10, 100, 19),
        title=N_("Least amplitude that forces a closure (Figure 2)"),
        changes={"cost": 0},
    ),
    Sweep("policies.loss", Steps("amplitude", 0, 0.12, 13), title=N_("Each policy's loss by amplitude"), changes={}),
    Sweep("policies.loss", Steps("period", 5, 80, 16), title=N_("Each policy's loss by period"), changes={}),
]
