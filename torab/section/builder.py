"""Sections from numbered joints and elements, straight or curved."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from torab.core import limits
from torab.core.arrays import Array, Point
from torab.core.errors import Fault, ModelError, fault, refuse
from torab.core.frozen_map import FrozenMap
from torab.core.numbers import is_whole, tuple_of
from torab.section.section import Section, section_of
from torab.section.walls import Numbering, Walls, refuse_too_many

_ARC_STEP = math.radians(1)
_LEAST_PIECES = 96


class Element(NamedTuple):
    """A wall between two joints. Lengths are in the unit of the joints' coordinates.

    Args:
        id: Any whole number.
        start, end: The ids of its joints.
        thickness: Of the wall.
        offset: How far its mid-line lies above its joints.
        radius: Makes it the shorter arc, counter-clockwise where this is positive.

    Example:
        >>> gutter = torab.Element(1, 1, 2, 0.1, radius=5)
    """

    id: int
    start: int
    end: int
    thickness: float
    offset: float = 0.0
    radius: float | None = None


def arc_pieces(sweep: float) -> int:
    return max(_LEAST_PIECES, math.ceil(abs(sweep) / _ARC_STEP - 1e-9))


def arc_interior(start: complex, end: complex, sweep: float, pieces: int) -> Array:
    """Points that divide an arc, set just outside it so that the chords stray equally each way."""
    step = sweep / pieces
    radial = (end - start) / (np.exp(1j * sweep) - 1)
    swell = np.full(pieces - 1, step**2 / 12)
    swell[[0, -1]] *= 1.5  # makes up for the two ends, which must stay on the arc
    turn = 1j * step * np.arange(1, pieces)
    points: Array = start + radial * (np.expm1(turn) + swell * np.exp(turn))
    return points


def _sweep(element: Element, start: complex, end: complex) -> float:
    radius, half = element.radius or 0.0, abs(end - start) / 2
    subject = ("element", element.id)
    if half < limits.SMALLEST_SIZE:
        remedy = "Draw a full circle as two half circles."
        raise fault(f"arc {element.id} starts and ends at one place", remedy, subject)
    # A half circle typed with a rounded radius may fall a little short.
    if not half * (1 - 1e-4) <= abs(radius) <= half * 1e9:
        raise fault(
            f"arc {element.id} of radius {abs(radius):g} does not suit joints {2 * half:g} apart",
            f"The radius must be at least {half:g}; for a straight wall use an element.",
            subject,
        )
    return math.copysign(2 * math.asin(min(1.0, half / abs(radius))), radius)


def _reference_faults(joints: Mapping[int, Point], elements: Sequence[Element]) -> Iterable[Fault]:
    ids: set[int] = set()
    arcs: dict[tuple[int, int, float, float], int] = {}
    for number, start, end, _, offset, radius in elements:
        if number in ids:
            yield Fault(f"element {number} is given twice", "Renumber one.", ("element", number))
        ids.add(number)
        if start not in joints or end not in joints:
            message = f"element {number} names unknown joint {end if start in joints else start}"
            yield Fault(message, "Give that joint's coordinates.", ("element", number))
        if radius is not None:
            key = (start, end, radius, offset) if start < end else (end, start, -radius, offset)
            if arcs.setdefault(key, number) != number:
                message = f"arc {number} doubles arc {arcs[key]}"
                yield Fault(message, "Keep one, or swap its joints.", ("element", number))


def _plain_ids(ids: Iterable[int]) -> tuple[int, ...]:
    """numpy's integers would not go into JSON."""
    return tuple(each if type(each) is int or not is_whole(each) else int(each) for each in ids)


def build_walls(joints: Mapping[int, Point], elements: Sequence[Element]) -> Walls:
    if not elements:
        raise fault("the section has no elements", "Give at least one wall.", "section")
    refuse(_reference_faults(joints, elements))
    row = {joint: index for index, joint in enumerate(joints)}
    xy = np.array(list(joints.values()), float)
    if xy.shape != (len(joints), 2):
        raise fault("a joint does not have two coordinates", "Give them as {id: (x, y)}.")
    ends = np.array([[row[e.start] for e in elements], [row[e.end] for e in elements]]).T
    points = xy[:, 0] + 1j * xy[:, 1]
    sweeps = {
        index: _sweep(element, *points[ends[index]])
        for index, element in enumerate(elements)
        if element.radius is not None
    }
    pieces = np.ones(len(elements), np.intp)
    pieces[list(sweeps)] = [arc_pieces(sweep) for sweep in sweeps.values()]
    first_wall = np.r_[0, pieces.cumsum()]
    refuse_too_many(int(first_wall[-1]))
    wall_ends, blocks, count = ends.repeat(pieces, axis=0), [points], len(points)
    for index, sweep in sweeps.items():
        start, end = points[ends[index]]
        blocks.append(arc_interior(start, end, sweep, pieces[index]))
        inner = np.arange(count, count + pieces[index] - 1)
        run = wall_ends[first_wall[index] : first_wall[index + 1]]
        run[:-1, 1], run[1:, 0] = inner, inner
        count += len(inner)
    points = np.concatenate(blocks)
    radii = {each.id: float(each.radius) for each in elements if each.radius}
    return Walls.checked(
        np.column_stack([points.real, points.imag]),
        wall_ends,
        np.repeat([element.thickness for element in elements], pieces),
        np.repeat([element.offset for element in elements], pieces),
        Numbering(
            _plain_ids(joints),
            _plain_ids(element.id for element in elements),
            first_wall,
            FrozenMap(radii),
        ),
    )


def section_from_elements(joints: Mapping[int, Point], elements: Iterable[Element]) -> Section:
    """A section from its walls, which must all be connected.

    Args:
        joints: (x, y) by id, in any one unit of length.
        elements: The walls between them.

    Example:
        >>> walls = [torab.Element(1, 1, 2, 0.5), torab.Element(2, 2, 3, 0.5)]
        >>> torab.section_from_elements({1: (0, 4), 2: (0, 0), 3: (4, 0)}, walls).area
        4.0
    """
    if not isinstance(joints, Mapping):
        raise fault("the joints are not a dictionary", "Give them as {id: (x, y)}.")
    try:
        return section_of(build_walls(joints, tuple_of(elements, Element, "the elements")))
    except ModelError:
        raise
    except (TypeError, ValueError, IndexError) as error:
        message = f"a joint or an element holds something that is not a number ({error})"
        raise fault(message, "Give joints as {id: (x, y)}, and each element a thickness.") from None
