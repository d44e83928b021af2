"""Where a member is held well enough to end an unbraced length."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from torab.beam.layout import Layout
from torab.beam.restraints import LATERAL, SLOPE, TURN, TWIST, VERTICAL, Restraints
from torab.section.section import Section

ACROSS = {"x": LATERAL, "y": VERTICAL}  # the motion in which bending about that axis tips a beam
_NEAR_A_FACE = 0.2  # of the depth
REVERSAL = 0.02  # of the largest moment: less than that of the other sign does not count


@dataclass
class Held:
    """What is rigid at one z."""

    z: float
    motions: set[int] = field(default_factory=set)
    arms: dict[int, list[float]] = field(default_factory=lambda: defaultdict(list))

    def add(self, motion: int, arm: float, size: float) -> None:
        """`arm` is from the shear centre, at right angles to the motion."""
        self.motions.add(motion)
        if motion in (LATERAL, VERTICAL):
            self.arms[motion].append(arm)
            if max(self.arms[motion]) - min(self.arms[motion]) > 0.25 * size:
                self.motions.add(TWIST)

    def is_fork(self, across: set[int]) -> bool:
        return {TWIST, *across} <= self.motions

    def is_clamp(self, across: set[int]) -> bool:
        return {TURN if motion == LATERAL else SLOPE for motion in across} <= self.motions


def rigid_holds(restraints: Restraints, layout: Layout) -> list[Held]:
    """At each z that has a restraint, and at both ends."""
    points, lines = restraints[:2]
    places = {z: Held(z) for z in sorted({*points.z.tolist(), *layout.edges[[0, -1]].tolist()})}
    arms = points.rows[:, TWIST] * np.where(points.motion == LATERAL, -1, 1)
    for at in (points.stiffness == np.inf).nonzero()[0].tolist():
        places[float(points.z[at])].add(int(points.motion[at]), float(arms[at]), layout.size)
    held, z = list(places.values()), np.array(list(places))
    for start, end, motion, stiffness, ex, ey, rise, _ in zip(*lines, strict=True):
        covered = held[z.searchsorted(start) : z.searchsorted(end, "right")]
        for each in covered if stiffness == np.inf else ():
            arm = ey + rise * (each.z - start) if motion == LATERAL else ex
            each.add(int(motion), float(arm), layout.size)
    return held


def held_faces(held: Held, layout: Layout, motion: int) -> set[int]:
    """Which faces are held against that motion: the top or right one, 1, and its opposite, -1."""
    section = layout.section_at(held.z)
    if not (isinstance(section, Section) and held.arms[motion]):
        return set()
    coordinate = 1 if motion == LATERAL else 0
    centre = section.shear_center[coordinate]  # from which the arms are measured
    # At a step, the faces are those of the section on which the brace stands.
    braced = (layout.section_at(held.z, left) for left in layout.sides(held.z))
    reach = np.concatenate([e.extremes[:, coordinate] for e in braced if isinstance(e, Section)])
    shares = [(centre + arm - reach.min()) / np.ptp(reach) for arm in held.arms[motion]]
    return {1 if share > 0.5 else -1 for share in shares if abs(share - 0.5) >= 0.5 - _NEAR_A_FACE}


def braced_points(
    holds: list[Held],
    motion: int,
    layout: Layout,
    bounds: Callable[[float, float], tuple[float, float]],
) -> Iterator[Held]:
    """Forks; and between two forks, what holds twist or the compression flange.

    `motion` is the one in which the member buckles.
    `bounds` gives the least and greatest moment between two z. Beside a reversal of the moment,
    holding one flange is not enough (AISC 360-22, 6.3.1).
    """
    forks = [at for at, held in enumerate(holds) if held.is_fork({motion})]
    yield from (holds[at] for at in forks[:1])
    for first, last in pairwise(forks):
        faces = {at: held_faces(holds[at], layout, motion) for at in range(first + 1, last)}
        inner = [at for at, own in faces.items() if own or TWIST in holds[at].motions]
        for before, at, after in zip([first, *inner], inner, [*inner[1:], last], strict=False):
            least, greatest = bounds(holds[before].z, holds[after].z)
            room = REVERSAL * max(greatest, -least)
            compressed = {sign for sign, moment in ((1, greatest), (-1, -least)) if moment > room}
            if TWIST in holds[at].motions or compressed <= faces[at]:
                yield holds[at]
        yield holds[last]
