"""The rows of the shape tables. Their credits are in `data`."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

_FILES = {"in": "aisc.csv", "mm": "european.csv"}


class Entry(NamedTuple):
    name: str
    metric_name: str  # or, of a European angle, its name with an L
    unit: str  # of the lengths in `row`
    row: dict[str, str]

    def value(self, column: str, scale: float = 1.0) -> float:
        return float(self.row.get(column) or 0.0) * scale


@cache
def _lines(unit: str) -> list[str]:
    return (Path(__file__).parent / "data" / _FILES[unit]).read_text("utf-8").splitlines()


def _entry(unit: str, line: str) -> Entry:
    row = dict(zip(_lines(unit)[0].split(","), line.split(","), strict=True))
    return Entry(row["name"], row["metric"], unit, row)


@cache
def entries() -> tuple[Entry, ...]:
    return tuple(_entry(unit, line) for unit in _FILES for line in _lines(unit)[1:])


@cache
def entry_named(name: str) -> Entry | None:
    """By its exact name, which needs no index of every spelling."""
    start = f"{name},"
    found = ((unit, line) for unit in _FILES for line in _lines(unit)[1:] if line.startswith(start))
    return None if "," in name else next((_entry(*each) for each in found), None)
