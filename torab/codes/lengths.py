"""Unbraced lengths, each with its own moments and its own elastic buckling load."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from torab.beam.geometric import Focus
from torab.beam.layout import Form
from torab.beam.parts import Part
from torab.beam.response import Stations
from torab.beam.restraints import AXIAL, LATERAL, SLOPE, TURN, VERTICAL, Restraints
from torab.codes.check import NotCovered
from torab.codes.holds import ACROSS, REVERSAL, Held, braced_points, rigid_holds
from torab.codes.loaded import Loaded
from torab.codes.shape import along, other_axis
from torab.core.arrays import Array
from torab.core.errors import ModelError


def _is_twist_alone(first_motion: str, second_motion: str) -> bool:
    return {first_motion, second_motion} <= {"phi", "warping", "rate"}


@dataclass(frozen=True, eq=False)
class Bending:
    """Of a member about one axis, to first order, with the restraints that a code counts on."""

    loaded: Loaded
    restraints: Restraints
    axis: str
    credits_hung_loads: bool = True  # which steady a beam
    without_st_venant: tuple[Form, ...] = ()  # the sections that buckle with J = 0

    @cached_property
    def _weakened(self) -> dict[tuple[Form, ...], "Bending"]:
        return {}

    def weakened(self, forms: tuple[Form, ...]) -> "Bending":
        """The same, where these sections buckle with no St Venant stiffness."""
        if forms not in self._weakened:
            self._weakened[forms] = replace(self, without_st_venant=forms)
        return self._weakened[forms]

    def _part(
        self,
        start: float,
        end: float,
        forks: tuple[float, ...] = (),
        clamps: tuple[float, ...] = (),
    ) -> Part:
        return Part(self.restraints, start, end, forks, clamps, False, self.without_st_venant)

    def _per_stretch(self, values: list[Array] | list[list[float]]) -> Array:
        return np.asarray(np.array(values)[self.loaded.structure.layout.form_index])

    @cached_property
    def _sides(self) -> Array:
        return self._per_stretch([each.sides[self.axis] for each in self.loaded.shapes])

    @cached_property
    def _principal(self) -> Array:
        shapes = self.loaded.shapes
        return self._per_stretch([s.principal["x" if s.leg_axis else self.axis] for s in shapes])

    def moments(self, state: Stations) -> Array:
        x, y = self._sides[state.stretch].T
        return along(x, y, state.my, state.mx)

    @cached_property
    def on_grid(self) -> Array:
        return self.moments(self.loaded.first.on_grid)

    @cached_property
    def _starts(self) -> Array:
        return np.append(self.loaded.grid.first.nonzero()[0], len(self.loaded.grid.z))

    @cached_property
    def _breaks(self) -> Array:
        return np.asarray(self.loaded.grid.z[self._starts[:-1]])

    def rows(self, start: float, end: float) -> slice:
        """Of the grid, between two restraints or changes of section."""
        return slice(*self._starts[self._breaks.searchsorted([start, end])].tolist())

    def bounds(self, start: float, end: float) -> tuple[float, float]:
        own = self.on_grid[self.rows(start, end)]
        return float(own.min()), float(own.max())

    @cached_property
    def sideways(self) -> int:
        """The motion, lateral or vertical, nearer to the one in which the member buckles."""
        x, y = np.abs(self.loaded.shapes[0].sides[self.axis]).tolist()
        if math.isclose(x, y, rel_tol=1e-3):
            return ACROSS[self.axis]
        return LATERAL if y > x else VERTICAL

    @cached_property
    def across(self) -> set[int]:
        is_upright = all(each.is_upright for each in self.loaded.shapes)
        return {ACROSS[self.axis]} if is_upright or self.loaded.leg_axis else {LATERAL, VERTICAL}

    @cached_property
    def holds(self) -> list[Held]:
        return rigid_holds(self.restraints, self.loaded.structure.layout)

    @cached_property
    def braced(self) -> list[Held]:
        layout = self.loaded.structure.layout
        x, y = self.loaded.shapes[0].sides[self.axis].tolist()
        compresses_top_or_right = (y if self.sideways == LATERAL else x) > 0

        def bounds(start: float, end: float) -> tuple[float, float]:
            least, greatest = self.bounds(start, end)
            return (least, greatest) if compresses_top_or_right else (-greatest, -least)

        return list(braced_points(self.holds, self.sideways, layout, bounds))

    @cached_property
    def lengths(self) -> list["Unbraced"]:
        braced, (start, end) = self.braced, self.loaded.structure.layout.edges[[0, -1]].tolist()
        z = [each.z for each in braced]
        found = [Unbraced(self, a, b, self._part(a, b, (a, b))) for a, b in pairwise(z)]
        if len(z) < 2 and not (z and braced[0].is_clamp(self.across)):
            return [Unbraced(self, start, end, self._part(start, end))]
        before = [self._overhang(start, end, braced[:3])] if start < z[0] else []
        after = [self._overhang(end, start, braced[::-1][:3])] if end > z[-1] else []
        return before + found + after

    def _overhang(self, tip: float, other: float, inward: list[Held]) -> "Unbraced":
        """Unless its root is clamped, it buckles with the length behind, and its overhang."""
        root, is_clamped = inward[0].z, inward[0].is_clamp(self.across)
        forks = (root,) if is_clamped else (root, inward[1].z)
        is_shared = len(forks) == len(inward) == 2 and not inward[1].is_clamp(self.across)
        reach = sorted([tip, other if is_shared else forks[-1]])
        part = self._part(reach[0], reach[1], forks, (root,) * is_clamped)
        return Unbraced(self, min(tip, root), max(tip, root), part)

    @cached_property
    def edges(self) -> Array:
        return np.array([self.lengths[0].start, *(each.end for each in self.lengths)])

    @cached_property
    def quarters(self) -> Array:
        """The moments' magnitudes at [length, quarter point], on the larger side of a jump."""
        z = (self.edges[:-1, None] + np.diff(self.edges)[:, None] * [0.25, 0.5, 0.75]).ravel()
        state = self.loaded.first.at(np.tile(z, 2), np.arange(2 * len(z)) < len(z))
        return np.asarray(np.abs(self.moments(state)).reshape(2, -1, 3).max(axis=0))

    def about_major(self, state: Stations) -> tuple[Array, Array]:
        """The moment and its shear."""
        x, y = self._principal[state.stretch].T
        return along(x, y, state.my, state.mx), along(x, y, state.vx, state.vy)

    @cached_property
    def focus(self) -> Focus:
        """On this moment as it is, with the heights of the loads."""
        return Focus(
            lambda state: self.stressed(state, *self.about_major(state)),
            lambda z, values: values if self.credits_hung_loads else np.minimum(values, 0),
            has_levers=False,
        )

    def height_share(self, rows: slice) -> float:
        """Load heights belong to the moment that their loads cause, and not to a trace of it.

        They count in full once this moment equals the one about the other axis, or a tenth of
        that for the main axis.
        """
        shape, own = self.loaded.shapes[0], float(np.abs(self.on_grid[rows]).max())
        other = np.abs(shape.moment(other_axis(self.axis), self.loaded.first.on_grid)[rows]).max()
        other *= 0.1 if self.axis == shape.main_axis else 1.0
        return own / max(own, float(other)) if own else 0.0

    def stressed(self, state: Stations, moment: Array, shear: Array) -> Stations:
        """With no other action."""
        (x, y), zero = self._principal[state.stretch].T, np.zeros(len(moment))
        bare = Stations._make((state.z, *[zero] * 16, state.stretch))
        return bare._replace(my=x * moment, mx=y * moment, vx=x * shear, vy=y * shear)


@dataclass(frozen=True, eq=False)
class Unbraced:
    bending: Bending
    start: float
    end: float
    part: Part  # what buckles with it

    def without_st_venant(self, forms: tuple[Form, ...]) -> "Unbraced":
        """The same length, where these sections buckle with J = 0."""
        if not forms:
            return self
        return self.bending.weakened(forms).lengths[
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
        return f"{own}, with J = 0 as the web distorts" if self.part.without_st_venant else own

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
