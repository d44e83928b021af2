"""Divides a section's walls into strips."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from torab.core import limits
from torab.core.arrays import Array
from torab.core.errors import fault
from torab.section.folds import runs_of, simplified
from torab.section.walls import Walls

_STRAY = 0.06  # of the thickness, by which a chord may leave an arc


class Strips(NamedTuple):
    xy: Array  # at [node, x or y]
    ends: Array  # at [strip, start or end]
    thickness: Array
    # A value at a strip's end is a blend of two values at walls' ends: [strip, end, either].
    sources: Array  # as indices into an array at [start or end, wall], flattened
    weights: Array
    is_fold: Array  # of each node: whether plates meet there at an angle

    @property
    def widths(self) -> Array:
        return np.asarray(np.hypot(*np.diff(self.xy[self.ends], axis=1)[:, 0].T))

    def at_ends(self, on_walls: Array) -> Array:
        """From values at [start or end, wall] to those at [strip, start or end]."""
        return np.asarray((on_walls.ravel()[self.sources] * self.weights).sum(axis=2))


def _count(width: float, thickness: float, size: float) -> int:
    """Eight across a flat give its plate value within 0.2%. A narrow one does not buckle."""
    wanted = max(np.ceil(10 * (width / size) ** 0.5), 4 if width > 12 * thickness else 1)
    return int(min(wanted, max(width / (3 * thickness), 1)))


def _folds(xy: Array, ends: Array) -> Array:
    heading = np.diff(xy[ends], axis=1)[:, 0] @ [1, 1j]
    doubled, total = (heading / np.abs(heading)) ** 2, np.zeros(len(xy), complex)
    np.add.at(total, ends, doubled[:, None])
    return np.asarray(np.abs(total) < np.bincount(ends.ravel()) * (1 - 1e-4))


def strips_of(walls: Walls) -> Strips:
    """Walls that are offset from their joints are taken to lie on them."""
    xy: list[Array] = []
    node_of: dict[int, int] = {}
    rows: list[tuple[int, int, float, int, int, float, float]] = []

    def node(point: Array, joint: int | None = None) -> int:
        if joint is not None and node_of.setdefault(joint, len(xy)) < len(xy):
            return node_of[joint]
        xy.append(point)
        return len(xy) - 1

    for joints, own in runs_of(walls):
        points, thickness = walls.xy[joints], walls.thickness[own]
        for a, b in pairwise(simplified(points, thickness, _STRAY)):
            sources = [
                int(walls.ends[wall, 1] == joint) * len(walls) + wall
                for wall, joint in ((own[a], joints[a]), (own[b - 1], joints[b]))
            ]
            run = points[b] - points[a]
            shares = np.linspace(0, 1, _count(np.hypot(*run), thickness[a], walls.size) + 1)
            nodes = [node(points[a], int(joints[a]))]
            nodes += [node(points[a] + share * run) for share in shares[1:-1]]
            nodes.append(node(points[b], int(joints[b])))
            for (i, j), (p, q) in zip(pairwise(nodes), pairwise(shares), strict=True):
                rows.append((i, j, thickness[a], sources[0], sources[1], p, q))
            if len(rows) > limits.STRIPS:
                message = f"the section needs more than {limits.STRIPS:,} finite strips"
                raise fault(message, "Simplify its walls.", "local buckling")
    table = np.array(rows)
    ends, along = table[:, :2].astype(int), table[:, 5:]
    return Strips(
        np.array(xy),
        ends,
        table[:, 2],
        table[:, None, 3:5].astype(int).repeat(2, axis=1),
        np.stack([1 - along, along], axis=2),
        _folds(np.array(xy), ends),
    )
