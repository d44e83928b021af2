"""A progress bar, shown only on a terminal."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from torab.analysis.solve import Progress


@contextmanager
def progress_bar() -> Iterator[Progress]:
    tasks: dict[str, Any] = {}
    bars: list[Any] = []

    def advance(what: str, done: int, total: int) -> None:
        if total < 2 or (what == "Solving cases" and total < 10) or not sys.stderr.isatty():
            return
        if not bars:
            from rich import progress
            from rich.console import Console

            columns = ("{task.description}", progress.BarColumn(), progress.MofNCompleteColumn())
            bar = progress.Progress(
                *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
            )
            bars.append(stack.enter_context(bar))
        if what not in tasks:
            tasks[what] = bars[0].add_task(what, total=total)
        bars[0].update(tasks[what], completed=done)

    with ExitStack() as stack:
        yield advance
