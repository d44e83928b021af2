"""Thin-walled theory: the properties of any connected set of walls, by mid-line integrals."""

import math
from typing import NamedTuple

import numpy as np

from torab.core.arrays import Array, Point, denoised, frozen, largest, snapped
from torab.core.errors import refuse
from torab.section.contacts import separation_faults
from torab.section.network import Network
from torab.section.walls import Walls

# Thin-walled theory drops a wall's own t³ terms, but a nearly flat section has little else. They
# are brought in gradually, between these shares of the mid-line's stiffness in any direction.
_OWN_STIFFNESS = (0.02, 0.04)
_OWN_CENTRE = (0.15, 0.3)


class Midline(NamedTuple):
    network: Network
    wall_area: Array
    area: float
    centroid: Point
    ix: float
    iy: float
    ixy: float
    is_flat: bool
    own_inertia: Array | None  # the walls' L t³/12 as [[Iy, Ixy], [Ixy, Ix]], where it matters
    shear_center: Point
    kt_cells: float  # Bredt's part
    open_lt3: float  # Σ L t³ over the walls that lie in no cell
    unit_twist_flow: Array  # Bredt flow where G φ′ = 1
    iw: float
    wn: Array  # at the joints
    wall_wn: Array  # at [start or end, wall]
    sw: Array  # likewise

    def without_warping(self) -> "Midline":
        none = frozen(np.zeros_like(self.sw))
        return self._replace(iw=0.0, wn=frozen(np.zeros_like(self.wn)), wall_wn=none, sw=none)


def solve_midline(walls: Walls) -> Midline:
    thickness, length = walls.thickness, walls.length
    network = Network(len(walls.xy), walls.ends, length / thickness)
    if not network.is_connected:
        refuse(separation_faults(walls, network.parts()))

    wall_area = length * thickness
    area = float(wall_area.sum())
    centroid = (walls.lines[:, 0] + walls.lines[:, 1]) @ wall_area / (2 * area)
    # x, y and the sectorial coordinate, all about the centroid, at [field, start or end, wall]
    fields = np.empty((3, 2, len(walls)))
    fields[:2] = walls.lines - centroid[:, None, None]
    x, y = fields[0], fields[1]

    link = x * walls.offset  # swept by the rigid link from a joint to the mid-line
    swept = x[0] * walls.run[1] - y[0] * walls.run[0] + link[0] - link[1]
    flow = network.circulation(swept)
    omega = network.potential(swept - flow * network.flexibility)
    fields[2] = omega[walls.ends.T] + link
    mean = float((fields[2, 0] + fields[2, 1]) @ wall_area) / (2 * area)
    fields[2] -= mean

    (iy, ixy, iwx), (_, ix, iwy), _ = _products(fields, wall_area).tolist()
    polar, determinant = ix + iy, ix * iy - ixy * ixy
    thinnest = float(thickness.min())
    # Straight to within a hundredth of the thickness: typed coordinates are rounded.
    is_flat = determinant <= polar * (area * (0.01 * thinnest) ** 2 + 1e-14 * polar)
    lt3 = wall_area * thickness * thickness
    if is_flat:
        xs, ys = ((fields[:2, 0] + fields[:2, 1]) @ lt3 / (2 * lt3.sum())).tolist()
    else:
        xs, ys = (iy * iwy - ixy * iwx) / determinant, (ixy * iwy - ix * iwx) / determinant
    own_inertia, centre = None, (xs, ys)
    if is_flat or float(lt3.sum()) / 12 * polar > _OWN_STIFFNESS[0] * determinant:
        inertia, sectorial = np.array([[iy, ixy], [ixy, ix]]), np.array([iwx, iwy])
        own_inertia, centre = _through_thickness(walls, fields, inertia, sectorial, is_flat, centre)

    xc, yc = centroid.tolist()
    wall_wn = denoised(xs * y - ys * x - fields[2], walls.size**2)
    wn_max, (first, last) = largest(wall_wn), wall_wn
    wn = mean - omega + xs * (walls.xy[:, 1] - yc) - ys * (walls.xy[:, 0] - xc)
    midline = Midline(
        network=network,
        wall_area=frozen(wall_area),
        area=area,
        centroid=(snapped(xc, walls.size), snapped(yc, walls.size)),
        ix=ix if ix > 1e-24 * polar else 0.0,
        iy=iy if iy > 1e-24 * polar else 0.0,
        ixy=snapped(ixy, math.sqrt(ix * iy) + 1e-3 * polar),
        is_flat=is_flat,
        own_inertia=own_inertia,
        shear_center=(snapped(xc + centre[0], walls.size), snapped(yc + centre[1], walls.size)),
        kt_cells=float(flow * flow @ network.flexibility),
        open_lt3=float(lt3 @ ~network.in_cell),
        unit_twist_flow=frozen(denoised(flow) if network.loops else flow),
        iw=float((first * (first + last) + last * last) @ wall_area) / 3,
        wn=frozen(denoised(wn, walls.size**2)),
        wall_wn=frozen(wall_wn),
        sw=frozen(denoised(network.statical_moment(wall_area, wall_wn), area * wn_max)),
    )
    # Warping this slight comes from rounded coordinates. Kept, it would give a vanishing Iw a
    # huge shear stress, so an angle typed to four figures must come out as an angle.
    slight = 2e-6 * walls.size if network.loops else min(5e-3 * thinnest, 5e-4 * walls.size)
    if is_flat or wn_max <= slight * walls.size:
        return midline.without_warping()
    return midline


def _through_thickness(
    walls: Walls, fields: Array, inertia: Array, sectorial: Array, is_flat: bool, centre: Point
) -> tuple[Array, Point]:
    """What each wall's own bending adds to the second moments, and the shear centre with it."""
    weighted = walls.normal * walls.length * walls.thickness**3 / 12
    own = weighted @ walls.normal.T
    if is_flat:
        return frozen(own), centre
    share = float(np.linalg.eigvals(np.linalg.solve(inertia, own)).real.max())
    if moves := float(np.interp(share, _OWN_CENTRE, (0, 1))):
        # Across a wall the sectorial coordinate grows as the distance along it from the pole.
        along = (fields[:2].mean(axis=1) * walls.run).sum(axis=0) / walls.length
        minus_y, x = np.linalg.solve(inertia + moves * own, sectorial + moves * weighted @ along)
        centre = float(x), -float(minus_y)
    return frozen(own * np.interp(share, _OWN_STIFFNESS, (0, 1))), centre


def _products(fields: Array, wall_area: Array) -> Array:
    """∫ f g dA for every pair of fields that are linear along each wall."""
    total, change = fields[:, 0] + fields[:, 1], fields[:, 1] - fields[:, 0]
    products: Array = (total * wall_area) @ total.T / 4 + (change * wall_area) @ change.T / 12
    return products
