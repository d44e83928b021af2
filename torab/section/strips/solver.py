"""The lowest factor λ of K d = λ k² G d, at many half wavelengths at once.

The banded matrices of all lengths are laid end to end, so one factorisation serves them all.
Lanczos's method gives an upper bound of each factor, and a Cholesky factorisation just below it
proves that no mode is lower. Where that fails, bisection takes over.
"""

import math
from collections.abc import Iterator

import numpy as np
from scipy.linalg.lapack import dpbtrf, dpbtrs
from scipy.sparse import coo_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from torab.core import limits
from torab.core.arrays import Array
from torab.core.errors import fault
from torab.section.strips.matrices import POWERS, StripFields

_STEPS = 12
_PROVED = 2e-5
_VALUES_AT_ONCE = 400_000
_NEVER = 1e4  # a strain at buckling that only rounding error could give


def _failures(bands: Array) -> Iterator[int]:
    """Which of the matrices at [length, unknown, band] are not positive definite."""
    start, (count, size, width) = 0, bands.shape
    while start < count:
        failed = dpbtrf(bands[start:].reshape(-1, width).T, lower=1, overwrite_ab=True)[1]
        if not failed:
            return
        start += (failed - 1) // size + 1
        yield start - 1


class StripSolver:
    """`held` is at [node, freedom], for a plate whose edges are supported."""

    def __init__(
        self,
        xy: Array,
        ends: Array,
        thickness: Array,
        e: float,
        nu: float,
        held: Array | None = None,
    ) -> None:
        graph = coo_array((np.ones(ends.size), (ends.ravel(), ends[:, ::-1].ravel()))).tocsr()
        self._rank = reverse_cuthill_mckee(graph, symmetric_mode=True).argsort()
        self._places = (4 * self._rank[ends][..., None] + np.arange(4)).reshape(-1, 8)
        self._size, self._width = 4 * len(xy), int(np.ptp(self._places, axis=1).max()) + 1
        if self._size * self._width**2 > limits.STRIP_WORK:
            message = f"the section's {len(ends):,} finite strips meet in too many cells"
            raise fault(message, "Analyse a part of it.", "local buckling")
        self._fields, self._modulus = StripFields(xy, ends, thickness), e
        self._free = np.ones((len(xy), 4))
        self._free[self._rank] = 1.0 if held is None else ~held
        self._elastic = np.array([self._banded(each) for each in self._fields.elastic(e, nu)])
        self._elastic[0, :, 0] += 1 - self._free.ravel()

    def _loose(self, blocks: Array) -> Array:
        free = self._free.ravel()[self._places]
        return np.asarray(blocks * free[:, :, None] * free[:, None])

    def _banded(self, blocks: Array) -> Array:
        """The lower band, at [column, distance below the diagonal]."""
        rows, columns = self._places[:, :, None], self._places[:, None]
        flat = (columns * self._width + np.abs(rows - columns)).ravel()
        values = (self._loose(blocks) * (rows >= columns)).ravel()
        return np.bincount(flat, values, self._size * self._width).reshape(self._size, -1)

    def solve(self, compression: Array, lengths: Array) -> tuple[Array, Array]:
        """The factors, infinite where nothing buckles; and the modes at [length, node, freedom]."""
        blocks = self._fields.geometric(compression)
        rows, columns = np.broadcast_arrays(self._places[:, :, None], self._places[:, None])
        whole = coo_array((self._loose(blocks).ravel(), (rows.ravel(), columns.ravel()))).tocsr()
        ceiling, band = _NEVER * self._modulus / np.abs(compression).max(), self._banded(blocks)
        parts = math.ceil(len(lengths) * band.size / _VALUES_AT_ONCE)
        found = [
            self._lowest(whole, band, np.pi / own, ceiling)
            for own in np.array_split(lengths, min(parts, len(lengths)))
        ]
        factors, vectors = map(np.concatenate, zip(*found, strict=True))
        return factors, vectors.reshape(len(lengths), -1, 4)[:, self._rank]

    def _lowest(self, whole: Array, band: Array, k: Array, ceiling: float) -> tuple[Array, Array]:
        stiff = np.tensordot(k[:, None] ** (POWERS - 2.0), self._elastic, 1)
        largest, vectors = self._lanczos(stiff, whole)
        factors = 1 / np.maximum(largest, 1 / ceiling)
        for at in _failures(stiff - (factors * (1 - _PROVED))[:, None, None] * band):
            factors[at], vectors[at] = self._bisected(stiff[at], band, whole, factors[at])
        return np.where(factors < ceiling * (1 - _PROVED), factors, np.inf), vectors

    def _start(self) -> Array:
        return np.asarray(np.sin(np.arange(1.0, self._size + 1) ** 2) * self._free.ravel())

    def _lanczos(self, stiff: Array, whole: Array) -> tuple[Array, Array]:
        """The largest eigenvalue of K⁻¹G and its vector, in the inner product of K."""
        count, steps = len(stiff), min(_STEPS, int(self._free.sum()))
        factor, failed = dpbtrf(stiff.reshape(-1, self._width).T, lower=1)
        if failed:
            raise np.linalg.LinAlgError("the strips' stiffness is singular")
        basis, pushed = np.zeros((2, count, steps, self._size))  # each vector, and K times it
        small = np.zeros((count, steps, steps))
        force = np.tile(whole @ self._start(), (count, 1))
        for step in range(steps):
            force -= ((basis[:, :step] @ force[..., None]).transpose(0, 2, 1) @ pushed[:, :step])[
                :, 0
            ]
            vector = dpbtrs(factor, force.ravel(), lower=1)[0].reshape(count, -1)
            norm = np.sqrt(np.maximum(np.einsum("ij,ij->i", vector, force), 1e-300))[:, None]
            basis[:, step], pushed[:, step] = vector / norm, force / norm
            force = np.ascontiguousarray((whole @ basis[:, step].T).T)
            small[:, step, : step + 1] = (basis[:, : step + 1] @ force[..., None])[..., 0]
        # The quotient of the vector itself is a bound even where orthogonality has been lost.
        weights = np.linalg.eigh(small)[1][:, None, :, -1]
        vectors, forces = (weights @ basis)[:, 0], (weights @ pushed)[:, 0]
        work = np.einsum("ij,ji->i", vectors, whole @ vectors.T)
        return work / np.maximum(np.einsum("ij,ij->i", vectors, forces), 1e-300), vectors

    def _bisected(
        self, stiff: Array, band: Array, whole: Array, high: float
    ) -> tuple[float, Array]:
        low, step = 0.0, 1e-3
        while high - low > _PROVED * high:
            middle = max(high * (1 - step), (low + high) / 2)
            if dpbtrf((stiff - middle * band).T, lower=1)[1]:
                high, step = middle, min(8 * step, 0.5)
            else:
                low = middle
        factor, vector = dpbtrf((stiff - low * band).T, lower=1)[0], self._start()
        for _ in range(3):
            vector = dpbtrs(factor, whole @ vector, lower=1)[0]
            vector /= np.abs(vector).max()
        return high, vector
