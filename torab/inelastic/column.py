"""Beam-columns bent in one plane (Pien 1969)."""

import math
from collections.abc import Callable

import numpy as np

from torab.core.arrays import Array, frozen
from torab.core.errors import Fault, fault
from torab.core.units import Units
from torab.inelastic.curvature import MomentCurvature, moment_curvature
from torab.inelastic.deflection_curves import Law, Path, moment_rotation
from torab.inelastic.fibres import fibres_of
from torab.inelastic.newmark import newmark_path
from torab.inelastic.results import BeamColumn, ColumnResults
from torab.model.column import Column
from torab.model.material import STEEL_E_KSI, Material
from torab.section.section import Section


def aisc_1963(slenderness: float, p: float, ratio: float, fy_ksi: float) -> float | None:
    """Mo/Mp by the 1963 specification's formulas, where they apply."""
    s = slenderness * math.sqrt(fy_ksi / 33)
    if p > 0.6 or slenderness > 120 or ratio not in (-1, 0, 1):
        return None
    if ratio == -1:
        value = 1.18 * (1 - p)
    elif ratio == 0:
        b = 1.133 + s / 3080 + s**2 / 185000
        value = b - (1.11 + s / 190 - s**2 / 9000 + s**3 / 720000) * p
    else:
        k = 0.42 + s / 70 - s**2 / 29000 + s**3 / 1160000
        value = 1 - k * p - (0.77 - s / 60 + s**2 / 8700 - s**3 / 606000) * p * p
    return min(max(value, 0.0), 1.0)


def _in_ksi(stress: float, e: float, units: Units | None) -> float:
    if units:
        return stress / units.ksi
    # Without units, steel's modulus shows what they are.
    return stress if 28000 <= e <= 31000 else stress / e * STEEL_E_KSI


def _joint_strength(path: Path, stiffness: float, plastic: float) -> tuple[float, float]:
    """The largest sum of the column's moment and the beam's at one rotation, and that rotation."""
    onward = np.r_[True, path.rotation[1:] > np.maximum.accumulate(path.rotation)[:-1]]
    rotation, moment = path.rotation[onward], path.moment[onward]
    yields = plastic / stiffness
    trials = (
        np.sort(np.r_[rotation, yields])
        if path.ends_in_hinge or yields < rotation[-1]
        else rotation
    )
    total = np.interp(trials, rotation, moment) + np.minimum(stiffness * trials, plastic)
    return float(total.max()), float(trials[total.argmax()])


def _shown(path: Path) -> tuple[Array, Array]:
    """The curve as far as it is of use: past the peak, while rotations are still small."""
    rotation, moment, top = path.rotation, path.moment, int(path.moment.argmax())
    if path.ends_in_hinge:
        return np.r_[rotation, 1.5 * rotation[-1]], np.r_[moment, moment[-1]]
    useful = (rotation <= max(3 * rotation[top], 0.05)) & (moment >= 0.2 * moment[top])
    count = top + int(useful[top:].cumprod().sum()) + 1
    return rotation[:count], moment[:count]


def solve_columns(
    section: Section,
    material: Material,
    column: Column,
    units: Units | None,
    doubt: Callable[[Fault], None],
    progress: Callable[[int, int], None],
) -> ColumnResults:
    e, fy = material.e, material.fy
    assert fy
    fibres = fibres_of(section, column.residual)
    radius = math.sqrt(fibres.inertia / fibres.total_area)
    squash, mp = fy * fibres.total_area, fy * fibres.plastic_moment(0.0)
    sizes = [(s, s * radius) for s in column.slenderness] + [(x / radius, x) for x in column.length]
    curves: dict[float, tuple[MomentCurvature, MomentCurvature]] = {}
    for thrust in column.thrust:
        sagging = hogging = moment_curvature(fibres, e, fy, thrust)
        if not fibres.is_doubly_symmetric:
            hogging = moment_curvature(fibres.flipped(), e, fy, thrust)
        curves[thrust] = sagging, hogging

    def solve(slenderness: float, length: float, thrust: float) -> BeamColumn:
        sagging, hogging = curves[thrust]
        buckling = math.pi**2 * sagging.moment[1] / sagging.curvature[1] / length**2
        if thrust * squash >= buckling * (1 - 1e-6):
            name = "Euler" if thrust + column.residual <= 1 else "tangent-modulus buckling"
            message = (
                f"a thrust of {thrust:g} Py is not below the {name} load at L/r = "
                f"{slenderness:g}, which is {buckling / squash:.4g} Py"
            )
            doubt(Fault(message, "That column can carry no moment.", "thrust"))
            none = frozen(np.zeros(1))
            return BeamColumn(slenderness, length, thrust, 0.0, none, none, "buckles under thrust")
        # The method divides by P. A millionth of the buckling load changes nothing.
        p = max(thrust * squash, 1e-6 * min(buckling, squash))
        law = Law(sagging, p)
        laws = law, law if hogging is sagging else Law(hogging, p)
        if column.newmark:
            path = newmark_path(*laws, length, column.moment_ratio, column.newmark)
        else:
            path = moment_rotation(*laws, length, column.moment_ratio)
        rotation, moment = _shown(path)
        hinge = path.ends_in_hinge or moment.max() >= law.plastic * (1 - 2e-4)
        joint = _joint_strength(path, *column.restraint) if column.restraint else ()
        if joint and column.newmark and not path.ends_in_hinge and joint[1] >= path.rotation.max():
            message = "Newmark's iteration stops at the column's peak, so the joint moment is low"
            doubt(Fault(message, "Remove METHOD NEWMARK to follow the falling branch.", "newmark"))
        profile = section.profile
        formula = aisc_1963(slenderness, thrust, column.moment_ratio, _in_ksi(fy, e, units))
        return BeamColumn(
            slenderness,
            length,
            thrust,
            float(moment.max() / mp),
            frozen(rotation),
            frozen(moment / mp),
            "plastic hinge" if hinge else "instability",
            formula if profile and profile.kind == "I" else None,
            *joint,
        )

    columns: list[BeamColumn] = []
    for size in sizes:
        for thrust in column.thrust:
            columns.append(solve(*size, thrust))
            progress(len(columns), len(sizes) * len(column.thrust))
    if columns and not any(each.ultimate for each in columns):
        shortest = min(each.slenderness for each in columns)
        raise fault(
            "every thrust is at or above the buckling load; the Euler load at L/r = "
            f"{shortest:g} is {math.pi**2 * e / fy / shortest**2:.4g} Py",
            "Lower the thrust or shorten the column.",
            "thrust",
        )
    reach = max(fibres.reach)
    return ColumnResults(
        area=fibres.total_area,
        radius=radius,
        plastic_modulus=mp / fy,
        squash_load=squash,
        yield_moment=fy * fibres.inertia / reach,
        plastic_moment=mp,
        yield_curvature=fy / e / reach,
        curves=tuple(pair[0] for pair in curves.values()),
        columns=tuple(columns),
    )
