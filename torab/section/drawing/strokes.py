"""A section from loose lines and arcs, as a drawing has them."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from torab.core import limits
from torab.core.arrays import Array
from torab.core.errors import Fault, fault, listing
from torab.section.builder import Element, section_from_elements
from torab.section.contacts import contact_doubts, nearby_pairs
from torab.section.faces import cells_of
from torab.section.folds import runs_of
from torab.section.section import Section
from torab.section.walls import refuse_too_many


class Stroke(NamedTuple):
    """Points are complex. An arc turns through `sweep`, counter-clockwise; a line has none."""

    start: complex
    end: complex
    sweep: float
    thickness: float

    @property
    def centre(self) -> complex:
        return self.start - (self.end - self.start) / (cmath.exp(1j * self.sweep) - 1)

    @property
    def length(self) -> float:
        return abs((self.start - self.centre) * self.sweep if self.sweep else self.end - self.start)

    def at(self, along: float) -> complex:
        if not self.sweep:
            return self.start + along * (self.end - self.start)
        return self.centre + (self.start - self.centre) * cmath.exp(1j * along * self.sweep)

    def nearest(self, point: complex) -> float:
        """How far along the stroke, or its extension, the foot of a point lies."""
        if not self.sweep:
            return ((point - self.start) / (self.end - self.start)).real
        return 0.5 + cmath.phase((point - self.centre) / (self.at(0.5) - self.centre)) / self.sweep


def place_text(point: complex) -> str:
    return f"({round(point.real, 9) + 0:.6g}, {round(point.imag, 9) + 0:.6g})"


def _groups(count: int, first: Array, second: Array) -> Array:
    links = coo_array((np.ones(len(first)), (first, second)), shape=(count, count))
    return np.asarray(connected_components(links, directed=False)[1])


def _pairs(segments: Array, reach: float) -> tuple[Array, Array]:
    found = list(nearby_pairs(segments, reach))
    pairs = [each for each in found if each is not None]
    if len(pairs) < len(found):
        raise fault("the drawing is too dense to join up", "Simplify it.", "section")
    first, second = np.concatenate(pairs, axis=1)
    return first, second


def _joined(ends: Array, tolerance: float) -> tuple[Array, Array]:
    """The joints, in order of first appearance, and the joint of each end."""
    first, second = _pairs(np.array([ends, ends]), tolerance)
    close = np.abs(ends[first] - ends[second]) <= tolerance
    joint = _groups(len(ends), first[close], second[close])
    return ends[np.unique(joint, return_index=True)[1]], joint


def _landings(
    strokes: list[Stroke], joints: Array, tolerance: float
) -> dict[int, list[tuple[float, int]]]:
    """For each stroke, the joints that lie along it."""
    chords, owners = list[tuple[complex, complex]](), list[int]()
    for index, s in enumerate(strokes):  # each chord keeps within the tolerance of its arc
        count = int(math.sqrt(s.length * abs(s.sweep) / (8 * tolerance))) + 1
        chords += pairwise(s.at(n / count) for n in range(count + 1))
        owners += [index] * count
    first, second = _pairs(np.c_[np.transpose(chords), [joints, joints]], 2 * tolerance)
    low, high = np.minimum(first, second), np.maximum(first, second)
    mixed = (low < len(chords)) & (high >= len(chords))
    found: dict[int, list[tuple[float, int]]] = {}
    near = zip(
        np.array(owners)[low[mixed]].tolist(), (high[mixed] - len(chords)).tolist(), strict=True
    )
    for index, joint in sorted(set(near)):
        stroke, point = strokes[index], complex(joints[joint])
        along = stroke.nearest(point)
        clear = min(abs(point - stroke.start), abs(point - stroke.end)) > tolerance
        if clear and 0 < along < 1 and abs(stroke.at(along) - point) <= tolerance:
            found.setdefault(index, []).append((along, joint))
    return found


def _halved(strokes: Sequence[Stroke]) -> Iterator[Stroke]:
    """No arc longer than a half circle, and none too flat to have a centre."""
    for stroke in strokes:
        if abs(stroke.sweep) < 1e-7 or stroke.start == stroke.end:
            yield stroke._replace(sweep=0.0)
        elif abs(stroke.sweep) > math.pi * (1 + 1e-12):
            middle = stroke.at(0.5)
            yield stroke._replace(end=middle, sweep=stroke.sweep / 2)
            yield stroke._replace(start=middle, sweep=stroke.sweep / 2)
        else:
            yield stroke


def _refuse_parts(joints: Array, elements: list[Element], tolerance: float) -> None:
    from scipy.spatial import KDTree

    start, end = np.array([(each.start - 1, each.end - 1) for each in elements]).T
    part = _groups(len(joints), start, end)
    if not part.any():
        return
    xy = np.c_[joints.real, joints.imag]
    gaps, nearest = KDTree(xy[part == 0]).query(xy[part != 0])
    a, b = joints[part == 0][nearest[gaps.argmin()]], joints[part != 0][gaps.argmin()]
    places = [place_text(point) for point in joints[np.unique(part, return_index=True)[1]][:4]]
    raise fault(
        f"the drawing falls into {part.max() + 1} separate parts, through {listing(places)}",
        f"The nearest ends are {place_text(a)} and {place_text(b)}, {gaps.min():.3g} apart; "
        f"ends within {tolerance:.3g} are joined. "
        "Draw mid-lines that meet; or, for the faces of a solid profile, write OUTLINE.",
        "section",
    )


def _is_sliver(area: float, perimeter: float, thickness: float) -> bool:
    return 2 * area / perimeter < 2 * thickness or area < 0.018 * perimeter**2


def _looks_solid(section: Section) -> bool:
    """Whether its cells are all slivers; or, with none, whether it nearly closes round one."""
    walls, network = section.walls, section.midline.network
    thickness = float(walls.thickness.max())
    if network.loops:
        area = sum(each for each, _ in cells_of(section, np.zeros(len(walls))))
        perimeter = float(walls.length @ network.in_cell)
        is_thin = 2 * area / perimeter < 2 * thickness
        is_plain = network.loops < 4 and perimeter > 0.9 * walls.length.sum()
        return bool(area and (is_thin or (is_plain and _is_sliver(area, perimeter, thickness))))
    run = max(runs_of(walls), key=lambda each: walls.length[each.walls].sum())
    points, length = walls.xy[run.joints] @ [1, 1j], float(walls.length[run.walls].sum())
    area = (
        abs(float(((points - points[0]).conj() * np.roll(points - points[0], -1)).imag.sum())) / 2
    )
    return bool(abs(points[-1] - points[0]) < 0.05 * length and _is_sliver(area, length, thickness))


def _outline_doubt(section: Section, joints: Array) -> Iterator[Fault]:
    if _looks_solid(section):
        yield Fault(
            f"the lines through {place_text(joints[0])} run close beside each other, so the "
            "drawing looks like a solid profile and not a mid-line",
            "As walls they are far stiffer than the real shape. For the outline of a solid, "
            "write OUTLINE in place of the thickness.",
        )


def section_from_strokes(drawn: Sequence[Stroke]) -> tuple[Section, list[Fault]]:
    """Joins ends that nearly meet, and splits a wall where another lands on it."""
    refuse_too_many(len(drawn))
    if not all(max(abs(s.start), abs(s.end), abs(s.sweep)) <= limits.LARGEST_NUMBER for s in drawn):
        raise fault("the drawing has a coordinate that is not finite", "Redraw it.", "section")
    strokes = [stroke for stroke in _halved(drawn) if stroke.start != stroke.end]
    if not strokes:
        remedy = "Draw the mid-lines of the walls in model space."
        raise fault("the drawing has no lines, polylines, arcs or circles", remedy, "section")
    if (thinnest := min(stroke.thickness for stroke in strokes)) <= 0:
        raise fault(f"a wall has thickness {thinnest:g}", "Give a positive thickness.", "section")
    ends = np.array([(stroke.start, stroke.end) for stroke in strokes]).ravel()
    size = max(np.ptp(ends.real), np.ptp(ends.imag))
    typical = float(np.median([stroke.length for stroke in strokes]))
    tolerance = float(min(1e-3 * size, 0.25 * thinnest, 0.25 * typical))
    joints, joint_of = _joined(ends, tolerance)
    landings = _landings(strokes, joints, tolerance)

    elements: dict[tuple[int, int, float], Element] = {}
    repeats = 0
    for index, stroke in enumerate(strokes):
        stops = [
            (0.0, joint_of[2 * index]),
            *sorted(landings.get(index, [])),
            (1.0, joint_of[2 * index + 1]),
        ]
        for (here, a), (there, b) in pairwise(stops):
            if a == b:
                continue
            sweep = stroke.sweep * (there - here)
            radius = abs(joints[b] - joints[a]) / (2 * math.sin(sweep / 2)) if sweep else None
            key = (min(a, b), max(a, b), round(sweep if a < b else -sweep, 2))
            element = Element(
                len(elements) + 1, int(a) + 1, int(b) + 1, stroke.thickness, 0.0, radius
            )
            first = elements.setdefault(key, element)
            repeats += first is not element
            if first.thickness != element.thickness:
                start, end = place_text(joints[a]), place_text(joints[b])
                message = f"the wall from {start} to {end} has two thicknesses"
                raise fault(message, "It is drawn twice. Remove one.", "section")
    _refuse_parts(joints, list(elements.values()), tolerance)
    points = {n: (point.real, point.imag) for n, point in enumerate(joints.tolist(), 1)}
    section = section_from_elements(points, elements.values())

    doubts = [*_outline_doubt(section, joints), *contact_doubts(section.walls)]
    moved = int((np.abs(ends - joints[joint_of]) > 1e-9 * size).sum())
    if moved:
        doubts.append(
            Fault(f"{moved} of the drawing's ends were moved to join others within {tolerance:.3g}")
        )
    if repeats:
        doubts.append(
            Fault(f"{repeats} of the drawing's walls lie on others, and are counted once")
        )
    doubts += _near_misses(joints, list(elements.values()), strokes, tolerance)
    note = (
        f"Read from a drawing. Ends within {tolerance:.3g} of a wall or of each other are joined."
    )
    return replace(section, note=note), doubts


def _near_misses(
    joints: Array, elements: list[Element], strokes: list[Stroke], tolerance: float
) -> list[Fault]:
    """Free ends so near another wall that a cell may have been left open by mistake."""
    degree = np.bincount([joint - 1 for each in elements for joint in (each.start, each.end)])
    free, reach = joints[degree == 1], min(stroke.thickness for stroke in strokes)
    if not len(free):
        return []
    near: set[int] = set()
    for index, found in _landings(strokes, free, reach).items():
        near |= {n for _, n in found if strokes[index].length > 2 * reach}
    message = "the free end at {} nearly meets another wall, but is not within {:.3g} of it"
    remedy = "The section is open there. If it should be closed, extend the line."
    return [Fault(message.format(place_text(free[n]), tolerance), remedy) for n in sorted(near)[:5]]
