import numpy as np
import pytest

from fishgui.models import cycles, multispecies

STOCKS = {
    "growth_rate": [0.15, 0.5],
    "amplitude": [0.075, 0.05],
    "period": [50, 10],
    "price": [225, 0.001],
    "catchability": [1, 0.5],
}
CAPACITY = [1, 2e6]
SHARED = {"cost": 2, "discount_rate": 0.025}


@pytest.mark.parametrize(("row", "closes"), [(0, True), (1, False)])
def test_a_diagonal_matrix_gives_the_targets_and_settled_catch_of_one_species(row, closes):
    interaction = np.diag(-np.divide(STOCKS["growth_rate"], CAPACITY))
    both = multispecies.MODEL.run(STOCKS | SHARED | {"species": ["A", "B"], "interaction": interaction}).tables
    own = {name: column[row] for name, column in STOCKS.items()}
    alone = cycles.MODEL.run(own | SHARED | {"capacity": CAPACITY[row]})
    cycle, period = alone.tables["cycle"], own["period"]

    assert both["species"]["start_target"][row] == pytest.approx(cycle["target"][0], rel=1e-10)
    settled = np.interp(np.arange(period), cycle["year"], cycle["stock"])
    assert both["path"][f"stock_{row + 1}"][-period:] == pytest.approx(settled, rel=1e-5)
    # The two split a step differently; against quadrature their errors are 2e-6 here and 1.4e-5 for one species.
    assert both["swings"]["mean_catch"][row] == pytest.approx(alone.values["mean_catch"], rel=3e-5)
    closed = (alone.values["closure_end"] - alone.values["closure_start"]) % period if closes else 0
    assert both["swings"]["share_closed"][row] * period == pytest.approx(closed, abs=0.1)
