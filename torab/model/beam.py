"""The joints of a beam and how each is held."""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from torab.core import limits
from torab.core.arrays import Array, frozen
from torab.core.errors import Fault, fault, refuse
from torab.core.numbers import is_number, is_whole, number_faults, tuple_of
from torab.core.quantities import tidied
from torab.model.braces import Brace, EndPlate, Restraint, Sheeting, stiffness_dimension
from torab.model.loads import At, Offset, check_place
from torab.model.shape import Segment

# A joint's six motions are twist and warping, then each plane's deflection and slope.
TWIST, LATERAL, VERTICAL = slice(0, 2), slice(2, 4), slice(4, 6)
PLANES = (TWIST, LATERAL, VERTICAL)
_HOLDS = {"free": (False, False), "pinned": (True, False), "fixed": (True, True)}
_SPRING_MOTION = {"twist": 0, "warping": 1, "lateral": 2, "vertical": 4}


@dataclass(frozen=True)
class Support:
    """A joint of the beam, and how it is held.

    Args:
        z: In the model's unit of length.
        kind: "pinned" holds twist and both deflections, "fixed" also warping and both slopes, and
            "free" nothing.
        bending, vertical, lateral: Another kind for both planes of bending, or for one.
        warping: "free" or "fixed", in place of what `kind` gives.
        id: Its number in reports. By default joints are numbered from 1.
        place: Where the bearing acts. The default is the shear centre.

    Example:
        >>> welded_to_a_plate = torab.Support(0, "pinned", warping="fixed")
    """

    z: float
    kind: str = "pinned"
    bending: str | None = None
    vertical: str | None = None
    lateral: str | None = None
    warping: str | None = None
    id: int | None = None
    place: At | Offset | None = None

    def __post_init__(self) -> None:
        if not is_number(self.z) or not (self.id is None or is_whole(self.id)):
            message = f"a support has z = {self.z!r} and id = {self.id!r}"
            raise fault(message, "Give a finite z, and a whole number or None for the id.")
        check_place(self.place)
        for kind in (self.kind or "''", self.bending, self.vertical, self.lateral):
            if kind is not None and str(kind).lower() not in _HOLDS:
                raise fault(f"unknown support {kind!r}", "Use free, pinned or fixed.")
        if self.warping is not None and str(self.warping).lower() not in ("free", "fixed"):
            raise fault(f"unknown warping restraint {self.warping!r}", "Use free or fixed.")

    def holds(self) -> tuple[bool, ...]:
        kind = self.kind.lower()
        bending = self.bending or kind
        lateral = _HOLDS[(self.lateral or bending).lower()]
        vertical = _HOLDS[(self.vertical or bending).lower()]
        return (kind != "free", (self.warping or kind).lower() == "fixed", *lateral, *vertical)


@dataclass(frozen=True)
class Spring:
    """An elastic support at a joint.

    Args:
        z: That of the joint, in the model's unit of length.
        motion: "twist", "warping", "vertical" or "lateral".
        stiffness: Torque a radian, bimoment a unit of φ′, or force a unit length.

    Example:
        >>> girder_below = torab.Spring(180, "vertical", 500)
    """

    z: float
    motion: str
    stiffness: float

    def __post_init__(self) -> None:
        refuse(number_faults("a spring", {"z": self.z, "stiffness": self.stiffness}))

    @property
    def dimension(self) -> str:
        return stiffness_dimension(self.motion)


def joints_of(spans: Sequence[float]) -> list[float]:
    """The z of each joint of a beam with these spans."""
    refuse(
        Fault("a span is {}", "Give a positive length.", ("span", index), (span,))
        for index, span in enumerate(spans)
        if not span > 0
    )
    return [0.0, *accumulate(spans, lambda z, span: tidied(z + span))]


@dataclass(frozen=True)
class Beam:
    """The member's line, its sections and all that holds it. Lengths are in the model's unit.

    Args:
        supports: It runs from the first to the last; a free end is a "free" support.
        springs: At those joints.
        warping: Overrides the default, which is to warp unless every wall lies in a cell.
        mesh_points: With it, twist is found by finite differences on that many points a span.
        braces: Any of `Brace`, `Sheeting` and `EndPlate`.
        segments: Where the section is not the default one.
        radius: In plan, with the centre at x = +radius.

    Example:
        >>> stay = torab.Brace("lateral", 120, place=torab.Offset(0, "bottom"))
        >>> torab.Beam([torab.Support(0), torab.Support(240)], braces=[stay]).length
        240
    """

    supports: Sequence[Support]
    springs: Sequence[Spring] = ()
    warping: bool | None = None
    mesh_points: int | None = None
    braces: Sequence[Restraint] = ()
    segments: Sequence[Segment] = ()
    radius: float | None = None

    def __post_init__(self) -> None:
        supports = tuple_of(self.supports, Support, "the supports")
        object.__setattr__(self, "supports", tuple(sorted(supports, key=lambda s: s.z)))
        object.__setattr__(self, "springs", tuple_of(self.springs, Spring, "the springs"))
        object.__setattr__(self, "braces", tuple_of(self.braces, Restraint, "the braces"))
        object.__setattr__(self, "segments", tuple_of(self.segments, Segment, "the segments"))
        refuse(self._faults())

    @classmethod
    def from_spans(cls, spans: Sequence[float], kinds: Mapping[int, str] | None = None) -> "Beam":
        """Joints from z = 0, numbered from 1. Each is "pinned" unless `kinds` names it."""
        if not isinstance(kinds, Mapping | None):
            raise fault(f"the kinds of support are {kinds!r}", "Give them as {1: 'fixed'}.")
        places, named = joints_of(tuple_of(spans, float, "the spans")), dict(kinds or {})
        supports = [Support(z, named.pop(n, "pinned")) for n, z in enumerate(places, 1)]
        if named:
            remedy = f"The joints are numbered from 1 to {len(places)}."
            raise fault(f"unknown beam joint {next(iter(named))!r}", remedy)
        return cls(supports)

    def snapped(self, z: float) -> float:
        """That of a joint, brace or segment, if this z is only a rounding error away from one."""
        places, room = self._places, 2e-12 * self.length
        nearest = places[min(bisect_left(places, z - room), len(places) - 1)]
        return float(nearest if abs(nearest - z) <= room else z)

    @cached_property
    def _places(self) -> list[float]:
        joints = [support.z for support in self.supports]
        others = [z for each in (*self.segments, *self.braces) for z in self.extent(each)]
        others += [z for each in self.braces if isinstance(each, Brace) for z in each.places()]
        kept, room = list[float](), 2e-12 * self.length
        for z in sorted(others):
            nearest = joints[min(bisect_left(joints, z - room), len(joints) - 1)]
            if abs(nearest - z) > room and not (kept and z - kept[-1] <= room):
                kept.append(z)
        return sorted(joints + kept)

    @staticmethod
    def extent(part: Restraint | Segment) -> tuple[float, float]:
        if isinstance(part, Segment | Sheeting):
            return part.z1, part.z2
        return part.z, part.z if isinstance(part, EndPlate) or part.to is None else part.to

    def refuse_off(self, what: str, *places: float) -> None:
        start, end = self.supports[0].z, self.supports[-1].z
        for z in places:
            if not start <= z <= end:
                remedy = "The beam runs from z = {} to {}. An overhang needs a joint at its end."
                raise fault(f"{what} at z = {{}} is off the beam", remedy, places=(z, start, end))

    @cached_property
    def anchor(self) -> int:
        """The index of the joint that holds the beam along its length: its first support."""
        bears = (
            self.restrained[:, 4] if self.restrained[:, 4].any() else self.restrained.any(axis=1)
        )
        return int(bears.argmax())

    @cached_property
    def z(self) -> Array:
        return frozen(np.array([support.z for support in self.supports], float))

    @property
    def length(self) -> float:
        return self.supports[-1].z - self.supports[0].z

    @cached_property
    def ids(self) -> tuple[int, ...]:
        return tuple(n if s.id is None else int(s.id) for n, s in enumerate(self.supports, 1))

    @cached_property
    def held(self) -> Array:
        """Indexed by [joint, motion]."""
        return frozen(np.array([support.holds() for support in self.supports]))

    @cached_property
    def stiffness(self) -> Array:
        """Of the springs, indexed like `held`."""
        stiffness = np.zeros((len(self.supports), 6))
        for spring in self.springs:
            motion = _SPRING_MOTION[spring.motion.lower()]
            stiffness[self.z.searchsorted(spring.z), motion] += spring.stiffness
        return frozen(stiffness)

    @cached_property
    def restrained(self) -> Array:
        return frozen(self.held | (self.stiffness > 0)) if self.springs else self.held

    def _faults(self) -> Iterator[Fault]:
        count, points = len(self.supports), self.mesh_points
        if self.warping not in (None, True, False):
            yield Fault(f"warping is {self.warping!r}", "Give True, False or None.")
        if self.radius is not None and not (is_number(self.radius) and self.radius):
            remedy = "Give the radius, negative for a centre toward -x, or leave it out."
            yield Fault(f"the radius is {self.radius!r}", remedy, "radius")
        braces = sum(each.count if isinstance(each, Brace) else 1 for each in self.braces)
        for what, number, limit in (
            ("brace", braces, limits.BRACES),
            ("segment", len(self.segments), limits.SEGMENTS),
        ):
            if number > limit:
                yield Fault(f"{number:,} {what}s; the limit is {limit:,}", "Use fewer.", (what, 0))
        if count < 2:
            yield Fault("a beam needs two joints or more", "Give one at each end.", "beam")
        if count > limits.BEAM_JOINTS:
            message = f"the beam has {count:,} joints; the limit is {limits.BEAM_JOINTS:,}"
            yield Fault(message, "Analyse it in parts.", "beam")
        if len(set(self.ids)) < count:
            repeated = next(n for n, times in Counter(self.ids).items() if times > 1)
            remedy = "Give each its own. A support with no id is numbered by its place."
            yield Fault(f"two supports have the id {repeated}", remedy)
        for (a, left), (b, right) in pairwise(zip(self.ids, self.supports, strict=True)):
            if right.z - left.z <= max(1e-11 * self.length, limits.SMALLEST_SIZE):
                message = f"beam joints {a} and {b} are both at z = {{}}"
                yield Fault(message, "Move one, or remove it.", ("beam joint", b), (left.z,))
        places = {support.z for support in self.supports}
        for index, spring in enumerate(self.springs):
            if spring.z not in places or str(spring.motion).lower() not in _SPRING_MOTION:
                remedy = f"A spring stands at a joint and acts on {', '.join(_SPRING_MOTION)}."
                yield Fault(f"{spring} does not fit the beam", remedy, ("spring", index))
            elif not 0 <= spring.stiffness < math.inf:
                message = f"a spring has stiffness {spring.stiffness:g}"
                yield Fault(message, "Give a positive stiffness.", ("spring", index))
        if points is not None and not (
            is_whole(points) and 3 <= points <= limits.MESH_POINTS_A_SPAN
        ):
            remedy = f"The limit is {limits.MESH_POINTS_A_SPAN:,} mesh points a span, the least 3."
            yield Fault(f"{points} mesh points a span", remedy, "method")
        elif points and points * (count - 1) > limits.MESH_POINTS:
            message = f"the mesh has more points than the limit of {limits.MESH_POINTS:,} in all"
            yield Fault(message, "Use fewer a span, or METHOD EXACT.", "method")


def is_mechanism(restrained: Array, resists_slope: bool = False) -> bool:
    """Whether one plane's restraints [joint, motion] leave the beam a rigid-body motion."""
    points = int(np.count_nonzero(restrained[:, 0]))
    return points == 0 or (points == 1 and not (resists_slope or restrained[:, 1].any()))


def with_rigid_motion_held(held: Array, restrained: Array, resists_slope: bool = False) -> Array:
    """`held` with just enough added to stop rigid-body motion in a plane that has no load."""
    if not is_mechanism(restrained, resists_slope):
        return held
    held, restrained = held.copy(), restrained.copy()
    for end in (0, -1):
        if is_mechanism(restrained, resists_slope) and not restrained[end, 0]:
            held[end, 0] = restrained[end, 0] = True
    return held


def mechanism_fault(beam: Beam, plane: slice) -> Fault:
    if plane == TWIST:
        remedy = "Hold it against twist: make a joint PINNED or FIXED, or add a TWIST spring."
        return Fault("the beam is free to spin about its axis", remedy, "supports")
    name = "vertical" if plane == VERTICAL else "lateral"
    points = beam.restrained[:, plane.start].nonzero()[0]
    motion = f"turn about joint {beam.ids[points[0]]} in" if len(points) else "move in"
    remedy = f"Give it {name} support at two joints, or a fixed one."
    return Fault(f"the beam is free to {motion} the {name} plane", remedy, "supports")
