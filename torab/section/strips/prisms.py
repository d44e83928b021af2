"""The signature curve of a solid outline: the strips' half wave, on triangles in place of strips.

With u = U sin kz, v = V sin kz and w = W cos kz, three-dimensional elasticity gives
K = K0 + k K1 + k² K2, and Kg = k² G from ∫ σ (U² + V² + W²) dA.
"""

from functools import cached_property

import numpy as np
from scipy.sparse import coo_array, csc_array
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from torab.core import limits
from torab.core.arrays import Array, frozen
from torab.core.errors import fault
from torab.section.solid.body import Body
from torab.section.solid.elements import SIX, Elements, factorised, shapes
from torab.section.solid.mesh import pairs, triangulated
from torab.section.solid.sections import rings_of
from torab.section.strips.signature import Boundary, LocalMode, Signature, minima_of

_A_DECADE, _LONGEST = 6, 25
_DEFORMS = 0.25  # of a mode's motion: more than this is not that of a rigid section


def _products(a: Array, b: Array, weights: Array) -> Array:
    one = (a * weights[..., None]).transpose(0, 2, 1) @ b
    return np.asarray((one + one.transpose(0, 2, 1)) / 2)


def _of(values: Array, motion: int) -> Array:
    """From [triangle, point, node] to rows on all three motions of each node."""
    return np.asarray((values[..., None] * np.eye(3)[motion]).reshape(*values.shape[:2], 18))


class PrismModel:
    """Lengths are in the section's size inside it."""

    def __init__(self, body: Body, e: float, nu: float) -> None:
        self._size, self._thickness = body.size, body.thickness / body.size
        rings = rings_of(body.polygon, self._thickness / 40)  # small details do not buckle
        mesh = triangulated([r @ [1, 1j] / body.size for r in rings], self._thickness, False)
        if len(mesh.triangles) > limits.PRISMS:
            message = f"local buckling needs more than the limit of {limits.PRISMS:,} triangles"
            raise fault(message, "Simplify the outline, or give its mid-lines.", "local buckling")
        self._elements = elements = Elements(mesh)
        slopes, weights = elements.gradients(SIX), elements.weights
        u, v, w = self._values = [_of(shapes(SIX) + 0 * slopes.real, n) for n in range(3)]
        (ux, vx, wx), (uy, vy, wy) = (
            [_of(s, n) for n in range(3)] for s in (slopes.real, slopes.imag)
        )
        mu = e / (2 * (1 + nu))
        lame = 2 * mu * nu / (1 - 2 * nu)

        def energy(*terms: tuple[float, Array, Array]) -> Array:
            return np.asarray(sum(_products(a, b, factor * weights) for factor, a, b in terms))

        shears = [(mu, each, each) for each in (uy + vx, wx, wy)]
        elastic = [
            energy((lame, ux + vy, ux + vy), (2 * mu, ux, ux), (2 * mu, vy, vy), *shears),
            energy((-2 * lame, ux + vy, w), (2 * mu, u, wx), (2 * mu, v, wy)),
            energy((lame + 2 * mu, w, w), (mu, u, u), (mu, v, v)),
        ]
        self._modulus, self._elastic = e, list(map(self._assembled, elastic))
        sides = mesh.boundary[0]
        self.boundary = Boundary(pairs(mesh.nodes) * body.size, np.r_[sides[:, :2], sides[:, 1:]])

    def _assembled(self, blocks: Array) -> csc_array:
        places = (3 * self._elements.mesh.elements[..., None] + np.arange(3)).reshape(-1, 18)
        rows, columns = np.broadcast_arrays(places[:, :, None], places[:, None])
        matrix = coo_array((blocks.ravel(), (rows.ravel(), columns.ravel()))).tocsc()
        matrix.eliminate_zeros()
        return matrix

    def _lowest(self, geometric: csc_array, length: float) -> tuple[float, Array]:
        """The largest 1/λ of G d = K d/(λ k²), by Lanczos's method; and its U and V."""
        k = np.pi / length
        stiff = self._elastic[0] / k**2 + self._elastic[1] / k + self._elastic[2]
        inverse = LinearOperator(stiff.shape, factorised(stiff).solve, dtype=float)
        start = np.sin(np.arange(1.0, stiff.shape[0] + 1) ** 2)
        try:
            value, mode = eigsh(
                geometric,
                1,
                stiff,
                Minv=inverse,
                which="LA",
                v0=start,
                ncv=12,
                tol=3e-3,
                maxiter=60,
            )
        except ArpackError:
            message = "the outline's local buckling did not settle"
            raise fault(message, "Give its mid-lines.", "local buckling") from None
        return float(value[0]), mode.reshape(-1, 3)[:, :2]

    @cached_property
    def _lengths(self) -> Array:
        shortest = min(0.1, 2 * self._thickness)
        return np.geomspace(shortest, _LONGEST, int(_A_DECADE * np.log10(_LONGEST / shortest)) + 1)

    def _deforms(self, motions: Array) -> Array:
        """Of each mode, the share that no rigid motion of the section accounts for."""
        own, mesh = self._elements, self._elements.mesh
        root = np.sqrt(own.gathered(np.repeat(mesh.areas, 6)))
        moved = (motions @ [1, 1j] * root).view(float)
        rigid = np.array([root + 0j, 1j * root, 1j * mesh.nodes * root]).view(float)
        left = moved - moved @ np.linalg.pinv(rigid) @ rigid
        return np.asarray(np.linalg.norm(left, axis=1) / np.linalg.norm(moved, axis=1).clip(1e-300))

    def signature(self, compression: Array) -> Signature:
        """`compression` is at the boundary's `xy`. The one mode is the lowest that changes the
        section's shape, be it local or distortional."""
        lengths = self._lengths
        if compression.max() <= 0:
            return Signature(lengths * self._size, lengths * np.inf, None, None, self.boundary)
        weights = self._elements.values(compression) * self._elements.weights
        blocks = np.asarray(sum(_products(each, each, weights) for each in self._values))
        geometric = self._assembled(blocks)

        def solve(own: Array) -> tuple[Array, Array]:
            inverse, modes = map(
                np.array, zip(*(self._lowest(geometric, each) for each in own), strict=True)
            )
            return 1 / inverse.clip(1e-4 / self._modulus), modes

        factors, vectors = solve(lengths)
        deforms = self._deforms(vectors) > _DEFORMS
        found = [
            (*each, False)
            for each in zip(factors[deforms], lengths[deforms], vectors[deforms], strict=True)
        ]
        for dip in minima_of(lengths, factors, lambda own: solve(own)[0]):
            (factor,), (vector,) = solve(np.array([dip]))
            found.append((factor, dip, vector, True))
        for at in (deforms[:-1] & ~deforms[1:]).nonzero()[0]:  # where the mode becomes a beam's
            low, high = lengths[at : at + 2]
            for _ in range(4 * bool(factors[at + 1] < min(each[0] for each in found))):
                (factor,), (vector,) = solve(np.array([middle := (low * high) ** 0.5]))
                if self._deforms(vector[None])[0] > _DEFORMS:
                    found.append((factor, low := middle, vector, False))
                else:
                    high = middle
        mode = None
        if found:
            factor, length, vector, is_minimum = min(found, key=lambda each: each[0])
            motions = frozen(vector / np.hypot(*vector.T).max().clip(1e-300))
            mode = LocalMode(float(factor), float(length * self._size), motions, is_minimum)
        return Signature(frozen(lengths * self._size), frozen(factors), mode, None, self.boundary)
