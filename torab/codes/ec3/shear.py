"""Clauses 6.2.6 and 6.2.7: shear, and what torsion leaves of the resistance to it."""

import numpy as np

from torab.beam.response import Stations
from torab.codes.check import NotCovered
from torab.codes.ec3.rules import NEGLIGIBLE, axes_of, may_be_plastic
from torab.codes.shape import Shape
from torab.codes.survey import Piece
from torab.codes.working import Working
from torab.core.arrays import Array
from torab.stress.field import actions_of
from torab.stress.walls import section_maxima

_MOST_OVER_ELASTIC = 30
ROLLED_WEB = "A - 2 * b * tf + (tw + 2 * r) * tf"  # the shear area of a rolled I, 6.2.6(3)


def stresses(shape: Shape, actions: Array, part: str = "") -> Array:
    """The largest normal, shear and von Mises stress, at [kind, station]."""
    fields = [field for name, field in shape.stresses.parts.items() if part in ("", name)]
    return np.asarray(np.max([section_maxima(each, actions)[0] for each in fields], axis=0))


def bounded_ratio(work: Working, shape: Shape, state: Stations, formula: str) -> None:
    """Leaves the ratio. One action that exhausts the section leaves the others no resistance, so
    the ratio is held to a multiple of the elastic one."""
    if np.max(work.value(formula)) <= _MOST_OVER_ELASTIC:
        work.let("ratio", formula)
        return
    work.let("rp", formula)
    work.given("sv", stresses(shape, actions_of(state))[2], "stress", "largest von Mises stress")
    bounded = f"min(rp, {_MOST_OVER_ELASTIC} * max(sv / fd, 1))"
    work.let("ratio", bounded, "one action has exhausted the section")


def _only(state: Stations, *rows: int) -> Array:
    return np.asarray(actions_of(state) * np.isin(np.arange(8), rows)[:, None])


def _web_area(shape: Shape) -> str:
    if shape.is_plated_i and shape.is_rolled:  # that of the rolled shape alone
        return "max(hw * tw + (4 - pi) * r^2 + (tw + 2 * r) * tf, eta * hw * tw)"
    if not shape.is_rolled:
        return {"TEE": "tw * (h - tf / 2)", "CHANNEL": "hw * tw"}.get(shape.kind, "eta * hw * tw")
    return {
        "I": f"max({ROLLED_WEB}, eta * hw * tw)",
        "CHANNEL": "A - 2 * b * tf + (tw + r) * tf",
        "TEE": "A - b * tf + (tw + 2 * r) * tf / 2",
    }[shape.kind]


def _area(work: Working, shape: Shape, axis: str, along: str) -> str:
    """Leaves the shear area, and gives the slenderness of the plate that has it."""
    symbol, depth = f"Av{axis}", "h" if along == "y" else "b"
    if shape.kind == "PIPE":
        work.let(symbol, "2 * A / pi", "6.2.6(3)")
        return "0.8 * h / (t * eps)"  # which passes 72 eps at the limit of class 3
    if shape.kind == "BOX":
        work.let(symbol, f"A * {depth} / (b + h)", "6.2.6(3)")
        return f"({depth} - 2 * t) / t"
    if along == "x":
        flanges = {"TEE": "b * tf", "GIRDER": "b * tf + bb * tb"}.get(shape.base_kind, "2 * b * tf")
        work.let(symbol, flanges, "the flanges")
        return "2.1 * b / tf" if shape.kind == "CHANNEL" else "2.1 * max(b / tf, bb / tb) / 2"
    area = _web_area(shape)
    if shape.kind != "TEE" and work.value("72 * eps / eta < hw / tw <= 72 * eps"):
        work.let(
            symbol,
            f"min({area}, 0.83 * 86.4 * eps * tw^2 * gM0 / gM1)",
            "6.2.6(3), within EN 1993-1-5, 5.3",
        )
    else:
        work.let(symbol, area, "6.2.6(3)")
    # An outstand buckles in shear as an internal plate 2.1 times as slender does.
    return "2.1 * (h - tf) / tw" if shape.kind == "TEE" else "hw / tw"


def torque_share(work: Working, shape: Shape, state: Stations) -> None:
    """Leaves tT: the largest torsional shear stress over the shear strength."""
    if shape.is_tube and shape.profile.torsional_modulus:
        work.given("TEd", np.abs(state.torque), "moment", "torque")
        work.given("Wt", shape.profile.torsional_modulus, "length3", "torsional modulus")
        work.let("TRd", "Wt * fv", "6.2.7")
        work.let("tT", "TEd / TRd")
        box, pipe = "(max(h, b) - 2 * t) / t > 72 * eps", "h / t > 90 * eps^2"
        if work.value(box if shape.kind == "BOX" else pipe) and np.max(work["tT"]) > NEGLIGIBLE:
            raise NotCovered("a wall may buckle under the torque, and EN 1993-1-5 is not included")
        return
    note = "largest shear stress from St Venant torsion and warping"
    work.given("tauT", stresses(shape, _only(state, 6, 7))[1], "stress", note)
    work.let("tT", "tauT / fv", "6.2.7")


def _left_by_torsion(work: Working, shape: Shape, state: Stations, axis: str, along: str) -> str:
    """6.2.7(9). The stresses are those of the plate that carries the shear."""
    if shape.is_tube:
        torque_share(work, shape, state)
        return "(1 - tT)"
    work.given("Tt", np.abs(state.torque_pure), "moment", "St Venant torque")
    thickness = "tw" if along == "y" else "max(tf, tb)" if shape.base_kind == "GIRDER" else "tf"
    work.let(f"taut{axis}", f"Tt * {thickness} / It")
    left = f"sqrt(max(1 - taut{axis} / (1.25 * fv), 0))"
    if shape.kind != "CHANNEL" and along == "y":
        return left
    warping = stresses(shape, _only(state, 6), "web" if along == "y" else "flange")[1]
    work.given(f"tauw{axis}", warping, "stress", "warping shear stress in that plate")
    return f"({left} - tauw{axis} / fv)"


def shear_shares(work: Working, shape: Shape, state: Stations) -> list[str]:
    """Leaves vz and vy, for the forces that act, and names them."""
    forces, found = {"x": state.vx, "y": state.vy}, []
    if shape.kind == "PIPE":
        forces = {"x": 0 * state.vx, "y": np.hypot(state.vx, state.vy)}
    # A force along the Eurocode's z bends the member about its y.
    for axis, along in zip("zy", reversed(axes_of(shape).values()), strict=True):
        if not forces[along].any():
            continue
        work.given(f"V{axis}Ed", np.abs(forces[along]), "force", "shear force")
        slenderness = _area(work, shape, axis, along)
        work.let(f"Vpl{axis}", f"Av{axis} * fv", "6.18")
        is_slender = work.value(f"{slenderness} > 72 * eps")
        if is_slender and np.max(work.value(f"V{axis}Ed / Vpl{axis}")) > NEGLIGIBLE:
            raise NotCovered(
                "a plate may buckle in shear (6.2.6(6)), and EN 1993-1-5 is not included"
            )
        if state.torque_pure.any() or state.torque_warping.any():
            left = _left_by_torsion(work, shape, state, axis, along)
            work.let(f"VRd{axis}", f"max({left}, 0.001) * Vpl{axis}", "6.2.7(9)")
        else:
            work.let(f"VRd{axis}", f"Vpl{axis}")
        work.let(f"v{axis}", f"V{axis}Ed / VRd{axis}")
        found.append(f"v{axis}")
    return found


def shear_ratio(work: Working, piece: Piece, shape: Shape, state: Stations) -> None:
    shape.refuse_altered()
    shape, state = shape.standard, shape.standard_state(state)
    if not may_be_plastic(shape):
        stress = stresses(shape, _only(state, 4, 5, 6, 7))[1]
        if stress.max() > NEGLIGIBLE * work["fv"] and shape.slenderest > 72 * work["eps"]:
            raise NotCovered(
                "a wall may buckle in shear (6.2.6(6)), and EN 1993-1-5 is not included"
            )
        work.given("tau", stress, "stress", "largest elastic shear stress")
        work.let("ratio", "tau / fv", "6.19")
        return
    terms = shear_shares(work, shape, state)
    if state.torque_pure.any() or state.torque_warping.any():
        torque_share(work, shape, state)
        terms.append("tT")
    largest = f"max({', '.join(terms)})" if len(terms) > 1 else "".join(terms) or "0"
    bounded_ratio(work, shape, state, largest)
