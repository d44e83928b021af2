"""Sections F2 to F6: I shapes and channels."""

from torab.codes.aisc import plated
from torab.codes.aisc.critical import LTB, Curve, Site, lateral_torsional
from torab.codes.check import NotCovered
from torab.codes.working import Working
from torab.section.plated import flanges_of

FLB = "flange local buckling"
_BEYOND = "the web is beyond the proportions that F13.2 allows without stiffeners"
_ROOT = "sqrt(1 + 0.078 * j * ({L} / {r})^2)"


def _curve(radius: str, modulus: str, top: str, knee: str, clauses: tuple[str, str]) -> Curve:
    """F2 and F4 differ only in their symbols, and F5 is theirs with j = 0."""
    elastic = (
        f"{{C}} * pi^2 * E * {modulus} / ({{L}} / {radius})^2 * {_ROOT.replace('{r}', radius)}"
    )
    scaled = f"(Mcr / ({{C}} * pi^2 * E * {modulus}))"
    length = f"{radius} * sqrt(0.039 * j + sqrt((0.039 * j)^2 + {scaled}^2)) / {scaled}"

    def strength(work: Working, symbol: str, lb: str, cb: str) -> None:
        if work.holds(f"{lb} <= Lp"):
            work.let(symbol, top, f"yielding, as {lb} is within Lp")
        elif work.holds(f"{lb} <= Lr"):
            line = f"{cb} * ({top} - ({top} - {knee}) * ({lb} - Lp) / (Lr - Lp))"
            work.let(symbol, line, f"{LTB}, {clauses[0]}")
        else:
            work.let(symbol, elastic.format(L=lb, C=cb), f"{LTB}, {clauses[1]}")

    return Curve(elastic, length, strength, top=top)


_F2 = _curve("rts", "Sx", "Mp", "0.7 * Fy * Sx", ("F2-2", "F2-3"))
_F4 = _curve("rt", "Sxc", "Mtop", "FL * Sxc", ("F4-2", "F4-3"))
_F5 = _curve("rt", "Se", "Mtop", "0.7 * Fy * Se", ("F5-3", "F5-4"))


def _flange(work: Working, top: str, knee: str, slender: str, clause: str, own: str = "bt") -> None:
    work.let("lam_p", "0.38 * k", "compact limit of the flange, Table B4.1b")
    if work.holds(f"{own} <= lam_p"):
        work.let("Mflb", top, "yielding; the flange is compact")
    elif work.holds(f"{own} <= lam_r"):
        line = f"{top} - ({top} - {knee}) * ({own} - lam_p) / (lam_r - lam_p)"
        work.let("Mflb", line, f"{FLB}, {clause}")
    else:
        work.let("Mflb", f"{slender} / {own}^2", f"{FLB}, {clause}")


def _noncompact_limit(work: Working, site: Site, stress: str) -> None:
    is_rolled = site.shape.is_rolled and not site.shape.is_plated_i
    formula = "k" if is_rolled else f"0.95 * sqrt(kc * E / ({stress}))"
    work.let("lam_r", formula, "noncompact limit of the flange, Table B4.1b")


def _compact_web(work: Working, site: Site) -> None:
    """F2 and F3. A channel's noncompact flange is taken as an I's."""
    work.let("Mp", "Fy * Zx", "yielding, F2-1")
    _noncompact_limit(work, site, "0.7 * Fy")
    _flange(work, "Mp", "0.7 * Fy * Sx", "0.9 * E * kc * Sx", "F3.2")
    work.let("rts", "sqrt(sqrt(Iy * Cw) / Sx)", "F2-7")
    if site.shape.kind == "I":
        work.let("j", "J / (Sx * ho)")
    else:
        work.let("c", "ho / 2 * sqrt(Iy / Cw)", "F2-8b")
        work.let("j", "J * c / (Sx * ho)")
    work.let("Lp", "1.76 * ry * k", "F2-5")
    work.let("Lr", "1.95 * rts * k^2 / 0.7 * sqrt(j + sqrt(j^2 + 6.76 * (0.7 / k^2)^2))", "F2-6")
    lateral_torsional(work, site, _F2)
    work.least("Mn", "Mp", "Mflb", "Mltb")


def _describe_flanges(work: Working, site: Site) -> None:
    shape, sign = site.shape, site.sign
    (bc, tc), (bt, tt) = [("bf", "tf"), ("bb", "tb")][:: sign if shape.kind == "GIRDER" else 1]
    work.let("bfc", bc, "the flange in compression")
    work.let("tfc", tc)
    work.given("Sxc", shape.modulus("x", sign), "length3", "elastic modulus to that flange")
    work.given("Sxt", shape.modulus("x", -sign), "length3", "and to the other")
    work.let("btc", "bfc / (2 * tfc)", "slenderness of the flange")
    work.let("hc", "2 * (Ix / Sxc - tfc - r)", "twice the web's depth in compression")
    work.let(
        "hp", f"min(max(({bt} * {tt} + h * tw - bfc * tfc) / tw, 0), 2 * h)", "and when plastic"
    )
    work.let("Iyc", "tfc * bfc^3 / 12")


def is_covered(work: Working, site: Site) -> bool:
    """Whether F2 to F5 reach this I, girder or channel, bent about x."""
    shape = site.shape
    if shape.main_axis != "x" or not shape.section.iw or work["h"] <= 0:
        return False
    if shape.kind == "CHANNEL":
        return bool(work.value("h / tw <= 3.76 * k"))
    if shape.is_plated_i:  # a crane girder's cap often takes Iyc/Iy past 0.9
        plated.describe_flanges(work, site)
        return True
    _describe_flanges(work, site)
    return shape.kind == "I" or (work["hc"] > 0 and work.value("0.1 <= Iyc / Iy <= 0.9"))


def _plastification(work: Working, symbol: str, modulus: str, clause: str) -> None:
    full = f"Mp / (Fy * {modulus})"
    if work.holds("Iyc / Iy <= 0.23"):
        work.let(symbol, "1", clause)
    elif work.holds("lam_w <= lam_pw"):
        work.let(symbol, full, clause)
    else:
        share = "(lam_w - lam_pw) / (lam_rw - lam_pw)"
        work.let(symbol, f"min({full} - ({full} - 1) * {share}, {full})", clause)


def _noncompact_web(work: Working, site: Site) -> None:
    """F4."""
    work.let("Mp", "Fy * min(Zx, 1.6 * Sx)")
    if site.shape.kind == "I":
        work.let("lam_pw", "3.76 * k", "compact limit of the web")
    elif work["hp"] and work["hc"] > 0:
        formula = "min(hc / hp * k / (0.54 * Zx / Sx - 0.09)^2, lam_rw)"
        work.let("lam_pw", formula, "compact limit of the web, Table B4.1b case 16")
    else:
        work.let("lam_pw", "lam_rw", "the plastic axis lies in the flange")
    _plastification(work, "Rpc", "Sxc", "F4-9, F4-10")
    work.let("Mtop", "Rpc * Fy * Sxc", "yielding of the compression flange, F4-1")
    work.let("FL", "min(max(Sxt / Sxc, 0.5), 0.7) * Fy", "F4-6")
    _noncompact_limit(work, site, "FL")
    _flange(work, "Mtop", "FL * Sxc", "0.9 * E * kc * Sxc", "F4.3", "btc")
    if work.holds("Sxt < 0.9999 * Sxc"):
        _plastification(work, "Rpt", "Sxt", "F4-16, F4-17")
        work.let("Mten", "Rpt * Fy * Sxt", "yielding of the tension flange, F4-15")
    work.let("j", "0" if work.holds("Iyc / Iy <= 0.23") else "J / (Sxc * ho)")
    work.let("Lr", "1.95 * rt * E / FL * sqrt(j + sqrt(j^2 + 6.76 * (FL / E)^2))", "F4-8")
    lateral_torsional(work, site, _F4)


def _slender_web(work: Working, site: Site) -> None:
    """F5, within the limits of F13.2 for a slender web without stiffeners."""
    if work.value("h / tw > 0.4 * k^2 or aw > 10"):
        raise NotCovered(_BEYOND)
    work.let("Rpg", "min(1 - aw / (1200 + 300 * aw) * (lam_w - lam_rw), 1)", "F5-6")
    work.let("Se", "Rpg * Sxc")
    work.let("Mtop", "Fy * Se", "yielding of the compression flange, F5-1")
    _noncompact_limit(work, site, "0.7 * Fy")
    _flange(work, "Mtop", "0.7 * Fy * Se", "0.9 * E * kc * Se", "F5.3", "btc")
    if work.holds("Sxt < 0.9999 * Sxc"):
        work.let("Mten", "Fy * Sxt", "yielding of the tension flange, F5-10")
    work.let("j", "0", "F5 leaves out St Venant's stiffness")
    work.let("Lr", "pi * rt * k / sqrt(0.7)", "F5-5")
    lateral_torsional(work, site, _F5)


def major(work: Working, site: Site) -> None:
    """After `is_covered`."""
    if site.shape.kind in ("I", "CHANNEL") and work.holds("h / tw <= 3.76 * k"):
        _compact_web(work, site)
        return
    if work.value("h / tw > 260"):  # even where too little of it is compressed to be slender
        raise NotCovered(_BEYOND)
    work.let("lam_w", "hc / tw", "slenderness of the web")
    work.let("lam_rw", "5.7 * k", "its noncompact limit")
    if site.shape.is_plated_i:
        work.let("aw", "max(hc, 0) * tw / Afc", "F4-12")
        work.let("rt", "sqrt(Iyc / (Afc * (1 + aw / 6)))", "with a third of the compressed web")
    else:
        work.let("aw", "hc * tw / (bfc * tfc)", "F4-12")
        work.let("rt", "bfc / sqrt(12 * (1 + aw / 6))", "F4-11")
    work.let("Lp", "1.1 * rt * k", "F4-7")
    (_noncompact_web if work.holds("lam_w <= lam_rw") else _slender_web)(work, site)
    work.least("Mn", "Mtop", "Mflb", "Mten", "Mltb")


def minor(work: Working, site: Site, symbol: str = "Mn") -> None:
    """F6. A tee and a girder are taken as an I with their more slender flange."""
    work.let("Mp", "Fy * min(Zy, 1.6 * Sy)", "yielding, F6-1")
    work.let("lam_r", "k", "noncompact limit of the flange, Table B4.1b")
    own = "btm" if site.shape.kind in ("GIRDER", "BUILT") else "bt"
    if site.shape.is_plated_i:
        for flange, name in zip(flanges_of(site.shape.profile), ("btop", "bbot"), strict=True):
            plated.slenderness(work, flange, name)
        work.let(own, "max(btop, bbot)", "the more slender flange")
    elif own == "btm":
        work.let(own, "max(bt, bb / (2 * tb))", "the more slender flange")
    _flange(work, "Mp", "0.7 * Fy * Sy", "0.7 * E * Sy", "F6.2", own)
    work.least(symbol, "Mp", "Mflb")
