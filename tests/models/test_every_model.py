"""One harness over all registered models, driven by their declarations."""

import json
import re
import subprocess
import sys
from dataclasses import replace

import pytest

import fishgui
from fishgui.core.sweep import run_sweep
from fishgui.core.task import Task
from fishgui.core.verify import run_case
from fishgui.models import all_models

MODELS = all_models()
IDENTIFIER = re.compile(r"\b[a-z]+_[a-z_]+\b|\b(nan|inf|None)\b|[{}]")


def each(parts):
    return [
        pytest.param(model, part, id=f"{model.id}-{at}") for model in MODELS for at, part in enumerate(parts(model))
    ]


@pytest.mark.parametrize(("model", "case"), each(lambda model: model.cases()))
def test_check_values(model, case):
    outcomes = run_case(model, case)
    assert outcomes
    assert [(each.check.label, each.check.expected, each.computed) for each in outcomes if each.status == "fails"] == []


@pytest.mark.parametrize(("model", "example"), each(lambda model: model.examples))
def test_an_example_gives_a_whole_result_in_plain_words(model, example):
    result = model.run(model.example_values(example.name))
    assert json.loads(json.dumps(result.as_json(), allow_nan=False))["values"] == result.values
    assert 3 <= sum(figure.key for figure in result.figures) <= 4
    assert all(figure.why_missing for figure in result.figures if figure.value is None)
    for named in (result.figures, result.charts, result.all_tables):
        assert len({item.name for item in named}) == len(named)
    assert all(len(column.values) == table.row_count for table in result.all_tables for column in table.columns)
    assert all(chart.x.title and (chart.y.title or chart.categories) for chart in result.charts)
    texts = [result.headline, *result.warnings, *(figure.text() for figure in result.figures)]
    texts += [
        text for table in result.all_tables for column in table.columns for text in [column.heading, *column.texts()]
    ]
    assert [text for text in texts if IDENTIFIER.search(text)] == []


@pytest.mark.parametrize(("model", "sweep"), each(lambda model: model.sweeps))
def test_a_ready_made_sweep_gives_a_chart(model, sweep):
    coarse = replace(
        sweep, across=replace(sweep.across, count=2), second=sweep.second and replace(sweep.second, count=2)
    )
    assert run_sweep(model, {}, coarse, Task()).charts


@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.id)
def test_the_python_interface_starts_from_the_first_example_on_any_number_of_threads(model, threads):
    assert not model.examples[0].changes
    threads(1)
    alone = fishgui.run(model.id)
    threads(3)
    again = fishgui.run(model.id, **alone.parameters)
    assert (again.headline, again.values, again.tables) == (alone.headline, alone.values, alone.tables)


def test_declarations_import_nothing_slow():
    code = "import sys, fishgui.models as m; m.all_models(); print({'numba', 'scipy', 'pydantic'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_an_unknown_model_is_an_input_error():
    with pytest.raises(fishgui.InputError, match="Did you mean “age”"):
        fishgui.run("agee")
