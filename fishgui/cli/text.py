"""Results as plain text for a terminal."""

import itertools
import textwrap

from fishgui.core.i18n import _
from fishgui.core.results import Note, Result, Table
from fishgui.core.summary import figures_table

WIDTH = 100


def paragraph(text: str, indent: str = "") -> str:
    return textwrap.fill(text, WIDTH, initial_indent=indent, subsequent_indent=indent)


def table_text(table: Table) -> str:
    columns = []
    for column in table.for_reading().columns:
        cells = column.texts()
        width = max(len(word) for word in [" " * 6, *cells, *column.heading.split()])
        pad = str.ljust if column.is_text else str.rjust
        heading = [pad(line, width) for line in textwrap.wrap(column.heading, width)]
        columns.append((heading, ["-" * width, *(pad(cell, width) for cell in cells)]))
    depth = max((len(heading) for heading, _body in columns), default=0)
    padded = [[" " * len(body[0])] * (depth - len(heading)) + heading + body for heading, body in columns]
    lines = ["  ".join(row).rstrip() for row in zip(*padded, strict=True)]
    return "\n".join([table.title, *lines, *filter(None, [paragraph(table.caption)])])


def sections_text(result: Result) -> str:
    blocks = []
    for section in result.sections:
        items = [item for item in section.items if isinstance(item, Table | Note)]
        blocks += [f"== {section.title} =="] if items else []
        for item in items:
            blocks.append(
                table_text(item) if isinstance(item, Table) else f"{item.title}\n{paragraph(item.text)}".strip()
            )
    return "\n\n".join(blocks)


def result_text(result: Result) -> str:
    notes = (paragraph(_("Note: {warning}").format(warning=warning)) for warning in result.warnings)
    parts = itertools.chain([paragraph(result.headline)], notes, [table_text(figures_table(result))])
    return "\n\n".join([*parts, sections_text(result)]).replace("\u00a0", " ")
