"""Loads resolved about the shear centre, in the form that the solvers take."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from torab.core.arrays import Array, distinct
from torab.model.loads import At, Offset

_FEW_LINES = 8


class MotionLoads(NamedTuple):
    """The loads on one motion. A couple does work on its slope."""

    points: list[tuple[float, float, float]]  # z, force, couple
    lines: list[tuple[float, float, float, float]]  # z1, z2, w1, w2

    @property
    def acts(self) -> bool:
        return any(p[1] or p[2] for p in self.points) or any(w[2] or w[3] for w in self.lines)

    @property
    def places(self) -> list[float]:
        return [point[0] for point in self.points] + [z for line in self.lines for z in line[:2]]

    @property
    def resultants(self) -> list[float]:
        """The force of each load."""
        spread = [(w1 + w2) / 2 * (z2 - z1) for z1, z2, w1, w2 in self.lines]
        return spread + [force for _, force, _ in self.points]

    def magnitude(self, length: float) -> float:
        """The sum of the loads without their signs, with each couple divided by `length`."""
        points = sum(abs(force) + abs(couple) / length for _, force, couple in self.points)
        return points + sum((abs(w1) + abs(w2)) / 2 * (z2 - z1) for z1, z2, w1, w2 in self.lines)

    def add(self, other: "MotionLoads", factor: float) -> None:
        if factor:
            self.points.extend((z, factor * p, factor * c) for z, p, c in other.points)
            self.lines.extend((a, b, factor * p, factor * q) for a, b, p, q in other.lines)


class LoadedLine(NamedTuple):
    """Where a force acts: a point of the section from z1 to z2, which may be equal."""

    z1: float
    z2: float
    place: At | Offset


class Loading(NamedTuple):
    twist: MotionLoads
    x: MotionLoads
    y: MotionLoads
    z: MotionLoads
    # Force times its arm along itself: what stiffens or softens twist. Only a moment on a step has
    # a couple here.
    height: MotionLoads
    # The bimoments and couples of axial forces off the centroid. Those at a point are among the
    # couples above too.
    lever_twist: MotionLoads
    lever_x: MotionLoads
    lever_y: MotionLoads
    axial: float = 0.0  # the part of N that is the same all along
    eccentric: tuple[LoadedLine, ...] = ()  # the transverse forces that miss the shear centre

    @property
    def parts(self) -> tuple[MotionLoads, ...]:
        return self[:8]

    @property
    def levers(self) -> tuple[MotionLoads, ...]:
        return self[5:8]

    @property
    def bends(self) -> bool:
        return any(each.acts for each in (self.x, self.y, self.lever_x, self.lever_y))

    @property
    def twists(self) -> bool:
        return self.twist.acts or self.lever_twist.acts

    @property
    def is_axial(self) -> bool:
        return bool(self.axial) or self.z.acts

    @property
    def places(self) -> list[float]:
        return [z for part in self[:4] for z in part.places]


def unloaded() -> Loading:
    a, b, c, d, e, f, g, h = (MotionLoads([], []) for _ in range(8))
    return Loading(a, b, c, d, e, f, g, h)


def combined(terms: Iterable[tuple[float, Loading]]) -> Loading:
    total, axial, eccentric = unloaded(), 0.0, list[LoadedLine]()
    for factor, loading in terms:
        for mine, theirs in zip(total.parts, loading.parts, strict=True):
            mine.add(theirs, factor)
        axial += factor * loading.axial
        eccentric += loading.eccentric if factor else ()
    return total._replace(axial=axial, eccentric=tuple(eccentric))


class AxialForce(NamedTuple):
    """N along a straight member, which statics gives: dN/dz = −w, and one support reacts."""

    breaks: Array
    terms: Array  # N, w and w′ at the left end of each segment
    reaction: float

    @classmethod
    def of(cls, loading: Loading, start: float, end: float, anchor: float) -> "AxialForce":
        if not loading.z.acts:
            return cls(np.array([start, end]), np.array([[loading.axial], [0.0], [0.0]]), 0.0)
        nodes = distinct(np.array([start, end, anchor, *loading.z.places]))
        (w, slope), h = line_loads([loading.z], nodes)[..., 0], np.diff(nodes)
        points, spread = point_loads([loading.z], nodes)[:, 0, 0], (w + slope * h / 2) * h
        reaction = -float(points.sum() + spread.sum())
        points[nodes.searchsorted(anchor)] += reaction
        passed = (points[:-1] + np.r_[0.0, spread[:-1]]).cumsum()
        return cls(nodes, np.array([loading.axial - passed, w, slope]), reaction)

    def at(self, z: Array, left: Array | bool) -> Array:
        segment, _, s = locate(self.breaks, z, left)
        n, w, slope = self.terms[:, segment]
        return np.asarray(n - (w + slope * s / 2) * s)


def locate(breaks: Array, z: Array, left: Array | bool) -> tuple[Array, Array, Array]:
    """The segment that holds each z, its length, and the distance from its left end."""
    inner = breaks[1:-1]
    segment = inner.searchsorted(z, "right")
    if left is not False:
        segment = np.where(left, inner.searchsorted(z), segment)
    start = breaks[segment]
    return segment, breaks[segment + 1] - start, z - start


def point_loads(parts: Sequence[MotionLoads], nodes: Array) -> Array:
    """At [node, force or couple, case]. Every load stands on a node."""
    total = np.zeros((len(nodes), 2, len(parts)))
    for case, part in enumerate(parts):
        if part.points:
            rows = np.array(part.points)
            np.add.at(total[:, :, case], nodes.searchsorted(rows[:, 0]), rows[:, 1:])
    return total


def line_loads(parts: Sequence[MotionLoads], nodes: Array) -> Array:
    """At [intensity at the left end or its slope, segment, case]. Loads end on nodes."""
    total = np.zeros((2, len(nodes) - 1, len(parts)))
    for case, part in enumerate(parts):
        if part.lines:
            total[:, :, case] = _spread(np.array(part.lines), nodes)
    return total


def intensity(loads: MotionLoads, z: Array) -> Array:
    """Of the distributed loads, just to the right of each z."""
    if len(loads.lines) <= _FEW_LINES:
        total = np.zeros(z.shape)
        for z1, z2, w1, w2 in loads.lines:
            total += (w1 + (w2 - w1) / (z2 - z1) * (z - z1)) * ((z >= z1) & (z < z2))
        return total
    nodes = distinct(np.array([z.min() - 1, z.max() + 1, *loads.places]))
    start, slope = _spread(np.array(loads.lines), nodes)
    piece, _, s = locate(nodes, z, False)
    return np.asarray(start[piece] + slope[piece] * s)


def _spread(lines: Array, nodes: Array) -> Array:
    """Sum the loads over blocks of 1, 2, 4, ... segments.

    A running sum would be simpler, but a short steep load would leave its rounding error on the
    rest of the beam.
    """
    z1, z2, w1, w2 = lines.T
    slope, count = (w2 - w1) / (z2 - z1), len(nodes) - 1
    first, past = nodes.searchsorted(z1), nodes.searchsorted(z2)
    total, level = np.zeros((2, count)), 0
    if len(lines) <= _FEW_LINES:
        for line, own in enumerate(map(slice, first, past)):
            total[0, own] += w1[line] + slope[line] * (nodes[own] - z1[line])
            total[1, own] += slope[line]
        return total
    while (left := first < past).any():
        at_first, at_past = (
            (left & (first & 1 == 1)).nonzero()[0],
            (left & (past & 1 == 1)).nonzero()[0],
        )
        load = np.concatenate([at_first, at_past])
        block = np.concatenate([first[at_first], past[at_past] - 1])
        owner = np.arange(count) >> level
        start = w1[load] + slope[load] * (nodes[block << level] - z1[load])
        rate = np.bincount(block, slope[load], count)[owner]
        total[0] += np.bincount(block, start, count)[owner]
        total[0] += rate * (nodes[:-1] - nodes[owner << level])
        total[1] += rate
        first, past, level = (first + 1) >> 1, past >> 1, level + 1
    return total
