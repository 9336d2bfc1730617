"""Tables to fill in. Their rows are made up, and show what goes where."""

from fishgui.core.errors import InputError
from fishgui.core.i18n import _

# The headers stay in English, which the reader knows whatever the language of the window.
_TEMPLATES: dict[str, list[list[str | float | None]]] = {
    "fit": [
        ["Year", "Catch (t)", "CPUE", "Survey index"],
        [2018, 1200, 1.45, None],
        [2019, 1350, 1.32, 820],
        [2020, 1500, 1.21, None],
        [2021, 1420, 1.08, 640],
        [2022, 1300, 1.02, None],
        [2023, 1150, 1.05, 610],
    ],
    "age": [
        [
            "Age",
            "Numbers (thousands)",
            "Fishing mortality",
            "Natural mortality",
            "Weight (kg)",
            "Maturity",
            "Catch weight (kg)",
            "Landed share",
        ],
        [1, 50000, 0.05, 0.2, 0.15, 0, 0.2, 1],
        [2, 38000, 0.18, 0.2, 0.45, 0.2, 0.5, 1],
        [3, 26000, 0.3, 0.2, 0.9, 0.7, 0.95, 1],
        [4, 15500, 0.35, 0.2, 1.4, 0.95, 1.45, 1],
        [5, 9000, 0.35, 0.2, 1.9, 1, 1.9, 1],
        ["6+", 12000, 0.35, 0.2, 2.7, 1, 2.7, 1],
    ],
}


def template(model_id: str) -> list[list[str | float | None]]:
    """A header and a few rows, for "fit" or "age"."""
    if model_id not in _TEMPLATES:
        raise InputError(_("Data files are read by the tabs My stock (fit) and Age structure (age) only."))
    return [list(row) for row in _TEMPLATES[model_id]]
