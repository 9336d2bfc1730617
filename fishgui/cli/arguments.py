"""The commands and their flags."""

from argparse import ArgumentParser
from pathlib import Path

from fishgui.core.i18n import _
from fishgui.core.version import __version__


def _add_set(parser: ArgumentParser) -> None:
    words = _("change a parameter; the value is JSON, or a bare word")
    parser.add_argument("--set", metavar="NAME=VALUE", action="append", default=[], help=words)


def _add_report_details(parser: ArgumentParser) -> None:
    group = parser.add_argument_group(_("for PDF and Word reports"))
    for flag in ("--author", "--organisation", "--notes"):
        group.add_argument(flag, metavar="TEXT")
    group.add_argument("--paper", choices=("a4", "letter"), type=str.lower)


def _fill_run(run: ArgumentParser) -> None:
    run.add_argument("model", metavar="MODEL")
    start = run.add_mutually_exclusive_group()
    start.add_argument("--example", metavar="NAME", help=_("start from this example, not the first"))
    start.add_argument("--project", metavar="FILE", type=Path, help=_("start from this project"))
    words = _("read your stock from this file or folder")
    run.add_argument("--data", metavar="FILE", type=Path, action="append", default=[], help=words)
    run.add_argument("--select", metavar="NAME", help=_("pick one stock or species from a file that holds several"))
    _add_set(run)
    run.add_argument("--json", action="store_true", help=_("print one JSON object and nothing else"))
    words = _("save as .xlsx, .csv, .json, .pdf, .docx or .fishgui; or as .png or .svg, a file a chart")
    run.add_argument("--out", metavar="FILE", type=Path, action="append", default=[], help=words)
    _add_report_details(run)


def _fill_batch(batch: ArgumentParser) -> None:
    batch.add_argument("model", metavar="MODEL")
    words = _("a file of one or many stocks, or a folder of such files; a subfolder holds the files of one stock")
    batch.add_argument("paths", metavar="PATH", type=Path, nargs="+", help=words)
    _add_set(batch)
    batch.add_argument("--out", metavar="FILE", type=Path, required=True, help=_("the summary, as .xlsx or .csv"))


def _fill_report(report: ArgumentParser) -> None:
    report.add_argument("project", metavar="PROJECT", type=Path)
    words = _("the report, as .pdf or .docx")
    report.add_argument("--out", metavar="FILE", type=Path, action="append", required=True, help=words)
    _add_report_details(report)


def build_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="fishgui",
        usage="fishgui [PROJECT.fishgui]\n       fishgui COMMAND ...",
        description=_("Harvest advice for fisheries. With no command, it opens the window."),
    )
    parser.add_argument("--version", action="version", version=f"fishgui {__version__}")
    add = parser.add_subparsers(dest="command", metavar="COMMAND", prog="fishgui", required=True).add_parser
    add("models", help=_("list the models and their examples"))
    describe = add("describe", help=_("list a model's parameters, with units, limits and defaults"))
    describe.add_argument("model", metavar="MODEL")
    _fill_run(add("run", help=_("solve a model and print or save the result")))
    _fill_batch(add("batch", help=_("run a model on many stocks, into one summary workbook")))
    _fill_report(add("report", help=_("write one report of all the tabs in use in a project")))
    add("verify", help=_("recompute the published figures and print them beside the papers'"))
    check = add("self-test", help=_("check this installation: solve every example, draw every tab, write every export"))
    check.add_argument("--out", metavar="FOLDER", type=Path, help=_("keep the pictures and files in this folder"))
    return parser
