"""Moment and end rotation of a beam-column, through the peak, by column deflection curves.

The moment obeys M″ = −P κ(M), so ½ M′² + P U(M) is constant along the member, with U = ∫κ dM.
Call that constant P·H. For a piecewise-linear κ(M), the distance between two moments then has a
closed form, and each point of the curve is one scalar root: the H that gives the member's length.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from torab.core.arrays import Array
from torab.core.errors import fault
from torab.inelastic.curvature import MomentCurvature, roots


class Law:
    """Curvature against moment, for one sense of bending under the thrust `p`."""

    def __init__(self, curve: MomentCurvature, p: float) -> None:
        self.p, self.moment, self.curvature = p, curve.moment, curve.curvature
        self.plastic = float(self.moment[-1])
        self.compliance = np.diff(self.curvature) / np.diff(self.moment)
        gains = np.diff(self.moment) * (self.curvature[1:] + self.curvature[:-1]) / 2
        self.energies = np.r_[0.0, gains.cumsum()]

    def _state(self, moment: Array) -> tuple[Array, Array, Array]:
        piece = self.moment[1:-1].searchsorted(moment)
        step = moment - self.moment[piece]
        curvature = self.curvature[piece] + self.compliance[piece] * step
        return (
            piece,
            curvature,
            self.energies[piece] + step * (self.curvature[piece] + curvature) / 2,
        )

    def energy(self, moment: Array) -> Array:
        return self._state(moment)[2]

    def crest(self, level: Array) -> Array:
        """The largest moment on the curve of this H; a hinge where it is the plastic one."""
        piece = self.energies[1:-1].searchsorted(level)
        gain, start = level - self.energies[piece], self.curvature[piece]
        step = 2 * gain / (start + np.sqrt(start**2 + 2 * self.compliance[piece] * gain))
        return np.asarray(np.minimum(self.moment[piece] + step, self.plastic))

    def _crossing(
        self, piece: Array | slice, level: Array, curvature: Array, energy: Array
    ) -> Array:
        """Length taken from the start of a piece, within which the moment is a sine wave."""
        compliance, start = self.compliance[piece], self.curvature[:-1][piece]
        before = np.sqrt(2 * compliance * np.maximum(level - self.energies[:-1][piece], 0))
        after = np.sqrt(2 * compliance * np.maximum(level - energy, 0))
        angle = np.arctan2(before * curvature - after * start, before * after + start * curvature)
        length: Array = angle / np.sqrt(self.p * compliance)
        return length

    def distances(self, level: Array) -> Callable[..., Array]:
        """From the point of zero moment to any moment, on the curve of each H."""
        whole = self._crossing(slice(None), level[:, None], self.curvature[1:], self.energies[1:])
        before = whole.cumsum(axis=1) - whole

        def distance(moment: Array, is_crest: bool = False) -> Array:
            piece, curvature, energy = self._state(moment)
            if is_crest:  # exactly level, whatever the rounding
                energy = np.minimum(level, self.energies[-1])
            total: Array = self._crossing(piece, level, curvature, energy)
            return np.asarray(total + before[np.arange(len(level)), piece])

        return distance


class Path(NamedTuple):
    rotation: Array
    moment: Array
    ends_in_hinge: bool  # the last moment then holds for any further rotation


class _Column(NamedTuple):
    """The end at z = 0 bends in the sense of `near`; the other has `ratio` times its moment."""

    near: Law
    far: Law
    length: float
    ratio: float

    def _far_distance(self, level: Array, moment: Array, own: Callable[..., Array]) -> Array:
        distance = own if self.far is self.near else self.far.distances(level)
        return math.copysign(1, self.ratio) * distance(abs(self.ratio) * moment)

    def end_energies(self, moment: Array) -> Array:
        return np.array([self.near.energy(moment), self.far.energy(abs(self.ratio) * moment)])

    def excess_without_crest(self, level: Array, moment: Array) -> Array:
        own = self.near.distances(level)
        excess: Array = (own(moment) - self._far_distance(level, moment, own)) / self.length - 1
        return excess

    def excess_with_crest(self, log_level: Array, share: Array) -> Array:
        level = np.exp(log_level)
        own, crest = self.near.distances(level), self.near.crest(level)
        end = share * crest
        total = 2 * own(crest, True) - own(end) - self._far_distance(level, end, own)
        excess: Array = total / self.length - 1
        return excess

    def rotations(self, level: Array, moment: Array, has_crest: bool) -> Array:
        """Of the near end and, in the sense of its own moment, of the far end."""
        near, far = np.sqrt(2 * self.near.p * np.maximum(level - self.end_energies(moment), 0))
        chord = moment * (1 - self.ratio) / self.length
        return np.asarray(
            np.array([chord + (near if has_crest else -near), chord - far]) / self.near.p
        )

    def mirrored(self) -> "_Column":
        return _Column(self.far, self.near, self.length, 1 / self.ratio)


def _largest_at_end(column: _Column) -> tuple[Array, Array, bool]:
    """While no moment along the member tops those at its ends."""
    limit = min(column.near.plastic, column.far.plastic / max(abs(column.ratio), 1e-9))

    def spare(share: Array) -> Array:
        moment = np.atleast_1d(share) * limit
        excess = column.excess_without_crest(column.end_energies(moment).max(axis=0), moment)
        return excess.reshape(np.shape(share))

    at_first, at_limit = spare(np.array([1e-6, 1.0]))
    if at_first <= 1e-6:
        return np.zeros(0), np.zeros(0), False
    hinge = bool(at_limit > 0)
    last = limit * (1.0 if hinge else float(roots(spare, 1e-6, 1.0)))
    moment = last * (1 - np.r_[np.linspace(0.995, 0.02, 56), 0.0 if hinge else 2e-3] ** 2)
    least = column.end_energies(moment).max(axis=0)

    def excess(extra: Array, moment: Array, least: Array) -> Array:
        return column.excess_without_crest(least * (1 + np.exp(extra)), moment)

    level = least * (1 + np.exp(roots(excess, -60.0, 40.0, moment, least)))
    return column.rotations(level, moment, False)[0], moment, hinge


def _largest_inside(column: _Column, elastic_crest: bool) -> tuple[Array, Array]:
    """Once the crest lies within the member: by the end moment's share of it."""
    law, start = column.near, 1.0
    if elastic_crest:
        angle = column.length * math.sqrt(law.p * law.compliance[0])
        start = min(math.cos(math.atan2(column.ratio - math.cos(angle), math.sin(angle))), 1.0)
    least = 1e-3 * max(min(1 - start, 1e-2), 1e-7)
    drop = np.r_[np.geomspace(least, 0.04, 36, endpoint=False), np.linspace(0.04, 0.97, 63)]
    low, high = math.log(law.energies[1] / 4), math.log(law.energies[-1]) + 40

    def solve(drop: Array) -> Array:
        share = start * (1 - drop)
        level = np.exp(roots(column.excess_with_crest, low, high, share))
        moment = share * law.crest(level)
        if (column.end_energies(moment)[1] > level * (1 + 1e-9)).any():
            remedy = "The theory does not follow that. Use a MOMENT RATIO of zero or more."
            raise fault("both ends of the column yield, in opposite senses", remedy, "ratio")
        return np.array([drop, moment, *column.rotations(level, moment, True)])

    points = solve(drop)
    top = int(points[1].argmax())
    around = points[0, max(top - 1, 0)], points[0, min(top + 1, len(drop) - 1)]
    points = np.c_[points, solve(np.linspace(*around, 27)[1:-1])]
    _, first = np.unique(points[0], return_index=True)
    return points[2:, first], points[1, first]


def moment_rotation(sagging: Law, hogging: Law, length: float, ratio: float) -> Path:
    # In exact double curvature the column may unwind either way; a trace of bias picks one.
    ratio = max(ratio, -1 + 1e-7)
    column = _Column(sagging, hogging if ratio < 0 else sagging, length, ratio)
    rotation, moment, hinge = _largest_at_end(column)
    if not hinge:
        near, far = column.end_energies(moment[-1:] if len(moment) else np.zeros(1))[:, 0]
        if far > near and ratio < 0:  # an unsymmetric section may give way at the far end first
            turns, ends = _largest_inside(column.mirrored(), False)
            rotation, moment = np.r_[rotation, turns[1]], np.r_[moment, ends / -ratio]
        else:
            turns, ends = _largest_inside(column, not len(moment))
            elastic = np.zeros(0) if len(moment) else np.linspace(0.1, 0.9, 9)
            rotation = np.r_[rotation, elastic * turns[0, 0], turns[0]]
            moment = np.r_[moment, elastic * ends[0], ends]
    return Path(np.r_[0.0, rotation], np.r_[0.0, moment], hinge)
