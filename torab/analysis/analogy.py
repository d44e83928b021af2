"""The flexure analogy: each flange of an I as a plain beam under the torques divided by h."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from torab.beam.classical import Classical
from torab.beam.exact import solve_twist
from torab.beam.response import Response
from torab.beam.structure import Structure
from torab.core.errors import Fault
from torab.model.beam import TWIST, is_mechanism
from torab.section.flanged import flanged
from torab.section.section import Properties, Section


class Analogy(NamedTuple):
    """Magnitudes, to first order."""

    spacing: float  # h
    flange_moment: float  # as a plain beam
    z: float
    flange_shear: float
    exact_moment: float  # the largest bimoment over h
    exact_z: float
    modulus: float  # of the weaker flange

    @property
    def beta(self) -> float:
        return self.exact_moment / self.flange_moment if self.flange_moment else 1.0


def _flanges(section: Section | Properties) -> tuple[float, float] | None:
    """Their spacing, and the lesser modulus."""
    if profile := section.profile:
        if profile.kind not in ("I", "GIRDER"):
            return None
        width, thickness = profile.bottom or (profile.bf, profile.tf)
        least = min(thickness * width**2, profile.tf * profile.bf**2) / 6
        own = (section.iy or 0) / width if profile.kind == "I" else least  # Sy/2
        return profile.d - (profile.tf + thickness) / 2, own
    if not (isinstance(section, Section) and (shape := flanged(section))):
        return None
    if abs(section.centroid[0] - (section.web_x or 0)) > 1e-6 * section.size or section.ixy:
        return None
    return shape.spacing, min(
        t * b**2 for b, t in zip(shape.widths, shape.thicknesses, strict=True)
    ) / 6


def analogy_faults(
    section: Section | Properties, structure: Structure | None, moves: bool
) -> Iterator[Fault]:
    if not structure:
        lacks = "a beam and its loads"
    elif not _flanges(section):
        lacks = "an I section"
    elif not (structure.is_classical and structure.rigidity.eiw):
        lacks = "a straight beam of one section that warps, with no braces or end plates"
    elif structure.beam.mesh_points or moves:
        lacks = "the exact method, and loads that stand still"
    elif is_mechanism(structure.beam.restrained[:, TWIST]):
        lacks = "supports that would hold a flange as a plain beam"
    else:
        return
    yield Fault(
        f"the flexure analogy needs {lacks}", "Remove it: the exact result needs none.", "analogy"
    )


def analogy_of(section: Section | Properties, first: Response) -> Analogy:
    flanges, structure = _flanges(section), first.structure
    assert flanges
    rigidity = structure.rigidity._replace(gj=0.0, shear_flexibility=0.0)
    twist = solve_twist(rigidity, structure.beam, [first.loading.twist])[0]
    shear, moment = replace(first, first=Classical(twist)).largest("torque", "bimoment")
    (exact,), (h, modulus) = first.largest("bimoment"), flanges
    return Analogy(
        h, moment.value / h, moment.z, shear.value / h, exact.value / h, exact.z, modulus
    )
