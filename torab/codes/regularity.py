"""How far an unbraced length is from the one that the codes' formulas were written for.

Each measure runs from 0, for a straight prismatic length with nothing inside it, to 1, where only
the length's own buckling load will do. A check moves from the one rule to the other as it grows,
so that a slight taper, step, spring or curve changes its ratio only slightly.
"""

import math

import numpy as np

from torab.codes.shape import Shape
from torab.codes.unbraced import Unbraced
from torab.section.derived import bending_inertia

FULL_DEPARTURE = 0.25  # as a share of a rigidity, of the largest moment, or of the buckling load
_FULL_CURVE = 0.02  # the angle, in radians, through which the length turns


def non_uniformity(length: Unbraced, shape: Shape) -> float:
    """By the mean difference of Ix, Iy or J along the length from that of this section."""
    if length.is_prismatic:
        return 0.0
    structure, state = length.bending.loaded.structure, length.bending.loaded.first.on_grid
    z, material = state.z[length.rows], structure.material
    local = structure.layout.local(z, state.stretch[length.rows])
    iy, ix = np.diag(bending_inertia(shape.section)).tolist()
    own = (material.e * ix, material.e * iy, (material.g or material.e) * shape.section.kt)
    differences = (
        float(np.trapezoid(np.abs(along / rigidity - 1), z) / np.ptp(z))
        for along, rigidity in zip((local.eix, local.eiy, local.gj), own, strict=True)
    )
    return min(max(differences) / FULL_DEPARTURE, 1.0)


def reversal(length: Unbraced) -> float:
    """By the largest moment of the lesser sign."""
    least, greatest = length.bounds
    if not least < 0 < greatest:
        return 0.0
    return min(min(-least, greatest) / length.largest / FULL_DEPARTURE, 1.0)


def curve(length: Unbraced) -> float:
    angle = abs(length.bending.loaded.structure.curvature) * (length.end - length.start)
    return min(angle / _FULL_CURVE, 1.0)


def inner_restraint(length: Unbraced) -> float:
    """By what the restraints inside the length add to its buckling load."""
    if not length.is_held_inside:
        return 0.0
    if not length.part.forks:  # it would be a mechanism without them
        return 1.0
    held, free = length.factors_with_and_without_restraints
    return 1.0 if held == math.inf else min(abs(held / free - 1) / FULL_DEPARTURE, 1.0)
