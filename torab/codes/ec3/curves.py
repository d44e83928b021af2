"""Clauses 6.3.1 and 6.3.2: which buckling curve applies, and its reduction factor."""

from torab.codes.ec3.rules import Rules
from torab.codes.shape import Shape
from torab.codes.working import Working
from torab.section.plated import flanges_of

IMPERFECTIONS = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}


def _is_hot_finished(shape: Shape) -> bool:
    return shape.is_tube and shape.profile.source == "EN 10210-2"


def column_curves(shape: Shape, rules: Rules) -> tuple[str, str]:
    """Table 6.2, about y and about z. A tube is cold formed unless its catalogue says not."""
    is_strong = (shape.material.grade or "").upper().replace(" ", "").startswith("S460")
    if shape.is_tube:
        curve = ("a0" if is_strong else "a") if _is_hot_finished(shape) else "c"
        return curve, curve
    if shape.kind in ("ANGLE", "CHANNEL", "TEE", "BAR"):
        return ("b", "b") if shape.kind == "ANGLE" else ("c", "c")
    flange = rules.units.convert(shape.section.thickest, "mm") * (1 - 1e-9)
    if shape.is_plated_i:
        return ("b", "c") if flange <= 40 else ("c", "d")
    if shape.kind not in ("I", "GIRDER"):
        return ("c", "c") if flange <= 40 else ("d", "d")
    profile = shape.profile
    flange = rules.units.convert(max(profile.tf, *(profile.bottom or (0, 0))[1:]), "mm") * (
        1 - 1e-9
    )
    if not shape.is_rolled:
        return ("b", "c") if flange <= 40 else ("c", "d")
    if flange > 100:
        return ("c", "c") if is_strong else ("d", "d")
    if profile.d > 1.2 * profile.bf and flange <= 40:
        return ("a0", "a0") if is_strong else ("a", "b")
    return ("a", "a") if is_strong else ("b", "c")


def buckles_as_rolled_i(shape: Shape, sign: int) -> bool:
    """A plate on the tension flange leaves the compression flange as it was rolled."""
    if shape.is_plated_i:
        return shape.is_rolled and not flanges_of(shape.profile)[sign < 0].addition
    return shape.kind == "I" and shape.is_rolled


def beam_curve(shape: Shape, rules: Rules, sign: int = 1) -> tuple[str, bool]:
    """Tables 6.4 and 6.5, or NA.2.17; and whether it is one of 6.3.2.3."""
    if not (shape.kind in ("I", "GIRDER", "CHANNEL", "TEE", "ANGLE", "BOX") or shape.is_plated_i):
        return "d", False
    profile = shape.profile.base or shape.profile
    depth = profile.d / min(profile.bf, (profile.bottom or (profile.bf,))[0])
    depth = max(depth, 1 / depth) if shape.is_tube else depth
    if buckles_as_rolled_i(shape, sign):
        return "b" if depth <= 2 else "d" if rules.is_uk and depth > 3.1 else "c", True
    if shape.base_kind in ("I", "GIRDER"):
        return "c" if depth <= 2 else "d", False
    if rules.is_uk and _is_hot_finished(shape):
        return "b" if depth <= 2 else "c" if depth <= 3.1 else "d", True
    if rules.is_uk and shape.is_tube:
        return "c" if depth <= 2 else "d", True
    return "d", rules.is_uk and not shape.is_tube and shape.is_rolled


def reduction(work: Working, name: str, curve: str, is_for_rolled: bool = False) -> None:
    """Leaves chi from lam, each with this name after it."""
    lam, phi, alpha = f"lam{name}", f"Phi{name}", f"a{name}"
    work.given(alpha, IMPERFECTIONS[curve], "", f"imperfection factor of curve {curve}")
    if is_for_rolled:
        work.let(phi, f"0.5 * (1 + {alpha} * ({lam} - 0.4) + 0.75 * {lam}^2)")
        chi = f"min(1 / ({phi} + sqrt({phi}^2 - 0.75 * {lam}^2)), 1, 1 / {lam}^2)"
        work.let(f"chi{name}", chi if work[lam] > 0.4 else "1", "6.57")
    else:
        work.let(phi, f"0.5 * (1 + {alpha} * ({lam} - 0.2) + {lam}^2)")
        chi = f"min(1 / ({phi} + sqrt({phi}^2 - {lam}^2)), 1)"
        work.let(f"chi{name}", chi, "6.56" if name == "LT" else "6.49")


def modified(work: Working, departure: float = 0.0) -> None:
    """6.58. Leaves chimod, from C1. The gain fades as `departure` goes from 0 to 1."""
    work.let("kc", "min(max(1 / sqrt(C1), 0.6), 1)")
    gain = "0.5 * (1 - kc) * (1 - 2 * (lamLT - 0.8)^2)"
    if departure:
        work.given("wd", departure, "", "how far the length is from a uniform, unrestrained one")
        gain = f"(1 - wd) * {gain}"
    work.let("f", f"min(1 - {gain}, 1)")
    work.let("chimod", "min(chiLT / f, 1, 1 / lamLT^2)", "6.58")
