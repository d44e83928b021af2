"""Where a mesh takes its second-order energy. Load cases with the same breaks share it."""

from typing import NamedTuple

import numpy as np

from torab.beam.elements import POINTS, WEIGHTS
from torab.beam.layout import Local
from torab.beam.loading import locate
from torab.beam.mesh import Mesh, Sampled
from torab.beam.response import Response, Stations
from torab.core.arrays import Array, distinct

_KEPT = 8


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
    """Points in pieces of elements. `rows` are at [piece, motion, point, unknown]."""

    def __init__(self, element: Array, where: Sampled, weight: Array, left: bool = False) -> None:
        self.element, self.z, self.weight, self.left = element, where.z.ravel(), weight, left
        self.local, own = Local(*(each.ravel() for each in where.local)), where.rows
        du = own.turn - where.local.incline[..., None] * own.phi
        bending = own.turn, own.slope, own.curvature_x, own.curvature_y
        self.rows = np.stack(Motions(own.phi, own.warping, own.twist_rate, du, *bending), axis=1)
        self._last: tuple[Response, Stations] | None = None

    def state(self, response: Response) -> Stations:
        if not self._last or self._last[0] is not response:
            self._last = response, response.at(self.z, self.left)
        return self._last[1]


class Quadrature:
    def __init__(self, mesh: Mesh) -> None:
        self.mesh, self._kept = mesh, dict[tuple[bytes, bool | None], Places]()

    def _keep(self, key: tuple[bytes, bool | None], places: Places) -> Places:
        if len(self._kept) >= _KEPT:
            self._kept.clear()
        return self._kept.setdefault(key, places)

    def along(self, breaks: Array) -> Places:
        """Elements are integrated piece by piece, so that loads inside one are taken exactly."""
        mesh = self.mesh
        if (key := (breaks.tobytes(), None)) in self._kept:
            return self._kept[key]
        inside = breaks[breaks.searchsorted(mesh.z[0]) : breaks.searchsorted(mesh.z[-1])]
        pieces = distinct(np.concatenate([mesh.z, inside]))
        if len(pieces) == len(mesh.z):
            return self._keep(key, Places(mesh.all, mesh.gauss, mesh.weight))
        (element, length, start), h = locate(mesh.z, pieces[:-1], False), np.diff(pieces)[:, None]
        where = mesh.sampled(element, (start[:, None] + h * POINTS) / length[:, None])
        return self._keep(key, Places(element, where, h * WEIGHTS))

    def at(self, z: Array, left: bool = False) -> Places:
        key = z.tobytes(), left
        return self._kept.get(key) or self._keep(
            key, Places(*self.mesh.at_points(z, left), np.ones((len(z), 1)), left)
        )
