"""Design work in one process: a 25 ft span with eccentric line and point loads, to AISC LRFD."""

import sys
from functools import partial
from pathlib import Path

from timing import best_times, duration, header, process, row

import torab
from torab.analysis import selection

LOADS = "LOADING dead\nLINE Y 0 25 -0.6 OFFSET 3 TOP\nLOADING live\nFORCE Y 10 -8 OFFSET 3 TOP\n"


def deck(section: str, count: int, more: str = "") -> str:
    factors = (1.6 * (n + 1) / count for n in range(count))
    combined = "".join(f"COMBINATION c{n} 1.2 dead {f} live\n" for n, f in enumerate(factors))
    return f"UNITS US\n{section}\nSTEEL A992\nSPANS 25\n{LOADS}{more}{combined}CHECK AISC LRFD\nEND"


def afresh(text: str) -> None:
    selection.built_shape.cache_clear()
    assert torab.run_text(text).passed


def design(_: Path) -> None:
    header("Work", "Time", "Over `import numpy`")
    for name, text in (
        ("One combination", deck("SHAPE W18X76", 1)),
        ("50 combinations", deck("SHAPE W18X76", 50)),
        ("`SELECT W`", deck("SELECT W", 1)),
        ("`SELECT W`, 50 combinations", deck("SELECT W", 50)),
        ("A moving load", deck("SHAPE W18X76", 1, "MOVE -10 TO 15\n")),
    ):
        numpy = partial(process, [sys.executable, "-c", "import numpy"])
        seconds, unit = best_times(partial(afresh, text), numpy, rounds=4, least=0.4)
        row(name, duration(seconds), f"{seconds / unit:.3g}")
