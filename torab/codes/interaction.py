"""I-beams under moment and torque, by Driver and Kennedy (1987)."""

from dataclasses import replace
from math import sqrt

import numpy as np

from torab.beam.classical import Classical
from torab.beam.exact import solve_twist
from torab.codes.check import Check, Interaction, NotCovered, Working
from torab.codes.loaded import Loaded
from torab.core.arrays import frozen
from torab.core.units import Units
from torab.model.beam import TWIST, is_mechanism
from torab.section.profile import Profile

SOURCE = "Driver and Kennedy 1987"
_PHI = 0.9
_CAUTION = (
    "Only class 1 sections have been tested against this model, and it is not a lower bound. "
    "The largest moment and the largest torque are taken to act together."
)


def section_class(profile: Profile, fy: float, units: Units) -> int:
    """CSA S16, for an I shape in bending."""
    root = sqrt(fy / units.megapascal)
    flange, web = profile.bf / (2 * profile.tf), (profile.d - 2 * profile.tf) / profile.tw
    limits = zip((145, 170, 200), (1100, 1700, 1900), strict=True)
    return 1 + sum(flange * root > b or web * root > h for b, h in limits)


def _covered(loaded: Loaded, units: Units) -> tuple[Profile, Working]:
    profile, loading, fy = loaded.section.profile, loaded.first.loading, loaded.member.material.fy
    assert fy
    if not profile or profile.kind != "I":
        raise NotCovered("the model covers only an I SHAPE")
    loaded.refuse_altered("area", "ix", "iy")
    if section_class(profile, fy, units) > 3:
        raise NotCovered("the section is class 4, and the model covers classes 1 to 3")
    if loading.axial or loading.x.acts or any(point[2] for point in loading.twist.points):
        raise NotCovered("the model has no axial force, lateral load or applied bimoment")
    if not loaded.member.rigidity.eiw:
        raise NotCovered("the model needs the beam to warp")
    work = Working()
    work.given("Fy", fy, "yield stress")
    return profile, work


def _warping_stress(work: Working, loaded: Loaded) -> tuple[float, float]:
    section, peak = loaded.section, loaded.first.largest("bimoment")[0]
    work.given("B", peak.value, f"largest elastic bimoment, at z = {peak.z:.6g}")
    work.given("Wn", section.wn_max, "unit warping at a flange tip")
    work.given("Iw", section.iw, "warping constant")
    return work.let("fw", "B * Wn / Iw", peak.value * section.wn_max / section.iw), peak.z


def _yield_moment(work: Working, loaded: Loaded, profile: Profile) -> float:
    modulus = work.given("S", 2 * loaded.section.ix / profile.d, "elastic modulus")
    return work.let("My", "S * Fy", modulus * work["Fy"])


def first_yield_check(loaded: Loaded, units: Units) -> Check:
    profile, work = _covered(loaded, units)
    peak = loaded.first.largest("mx")[0]
    work.given("M", peak.value, f"largest moment, at z = {peak.z:.6g}")
    my = _yield_moment(work, loaded, profile)
    stress, z = _warping_stress(work, loaded)
    ratio = peak.value / my + stress / work["Fy"]
    work.let("ratio", "M / My + fw / Fy", ratio, "equation 4.14; fw/Fy is T/Twy")
    z = z if stress / work["Fy"] > peak.value / my else peak.z
    remark = "A first-order serviceability check, meant for unfactored loads."
    clause = f"{SOURCE}, first yield"
    return Check("first yield", clause, ratio, 1.0, z, "flange tip", "", work.steps, (remark,))


def _flange_beam(work: Working, loaded: Loaded) -> tuple[float, float | None, float]:
    """The torque to check, K, and the span that K belongs to."""
    beam, first = loaded.member.beam, loaded.first
    if not first.loading.twist.acts or is_mechanism(beam.restrained[:, TWIST]):
        note = "largest torque; the supports do not let the flanges carry it by bending"
        torque = first.largest("torque")[0].value
        return work.given("T", torque, note if torque else "no torque"), None, beam.length
    flanges = loaded.member.rigidity._replace(gj=0.0)
    twist = solve_twist(flanges, beam, [first.loading.twist])[0]
    response = replace(first, first=Classical(twist))
    shear, moment = response.largest("torque", "bimoment")
    torque = work.given("T", shear.value, "Vmax h, of one flange as an elastic beam")
    if not moment.value:
        return torque, None, beam.length
    held = np.r_[beam.z[0], beam.z[beam.restrained[:, 0]], beam.z[-1]]
    spans = np.diff(held)[(held[:-1] <= moment.z) & (moment.z <= held[1:])]
    span = work.given("L", spans.max(), "span")
    work.given("Mfh", moment.value, "Mmax h, of the same flange")
    return torque, work.let("K", "T * L / (4 * Mfh)", torque * span / (4 * moment.value)), span


def _buckling_resistance(work: Working, loaded: Loaded, full: str) -> float:
    plain, factor = work[full], loaded.moment_factor if work["M"] else None
    if not factor:
        return work.let("Mr", full, plain)
    critical = work.given("Mcr", factor * work["M"], "elastic critical moment")
    if critical <= 0.67 * plain:
        return work.let("Mr", "Mcr", critical, "CSA S16 13.6")
    value = min(1.15 * plain * (1 - 0.28 * plain / critical), plain)
    formula = f"min(1.15 * {full} * (1 - 0.28 * {full} / Mcr), {full})"
    return work.let("Mr", formula, value, "CSA S16 13.6")


def _class_three_torques(work: Working, loaded: Loaded) -> tuple[float, float]:
    fy = work["Fy"]
    stress, _ = _warping_stress(work, loaded)
    if not stress:  # nothing warps, so shear alone sets the limit
        return work.let("Ts", "Zsh * Fy", work["Zsh"] * fy), work.let("Tw", "0", 0.0)
    pure = work.given(
        "Tsv", loaded.first.largest("torque_pure")[0].value, "largest St Venant torque"
    )
    note = "at first warping yield, and no more than the plastic torque"
    sand = work.let("Ts", "min(Tsv / fw, Zsh) * Fy", min(pure / stress, work["Zsh"]) * fy, note)
    rest = max(work["T"] - pure, 0) * fy / stress
    return sand, work.let("Tw", "max(T - Tsv, 0) * Fy / fw", rest)


def _ray_ratio(work: Working, curved: bool) -> float:
    """How far the point (T, M) lies toward the diagram, along the ray from the origin."""
    t, m, top, web, sand, warp = (work[s] for s in ("T", "M", "Mtop", "Mweb", "Ts", "Tw"))
    if t * top <= m * sand:
        return work.let("r", "M / Mtop", m / top, "the ray meets the level top")
    if m * (sand + warp) <= t * web:
        return work.let("r", "T / (Ts + Tw)", t / (sand + warp), "the ray meets the upright side")
    if not curved:
        formula = "(M * Tw + T * (Mtop - Mweb)) / (Mtop * Tw + Ts * (Mtop - Mweb))"
        value = (m * warp + t * (top - web)) / (top * warp + sand * (top - web))
        return work.let("r", formula, value, "the ray meets the straight part")
    # ((M/r − Mweb)/Mpf)² + (T/r − Ts)/Tw = 1 is a quadratic in r.
    flanges = work["Mpf"]
    a = work.let("a", "1 + Ts / Tw - (Mweb / Mpf)^2", 1 + sand / warp - (web / flanges) ** 2)
    c = work.let("c", "T / Tw - 2 * M * Mweb / Mpf^2", t / warp - 2 * m * web / flanges**2)
    root = sqrt(c * c + 4 * a * (m / flanges) ** 2)
    formula = "2 * (M / Mpf)^2 / (sqrt(c^2 + 4 * a * (M / Mpf)^2) - c)"
    return work.let("r", formula, 2 * (m / flanges) ** 2 / (root - c), "the ray meets the parabola")


def interaction_check(loaded: Loaded, units: Units) -> tuple[Check, Interaction]:
    profile, work = _covered(loaded, units)
    fy, fu = work["Fy"], loaded.member.material.fu
    rank = section_class(profile, fy, units)
    d = work.given("d", profile.d, "depth")
    b = work.given("b", profile.bf, "flange width")
    t = work.given("t", profile.tf, "flange thickness")
    w = work.given("w", profile.tw, "web thickness")
    work.given("class", rank, "CSA S16, from b/2t and (d - 2t)/w")
    peak = loaded.first.largest("mx")[0]
    moment = work.given("M", peak.value, f"largest moment, at z = {peak.z:.6g}")
    torque, k, span = _flange_beam(work, loaded)
    zsh = (4 * t**3 + 6 * (b - t) * t**2 + 3 * (d - 2 * t) * w**2 + w**3) / (6 * sqrt(3))
    formula = "(4 * t^3 + 6 * (b - t) * t^2 + 3 * (d - 2 * t) * w^2 + w^3) / (6 * sqrt(3))"
    work.let("Zsh", formula, zsh, "sand heap")
    flanges = work.let("Mpf", "Fy * b * t * (d - t)", fy * b * t * (d - t))
    web = work.let("Mpw", "Fy * w * (d / 2 - t)^2", fy * w * (d / 2 - t) ** 2)
    mp = work.let("Mp", "Mpf + Mpw", flanges + web)

    if rank == 3:
        _yield_moment(work, loaded, profile)
        web = work.let("Myw", "Fy * w * (d - 2 * t)^2 / 6", fy * w * (d - 2 * t) ** 2 / 6)
    top = _buckling_resistance(work, loaded, "My" if rank == 3 else "Mp")
    curved = rank < 3 and top >= mp
    work.let("Mtop", "Mr", top, "" if curved or rank == 3 else "lateral-torsional buckling governs")
    web = work.let("Mweb", f"min({'Myw' if rank == 3 else 'Mpw'}, Mr)", min(web, top))
    if rank == 3:
        sand, warp = _class_three_torques(work, loaded)
    else:
        name = "Fu" if rank == 1 and curved else "Fy"
        stress = work.given("Fu", fu, "tensile strength") if name == "Fu" and fu else fy
        sand = work.let("Ts", f"Zsh * {name}", zsh * stress)
        zw = k * b * b * t * (d - t) / span if k else 0.0
        work.let("Zw", "K * b^2 * t * (d - t) / L" if k else "0", zw)
        warp = work.let("Tw", f"Zw * {name}", zw * stress)
    ratio = work.let("ratio", f"r / {_PHI}", _ray_ratio(work, curved) / _PHI)

    share = np.linspace(1, 0, 41 if curved else 2)
    torques = sand + warp * (1 - share ** (2 if curved else 1))
    diagram = Interaction(
        rank,
        k,
        mp,
        sand,
        warp,
        frozen(np.r_[0.0, torques, sand + warp]),
        frozen(np.r_[top, web + (top - web) * share, 0.0]),
        torque,
        moment,
        _PHI,
    )
    z = peak.z if moment else loaded.first.largest("bimoment")[0].z
    clause = f"{SOURCE}, ultimate limit state"
    return Check("interaction", clause, ratio, 1.0, z, "", "", work.steps, (_CAUTION,)), diagram
