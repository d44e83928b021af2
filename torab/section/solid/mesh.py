"""Triangles that fill an outline, by Delaunay refinement (Ruppert 1995) a batch at a time."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import Delaunay, KDTree

from torab.core import limits
from torab.core.arrays import Array
from torab.core.errors import ModelError, fault

SHARP = np.radians(25)  # a smaller turn of the outline stands for a curve
_SKINNY = 1.6  # circumradius over shortest side: an angle of 18°
_ROUNDS = 6
_AROUND = np.array([-4 - 4j, 4 - 4j, 4 + 4j, -4 + 4j])  # keeps straight sides off the hull


def too_fine() -> ModelError:
    message = f"the outline needs more than the limit of {limits.TRIANGLES:,} triangles"
    remedy = "Remove its finest details; or, if its walls are very thin, give their mid-lines."
    return fault(message, remedy, "section")


class Mesh:
    """Points are complex, and start with the outline's own. Triangles run counter-clockwise."""

    def __init__(self, points: Array, triangles: Array) -> None:
        if len(triangles) > limits.TRIANGLES:
            raise too_fine()
        self.points, self.triangles = points, triangles
        # Side n of a triangle runs from its corner n to the next.
        self.ends = np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=2)
        keys = self.ends.min(axis=2) * len(points) + self.ends.max(axis=2)
        own, sides, uses = np.unique(keys.ravel(), return_inverse=True, return_counts=True)
        self.sides, self.is_outer = sides.reshape(-1, 3), (uses == 1)[sides].reshape(-1, 3)
        self.nodes = np.r_[points, (points[own // len(points)] + points[own % len(points)]) / 2]
        self.elements = np.c_[triangles, len(points) + self.sides]  # corners, then mid-sides

    @cached_property
    def areas(self) -> Array:
        a, b, c = self.points[self.triangles].T
        return np.asarray(((b - a).conj() * (c - a)).imag / 2)

    @cached_property
    def boundary(self) -> tuple[Array, Array]:
        """Outer sides at [side, start or middle or end], with the solid to the left; and whose."""
        owner, side = self.is_outer.nonzero()
        start, end = self.ends[owner, side].T
        return np.c_[start, self.elements[owner, 3 + side], end], owner

    def refined(self, marked: Array) -> "Mesh":
        """Marked triangles are quartered. Any other is cut first across its longest side."""
        longest = np.abs(np.diff(self.points[self.ends])[..., 0]).argmax(axis=1)
        order = (longest[:, None] + np.arange(3)) % 3
        corners, sides = (np.take_along_axis(e, order, 1) for e in (self.triangles, self.sides))
        is_cut = np.zeros(len(self.nodes) - len(self.points), bool)
        is_cut[sides[marked]] = True
        while (lagging := is_cut[sides].any(axis=1) & ~is_cut[sides[:, 0]]).any():
            is_cut[sides[lagging, 0]] = True
        (a, b, c), (p, q, r) = corners.T, (len(self.points) + is_cut.cumsum() - 1)[sides].T
        first, second, third = is_cut[sides].T
        pieces = [
            (~first, a, b, c),
            (first & ~second, p, b, c),
            (first & ~third, a, p, c),
            (second, p, b, q),
            (third, a, p, r),
            (second & ~third, p, q, c),
            (third & ~second, p, c, r),
            (second & third, p, q, r),
            (second & third, r, q, c),
        ]
        triangles = np.concatenate([np.transpose(own)[chosen] for chosen, *own in pieces])
        return Mesh(np.r_[self.points, self.nodes[len(self.points) :][is_cut]], triangles)


def pairs(points: Array) -> Array:
    return np.column_stack([points.real, points.imag])


def following(rings: Sequence[Array]) -> Array:
    """The index of the corner after each."""
    firsts = np.cumsum([0, *map(len, rings)])
    after = np.arange(1, firsts[-1] + 1)
    after[firsts[1:] - 1] = firsts[:-1]
    return after


def corner_turns(points: Array, after: Array) -> Array:
    """Positive at an outside corner, and negative at an inside one."""
    heading = points[after] - points
    return np.asarray(np.angle(heading / heading[after.argsort()]))


class _Outline:
    """The sides, as they are being divided."""

    def __init__(self, rings: Sequence[Array]) -> None:
        self.points, after = np.concatenate(rings), following(rings)
        self.ends, self.turns = np.c_[: len(after), after], corner_turns(self.points, after)

    def circles(self) -> tuple[Array, Array]:
        a, b = self.points[self.ends].T
        return pairs((a + b) / 2), np.abs(b - a) / 2

    def split(self, chosen: Array) -> None:
        """From an acute corner, at powers of two, so that its two sides stop splitting in turn."""
        own = self.ends[chosen]
        (a, b), is_acute = self.points[own].T, np.zeros(len(self.points), bool)
        is_acute[: len(self.turns)] = np.abs(self.turns) > 0.6 * np.pi
        shell = 2 ** np.round(np.log2(np.abs(b - a) / 2)) / np.abs(b - a)
        start, end = is_acute[own].T
        share = np.where(start == end, 0.5, np.where(start, shell, 1 - shell))
        added = len(self.points) + np.arange(len(own))
        self.points = np.r_[self.points, a + share * (b - a)]
        self.ends = np.r_[self.ends[~chosen], np.c_[own[:, 0], added], np.c_[added, own[:, 1]]]
        if len(self.points) > limits.TRIANGLES:
            raise too_fine()

    def grade(self, longest: float, at_corners: float, growth: float) -> None:
        """Short at inside corners, where stress has no limit, and never far from a neighbour."""
        corners = (self.turns < -SHARP).nonzero()[0]
        while True:
            length, wanted = 2 * self.circles()[1], np.full(len(self.points), longest)
            wanted[corners] = at_corners
            np.minimum.at(wanted, self.ends, growth * length[:, None])
            if not (chosen := length > 1.01 * wanted[self.ends].min(axis=1)).any():
                return
            self.split(chosen)

    def clear(self) -> None:
        """Until no point lies in the circle on any side. Each is then a side of a triangle."""
        for _ in range(60):
            middle, radius = self.circles()
            tree = KDTree(pairs(self.points), balanced_tree=False, compact_nodes=False)
            distance = tree.query(middle, 3)[0]
            if not (chosen := distance[:, 2] < radius * (1 + 1e-6)).any():
                return
            self.split(chosen)
        raise too_fine()


def _centres(corners: Array, smallest: float, skinny: float) -> Array:
    """Circumcentres of the skinny triangles, far enough from each other."""
    a, b, c = corners.T
    u, v = b - a, c - a
    arm = (np.abs(u) ** 2 * v - np.abs(v) ** 2 * u) / (2j * (u.conj() * v).imag)
    shortest = np.abs([u, v, u - v]).min(axis=0)
    is_bad = (np.abs(arm) > skinny * shortest) & (shortest > smallest)
    order = np.abs(arm[is_bad]).argsort(kind="stable")
    centres, radii = (a + arm)[is_bad][order], np.abs(arm)[is_bad][order]
    # The triangles on one arc share a centre, and the search below would pair them all.
    cell = 2 ** np.floor(np.log2(radii / 16))
    cells = np.c_[cell, np.floor(pairs(centres) / cell[:, None])]
    first = np.sort(np.unique(cells, axis=0, return_index=True)[1])
    centres, radii, is_kept = centres[first], radii[first], np.ones(len(first), bool)
    near = KDTree(pairs(centres)).query_ball_point(pairs(centres), 0.7 * radii) if len(a) else []
    for index, others in enumerate(near):
        is_kept[index] = not any(is_kept[other] for other in others if other < index)
    return np.asarray(centres[is_kept])


def triangulated(rings: Sequence[Array], thickness: float, is_graded: bool = True) -> Mesh:
    """Of rings of complex points, within a unit of the origin. `thickness` is the mean one.

    A mesh that is not graded is coarser, and ignores inside corners.
    """
    outline, solid = _Outline(rings), shapely.Polygon(pairs(rings[0]), list(map(pairs, rings[1:])))
    if solid.length / thickness > 1.5 * limits.TRIANGLES or len(outline.points) > limits.CORNERS:
        raise too_fine()
    shapely.prepare(solid)
    smallest = min(float(outline.circles()[1].min()) / 8, thickness / 64)
    outline.grade(min(3 * thickness, 0.25), *((thickness / 16, 3) if is_graded else (np.inf, 12)))
    for round_ in range(_ROUNDS + 1):
        outline.clear()
        points = outline.points
        triangles = Delaunay(pairs(np.r_[points, _AROUND])).simplices.astype(np.int64)
        triangles = triangles[triangles.max(axis=1) < len(points)]
        middle = points[triangles].mean(axis=1)
        triangles = triangles[shapely.contains_xy(solid, middle.real, middle.imag)]
        if len(triangles) > limits.TRIANGLES:
            raise too_fine()
        centres = _centres(points[triangles], smallest, _SKINNY if is_graded else 2 * _SKINNY)
        if len(centres) <= len(triangles) // 50 or round_ == _ROUNDS:
            break
        middle, radius = outline.circles()
        inside = KDTree(pairs(centres)).query_ball_point(middle, 1.05 * radius)
        is_free = shapely.contains_xy(solid, centres.real, centres.imag)
        is_free[[index for own in inside for index in own]] = False
        outline.split(np.array(list(map(bool, inside))))
        outline.points = np.r_[outline.points, centres[is_free]]
    mesh = Mesh(points, triangles)
    is_whole = mesh.is_outer.sum() == len(outline.ends) and mesh.areas.min() > 0
    if not is_whole or abs(mesh.areas.sum() / solid.area - 1) > 1e-9:
        remedy = "Look for a sliver or a slit far narrower than its walls, and remove or widen it."
        raise fault("the outline could not be meshed", remedy, "section")
    return mesh
