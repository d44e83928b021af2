"""Faults of an outline, each with a sketch that marks it."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely

from torab.core.arrays import Array
from torab.core.errors import Fault, ModelError, Sketch, listing


def place_text(point: Array | Sequence[float]) -> str:
    return f"({round(point[0], 9) + 0:.6g}, {round(point[1], 9) + 0:.6g})"


def sketched(
    message: str, remedy: str, lines: Iterable[Array], marks: Iterable[Array | Sequence[float]]
) -> ModelError:
    drawn = tuple(tuple(map(tuple, line.tolist())) for line in lines)
    sketch = Sketch(drawn, tuple((float(x), float(y)) for x, y in marks))
    return ModelError(Fault(message, remedy, "section", sketch=sketch))


def crossings(lines: Sequence[Array], most: int = 8) -> Array:
    """The first points at which closed lines cross or touch, themselves or each other."""
    runs = [line[np.r_[True, np.diff(line, axis=0).any(axis=1)]] for line in lines]
    ends = np.concatenate([np.stack([run[:-1], run[1:]], axis=1) for run in runs])
    counts = np.array([len(run) - 1 for run in runs])
    after = np.arange(1, len(ends) + 1)
    after[counts.cumsum() - 1] -= counts
    tree, found = shapely.STRtree(sides := shapely.linestrings(ends)), list[Array]()
    for start in range(0, len(sides), 20):  # a scribble has too many crossings to list
        first, second = tree.query(sides[start : start + 20], "intersects")
        first += start
        first, second = first[first < second][:200], second[first < second][:200]
        shared = shapely.intersection(sides[first], sides[second])
        is_joint = (after[first] == second) | (after[second] == first)
        found += list(shapely.get_coordinates(shared[~is_joint | (shapely.length(shared) > 0)]))
        if len(found) > 2 * most:
            break
    return np.unique(np.reshape(found, (-1, 2)), axis=0)[:most]


def refuse_crossing(rings: Sequence[Array]) -> None:
    """Of lines that end where they start."""
    if len(marks := crossings(rings)):
        places = listing(list(map(place_text, marks)), 4)
        remedy = "Its corners must follow each other round it, and a hole must not touch it."
        raise sketched(f"the outline crosses or touches itself at {places}", remedy, rings, marks)
