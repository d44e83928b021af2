"""Six-node triangles. Gradients are complex: ∂/∂x + i ∂/∂y."""

from functools import cached_property

import numpy as np
from scipy.sparse import coo_array, csc_array
from scipy.sparse.linalg import SuperLU

from torab.core import sparse
from torab.core.arrays import Array
from torab.core.errors import Fault
from torab.section.solid.mesh import Mesh


def _permuted(a: float) -> Array:
    return np.asarray(a + (1 - 3 * a) * np.eye(3))


# Area coordinates of points that integrate a quadratic, and a quartic (Dunavant 1985), exactly.
THREE = _permuted(1 / 6)
SIX = np.r_[_permuted(0.445948490915965), _permuted(0.091576213509771)]
SIX_WEIGHTS = np.repeat([0.223381589678011, 0.109951743655322], 3)
NODES = np.r_[np.eye(3), (np.eye(3) + np.roll(np.eye(3), 1, axis=1)) / 2]


def shapes(at: Array) -> Array:
    """At [point, node]."""
    return np.asarray(np.c_[at * (2 * at - 1), 4 * at * np.roll(at, -1, axis=1)])


def _slopes(at: Array) -> Array:
    """Of the shapes by each area coordinate, at [point, node, coordinate]."""
    own, onward = np.eye(3), np.roll(np.eye(3), 1, axis=1)
    sides = 4 * (np.roll(at, -1, axis=1)[..., None] * own + at[..., None] * onward)
    return np.concatenate([(4 * at - 1)[..., None] * own, sides], axis=1)


def factorised(matrix: csc_array) -> SuperLU:
    """Of one that is positive definite."""
    message = "the equations of the outline are singular"
    remedy = "Look for a sliver, or for parts that are joined only at a point."
    return sparse.factorised(matrix, Fault(message, remedy, "section"))


class Elements:
    def __init__(self, mesh: Mesh) -> None:
        self.mesh, self._corners = mesh, mesh.points[mesh.triangles]

    def places(self, at: Array) -> Array:
        """At [triangle, point]."""
        return np.asarray(self._corners @ at.T)

    def gradients(self, at: Array) -> Array:
        """Of the shapes, at [triangle, point, node]."""
        opposite = np.roll(self._corners, 1, axis=1) - np.roll(self._corners, -1, axis=1)
        own = 0.5j * opposite / self.mesh.areas[:, None]
        return np.asarray((own @ _slopes(at).reshape(-1, 3).T).reshape(-1, len(at), 6))

    @cached_property
    def at_three(self) -> Array:
        return self.gradients(THREE)

    def gradient(self, nodal: Array) -> Array:
        """Of one field, at the three points of each triangle."""
        return np.asarray(np.einsum("tpn,tn->tp", self.at_three, nodal[self.mesh.elements]))

    @cached_property
    def weights(self) -> Array:
        """Of the six points."""
        return np.asarray(self.mesh.areas[:, None] * SIX_WEIGHTS)

    def values(self, nodal: Array) -> Array:
        """At the six points."""
        return np.asarray(nodal[self.mesh.elements] @ shapes(SIX).T)

    def gathered(self, own: Array) -> Array:
        """From [triangle, node] to the mesh's nodes."""
        return np.bincount(self.mesh.elements.ravel(), own.ravel(), len(self.mesh.nodes))

    def load(self, values: Array) -> Array:
        """∫ f N dA, from f at the six points."""
        return self.gathered((values * self.weights) @ shapes(SIX))

    @cached_property
    def _laplacian(self) -> Array:
        both = np.concatenate([self.at_three.real, self.at_three.imag], axis=1)
        return np.asarray(both.transpose(0, 2, 1) @ both * (self.mesh.areas / 3)[:, None, None])

    def poisson(self, unknown: Array) -> "Poisson":
        """`unknown` numbers the nodes; those with -1 are held at zero, and some may share one."""
        return Poisson(self._laplacian, unknown[self.mesh.elements], unknown)


class Poisson:
    """∫ ∇u·∇v dA = f(v), factorised."""

    def __init__(self, blocks: Array, places: Array, unknown: Array) -> None:
        rows, columns = np.broadcast_arrays(places[:, :, None], places[:, None])
        is_free, self._unknown = (rows >= 0) & (columns >= 0), unknown
        matrix = coo_array((blocks[is_free], (rows[is_free], columns[is_free]))).tocsc()
        self._factor = factorised(matrix)

    def solve(self, load: Array) -> Array:
        shared = np.bincount(self._unknown + 1, load)[1:]
        return np.asarray(np.r_[self._factor.solve(shared), 0.0][self._unknown])
