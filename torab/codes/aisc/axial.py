"""Chapters D and E: tension and compression."""

import math
from collections.abc import Iterator

from torab.codes.aisc.method import Method
from torab.codes.aisc.plated import added_elements
from torab.codes.check import NotCovered
from torab.codes.loaded import THRUST
from torab.codes.shape import Shape
from torab.codes.survey import Column
from torab.codes.working import Working
from torab.stress.local import UNIT_THRUST

FLEXURAL = THRUST._replace(keeps=lambda a, b: a == b and a in ("du", "dv"))
# Table E7.1: c1 and c2.
_STIFFENED, _TUBE_WALL, _OTHER = (0.18, 1.31), (0.20, 1.38), (0.22, 1.49)
Plate = tuple[str, int, str, str, str, tuple[float, float]]  # name, count, b, t, limit, c1 and c2


def tension(work: Working, shape: Shape, method: Method) -> None:
    method.available(work, "Pyield", "Fy * Ag")
    if not shape.material.fu:
        work.let("Pc", "Pyield", "yielding in tension, D2")
        return
    method.available(work, "Prupture", "Fu * Ag", 0.75, 2.0)
    kind = "yielding" if work.holds("Pyield <= Prupture") else "rupture"
    work.let("Pc", "min(Pyield, Prupture)", f"{kind} in tension, D2")


def _plates(work: Working, shape: Shape) -> Iterator[Plate]:
    """Table B4.1a."""
    kind = shape.base_kind
    flange = "0.56 * k" if kind == "TEE" or shape.is_rolled else "0.64 * sqrt(kc) * k"
    if kind == "BOX":
        yield "f", 2, "b", "t", "1.4 * k", _TUBE_WALL
        yield "w", 2, "h", "t", "1.4 * k", _TUBE_WALL
    elif kind == "ANGLE":
        yield "f", 1, "bf", "t", "0.45 * k", _OTHER
        yield "w", 1, "d", "t", "0.45 * k", _OTHER
    elif kind == "TEE":
        yield "f", 2, "bf / 2", "tf", flange, _OTHER
        yield "w", 1, "d", "tw", "0.75 * k", _OTHER
    else:
        yield (
            "f",
            4 if kind == "I" else 2,
            "bf" if kind == "CHANNEL" else "bf / 2",
            "tf",
            flange,
            _OTHER,
        )
        if kind == "GIRDER":
            yield "b", 2, "bb / 2", "tb", flange, _OTHER
        yield "w", 1, "h", "tw", "1.49 * k", _STIFFENED
    for name, count, width, thickness, is_held in added_elements(work, shape):
        limit, constants = ("1.4 * k", _STIFFENED) if is_held else ("0.64 * sqrt(kc) * k", _OTHER)
        yield name, count, width, thickness, limit, constants


def local_share(work: Working, stress: float, nominal: str) -> str:
    """Of the `nominal` stress, what local buckling leaves to a section that no chapter names.

    It is the Direct Strength Method's distortional curve, with no strength past buckling.
    """
    if stress == math.inf:
        return "1"
    work.given("Fcrl", stress, "stress", "local or distortional buckling stress, by finite strips")
    work.let("rho", f"min((Fcrl / {nominal})^0.6, 2)")
    work.let("Ql", f"min((1 - 0.25 * rho) * rho, Fcrl / {nominal})", "local buckling")
    return "Ql"


def _effective_area(work: Working, shape: Shape) -> None:
    if shape.kind == "PIPE":
        if work.holds("d / t >= 0.45 * k^2"):
            raise NotCovered("D/t is beyond 0.45 E/Fy, the limit of section E7")
        if work.holds("d / t <= 0.11 * k^2"):
            work.let("Ae", "Ag", "not slender")
        else:
            work.let("Ae", "min(0.038 * k^2 / (d / t) + 2 / 3, 1) * Ag", "E7-7")
        return
    is_named = shape.kind in ("CHANNEL", "TEE", "ANGLE", "BOX")
    if not (is_named or shape.base_kind in ("I", "GIRDER")):
        stress = math.inf if shape.kind == "BAR" else shape.local_stress(UNIT_THRUST)
        work.let("Ae", f"{local_share(work, stress, 'Fn')} * Ag")
        return
    lost, compared = [], []
    for name, count, width, thickness, limit, (c1, c2) in _plates(work, shape):
        own, most, root = f"lam_{name}", f"lamr_{name}", f"q_{name}"
        work.let(
            own,
            f"{width} / {thickness}",
            f"slenderness of the {'web' if name == 'w' else 'flange'}",
        )
        work.let(most, limit, "its limit, Table B4.1a")
        compared += [own, most]
        if work.value(f"{own} > {most} * sqrt(Fy / Fn)"):
            work.let(root, f"{c2} * {most} / {own} * sqrt(Fy / Fn)", "sqrt(Fel / Fn), E7-5")
            work.let(f"be_{name}", f"{width} * min((1 - {c1} * {root}) * {root}, 1)", "E7-3")
            lost.append(f" - {count} * ({width} - be_{name}) * {thickness}")
    work.holds(f"({', '.join(compared)})")
    work.let("Ae", "Ag" + "".join(lost), "E7" if lost else "no element is slender")


def carrying_area(work: Working, shape: Shape, nominal: float) -> float:
    """Ae at the least stress, up to Fy, at which Fn Ae comes to this `nominal` strength."""

    def area_at(stress: float) -> float:
        (trial := work.fresh()).given("Fn", min(stress, work["Fy"]), "stress", "")
        _effective_area(trial, shape)
        return float(trial["Ae"])

    area = shape.section.area
    for _ in range(40):
        area, before = area_at(nominal / area), area
        if math.isclose(area, before):
            return area
    return area_at(math.inf)


def _connected_angle(work: Working, shape: Shape, length: float, leg: str, truss: str) -> None:
    """E5. Leaves Lcr."""
    section, profile = shape.section, shape.profile
    long, short = max(profile.d, profile.bf), min(profile.d, profile.bf)
    if long / short >= 1.7:
        raise NotCovered("section E5 needs legs in a ratio below 1.7. Remove CONNECTED")
    is_upright = (profile.d >= profile.bf) == (leg == "long")
    radius = math.sqrt((section.iy if is_upright else section.ix) / section.area)
    work.given("L", length, "length", "length between the connections")
    work.given("ra", radius, "length", "radius of gyration about the axis along the connected leg")
    limit, stocky, slender, added, least = {
        "planar": (80, "72 + 0.75 * L / ra", "32 + 1.25 * L / ra", 4, 0.95),
        "space": (75, "60 + 0.8 * L / ra", "45 + L / ra", 6, 0.82),
    }[truss]
    formula = stocky if work.holds(f"L / ra <= {limit}") else slender
    if leg == "short" and long > short:
        formula = f"max({formula} + {added} * (max(d / bf, bf / d)^2 - 1), {least} * L / ry)"
    if work.let("Lcr", formula, f"effective slenderness in a {truss} truss, E5") > 200:
        raise NotCovered("the effective slenderness is above 200, the limit of section E5")


def _own_stress(work: Working, column: Column, symbol: str, is_stocky: bool) -> None:
    """Leaves the symbol, unless the member is held so that it cannot buckle."""
    if (factor := column.factor(FLEXURAL if is_stocky else THRUST)) < math.inf:
        modes = "flexural modes, as E4 is waived" if is_stocky else "all modes"
        work.given("gamma", factor, "", f"elastic buckling factor of the thrust alone, {modes}")
        work.given("fa", column.stress, "stress", "largest stress from that thrust")
        work.let(symbol, "gamma * fa", "elastic buckling stress")


def compression(
    work: Working, shape: Shape, column: Column, method: Method, connection: tuple[str, str] | None
) -> None:
    """The elastic buckling stress comes from the member as it is held (E3, E4)."""
    is_stocky = shape.kind == "ANGLE" and work.holds("max(d, bf) / t <= 0.71 * k")
    if connection:
        _connected_angle(work, shape, column.part.end - column.part.start, *connection)
        work.let("Fe5", "pi^2 * E / Lcr^2", "E3-4")
        if not is_stocky:  # E5's slenderness allows for the eccentricity, but not for twist
            _own_stress(work, column, "Fe4", is_stocky)
        work.least("Fe", "Fe5", "Fe4")
    else:
        _own_stress(work, column, "Fe", is_stocky)
    if "Fe" not in work:
        work.let("Fn", "Fy", "it is held so that it cannot buckle")
    elif work.holds("Fy / Fe <= 2.25"):
        work.let("Fn", "0.658^(Fy / Fe) * Fy", "E3-2")
    else:
        work.let("Fn", "0.877 * Fe", "E3-3")
    _effective_area(work, shape)
    method.available(work, "Pd", "Fn * Ae")
    work.let("Pc", "Pd", "buckling in compression, chapter E")
