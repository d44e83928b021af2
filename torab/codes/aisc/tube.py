"""Sections F7 and F8: rectangular and round tubes in bending."""

from torab.codes.aisc.critical import LTB, Curve, Site, lateral_torsional
from torab.codes.check import NotCovered
from torab.codes.working import Working


def round_strength(work: Working, site: Site) -> None:
    work.let("Mp", "Fy * Zx", "yielding, F8-1")
    if work.let("lam", "d / t", "slenderness of the wall") >= work.value("0.45 * k^2"):
        raise NotCovered("D/t is beyond 0.45 E/Fy, the limit of section F8")
    if work.holds("lam <= 0.07 * k^2"):
        work.let("Mlb", "Mp", "yielding; the wall is compact")
    elif work.holds("lam <= 0.31 * k^2"):
        work.let("Mlb", "(0.021 * E / lam + Fy) * Sx", "local buckling, F8-2")
    else:
        work.let("Mlb", "0.33 * E / lam * Sx", "local buckling, F8-3")
    work.least("Mn", "Mp", "Mlb")


def _flange(work: Working, axis: str) -> None:
    width, depth = ("b", "d") if axis == "x" else ("h", "bf")
    work.let("lam_f", f"{width} / t", "slenderness of the flange")
    if work.holds("lam_f <= 1.12 * k"):
        work.let("Mflb", "Mp", "yielding; the flange is compact")
    elif work.holds("lam_f <= 1.4 * k"):
        line = f"Mp - (Mp - Fy * S{axis}) * (lam_f / k - 1.12) / (1.4 - 1.12)"
        work.let("Mflb", line, "flange local buckling, F7-2")
    else:
        work.let("be", f"min(1.92 * t * k * (1 - 0.38 * k / lam_f), {width})", "F7-4")
        work.let("Ai", f"({width} - be) * t", "ineffective area")
        work.let("a", f"({depth} - t) / 2")
        work.let("e", "Ai * a / (Ag - Ai)", "shift of the neutral axis")
        inertia = f"I{axis} - Ai * (a^2 + t^2 / 12) - (Ag - Ai) * e^2"
        work.let("Se", f"({inertia}) / ({depth} / 2 + e)")
        work.let("Mflb", "Fy * Se", "flange local buckling, F7-3")


def _web(work: Working, axis: str) -> None:
    width, depth = ("b", "h") if axis == "x" else ("h", "b")
    work.let("lam_w", f"{depth} / t", "slenderness of the web")
    if work.holds("lam_w <= 2.42 * k"):
        work.let("Mwlb", "Mp", "yielding; the web is compact")
    elif work.holds("lam_w <= 5.7 * k"):
        line = f"Mp - (Mp - Fy * S{axis}) * (lam_w / k - 2.42) / (5.7 - 2.42)"
        work.let("Mwlb", line, "web local buckling, F7-6")
    elif work.holds("lam_f > 1.4 * k"):
        raise NotCovered("section F7 has no rule for a box whose webs and flanges are both slender")
    elif work["lam_w"] > 260:
        raise NotCovered("the webs' h/t is beyond 260")
    else:
        work.let("aw", f"2 * {depth} / max({width}, {depth} / 5)", "at most 10, F5-6")
        work.let("Rpg", "1 - aw / (1200 + 300 * aw) * (lam_w - 5.7 * k)", "F5-6")
        work.let("Mwlb", f"Rpg * Fy * S{axis}", "web local buckling, F7.3(c)")


def box_strength(work: Working, site: Site) -> None:
    axis = site.axis
    work.let("Mp", f"Fy * Z{axis}", "yielding, F7-1")
    _flange(work, axis)
    _web(work, axis)

    def strength(work: Working, symbol: str, lb: str, cb: str) -> None:
        if work.holds(f"{lb} <= Lp"):
            work.let(symbol, "Mp", f"yielding, as {lb} is within Lp")
        elif work.holds(f"{lb} <= Lr"):
            line = f"{cb} * (Mp - (Mp - 0.7 * Fy * S{axis}) * ({lb} - Lp) / (Lr - Lp))"
            work.let(symbol, line, f"{LTB}, F7.4")
        else:
            work.let(symbol, f"2 * {cb} * Kt / {lb}", f"{LTB}, F7.4")

    if site.length:
        work.let("Kt", f"E * sqrt(I{site.shape.minor} * J)", "E ry sqrt(J Ag)")
        work.let("Lp", "0.13 * Kt / Mp", "F7.4")
        work.let("Lr", f"2 * Kt / (0.7 * Fy * S{axis})", "F7.4")
        lateral_torsional(work, site, Curve("2 * {C} * Kt / {L}", "2 * {C} * Kt / Mcr", strength))
    work.least("Mn", "Mp", "Mflb", "Mwlb", "Mltb")
