"""Stresses on one section, from the actions on it."""

from functools import cached_property
from itertools import pairwise

import numpy as np

from torab.core.arrays import Array, first_largest
from torab.section.derived import bending_inertia, nearest_wall
from torab.section.section import Section
from torab.stress.field import StressField, StressPoint, stress_field, stress_point, with_corners
from torab.stress.walls import KINDS, WallStress, worst_place


class SectionStresses:
    def __init__(self, section: Section) -> None:
        self.section = section

    @cached_property
    def field(self) -> StressField:
        """On the walls."""
        return stress_field(self.section)

    @cached_property
    def whole(self) -> StressField:
        return with_corners(self.section, self.field)

    @property
    def _corners(self) -> list[int]:
        return list(self.whole.walls[len(self.field.walls) :].tolist())

    @cached_property
    def parts(self) -> dict[str, StressField]:
        flange = np.r_[self.section.walls.is_flange, np.ones(len(self._corners), bool)]
        named = (("flange", flange), ("web", ~flange))
        return {name: self.whole.only(own.nonzero()[0]) for name, own in named if own.any()}

    def at(self, z: float, actions: Array, x: float, y: float) -> tuple[StressPoint, bool]:
        """Also whether the point is on the section. Shear is that of the nearest wall's face."""
        wall, along, is_on = nearest_wall(self.section, (x, y))
        arm = np.subtract((x, y), self.section.centroid)
        by_my, by_mx = (
            -np.linalg.solve(bending_inertia(self.section), arm) * actions[1:3]
        ).tolist()
        point = self.point(z, actions, wall, along)
        return point._replace(x=x, y=y, bending_x=by_mx, bending_y=by_my), is_on

    def point(self, z: float, actions: Array, wall: int, along: float) -> StressPoint:
        return stress_point(self.section, self.whole, z, actions, wall, along)

    def worst_point(self, z: float, actions: Array, part: str, kind: int) -> StressPoint:
        field = self.parts[part]
        row, along = worst_place(field, actions, kind)
        return self.point(z, actions, field.walls[row], along)

    def worst_of_all(self, z: float, actions: Array, kind: int) -> StressPoint:
        points = [self.worst_point(z, actions, part, kind) for part in self.parts]
        return points[first_largest(np.abs([getattr(each, KINDS[kind]) for each in points]))]

    def on_walls(self, actions: Array) -> WallStress:
        return WallStress.under(self.field, actions[:, None])

    def listed(self, z: float, actions: Array) -> list[tuple[int | None, StressPoint]]:
        """Both ends of every element with their joint ids, any peak between them, and in bending
        a shape's outer corners."""
        walls, stress = self.section.walls, self.on_walls(actions)
        places = np.array([0 * stress.s0, 1 + 0 * stress.s0, stress.inner_places()[0]])
        values = stress.at(places)[:2, :, :, 0].transpose(0, 2, 1)  # [kind, wall, place]
        ids, bounds = walls.numbering.joint_ids, walls.numbering.first_wall.tolist()
        points: list[tuple[int | None, StressPoint]] = []
        for first, past in pairwise(bounds):
            inner = set()
            for own in values[:, first:past]:
                wall, place = divmod(int(own.argmax()), 3)
                if own[wall, place] > max(own[0, 0], own[-1, 1]) * (1 + 1e-9):
                    inner.add((first + wall, float(places[place, first + wall, 0])))
            points.append((ids[walls.ends[first, 0]], self.point(z, actions, first, 0.0)))
            points += [(None, self.point(z, actions, *place)) for place in sorted(inner)]
            points.append((ids[walls.ends[past - 1, 1]], self.point(z, actions, past - 1, 1.0)))
        corners = self._corners[::-1] if actions[1:3].any() else []
        return points + [(None, self.point(z, actions, row, 0.0)) for row in corners]
