"""Clocks, and the table that the results go in."""

import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from typing import NamedTuple


def best_times(*works: Callable[[], object], rounds: int = 7, least: float = 0.1) -> list[float]:
    """Seconds a call. The works take turns, so that a busy machine slows them alike."""
    repeats, best = [], [float("inf")] * len(works)
    for work in works:
        work()
        start = time.perf_counter()
        work()
        repeats.append(max(1, int(least / (time.perf_counter() - start))))
    for _ in range(rounds):
        for index, work in enumerate(works):
            start = time.perf_counter()
            for _ in range(repeats[index]):
                work()
            best[index] = min(best[index], (time.perf_counter() - start) / repeats[index])
    return best


def process(command: Sequence[object], expected: int = 0) -> None:
    ended = subprocess.run(list(map(str, command)), capture_output=True)
    if ended.returncode != expected:
        raise RuntimeError(f"{command} ended with status {ended.returncode}: {ended.stderr!r}")


# A child inherits its parent's peak memory, so a small process starts the one to be measured.
_METER = """
import resource, subprocess, sys, time
start = time.perf_counter()
status = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL).returncode
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(status, time.perf_counter() - start, used.ru_utime + used.ru_stime, used.ru_maxrss)
"""


class Usage(NamedTuple):
    """Of a whole process. Processor time varies less on a busy machine."""

    elapsed: float
    processor: float
    megabytes: float


def usage(command: Sequence[object], expected: int = 0, says: str = "") -> Usage:
    ended = subprocess.run([sys.executable, "-c", _METER, *map(str, command)], capture_output=True)
    status, elapsed, processor, kilobytes = map(float, ended.stdout.split())
    if status != expected or says not in ended.stderr.decode():
        raise RuntimeError(f"{command} ended with status {status}: {ended.stderr!r}")
    return Usage(elapsed, processor, kilobytes / 1024)


def metered(command: Sequence[object], expected: int = 0, says: str = "") -> tuple[float, float]:
    """Seconds and peak megabytes of a whole process."""
    used = usage(command, expected, says)
    return used.elapsed, used.megabytes


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def header(*labels: str) -> None:
    print(f"\n| {' | '.join(labels)} |\n|{'---|' * len(labels)}")


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)
