"""Everything that one load case does to a beam, at any z."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from torab.beam.exact import Field
from torab.beam.loading import Loading
from torab.beam.search import Grid, Peak, maximise, search_grid
from torab.core.arrays import NOISE, Array, distinct, frozen
from torab.core.errors import fault
from torab.model.beam import Beam

STATIONS = 50
_MESH_NOISE = 1e-5  # of a second-order correction, which is promised only to 0.1%


class Stations(NamedTuple):
    """Twist, bimoment, torques, moments, shears and deflections of the shear centre."""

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

    @property
    def torque(self) -> Array:
        total: Array = self.torque_pure + self.torque_warping
        return total


def _cleaned(z: Array, rows: Array, noise: Array) -> Stations:
    rows[np.abs(rows) <= noise[:, None]] = 0.0
    return Stations(z, *frozen(rows))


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
    beam: Beam
    loading: Loading
    decay: float
    twist: Field
    bending: Field | None = None
    correction: Field | None = None  # what second order adds

    @cached_property
    def breaks(self) -> Array:
        fields = (self.twist, self.bending, self.correction)
        return distinct(np.concatenate([field.breaks for field in fields if field]))

    @cached_property
    def grid(self) -> Grid:
        return search_grid(self.breaks, self.decay, bool(self.beam.mesh_points))

    @cached_property
    def _sampled(self) -> tuple[Stations, Array]:
        """The state on the grid, and the size below which each of its rows holds only error."""
        z, left, _ = self.grid
        rows = self.raw(z, left)
        noise = NOISE * self._scales(rows)
        if self.correction:
            noise = np.maximum(noise, _MESH_NOISE * np.abs(self.correction.at(z, left)).max(axis=1))
        return _cleaned(z, rows, noise), noise

    @property
    def on_grid(self) -> Stations:
        return self._sampled[0]

    def raw(self, z: Array, left: Array | bool = False) -> Array:
        """The rows of `Stations` after z, rounding error and all."""
        rows = np.zeros((15, len(z)))
        rows[:7] = self.twist.at(z, left)
        if self.bending:
            rows[7:] = self.bending.at(z, left)
        if self.correction:
            rows += self.correction.at(z, left)
        return rows

    def at(self, z: Array, left: Array | bool = False) -> Stations:
        return _cleaned(z, self.raw(z, left), self._sampled[1])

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
        kin[9:11], kin[11:13], kin[13:] = kin[7] / span, size[11:13].max(), size[13:].max()
        scales: Array = np.maximum(size, kin)
        return scales

    @cached_property
    def reactions(self) -> Array:
        """At [joint, motion]: what each support applies to the beam."""
        total = np.zeros((len(self.beam.z), 6))
        total[:, :2] = self.twist.reactions
        if self.bending:
            total[:, 2:] = self.bending.reactions
        if self.correction:
            total += self.correction.reactions
        noise = self._sampled[1][[5, 4, 9, 7, 9, 7]]
        noise[0] = max(noise[0], self._sampled[1][6])
        return frozen(np.where(np.abs(total) > noise, total, 0.0))

    def peaks(
        self, measure: Callable[[Stations], Array], on_grid: Array | None = None
    ) -> list[Peak]:
        """The true maximum over the beam of each row of `measure`."""
        values = measure(self.on_grid) if on_grid is None else on_grid
        return maximise(lambda z, left: measure(self.at(z, left)), self.grid, values)

    def largest(self, *names: str) -> list[Peak]:
        """The largest magnitude of each named quantity."""
        return self.peaks(lambda state: np.abs([getattr(state, name) for name in names]))

    def report_points(self, extra: Sequence[float] = ()) -> Array:
        """Fifty even points, each interior support replacing its nearest, or else the mesh; and
        the `extra` ones."""
        z = self.twist.breaks if self.beam.mesh_points else self._even_points()
        if not len(extra):
            return z
        added = distinct(np.array([self.beam.snapped(each) for each in extra], float))
        room = 2e-12 * self.beam.length
        is_repeat = added.searchsorted(z - room) < added.searchsorted(z + room)
        return distinct(np.r_[z[~is_repeat], added])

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
        return distinct(np.r_[z[keep], supports])
