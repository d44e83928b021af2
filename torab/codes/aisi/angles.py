"""H1.2's moment of PL/1000, for an angle in compression that is not fully effective."""

import math

from torab.codes.aisi import curves
from torab.codes.aisi.method import Method
from torab.codes.loaded import THRUST
from torab.codes.shape import Shape
from torab.codes.survey import Piece
from torab.codes.working import Working
from torab.section.derived import has_concurrent_plates
from torab.stress.local import UNIT_THRUST

_FLEXURAL = THRUST._replace(keeps=lambda a, b: a == b and a in ("du", "dv"))
_FULLY_EFFECTIVE = 0.776  # the local slenderness up to which E3.2 takes nothing off


def has_accidental_moment(shape: Shape) -> bool:
    """Every angle has, but one with equal legs that is fully effective at the yield stress."""
    if not has_concurrent_plates(shape.section):
        return False
    legs = [each for each in shape.local.panels if each.width > 0.3 * shape.section.size]
    if len(legs) != 2 or not all(each.is_outstand for each in legs) or shape.kind == "BAR":
        return False
    if not math.isclose(legs[0].width, legs[1].width, rel_tol=0.01):
        return True
    stress = min(shape.local.stresses(UNIT_THRUST))
    return math.sqrt((shape.material.fy or 0.0) / stress) > _FULLY_EFFECTIVE


def accidental_strength(work: Working, shape: Shape, piece: Piece, method: Method) -> None:
    """Leaves Pm, the thrust whose moment of PL/1000 alone would exhaust the minor axis."""
    axis, length = shape.minor, piece.lengths[shape.main_axis]
    minor = piece.lengths.get(axis) if shape.can_tip(axis) else None
    strengths = [work.fresh(), work.fresh()]
    for sign, strength in zip((1, -1), strengths, strict=True):
        tipping = minor if sign == shape.weaker_sign(axis) else None
        stress = tipping.stress if tipping else 0.0
        curves.bending(strength, shape, sign * shape.sides[axis], tipping, stress, method)
    work.adopt("Maz", min(strengths, key=lambda each: each["Ma"]), "Ma")
    work.given("L", length.end - length.start, "length", "unbraced length")
    factor = piece.column.factor(_FLEXURAL) / piece.column.loaded.alpha
    work.given("B1", 1 / max(1 - 1 / factor, 0.01), "", "amplification by the thrust, 1/(1 - P/Pe)")
    work.let("Pm", "1000 * Maz / (B1 * L)", "the thrust at which B1 P L/1000 reaches Maz")
