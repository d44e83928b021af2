"""The solution on a mesh, as a polynomial for each quantity in each element."""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from torab.beam import elements
from torab.beam.elements import POINTS
from torab.beam.loading import locate
from torab.beam.mesh import Mesh
from torab.beam.solution import ROWS, Restraining
from torab.core.arrays import Array

_X = 2 * POINTS - 1
# From values at the Gauss points: to Legendre's series, to powers of 2ξ − 1, and to d/dξ there.
TO_SERIES = np.linalg.inv(legendre.legvander(_X, len(_X) - 1))
_TO_POWERS = np.linalg.inv(np.vander(_X, increasing=True))
_DIFFERENTIATE = 2 * np.vander(_X, len(_X) - 1, True) * np.arange(1, len(_X)) @ _TO_POWERS[1:]


class Piecewise(NamedTuple):
    """A polynomial for each quantity in each element."""

    breaks: Array
    restraining: Restraining
    powers: Array  # at [element, power, row]; one more row has the braces' force times reach
    error: float = 0.0

    @classmethod
    def through(
        cls, z: Array, values: Array, restraining: Restraining, error: float = 0.0
    ) -> "Piecewise":
        """`values` are at [element, Gauss point, row]."""
        return cls(z, restraining, _TO_POWERS @ values, error)

    def _rows(self, z: Array, left: Array | bool) -> Array:
        element, length, s = locate(self.breaks, z, left)
        powers = np.vander(2 * s / length - 1, len(_X), increasing=True)
        return np.asarray((powers[:, None] @ self.powers[element])[:, 0].T)

    def at(self, z: Array, left: Array | bool) -> Array:
        return self._rows(z, left)[:ROWS]

    def brace_heights(self, z: Array) -> Array:
        return np.asarray(self._rows(z, False)[ROWS])


def quantities(mesh: Mesh, unknowns: Array, heights: Array, couples: Array | None = None) -> Array:
    """At [element, Gauss point, row, case], from unknowns at [element, unknown, case].

    `couples` are the distributed loads on warping and on the two slopes. Shears follow from
    equilibrium: Vx = −My′, Vy = −Mx′ + T/R and Tw = −B′ + 2h′B/h, each less its couple.
    """
    sampled, k = mesh.gauss, mesh.structure.curvature
    state = elements.Kinematics(*(rows @ unknowns for rows in sampled.rows))
    local = type(sampled.local)(*(each[..., None] for each in sampled.local))

    def rate(values: Array) -> Array:
        return np.asarray(_DIFFERENTIATE @ values / mesh.length[:, None, None])

    mx = local.eix * state.curvature_x + local.eixy * state.curvature_y
    my = local.eiy * state.curvature_y + local.eixy * state.curvature_x
    bimoment, pure = local.eiw * state.warping_rate, local.gj * state.twist_rate
    on_warping, on_turn, on_slope = (0.0, 0.0, 0.0) if couples is None else couples
    warping = local.flare * bimoment - rate(bimoment) - on_warping
    right, above = local.center_x - local.centroid_x, local.center_y - local.centroid_y
    vertical = (k * (pure + warping + above * rate(my)) - rate(mx)) / (1 - k * right)
    shears = -rate(my) - on_turn, vertical - on_slope
    twist = [sampled.field(elements.PHI, order) @ unknowns for order in range(4)]
    motions = state.u, state.v, state.turn, state.slope
    axial = local.ea * state.strain * bool(k)  # a straight member's follows from statics
    return np.stack([*twist, bimoment, pure, warping, mx, my, *shears, *motions, axial, heights], 2)
