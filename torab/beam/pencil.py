"""The matrices K and Kg of a mesh, and the factors λ at which K + λ Kg is singular.

A small system is solved whole. A large one is banded, and its factors are found by bisection on
the number of negative pivots, which by Sylvester's law is the number of factors below. Neither
way can skip a mode.
"""

import math
from collections.abc import Callable
from functools import cache, cached_property, partial
from typing import Any

import numpy as np

from torab.core.arrays import Array, largest
from torab.core.errors import Fault, ModelError, fault

# Importing a banded solver costs more than one dense solution of up to 330 unknowns.
_DENSE_UNKNOWNS, _DENSE_IF_REPEATED = 330, 170
_NEVER = 1e6  # times the factor at which the two matrices are of one size
_SINGULAR = Fault(
    "the equations of the higher buckling modes are singular",
    "Ask for one mode, or look for a spring that is far out of scale with the member.",
    "stability",
)

Modes = list[tuple[float, Callable[[], Array]]]
_Pairs = list[tuple[float, Array]]


def _mechanism() -> ModelError:
    return fault("the member is too nearly a mechanism", "Stiffen its supports.", "supports")


class Pencil:
    """Blocks are at [element, unknown, unknown], and overlap the next by `shared` unknowns.

    `is_repeated` says that many like it will be solved, as under a moving load.
    """

    def __init__(self, elastic: Array, held: Array, shared: int, is_repeated: bool = False) -> None:
        count, self._width, _ = elastic.shape
        self.size, self._free, self._shared = len(held), ~held, shared
        self.places = np.arange(count)[:, None] * (self._width - shared) + np.arange(self._width)
        self._is_dense = self.size <= (_DENSE_IF_REPEATED if is_repeated else _DENSE_UNKNOWNS)
        diagonal = np.bincount(self.places.ravel(), np.einsum("eii->ei", elastic).ravel())
        if not (diagonal[self._free] > 0).all():
            raise _mechanism()
        # Held unknowns are cut loose, and the others scaled to a unit diagonal.
        self._unit = self._free / np.sqrt(np.where(held, 1.0, diagonal))
        self._elastic = self._assembled(elastic)
        self._elastic[(held, held) if self._is_dense else (0, held)] = 1.0

    def _assembled(self, blocks: Array) -> Array:
        """A full matrix, or the lower band as LAPACK takes it."""
        unit = self._unit[self.places]
        blocks = blocks * unit[:, :, None] * unit[:, None]
        if self._is_dense:
            flat = self.places[:, :, None] * self.size + self.places[:, None]
            return np.bincount(flat.ravel(), blocks.ravel(), self.size**2).reshape(self.size, -1)
        width, shared = self._width, self._shared
        by_element = np.zeros(blocks.shape)  # at [element, column, distance below the diagonal]
        for column in range(width):
            by_element[:, column, : width - column] = blocks[:, column:, column]
        by_element[1:, :shared] += by_element[:-1, -shared:]
        columns = by_element[:, :-shared].reshape(-1, width), by_element[-1, -shared:]
        return np.concatenate(columns).T

    def solve(self, geometric: Array | None, forces: Array) -> Array | None:
        """(K + Kg) d = f, with f at [element, unknown]. None unless it is positive definite."""
        known = np.bincount(self.places.ravel(), forces.ravel()) * self._unit
        matrix = self._elastic if geometric is None else self._elastic + self._assembled(geometric)
        if self._is_dense:
            try:
                np.linalg.cholesky(matrix)
            except np.linalg.LinAlgError:
                return None
            return np.asarray(np.linalg.solve(matrix, known) * self._unit)
        from scipy.linalg.lapack import dpbtrf, dpbtrs

        factors, failed = dpbtrf(matrix, lower=1)
        return None if failed else np.asarray(dpbtrs(factors, known, lower=1)[0] * self._unit)

    @cached_property
    def _inverse_root(self) -> Array:
        """Of the free unknowns alone."""
        try:
            return np.linalg.inv(np.linalg.cholesky(self._elastic[self._free][:, self._free]))
        except np.linalg.LinAlgError:
            raise _mechanism() from None

    def modes(self, geometric: Array, count: int, guess: float = math.nan) -> Modes:
        """Up to `count` of the lowest positive factors, each with a way to get its vector."""
        matrix = self._assembled(geometric)
        if not matrix.any():
            return []
        ceiling = _NEVER / largest(matrix)
        if not self._is_dense:
            found = _Banded(self._elastic, matrix, self._free).modes(count, guess, ceiling)
            return [(factor, partial(np.multiply, vector, self._unit)) for factor, vector in found]
        root = self._inverse_root
        plain = root @ matrix[self._free][:, self._free] @ root.T
        stressed = plain.any(axis=0)
        plain = plain[stressed][:, stressed]
        values, vectors = np.linalg.eigvalsh(plain), cache(lambda: np.linalg.eigh(plain)[1])

        def vector(rank: int) -> Array:
            whole = np.zeros(self.size)
            whole[self._free] = vectors()[:, rank] @ root[stressed]
            return np.asarray(whole * self._unit)

        least = max(1 / ceiling, 1e-11 * largest(values))
        lowest = enumerate(values[:count].tolist())
        return [(-1 / value, partial(vector, rank)) for rank, value in lowest if -value > least]


class _Banded:
    def __init__(self, elastic: Array, geometric: Array, free: Array) -> None:
        self.elastic, self.geometric, self.free = elastic, geometric, free

    def _times(self, band: Array, vector: Array) -> Array:
        from scipy.linalg.blas import dsbmv

        return np.asarray(dsbmv(len(band) - 1, 1.0, band, vector, lower=1))

    def _factorised(self, factor: float, rank: int) -> tuple[int, Any]:
        """How many factors lie below this one, or at least one if `rank` is 1; and a solver."""
        band = self.elastic + factor * self.geometric
        if rank == 1:
            from scipy.linalg.lapack import dpbtrf, dpbtrs

            factors, failed = dpbtrf(band, lower=1, overwrite_ab=True)
            return int(failed > 0), lambda known: dpbtrs(factors, known, lower=1)[0]
        from scipy.sparse import dia_array, tril

        from torab.core.sparse import factorised

        lower = dia_array((band, -np.arange(len(band))), shape=(band.shape[1],) * 2).tocsc()
        matrix = (lower + tril(lower, -1).T).tocsc()
        factors = factorised(matrix, _SINGULAR, "NATURAL")
        return int((factors.U.diagonal() < 0).sum()), factors.solve

    def modes(self, count: int, guess: float, ceiling: float) -> _Pairs:
        if self._factorised(0.0, 1)[0]:
            raise _mechanism()
        found: _Pairs = []
        low, high = 0.0, guess * (1 + 1e-5) if math.isfinite(guess) else ceiling / _NEVER
        step = 1e-4 if math.isfinite(guess) else 0.5
        for rank in range(1, count + 1):
            while self._factorised(high, rank)[0] < rank:
                low, high = high, (8 if rank == 1 else 2) * high
                if high > ceiling:
                    return found
            may_leap = rank == 1
            while high - low > 1e-7 * high:
                if may_leap and high - low < 0.02 * high:
                    # Rayleigh's quotient bounds the lowest factor from above, and is very near it.
                    quotient = self._quotient(self._vector(self._factorised(low, 1)[1], 1, []))
                    may_leap = False
                    if low < quotient < high:
                        high, step = quotient * (1 + 1e-9), 9e-8
                middle = max(high * (1 - step), (low + high) / 2)
                if self._factorised(middle, rank)[0] >= rank:
                    high, step = middle, min(8 * step, 0.5)
                else:
                    low = middle
            vector = self._vector(self._factorised(low, rank)[1], rank, found)
            found.append((min(max(self._quotient(vector), low), high), vector))
            step = 0.5
        return found

    def _quotient(self, vector: Array) -> float:
        work = vector @ self._times(self.geometric, vector)
        return float(-(vector @ self._times(self.elastic, vector)) / work)

    def _vector(self, solve: Any, seed: int, found: _Pairs) -> Array:
        """By inverse iteration from just below its factor, clear of the modes before it."""
        vector = np.sin(seed * np.arange(1.0, len(self.free) + 1) ** 2) * self.free
        for _ in range(3):
            vector = solve(self._times(self.elastic, vector))
            for _, other in found:
                pushed = self._times(self.elastic, other)
                vector -= other * (pushed @ vector) / (pushed @ other)
            vector /= largest(vector)
        return np.asarray(vector)
