"""Runs decks, on every core where there are several, and writes what they give."""

import os
import signal
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path

from torab.cli.files import identity, is_foreign_script, write_all
from torab.cli.job import Job, Options, Outcome, failure, run_job
from torab.cli.progress import progress_bar
from torab.core.text import printable


def _in_parallel(
    jobs: dict[int, Job], options: Options, started: Callable[[], None]
) -> Generator[tuple[int, Outcome], None, None]:
    """Workers write nothing, so stopping them at any moment leaves no file half made."""
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed

    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    deaf = (signal.SIGINT, signal.SIG_IGN)
    pool = ProcessPoolExecutor(min(cores or 1, len(jobs), 60), None, signal.signal, deaf)
    try:
        pending = {pool.submit(run_job, job, options): index for index, job in jobs.items()}
        started()  # only now, as the bar's thread must not be forked
        for future in as_completed(pending):
            index = pending.pop(future)
            try:
                yield index, future.result()
            except BrokenExecutor:
                yield (
                    index,
                    failure(jobs[index].deck, "its process was stopped; run this deck alone"),
                )
    finally:
        for worker in multiprocessing.active_children():
            worker.terminate()
        pool.shutdown(cancel_futures=True)


def _written(job: Job, outcome: Outcome, decks: set[str]) -> Outcome:
    files = [(job.stem.with_name(job.stem.name + ending), data) for ending, data in outcome.files]
    messages = list(outcome.messages)
    for path, _ in files:
        if path.suffix == ".m" and is_foreign_script(path):
            messages.append(
                printable(f"{path}: warning: TORAB did not write this file, so it is left as it is")
            )
            files = [each for each in files if each[0] != path]
    try:
        if files:
            write_all(files, decks)
    except OSError as error:
        advice = " If it is open in another program, close it." * isinstance(error, PermissionError)
        cause = f"cannot write {error.filename}: {error.strerror}.{advice}"
        refusal = failure(job.deck, f"{cause} Earlier results are untouched")
        return refusal._replace(messages=(*messages, *refusal.messages))
    names = ", ".join(path.name for path, _ in files if path.suffix != ".csv")
    tables = sum(path.suffix == ".csv" for path, _ in files)
    wrote = f"Wrote {names}{f' and {tables} CSV files' * bool(tables)} in {job.stem.parent}"
    summary = (*outcome.summary, printable(wrote)) if files else outcome.summary
    return outcome._replace(messages=tuple(messages), summary=summary, files=())


def run_all(jobs: Sequence[Job], options: Options) -> list[Outcome]:
    decks = {identity(Path(job.deck)) for job in jobs if job.text is None}
    outcomes: dict[int, Outcome] = {}
    owners: dict[str, Job] = {}
    for index, job in enumerate(jobs):
        owner = owners.setdefault(identity(job.stem.with_name(f"{job.stem.name}.anl")), job)
        if owner is not job and not options.check:
            message = f"its results would overwrite those of {owner.deck}. Rename one of them"
            outcomes[index] = failure(job.deck, message)
    left = {index: job for index, job in enumerate(jobs) if index not in outcomes}
    with progress_bar() as progress:
        if len(left) == 1:
            ((index, job),) = left.items()
            outcomes[index] = _written(job, run_job(job, options, progress), decks)
        else:
            with closing(
                _in_parallel(left, options, partial(progress, "Running decks", 0, len(jobs)))
            ) as finished:
                for index, outcome in finished:
                    outcomes[index] = _written(jobs[index], outcome, decks)
                    progress("Running decks", len(outcomes), len(jobs))
    return [outcomes[index] for index in range(len(jobs))]
