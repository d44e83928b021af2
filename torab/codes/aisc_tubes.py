"""AISC 360-22 for round and rectangular tubes: H3.1, and H3.2 with chapters F7, F8, G4 and G5."""

import math
from math import sqrt

import numpy as np

from torab.beam.response import Response, Stations
from torab.beam.search import Peak
from torab.codes.aisc_axial import Method, assumptions, axial_strength, flat
from torab.codes.bracing import Flexure, Unbraced, h1, h1_working, unbraced_lengths
from torab.codes.check import Check, NotCovered, Working
from torab.codes.loaded import Loaded
from torab.core.arrays import Array
from torab.section.profile import Profile
from torab.section.section import Section


def describe(work: Working, profile: Profile) -> None:
    work.given("t", profile.tw, "design wall thickness")
    if profile.kind == "PIPE":
        work.given("D", profile.d, "outside diameter")
    else:
        work.given("H", profile.d, "outside depth")
        work.given("B", profile.bf, "outside width")
        work.given("h", flat(profile, profile.d), "flat depth")
        work.given("b", flat(profile, profile.bf), "flat width")


def _round_stress(work: Working, symbol: str, short: float, long: float, clause: str) -> float:
    e, fy, d, t = work["E"], work["Fy"], work["D"], work["t"]
    buckling = max(short * e / (sqrt(work["L"] / d) * (d / t) ** 1.25), long * e / (d / t) ** 1.5)
    formula = (
        f"min(max({short} * E / (sqrt(L / D) * (D / t)^1.25), {long} * E / (D / t)^1.5), 0.6 * Fy)"
    )
    return work.let(symbol, formula, min(buckling, 0.6 * fy), clause)


def torsional_strength(work: Working, profile: Profile, length: float, method: Method) -> float:
    e, fy, t, d, bf = work["E"], work["Fy"], profile.tw, profile.d, profile.bf
    if profile.torsional_modulus and (profile.weight or profile.kind == "PIPE"):
        note = "2 J / D" if profile.kind == "PIPE" else "tabulated"
        c = work.given("C", profile.torsional_modulus, f"torsional constant, {note}")
    else:  # the user note of H3.1 has this for an outside radius of 2t
        rm = work.given("rm", max(profile.r, 2 * t) - t / 2, "mean corner radius, at least 1.5 t")
        value = 2 * t * ((bf - t) * (d - t) - (4 - math.pi) * rm**2)
        c = work.let("C", "2 * t * ((B - t) * (H - t) - (4 - pi) * rm^2)", value)
    if profile.kind == "PIPE":
        work.given("L", length, "length of the member")
        fcr = _round_stress(work, "Fcr", 1.23, 0.6, "H3-2a, H3-2b")
    else:
        ratio = work.let("ht", "max(h, b) / t", max(work["h"], work["b"]) / t)
        if ratio <= 2.45 * sqrt(e / fy):
            fcr = work.let("Fcr", "0.6 * Fy", 0.6 * fy, "H3-3")
        elif ratio <= 3.07 * sqrt(e / fy):
            value = 0.6 * fy * 2.45 * sqrt(e / fy) / ratio
            fcr = work.let("Fcr", "0.6 * Fy * 2.45 * sqrt(E / Fy) / ht", value, "H3-4")
        elif ratio <= 260:
            value = 0.458 * math.pi**2 * e / ratio**2
            fcr = work.let("Fcr", "0.458 * pi^2 * E / ht^2", value, "H3-5")
        else:
            raise NotCovered(f"h/t is {ratio:.4g}, beyond the limit of 260 in section H3.1")
    if c <= 0:
        raise NotCovered("the walls are too thick for the torsional constant of section H3.1")
    return method.available(work, "Tc", "Fcr * C", fcr * c)


def _shear_strength(work: Working, section: Section, axis: str, method: Method) -> float:
    e, fy, t = work["E"], work["Fy"], work["t"]
    if section.profile and section.profile.kind == "PIPE":
        area = work.given("Ag", section.area, "area")
        fv = _round_stress(work, "Fv", 1.6, 0.78, "G5-2a, G5-2b")
        return method.available(work, "Vc", "Fv * Ag / 2", fv * area / 2)
    side, cv = "h" if axis == "y" else "b", f"Cv{axis}"
    ratio, limit = work[side] / t, sqrt(5 * e / fy)
    if ratio <= 0:
        raise NotCovered("the tube has no flat side, which section G4 needs")
    if ratio <= 1.37 * limit:
        formula = f"min(1.1 * sqrt(5 * E / Fy) / ({side} / t), 1)"
        work.let(cv, formula, min(1.1 * limit / ratio, 1), "G2.2")
    else:
        work.let(cv, f"1.51 * 5 * E / (({side} / t)^2 * Fy)", 1.51 * (limit / ratio) ** 2, "G2-11")
    nominal = 0.6 * fy * 2 * work[side] * t * work[cv]
    return method.available(work, f"Vc{axis}", f"0.6 * Fy * 2 * {side} * t * {cv}", nominal)


def _round_moment(work: Working, mp: float, s: float, axis: str) -> float:
    e, fy, ratio = work["E"], work["Fy"], work["D"] / work["t"]
    if ratio >= 0.45 * e / fy:
        raise NotCovered("D/t is beyond 0.45 E/Fy, the limit of section F8")
    if ratio <= 0.07 * e / fy:
        return work.let("Mn", "Mp", mp, "compact, F8-1")
    if ratio <= 0.31 * e / fy:
        value = min((0.021 * e / ratio + fy) * s, mp)
        return work.let("Mn", f"min((0.021 * E / (D / t) + Fy) * S{axis}, Mp)", value, "F8-2")
    return work.let("Mn", f"0.33 * E / (D / t) * S{axis}", 0.33 * e / ratio * s, "F8-3")


def _box_moment(work: Working, mp: float, s: float, axis: str) -> float:
    fy, t = work["Fy"], work["t"]
    flange, web, depth = ("b", "h", "H") if axis == "x" else ("h", "b", "B")
    root = work.let("k", "sqrt(E / Fy)", sqrt(work["E"] / fy))
    if work[web] / t > 5.7 * root:
        raise NotCovered("the webs are slender, and that part of section F7 is not implemented")
    mn = work.let("Mn", "Mp", mp, "F7-1")
    for side, compact, slender, clause in ((flange, 1.12, 1.4, "F7.2"), (web, 2.42, 5.7, "F7.3")):
        ratio = work[side] / t / root
        if compact < ratio <= slender:
            share = f"({side} / t / k - {compact}) / ({slender} - {compact})"
            value = min(mn, mp - (mp - fy * s) * (ratio - compact) / (slender - compact))
            mn = work.let("Mn", f"min(Mn, Mp - (Mp - Fy * S{axis}) * {share})", value, clause)
    if work[flange] / t > 1.4 * root:
        width, half = work[flange], work[depth] / 2
        formula = f"min(1.92 * t * k * (1 - 0.38 * k * t / {flange}), {flange})"
        be = work.let(
            "be", formula, min(1.92 * t * root * (1 - 0.38 * root * t / width), width), "F7.2"
        )
        lost = work.let("Ai", f"({flange} - be) * t", (width - be) * t, "ineffective area")
        arm = work.let("a", f"({depth} - t) / 2", half - t / 2)
        area = work["Ag"] - lost
        shift = work.let("e", "Ai * a / (Ag - Ai)", lost * arm / area, "shift of the neutral axis")
        inertia = s * half - lost * (arm**2 + t * t / 12) - area * shift**2
        formula = (
            f"(S{axis} * {depth} / 2 - Ai * (a^2 + t^2 / 12) - (Ag - Ai) * e^2) / ({depth} / 2 + e)"
        )
        se = work.let("Se", formula, inertia / (half + shift))
        mn = work.let("Mn", "min(Mn, Fy * Se)", min(mn, fy * se), "F7.2")
    return mn


def _box_buckling(
    work: Working, section: Section, axis: str, unbraced: Unbraced, factor: float | None
) -> float:
    e, fy, mp, s, mn = work["E"], work["Fy"], work["Mp"], work[f"S{axis}"], work["Mn"]
    radius = sqrt(min(section.ix, section.iy) / section.area)
    work.given("r", radius, "least radius of gyration")
    work.given("J", section.kt, "torsion constant")
    stiffness = e * radius * sqrt(section.kt * section.area)
    lp = work.let("Lp", "0.13 * E * r * sqrt(J * Ag) / Mp", 0.13 * stiffness / mp, "F7.4")
    lb, cb = unbraced.describe(work)
    critical = (factor or 0.0) * unbraced.moments[0] or math.inf
    if (equivalent := 2 * cb * stiffness / critical) > max(lb, lp):
        work.given("Mcr", critical, "elastic critical moment on the actual supports and loads")
        note = "the length at which F7.4 gives Mcr"
        lb = work.let("Lb", "2 * E * Cb * r * sqrt(J * Ag) / Mcr", equivalent, note)
    if lb <= lp:
        return mn
    formula = f"2 * E * r * sqrt(J * Ag) / (0.7 * Fy * S{axis})"
    lr = work.let("Lr", formula, 2 * stiffness / (0.7 * fy * s), "F7.4")
    if lb <= lr:
        formula = f"min(Mn, Cb * (Mp - (Mp - 0.7 * Fy * S{axis}) * (Lb - Lp) / (Lr - Lp)))"
        value = cb * (mp - (mp - 0.7 * fy * s) * (lb - lp) / (lr - lp))
    else:
        formula, value = "min(Mn, 2 * E * Cb * r * sqrt(J * Ag) / Lb)", 2 * cb * stiffness / lb
    return work.let("Mn", formula, min(mn, value), "F7.4")


def _moment_strength(
    work: Working, loaded: Loaded, axis: str, unbraced: Unbraced, method: Method
) -> float:
    section = loaded.section
    profile = section.profile
    assert profile
    own, other = (section.ix, section.iy) if axis == "x" else (section.iy, section.ix)
    z, depth = (profile.zx, profile.d) if axis == "x" else (profile.zy, profile.bf)
    work.given("Ag", section.area, "area")
    work.given(f"Z{axis}", z, "plastic modulus")
    s = work.given(f"S{axis}", 2 * own / depth, "elastic modulus")
    mp = work.let("Mp", f"Fy * Z{axis}", work["Fy"] * z)
    mn = (_round_moment if profile.kind == "PIPE" else _box_moment)(work, mp, s, axis)
    if own > other * (1 + 1e-9):
        mn = _box_buckling(work, section, axis, unbraced, loaded.moment_factor)
    return method.available(work, f"Mc{axis}", "Mn", mn)


def torsion_check(work: Working, response: Response, scale: float) -> Check:
    work = Working(work)
    peak = response.largest("torque")[0]
    torque = work.given("Tr", peak.value / scale, "largest torque")
    work.let("ratio", "Tr / Tc", torque / work["Tc"])
    return Check("H3.1", "AISC 360-22 H3.1", torque, work["Tc"], peak.z, "", "moment", work.steps)


def combined_check(
    work: Working, loaded: Loaded, response: Response, scale: float, method: Method
) -> Check:
    """`response` is under `scale` times the loads."""
    section, work = loaded.section, Working(work)
    assert section.profile
    is_round, tc = section.profile.kind == "PIPE", work["Tc"]
    p = axial_strength(work, loaded, section.profile, method)
    axes = [axis for axis in "xy" if getattr(response.on_grid, f"m{axis}").any()]
    flexure = {}
    for axis in axes:
        lengths = unbraced_lengths(loaded.first, f"m{axis}")
        strengths = [_moment_strength(Working(work), loaded, axis, u, method) for u in lengths]
        flexure[axis] = Flexure(lengths, np.array(strengths))
    across = ["y"] if is_round else ["y" if axis == "x" else "x" for axis in axes]
    vc = {axis: _shear_strength(work, section, axis, method) for axis in across}

    def shears(state: Stations) -> dict[str, Array]:
        if is_round:
            return {"y": np.hypot(state.vx, state.vy) / scale}
        return {axis: np.abs(getattr(state, f"v{axis}")) / scale for axis in vc}

    def ratios(state: Stations) -> Array:
        """Where torsion counts, and where it may be neglected."""
        m = v = np.zeros(len(state.z))
        for axis in axes:
            m = m + np.abs(getattr(state, f"m{axis}")) / scale / flexure[axis].at(state.z)
        for axis, shear in shears(state).items():
            v = np.maximum(v, shear / vc[axis])
        t = np.abs(state.torque) / scale / tc
        return np.array([(t > 0.2) * (p + m + (v + t) ** 2), (t <= 0.2) * np.maximum(h1(p, m), v)])

    def demands(peak: Peak, state: Stations) -> None:
        moments = {axis: abs(getattr(state, f"m{axis}")[0]) / scale for axis in axes}
        for axis in axes:
            _moment_strength(work, loaded, axis, flexure[axis].length_at(peak.z), method)
            work.given(f"Mr{axis}", moments[axis], f"moment at z = {peak.z:.6g}")
        total = sum(moments[axis] / work[f"Mc{axis}"] for axis in axes)
        work.let("m", " + ".join(f"Mr{axis} / Mc{axis}" for axis in axes) or "0", total)
        terms = {"" if is_round else axis: shear[0] for axis, shear in shears(state).items()}
        for axis, shear in terms.items():
            work.given(f"Vr{axis}", shear, "shear there")
        each = ", ".join(f"Vr{axis} / Vc{axis}" for axis in terms) or "0"
        worst = max((shear / work[f"Vc{axis}"] for axis, shear in terms.items()), default=0.0)
        work.let("v", f"max({each})" if len(terms) > 1 else each, worst)
        work.given("Tr", abs(state.torque[0]) / scale, "torque there")

    twisted, plain = response.peaks(ratios)
    peak = max(plain, twisted, key=lambda each: each.value)
    demands(peak, response.at(np.array([peak.z]), peak.left))
    if peak is twisted:
        work.let("ratio", "p + m + (v + Tr / Tc)^2", peak.value, "H3-6, as Tr > 0.2 Tc")
        other, zone = plain, "Where Tr is at most 0.2 Tc, section H1 or shear alone gives"
    else:
        h1_working(work, "n")
        work.let("ratio", "max(n, v)", peak.value, "torsion is neglected, as Tr <= 0.2 Tc")
        other, zone = twisted, "Where Tr exceeds 0.2 Tc, equation H3-6 gives"
    remarks: tuple[str, ...] = (
        (f"{zone} at most {other.value:.6g}, at z = {other.z:.6g}.",) if other.value else ()
    )
    remarks += assumptions(loaded)
    clause = "AISC 360-22 H3.2" if peak is twisted else "AISC 360-22 H3.2 and H1"
    return Check("H3.2", clause, peak.value, 1.0, peak.z, "", "", work.steps, remarks)
