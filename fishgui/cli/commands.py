"""Reads the arguments and starts what they ask for. Each command imports only what it needs."""

import argparse
import io
import logging
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.log import start_log
from fishgui.core.version import __version__

EXIT_FAULT, EXIT_BAD_INPUT, EXIT_INTERRUPTED = 1, 2, 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="fishgui",
        usage="fishgui [PROJECT.fishgui]\n       fishgui COMMAND ...",
        description=_("Harvest advice for fisheries. With no command, it opens the window."),
    )
    parser.add_argument("--version", action="version", version=f"fishgui {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", prog="fishgui")
    commands.add_parser("models", help=_("list the models and their examples"))
    describe = commands.add_parser("describe", help=_("list a model's parameters, with units, limits and defaults"))
    describe.add_argument("model", metavar="MODEL")
    run = commands.add_parser("run", help=_("solve a model and print or save the result"))
    run.add_argument("model", metavar="MODEL")
    start = run.add_mutually_exclusive_group()
    start.add_argument("--example", metavar="NAME", help=_("start from this example, not the first"))
    start.add_argument("--project", metavar="FILE", type=Path, help=_("start from this project"))
    run.add_argument(
        "--set", metavar="NAME=VALUE", action="append", default=[], help=_("change a parameter: JSON, or a bare word")
    )
    run.add_argument("--json", action="store_true", help=_("print one JSON object and nothing else"))
    run.add_argument(
        "--out",
        metavar="FILE",
        type=Path,
        action="append",
        default=[],
        help=_("save, in the form of the file's ending"),
    )
    commands.add_parser("verify", help=_("recompute the published figures and print them beside the papers'"))
    return parser


def _dispatch(words: Sequence[str]) -> int:
    if not words or (len(words) == 1 and not words[0].startswith("-") and Path(words[0]).suffix):
        from fishgui.cli.desktop import open_window

        return open_window(Path(words[0]) if words else None)
    arguments = _parser().parse_args(words)
    from fishgui.cli import listings, running

    if arguments.command == "run":
        running.run(arguments)
    elif arguments.command == "verify":
        return 0 if running.verify_all() else EXIT_FAULT
    elif arguments.command == "describe":
        listings.describe(arguments.model)
    else:
        listings.list_models()
    return 0


def main(words: Sequence[str] | None = None) -> int:
    # The matrices are small: BLAS threads would only contend with the pool, and could change the last digits.
    for name in ("OPENBLAS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(name, "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")
    log = start_log()
    try:
        return _dispatch(sys.argv[1:] if words is None else words)
    except InputError as error:
        print(f"fishgui: {error}", file=sys.stderr)
        return EXIT_BAD_INPUT
    except KeyboardInterrupt:
        return EXIT_INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except Exception:
        logging.getLogger(__name__).exception("A command failed")
        print(_("fishgui: FishGUI met a fault of its own. The details are in {log}.").format(log=log), file=sys.stderr)
        return EXIT_FAULT
