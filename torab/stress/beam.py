"""Stresses along a beam under one load case."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from torab.beam.response import Response, Stations
from torab.core.arrays import Array, distinct, frozen
from torab.core.frozen_map import FrozenMap
from torab.section.section import Section
from torab.stress.field import (
    StressField,
    StressPoint,
    actions_of,
    stress_field,
    stress_point,
    with_corners,
)
from torab.stress.walls import KINDS, WallStress, place_in_wall, section_maxima

_FEW_WALLS = 64


class StressPeak(NamedTuple):
    value: float  # a magnitude
    point: StressPoint
    left: bool  # just to the left of point.z


def governing_stress(maxima: Mapping[str, Mapping[str, StressPeak]], kind: str) -> StressPeak:
    """The larger of the flange's and the web's."""
    return max((part[kind] for part in maxima.values()), key=lambda peak: peak.value)


class SectionStresses:
    """What all load cases on one section share."""

    def __init__(self, section: Section) -> None:
        self.section, self.field = section, stress_field(section)
        self._whole = with_corners(section, self.field)
        self.corners: list[int] = self._whole.walls[len(self.field.walls) :].tolist()
        flange = np.r_[section.walls.is_flange, np.ones(len(self.corners), bool)]
        self.parts: dict[str, StressField] = {
            name: self._whole.only(walls.nonzero()[0])
            for name, walls in (("flange", flange), ("web", ~flange))
            if walls.any()
        }

    def point(self, z: float, actions: Array, wall: int, along: float) -> StressPoint:
        return stress_point(self.section, self._whole, z, actions, wall, along)


@dataclass(frozen=True, eq=False)
class BeamStresses:
    shared: SectionStresses
    response: Response

    def _actions(self, state: Stations) -> Array:
        return actions_of(state, self.response.loading.axial)

    def actions_at(self, z: float, left: bool = False) -> Array:
        return self._actions(self.response.at(np.array([z]), left))[:, 0]

    def along(self, state: Stations) -> dict[str, Array]:
        """The largest stress of each part, at [kind, station]."""
        actions = self._actions(state)
        return {
            name: frozen(section_maxima(f, actions)[0]) for name, f in self.shared.parts.items()
        }

    @cached_property
    def maxima(self) -> Mapping[str, Mapping[str, StressPeak]]:
        """Over the whole beam, by part and kind."""
        parts, actions = self.shared.parts, self._actions(self.response.on_grid)
        sampled = [section_maxima(field, actions) for field in parts.values()]
        # On a finely divided section, close in with only the walls that govern somewhere.
        contenders = [
            field if len(field.walls) <= _FEW_WALLS else field.only(_around(rows, len(field.walls)))
            for field, (_, rows) in zip(parts.values(), sampled, strict=True)
        ]

        def measure(state: Stations) -> Array:
            actions = self._actions(state)
            return np.concatenate([section_maxima(field, actions)[0] for field in contenders])

        peaks = iter(self.response.peaks(measure, np.concatenate([v for v, _ in sampled])))
        found = {}
        for part, field in parts.items():
            kinds = {kind: self._peak(field, n, *next(peaks)[1:]) for n, kind in enumerate(KINDS)}
            found[part] = FrozenMap(kinds)
        return FrozenMap(found)

    def _peak(self, field: StressField, kind: int, z: float, left: bool) -> StressPeak:
        actions = self.actions_at(z, left)
        row = section_maxima(field, actions[:, None])[1][kind, 0]
        along = place_in_wall(field, actions, row, kind)
        point = self.shared.point(z, actions, field.walls[row], along)
        return StressPeak(abs(getattr(point, KINDS[kind])), point, left)

    def governing(self, kind: str) -> StressPeak:
        return governing_stress(self.maxima, kind)

    def on_walls(self, z: float, left: bool = False) -> WallStress:
        return WallStress.under(self.shared.field, self.actions_at(z, left)[:, None])

    def on_section(self, z: float) -> list[tuple[int | None, StressPoint]]:
        """Both ends of every element with their joint ids, any peak between them, and in
        bending a shape's outer corners."""
        actions, walls = self.actions_at(z), self.shared.section.walls
        stress = self.on_walls(z)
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
            points.append((ids[walls.ends[first, 0]], self.shared.point(z, actions, first, 0.0)))
            points += [(None, self.shared.point(z, actions, *place)) for place in sorted(inner)]
            end = self.shared.point(z, actions, past - 1, 1.0)
            points.append((ids[walls.ends[past - 1, 1]], end))
        corners = self.shared.corners[::-1] if actions[1:3].any() else []
        return points + [(None, self.shared.point(z, actions, row, 0.0)) for row in corners]


def _around(rows: Array, count: int) -> Array:
    return distinct((distinct(rows)[:, None] + np.arange(-2, 3)).clip(0, count - 1))
