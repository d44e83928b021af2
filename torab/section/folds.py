"""A section's walls as runs between junctions, and the flats and corners of each run."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from torab.core.arrays import Array
from torab.section.walls import Walls

_FOLD = np.radians(10)  # a smaller kink does not hold a plate's edge


class Run(NamedTuple):
    """Walls end to end. `joints` has one more entry than `walls`."""

    joints: Array
    walls: Array


def runs_of(walls: Walls) -> Iterator[Run]:
    """They end at free edges and junctions. A lone cell is cut at its first joint."""
    ends = walls.ends.tolist()
    meeting: list[list[int]] = [[] for _ in walls.xy]
    for wall, pair in enumerate(ends):
        for joint in pair:
            meeting[joint].append(wall)
    starts = [joint for joint, own in enumerate(meeting) if own and len(own) != 2]
    if not starts:
        starts = [ends[int(walls.length.argmax())][0]]
    stops, seen = set(starts), [False] * len(ends)
    for start in starts:
        for wall in meeting[start]:
            joints, own = [start], []
            while not seen[wall]:
                seen[wall] = True
                own.append(wall)
                joints.append(sum(ends[wall]) - joints[-1])
                if joints[-1] not in stops:
                    wall = sum(meeting[joints[-1]]) - wall
            if own:
                yield Run(np.array(joints), np.array(own))


def turns(points: Array) -> Array:
    """The signed angle at each inner point of a line."""
    heading = np.diff(points, axis=0) @ [1, 1j]
    return np.asarray(np.angle(heading[1:] / heading[:-1]))


def simplified(points: Array, thickness: Array, stray: float) -> list[int]:
    """The points to keep, so that the line strays by at most `stray` times its thickness.

    By Douglas and Peucker, from the changes of thickness and the ends of the flats.
    """
    length = np.hypot(*np.diff(points, axis=0).T)
    ratio, is_bent = length[1:] / length[:-1], np.abs(turns(points)) > 1e-9
    fixed = (np.diff(thickness) != 0) | (is_bent & ((ratio > 3) | (ratio < 1 / 3)))
    kept = [0, *(fixed.nonzero()[0] + 1).tolist(), len(points) - 1]
    waiting, plane = list(pairwise(kept)), points @ [1, 1j]
    while waiting:
        first, last = waiting.pop()
        if last - first < 2:
            continue
        arms, chord = plane[first + 1 : last] - plane[first], plane[last] - plane[first]
        away = np.abs((arms / chord).imag * abs(chord)) if chord else np.abs(arms)
        if away.max() > stray * thickness[first]:
            middle = first + 1 + int(away.argmax())
            kept.append(middle)
            waiting += [(first, middle), (middle, last)]
    return sorted(kept)


class Panel(NamedTuple):
    """A plate between folds, junctions or free edges. A gently curved one is taken as flat."""

    walls: Array
    width: float
    thickness: float  # the least
    is_outstand: bool
    sweep: float  # the angle through which it curves

    @property
    def is_curved(self) -> bool:
        return bool(self.sweep > 2 * _FOLD)


def _holding(points: Array, cuts: list[int], thickness: float, is_free: Array) -> list[int]:
    """Of the bends at `cuts`, those deep enough to hold a plate's edge. A groove is not.

    By Douglas and Peucker. The bends of one round corner stand or fall together.
    """
    plane = points[cuts] @ [1, 1j]
    corner = np.r_[0, np.cumsum(np.abs(np.diff(plane)) > 2 * thickness)]
    kept, waiting = set(corner[[0, -1]][~is_free]), [(0, len(cuts) - 1)]
    while waiting:
        first, last = waiting.pop()
        arms, chord = plane[first + 1 : last] - plane[first], plane[last] - plane[first]
        away = np.abs((arms / chord).imag * abs(chord)) if chord else np.abs(arms)
        if away.max(initial=0) > min(0.08 * abs(chord), 15 * thickness):
            kept.add(corner[middle := first + 1 + int(away.argmax())])
            waiting += [(first, middle), (middle, last)]
    return [
        cut for cut, own in zip(cuts, corner, strict=True) if own in kept or cut in (0, cuts[-1])
    ]


def panels_of(walls: Walls) -> list[Panel]:
    degree, panels = np.bincount(walls.ends.ravel()), []
    for joints, own in runs_of(walls):
        length, thickness = walls.length[own], walls.thickness[own]
        bend = np.abs(turns(walls.xy[joints]))
        is_tight = bend * 20 * thickness[1:] > np.minimum(length[1:], length[:-1])
        is_fold = (bend > _FOLD) | is_tight
        cuts = [0, *(is_fold.nonzero()[0] + 1).tolist(), len(own)]
        cuts = _holding(
            walls.xy[joints], cuts, float(thickness.min()), degree[joints[[0, -1]]] == 1
        )
        gentle = bend * ~is_fold
        for first, last in pairwise(cuts):
            is_outstand = bool(degree[joints[[first, last]]].min() == 1)
            sizes = float(length[first:last].sum()), float(thickness[first:last].min())
            sweep = float(gentle[first : last - 1].sum())
            panels.append(Panel(own[first:last], *sizes, is_outstand, sweep))
    return panels
