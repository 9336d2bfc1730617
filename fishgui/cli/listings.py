"""`fishgui models` and `fishgui describe`."""

import json

from fishgui.cli.text import paragraph
from fishgui.core.grids import GridField, Matrix
from fishgui.core.i18n import _
from fishgui.core.results import with_unit
from fishgui.models import all_models, get_model

_INDENT = "    "


def list_models() -> None:
    for model in all_models():
        print(f"{model.id:<14}{_(model.title)}: {_(model.question)}")
        width = max(len(example.name) for example in model.examples)
        for example in model.examples:
            print(f"{_INDENT}--example {example.name:<{width}}  {_(example.title)}")


def describe(model_id: str) -> None:
    model = get_model(model_id)
    values = model.example_values()
    print(f"{_(model.title)}: {_(model.question)}\n{paragraph(_(model.source))}")
    for name, field in model.parameters.fields.items():
        lines = [_(field.help)]
        takes = _("Takes, in each cell: {limits}.") if isinstance(field, GridField | Matrix) else _("Takes: {limits}.")
        lines.append(takes.format(limits=field.limits()))
        if getattr(field, "percent", False):
            lines.append(_("Give it as a fraction: 0.05 is 5 %."))
        for other, allowed in field.when.items():
            choices = ", ".join(json.dumps(each).strip('"') for each in allowed)
            lines.append(_("Applies when {name} is: {choices}.").format(name=other, choices=choices))
        lines.append(_("Default: {value}").format(value=json.dumps(values[name], ensure_ascii=False)))
        print(f"\n{name}: {with_unit(_(field.label), field.unit_text(values))}")
        print("\n".join(paragraph(line, _INDENT) for line in lines))
