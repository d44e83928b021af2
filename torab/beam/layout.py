"""Which section a member has at each z, and the rigidities that follow from it."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from torab.beam.segment import Rigidity
from torab.core.arrays import Array, Point, snapped
from torab.core.errors import Fault, ModelError, fault, refuse
from torab.model.beam import Beam
from torab.model.loads import At, Offset
from torab.model.material import Material
from torab.model.shape import Segment
from torab.section.constants import Constants, constants_of
from torab.section.derived import warping_at
from torab.section.section import Properties, Section, measured_from

AnySection = Section | Properties
# A taper's sections are interpolated in the logarithm of their depth, through Chebyshev points.
_KNOTS = (1 - np.cos(np.linspace(0, np.pi, 11))) / 2
_TO_WEIGHTS = np.linalg.inv(np.vander(2 * _KNOTS - 1))


def _knot_shares(growth: float) -> Array:
    return np.asarray(np.expm1(_KNOTS * np.log1p(growth)) / growth)


class Local(NamedTuple):
    """Rigidities and positions at some points, in the coordinates of the default section."""

    ea: Array
    eiy: Array
    eixy: Array
    eix: Array
    gj: Array
    eiw: Array
    shear_flexibility: Array  # 1/GJs
    centroid_x: Array
    centroid_y: Array
    center_x: Array  # of the shear centre
    center_y: Array
    wagner_n: Array
    wagner_my: Array
    wagner_mx: Array
    wagner_b: Array
    incline: Array  # dy/dz of the line of centroids
    flare: Array  # 2h′/h of a taper


@dataclass(frozen=True, eq=False)
class Form:
    """One section, or those of a taper, placed in the member. Segments that are alike share one."""

    name: str
    sections: tuple[AnySection, ...]  # one, or one at each knot
    ends: tuple[AnySection, AnySection] | None = None  # of a taper, as they were defined
    growth: float = 0.0  # the flanges' spacing at the far end over the near, less one

    @cached_property
    def constants(self) -> tuple[Constants, ...]:
        return tuple(map(constants_of, self.sections))

    def weights(self, share: Array) -> Array:
        """Of each of `sections`, at [point, section]."""
        if len(self.sections) == 1:
            return np.ones((len(share), 1))
        along = np.log1p(self.growth * share) / np.log1p(self.growth)
        return np.asarray(np.vander(2 * along - 1, len(_KNOTS)) @ _TO_WEIGHTS)

    @property
    def shares(self) -> Array:
        """How far along a taper each of `sections` stands."""
        return _knot_shares(self.growth)

    def section(self, share: float) -> AnySection:
        if not self.ends or share in (0, 1):
            return self.sections[-1 if share else 0]
        from torab.section.flanged import between

        start, end = self.ends
        assert isinstance(start, Section) and isinstance(end, Section)
        first, last = self.constants[0].centroid, self.constants[-1].centroid
        y = first[1] + share * (last[1] - first[1])
        return measured_from(between(start, end, [share])[0], (-first[0], -y))


class Stretch(NamedTuple):
    start: float
    end: float
    form: Form

    def share(self, z: float) -> float:
        return min(max((z - self.start) / (self.end - self.start), 0.0), 1.0)


def _aligned(section: AnySection, default: AnySection, align: str | None) -> AnySection:
    if not (isinstance(section, Section) and isinstance(default, Section)):
        if align:
            raise fault("ALIGN needs the geometry of the sections", "Give their walls or shapes.")
        return section
    x, y = np.subtract(section.centroid, default.centroid).tolist()
    if align:
        y = section.faces[align == "top"] - default.faces[align == "top"]
        if section.web_x is not None and default.web_x is not None:
            x = section.web_x - default.web_x
    return measured_from(section, (x, y)) if x or y else section


def _form(segment: Segment, sections: Mapping[str, AnySection], default: AnySection) -> Form:
    for name in filter(None, (segment.section, segment.end_section)):
        if name not in sections:
            known = ", ".join(sections) or "none"
            raise fault(f"unknown section {name!r}", f"Define it with SECTION. There are: {known}.")
        if isinstance(sections[name], Section) != isinstance(default, Section):
            message = f"of section {name!r} and the default one, only one has geometry"
            raise fault(message, "Give both by their walls or shapes, or both by PROPERTIES.")
        if bool(getattr(sections[name], "body", None)) != bool(getattr(default, "body", None)):
            message = f"of section {name!r} and the default one, only one is solid"
            raise fault(message, "Give both as outlines, or as shapes under METHOD SOLID.")
    start, end = sections[segment.section], sections[segment.end_section or segment.section]
    if segment.end_section:
        from torab.section.flanged import between, taper_spacings

        first, last = taper_spacings(start, end)
        if abs(growth := last / first - 1) > 1e-9:
            assert isinstance(start, Section) and isinstance(end, Section)
            shares = _knot_shares(growth).tolist()
            placed = (
                _aligned(each, default, segment.align) for each in between(start, end, shares)
            )
            name = f"{segment.section} to {segment.end_section}"
            return Form(name, tuple(placed), (start, end), growth)
    return Form(segment.section, (_aligned(start, default, segment.align),))


def stretches_of(
    beam: Beam, default: AnySection, sections: Mapping[str, AnySection]
) -> list[Stretch]:
    """The whole beam, end to end. Raises `ModelError`, with a fault for each segment at fault."""
    plain, faults = Form("", (default,)), list[Fault]()
    forms: dict[tuple[object, ...], Form] = {}
    found, reached = list[Stretch](), float(beam.z[0])
    for index, segment in sorted(enumerate(beam.segments), key=lambda pair: pair[1].z1):
        start, end = beam.snapped(segment.z1), beam.snapped(segment.z2)
        key = (segment.section, segment.end_section, segment.align)
        try:
            beam.refuse_off("the segment's end", start, end)
            if start < reached and found:
                message = "this segment overlaps another, from z = {} to {}"
                raise fault(
                    message, "End one where the other starts.", places=(start, min(end, reached))
                )
            if end == start:
                raise fault("the segment has no length", "Check its ends.")
            if key not in forms:
                forms[key] = _form(segment, sections, default)
        except ModelError as error:
            faults += [each._replace(subject=("segment", index)) for each in error.faults]
            continue
        form = plain if forms[key].sections == (default,) else forms[key]
        found += [Stretch(reached, start, plain)] * (start > reached) + [Stretch(start, end, form)]
        reached = end
    refuse(faults)
    found += [Stretch(reached, float(beam.z[-1]), plain)] * int(reached < beam.z[-1])
    merged = found[:1]
    for stretch in found[1:]:
        if stretch.form is merged[-1].form and not stretch.form.ends:
            merged[-1] = merged[-1]._replace(end=stretch.end)
        else:
            merged.append(stretch)
    return merged


@dataclass(frozen=True, eq=False)
class Layout:
    stretches: Sequence[Stretch]
    material: Material
    warping: bool | None  # as the beam gives it

    @cached_property
    def edges(self) -> Array:
        return np.array([self.stretches[0].start, *(each.end for each in self.stretches)])

    @cached_property
    def _inner_edges(self) -> list[float]:
        return [each.end for each in self.stretches[:-1]]

    @cached_property
    def forms(self) -> list[Form]:
        return list(dict.fromkeys(each.form for each in self.stretches))

    @cached_property
    def form_index(self) -> Array:
        """Of each stretch."""
        index = {form: number for number, form in enumerate(self.forms)}
        return np.array([index[each.form] for each in self.stretches])

    @cached_property
    def is_tapered(self) -> bool:
        return any(form.ends for form in self.forms)

    @property
    def is_prismatic(self) -> bool:
        return len(self.stretches) == 1 and not self.is_tapered

    @cached_property
    def size(self) -> float:
        return max(each.size for form in self.forms for each in form.constants)

    def with_warping(self) -> "Layout":
        return replace(self, warping=True)

    def rigidity(self, constants: Constants) -> Rigidity:
        e, g = self.material.e, self.material.g or self.material.e
        warps = not constants.is_closed if self.warping is None else self.warping
        js = constants.shear_constant if warps else None
        return Rigidity(g * constants.kt, e * constants.iw * warps, 1 / (g * js) if js else 0.0)

    def stretch_at(self, z: float, left: bool = False) -> Stretch:
        return self.stretches[(bisect_left if left else bisect_right)(self._inner_edges, z)]

    def section_at(self, z: float, left: bool = False) -> AnySection:
        stretch = self.stretch_at(z, left)
        return stretch.form.section(stretch.share(z))

    def index_at(self, z: Array, left: Array | bool = False) -> Array:
        inner = self.edges[1:-1]
        return np.where(left, inner.searchsorted(z), inner.searchsorted(z, "right"))

    def shares(self, z: Array, index: Array) -> Array:
        return np.asarray((z - self.edges[index]) / np.diff(self.edges)[index])

    @cached_property
    def _tables(self) -> list[Array]:
        """For each form, the rows of `Local` but the last two, at each of its sections."""
        e = self.material.e

        def row(c: Constants) -> list[float]:
            bending = (e * c.inertia).ravel()[[0, 1, 3]]
            return [
                e * c.area,
                *bending,
                *self.rigidity(c),
                *c.centroid,
                *c.shear_center,
                *c.wagner,
            ]

        return [np.array(list(map(row, form.constants))) for form in self.forms]

    @cached_property
    def _first_rows(self) -> Array:
        return np.array([[*table[0], 0.0, 0.0] for table in self._tables])[self.form_index]

    def local(self, z: Array, index: Array) -> Local:
        """At each z, in the stretch that `index` names. Both have one shape."""
        values = self._first_rows[index]
        if self.is_tapered:
            forms, lengths = self.form_index[index], np.diff(self.edges)[index]
            shares = self.shares(z, index)
            for number, (form, table) in enumerate(zip(self.forms, self._tables, strict=True)):
                if form.ends and (own := forms == number).any():
                    rise = form.constants[-1].centroid[1] - form.constants[0].centroid[1]
                    flare = 2 * form.growth / (1 + form.growth * shares[own])
                    slopes = np.c_[np.full(len(flare), rise), flare] / lengths[own][:, None]
                    values[own] = np.c_[form.weights(shares[own]) @ table, slopes]
        return Local._make(values.transpose(-1, *range(values.ndim - 1)))

    @cached_property
    def warping_steps(self) -> Array:
        """At each change of section, by how much Wn falls midway between the two centroids."""

        @cache
        def fall(before: Form, after: Form) -> float:
            a, b = before.sections[-1], after.sections[0]
            if not (isinstance(a, Section) and isinstance(b, Section)):
                return 0.0
            x, y = (np.add(a.centroid, b.centroid) / 2).tolist()
            return warping_at(a, (x, y))[0] - warping_at(b, (x, y))[0]

        return np.array([fall(a.form, b.form) for a, b in pairwise(self.stretches)])

    def arm(self, place: At | Offset | None, z: float, left: bool = False) -> Point:
        """From the shear centre at this z to the place."""
        if place is None:
            return 0.0, 0.0
        stretch = self.stretch_at(z, left)
        first = _arm(place, stretch.form.constants[0])
        if not stretch.form.ends:
            return first
        last = _arm(place, stretch.form.constants[-1])
        return first[0], first[1] + stretch.share(z) * (last[1] - first[1])

    def arms(self, place: At | Offset, z: Array, index: Array) -> Array:
        """The same at many z, in the stretches that `index` names, at [x or y, point]."""
        ends = [[_arm(place, form.constants[end]) for end in (0, -1)] for form in self.forms]
        first, last = np.array(ends)[self.form_index[index]].transpose(1, 2, 0)
        return np.asarray(first + self.shares(z, index) * (last - first))

    def sides(self, z: float) -> tuple[bool, ...]:
        """On which side of z lies the section that a support, brace or load there stands on.

        True is the left. At a step it is the side of the larger section: the deeper, then the
        stiffer, then the heavier. Where neither is larger, both sides have an equal share.
        """
        before, after = self.stretch_at(z, True), self.stretch_at(z)
        if before is after:
            return (False,)
        sizes = _sizes(before.form.constants[-1]), _sizes(after.form.constants[0])
        for left, right in zip(*sizes, strict=True):
            if not math.isclose(left, right, rel_tol=1e-9):
                return (left > right,)
        return True, False

    def point_arm(self, place: At | Offset | None, z: float) -> Point:
        """To the place of what stands at this z, from the shear centre just to the right of it.

        That is the shear centre whose motions the solvers take as those of a node.
        """
        if (sides := self.sides(z)) == (False,):
            return self.arm(place, z)
        before = self.stretch_at(z, True).form.constants[-1].shear_center
        shift = np.subtract(before, self.stretch_at(z).form.constants[0].shear_center)
        ex, ey = np.mean([shift * left + self.arm(place, z, left) for left in sides], axis=0)
        return snapped(float(ex), self.size), snapped(float(ey), self.size)

    def step_doubts(self, place: At | Offset | None, z: float) -> list[Fault]:
        """Where a face is named just at a step in that face."""
        if not (isinstance(place, Offset) and isinstance(place.ey, str)):
            return []
        before, after = (self.stretch_at(z, left) for left in (True, False))
        sides = before.form.constants[-1].faces, after.form.constants[0].faces
        levels = [faces[place.ey == "top"] for faces in sides if faces and before is not after]
        if not levels or np.ptp(levels) <= 0.05 * self.size:
            return []
        taken = "that of the larger section" if len(self.sides(z)) == 1 else "the mean of the two"
        message = f"the {place.ey} face steps at z = {{}}; {taken} is taken"
        return [Fault(message, "Use AT, or a z to one side of the step.", None, (z,))]

    def centroid_arm(self, z: float, left: bool = False) -> Point:
        """From the shear centre to the centroid. A taper has them together all along."""
        constants = self.stretch_at(z, left).form.constants[0]
        return _arm(At(*constants.centroid), constants) if constants.faces else (0.0, 0.0)


def _sizes(section: Constants) -> tuple[float, float, float]:
    bottom, top = section.faces or (0.0, 0.0)
    return top - bottom, float(section.inertia[1, 1]), section.area


def _arm(place: At | Offset, section: Constants) -> Point:
    if isinstance(place, Offset) and not isinstance(place.ey, str):
        return place.ex, place.ey
    if not section.faces:
        remedy = "Give the section's walls, or use OFFSET with two numbers."
        raise fault("this is placed on a section that has no geometry", remedy)
    xs, ys = section.shear_center
    if isinstance(place, At):
        return snapped(place.x - xs, section.size), snapped(place.y - ys, section.size)
    return place.ex, section.faces[place.ey == "top"] - ys
