"""AISC 360-22 H3.3: stress limits, and the buckling of I shapes and channels (F2, F3, F6)."""

from math import pi, sqrt

import numpy as np

from torab.beam.response import Response, Stations
from torab.codes.aisc_axial import (
    Method,
    assumptions,
    axial_strength,
    flange_kc,
    is_rolled,
    outstand,
    web_depth,
)
from torab.codes.bracing import Flexure, Unbraced, h1, h1_working, unbraced_lengths
from torab.codes.check import Check, NotCovered, Working
from torab.codes.loaded import Loaded
from torab.core.arrays import Array
from torab.section.profile import Profile
from torab.section.section import Section
from torab.stress.beam import StressPeak

_PARTS = {
    "normal": (
        ("fa", "axial"),
        ("fbx", "bending_x"),
        ("fby", "bending_y"),
        ("fw", "warping_normal"),
    ),
    "shear": (("ft", "pure_shear"), ("fw", "warping_shear"), ("fv", "bending_shear")),
}


def stress_check(base: Working, kind: str, peak: StressPeak, method: Method) -> Check:
    """`peak` is the second-order one under `method.alpha` times the loads."""
    work, point, fy = Working(base), peak.point, base["Fy"]
    sense = np.sign(getattr(point, kind)) / method.alpha
    terms = [
        symbol
        for symbol, part in _PARTS[kind]
        if getattr(point, part)
        and work.given(symbol, sense * getattr(point, part), f"{part.replace('_', ' ')} stress")
    ]
    demand = work.let("f", " + ".join(terms) or "0", peak.value / method.alpha, "second order")
    nominal, value = ("Fy", fy) if kind == "normal" else ("0.6 * Fy", 0.6 * fy)
    capacity = method.available(work, "Fc", nominal, value)
    work.let("ratio", "f / Fc", demand / capacity)
    clause = f"AISC 360-22 H3.3({'a' if kind == 'normal' else 'b'})"
    place = f"element {point.element}, x = {point.x:.6g}, y = {point.y:.6g}"
    return Check(f"H3.3 {kind}", clause, demand, capacity, point.z, place, "stress", work.steps)


def _flange_limit(work: Working, profile: Profile, axis: str) -> float:
    """Mn as flange local buckling limits it."""
    e, fy, mp, s, ratio = work["E"], work["Fy"], work["Mp"], work[f"S{axis}"], work["bt"]
    compact, clause = 0.38 * sqrt(e / fy), "F3.2" if axis == "x" else "F6.2"
    if ratio <= compact:
        return work.let("Mn", "Mp", mp, "the flange is compact")
    if axis == "x" and profile.kind == "CHANNEL":
        raise NotCovered(
            "the flanges are not compact, and chapter F has no rule for such a channel"
        )
    work.let("lp", "0.38 * sqrt(E / Fy)", compact, "Table B4.1b")
    kc = work.given("kc", flange_kc(profile), "4/sqrt(h/tw), from 0.35 to 0.76")
    if axis == "y" or is_rolled(profile):
        slender = work.let("lr", "sqrt(E / Fy)", sqrt(e / fy))
    else:
        slender = work.let("lr", "0.95 * sqrt(kc * E / (0.7 * Fy))", 0.95 * sqrt(kc * e / 0.7 / fy))
    if ratio <= slender:
        value = mp - (mp - 0.7 * fy * s) * (ratio - compact) / (slender - compact)
        formula = f"Mp - (Mp - 0.7 * Fy * S{axis}) * (bt - lp) / (lr - lp)"
        return work.let("Mn", formula, value, clause)
    if axis == "x":
        return work.let("Mn", "0.9 * E * kc * Sx / bt^2", 0.9 * e * kc * s / ratio**2, clause)
    return work.let("Mn", "0.7 * E * Sy / bt^2", 0.7 * e * s / ratio**2, clause)


def _major_constants(work: Working, section: Section, profile: Profile) -> None:
    e, fy = work["E"], work["Fy"]
    if work["hw"] > 3.76 * sqrt(e / fy):
        raise NotCovered("the web is not compact, and sections F4 and F5 are not implemented")
    if not section.iw:
        raise NotCovered("section F2 needs a warping constant")
    sx = work.given("Sx", 2 * section.ix / profile.d, "elastic modulus")
    work.given("Zx", profile.zx, "plastic modulus")
    work.given("Ag", section.area, "area")
    iy = work.given("Iy", section.iy, "second moment")
    work.given("J", section.kt, "torsion constant")
    cw = work.given("Cw", section.iw, "warping constant")
    ho = work.given("ho", profile.d - profile.tf, "distance between the flanges' centres")
    rts = work.let("rts", "sqrt(sqrt(Iy * Cw) / Sx)", sqrt(sqrt(iy * cw) / sx), "F2-7")
    if profile.kind == "I":
        c = work.let("c", "1", 1.0, "F2-8a")
    else:
        c = work.let("c", "ho / 2 * sqrt(Iy / Cw)", ho / 2 * sqrt(iy / cw), "F2-8b")
    j = work.let("j", "J * c / (Sx * ho)", section.kt * c / (sx * ho))
    lp = 1.76 * sqrt(iy / section.area * e / fy)
    work.let("Lp", "1.76 * sqrt(Iy / Ag) * sqrt(E / Fy)", lp, "F2-5")
    lr = 1.95 * rts * e / (0.7 * fy) * sqrt(j + sqrt(j * j + 6.76 * (0.7 * fy / e) ** 2))
    formula = "1.95 * rts * E / (0.7 * Fy) * sqrt(j + sqrt(j^2 + 6.76 * (0.7 * Fy / E)^2))"
    work.let("Lr", formula, lr, "F2-6")
    work.let("Mp", "Fy * Zx", fy * profile.zx, "F2-1")
    _flange_limit(work, profile, "x")


def _major_strength(
    work: Working, unbraced: Unbraced, factor: float | None, method: Method
) -> float:
    e, fy, sx, mp, rts, j, lp, lr, mn = (
        work[symbol] for symbol in ("E", "Fy", "Sx", "Mp", "rts", "j", "Lp", "Lr", "Mn")
    )
    lb, cb = unbraced.describe(work)
    if factor and unbraced.moments[0]:
        # F2 assumes forked ends and a load at the shear centre. Where the real member buckles
        # sooner, lengthen Lb until F2-4 agrees with it.
        critical = factor * unbraced.moments[0]
        q = (critical / (cb * pi**2 * e * sx)) ** 2
        equivalent = rts * sqrt((0.039 * j + sqrt((0.039 * j) ** 2 + q)) / q)
        if equivalent > lb:
            work.given("Mcr", critical, "elastic critical moment on the actual supports and loads")
            work.let("q", "(Mcr / (Cb * pi^2 * E * Sx))^2", q)
            formula = "rts * sqrt((0.039 * j + sqrt((0.039 * j)^2 + q)) / q)"
            lb = work.let("Lb", formula, equivalent, "the length at which F2-4 gives Mcr")
    if lb > lr:
        fcr = cb * pi**2 * e / (lb / rts) ** 2 * sqrt(1 + 0.078 * j * (lb / rts) ** 2)
        formula = "Cb * pi^2 * E / (Lb / rts)^2 * sqrt(1 + 0.078 * j * (Lb / rts)^2)"
        work.let("Fcr", formula, fcr, "F2-4")
        mn = work.let("Mn", "min(Mn, Fcr * Sx)", min(mn, fcr * sx), "F2-3")
    elif lb > lp:
        value = min(mn, cb * (mp - (mp - 0.7 * fy * sx) * (lb - lp) / (lr - lp)))
        formula = "min(Mn, Cb * (Mp - (Mp - 0.7 * Fy * Sx) * (Lb - Lp) / (Lr - Lp)))"
        mn = work.let("Mn", formula, value, "F2-2")
    return method.available(work, "Mcx", "Mn", mn)


def _minor_strength(work: Working, section: Section, profile: Profile, method: Method) -> float:
    reach = float(np.abs(profile.rings[0][:, 0] - section.centroid[0]).max())
    sy = work.given("Sy", section.iy / reach, "elastic modulus")
    work.given("Zy", profile.zy, "plastic modulus")
    work.let("Mp", "Fy * min(Zy, 1.6 * Sy)", work["Fy"] * min(profile.zy, 1.6 * sy), "F6-1")
    return method.available(work, "Mcy", "Mn", _flange_limit(work, profile, "y"))


def _web_shear(work: Working, profile: Profile, response: Response, method: Method) -> float:
    """Vr/Vc where the web buckles before it yields, which H3.3(b) would not see."""
    cv = 1.1 * sqrt(5.34 * work["E"] / work["Fy"]) / work["hw"]
    if cv >= 1:
        return 0.0
    work.let("Cv1", "1.1 * sqrt(5.34 * E / Fy) / hw", cv, "G2-4")
    area = work.given("Aw", profile.d * profile.tw, "web area, d tw")
    vc = method.available(work, "Vc", "0.6 * Fy * Aw * Cv1", 0.6 * work["Fy"] * area * cv)
    vr = work.given("Vr", response.largest("vy")[0].value / method.alpha, "largest shear")
    return work.let("v", "Vr / Vc", vr / vc)


def buckling_check(base: Working, loaded: Loaded, response: Response, method: Method) -> Check:
    """`response` is the second-order one under `method.alpha` times the loads."""
    section, work, scale = loaded.section, Working(base), method.alpha
    profile = section.profile
    if not profile or profile.kind not in ("I", "CHANNEL"):
        raise NotCovered("chapters E and F are implemented only for an I or channel SHAPE")
    loaded.refuse_altered("area", "ix", "iy")
    if section.iy >= section.ix:
        raise NotCovered("x is not the major axis of this shape, as section F2 assumes")
    if web_depth(profile) <= 0:
        raise NotCovered("the web has no flat part")
    work.given("bt", outstand(profile) / profile.tf, "slenderness of the flange, b/t")
    work.given("hw", web_depth(profile) / profile.tw, "slenderness of the web, h/tw")
    p = axial_strength(work, loaded, profile, method)
    warps, sways = response.on_grid.bimoment.any(), response.on_grid.my.any()
    mcy = _minor_strength(work, section, profile, method) if warps or sways else 1.0
    # Warping bends each flange sideways, as My does, and uses up the same strength.
    per_bimoment = section.wn_max / section.iw * work["Sy"] if warps else 0.0
    flexure = None
    if response.on_grid.mx.any():
        _major_constants(work, section, profile)
        lengths, factor = unbraced_lengths(loaded.first), loaded.moment_factor
        strengths = [_major_strength(Working(work), each, factor, method) for each in lengths]
        flexure = Flexure(lengths, np.array(strengths))

    def ratios(state: Stations) -> Array:
        m = np.abs(state.mx) / (flexure.at(state.z) if flexure else 1.0)
        sideways = np.abs(state.my) + per_bimoment * np.abs(state.bimoment)
        return np.array([h1(p, (m + sideways / mcy) / scale)])

    peak = response.peaks(ratios)[0]
    state = response.at(np.array([peak.z]), peak.left)
    if flexure:
        _major_strength(work, flexure.length_at(peak.z), factor, method)
    axes = "x" * bool(flexure) + "y" * bool(sways)
    for axis in axes:
        moment = abs(getattr(state, f"m{axis}")[0]) / scale
        work.given(f"Mr{axis}", moment, f"second-order moment at z = {peak.z:.6g}")
    terms = {f"Mr{axis} / Mc{axis}": work[f"Mr{axis}"] / work[f"Mc{axis}"] for axis in axes}
    if warps:
        stress = abs(state.bimoment[0]) / scale * section.wn_max / section.iw
        work.given("fw", stress, "second-order warping stress there")
        terms["fw * Sy / Mcy"] = stress * work["Sy"] / mcy
    work.let("m", " + ".join(terms) or "0", sum(terms.values()))
    ratio, z = h1_working(work, "ratio"), peak.z
    if (shear := _web_shear(work, profile, response, method)) > ratio:
        ratio, z = work.let("ratio", "max(ratio, v)", shear), response.largest("vy")[0].z
    # As a moment, the capacity is the one that engineers will look up.
    capacity, dimension = (
        (work["Mcx"], "moment") if flexure and not p and shear < ratio else (1.0, "")
    )
    clause = "AISC 360-22 H3.3(c), by chapters D to H"
    if dimension:
        work.let("Meq", "ratio * Mcx", ratio * capacity, "equivalent moment about x")
    demand, remarks = ratio * capacity, assumptions(loaded)
    return Check("H3.3 buckling", clause, demand, capacity, z, "", dimension, work.steps, remarks)
