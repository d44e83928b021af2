"""Stress at any point of a section, from the actions on it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from torab.beam.response import Stations
from torab.core.arrays import Array, denoised, snapped
from torab.section.derived import (
    bending_inertia,
    midline_bending_stress,
    outer_corners,
    unit_torque_stress,
)
from torab.section.section import Section

# Rows of an array of actions: four that cause normal stress, then four that cause shear.
NORMAL, SHEAR = slice(0, 4), slice(4, 8)


def actions_of(state: Stations) -> Array:
    """N, My, Mx, B, Vx, Vy, Tw and the pure torque, at [action, station]."""
    normal = [state.n, state.my, state.mx, state.bimoment]
    return np.array([*normal, state.vx, state.vy, state.torque_warping, state.torque_pure])


class StressPoint(NamedTuple):
    """The signed parts of the stress at one point. Shear is positive along the element."""

    z: float
    x: float
    y: float
    element: int  # 0 in a solid section
    axial: float
    bending_x: float
    bending_y: float
    warping_normal: float
    pure_shear: float
    warping_shear: float
    bending_shear: float

    @property
    def normal(self) -> float:
        parts = (self.axial, self.bending_x, self.bending_y, self.warping_normal)
        return snapped(sum(parts), max(map(abs, parts)))

    @property
    def shear(self) -> float:
        parts = (self.pure_shear, self.warping_shear, self.bending_shear)
        return snapped(sum(parts), max(map(abs, parts)))

    @property
    def von_mises(self) -> float:
        return float(np.hypot(self.normal, 3**0.5 * self.shear))


class StressField(NamedTuple):
    """Stress under unit actions, as polynomials in the position ξ along each wall."""

    walls: Array  # which of the section's walls these are; -1, -2, ... are its outer corners
    normal: Array  # on the mid-line, at [power of ξ, wall, action]
    face: Array  # what the left face adds, at [wall, action]
    flow: Array  # shear that is even through the wall, at [power of ξ, wall, action]
    reversing: Array  # pure shear at the faces of an open wall, at [wall, section]
    across: Array | None = (
        None  # of a solid, whose rows are points: shear along y; `flow` is along x
    )

    def only(self, rows: Array) -> "StressField":
        return StressField(
            self.walls[rows],
            self.normal[:, rows],
            self.face[rows],
            self.flow[:, rows],
            self.reversing[rows],
            None if self.across is None else self.across[rows],
        )


def stress_field(section: Section) -> StressField:
    walls, midline = section.walls, section.midline
    count, thickness = len(walls), walls.thickness
    gradient = -np.linalg.inv(bending_inertia(section))
    arms = walls.lines - np.array(section.centroid)[:, None, None]
    per_bimoment = 1 / section.iw if section.iw else 0.0
    warping = midline.wall_wn * per_bimoment
    ends = np.array(
        [np.full((2, count), 1 / section.area), *np.tensordot(gradient, arms, 1), warping]
    )
    face = np.zeros((count, 4))
    face[:, 1:3] = (gradient @ walls.normal * thickness / 2).T

    # Each shear flow balances the change along the beam of one normal stress.
    flow = np.zeros((3, count, 4))
    for action, stress in enumerate([*midline_bending_stress(section), warping]):
        flow[0, :, action] = midline.network.statical_moment(midline.wall_area, stress)[0]
        flow[1, :, action] = midline.wall_area * stress[0]
        flow[2, :, action] = midline.wall_area * (stress[1] - stress[0]) / 2
    flow[0, :, 3] = unit_torque_stress(section) * thickness
    for action in range(4):
        ends[action], flow[..., action] = denoised(ends[action]), denoised(flow[..., action])
    return StressField(
        np.arange(count),
        np.array([ends[:, 0].T, (ends[:, 1] - ends[:, 0]).T]),
        face,
        flow / thickness[:, None],
        (thickness / section.kt * ~midline.network.in_cell)[:, None],
    )


def blended(fields: Sequence[StressField]) -> StressField:
    """One field for the sections of a taper. It takes each section's share of the normal actions,
    and then each one's share of the others."""
    if len(fields) == 1:
        return fields[0]
    _, *parts, _ = zip(*fields, strict=True)
    return StressField(fields[0].walls, *(np.concatenate(each, axis=-1) for each in parts))


def with_corners(section: Section, field: StressField) -> StressField:
    """With a row of no length for each outer corner, from the last row back. There is no shear."""
    corners = outer_corners(section)[::-1]
    if not corners:
        return field
    count, gradient = len(corners), -np.linalg.inv(bending_inertia(section))
    normal = np.zeros((2, count, 4))
    for row, (point, wall, end) in enumerate(corners):
        normal[0, row] = field.normal[0, wall] + end * field.normal[1, wall]
        normal[0, row, 1:3] = gradient @ np.subtract(point, section.centroid)
    return StressField(
        np.r_[field.walls, -count:0],
        np.concatenate([field.normal, normal], axis=1),
        np.r_[field.face, np.zeros((count, 4))],
        np.concatenate([field.flow, np.zeros((3, count, 4))], axis=1),
        np.r_[field.reversing, np.zeros((count, 1))],
    )


def stress_point(
    section: Section, field: StressField, z: float, actions: Array, wall: int, along: float
) -> StressPoint:
    """On the face where bending adds. Pure shear reverses through an open wall, so it adds too."""
    powers = along ** np.arange(3)
    normal = powers[:2] @ field.normal[:, wall] * actions[NORMAL]
    across = field.face[wall] * actions[NORMAL]
    normal_size = float((np.abs(field.normal[:, wall]) @ np.abs(actions[NORMAL])).sum())
    gain = snapped(across.sum(), normal_size)
    face = np.sign(gain) * (np.sign(snapped(normal.sum(), normal_size)) or 1.0)
    axial, by_my, by_mx, warping = denoised(normal + face * across, normal_size).tolist()

    shear_size = float((np.abs(field.flow[:, wall]) @ np.abs(actions[SHEAR])).sum())
    flows = denoised(powers @ field.flow[:, wall] * actions[SHEAR], shear_size)
    pure = flows[3] + abs(field.reversing[wall, 0] * actions[7]) * (np.sign(flows.sum()) or 1.0)
    walls = section.walls
    if wall < 0:
        (x, y), wall, _ = outer_corners(section)[-1 - wall]
    else:
        x, y = walls.point(wall, along, face)
    shears = map(float, (pure, flows[2], flows[0] + flows[1]))
    element = walls.numbering.element_of(wall)
    return StressPoint(z, x, y, element, axial, by_mx, by_my, warping, *shears)
