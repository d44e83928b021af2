"""Everything that one load case does to a beam, at any z."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from torab.beam.loading import AxialForce, Loading
from torab.beam.restraints import BY_NAME
from torab.beam.search import Grid, Peak, maximise, search_grid
from torab.beam.solution import Restraining, Solution
from torab.beam.structure import Structure
from torab.core.arrays import NOISE, Array, distinct, frozen
from torab.core.errors import fault
from torab.model.beam import Beam

STATIONS = 50
_MESH_NOISE = 1e-5  # of a second-order correction, which is promised only to 0.1%


class Stations(NamedTuple):
    """Twist, bimoment, torques, moments, shears, deflections of the shear centre, axial force."""

    z: Array
    phi: Array
    dphi: Array
    d2phi: Array
    d3phi: Array
    bimoment: Array
    torque_pure: Array
    torque_warping: Array
    mx: Array
    my: Array
    vx: Array
    vy: Array
    u: Array
    v: Array
    du: Array
    dv: Array
    n: Array
    stretch: Array  # which of the member's lengths of one section each z is in

    @property
    def torque(self) -> Array:
        total: Array = self.torque_pure + self.torque_warping
        return total


def points_on(beam: Beam, z: ArrayLike) -> Array:
    points, start, end = np.asarray(z, float), beam.supports[0].z, beam.supports[-1].z
    if points.ndim == 0 and start <= float(points) <= end:
        return points
    inside = np.minimum(np.maximum(points, start), end)
    if not np.abs(points - inside).max(initial=0.0) <= 1e-12 * (end - start):
        raise fault("z is off the beam", f"The beam runs from z = {start:g} to {end:g}.")
    return np.asarray(inside)


@dataclass(frozen=True, eq=False)
class Response:
    structure: Structure
    loading: Loading
    first: Solution
    correction: Solution | None = None  # what second order adds

    @property
    def beam(self) -> Beam:
        return self.structure.beam

    @property
    def is_mesh(self) -> bool:
        """Whether twist comes from finite differences."""
        return bool(self.beam.mesh_points)

    @property
    def decay(self) -> float:
        return 0.0 if self.is_mesh else self.structure.decay

    @cached_property
    def _axial(self) -> AxialForce | None:
        """A curved member's comes from its solution."""
        beam = self.beam
        if self.structure.curvature or not self.loading.is_axial:
            return None
        return AxialForce.of(self.loading, beam.z[0], beam.z[-1], beam.z[beam.anchor])

    @cached_property
    def breaks(self) -> Array:
        parts = (self.first, self._axial, self.correction)
        return distinct(np.concatenate([part.breaks for part in parts if part]))

    @cached_property
    def grid(self) -> Grid:
        return search_grid(self.breaks, self.decay, self.is_mesh)

    @cached_property
    def _sampled(self) -> tuple[Stations, Array]:
        """The state on the grid, and the size below which each of its rows holds only error."""
        z, left, _ = self.grid
        rows = self.raw(z, left)
        noise = max(NOISE, self.first.error) * self._scales(rows)
        if self.correction:
            noise = np.maximum(noise, _MESH_NOISE * np.abs(self.correction.at(z, left)).max(axis=1))
        return self._cleaned(z, left, rows, noise), noise

    @property
    def on_grid(self) -> Stations:
        return self._sampled[0]

    def raw(self, z: Array, left: Array | bool = False) -> Array:
        """The rows of `Stations` from phi to n, rounding error and all."""
        rows = self.first.at(z, left)
        if self._axial:
            rows[-1] = self._axial.at(z, left)
        return rows + self.correction.at(z, left) if self.correction else rows

    def _cleaned(self, z: Array, left: Array | bool, rows: Array, noise: Array) -> Stations:
        rows[np.abs(rows) <= noise[:, None]] = 0.0
        layout = self.structure.layout
        stretch = layout.index_at(z, left) if len(layout.stretches) > 1 else np.zeros(len(z), int)
        return Stations._make((z, *frozen(rows), stretch))

    def at(self, z: Array, left: Array | bool = False) -> Stations:
        return self._cleaned(z, left, self.raw(z, left), self._sampled[1])

    def brace_heights(self, z: Array) -> Array | float:
        """The force of the continuous braces times its reach, a unit length."""
        heights = getattr(self.first, "brace_heights", None)  # only a meshed solution has any
        return np.asarray(heights(z)) if heights else 0.0

    @cached_property
    def point_heights(self) -> Array:
        """Rows of z, and of force times reach, for the point loads and what holds the beam."""
        loads = np.reshape(self.loading.height.points, (-1, 3))[:, :2]
        return np.concatenate([loads, self.first.restraining.heights])

    @cached_property
    def _stiffest(self) -> float:
        forms = self.structure.layout.forms
        return self.structure.material.e * float(max(f.constants[0].inertia.max() for f in forms))

    def _scales(self, rows: Array) -> Array:
        """Of each row. One that should vanish everywhere is judged against its kin."""
        size = np.abs(rows).max(axis=1)
        span = float(np.diff(self.beam.z).max())
        reach = span / max(1.0, self.decay * span)
        kin, powers = size.copy(), span ** np.arange(4)
        kin[:4] = np.maximum.accumulate(size[:4] * powers) / powers
        torque = max(size[5], size[6], size[4] / span)
        kin[4], kin[6] = 0.1 * torque * reach, 0.1 * torque
        kin[7:9] = max(*size[7:9], span * size[9:11].max())
        kin[9:11], kin[11:13], kin[13:15] = kin[7] / span, size[11:13].max(), size[13:15].max()
        if not self.structure.is_classical:  # where all is coupled, all shares one rounding error
            layout, k = self.structure.layout, abs(self.structure.curvature)
            share, arm = 1e-12 / max(NOISE, self.first.error), layout.size
            # A rigid line may take all of a load, and leave the beam nothing but rounding error.
            lines = self.loading.x.lines + self.loading.y.lines
            taken = (max(abs(p), abs(q)) * (b - a) for a, b, p, q in lines)
            force = max(kin[9], torque / arm, size[15] * arm / span, *taken)
            motion = max(kin[11], size[0] * arm, force * span**3 / self._stiffest)
            floor = np.r_[motion / arm / powers, force * arm * np.array([span, 1, 1])]
            floor = np.r_[
                floor, force * np.array([span, span, 1, 1]), motion / powers[[0, 0, 1, 1]]
            ]
            kin = np.maximum(kin, 100 * share * np.r_[floor, force * (1 + k * span) * span / arm])
        scales: Array = np.maximum(size, kin)
        return scales

    @cached_property
    def restraining(self) -> Restraining:
        """What each support and brace applies to the beam."""
        reactions, braces, peaks, heights, couples = self.first.restraining
        reactions = reactions.copy()
        if self._axial:
            reactions[self.beam.anchor, -1] = self._axial.reaction
        if self.correction:
            added = self.correction.restraining
            reactions, braces = reactions + added.reactions, braces + added.braces
            peaks = peaks + added.peaks  # a bound: the two need not peak together
        noise = self._sampled[1][[5, 4, 9, 7, 9, 7, 15]]
        noise[0] = max(noise[0], self._sampled[1][6])
        if self.first.error and not self.correction:  # they balance the loads to rounding
            noise *= 1e-9 / self.first.error
        own = noise[[BY_NAME.get(each.motion, 2) for each in self.structure.braces]]
        return Restraining(
            frozen(np.where(np.abs(reactions) > noise, reactions, 0.0)),
            frozen(np.where(np.abs(braces) > own, braces, 0.0)),
            frozen(np.where(peaks * self.beam.length > 1e3 * own, peaks, 0.0)),
            heights,
            couples,
        )

    def peaks(
        self, measure: Callable[[Stations], Array], on_grid: Array | None = None, rounds: int = 5
    ) -> list[Peak]:
        """The true maximum over the beam of each row of `measure`."""
        values = measure(self.on_grid) if on_grid is None else on_grid
        return maximise(lambda z, left: measure(self.at(z, left)), self.grid, values, rounds)

    def largest(self, *names: str) -> list[Peak]:
        """The largest magnitude of each named quantity."""
        return self.peaks(lambda state: np.abs([getattr(state, name) for name in names]))

    def report_points(self, extra: Sequence[float] = ()) -> Array:
        """Fifty even points, each interior support replacing its nearest, or else the mesh; and
        the `extra` ones."""
        z = self._mesh_points() if self.is_mesh else self._even_points()
        if not len(extra):
            return z
        added = distinct(np.array([self.beam.snapped(each) for each in extra], float))
        room = 2e-12 * self.beam.length
        is_repeat = added.searchsorted(z - room) < added.searchsorted(z + room)
        return distinct(np.r_[z[~is_repeat], added])

    def _mesh_points(self) -> Array:
        from torab.beam.differences import mesh_of

        return mesh_of(self.beam, self.beam.mesh_points or 0)

    def _even_points(self) -> Array:
        beam = self.beam
        z = np.linspace(beam.z[0], beam.z[-1], STATIONS)
        step = beam.length / (STATIONS - 1)
        # A point that rounding put beside a load must not fall on its wrong side.
        nearest = self.breaks[self.breaks.searchsorted(z - 1e-12 * beam.length)]
        z = np.where(nearest - z <= 1e-12 * beam.length, nearest, z)
        supports = beam.z[1:-1][beam.restrained[1:-1].any(axis=1)]
        keep = np.ones(STATIONS, bool)
        keep[np.rint((supports - beam.z[0]) / step).astype(int)] = False
        keep[[0, -1]] = True
        return distinct(np.append(z[keep], supports))
