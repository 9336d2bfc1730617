"""Any input inside a model's declared limits gives a sound result or a message; any size beyond them, a message."""

import random
from contextlib import suppress
from dataclasses import replace

import pytest

from fishgui.core.errors import InputError
from fishgui.core.fields import Integer
from fishgui.core.grids import Matrix, NamedColumns
from fishgui.models import all_models
from tests.models.any_input import assert_sound, draw_values

MODELS = all_models()
DRAWS = 10


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.id)
def test_any_input_gives_a_sound_result_or_a_message(model):
    solved = 0
    for seed in range(DRAWS):
        values, changes = draw_values(model, random.Random(seed))
        print(seed, changes)
        with suppress(InputError):
            assert_sound(model.run(values))
            solved += 1
    assert solved >= DRAWS // 3


def too_large(model):
    """Each whole number beyond its limit, and each table with a row too many."""
    for name, field in model.parameters.fields.items():
        if isinstance(field, Integer):
            assert field.maximum is not None, name
            yield from ((name, size) for size in (field.maximum + 1, 10**12))
        elif isinstance(field, Matrix):
            yield name, [[-1.0] * (field.max_size + 1)] * (field.max_size + 1)
        elif grid := getattr(field, "grid", None):
            rows = [1] * (grid.max_rows + 1)
            yield name, {"Too long": rows} if isinstance(field, NamedColumns) else rows


@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.id)
def test_a_size_beyond_its_limit_is_refused_before_any_solving(model):
    unsolvable = replace(model, solve=lambda *_arguments: pytest.fail("The solver was started."))
    for name, value in too_large(model):
        with pytest.raises(InputError, match=r"Enter a whole number from|Keep at most") as caught:
            unsolvable.run({name: value})
        assert caught.value.field == name
