"""Stresses on a solid section, from the actions on it."""

from functools import cached_property

import numpy as np

from torab.core.arrays import Array, denoised, evenly
from torab.section.derived import bending_inertia
from torab.section.section import Section
from torab.section.solid.mesh import SHARP
from torab.stress.field import NORMAL, SHEAR, StressField, StressPoint
from torab.stress.section import SectionStresses
from torab.stress.walls import KINDS, section_maxima

_MOST_LISTED = 100


class SolidStresses(SectionStresses):
    """A row of a field is one sample point."""

    def __init__(self, section: Section) -> None:
        assert section.body
        self.section, self.body = section, section.body

    def unit_normal(self, points: Array, wn: Array) -> Array:
        """At [point, action], for complex points from the centroid."""
        section = self.section
        bending = -np.c_[points.real, points.imag] @ np.linalg.inv(bending_inertia(section))
        warping = wn / section.iw if section.iw else 0 * wn
        return np.asarray(np.c_[np.full(len(wn), 1 / section.area), bending, warping])

    def _unit_shear(self, shear: Array) -> Array:
        """A given K_T changes the twist, and so the stress, as it does in an open wall."""
        return np.asarray(shear * [1, 1, 1, self.body.kt / self.section.kt])

    @cached_property
    def whole(self) -> StressField:
        points, wn, shear, _ = self.body.samples
        normal, shear = self.unit_normal(points, wn), self._unit_shear(shear)
        zero = np.zeros(normal.shape)
        flow = np.array([shear.real, zero, zero])
        return StressField(
            np.arange(len(wn)), np.array([normal, zero]), zero, flow, zero[:, :1], shear.imag
        )

    @cached_property
    def parts(self) -> dict[str, StressField]:
        is_flange, points = self.body.samples.is_flange, self.body.samples.points
        if self.section.skeleton:
            walls, at = self.section.walls, points[:, None] + complex(*self.section.centroid)
            start, run = walls.lines[0, 0] + 1j * walls.lines[1, 0], [1, 1j] @ walls.run
            away = np.abs(at - start - ((at - start) / run).real.clip(0, 1) * run)
            is_flange = walls.is_flange[
                (away - walls.thickness / 2 - 1e-6 * walls.size * walls.is_flange).argmin(axis=1)
            ]
        named = (("flange", is_flange), ("web", ~is_flange))
        return {name: self.whole.only(own.nonzero()[0]) for name, own in named if own.any()}

    def _point(
        self, z: float, actions: Array, at: complex, normal: Array, shear: Array
    ) -> StressPoint:
        """Each part of the shear is its component along the whole."""
        axial, by_my, by_mx, warping = denoised(normal * actions[NORMAL]).tolist()
        parts = shear * actions[SHEAR]
        along = denoised((parts * np.exp(-1j * np.angle(parts.sum()))).real).tolist()
        x, y = denoised(np.add(self.section.centroid, (at.real, at.imag)), self.body.size).tolist()
        return StressPoint(
            z, x, y, 0, axial, by_mx, by_my, warping, along[3], along[2], along[0] + along[1]
        )

    def point(self, z: float, actions: Array, wall: int, along: float) -> StressPoint:
        points, _, shear, _ = self.body.samples
        return self._point(
            z, actions, points[wall], self.whole.normal[0, wall], self._unit_shear(shear[wall])
        )

    def at(self, z: float, actions: Array, x: float, y: float) -> tuple[StressPoint, bool]:
        arm = np.subtract((x, y), self.section.centroid)
        values, is_on = self.body.interpolated(np.c_[self.body.nodal_shear, self.body.wn], arm)
        normal = self.unit_normal(np.array([complex(*arm)]), values[4:].real)[0]
        return self._point(z, actions, complex(*arm), normal, self._unit_shear(values[:4])), is_on

    def worst_point(self, z: float, actions: Array, part: str, kind: int) -> StressPoint:
        field = self.parts[part]
        return self.point(
            z, actions, field.walls[section_maxima(field, actions[:, None])[1][kind, 0]], 0.0
        )

    def at_nodes(self, actions: Array) -> Array:
        """Normal, shear and von Mises stress at [kind, node], none above the largest sample."""
        normal = self.unit_normal(self.body.nodes @ [1, 1j], self.body.wn) @ actions[NORMAL]
        shear = np.abs(self._unit_shear(self.body.nodal_shear) @ actions[SHEAR])
        most = section_maxima(self.whole, actions[:, None])[0]
        return np.asarray(np.clip([normal, shear, np.hypot(normal, 3**0.5 * shear)], -most, most))

    def listed(self, z: float, actions: Array) -> list[tuple[int | None, StressPoint]]:
        """The sharp corners, by their number round the outline, and then the peaks."""
        corners = (np.abs(self.body.turns) > SHARP).nonzero()[0]
        points: list[tuple[int | None, StressPoint]] = [
            (row + 1, self.point(z, actions, row, 0.0))
            for row in corners[evenly(len(corners), _MOST_LISTED)].tolist()
        ]
        peaks = section_maxima(self.whole, actions[:, None])[1][: len(KINDS), 0].tolist()
        return points + [(None, self.point(z, actions, row, 0.0)) for row in dict.fromkeys(peaks)]
