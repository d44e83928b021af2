"""What the beam, stress and stability solvers need of a section beyond its plain constants."""

from collections.abc import Iterator

import numpy as np

from torab.core.arrays import GAUSS_POINTS, GAUSS_WEIGHTS, Array, Point, denoised, snapped
from torab.core.errors import Fault
from torab.section.section import Section, sw_along, thin_wall_kt

_GAUSS = GAUSS_POINTS[:, None]


def _barely_warps(section: Section) -> bool:
    """Whether the shear that warping causes would undo most of it."""
    assert section.body
    return (section.body.shear_constant or 0.0) < 5 * section.body.kt


def is_closed(section: Section) -> bool:
    """Whether every wall lies in a cell; or whether a solid, like such a section, barely warps."""
    if not section.skeleton:
        return _barely_warps(section)
    if section.body and not section.midline.iw:
        return True
    return bool(section.midline.network.in_cell.all())


def has_concurrent_plates(section: Section) -> bool:
    """Whether it has no more warping stiffness than plates that meet at one point, as in a tee."""
    return not section.has_cells and section.iw < 0.2 * section.kt * section.size**2


def shear_constant(section: Section) -> float | None:
    """Js = Iw² / ∫ Sw²/t ds, for a section that has a cell and warps."""
    if section.body:
        return section.body.shear_constant if section.has_cells or _barely_warps(section) else None
    midline = section.midline
    if not (midline.network.loops and midline.iw):
        return None
    unit = sw_along(section, _GAUSS) / midline.iw
    return 1 / float(GAUSS_WEIGHTS @ unit**2 @ midline.network.flexibility)


def unit_torque_flow(section: Section) -> Array:
    """Bredt flow in each wall under a unit pure torque."""
    return section.midline.unit_twist_flow / thin_wall_kt(section.midline)


def unit_torque_stress(section: Section) -> Array:
    """The shear stress of that flow. In a tube it is the largest through the wall, T/C."""
    flow, profile = unit_torque_flow(section), section.profile
    if profile and profile.torsional_modulus:
        return np.asarray(np.sign(flow) / profile.torsional_modulus)
    return np.asarray(flow / section.walls.thickness)


def cell_flows(section: Section) -> list[tuple[int, float, float]]:
    """Id, enclosed area and counter-clockwise flow under unit torque of each cell."""
    flow = unit_torque_flow(section)
    if not section.cells and section.midline.network.loops:
        from torab.section.faces import cells_of

        return [(number, *cell) for number, cell in enumerate(cells_of(section, flow), 1)]
    return [(c.id, float(c.height * c.width), float(flow[c.bottom_wall])) for c in section.cells]


def _with_thickness(section: Section, ix: float, iy: float, ixy: float) -> Array:
    inertia, own = (
        np.array([[iy, ixy], [ixy, ix]]),
        None if section.body else section.midline.own_inertia,
    )
    # A shape's second moments are already those of its true outline.
    return inertia if own is None or section.profile else inertia + own


def bending_inertia(section: Section) -> Array:
    """The matrix that turns E (u″, v″) into (My, Mx)."""
    inertia = _with_thickness(section, section.ix, section.iy, section.ixy)
    for at, name in enumerate(("iy", "ix")):
        if name in section.given:
            inertia[at, at] = getattr(section, name)
    return inertia


def midline_bending_stress(section: Section) -> Array:
    """Stress under unit My and Mx, at [moment, start or end, wall], balanced on the mid-line."""
    midline = section.midline
    inertia = _with_thickness(section, midline.ix, midline.iy, midline.ixy)
    arms = section.walls.lines - np.array(midline.centroid)[:, None, None]
    return -np.tensordot(np.linalg.inv(inertia), arms, 1)


def outer_corners(section: Section) -> list[tuple[Point, int, int]]:
    """Corners of a shape that lie beyond the faces of its walls, as an angle's heel does.

    Each comes with the wall, and the end of it, that is nearest.
    """
    profile, walls = section.profile, section.walls
    if not profile or profile.kind not in ("CHANNEL", "ZED", "ANGLE", "BOX") or len(walls) > 4:
        return []
    outline, degree = profile.rings[0], np.bincount(walls.ends.ravel())
    found = []
    for joint in (degree == 2).nonzero()[0].tolist():
        wall, end = (each[0] for each in (walls.ends == joint).nonzero())
        outward = walls.xy[joint] * 2 - walls.lines.mean(axis=1).T[
            (walls.ends == joint).any(axis=1)
        ].sum(axis=0)
        is_near = np.abs(outline - walls.xy[joint]).max(axis=1) <= max(profile.tf, profile.tw)
        x, y = outline[np.where(is_near, outline @ np.sign(outward), -np.inf).argmax()].tolist()
        found.append(((x, y), int(wall), int(end)))
    return found


def nearest_wall(section: Section, point: Point) -> tuple[int, float, bool]:
    """Also how far along it, and whether the point is within it."""
    walls = section.walls
    arm = np.array(point)[:, None] - walls.lines[:, 0]
    along = ((arm * walls.run).sum(axis=0) / walls.length**2).clip(0, 1)
    distance = np.hypot(*(arm - along * walls.run))
    wall = int((distance - walls.thickness / 2).argmin())
    return wall, float(along[wall]), bool(distance[wall] <= walls.thickness[wall])


def warping_at(section: Section, point: Point) -> tuple[float, bool]:
    """Wn on the mid-line nearest to a point, and whether the point is within that wall."""
    if section.body:
        value, is_on = section.body.interpolated(
            section.body.wn, np.subtract(point, section.centroid)
        )
        return snapped(float(value), 1e6 * section.wn_max), is_on
    wall, along, is_on = nearest_wall(section, point)
    start, end = section.midline.wall_wn[:, wall]
    wn = snapped(start + along * (end - start), section.wn_max)
    return wn, is_on


def wagner_constants(section: Section) -> Array:
    """∫ σ r² dA, with r from the shear centre, under unit N, My, Mx and bimoment."""
    offset = np.subtract(section.shear_center, section.centroid)
    polar = (section.ix + section.iy) / section.area + offset @ offset
    if section.body:
        return np.asarray(np.r_[polar, section.body.wagner])
    walls, midline = section.walls, section.midline
    arms = walls.lines[:, :1] + _GAUSS * walls.run[:, None]
    squared = ((arms - np.array(section.shear_center)[:, None, None]) ** 2).sum(axis=0)
    warping = midline.wall_wn / midline.iw if midline.iw else midline.wall_wn
    stress = np.array([*midline_bending_stress(section), warping])
    inside = stress[:, :1] + _GAUSS * (stress[:, 1:] - stress[:, :1])
    moments = GAUSS_WEIGHTS @ (inside * squared) @ midline.wall_area
    return np.asarray(np.r_[polar, denoised(moments[:2], walls.size), denoised(moments[2:], 100.0)])


def theory_doubts(section: Section) -> Iterator[Fault]:
    if section.profile and section.profile.caution:
        yield Fault(section.profile.caution, "", "section")
    for name, own in section.replaced.items():
        if own and (given := getattr(section, name)) and not 0.1 < given / own < 10:
            message = f"{name.upper()} is given as {given:g}, where the section's own is {own:.4g}"
            yield Fault(message, "Check its unit; it may carry one.", ("property", name))
    if not section.body:
        yield from _wall_doubts(section)
    elif (error := max(section.body.errors)) > 3e-3:
        message = f"the mesh reached its limit with an error of {error:.1%} in K_T or Iw"
        yield Fault(message, "Remove the outline's finest details.", "section")


def _wall_doubts(section: Section) -> Iterator[Fault]:
    """Sections for which thin-walled theory is a poor guide."""
    walls, midline, profile = section.walls, section.midline, section.profile
    if not profile and walls.thickness.max() > 0.3 * walls.size:
        yield Fault(
            f"a wall {walls.thickness.max():g} thick is not thin in a section {walls.size:g} wide",
            "Thin-walled theory misjudges K_T here. Check the thicknesses and their units.",
            "section",
        )
    own_torsion = float((walls.length * walls.thickness**3) @ midline.network.in_cell) / 3
    if own_torsion > 0.05 * section.kt and section.kt == thin_wall_kt(midline):
        share = own_torsion / section.kt
        yield Fault(
            f"K_T leaves out L t^3/3 of the cells' walls, which is {share:.0%} of it",
            "Twist is overstated, and the stress in the thicker walls is not reliable. "
            "If a wall is too thin to close the cell, remove it.",
            "section",
        )
    if section.iw and not midline.iw:
        message = "IW is given for a section that does not warp, so its torque shows no stress"
        yield Fault(message, "Remove IW to put all the torque into pure shear.", ("property", "iw"))
    # Warping through the thickness, which the theory leaves out, is of this order.
    neglected = midline.open_lt3 * walls.size**2 / 144
    if not profile and not midline.network.loops and 0 < midline.iw < 0.3 * neglected:
        yield Fault(
            "the section barely warps, so warping stresses near a restraint are overstated",
            "If it is meant as an angle, tee or cross, check the joints or use WARPING OFF.",
            "section",
        )
