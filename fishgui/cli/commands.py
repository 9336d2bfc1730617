"""Reads the arguments and starts what they ask for. Each command imports only what it needs."""

import contextlib
import io
import logging
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from fishgui.cli.arguments import build_parser
from fishgui.core.errors import InputError
from fishgui.core.i18n import _
from fishgui.core.log import start_log

EXIT_FAULT, EXIT_BAD_INPUT, EXIT_INTERRUPTED = 1, 2, 130


def _dispatch(words: Sequence[str]) -> int:
    if not words or (len(words) == 1 and not words[0].startswith("-") and Path(words[0]).suffix):
        from fishgui.cli.desktop import open_window

        return open_window(Path(words[0]) if words else None)
    arguments = build_parser().parse_args(words)
    from fishgui.cli import listings, running

    if arguments.command == "run":
        running.run(arguments)
    elif arguments.command == "report":
        running.report_project(arguments)
    elif arguments.command == "batch":
        from fishgui.cli.batch import run_batch

        run_batch(arguments)
    elif arguments.command == "self-test":
        from fishgui.cli.self_test import self_test

        return 0 if self_test(arguments.out) else EXIT_FAULT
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
    with contextlib.suppress(ImportError):  # Where Qt cannot load, English will do, and a later message says why.
        from fishgui.gui.language import choose_language

        choose_language()
    try:
        status = _dispatch(sys.argv[1:] if words is None else words)
        print(end="", flush=True)  # A closed pipe must show here, not at exit.
        return status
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
