"""What the command prints."""

import glob
import json
import os
import sys
from collections.abc import Sequence
from itertools import chain
from pathlib import Path

from torab.cli.batch import run_all
from torab.cli.job import CHECK_FAILED, DONE, FAULTY, Job, Options, Outcome
from torab.core.errors import ModelError
from torab.core.text import printable
from torab.deck.diagnostics import DeckError
from torab.deck.evaluator.evaluate import read_stream
from torab.report.blocks import table_of
from torab.report.text import WIDTH, table_lines, wrapped

_STATUS_WORDS = {DONE: "done", FAULTY: "FAULTY", CHECK_FAILED: "NOT PASSED"}


def list_shapes(pattern: str) -> int:
    from torab.section.catalogue import matching

    try:
        entries = matching(pattern)
    except ModelError as error:
        print(printable(f"torab: error: {error}"), file=sys.stderr)
        return FAULTY
    sizes = ("d", "bf", "tf", "tw", "weight", "j", "cw")
    heads = [
        (label, "")
        for label in (
            "shape",
            "metric name",
            "unit",
            *sizes[:4],
            "lb/ft",
            "J, unit^4",
            "Cw, unit^6",
        )
    ]
    rows = [
        (e.name, e.metric_name or None, e.unit, *(e.value(size) or None for size in sizes))
        for e in entries
    ]
    table = table_of("shapes", f"{len(rows)} shapes match {pattern}", heads, rows, is_input=True)
    print("\n".join(table_lines(table, None)).strip("\n"))
    return DONE


def serve(decks: Sequence[str], port: int, opens_browser: bool, legacy: bool) -> int:
    from torab.web.server import Page

    try:
        page = Page(Path(decks[0]) if decks else None, port, legacy)
    except DeckError as error:
        print(error, file=sys.stderr)
        return FAULTY
    except OSError as error:
        print(
            f"torab: error: cannot use port {port}: {error.strerror}. Try another.", file=sys.stderr
        )
        return FAULTY
    print(page.address, flush=True)
    print("Ctrl-C stops the page.", file=sys.stderr)
    page.run(opens_browser)
    return DONE


def _job(deck: str, out: Path | None) -> Job:
    if deck == "-":
        return Job("<stdin>", (out or Path()) / "stdin", read_stream(sys.stdin.buffer, "<stdin>"))
    path = Path(deck)
    return Job(deck, (out or path.parent) / (path.stem or "deck"))


def _print_json(jobs: Sequence[Job], outcomes: Sequence[Outcome]) -> None:
    """One deck gives its result; several give a list, in their order."""
    if len(jobs) == 1:
        print(outcomes[0].json, end="\n" * bool(outcomes[0].json))
        return
    items = [
        f'{{"deck": {json.dumps(job.deck)}, '
        + (outcome.json[1:] or json.dumps({"messages": outcome.messages})[1:])
        for job, outcome in zip(jobs, outcomes, strict=True)
    ]
    print("[" + ",\n".join(items) + "]")


def _print_table(jobs: Sequence[Job], outcomes: Sequence[Outcome]) -> None:
    names = [printable(job.deck) for job in jobs]
    width = max(map(len, names))
    room = max(WIDTH + 20 - width - 14, 40)
    print(f"{'deck':<{width}}  {'status':<10}  result")
    for name, outcome in zip(names, outcomes, strict=True):
        headline = f"[{outcome.warned}] " * bool(outcome.warned) + outcome.headline
        headline = headline if len(headline) <= room else f"{headline[: room - 3]}..."
        print(f"{name:<{width}}  {_STATUS_WORDS[outcome.status]:<10}  {headline}")
    statuses = [outcome.status for outcome in outcomes]
    counts = (
        f"{statuses.count(s)} {word.lower()}" for s, word in _STATUS_WORDS.items() if s in statuses
    )
    print(f"{len(jobs)} decks: {', '.join(counts)}")


def _expanded(deck: str) -> list[str]:
    """A pattern that the shell left as it was, as Windows does."""
    if os.path.lexists(deck) or not any(mark in deck for mark in "*?["):
        return [deck]
    return sorted(filter(os.path.isfile, glob.glob(deck))) or [deck]


def run_decks(decks: Sequence[str], options: Options) -> int:
    try:
        jobs = [_job(deck, options.out) for deck in dict.fromkeys(chain(*map(_expanded, decks)))]
    except DeckError as error:
        print(error, file=sys.stderr)
        return FAULTY
    outcomes = run_all(jobs, options)
    for message in (message for outcome in outcomes for message in outcome.messages):
        print(message, file=sys.stderr)
    if options.json:
        _print_json(jobs, outcomes)
    elif len(jobs) > 1:
        _print_table(jobs, outcomes)
    else:
        for line in outcomes[0].summary:
            print("\n".join(wrapped(line, hanging="  ")))
    statuses = {outcome.status for outcome in outcomes}
    return FAULTY if FAULTY in statuses else max(statuses)
