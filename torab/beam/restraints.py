"""Every support, spring and brace as a row c on the seven motions: c·d = 0, or a spring k c cᵀ."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from torab.beam.layout import Layout
from torab.core.arrays import Array, Point
from torab.core.errors import Fault, ModelError, fault, refuse
from torab.model.beam import Beam
from torab.model.braces import Brace, EndPlate, Restraint, Sheeting

# Twist, warping, lateral deflection and its slope, vertical likewise, and the axial motion.
# Deflections are those of the shear centre, and the axial motion that of the centroid.
MOTIONS = 7
TWIST, WARPING, LATERAL, TURN, VERTICAL, SLOPE, AXIAL = range(MOTIONS)
SHEAR_PANEL = MOTIONS
BY_NAME = {"twist": TWIST, "warping": WARPING, "lateral": LATERAL, "vertical": VERTICAL}
BY_NAME |= {"rotation y": TURN, "rotation x": SLOPE}


Row = tuple[float, ...]


class Hold(NamedTuple):
    """A rigid row at a node. `brace` is the continuous brace that it belongs to, or -1."""

    node: int
    row: Row
    brace: int = -1
    reach: float = 0.0


def unit_row(motion: int) -> Row:
    return tuple(float(each == motion) for each in range(MOTIONS))


def row_of(motion: int, arm: Point) -> list[float]:
    """That motion of the point at `arm` from the shear centre."""
    row = [0.0] * MOTIONS
    row[motion] = 1.0
    if LATERAL <= motion <= SLOPE:
        row[motion % 2] = -arm[1] if motion < VERTICAL else arm[0]
    return row


def section_steps(layout: Layout, z: Array) -> Array:
    """Turns the motions at the right end of each segment into those of the next one's section."""
    steps = np.tile(np.eye(MOTIONS), (len(z) - 1, 1, 1))
    ends = z[1:]  # with the last, as a part of a member may end on a step
    before, after = layout.index_at(ends, True), layout.index_at(ends)
    if len(at := (before != after).nonzero()[0]):
        a, b = layout.local(ends[at], before[at]), layout.local(ends[at], after[at])
        steps[at, LATERAL, TWIST] = steps[at, TURN, WARPING] = a.center_y - b.center_y
        steps[at, VERTICAL, TWIST] = steps[at, SLOPE, WARPING] = b.center_x - a.center_x
        steps[at, AXIAL, TURN] = a.centroid_x - b.centroid_x
        steps[at, AXIAL, SLOPE] = a.centroid_y - b.centroid_y
        # Both sections move alike along z at the point midway between their centroids.
        midway = steps[at, AXIAL, TURN] * steps[at, TURN, WARPING]
        midway += steps[at, AXIAL, SLOPE] * steps[at, SLOPE, WARPING]
        steps[at, AXIAL, WARPING] = midway / 2 + layout.warping_steps[before[at]]
    return steps


def row_on_node(row: Row, layout: Layout, z: float, left: bool) -> Row:
    """A row on the motions of the section to one side of z, as a row on those of the node."""
    if not left:
        return row
    step = section_steps(layout, np.array([layout.edges[0], z, layout.edges[-1]]))[0]
    return tuple(np.linalg.solve(step.T, row).tolist())


def reach_of(motion: int, arm: Point) -> float:
    """How far the point lies from the shear centre along the force that holds it."""
    return {LATERAL: arm[0], VERTICAL: arm[1]}.get(motion, 0.0)


class Points(NamedTuple):
    """Restraints at a point, supports first. Of two that hold one motion, the first reacts."""

    z: Array
    motion: Array
    rows: Array
    stiffness: Array  # infinite where rigid
    reach: Array
    joint: Array  # its index, or -1
    brace: Array  # the index in `Restraints.braces`, or -1


class Lines(NamedTuple):
    """Continuous restraints, cut at every change of section."""

    start: Array
    end: Array
    motion: Array  # or SHEAR_PANEL
    stiffness: Array
    ex: Array
    ey: Array  # at the start
    rise: Array  # d ey/dz
    brace: Array


class Braced(NamedTuple):
    """One brace as it is reported: a point of a repeated one, or the whole of a continuous one."""

    given: Restraint
    motion: str
    z: float
    to: float | None
    stiffness: float
    arm: Point


class Restraints(NamedTuple):
    points: Points
    lines: Lines
    braces: tuple[Braced, ...]
    doubts: tuple[Fault, ...]


PointRow = tuple[float, int, list[float], float, float, int, int]
LineRow = tuple[float, float, int, float, float, float, float, int]


def _point(z: float, motion: int, arm: Point, stiffness: float, joint: int, brace: int) -> PointRow:
    return z, motion, row_of(motion, arm), stiffness, reach_of(motion, arm), joint, brace


def _support_rows(beam: Beam, layout: Layout) -> Iterator[PointRow]:
    held, springs = beam.held.tolist(), beam.stiffness.tolist()
    for joint in np.flatnonzero(beam.restrained.any(axis=1)).tolist():
        support = beam.supports[joint]
        try:
            arm = layout.point_arm(support.place, support.z)
        except ModelError as error:
            refuse(each._replace(subject=("support", beam.ids[joint])) for each in error.faults)
        for motion in range(AXIAL):
            if stiffness := math.inf if held[joint][motion] else springs[joint][motion]:
                yield _point(support.z, motion, arm, stiffness, joint, -1)
    anchor = float(beam.z[beam.anchor])
    rows = [row_on_node(unit_row(AXIAL), layout, anchor, left) for left in layout.sides(anchor)]
    yield anchor, AXIAL, np.mean(rows, axis=0).tolist(), math.inf, 0.0, beam.anchor, -1


def _plate_stiffness(plate: EndPlate, z: float, layout: Layout) -> float:
    """The plate twists by h φ′ over its height h."""
    from torab.section.flanged import end_plate_sizes

    found = []
    for section in (layout.section_at(z, left) for left in (True, False)):
        if not (sizes := end_plate_sizes(section)):
            remedy = "For another section, give a WARPING brace with its stiffness."
            raise fault("an end plate needs an I or channel section", remedy)
        found.append(sizes[0] * sizes[1])
    return (layout.material.g or 0.0) * min(found) * plate.thickness**3 / 3


def _line_rows(
    given: Brace | Sheeting, span: Point, layout: Layout, brace: int, doubts: list[Fault]
) -> Iterator[LineRow]:
    motion = BY_NAME[given.motion] if isinstance(given, Brace) else SHEAR_PANEL
    stiffness = math.inf if given.stiffness is None else given.stiffness
    edges = layout.edges
    cuts = [
        span[0],
        *edges[edges.searchsorted(span[0], "right") : edges.searchsorted(span[1])],
        span[1],
    ]
    starts, ends = np.array(cuts[:-1]), np.array(cuts[1:])
    # At [piece, start or end, x or y]
    arms = np.array(
        [[layout.arm(given.place, a), layout.arm(given.place, b, True)] for a, b in pairwise(cuts)]
    )
    # Held rigidly at two heights on either side of a step, the section could not twist there.
    if len(starts) > 1 and stiffness == math.inf and motion != TWIST:
        across = int(motion == LATERAL)
        local = layout.local(np.c_[starts, ends], layout.index_at(np.c_[starts, starts]))
        levels = arms[..., across] + (local.center_x, local.center_y)[across]
        jumps = levels[:-1, 1] - levels[1:, 0]
        arms[..., across] += _straightening(jumps, ends - starts)[:, None]
        for step in np.flatnonzero(np.abs(jumps) > 0.05 * layout.size)[:1]:
            message = "at z = {} the braced point steps by {}, but the brace runs straight on"
            remedy = "Line up the braced face with ALIGN, or end the brace there."
            doubts.append(Fault(message, remedy, None, (ends[step], abs(jumps[step]))))
    for start, end, ((ex, ey), (_, last)) in zip(starts, ends, arms, strict=True):
        yield start, end, motion, stiffness, ex, ey, (last - ey) / (end - start), brace


def _straightening(jumps: Array, lengths: Array) -> Array:
    """How far to shift each piece of a line, so that it has none of these jumps between them.

    It keeps the level of one of its ends: the one that shifts it less, or else their mean.
    """
    from_start = np.r_[0.0, jumps.cumsum()]
    from_end = from_start - from_start[-1]
    first, last = np.abs([from_start, from_end]) @ lengths
    if math.isclose(first, last, rel_tol=1e-9):
        return np.asarray((from_start + from_end) / 2)
    return np.asarray(from_start if first < last else from_end)


def _hardened(points: Points, layout: Layout) -> Points:
    """A spring that is rigid in effect is made so: its force would be lost to rounding."""
    if not np.isfinite(points.stiffness).any():
        return points
    local = layout.local(points.z, layout.index_at(points.z))
    powers = np.array([-1, 1, -3, -1, -3, -1, -3])[points.motion]
    own = (local.eix + local.eiy) * layout.size ** powers.astype(float)
    return points._replace(
        stiffness=np.where(points.stiffness > 1e6 * own, np.inf, points.stiffness)
    )


def _crowding_doubts(
    beam: Beam, points: Points, braces: list[Braced], size: float
) -> Iterator[Fault]:
    for motion in (TWIST, LATERAL, VERTICAL):
        own = ((points.motion == motion) & (points.stiffness == math.inf)).nonzero()[0]
        own = own[points.z[own].argsort(kind="stable")]
        gaps, owner = np.diff(points.z[own]), np.maximum(*points.brace[[own[:-1], own[1:]]])
        for at in ((gaps > 0) & (gaps < 0.05 * size) & (owner >= 0)).nonzero()[0][:1]:
            yield Fault(
                "two rigid restraints, at z = {} and {}, are so close that they act as a clamp",
                "Put them at one place, unless that is meant.",
                ("brace", beam.braces.index(braces[owner[at]].given)),
                tuple(points.z[own[at : at + 2]].tolist()),
            )


def restraints_of(beam: Beam, layout: Layout) -> Restraints:
    """Raises `ModelError`, with a fault for each brace at fault."""
    points, lines = list(_support_rows(beam, layout)), list[LineRow]()
    braces, faults, doubts = list[Braced](), list[Fault](), list[Fault]()
    for index, given in enumerate(beam.braces):
        own = list[Fault]()
        try:
            if isinstance(given, Sheeting) or (isinstance(given, Brace) and given.is_continuous):
                start, end = map(beam.snapped, beam.extent(given))
                beam.refuse_off("the brace", start, end)
                lines += _line_rows(given, (start, end), layout, len(braces), own)
                name = given.motion if isinstance(given, Brace) else "sheeting"
                arm = layout.arm(given.place, start)
                braces.append(Braced(given, name, start, end, lines[-1][3], arm))
            else:
                beam.refuse_off("the brace", *map(beam.snapped, beam.extent(given)))
                for z in map(
                    beam.snapped, given.places() if isinstance(given, Brace) else [given.z]
                ):
                    if isinstance(given, EndPlate):
                        name, arm, stiffness = (
                            "warping",
                            (0.0, 0.0),
                            _plate_stiffness(given, z, layout),
                        )
                    else:
                        name, arm = given.motion, layout.point_arm(given.place, z)
                        stiffness = math.inf if given.stiffness is None else given.stiffness
                        own += layout.step_doubts(given.place, z)
                    points.append(_point(z, BY_NAME[name], arm, stiffness, -1, len(braces)))
                    braces.append(Braced(given, name, z, None, stiffness, arm))
        except ModelError as error:
            faults += [each._replace(subject=("brace", index)) for each in error.faults]
        doubts += [each._replace(subject=("brace", index)) for each in own]
    refuse(faults)
    columns = zip(*lines, strict=True) if lines else [np.zeros(0, int)] * len(Lines._fields)
    rows = _hardened(Points(*map(np.array, zip(*points, strict=True))), layout)
    doubts += _crowding_doubts(beam, rows, braces, layout.size)
    return Restraints(rows, Lines(*map(np.array, columns)), tuple(braces), tuple(doubts))
