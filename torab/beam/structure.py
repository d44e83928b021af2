"""A member without its loads: its sections, its line and all that holds it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from torab.beam.layout import AnySection, Layout, stretches_of
from torab.beam.restraints import Braced, Hold, Restraints, restraints_of, unit_row
from torab.beam.segment import Rigidity
from torab.core.arrays import Array, distinct
from torab.core.errors import Fault, refuse
from torab.model.beam import PLANES, Beam, is_mechanism
from torab.model.material import Material

if TYPE_CHECKING:
    from torab.beam.mechanisms import Mechanism


@dataclass(frozen=True, eq=False)
class Structure:
    beam: Beam
    layout: Layout
    # In place of the whole beam and what holds it: a length of it, and the restraints of that.
    part: tuple[float, float, Restraints] | None = None

    @classmethod
    def of(
        cls, beam: Beam, section: AnySection, named: Mapping[str, AnySection], material: Material
    ) -> "Structure":
        """Raises `ModelError` with every fault of its segments, or else of its braces."""
        structure = cls(beam, Layout(stretches_of(beam, section, named), material, beam.warping))
        refuse(structure._uncovered())
        if not structure.is_classical:
            _ = structure.restraints
        return structure

    def _uncovered(self) -> Iterator[Fault]:
        layout, radius = self.layout, abs(self.beam.radius or np.inf)
        if layout.is_tapered and self.beam.warping is False:
            yield Fault("a tapered I must warp", "Remove WARPING OFF.", "warping")
        if layout.is_tapered and self.curvature:
            remedy = "The theory covers a taper or a curve. Use steps, or a straight member."
            yield Fault("the member is both tapered and curved", remedy, "radius")
        if radius < 2 * layout.size:
            message = "a radius of {} is too tight for a section {} across"
            yield Fault(
                message,
                "It must be twice that or more. Check its unit.",
                "radius",
                (radius, layout.size),
            )
        if self.beam.length > 2 * np.pi * radius * (1 + 1e-9):
            yield Fault("the member is more than a full circle", "Check the radius.", "radius")

    @property
    def material(self) -> Material:
        return self.layout.material

    @property
    def curvature(self) -> float:
        return 1 / self.beam.radius if self.beam.radius else 0.0

    @cached_property
    def is_classical(self) -> bool:
        """Straight, prismatic and held at its shear centre: twist and bending are then apart."""
        is_placed = any(support.place for support in self.beam.supports)
        return self.layout.is_prismatic and not (self.curvature or self.beam.braces or is_placed)

    @cached_property
    def is_coupled(self) -> bool:
        """Whether bending and twist act on one another even to first order."""
        if self.is_classical:
            return False
        points, lines = self.restraints[:2]
        centres = [c.shear_center for form in self.layout.forms for c in form.constants]
        is_off = points.rows[points.motion > 1, :2].any() or lines.ex.any() or lines.ey.any()
        return bool(
            self.curvature or is_off or np.ptp(centres, axis=0).max() > 1e-9 * self.layout.size
        )

    @cached_property
    def restraints(self) -> Restraints:
        return self.part[2] if self.part else restraints_of(self.beam, self.layout)

    @property
    def braces(self) -> tuple[Braced, ...]:
        return self.restraints.braces if self.beam.braces else ()

    @cached_property
    def rigidity(self) -> Rigidity:
        """Of the first section."""
        return self.layout.rigidity(self.layout.forms[0].constants[0])

    @cached_property
    def decay(self) -> float:
        """The largest λ of its sections."""
        forms = self.layout.forms
        return max(self.layout.rigidity(c).decay for form in forms for c in form.constants)

    @cached_property
    def anchors(self) -> Array:
        """Where the section or the restraint changes."""
        points, lines = self.restraints.points, self.restraints.lines
        extra = [] if self.is_held_all_round else [each.z for each in self.mechanisms]
        z = distinct(np.concatenate([self.layout.edges, points.z, lines.start, lines.end, extra]))
        return z[(z >= self.part[0]) & (z <= self.part[1])] if self.part else z

    @cached_property
    def is_held_all_round(self) -> bool:
        """Whether it is straight, and its supports alone plainly leave it no free motion."""
        if self.part:
            return True
        held = self.beam.restrained
        is_free = any(is_mechanism(held[:, p], p == PLANES[0]) for p in PLANES)
        return not (self.curvature or is_free)

    @cached_property
    def mechanisms(self) -> "list[Mechanism]":
        from torab.beam.mechanisms import mechanisms

        return mechanisms(self.layout, self.curvature, self.restraints)

    def steadying(self, z: Array) -> list[Hold]:
        """At these nodes, just enough to stop the free motions, which carry no load."""
        free = [] if self.is_held_all_round else self.mechanisms
        found = (each for each in free if z[0] <= each.z <= z[-1])
        return [Hold(int(z.searchsorted(each.z)), unit_row(each.motion)) for each in found]

    def with_warping(self) -> "Structure":
        beam = replace(self.beam, warping=True, mesh_points=None)
        return Structure(beam, self.layout.with_warping())
