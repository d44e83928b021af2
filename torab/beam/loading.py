"""Loads resolved about the shear centre, in the form that the solvers take."""

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from torab.core import limits
from torab.core.arrays import Array, Point, snapped
from torab.core.errors import Fault, ModelError, fault, refuse
from torab.core.units import Units
from torab.model import loads
from torab.model.beam import Beam
from torab.section.section import Properties, Section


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

    def add(self, other: "MotionLoads", factor: float) -> None:
        if factor:
            self.points.extend((z, factor * p, factor * c) for z, p, c in other.points)
            self.lines.extend((a, b, factor * p, factor * q) for a, b, p, q in other.lines)


class Loading(NamedTuple):
    twist: MotionLoads
    x: MotionLoads
    y: MotionLoads
    height: MotionLoads  # force times its arm along itself: what stiffens or softens twist
    axial: float

    @property
    def bends(self) -> bool:
        return self.x.acts or self.y.acts


def _unloaded() -> Loading:
    return Loading(
        MotionLoads([], []), MotionLoads([], []), MotionLoads([], []), MotionLoads([], []), 0.0
    )


def combined(terms: Iterable[tuple[float, Loading]]) -> Loading:
    total, axial = _unloaded(), 0.0
    for factor, loading in terms:
        for mine, theirs in zip(total[:4], loading[:4], strict=True):
            mine.add(theirs, factor)
        axial += factor * loading.axial
    return total._replace(axial=axial)


def self_weight(section: Section | Properties | None, units: Units | None) -> float:
    if not units or not section or not section.area:
        remedy = "It needs UNITS and the area of the section. Or give the weight as a LINE load."
        raise fault("the self weight is unknown", remedy)
    profile = section.profile if isinstance(section, Section) else None
    return (profile and profile.weight) or section.area * units.steel_weight


def eccentricity(place: loads.At | loads.Offset | None, section: object) -> Point:
    """From the shear centre to the point of application."""
    if place is None:
        return 0.0, 0.0
    if not isinstance(place, loads.At | loads.Offset):
        raise fault(f"{place!r} is not a place", "Use torab.At or torab.Offset.")
    if isinstance(place, loads.Offset) and not isinstance(place.ey, str):
        return place.ex, place.ey
    if not isinstance(section, Section):
        remedy = "Give the section's walls, or use OFFSET with two numbers."
        raise fault("the load is placed on a section that has no geometry", remedy)
    (xs, ys), size = section.shear_center, section.walls.size
    if isinstance(place, loads.At):
        return snapped(place.x - xs, size), snapped(place.y - ys, size)
    if place.ey not in ("bottom", "top"):
        raise fault(f"unknown face {place.ey!r}", "Use 'top', 'bottom' or a number.")
    return place.ex, section.faces[place.ey == "top"] - ys


def _on_beam(z: float, beam: Beam) -> float:
    start, end = beam.supports[0].z, beam.supports[-1].z
    if not start <= (z := beam.snapped(z)) <= end:
        raise fault(
            "the load at z = {} is off the beam",
            "The beam runs from z = {} to {}. An overhang needs a joint at its end.",
            places=(z, start, end),
        )
    return z


def _line(z1: float, z2: float, w1: float, w2: float | None, beam: Beam) -> MotionLoads:
    start, end = _on_beam(z1, beam), _on_beam(z2, beam)
    if not end > start:
        remedy = "Give its left end first, then its right end, then its intensity."
        raise fault("the load runs from z = {} to z = {}", remedy, places=(z1, z2))
    return MotionLoads([], [(start, end, w1, w1 if w2 is None else w2)])


def _add_transverse(loading: Loading, axis: str, load: MotionLoads, arm: Point) -> None:
    (loading.x if axis == "x" else loading.y).add(load, 1.0)
    loading.twist.add(load, -arm[1] if axis == "x" else arm[0])
    loading.height.add(load, arm[0] if axis == "x" else arm[1])


def _add(
    loading: Loading,
    load: loads.Load,
    beam: Beam,
    section: Section | Properties | None,
    units: Units | None,
) -> None:
    match load:
        case loads.Torque(z, value):
            loading.twist.points.append((_on_beam(z, beam), value, 0.0))
        case loads.Bimoment(z, value):
            loading.twist.points.append((_on_beam(z, beam), 0.0, value))
        case loads.DistributedTorque(z1, z2, m1, m2):
            loading.twist.add(_line(z1, z2, m1, m2, beam), 1.0)
        case loads.Force("x" | "y" as axis, z, value, place):
            point = MotionLoads([(_on_beam(z, beam), value, 0.0)], [])
            _add_transverse(loading, axis, point, eccentricity(place, section))
        case loads.LineLoad("x" | "y" as axis, z1, z2, w1, w2, place):
            _add_transverse(
                loading, axis, _line(z1, z2, w1, w2, beam), eccentricity(place, section)
            )
        case loads.Moment("x", z, value):  # a turn about +x lowers the slope of v
            loading.y.points.append((_on_beam(z, beam), 0.0, -value))
        case loads.Moment("y", z, value):
            loading.x.points.append((_on_beam(z, beam), 0.0, value))
        case loads.SelfWeight():
            line = _line(beam.z[0], beam.z[-1], -self_weight(section, units), None, beam)
            place = loads.At(*section.centroid) if isinstance(section, Section) else None
            _add_transverse(loading, "y", line, eccentricity(place, section))
        case loads.Axial():
            pass
        case _:
            raise fault(f"{load!r} is not a load", "An axis is 'x' or 'y'.")


def resolved(
    given: Sequence[loads.Load],
    beam: Beam,
    section: Section | Properties | None = None,
    units: Units | None = None,
    case: Hashable = None,
) -> tuple[Loading, list[Fault]]:
    """The loads that are sound, and what is wrong with the others."""
    loading, faults = _unloaded(), []
    for index, load in enumerate(given):
        try:
            _add(loading, load, beam, section, units)
        except ModelError as error:
            faults += [each._replace(subject=("load", case, index)) for each in error.faults]
    axial = sum(load.value for load in given if isinstance(load, loads.Axial))
    total = sum(sum(map(abs, row)) for c in loading[:4] for row in (*c.points, *c.lines))
    if not total + abs(axial) < 1e200:
        faults.append(Fault("a load is not a finite number"))
    return loading._replace(axial=float(axial)), faults


def resolve(
    given: Sequence[loads.Load],
    beam: Beam,
    section: Section | Properties | None = None,
    units: Units | None = None,
) -> Loading:
    if len(given) > limits.LOADS:
        raise fault(f"{len(given):,} loads; the limit is {limits.LOADS:,}", "Use fewer.")
    loading, faults = resolved(given, beam, section, units)
    refuse(faults)
    return loading


def point_loads(channels: Sequence[MotionLoads], nodes: Array) -> Array:
    """At [node, force or couple, case]. Every load stands on a node."""
    total = np.zeros((len(nodes), 2, len(channels)))
    for case, channel in enumerate(channels):
        if channel.points:
            rows = np.array(channel.points)
            np.add.at(total[:, :, case], nodes.searchsorted(rows[:, 0]), rows[:, 1:])
    return total


def line_loads(channels: Sequence[MotionLoads], nodes: Array) -> Array:
    """At [intensity at the left end or its slope, segment, case]. Loads end on nodes."""
    total = np.zeros((2, len(nodes) - 1, len(channels)))
    for case, channel in enumerate(channels):
        if channel.lines:
            total[:, :, case] = _spread(np.array(channel.lines), nodes)
    return total


def _spread(lines: Array, nodes: Array) -> Array:
    """Sum the loads over blocks of 1, 2, 4, ... segments.

    A running sum would be simpler, but a short steep load would leave its rounding error on the
    rest of the beam.
    """
    z1, z2, w1, w2 = lines.T
    slope, count = (w2 - w1) / (z2 - z1), len(nodes) - 1
    first, past = nodes.searchsorted(z1), nodes.searchsorted(z2)
    total, level = np.zeros((2, count)), 0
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
