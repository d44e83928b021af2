"""The largest normal, shear and von Mises stress along each wall, in closed form."""

from typing import NamedTuple

import numpy as np

from torab.core.arrays import Array, denoised
from torab.stress.field import StressField

KINDS = ("normal", "shear", "von_mises")
_VALUES_AT_ONCE = 20_000  # small enough to stay in the processor's cache


class WallStress(NamedTuple):
    """σ = |s0 + s1 ξ| + face and τ = |t0 + t1 ξ + t2 ξ²| + pure, each at [wall, station]."""

    s0: Array
    s1: Array
    face: Array
    t0: Array
    t1: Array
    t2: Array
    pure: Array

    @classmethod
    def under(cls, field: StressField, actions: Array) -> "WallStress":
        normal, shear = actions[: len(actions) // 2], actions[len(actions) // 2 :]
        (s0, s1), (t0, t1, t2) = field.normal @ normal, field.flow @ shear
        pure = np.abs(field.reversing @ shear[3::4])
        return cls(s0, s1, np.abs(field.face @ normal), t0, t1, t2, pure)

    def at(self, xi: Array | float) -> Array:
        """σ, τ and the square of the von Mises stress."""
        normal = np.abs(self.s0 + self.s1 * xi) + self.face
        shear = np.abs(self.t0 + (self.t1 + self.t2 * xi) * xi) + self.pure
        return np.array([normal, shear, normal * normal + 3 * shear * shear])

    def drawn(self, xi: Array) -> Array:
        """σ with the sign that it has on the mid-line, and the magnitude of τ."""
        normal, shear, _ = self.at(xi)
        return np.array([np.where(denoised(self.s0 + self.s1 * xi) < 0, -normal, normal), shear])

    def inner_places(self) -> list[Array]:
        """Where τ peaks, and where von Mises does with σ of either sign, kept within the wall.

        About the vertex of τ, the slope of σ² + 3τ² is a cubic with no square term. Its middle
        root is the only maximum.
        """
        bowed = np.abs(self.t2) > 1e-9 * (np.abs(self.t1) + np.abs(self.s1)) + 1e-150
        t2 = np.where(bowed, self.t2, 1.0)
        vertex = np.where(bowed, -self.t1 / (2 * t2), 0.0)
        crest = self.pure / np.abs(t2) - (self.t0 + self.t1 * vertex / 2) / t2
        ratio = self.s1 / t2
        radius = np.sqrt(np.maximum(crest - ratio * ratio / 6, 1e-60) / 3)
        places = [vertex.clip(0, 1)]
        for sign in (1, -1):
            constant = ratio * (self.s0 + self.s1 * vertex + sign * self.face) / (6 * t2)
            sine = (constant / (2 * radius**3)).clip(-1, 1)
            places.append((vertex + 2 * radius * np.sin(np.arcsin(sine) / 3)).clip(0, 1))
        return places


def _wall_maxima(field: StressField, actions: Array) -> Array:
    """At [kind, wall, station]; exact for the wall that governs, and no more than true for any."""
    if field.across is not None:
        normal, shear = field.normal[0] @ actions[:4], (field.flow[0] @ actions[4:]) ** 2
        shear += (field.across @ actions[4:]) ** 2
        return np.array([np.abs(normal), np.sqrt(shear), normal * normal + 3 * shear])
    stress = WallStress.under(field, actions)
    best = np.maximum(stress.at(0.0), stress.at(1.0))
    # τ exceeds its larger end value by at most a quarter of its bow.
    bound = best[1] + np.abs(stress.t2) / 4
    leaders = best.max(axis=1) * (1 + 1e-12)
    open_ = ((bound > leaders[1]) | (best[0] ** 2 + 3 * bound**2 > leaders[2])).nonzero()
    if len(open_[0]):
        few = WallStress(*(each[open_] for each in stress))
        inner = few.at(np.array(few.inner_places())).max(axis=1)
        best[:, *open_] = np.maximum(best[:, *open_], inner)
    return best


def normal_and_shear(field: StressField, actions: Array) -> Array:
    """The largest of each, at [kind, station]. Without von Mises this is far quicker."""
    if field.across is not None or len(field.walls) * actions.shape[1] > _VALUES_AT_ONCE:
        return section_maxima(field, actions)[0][:2]
    s0, s1, face, t0, t1, t2, pure = WallStress.under(field, actions)
    vertex = np.divide(t1, -2 * t2, out=np.zeros(t1.shape), where=np.abs(t1) < 2 * np.abs(t2))
    inner = np.abs(t0 + t1 * np.maximum(vertex, 0) / 2)
    shear = np.maximum(np.maximum(np.abs(t0), np.abs(t0 + t1 + t2)), inner) + pure
    normal = np.maximum(np.abs(s0), np.abs(s0 + s1)) + face
    return np.array([normal.max(axis=0), shear.max(axis=0)])


def section_maxima(field: StressField, actions: Array) -> tuple[Array, Array]:
    """The largest stress at [kind, station], and the row of `field` where each is."""
    walls, count = len(field.walls), actions.shape[1]
    values, rows = np.empty((3, count)), np.empty((3, count), np.intp)
    step = max(1, _VALUES_AT_ONCE // walls)
    for start in range(0, count, step):
        chunk = slice(start, start + step)
        best = _wall_maxima(field, actions[:, chunk])
        values[:, chunk] = top = best.max(axis=1)
        rows[:, chunk] = (best >= top[:, None] * (1 - 1e-11)).argmax(axis=1)
    values[2] **= 0.5
    return values, rows


def worst_place(field: StressField, actions: Array, kind: int) -> tuple[int, float]:
    """The row of `field` that has the largest stress of this kind, and how far along its wall."""
    stress = WallStress.under(field, actions[:, None])
    places = np.zeros((2, *stress.s0.shape))
    places[1] = 1.0
    if kind:
        places = np.concatenate([places, stress.inner_places()])
    values = stress.at(places)[kind, :, :, 0].T
    row, place = divmod(int(np.argmax(values >= values.max() * (1 - 1e-11))), len(places))
    return row, float(places[place, row, 0])
