"""A member bent about one axis, and the unbraced lengths into which its restraints divide it."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from torab.beam.geometric import Focus
from torab.beam.parts import Part, TorsionShares
from torab.beam.response import Stations
from torab.beam.restraints import LATERAL, VERTICAL, Restraints
from torab.codes.holds import ACROSS, Held, braced_points, rigid_holds
from torab.codes.loaded import Loaded
from torab.codes.shape import along, other_axis
from torab.codes.unbraced import Unbraced
from torab.core.arrays import Array


@dataclass(frozen=True, eq=False)
class Bending:
    """Of a member about one axis, to first order, with the restraints that a code counts on."""

    loaded: Loaded
    restraints: Restraints
    axis: str
    credits_hung_loads: bool = True  # which steady a beam
    torsion_shares: TorsionShares = ()

    @cached_property
    def _weakened(self) -> dict[TorsionShares, "Bending"]:
        return {}

    def weakened(self, shares: TorsionShares) -> "Bending":
        """The same, where these sections buckle with only a share of their torsion constant."""
        if shares not in self._weakened:
            self._weakened[shares] = replace(self, torsion_shares=shares)
        return self._weakened[shares]

    def _part(
        self,
        start: float,
        end: float,
        forks: tuple[float, ...] = (),
        clamps: tuple[float, ...] = (),
    ) -> Part:
        return Part(self.restraints, start, end, forks, clamps, False, self.torsion_shares)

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
    def lengths(self) -> list[Unbraced]:
        braced, (start, end) = self.braced, self.loaded.structure.layout.edges[[0, -1]].tolist()
        z = [each.z for each in braced]
        found = [Unbraced(self, a, b, self._part(a, b, (a, b))) for a, b in pairwise(z)]
        if len(z) < 2 and not (z and braced[0].is_clamp(self.across)):
            return [Unbraced(self, start, end, self._part(start, end))]
        before = [self._overhang(start, end, braced[:3])] if start < z[0] else []
        after = [self._overhang(end, start, braced[::-1][:3])] if end > z[-1] else []
        return before + found + after

    def _overhang(self, tip: float, other: float, inward: list[Held]) -> Unbraced:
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
