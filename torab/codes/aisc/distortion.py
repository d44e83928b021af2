"""Sections whose web distorts as they buckle, so that St Venant's stiffness cannot be counted on.

F5 takes J as zero for a slender web, and F4 for Iyc/Iy of 0.23 or less. A length that brings its
own buckling load must do the same (Design Guide 25).
"""

import math
from functools import lru_cache

from torab.codes.shape import Shape, other_axis
from torab.section.derived import has_concurrent_plates
from torab.section.plated import flanges_of

_SLENDER_WEB, _SMALL_FLANGE = 5.7, 0.23  # times √(E/Fy); and Iyc/Iy
_CLAMPED = math.sqrt(6.97 / 4)  # a clamped plate's b/t over that of the hinged one as strong


def _of_flanged_shape(shape: Shape, sign: int) -> tuple[float, float]:
    """hc/tw and Iyc/Iy, under a moment about the main axis."""
    axis, base = shape.main_axis, shape.profile.base or shape.profile
    flange = flanges_of(shape.profile)[bool(sign * shape.sides[axis][1] < 0)]
    to_face = shape.inertia(axis) / shape.modulus(axis, sign)
    depth = 2 * (to_face - flange.thickness - flange.added_thickness - base.r)
    is_symmetric = shape.kind in ("I", "CHANNEL", "ZED")
    return depth / base.tw, 0.5 if is_symmetric else flange.iy / shape.inertia(other_axis(axis))


def _of_any_section(shape: Shape, axis: str, sign: int) -> tuple[float, float]:
    """The b/t of its most slender inner plate, and the compressed side's share of the minor I."""
    from torab.section.recognition import share_of_minor_inertia

    if shape.section.skeleton:
        inner = (each for each in shape.local.panels if not each.is_outstand)
        slenderness = max((each.width / each.thickness for each in inner), default=0.0)
    else:
        slenderness = _CLAMPED * shape.slenderest
    return slenderness, share_of_minor_inertia(shape.section, sign * shape.sides[axis])


@lru_cache(maxsize=64)  # every load case asks
def web_distorts(shape: Shape, axis: str, sign: int) -> bool:
    """Under a moment of this sign about this axis."""
    if axis != shape.main_axis or shape.section.has_cells or shape.kind in ("TEE", "ANGLE", "BAR"):
        return False
    sense = shape.standard_axis(axis)[1]
    is_in_web_plane = shape.standard.main_axis == "x" or shape.kind == "BUILT"
    if shape.base_kind in ("I", "GIRDER", "CHANNEL", "ZED") and is_in_web_plane:
        slenderness, share = _of_flanged_shape(shape.standard, sense * sign)
    elif has_concurrent_plates(shape.section):
        return False
    else:
        slenderness, share = _of_any_section(shape, axis, sign)
    root = math.sqrt(shape.material.e / (shape.material.fy or math.inf))
    return slenderness > _SLENDER_WEB * root or share <= _SMALL_FLANGE
