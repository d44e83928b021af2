"""Table 5.2: the class of a section under its actions."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from torab.beam.response import Stations
from torab.codes.check import NotCovered
from torab.codes.ec3.rules import NEGLIGIBLE, may_be_plastic
from torab.codes.shape import AXES, Shape
from torab.codes.working import Working
from torab.core.arrays import Array
from torab.section.plated import flanges_of

_SLENDEREST = 0.739  # sqrt(fy / critical stress) of a plate at the limit 42 eps


class _Plate(NamedTuple):
    name: str
    slenderness: str
    ends: Array  # from the centroid; an outstand's root comes first
    kind: str  # "internal", "web" of an I, "outstand" or "stem"


def _added_plates(shape: Shape) -> Iterator[_Plate]:
    """The parts of a cover plate or a cap. Their sizes are in the formulas, as numbers."""
    (left, bottom), (right, top) = shape.points.min(axis=0), shape.points.max(axis=0)
    for flange, y in zip(flanges_of(shape.profile), (top, bottom), strict=True):
        if not (added := flange.addition):
            continue
        ends, cap = np.array([[left, y], [right, y]]), added.cap
        yield _Plate(
            "added plate", f"{flange.between_welds:g} / {added.thickness:g}", ends, "cover"
        )
        for width in flange.plate_outstands:
            yield _Plate("added plate", f"{width:g} / {added.thickness:g}", ends, "outstand")
        if cap:
            yield _Plate("cap", f"{cap.bf - cap.tw - cap.r:g} / {cap.tf:g}", ends, "outstand")


def _plates(shape: Shape) -> Iterator[_Plate]:
    profile, kind = shape.profile.base or shape.profile, shape.base_kind
    (left, bottom), (right, top) = shape.points.min(axis=0), shape.points.max(axis=0)
    if shape.is_plated_i:
        yield from _added_plates(shape)
        upper, lower_flange = flanges_of(shape.profile)
        top, bottom = top - upper.added_thickness, bottom + lower_flange.added_thickness
    if kind == "BOX":
        x, y, inset = right - profile.tw / 2, top - profile.tw / 2, profile.tw
        for sign in (1, -1):
            ends = sign * np.array([[x, y - inset], [x, inset - y]])
            yield _Plate("web", "(h - 3 * t) / t", ends, "internal")
            ends = sign * np.array([[x - inset, y], [inset - x, y]])
            yield _Plate("flange", "(b - 3 * t) / t", ends, "internal")
        return
    if kind == "ANGLE":
        for width, toe in zip("hb", shape.points, strict=False):
            yield _Plate(
                "leg", f"({width} - t - r) / t", np.array([shape.points[2], toe]), "outstand"
            )
        return
    width = "(b - tw - r)" if kind in ("CHANNEL", "ZED") else "(b - tw - 2 * r) / 2"
    yield _Plate("flange", f"{width} / tf", np.array([[left, top], [right, top]]), "outstand")
    x, root = (shape.section.web_x or 0) - shape.section.centroid[0], top - profile.tf - profile.r
    if kind == "TEE":
        yield _Plate("stem", "(h - tf - r) / tw", np.array([[x, root], [x, bottom]]), "stem")
        return
    lower = "(bb - tw) / 2 / tb" if kind == "GIRDER" else f"{width} / tf"
    yield _Plate("flange", lower, np.array([[left, bottom], [right, bottom]]), "outstand")
    ends = np.array([[x, root], [x, bottom + (profile.bottom or (0, profile.tf))[1] + profile.r]])
    yield _Plate("web", "(hw - 2 * r) / tw", ends, "web" if kind in ("I", "GIRDER") else "internal")


def _internal_limits(
    work: Working, shape: Shape, plate: _Plate, sign: float, is_bent: bool
) -> list[str]:
    if plate.kind == "web" and shape.is_plated_i:
        compressed, other = flanges_of(shape.profile)[:: 1 if sign > 0 else -1]
        work.given("dA", other.area - compressed.area, "area", "the other flange less this one")
        share = "0.5 + (Nmax / fy + dA) / (2 * ct * tw^2)"
        work.let("alpha", f"min(max({share}, 0.01), 1)", "compressed share")
    elif plate.kind == "web":
        flanges = " + bb * tb - b * tf" if sign > 0 else " + b * tf - bb * tb"
        force = f"(Nmax / fy{flanges * (shape.kind == 'GIRDER')})"
        work.let("alpha", f"min(max(0.5 + {force} / (2 * ct * tw^2), 0.01), 1)", "compressed share")
    else:
        walls = 2 if shape.kind == "BOX" else 1
        plastic = f"0.5 + Nmax / ({2 * walls} * ct * tw^2 * fy)"
        share = plastic if is_bent else f"max({plastic}, 1 / (1 - min(psi, 0)))"
        work.let("alpha", f"min({share}, 1)", "compressed share")
    plastic_limits = ["396 * eps / (13 * alpha - 1)", "456 * eps / (13 * alpha - 1)"]
    if work["alpha"] <= 0.5 + 1e-9:
        plastic_limits = ["36 * eps / alpha", "41.5 * eps / alpha"]
    elastic = "42 * eps / (0.67 + 0.33 * psi)"
    if work["psi"] <= -1 + 1e-9:
        elastic = "62 * eps * (1 - psi) * sqrt(-psi)"
    return [*plastic_limits, elastic]


def _stem_limits(work: Working, is_tip_compressed: bool) -> list[str]:
    if is_tip_compressed:
        work.let("ks", "0.57 - 0.21 * psi + 0.07 * psi^2", "EN 1993-1-5, Table 4.2")
        return ["9 * eps", "10 * eps", "21 * eps * sqrt(ks)"]
    work.let("alpha", "1 / (1 - min(psi, 0))", "compressed share")
    return ["9 * eps / alpha^1.5", "10 * eps / alpha^1.5", "14 * eps / alpha^1.5"]


def _ranked(
    work: Working, limits: list[str], name: str, least: int = 1, is_bent: bool = False
) -> int:
    """Unless the plate is bent in its plane, a plastic class needs the elastic limit as well."""
    met = [bool(work.value(f"ct <= {limit}")) for limit in limits]
    rank = max(met.index(True) + 1, least) if met[2] or (is_bent and least == 1 and any(met)) else 4
    work.let("limit", limits[min(rank, 3) - 1], f"of class {min(rank, 3)}, Table 5.2")
    work.holds("ct <= limit")
    work.let("cls", str(rank), f"class, by the {name}")
    return rank


def _plate_class(work: Working, shape: Shape, plate: _Plate, stress: Array, thrust: float) -> int:
    """`stress` is the compression at the plate's ends."""
    work.let("ct", plate.slenderness, f"c/t of the {plate.name}")
    work.given("Nmax", thrust, "force", "largest compression in the length")
    limits, least = ["9 * eps", "10 * eps", "14 * eps"], NEGLIGIBLE * work["fy"]
    # A wall of a box or channel must lie across the neutral axis, as an I's web always does.
    is_across = plate.kind == "web" or (
        plate.kind == "internal" and abs(stress.mean() - thrust / shape.section.area) <= least
    )
    is_bent = is_across and bool(np.ptp(stress) > least and work.value("ct <= 124 * eps"))
    if plate.kind == "cover":
        limits = ["33 * eps", "38 * eps", "42 * eps"]
    elif plate.kind != "outstand":
        work.given("psi", stress.min() / stress.max(), "", "ratio of its edge stresses")
    if plate.kind == "stem":
        limits = _stem_limits(work, bool(stress[1] >= stress[0]))
    elif plate.kind in ("web", "internal"):
        limits = _internal_limits(work, shape, plate, float(stress[0] - stress[1]), is_bent)
    return _ranked(work, limits, plate.name, 3 if shape.kind in ("ANGLE", "ZED") else 1, is_bent)


def _named(base: Working, shape: Shape, state: Stations, thrust: float) -> Iterator[Working]:
    section, least = shape.section, NEGLIGIBLE * base["fy"]
    moments = np.array([shape.moment(axis, state) / shape.inertia(axis) for axis in AXES])
    gradient = np.array([shape.sides[axis] for axis in AXES]).T @ moments
    warping = np.abs(state.bimoment).max() * section.wn_max / (section.iw or 1.0)
    for plate in _plates(shape):
        stresses = thrust / section.area + plate.ends @ gradient
        for stress in (stresses + warping * (plate.kind == "outstand")).T:
            if stress.max() > least:
                _plate_class(work := base.fresh(), shape, plate, stress, thrust)
                yield work
    if shape.kind == "ANGLE" and thrust > least * section.area:
        for slenderness, limit in (
            ("max(h, b) / t", "15 * eps"),
            ("(b + h) / (2 * t)", "11.5 * eps"),
        ):
            (work := base.fresh()).let("ct", slenderness, "of an angle in compression")
            _ranked(work, [limit] * 3, "angle", 3)
            yield work


def _unnamed(base: Working, shape: Shape, state: Stations, thrust: float) -> Iterator[Working]:
    """Class 3 if no wall is more slender than Table 5.2 allows, as finite strips judge it."""
    for actions in np.array([0 * state.n - thrust, state.my, state.mx, state.bimoment]).T:
        if shape.normal_stress(actions[:, None])[0] <= NEGLIGIBLE * base["fy"]:
            continue
        if (critical := shape.local_stress(actions)) < np.inf:
            work = base.fresh()
            work.given("scr", critical, "stress", "local buckling stress, by finite strips")
            work.let("ct", "sqrt(fy / scr)", "plate slenderness")
            _ranked(work, [str(_SLENDEREST)] * 3, "walls", 3)
            yield work


def section_class(base: Working, shape: Shape, state: Stations) -> Working:
    """Leaves cls: the worst under the largest thrust, with each extreme moment in `state`."""
    shape.refuse_altered()
    thrust = max(-float(state.n.min()), 0.0)
    moments = [shape.moment(axis, state) / shape.modulus(axis) for axis in AXES]
    moments.append(state.bimoment * shape.section.wn_max / (shape.section.iw or 1.0))
    least = NEGLIGIBLE * base["fy"]
    places = sorted(
        {
            int(each)
            for own in moments
            for each in (own.argmax(), own.argmin())
            if abs(own[each]) > least
        }
    )
    extreme = Stations._make(each[places or [0]] for each in state)
    is_plastic = may_be_plastic(shape)
    found = []
    if shape.kind == "PIPE":
        actions = np.array([0 * extreme.n - thrust, extreme.my, extreme.mx, extreme.bimoment])
        if shape.normal_stress(actions).max() > NEGLIGIBLE * base["fy"]:
            (work := base.fresh()).let("ct", "h / t", "d/t of the tube")
            _ranked(work, [f"{limit} * eps^2" for limit in (50, 70, 90)], "wall")
            found.append(work)
    elif is_plastic or shape.kind in ("ANGLE", "ZED"):
        found += _named(base, shape, extreme, thrust)
    elif shape.kind != "BAR":
        found += _unnamed(base, shape, extreme, thrust)
    if not found:
        (work := base.fresh()).let("cls", "1" if is_plastic else "3", "class; no plate can buckle")
        return work
    worst = max(found, key=lambda each: (each["cls"], each["ct"] / each["limit"]))
    if worst["cls"] == 4:
        raise NotCovered(
            f"the section is class 4, {worst.note('cls').partition(', ')[2]}, with a slenderness "
            f"of {worst['ct']:.4g} against {worst['limit']:.4g}; EN 1993-1-5 is not included"
        )
    return worst
