"""Clause 6.2 and SCI P385: the cross-section under axial force, bending, shear and warping."""

import numpy as np

from torab.beam.response import Stations
from torab.codes.ec3.rules import axes_of
from torab.codes.ec3.shear import ROLLED_WEB, bounded_ratio, shear_shares, stresses, torque_share
from torab.codes.shape import Shape
from torab.codes.working import Formula, Working
from torab.section.plated import flanges_of
from torab.stress.field import actions_of

_BOTH_MATTER = 0.02  # of their resistances: then no plastic rule joins axial force and a bimoment


def flange_share(work: Working, shape: Shape, state: Stations, strength: str, symbol: str) -> None:
    """The bimoment over what the flanges can take of it, when plastic."""
    work.given("BEd", np.abs(state.bimoment), "bimoment", "bimoment")
    if shape.is_plated_i:
        weaker = min(each.zy for each in flanges_of(shape.profile))
        work.given("Wf", weaker, "length3", "plastic modulus of the weaker flange, with any plate")
        work.let("Mw", "BEd / (h - (tf + tb) / 2)", "the moment in one flange")
        work.let("Mf", f"Wf * {strength}")
    elif shape.kind == "GIRDER":
        work.let("Mw", "BEd / (h - (tf + tb) / 2)", "the moment in one flange")
        work.let("Mf", f"min(tf * b^2, tb * bb^2) / 4 * {strength}")
    else:
        work.let("Mw", "BEd / (h - tf)", "the moment in one flange")
        work.let("Mf", f"tf * b^2 / 4 * {strength}")
    work.let(symbol, "Mw / Mf")


def _elastic(work: Working, shape: Shape, state: Stations, symbol: str) -> None:
    work.given("sv", stresses(shape, actions_of(state))[2], "stress", "largest von Mises stress")
    work.let(symbol, "sv / fd", "6.1")


def _reduced(work: Working, shape: Shape, state: Stations) -> dict[str, str]:
    """6.2.8: the resistances that high shear, and a tube's torque, leave. As formulas."""
    full = {"N": "Npl", "y": "Mply", "z": "Mplz"}
    high = [each for each in shear_shares(work, shape, state) if np.max(work[each]) > 0.5]
    for each in high:
        work.let(f"rho{each[1]}", f"min(max(2 * {each} - 1, 0)^2, 0.999)", "6.29")
    if "vz" in high and shape.kind == "I":
        high.remove("vz")
        web = ROLLED_WEB if shape.is_rolled else "hw * tw"
        work.let("Ared", f"A - rhoz * ({web})", "with the shear area weakened, 6.2.10(3)")
        full["N"], full["y"] = "Ared * fd", "(Wply - rhoz * hw^2 * tw / 4) * fd"
    left = "".join(f" * (1 - rho{each[1]})" for each in high)
    if shape.is_tube and state.torque.any():
        torque_share(work, shape, state)
        work.let("kT", "sqrt(max(1 - tT^2, 1e-6))", "what the torque leaves, by von Mises")
        left += " * kT"
    return {name: formula + left for name, formula in full.items()}


def _with_thrust(work: Working, shape: Shape) -> None:
    """6.2.9.1. Leaves MNy and MNz."""
    work.let("nc", "min(n, 0.999)")
    if shape.kind == "PIPE":
        for axis in "yz":
            work.let(f"MN{axis}", f"M{axis}Rd * (1 - nc^1.7)", "6.2.9.1")
    elif shape.kind == "BOX":
        for axis, side in zip("yz", "bh" if shape.major == "x" else "hb", strict=True):
            share = f"min((A - 2 * {side} * t) / A, 0.5)"
            work.let(f"MN{axis}", f"M{axis}Rd * min((1 - nc) / (1 - {share} / 2), 1)", "6.39, 6.40")
    else:
        area = "Ared" if "Ared" in work else "A"
        work.let("a", f"min(max({area} - 2 * b * tf, 0) / {area}, 0.5)")
        work.let("MNy", "MyRd * min((1 - nc) / (1 - a / 2), 1)", "6.36")
        work.let("MNz", "MzRd * (1 - (max(nc - a, 0) / (1 - a))^2)", "6.37, 6.38")


def _interaction(work: Working, shape: Shape, acting: list[str]) -> Formula:
    has_thrust, warping = "n" in acting, " + mw" * ("mw" in acting)
    sideways = f"mz{warping}" if "mz" in acting else "mw" if warping else "0"
    if shape.kind in ("GIRDER", "TEE", "BUILT") or (
        shape.kind == "CHANNEL" and np.max(work["n"]) > 0
    ):
        return Formula(" + ".join(acting), "6.2")
    if shape.kind == "BOX":
        work.let("ex", "min(1.66 / (1 - 1.13 * min(n, 0.9)^2), 6)")
        return Formula("my^ex + mz^ex", "6.41")
    if shape.kind == "PIPE":
        return Formula("sqrt(my^2 + mz^2)", "6.41")
    if has_thrust:
        return Formula(f"my^2 + ({sideways})^max(5 * min(n, 1), 1)", "6.41")
    return Formula(f"my^2 + {sideways}", "SCI P385, 3.1.2" if warping else "6.41")


def _plastic(work: Working, shape: Shape, state: Stations) -> None:
    reduced, acting = _reduced(work, shape, state), ["n"] * bool(state.n.any())
    work.given("NEd", np.abs(state.n), "force", "axial force")
    work.let("NRd", reduced["N"], "6.6, 6.10")
    work.let("n", "NEd / NRd" if acting else "0")
    is_curved = bool(acting) and shape.kind in ("I", "BOX", "PIPE")
    for axis in "yz":
        work.let(f"M{axis}Rd", reduced[axis], "6.13" if reduced[axis] == f"Mpl{axis}" else "6.2.8")
    if is_curved:
        _with_thrust(work, shape)
    for axis, ours in axes_of(shape).items():
        moment = shape.moment(ours, state)
        work.given(f"M{axis}Ed", np.abs(moment), "moment", f"moment about {axis}")
        capacity = f"MN{axis}" if is_curved else f"M{axis}Rd"
        work.let(f"m{axis}", f"M{axis}Ed / {capacity}" if moment.any() else "0")
        acting += [f"m{axis}"] * bool(moment.any())
    if state.bimoment.any() and not shape.is_tube:
        strength = "fd * (1 - rhoy)" if "rhoy" in work else "fd"
        flange_share(work, shape, state, "fd * MNz / Mplz" if is_curved else strength, "mw")
        acting.append("mw")
    if len(acting) < 2:
        bounded_ratio(work, shape, state, "".join(acting) or "0")
        return
    rule = _interaction(work, shape, acting)
    if shape.kind == "CHANNEL" and "n" in acting:  # P385's rule, with a little axial force
        small = f"n + my^2 + mz{' + mw' * ('mw' in acting)}"
        between = Formula(
            f"{small} + (n / {_BOTH_MATTER})^2 * (my - my^2)", "SCI P385, 3.1.2, toward 6.2"
        )
        work.either("both", f"n > {_BOTH_MATTER}", rule, between)
    else:
        work.let("both", *rule)
    plastic = f"max({', '.join(acting)}, both)"
    if is_curved and np.max(work.value(plastic)) > 2:  # MNy and MNz vanish as n comes to 1
        warping = " + mw * MNz / Mplz" * ("mw" in acting)
        work.let("linear", f"n + MyEd / MyRd + MzEd / MzRd{warping}", "6.2")
        plastic = f"min({plastic}, 2 * max(linear, 1))"
    if {"n", "mw"} <= set(acting):
        _elastic(work, shape, state, "elastic")
        work.let("plastic", plastic)
        note = "no plastic rule joins N and a bimoment"
        work.let("we", f"min(min(n, mw) / {_BOTH_MATTER}, 1)^2", note)
        plastic = "plastic + we * max(elastic - plastic, 0)"
    if shape.is_plated_i:  # the linear sum adds the terms of different flanges
        _elastic(work, shape, state, "elastic")
        plastic = f"min({plastic}, elastic)"
    bounded_ratio(work, shape, state, plastic)


def section_ratio(work: Working, shape: Shape, state: Stations, classed: Working) -> None:
    work.adopt("cls", classed, "cls")
    if work["cls"] <= 2:
        _plastic(work, shape, state)
    else:
        _elastic(work, shape, state, "ratio")
