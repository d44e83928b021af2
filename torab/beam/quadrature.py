"""Where a mesh takes its second-order energy. Load cases with the same breaks share it."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from torab.beam.elements import POINTS, WEIGHTS
from torab.beam.layout import Local
from torab.beam.loading import locate
from torab.beam.mesh import Mesh, Sampled
from torab.beam.response import Response, Stations
from torab.core.arrays import Array, distinct

_KEPT = 8
BATCH = 256  # pieces or points


class Motions(NamedTuple):
    """What the energy is quadratic in."""

    phi: Array
    warping: Array
    rate: Array  # τ
    du: Array  # the slope of the line of shear centres
    turn: Array  # that of the section, which differs where that line is inclined
    dv: Array
    curvature_x: Array
    curvature_y: Array


class Places:
    """Points in pieces of elements. Each of `rows` is at [piece, point, unknown]."""

    def __init__(self, element: Array, where: Sampled, weight: Array, left: bool = False) -> None:
        self.element, self.z, self.weight, self.left = element, where.z.ravel(), weight, left
        self.local, own = Local(*(each.ravel() for each in where.local)), where.rows
        incline = where.local.incline[..., None]
        du = own.turn - incline * own.phi if incline.any() else own.turn
        bending = own.turn, own.slope, own.curvature_x, own.curvature_y
        self.rows = Motions(own.phi, own.warping, own.twist_rate, du, *bending)
        self._last: tuple[Response, Stations] | None = None

    def state(self, response: Response) -> Stations:
        if not self._last or self._last[0] is not response:
            self._last = response, response.at(self.z, self.left)
        return self._last[1]


class Quadrature:
    """Places come in batches, so that very many loads or elements take little memory."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh, self._kept = mesh, dict[tuple[bytes, bool | None], Places]()

    def _batches(
        self, key: tuple[bytes, bool | None], count: int, make: Callable[[slice], Places]
    ) -> Iterator[Places]:
        if count > BATCH:
            yield from (make(slice(start, start + BATCH)) for start in range(0, count, BATCH))
            return
        if key not in self._kept:
            if len(self._kept) >= _KEPT:
                self._kept.clear()
            self._kept[key] = make(slice(None))
        yield self._kept[key]

    def along(self, breaks: Array) -> Iterator[Places]:
        """Elements are integrated piece by piece, so that loads inside one are taken exactly."""
        mesh = self.mesh
        inside = breaks[breaks.searchsorted(mesh.z[0]) : breaks.searchsorted(mesh.z[-1])]
        edges = distinct(np.concatenate([mesh.z, inside]))

        def make(pieces: slice) -> Places:
            if len(edges) == len(mesh.z) and pieces == slice(None):
                return Places(mesh.all, mesh.gauss, mesh.weight)
            element, length, start = locate(mesh.z, edges[:-1][pieces], False)
            h = np.diff(edges)[pieces, None]
            where = mesh.sampled(element, (start[:, None] + h * POINTS) / length[:, None])
            return Places(element, where, h * WEIGHTS)

        return self._batches((edges.tobytes(), None), len(edges) - 1, make)

    def at(self, z: Array, left: bool = False) -> Iterator[Places]:
        def make(points: slice) -> Places:
            return Places(*self.mesh.at_points(z[points], left), np.ones((len(z[points]), 1)), left)

        return self._batches((z.tobytes(), left), len(z), make)
