"""Arguments and exit status."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from torab.cli import commands, interrupt
from torab.cli.job import Options
from torab.core.version import __version__

_STATUSES = (
    "exit status: 0 done, 1 a deck is faulty, 2 wrong usage, 3 a check failed or could not be made"
)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="torab",
        description="Torsional analysis of thin-walled beams. For beam.tor it writes the report "
        "beam.anl, the script beam.m and the pictures beam.*.png.",
        epilog=_STATUSES,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("decks", nargs="*", metavar="DECK", help="a deck, or - for standard input")
    add("--out", metavar="DIR", type=Path, help="write the results here, not beside the deck")
    add("--json", action="store_true", help="print the result as JSON in place of the summary")
    add("--html", action="store_true", help="also write the report as one page, with pictures")
    add("--csv", action="store_true", help="also write every table as a CSV file")
    add("--no-plots", action="store_true", help="write no picture files")
    add("--plot-format", choices=("png", "svg", "pdf"), default="png", help="default: png")
    add("--legacy", action="store_true", help="use the 1997 K_T formula and finite differences")
    add("--check", action="store_true", help="only read and validate the decks")
    add("--shapes", metavar="PATTERN", help="list catalogue shapes, for example 'W14*'")
    add("--serve", action="store_true", help="edit a deck in the browser, beside its results")
    add("--port", metavar="N", type=int, help="for --serve; default: any that is free")
    add("--no-browser", action="store_true", help="with --serve, only print the address")
    add("--version", action="version", version=f"torab {__version__}")
    return parser


def _run(arguments: Sequence[str] | None) -> int:
    parser = _parser()
    given = parser.parse_intermixed_args(arguments)
    if given.serve:
        if len(given.decks) > 1 or given.shapes or not 0 <= (given.port or 0) <= 65535:
            parser.error("--serve takes at most one deck, and a port up to 65535")
        if any((given.out, given.json, given.html, given.csv, given.check, given.no_plots)):
            parser.error("--serve writes no files: the page has its own downloads")
        return commands.serve(given.decks, given.port or 0, not given.no_browser, given.legacy)
    if given.port is not None or given.no_browser:
        parser.error("--port and --no-browser go with --serve")
    if (given.shapes is None) == (not given.decks):
        parser.error("give one or more decks, --serve, or --shapes PATTERN")
    if given.shapes is not None:
        return commands.list_shapes(given.shapes)
    options = Options(
        given.out,
        given.json,
        not given.no_plots,
        given.plot_format,
        given.legacy,
        given.html,
        given.csv,
        given.check,
    )
    return commands.run_decks(given.decks, options)


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # Pictures need no backend, and the one that a notebook passes down may not be installed here.
    backend = os.environ.pop("MPLBACKEND", None)
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000, 50, 50)  # most of what a run allocates lives to its end
    try:
        interrupt.end_of_start()
        status = _run(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        print(interrupt.MESSAGE, file=sys.stderr)
        return interrupt.STATUS
    except OSError as error:  # standard output is a closed pipe or a full disk
        if not isinstance(error, BrokenPipeError):
            print(f"torab: error: {error.strerror or error}", file=sys.stderr)
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    finally:
        gc.set_threshold(*thresholds)
        if backend is not None:
            os.environ["MPLBACKEND"] = backend
        if arguments is None:  # the process is ending, and need not sweep up first
            gc.freeze()
    return status
