"""From the loads that users give to forces and torques about the shear centre."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from torab.beam.layout import AnySection, Layout
from torab.beam.loading import LoadedLine, Loading, MotionLoads, unloaded
from torab.beam.restraints import AXIAL, SLOPE, TURN, WARPING, Row, row_on_node
from torab.core.arrays import Point
from torab.core.errors import Fault, ModelError, fault
from torab.core.units import Units
from torab.model import loads
from torab.model.beam import Beam
from torab.model.material import Material
from torab.section.derived import warping_at
from torab.section.section import Section

_PIECES = 16  # of a varying load whose arm varies too, so that its torque is not linear
Line = tuple[float, float, float, float]
Levers = list[tuple[MotionLoads, float]]  # what a unit force adds to each part of the loading


def self_weight(
    section: AnySection | None, units: Units | None, material: Material | None = None
) -> float:
    """Of a unit length. Unless the material has a density, it is that of steel."""
    if section and section.area and material and material.density:
        return section.area * material.density
    if not units or not section or not section.area:
        remedy = (
            "It needs UNITS or a DENSITY, and the area of the section. "
            "Or give the weight as a LINE load."
        )
        raise fault("the self weight is unknown", remedy)
    return (section.profile and section.profile.weight) or section.area * units.steel_weight


class Resolver:
    """With a `shift`, loads are moved by that much, and what leaves the beam is dropped."""

    def __init__(
        self, beam: Beam, layout: Layout | None, units: Units | None, shift: float | None = None
    ) -> None:
        self.beam, self._layout, self.units, self.shift = beam, layout, units, shift
        self.start, self.end = beam.supports[0].z, beam.supports[-1].z
        self.loading = unloaded()
        self.faults: list[Fault] = []
        self.doubts: list[Fault] = []
        self._eccentric: list[LoadedLine] = []

    @property
    def layout(self) -> Layout:
        if not self._layout:
            raise fault("solve_torsion takes torques and bimoments only", "Use torab.analyse.")
        return self._layout

    def resolved(self, given: Sequence[loads.Load], case: Hashable = None) -> Loading:
        """The loads that are sound. `faults` has what is wrong with the others."""
        for index, load in enumerate(given):
            doubted = len(self.doubts)
            try:
                self._add(load)
            except ModelError as error:
                self.faults += [f._replace(subject=("load", case, index)) for f in error.faults]
            self.doubts[doubted:] = [
                each._replace(subject=("load", case, index)) for each in self.doubts[doubted:][:1]
            ]
        axial = sum(load.value for load in given if isinstance(load, loads.Axial))
        return self.loading._replace(axial=float(axial), eccentric=tuple(self._eccentric))

    def _places(self, z: float) -> list[float]:
        z = self.beam.snapped(z + (self.shift or 0.0))
        if self.shift is None:
            self.beam.refuse_off("the load", z)
        return [z] if self.start <= z <= self.end else []

    def _lines(self, z1: float, z2: float, w1: float, w2: float | None) -> Iterator[Line]:
        """The part of a line load that is on the beam, cut at each change of section."""
        if self.shift is None:
            self.beam.refuse_off("the load", self.beam.snapped(z1), self.beam.snapped(z2))
        first, last = (self.beam.snapped(z + (self.shift or 0.0)) for z in (z1, z2))
        if not last > first:
            remedy = "Give its left end first, then its right end, then its intensity."
            raise fault("the load runs from z = {} to z = {}", remedy, places=(z1, z2))
        start, end, w2 = max(first, self.start), min(last, self.end), w1 if w2 is None else w2
        cuts = [start, end] if end > start else []
        if cuts and self._layout and len(self._layout.stretches) > 1:
            edges = self._layout.edges
            cuts[1:1] = edges[edges.searchsorted(start, "right") : edges.searchsorted(end)].tolist()
        values = [w2 if z == last else w1 + (w2 - w1) * (z - first) / (last - first) for z in cuts]
        for (a, p), (b, q) in pairwise(zip(cuts, values, strict=True)):
            yield a, b, p, q

    def _transverse_levers(self, axis: str, arm: Point) -> Levers:
        own, (ex, ey) = self.loading, arm
        if axis == "x":
            return [(own.x, 1.0), (own.twist, -ey), (own.height, ex)]
        return [(own.y, 1.0), (own.twist, ex), (own.height, ey)]

    def _axial_row(self, place: loads.Place, z: float, left: bool) -> Row:
        """An axial force does work on w − x u′ − y v′ + Wn ψ, with x and y from the centroid."""
        (ex, ey), (cx, cy) = self.layout.arm(place, z, left), self.layout.centroid_arm(z, left)
        x, y = (ex - cx, ey - cy) if place else (0.0, 0.0)
        is_off_centroid = max(abs(x), abs(y)) > 1e-9 * self.layout.size
        wn = self._warping((ex, ey), z, left) if is_off_centroid else 0.0
        return 0.0, wn, 0.0, -x, 0.0, -y, 1.0

    def _axial_levers(self, row: Row) -> Levers:
        own = self.loading
        parts = {AXIAL: own.z, TURN: own.lever_x, SLOPE: own.lever_y, WARPING: own.lever_twist}
        return [(part, row[motion]) for motion, part in parts.items()]

    def _levers(self, axis: str, place: loads.Place, z: float, left: bool) -> Levers:
        """Of a line load, on one side of z."""
        if axis == "z":
            return self._axial_levers(self._axial_row(place, z, left))
        return self._transverse_levers(axis, self.layout.arm(place, z, left))

    def _point_levers(self, axis: str, place: loads.Place, z: float) -> Levers:
        """Of a point load, which may stand on a step."""
        layout = self.layout
        if axis != "z":
            return self._transverse_levers(axis, layout.point_arm(place, z))
        sides = layout.sides(z)
        rows = [row_on_node(self._axial_row(place, z, left), layout, z, left) for left in sides]
        row = [sum(each) / len(sides) for each in zip(*rows, strict=True)]
        row[WARPING] *= self._warps_at_node(z)
        return self._axial_levers(tuple(row))

    def _warps(self, z: float, left: bool) -> bool:
        return bool(self.layout.rigidity(self.layout.stretch_at(z, left).form.constants[0]).eiw)

    def _warps_at_node(self, z: float) -> bool:
        return self._warps(z, True) or self._warps(z, False)

    def _warping(self, arm: Point, z: float, left: bool) -> float:
        section = self.layout.section_at(z, left)
        if not self._warps(z, left):
            return 0.0
        if not isinstance(section, Section):
            message = "an axial force off the centroid needs the geometry of the section"
            raise fault(message, "Give its walls; or give the MOMENT and BIMOMENT yourself.")
        wn, is_on_it = warping_at(
            section, (section.shear_center[0] + arm[0], section.shear_center[1] + arm[1])
        )
        if wn and not is_on_it:
            message = (
                "this axial force is off the walls, so its bimoment is that of the nearest point"
            )
            self.doubts.append(Fault(message, "Place it where its bracket meets the section."))
        return wn

    def _force(self, axis: str, z: float, value: float, place: loads.Place) -> None:
        own = self.loading
        if self.shift is None and self.beam.segments:
            self.doubts += self.layout.step_doubts(place, z)
        for part, lever in self._point_levers(axis, place, z):
            part.add(MotionLoads([(z, value, 0.0)], []), lever)
            for couples, levers in zip(own[:3], own.levers, strict=True):
                if part is levers:
                    couples.add(MotionLoads([(z, 0.0, value)], []), lever)

    def _couple(self, axis: str, z: float, value: float) -> None:
        """It does work on the slope of the deflection along this axis."""
        arm = self._layout.point_arm(None, z) if self._layout else (0.0, 0.0)
        for part, lever in self._transverse_levers(axis, arm):
            if part is not self.loading.twist or (lever and self._warps_at_node(z)):
                part.add(MotionLoads([(z, 0.0, value)], []), lever)

    def _line(self, axis: str, line: Line, place: loads.Place) -> None:
        a, b, p, q = line
        ends = zip(
            self._levers(axis, place, a, False), self._levers(axis, place, b, True), strict=True
        )
        for (part, first), (_, last) in ends:
            if first == last or p == q:
                part.add(MotionLoads([], [(a, b, p * first, q * last)]), float(bool(first or last)))
                continue
            z, values = np.linspace([a, p, first], [b, q, last], _PIECES + 1).T[0], []
            share = np.linspace(0, 1, _PIECES + 1)
            # Chords lowered by a sixth of their sag carry the same total as the parabola.
            sag = (q - p) * (last - first) / (6 * _PIECES**2)
            values = ((p + (q - p) * share) * (first + (last - first) * share) - sag).tolist()
            part.lines.extend(
                zip(z[:-1].tolist(), z[1:].tolist(), values, values[1:], strict=False)
            )

    def _note_if_eccentric(self, axis: str, z1: float, z2: float, place: loads.Place) -> None:
        if place and axis != "z":
            arms = self.layout.arm(place, z1), self.layout.arm(place, z2, True)
            if any(ey if axis == "x" else ex for ex, ey in arms):
                self._eccentric.append(LoadedLine(z1, z2, place))

    def _self_weight(self, axis: str) -> None:
        if axis == "z" and self.beam.radius:
            message = "the weight of a curved member cannot act along it everywhere"
            raise fault(message, "Write SELF WEIGHT alone, or give the weight as LINE loads.")
        for start, end, form in self.layout.stretches:
            ends = form.ends or (form.sections[0], form.sections[0])
            weights = [-self_weight(each, self.units, self.layout.material) for each in ends]
            centroid = loads.Offset(*self.layout.centroid_arm(start)) if axis == "y" else None
            self._line(axis, (start, end, weights[0], weights[1]), centroid)

    def _add(self, load: loads.Load) -> None:
        own = self.loading
        match load:
            case loads.Torque(z, value):
                own.twist.points.extend((at, value, 0.0) for at in self._places(z))
            case loads.Bimoment(z, value):
                own.twist.points.extend((at, 0.0, value) for at in self._places(z))
            case loads.DistributedTorque(z1, z2, m1, m2):
                own.twist.lines.extend(self._lines(z1, z2, m1, m2))
            case loads.Force("x" | "y" | "z" as axis, z, value, place):
                for at in self._places(z):
                    self._force(axis, at, value, place)
                    self._note_if_eccentric(axis, at, at, place if value else None)
            case loads.LineLoad("x" | "y" | "z" as axis, z1, z2, w1, w2, place):
                for line in self._lines(z1, z2, w1, w2):
                    self._line(axis, line, place)
                    self._note_if_eccentric(axis, *line[:2], place if w1 or w2 else None)
            case loads.Moment("x", z, value):  # a turn about +x lowers the slope of v
                for at in self._places(z):
                    self._couple("y", at, -value)
            case loads.Moment("y", z, value):
                for at in self._places(z):
                    self._couple("x", at, value)
            case loads.SelfWeight(axis):
                self._self_weight(axis)
            case loads.Axial() if self.beam.radius:
                message = "the axial force of a curved member cannot be the same all along"
                raise fault(message, "Give FORCE Z at its end.")
            case loads.Axial():
                pass
            case _:
                raise fault(f"{load!r} is not a load", "An axis is 'x' or 'y', or 'z' for a force.")
