"""The geometry of a section: straight walls between joints, and the names users gave them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from torab.core import limits
from torab.core.arrays import Array, Point, frozen, snapped
from torab.core.errors import Fault, fault, refuse
from torab.core.frozen_map import FrozenMap


class Numbering(NamedTuple):
    """A curved element is a run of short walls; the joints inside it come last and have no id."""

    joint_ids: Sequence[int]
    element_ids: Sequence[int]
    first_wall: Array  # of each element, and then the number of walls
    radii: Mapping[int, float] = FrozenMap({})  # of the arcs, by element id

    @property
    def middle_wall(self) -> Array:
        """Of each element."""
        return np.asarray((self.first_wall[:-1] + self.first_wall[1:] - 1) // 2)

    def element_of(self, wall: int) -> int:
        return self.element_ids[int(self.first_wall.searchsorted(wall, "right")) - 1]


@dataclass(frozen=True, eq=False)
class Walls:
    xy: Array  # (joints, 2)
    ends: Array  # (walls, 2), rows of xy
    thickness: Array
    offset: Array  # how far each mid-line lies above its joints
    numbering: Numbering

    @classmethod
    def checked(
        cls,
        xy: ArrayLike,
        ends: ArrayLike,
        thickness: ArrayLike,
        offset: ArrayLike = 0.0,
        numbering: Numbering | None = None,
    ) -> "Walls":
        points, pairs = _points_and_pairs(xy, ends)
        count = len(pairs)
        walls = cls(
            frozen(points),
            frozen(pairs),
            _one_a_wall(thickness, count, "thickness"),
            _one_a_wall(offset, count, "offset"),
            numbering or Numbering(range(len(points)), range(count), np.arange(count + 1)),
        )
        refuse(walls._faults())
        return walls

    def __len__(self) -> int:
        return len(self.ends)

    @cached_property
    def lines(self) -> Array:
        """Mid-lines, indexed by [x or y, start or end, wall]."""
        lines = self.xy.T.take(self.ends.T, axis=1)
        lines[1] += self.offset
        return frozen(lines)

    @cached_property
    def run(self) -> Array:
        """(dx, dy) of each wall."""
        return frozen(self.lines[:, 1] - self.lines[:, 0])

    @cached_property
    def length(self) -> Array:
        return frozen(np.hypot(self.run[0], self.run[1]))

    @cached_property
    def normal(self) -> Array:
        """Unit vector to the left of each wall."""
        return frozen(np.array([-self.run[1], self.run[0]]) / self.length)

    @cached_property
    def size(self) -> float:
        """Larger side of the bounding box."""
        return float((self.lines.max(axis=(1, 2)) - self.lines.min(axis=(1, 2))).max())

    @cached_property
    def is_flange(self) -> Array:
        # The margin keeps a wall at 45 degrees a flange wherever the section is moved.
        return frozen(np.abs(self.run[0]) >= np.abs(self.run[1]) * (1 - 1e-9))

    @property
    def element_length(self) -> Array:
        return np.asarray(np.add.reduceat(self.length, self.numbering.first_wall[:-1]))

    def corners(self) -> Array:
        """Each wall as a rectangle, indexed by [wall, corner, x or y]."""
        half = self.normal * self.thickness / 2
        start, end = self.lines[:, 0], self.lines[:, 1]
        return np.array([start - half, end - half, end + half, start + half]).transpose(2, 0, 1)

    def point(self, wall: int, along: float, face: float = 0.0) -> Point:
        """`along` runs from 0 to 1; `face` is 1 on the left face and -1 on the right."""
        across = face * self.thickness[wall] / 2 * self.normal[:, wall]
        x, y = self.lines[:, 0, wall] + along * self.run[:, wall] + across
        return snapped(x, self.size), snapped(y, self.size)

    def _faults(self) -> Iterator[Fault]:
        for wall in (self.thickness < limits.SMALLEST_SIZE).nonzero()[0].tolist():
            message = f"has thickness {self.thickness[wall]:g}"
            yield self._fault(wall, "thickness", message, "Give a positive thickness.")
        shortest = max(1e-12 * self.size, limits.SMALLEST_SIZE)
        for wall in (self.length <= shortest).nonzero()[0].tolist():
            remedy = "Its two joints stand at one place: move one, or remove the element."
            yield self._fault(wall, "element", "has no length", remedy)
        start, end = self.ends.T
        pair = np.minimum(start, end) * len(self.xy) + np.maximum(start, end)
        order = np.lexsort((self.offset, pair))
        pair = pair[order]
        for at in (pair[1:] == pair[:-1]).nonzero()[0]:
            first, second = order[at : at + 2]
            if self.offset[first] == self.offset[second]:
                message = f"doubles element {self.numbering.element_of(first)}"
                remedy = "Both join the same joints: keep one, with the whole thickness."
                yield self._fault(second, "element", message, remedy)

    def _fault(self, wall: int, kind: str, message: str, remedy: str) -> Fault:
        element = self.numbering.element_of(wall)
        return Fault(f"element {element} {message}", remedy, (kind, element))


def _numbers(values: ArrayLike, name: str) -> Array:
    try:
        array = np.array(values, dtype=float)
    except (TypeError, ValueError):
        raise fault(f"{name} is not a regular array of numbers") from None
    if not np.abs(array).max(initial=0.0) <= limits.LARGEST_NUMBER:
        raise fault(f"{name} holds a value that is not finite, or is beyond 1e30")
    return array


def _points_and_pairs(xy: ArrayLike, ends: ArrayLike) -> tuple[Array, Array]:
    points, rows = _numbers(xy, "xy"), _numbers(ends, "ends")
    for name, array in (("xy", points), ("ends", rows)):
        if array.ndim != 2 or array.shape[1] != 2 or not len(array):
            raise fault(f"{name} has shape {array.shape}", "Give one or more rows of two values.")
    refuse_too_many(len(rows))
    pairs = rows.clip(0, len(points) - 1).astype(np.intp)
    if np.count_nonzero(pairs != rows):
        raise fault(f"ends must hold row numbers of xy, from 0 to {len(points) - 1}")
    return points, pairs


def refuse_too_many(walls: int) -> None:
    if walls > limits.ELEMENTS:
        raise fault(
            f"the section has {walls:,} straight walls; the limit is {limits.ELEMENTS:,} elements",
            "Use fewer. An arc counts as the short walls it is divided into.",
            "section",
        )


def _one_a_wall(values: ArrayLike, count: int, name: str) -> Array:
    if isinstance(values, float | int) and abs(values) <= limits.LARGEST_NUMBER:
        return frozen(np.zeros(count) + values)
    array = _numbers(values, name)
    if array.shape not in ((), (count,)):
        raise fault(f"{name} has shape {array.shape}", f"Give one number, or {count}: one a wall.")
    return frozen(np.zeros(count) + array)
