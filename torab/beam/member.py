"""A section, a material and a beam, solved to first order under any number of load cases."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from torab.beam.exact import Field, solve_bending, solve_twist
from torab.beam.loading import Loading
from torab.beam.response import Response
from torab.beam.segment import Rigidity
from torab.core.arrays import Array
from torab.core.errors import Fault, fault
from torab.model.beam import LATERAL, TWIST, VERTICAL, Beam, is_mechanism, mechanism_fault
from torab.model.material import Material
from torab.section.derived import bending_inertia, is_closed, shear_constant
from torab.section.section import Properties, Section


@dataclass(frozen=True, eq=False)
class Member:
    section: Section | Properties
    material: Material
    beam: Beam

    @cached_property
    def rigidity(self) -> Rigidity:
        section, e, g = self.section, self.material.e, self.material.g
        if not g:
            remedy = "Give E and G under CONSTANTS, or give UNITS for those of steel."
            raise fault("the shear modulus G is missing", remedy, "g")
        warps = self.beam.warping
        if warps is None:
            warps = not (isinstance(section, Section) and is_closed(section))
        js = shear_constant(section) if warps and isinstance(section, Section) else None
        return Rigidity(g * section.kt, e * section.iw * warps, 1 / (g * js) if js else 0.0)

    @cached_property
    def bending_rigidity(self) -> Array:
        """Turns (u″, v″) into (My, Mx)."""
        section = self.section
        if isinstance(section, Section):
            return self.material.e * bending_inertia(section)
        # A plane without a second moment carries no load, so any value will serve for it.
        spare = section.ix or section.iy or 1.0
        return self.material.e * np.diag([section.iy or spare, section.ix or spare])

    def free_planes(self) -> list[slice]:
        planes = (TWIST, LATERAL, VERTICAL)
        return [p for p in planes if is_mechanism(self.beam.restrained[:, p], p == TWIST)]

    def faults(self, loadings: Sequence[Loading]) -> Iterator[Fault]:
        """What keeps this member from carrying these loads."""
        loaded = [any(loading[:3][plane].acts for loading in loadings) for plane in range(3)]
        for plane in self.free_planes():
            if loaded[plane.start // 2]:
                yield mechanism_fault(self.beam, plane)
        for acts, name in zip(loaded[1:], ("iy", "ix"), strict=True):
            if acts and isinstance(self.section, Properties) and not getattr(self.section, name):
                message = f"a load bends the beam, but {name.upper()} is unknown"
                yield Fault(
                    message, "Add it to PROPERTIES, or give the section's walls.", "section"
                )
        couples = any(point[2] for loading in loadings for point in loading.twist.points)
        if couples and self.material.g and not self.rigidity.eiw:
            remedy = "Remove it. A closed section with Iw above zero warps under WARPING ON."
            yield Fault("a bimoment acts on a beam that does not warp", remedy, "bimoment")

    def respond(self, loadings: Sequence[Loading]) -> list[Response]:
        beam, torques = self.beam, [loading.twist for loading in loadings]
        twists: list[Field] = []
        if beam.mesh_points:
            from torab.beam.differences import solve_differences

            twists += solve_differences(self.rigidity, beam, torques, beam.mesh_points)
        else:
            twists += solve_twist(self.rigidity, beam, torques)
        bendings: Sequence[Field | None] = [None] * len(loadings)
        if any(loading.bends for loading in loadings):
            lateral, vertical = [each.x for each in loadings], [each.y for each in loadings]
            bendings = solve_bending(self.bending_rigidity, beam, lateral, vertical)
        decay = 0.0 if beam.mesh_points else self.rigidity.decay
        return [
            Response(beam, loading, decay, twist, bending)
            for loading, twist, bending in zip(loadings, twists, bendings, strict=True)
        ]
