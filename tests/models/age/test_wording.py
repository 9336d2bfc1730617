import numpy as np

from tests.models.age.helpers import run

NO_LIMIT = {"objective": "yield", "ssb_pa": None}


def said(**changes):
    return " ".join(run(**changes).cautions)


def test_a_history_with_no_spawning_time_gets_the_first_caution():
    ssb = np.linspace(50_000, 400_000, 8)
    history = {"history_ssb": ssb, "history_recruits": 2.5 * ssb / (1 + (ssb / 170_000) ** 1.8)}
    history |= {"recruitment": "ricker", "recruitment_fit": "likelihood", "ssb_pa": None}
    assert "counted at the start of the year" in run(**history).cautions[0]
    assert "start of the year" not in said(**history, f_before_spawning=0, m_before_spawning=0)
