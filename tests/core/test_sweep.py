import pytest

from fishgui.core.charts import HeatMap, Line
from fishgui.core.checks import Case, Check, Disagreement, value
from fishgui.core.errors import Cancelled, InputError
from fishgui.core.model import Steps, Sweep
from fishgui.core.pins import with_pins
from fishgui.core.sweep import run_sweep
from fishgui.core.task import Task
from fishgui.core.verify import run_case
from tests.toy import MODEL


def sweep(output, *ranges, task=None):
    return run_sweep(MODEL, {}, Sweep(output, *(Steps(*each) for each in ranges)), task or Task())


def test_one_input_gives_the_exact_line():
    assert sweep("msy", ("growth", 0.2, 0.6, 3)).tables["sweep"] == {
        "input_0": [0.2, 0.4, 0.6],
        "output": [50, 100, 150],
    }


def test_a_second_input_gives_lines_or_a_map():
    few = sweep("msy", ("growth", 0.2, 0.4, 2), ("capacity", 100, 200, 2)).charts[0]
    assert [list(layer.y) for layer in few.layers if isinstance(layer, Line)] == [[5, 10], [10, 20]]
    [heat] = sweep("msy", ("growth", 0.2, 0.4, 2), ("capacity", 100, 700, 7)).charts[0].layers
    assert isinstance(heat, HeatMap)
    assert heat.z[6].tolist() == [35, 70]


def test_a_list_is_scaled_and_a_table_gives_a_line_a_row():
    table = sweep("fleets.effort", ("boats", 1, 2, 2)).tables["sweep"]
    assert (table["Trawl"], table["Line"]) == ([3, 6], [4, 8])


def test_a_point_without_an_answer_is_a_gap_with_its_reason():
    result = sweep("msy", ("growth", 0.01, 0.41, 2))
    assert result.tables["sweep"]["output"] == [None, 102.5]
    assert "below the discount rate" in result.cautions[0]


@pytest.mark.parametrize(
    ("output", "ranges", "words"),
    [
        ("quota", [("growth", 0.2, 0.4, 2)], "No quota was given"),
        ("msy", [("growth", 0.2, 0.4, 10**9)], "steps"),
        ("msy", [("growth", 0.4, 0.2, 3)], "smaller to a larger"),
        ("msy", [("growth", 0.2, 0.4, 100), ("capacity", 1, 2, 100)], "at most 2500"),
        ("msy", [("growth", 0.2, 0.4, 2), ("growth", 1, 2, 2)], "two different"),
    ],
)
def test_a_hopeless_sweep_says_why(output, ranges, words):
    with pytest.raises(InputError, match=words):
        sweep(output, *ranges)


def test_a_sweep_can_be_cancelled():
    task = Task(on_progress=lambda _done: task.cancel())
    with pytest.raises(Cancelled):
        sweep("msy", ("growth", 0.2, 0.4, 5), task=task)


def test_a_pin_adds_its_line_to_the_same_chart():
    chart = with_pins(MODEL.run().charts[0], [("Pin 1", MODEL.run({"growth": 0.8}))])
    assert [(line.label, max(line.y)) for line in chart.layers] == [("Growth", 100), ("Pin 1: Growth", 200)]


def test_a_known_disagreement_is_still_held_to_its_own_value():
    checks = [
        Check("right", 100.4, value("msy"), 0.5),
        Check("wrong", 101, value("msy"), 0.005, relative=True),
        Check("explained", 90, value("msy"), 0.1, disagreement=Disagreement(100, "why")),
        Check("drifted", 100, value("msy"), 0.1, disagreement=Disagreement(90, "why")),
        Check("missing", 0, value("quota"), 1),
        Check("floor", 50, value("msy"), 0, bound="at_least"),
    ]
    statuses = [outcome.status for outcome in run_case(MODEL, Case("", checks))]
    assert statuses == ["agrees", "fails", "differs", "fails", "fails", "agrees"]
