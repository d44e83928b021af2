"""A progress bar, shown only on a terminal."""

import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from torab.analysis.solve import Progress

_LONG = 2.0  # seconds


@contextmanager
def progress_bar() -> Iterator[Progress]:
    tasks: dict[str, Any] = {}
    bars: list[Any] = []

    def advance(what: str, done: int, total: int) -> None:
        if total > 1 and (what != "Solving cases" or total >= 10):
            show(what, done, total)

    def show(what: str, done: int, total: int | None) -> None:
        if not sys.stderr.isatty():
            return
        timer.cancel()
        if not bars:
            from rich import progress
            from rich.console import Console

            # The clock runs on while one shape under a moving load holds up the count.
            counts = [progress.MofNCompleteColumn()] if total else []
            clock = progress.TimeElapsedColumn()
            columns: tuple[Any, ...] = ("{task.description}", progress.BarColumn(), *counts, clock)
            bar = progress.Progress(
                *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
            )
            bars.append(stack.enter_context(bar))
        if what not in tasks:
            tasks[what] = bars[0].add_task(what, total=total)
        bars[0].update(tasks[what], completed=done)

    with ExitStack() as stack:
        timer = threading.Timer(_LONG, show, ("Working", 0, None))  # for work that has no count
        timer.start()
        try:
            yield advance
        finally:
            timer.cancel()
            timer.join()
