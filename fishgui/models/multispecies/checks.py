"""The figures of Carson and others (2006, section 4), which does not restate its discount rate of 2.5 %."""

from collections.abc import Sequence
from typing import Any

from fishgui.core.checks import Case, Check, cell
from fishgui.core.i18n import _
from fishgui.models.multispecies.parameters import SpeciesParameters


def cases() -> list[Case]:
    least, most = cell("species", _("Predator"), "min_catch"), cell("species", _("Predator"), "max_catch")
    figure = [
        *_by_species(_("{name}: unfished stock"), "unfished_stock", (6.67, 20.00, 33.33), 0.005),
        *_by_species(_("{name}: discounted value"), "value", (11_713, 17_855, 4_687), 0.001, relative=True),
        Check(_("The predator's least catch"), 0.049, least, 0.0005),
        Check(_("The predator's greatest catch"), 0.43, most, 0.005),
        Check(_("The predator's greatest catch, to three places"), 0.425, most, 0.0005, kind="recomputed"),
        *_targets((9.7982, 9.3919, 4.4163)),
    ]
    return [
        Case(_("Figure 8: two prey and a predator"), figure),
        Case(_("The same at a discount rate of 5 %"), _targets((9.0065, 8.7335, 0.7098)), {"discount_rate": 0.05}),
    ]


def _targets(figures: Sequence[float]) -> list[Check]:
    return _by_species(_("{name}: target at the start"), "start_target", figures, 0.00005, kind="recomputed")


def _by_species(label: str, column: str, figures: Sequence[float], tolerance: float, **options: Any) -> list[Check]:
    return [
        Check(label.format(name=name), figure, cell("species", name, column), tolerance, **options)
        for name, figure in zip(SpeciesParameters.defaults()["species"], figures, strict=True)
    ]
