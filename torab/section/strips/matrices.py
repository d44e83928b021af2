"""The strips' stiffness K = K0 + k K1 + k² K2 + k⁴ K4, and their Kg = k² G, for one half wave.

With x across a strip and y along it: u = U(x) sin ky, v = V(x) cos ky and w = W(x) sin ky.
A node has four freedoms: its motions in x and y of the section, V, and its rotation.
"""

import numpy as np
from numpy.polynomial import legendre

from torab.core.arrays import Array

POWERS = np.array([0, 1, 2, 4])
_points, _weights = legendre.leggauss(4)
_X, _WEIGHTS = (1 + _points) / 2, _weights / 2
_HERMITE = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]], float)


def _cubics(order: int) -> Array:
    series = np.polynomial.polynomial.polyder(_HERMITE, order, axis=1)
    return np.asarray(np.vander(_X, 4 - order, True) @ series.T)


class StripFields:
    """U, V, W and their derivatives, each at [strip, Gauss point, freedom of both its nodes]."""

    def __init__(self, xy: Array, ends: Array, thickness: Array) -> None:
        run = np.diff(xy[ends], axis=1)[:, 0]
        width = np.hypot(*run.T)[:, None, None]
        along, count = run[:, None] / width, len(ends)
        across = along[..., ::-1] * [-1, 1]
        self.thickness, self._weight = thickness[:, None], width[..., 0] * _WEIGHTS

        def membrane(shapes: Array, direction: Array | None) -> Array:
            rows = np.zeros((count, 4, 2, 4))
            if direction is None:
                rows[..., 2] = shapes
            else:
                rows[..., :2] = shapes[..., None] * direction[:, :, None]
            return rows.reshape(count, 4, 8)

        def plate(order: int) -> Array:
            shapes, rows = _cubics(order) / width**order, np.zeros((count, 4, 2, 4))
            rows[..., :2] = shapes[..., ::2, None] * across[:, :, None]
            rows[..., 3] = shapes[..., 1::2] * width
            return rows.reshape(count, 4, 8)

        lines, slopes = np.c_[1 - _X, _X], np.array([-1.0, 1.0]) / width
        self.u, self.du = membrane(lines, along), membrane(slopes, along)
        self.v, self.dv = membrane(lines, None), membrane(slopes, None)
        self.w, self.dw, self.d2w = map(plate, range(3))

    def _product(self, a: Array, b: Array, factor: Array) -> Array:
        """∫ factor · (a bᵀ + b aᵀ)/2 across each strip."""
        one = (a * (self._weight * factor)[..., None]).transpose(0, 2, 1) @ b
        return np.asarray((one + one.transpose(0, 2, 1)) / 2)

    def elastic(self, e: float, nu: float) -> Array:
        """At [power of k, strip, freedom, freedom]."""
        c, product = e * self.thickness / (1 - nu * nu), self._product
        d, g = c * self.thickness**2 / 12, c * (1 - nu) / 2
        u, du, v, dv, w, dw, d2w = self.u, self.du, self.v, self.dv, self.w, self.dw, self.d2w
        bending = product(d2w, w, -2 * nu * d) + product(dw, dw, 2 * (1 - nu) * d)
        return np.array(
            [
                product(du, du, c) + product(dv, dv, g) + product(d2w, d2w, d),
                product(du, v, -2 * nu * c) + product(u, dv, 2 * g),
                product(v, v, c) + product(u, u, g) + bending,
                product(w, w, d),
            ]
        )

    def frame(self) -> Array:
        """Of bending across the strips alone, for a unit modulus."""
        return self._product(self.d2w, self.d2w, self.thickness**3 / 12)

    def warping(self) -> Array:
        """Of ∫ t V² dx."""
        return self._product(self.v, self.v, self.thickness)

    def geometric(self, compression: Array) -> Array:
        """Of ∫ σ t (U² + V² + W²) dx, from the stress at [strip, start or end]."""
        force = compression @ np.array([1 - _X, _X]) * self.thickness
        return np.asarray(
            sum(self._product(each, each, force) for each in (self.u, self.v, self.w))
        )
