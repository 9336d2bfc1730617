"""Recomputes the declared check values, and sets them beside the papers' figures."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from fishgui.core.checks import Case, Check
from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.model import Model
from fishgui.core.numbers import show_exactly, significant
from fishgui.core.results import Column, Note, Result, Section, Table, Value
from fishgui.core.task import Task


@dataclass(frozen=True)
class Outcome:
    check: Check
    computed: float | None

    @property
    def status(self) -> str:
        if not self.check.holds(self.computed):
            return "fails"
        return "differs" if self.check.disagreement else "agrees"


def run_case(model: Model[Any], case: Case, task: Task | None = None) -> list[Outcome]:
    result = model.run(model.example_values(case.example) | dict(case.parameters), task)
    return [Outcome(check, check.read(result)) for check in case.checks]


def verify(models: Sequence[Model[Any]], task: Task) -> Result:
    """A page a model. The value `failed` counts the figures that are not what they should be."""
    cases = [(model, case) for model in models for case in model.cases()]
    pages: dict[str, list[Table | Note]] = {}
    statuses: list[str] = []
    for done, (model, case) in enumerate(cases):
        page = pages.setdefault(_(model.title), [Note(_(model.source))])
        try:
            outcomes = run_case(model, case, task.part(done / len(cases), (done + 1) / len(cases)))
        except InputError as error:
            outcomes = [Outcome(check, None) for check in case.checks]
            page.append(Note(error.message))
        page.append(_table(f"{model.id}_{done}", case.title, outcomes))
        reasons = dict.fromkeys(check.disagreement.reason for check in case.checks if check.disagreement)
        page += [Note(reason, _("Why it differs")) for reason in reasons]
        statuses += [outcome.status for outcome in outcomes]
    agree, differ, fail = map(statuses.count, ("agrees", "differs", "fails"))
    headline = (
        _("{fail} of {count} figures are not what they should be. Do not trust this copy of FishGUI; install it again.")
        if fail
        else _(
            "Of {count} figures, {published} are from the papers and the rest from second methods. {agree} agree; "
            "{differ} differ from their paper, for the reasons given."
        )
    )
    figures = [
        Value("agreed", _("Agree"), agree, key=True),
        Value("differed", _("Differ, explained"), differ, key=True),
        Value("failed", _("Fail"), fail, key=True),
    ]
    sections = [Section(title, items) for title, items in pages.items()]
    published = sum(check.kind == "published" for _model, case in cases for check in case.checks)
    counts = {"count": len(statuses), "published": published, "agree": agree, "differ": differ, "fail": fail}
    return Result(headline.format(**counts), figures, sections)


def _tolerance(check: Check) -> str:
    if check.bound:
        return _("this or more") if check.bound == "at_least" else _("this or less")
    if check.relative:
        return "±" + show_exactly(check.tolerance, percent=True)
    return "±" + show_exactly(significant(check.tolerance, 3))


def _table(name: str, title: str, outcomes: list[Outcome]) -> Table:
    checks = [outcome.check for outcome in outcomes]
    kinds = {"published": _("the paper"), "recomputed": _("a second method")}
    statuses = {"agrees": _("agrees"), "differs": _("differs, explained"), "fails": _("FAILS")}
    columns = [
        Column("figure", _("Figure"), [check.label for check in checks]),
        Column("kind", _("Expected by"), [check.kind for check in checks], shown_as=kinds),
        Column("expected", _("Expected"), [check.expected for check in checks], exact=True, mixed=True),
        Column("computed", _("Computed now"), [outcome.computed for outcome in outcomes], mixed=True, digits=5),
        Column("tolerance", _("Tolerance"), map(_tolerance, checks)),
        Column("status", _("Result"), [outcome.status for outcome in outcomes], shown_as=statuses),
    ]
    return Table(name, title, columns)
