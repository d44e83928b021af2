"""The diagram of moment against torque, and where a beam lies on it."""

from dataclasses import replace

import numpy as np

from torab.beam.classical import Classical
from torab.beam.exact import solve_twist
from torab.codes.check import Interaction
from torab.codes.loaded import Loaded
from torab.codes.working import Working
from torab.core.arrays import frozen
from torab.model.beam import TWIST, is_mechanism

PHI = 0.9


def warping_stress(work: Working, loaded: Loaded) -> float:
    """Leaves fw, and gives its z."""
    peak, section = loaded.case.first.largest("bimoment")[0], loaded.shapes[0].section
    work.given("B", peak.value, "bimoment", f"largest elastic bimoment, at z = {peak.z:.6g}")
    work.given("Wn", section.wn_max, "area", "unit warping at a flange tip")
    work.let("fw", "B * Wn / Cw")
    return peak.z


def largest_moment(work: Working, loaded: Loaded) -> float:
    """Leaves M, and gives its z."""
    peak = loaded.case.first.largest("mx")[0]
    work.given("M", peak.value, "moment", f"largest moment, at z = {peak.z:.6g}")
    return peak.z


def _flange_beam(work: Working, loaded: Loaded) -> None:
    """Leaves the torque to check; and K, where the flanges carry it by bending."""
    beam, first = loaded.structure.beam, loaded.case.first
    if not first.loading.twist.acts or is_mechanism(beam.restrained[:, TWIST]):
        note = "largest torque; the supports do not let the flanges carry it by bending"
        torque = first.largest("torque")[0].value
        work.given("T", torque, "moment", note if torque else "no torque")
        return
    twist = solve_twist(loaded.structure.rigidity._replace(gj=0.0), beam, [first.loading.twist])[0]
    shear, moment = replace(first, first=Classical(twist)).largest("torque", "bimoment")
    work.given("T", shear.value, "moment", "Vmax h, of one flange as an elastic beam")
    if moment.value:
        held = np.r_[beam.z[0], beam.z[beam.restrained[:, 0]], beam.z[-1]]
        spans = np.diff(held)[(held[:-1] <= moment.z) & (moment.z <= held[1:])]
        work.given("L", spans.max(), "length", "span")
        work.given("Mfh", moment.value, "bimoment", "Mmax h, of the same flange")
        work.let("K", "T * L / (4 * Mfh)")


def _top(work: Working, loaded: Loaded, full: str) -> None:
    buckling = loaded.case.buckling
    if not (buckling and work["M"]):
        work.let("Mtop", full)
        return
    work.given("Mcr", buckling.factor * work["M"], "moment", "elastic critical moment")
    inelastic = f"min(1.15 * {full} * (1 - 0.28 * {full} / Mcr), {full})"
    work.let("Mtop", "Mcr" if work.holds(f"Mcr <= 0.67 * {full}") else inelastic, "CSA S16 13.6")


def _class_three_torques(work: Working, loaded: Loaded) -> None:
    warping_stress(work, loaded)
    if not work["fw"]:  # nothing warps, so shear alone sets the limit
        work.let("Ts", "Zsh * Fy")
        work.let("Tw", "0 * Ts")
        return
    pure = loaded.case.first.largest("torque_pure")[0].value
    work.given("Tsv", pure, "moment", "largest St Venant torque")
    note = "at first warping yield, and no more than the plastic torque"
    work.let("Ts", "min(Tsv / fw, Zsh) * Fy", note)
    work.let("Tw", "max(T - Tsv, 0) * Fy / fw")


def _ray(work: Working, is_curved: bool) -> None:
    """How far the point (T, M) lies toward the diagram, along the ray from the origin."""
    if work.holds("T * Mtop <= M * Ts"):
        work.let("ray", "M / Mtop", "the ray meets the level top")
    elif work.holds("M * (Ts + Tw) <= T * Mweb") or not work["Tw"]:
        work.let("ray", "T / (Ts + Tw)", "the ray meets the upright side")
    elif not is_curved:
        formula = "(M * Tw + T * (Mtop - Mweb)) / (Mtop * Tw + Ts * (Mtop - Mweb))"
        work.let("ray", formula, "the ray meets the straight part")
    else:  # ((M/r − Mweb)/Mpf)² + (T/r − Ts)/Tw = 1 is a quadratic in r
        work.let("a", "1 + Ts / Tw - (Mweb / Mpf)^2")
        work.let("c", "T / Tw - 2 * M * Mweb / Mpf^2")
        formula = "2 * (M / Mpf)^2 / (sqrt(c^2 + 4 * a * (M / Mpf)^2) - c)"
        work.let("ray", formula, "the ray meets the parabola")


def interaction(work: Working, loaded: Loaded, rank: int) -> Interaction:
    """After `largest_moment`. Leaves rMT."""
    _flange_beam(work, loaded)
    heap = "(4 * tf^3 + 6 * (bf - tf) * tf^2 + 3 * (d - 2 * tf) * tw^2 + tw^3) / (6 * sqrt(3))"
    work.let("Zsh", heap, "sand heap")
    work.let("Mpf", "Fy * bf * tf * (d - tf)")
    work.let("Mpw", "Fy * tw * (d / 2 - tf)^2")
    work.let("Mp", "Mpf + Mpw")
    if rank == 3:
        work.let("My", "Sx * Fy")
        work.let("Myw", "Fy * tw * (d - 2 * tf)^2 / 6")
    _top(work, loaded, "My" if rank == 3 else "Mp")
    is_curved = rank < 3 and work["Mtop"] >= work["Mp"]
    work.let("Mweb", f"min({'Myw' if rank == 3 else 'Mpw'}, Mtop)")
    if rank == 3:
        _class_three_torques(work, loaded)
    else:
        stress = "Fu" if rank == 1 and is_curved and work["Fu"] else "Fy"
        work.let("Ts", f"Zsh * {stress}")
        work.let("Tw", f"K * bf^2 * tf * (d - tf) / L * {stress}" if "K" in work else "0 * Ts")
    _ray(work, is_curved)
    work.let("rMT", f"ray / {PHI}")
    top, web, sand, warp = (work[each] for each in ("Mtop", "Mweb", "Ts", "Tw"))
    share = np.linspace(1, 0, 41 if is_curved else 2)
    torques = frozen(np.r_[0.0, sand + warp * (1 - share ** (1 + is_curved)), sand + warp])
    moments = frozen(np.r_[top, web + (top - web) * share, 0.0])
    k = work["K"] if "K" in work else None  # noqa: SIM401
    return Interaction(rank, k, work["Mp"], sand, warp, torques, moments, work["T"], work["M"], PHI)
