"""Chapter G: shear, without stiffeners or tension fields."""

import numpy as np

from torab.codes.aisc.method import Method
from torab.codes.check import NotCovered
from torab.codes.shape import Shape
from torab.codes.working import Working
from torab.stress.field import StressField
from torab.stress.local import UNIT_THRUST


def _cv2(work: Working, symbol: str, slenderness: str, kv: float) -> str:
    work.let(f"s_{symbol}", f"{slenderness} / (sqrt({kv}) * k)", f"slenderness, with kv = {kv}")
    if work.holds(f"s_{symbol} <= 1.37"):
        work.let(symbol, f"min(1.1 / s_{symbol}, 1)", "G2-9, G2-10")
    else:
        work.let(symbol, f"1.51 / s_{symbol}^2", "G2-11")
    return symbol


def round_stress(work: Working, symbol: str, short: float, long: float, clause: str) -> None:
    buckling = f"max({short} * E / (sqrt(L / d) * (d / t)^1.25), {long} * E / (d / t)^1.5)"
    work.let(symbol, f"min({buckling}, 0.6 * Fy)", clause)


def kind_in_shear(shape: Shape) -> str:
    """Plates and caps are given no share. Empty for a section that chapter G does not name."""
    kind = shape.base_kind
    return kind if kind in ("I", "GIRDER", "CHANNEL", "ZED", "TEE", "ANGLE", "BOX", "PIPE") else ""


def _web(work: Working, is_rolled_i: bool, method: Method) -> None:
    if is_rolled_i and work.holds("h / tw <= 2.24 * k"):
        work.let("Vn", "0.6 * Fy * d * tw", "G2.1(a)")
        method.available(work, "Vc", "Vn", 1.0, 1.5)
        return
    work.let("Cv1", "1.1 * sqrt(5.34) * k / max(h / tw, 1.1 * sqrt(5.34) * k)", "G2-3, G2-4")
    work.let("Vn", "0.6 * Fy * d * tw * Cv1", "G2.1")
    method.available(work, "Vc", "Vn")


def shear_strength(work: Working, shape: Shape, axis: str, length: float, method: Method) -> None:
    """Leaves Vc, against a force along this axis."""
    kind = kind_in_shear(shape)
    if kind == "PIPE":
        work.given("L", length, "length", "Lv, the longest length with shear of one sign")
        round_stress(work, "Fv", 1.6, 0.78, "G5-2")
        work.let("Vn", "Fv * Ag / 2", "G5")
    elif kind == "BOX":
        if work[side := "h" if axis == "y" else "b"] <= 0:
            raise NotCovered("the tube has no flat side, which section G4 needs")
        work.let("Vn", f"0.6 * Fy * 2 * {side} * t * {_cv2(work, 'Cv2', f'{side} / t', 5)}", "G4")
    elif kind == "ANGLE" or (kind, axis) == ("TEE", "y"):
        width = "d" if axis == "y" else "bf"
        work.let("Vn", f"0.6 * Fy * {width} * tw * {_cv2(work, 'Cv2', f'{width} / tw', 1.2)}", "G3")
    elif axis == "y":
        _web(work, kind == "I" and shape.is_rolled, method)
        return
    else:
        area = f"bf * tf * {_cv2(work, 'Cv2', 'bt', 1.2)}"
        if kind == "GIRDER":
            area = f"({area} + bb * tb * {_cv2(work, 'Cv2b', 'bb / (2 * tb)', 1.2)})"
        work.let("Vn", f"0.6 * Fy * {'' if kind in ('TEE', 'GIRDER') else '2 * '}{area}", "G6")
    method.available(work, "Vc", "Vn")


def weakened_field(shape: Shape, base: Working) -> StressField:
    """Shear stress over the Cv2 of each plate, for a section that chapter G does not name."""
    if shape.kind == "SOLID":
        (work := Working(shape.givens)).adopt("k", base, "k")
        work.given("bt", shape.slenderest, "", "")
        share, field = work[_cv2(work, "Cv2", "bt", 5.0)], shape.stresses.whole
        assert field.across is not None
        return field._replace(flow=field.flow / share, across=field.across / share)
    shares, field = np.ones(len(shape.section.walls)), shape.stresses.field
    for panel in shape.local.panels if shape.kind != "BAR" else ():
        work = Working(shape.givens)
        work.adopt("k", base, "k")
        work.given("bt", panel.width / panel.thickness, "", "")
        shares[panel.walls] = work[_cv2(work, "Cv2", "bt", 1.2 if panel.is_outstand else 5.0)]
        if panel.sweep > 1.9 * np.pi and not panel.is_outstand:  # a long round tube, G5-2b
            shares[panel.walls] = work.value("min(0.78 * k^2 / (bt / pi)^1.5 / 0.6, 1)")
    return field._replace(flow=field.flow / shares[:, None])


def cell_share(shape: Shape, base: Working) -> float:
    """What buckling leaves of the shear strength of the walls that a torque flows round."""
    if not shape.section.has_cells:
        return 1.0
    (work := Working(shape.givens)).adopt("k", base, "k")
    if shape.kind == "SOLID":
        shape.local_stress(UNIT_THRUST)
    work.given("bt", max(shape.local.slenderest_in_cells, 1.0), "", "")
    return float(work[_cv2(work, "Cv2", "bt", 5.0)])
