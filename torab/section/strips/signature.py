"""The signature curve of a section under one pattern of normal stress, and its minima."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from torab.core.arrays import Array, frozen
from torab.section.strips.distortion import distortional_length
from torab.section.strips.mesh import Strips, strips_of
from torab.section.strips.solver import StripSolver
from torab.section.walls import Walls

_A_DECADE = 16  # lengths
_LONGEST = 100  # times the section's size; beyond it rounding error grows, and beam theory serves
_FOLDS_MOVE = 0.3  # of the largest motion: more than that, and the mode is not local


class LocalMode(NamedTuple):
    factor: float
    half_wavelength: float
    motions: Array  # at [node of the strips, x or y], with a largest of one
    is_minimum: bool = True  # or else the curve is read at the purely distortional length


class Boundary(NamedTuple):
    """What a mode of a solid is drawn on."""

    xy: Array
    ends: Array


class Signature(NamedTuple):
    """Factors on the stress. They are infinite, and the modes None, where nothing buckles."""

    half_wavelength: Array
    factor: Array
    local: LocalMode | None
    distortional: LocalMode | None
    strips: Strips | Boundary

    @property
    def lowest(self) -> float:
        return min(
            (each.factor for each in (self.local, self.distortional) if each), default=np.inf
        )


def minima_of(lengths: Array, factors: Array, factors_at: Callable[[Array], Array]) -> Array:
    """Their lengths, each closed in on by parabolas in the logarithm of the length."""
    inverse = 1 / factors
    at = ((inverse[1:-1] > inverse[:-2]) & (inverse[1:-1] >= inverse[2:])).nonzero()[0] + 1
    # A level curve, as that of a twisting plate, has dips that are only rounding error.
    at = at[np.minimum.accumulate(inverse[::-1])[::-1][at] < 0.998 * inverse[at]]
    middle, step = np.log(lengths[at]), float(np.log(lengths[1] / lengths[0]))
    before, here, after = inverse[at - 1], inverse[at], inverse[at + 1]
    for is_last in (False, True) if len(at) else ():
        bow = np.maximum(2 * here - before - after, 1e-12 * here)
        middle, step = middle + step * ((after - before) / (2 * bow)).clip(-2, 2), step / 6
        if not is_last:
            near = np.exp(middle + step * np.array([[-1], [0], [1]]))
            before, here, after = 1 / factors_at(near.ravel()).reshape(3, -1)
    return np.asarray(np.exp(middle))


class StripModel:
    def __init__(self, walls: Walls, e: float, nu: float) -> None:
        self._walls, self._nu, self.strips = walls, nu, strips_of(walls)
        self._solver = StripSolver(*self.strips[:3], e, nu)

    @cached_property
    def lengths(self) -> Array:
        shortest = min(self._walls.size / 10, 3 * float(self.strips.thickness.min()))
        longest = _LONGEST * self._walls.size
        count = int(_A_DECADE * np.log10(longest / shortest)) + 1
        return frozen(np.geomspace(shortest, longest, count))

    def factors(self, compression: Array, lengths: Array) -> Array:
        """`compression` is at [start or end, wall]."""
        return self._solver.solve(self.strips.at_ends(compression), lengths)[0]

    def _modes(self, compression: Array, lengths: Array) -> list[LocalMode]:
        factors, vectors = self._solver.solve(self.strips.at_ends(compression), lengths)
        motions = vectors[..., :2] / np.hypot(*vectors[..., :2].T).max(axis=0)[:, None, None]
        return list(map(LocalMode, factors.tolist(), lengths.tolist(), frozen(motions)))

    def _is_local(self, mode: LocalMode) -> bool:
        moves = np.hypot(*mode.motions[self.strips.is_fold].T).max(initial=0.0)
        return bool(moves < _FOLDS_MOVE or mode.half_wavelength < self._walls.size / 2)

    def signature(self, compression: Array) -> Signature:
        if compression.max() <= 0:
            return Signature(self.lengths, self.lengths * np.inf, None, None, self.strips)
        factors = frozen(self.factors(compression, self.lengths))
        dips = minima_of(self.lengths, factors, partial(self.factors, compression))
        minima = sorted(self._modes(compression, dips) if len(dips) else (), key=lambda m: m.factor)
        local = next((each for each in minima if self._is_local(each)), None)
        distortional = next((each for each in minima if not self._is_local(each)), None)
        has_free_edge = (np.bincount(self._walls.ends.ravel()) == 1).any()
        if (
            not distortional
            and has_free_edge
            and (length := distortional_length(self._walls, compression, self._nu, self.lengths))
        ):
            mode = self._modes(compression, np.array([length]))[0]
            distortional = mode._replace(is_minimum=False) if mode.factor < np.inf else None
        return Signature(self.lengths, factors, local, distortional, self.strips)
