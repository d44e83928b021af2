"""One unbraced length, with its own moments and its own elastic buckling load."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from torab.beam.geometric import Focus
from torab.beam.parts import Part, TorsionShares
from torab.beam.response import Stations
from torab.beam.restraints import AXIAL, LATERAL, SLOPE, TURN, VERTICAL
from torab.codes.check import NotCovered
from torab.codes.holds import REVERSAL
from torab.core.arrays import Array
from torab.core.errors import ModelError

if TYPE_CHECKING:
    from torab.codes.lengths import Bending


def _is_twist_alone(first_motion: str, second_motion: str) -> bool:
    return {first_motion, second_motion} <= {"phi", "warping", "rate"}


@dataclass(frozen=True, eq=False)
class Unbraced:
    bending: "Bending"
    start: float
    end: float
    part: Part  # what buckles with it

    def weakened(self, shares: TorsionShares) -> "Unbraced":
        """The same length, where these sections have only a share of their torsion constant."""
        if not shares:
            return self
        return self.bending.weakened(shares).lengths[
            int(self.bending.edges.searchsorted(self.start))
        ]

    @property
    def is_between_braces(self) -> bool:
        return self.part.forks == (self.start, self.end)

    @cached_property
    def rows(self) -> slice:
        return self.bending.rows(self.start, self.end)

    @cached_property
    def bounds(self) -> tuple[float, float]:
        return self.bending.bounds(self.start, self.end)

    @cached_property
    def largest(self) -> float:
        """Between stations, by the parabola through three."""
        grid, sizes = self.bending.loaded.grid, np.abs(self.bending.on_grid)
        at = self.rows.start + int(sizes[self.rows].argmax())
        middle = at + int(grid.first[at]) - int(grid.left[at])
        (a, b, c), (p, q, r) = grid.z[middle - 1 : middle + 2], sizes[middle - 1 : middle + 2]
        slope, bend = (q - p) / (b - a), ((r - q) / (c - b) - (q - p) / (b - a)) / (c - a)
        if bend * (c - a) ** 2 < -1e-9 * q and a < (z := (a + b - slope / bend) / 2) < c:
            return float(max(p + (z - a) * (slope + bend * (z - b)), sizes[at]))
        return float(sizes[at])

    @property
    def quarters(self) -> list[float]:
        return list(self.bending.quarters[self.bending.edges.searchsorted(self.start)])

    def has_sign(self, sign: int) -> bool:
        return sign * self.bounds[sign > 0] > REVERSAL * self.largest

    @cached_property
    def stretches(self) -> range:
        first, last = self.bending.loaded.first.on_grid.stretch[self.rows][[0, -1]].tolist()
        return range(first, last + 1)

    @property
    def is_prismatic(self) -> bool:
        return len(self.stretches) == len(self.bending.loaded.shapes_of(self.stretches[0])) == 1

    @cached_property
    def is_held_inside(self) -> bool:
        """By anything that could hinder its buckling."""
        (points, lines), bending = self.part.restraints[:2], self.bending
        in_plane = [VERTICAL, SLOPE] if bending.sideways == LATERAL else [LATERAL, TURN]
        idle = [AXIAL, *in_plane] if len(bending.across) == 1 else [AXIAL]
        inside = (points.z > self.start) & (points.z < self.end) & (points.stiffness > 0)
        inside &= ~np.isin(points.motion, idle) | points.rows[:, :2].any(axis=1)
        return bool(inside.any() or ((lines.start < self.end) & (lines.end > self.start)).any())

    @cached_property
    def has_heights(self) -> bool:
        """Whether a load that counts acts above or below the shear centre."""
        first, (z, values) = self.bending.loaded.case.first, self._point_heights
        own = values[(z >= self.start) & (z <= self.end) & ~np.isin(z, self.part.forks)].tolist()
        lines = first.loading.height.lines
        own += [w for a, b, *both in lines if a < self.end and b > self.start for w in both]
        return any(own) if self.bending.credits_hung_loads else min(own, default=0) < 0

    @property
    def _point_heights(self) -> Array:
        return self.bending.loaded.case.first.point_heights.T

    def _actions(self, state: Stations) -> Stations:
        """Behind an overhang, only the moment that the overhang itself puts there."""
        bending, forks = self.bending, self.part.forks
        moment, shear = bending.about_major(state)
        if not self.largest:  # second order alone bends it, so its diagram is not known
            sign = bending.loaded.shapes[0].weaker_sign(bending.axis)
            moment = np.full(len(moment), sign * bending.loaded.alpha)
        elif len(forks) == 2 and not self.is_between_braces:
            root, far = forks
            at_root = bending.loaded.case.first.at(np.array([root]), root == self.end)
            slope = bending.about_major(at_root)[0] / (root - far)
            behind = (state.z < self.start) | (state.z > self.end)
            slope = slope * ((state.z - far) * (root - far) >= 0)
            moment = np.where(behind, slope * (state.z - far), moment)
            shear = np.where(behind, -slope, shear)
        return bending.stressed(state, moment, shear)

    def _heights(self, z: Array, values: Array) -> Array:
        counted = self.bending.focus.heights(z, values)
        return np.asarray(counted * ((z >= self.start) & (z <= self.end)) * self._height_share)

    @cached_property
    def _height_share(self) -> float:
        return self.bending.height_share(self.rows) if self.largest else 0.0

    @cached_property
    def _joint_focus(self) -> Focus:
        """On this moment as it is, all over the part that buckles with the length."""
        focus = self.bending.focus
        share = self.bending.height_share(self.bending.rows(self.part.start, self.part.end))
        return (
            focus
            if share == 1
            else focus._replace(heights=lambda z, w: share * focus.heights(z, w))
        )

    def _factor(self, focus: Focus, part: Part) -> float:
        loaded = self.bending.loaded
        if all(shape.only_twists(self.bending.axis) for shape in loaded.shapes):
            focus = focus._replace(keeps=_is_twist_alone)
        try:
            return loaded.alpha * loaded.member.parts.factor(loaded.case, focus, part)
        except ModelError as error:
            reason = (
                f"the length at z = {self.start:g} could not be analysed: {error.faults[0].message}"
            )
            raise NotCovered(reason) from error

    @property
    def _is_the_whole_problem(self) -> bool:
        loaded = self.bending.loaded
        state, shape = loaded.first.on_grid, loaded.shapes[0]
        heights = [w for line in loaded.case.loading.height.lines for w in line[2:]]
        return (
            loaded.structure.is_classical
            and shape.kind == "I"
            and len(self.bending.lengths) == 1
            and self.bending.axis == "x"
            and not (loaded.case.loading.is_axial or state.my.any())
            and max([0.0, *heights, *self._point_heights[1]]) == 0
            and bool(self.largest)
            and loaded.member.parts.is_whole(loaded.case, self.part)
        )

    @cached_property
    def factor(self) -> float:
        """On the loads of the case, at which it buckles under this moment alone."""
        if self._is_the_whole_problem:
            return self.bending.loaded.alpha * self.bending.loaded.case.factor
        alone = Focus(self._actions, self._heights, has_levers=False)
        if self.is_between_braces or len(self.part.forks) < 2 or not self.largest:
            return self._factor(alone, self.part)
        lengths, joint = self.bending.lengths, self._factor(self._joint_focus, self.part)
        behind = lengths[1] if self is lengths[0] else lengths[-2]
        if joint < 0.99 * (behind.factor if behind.largest else np.inf):
            return joint
        # The length behind is what buckles, and it has a check of its own.
        return max(joint, self._factor(alone, self.part))

    @property
    def where(self) -> str:
        """What `factor` was found on."""
        own = f"from z = {self.start:g} to {self.end:g}"
        is_alone = self.part[1:3] == (self.start, self.end)
        if not is_alone:
            own = f"{own}, buckling with all from {self.part.start:g} to {self.part.end:g}"
        if not (shares := [share for _, share in self.part.torsion_shares]):
            return own
        return f"{own}, with " + (
            "the bare shape's J" if min(shares) else "J = 0 as the web distorts"
        )

    @cached_property
    def factors_with_and_without_restraints(self) -> tuple[float, float]:
        """Under this moment alone: as the length is held inside, and as if it were not."""
        alone = Focus(self._actions, self._heights, has_levers=False)
        return self._factor(alone, self.part), self._factor(alone, self.part._replace(is_bare=True))

    @cached_property
    def bare_factor(self) -> float:
        """The same with its loads at the shear centre, and nothing to hold it inside."""
        if not (self.has_heights or self.is_held_inside):
            return self.factor
        focus = Focus(self._actions, lambda z, values: 0 * values, has_levers=False)
        return self._factor(focus, self.part._replace(is_bare=self.is_held_inside))

    @cached_property
    def uniform_factor(self) -> float:
        """The same again, with its largest moment all along."""
        moment = max(self.bounds, key=abs) * self.bending.loaded.alpha

        def uniform(state: Stations) -> Stations:
            return self.bending.stressed(state, np.full(len(state.z), moment), 0 * state.z)

        focus = Focus(uniform, lambda z, values: 0 * values, has_levers=False)
        return self._factor(focus, self.part._replace(is_bare=self.is_held_inside))

    @cached_property
    def stress(self) -> float:
        """The largest compression in it from this moment, to which `factor` applies."""
        loaded = self.bending.loaded
        state, moments, most = loaded.first.on_grid, self.bending.on_grid[self.rows], 0.0
        if not self.largest:
            moments = np.full(len(moments), loaded.shapes[0].weaker_sign(self.bending.axis))
        for stretch in self.stretches:
            own, shapes = state.stretch[self.rows] == stretch, loaded.shapes_of(stretch)
            moduli = np.array([[s.modulus(self.bending.axis, n) for n in (1, -1)] for s in shapes])
            if len(shapes) > 1:
                layout = loaded.structure.layout
                shares = layout.shares(state.z[self.rows][own], np.array(stretch))
                moduli = layout.stretches[stretch].form.weights(shares) @ moduli
            most = max(most, float((moments[own, None] * [1, -1] / moduli).max()))
        return most
