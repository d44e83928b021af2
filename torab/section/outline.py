"""Solid outlines with rounded corners, and their exact integrals."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from torab.core.arrays import Array, Point, frozen
from torab.section.builder import arc_interior

_PIECES_A_CORNER = 32


class Solid(NamedTuple):
    area: float
    centroid: Point
    ix: float
    iy: float
    ixy: float


def ring(corners: Sequence[tuple[float, float, float]]) -> Array:
    """The polygon through corners (x, y, radius), each rounded to its radius."""
    points = [complex(x, y) for x, y, _ in corners]
    path: list[complex] = []
    for index, (point, (_, _, radius)) in enumerate(zip(points, corners, strict=True)):
        if not radius:
            path.append(point)
            continue
        before, after = point - points[index - 1], points[(index + 1) % len(points)] - point
        sweep = cmath.phase(after / before)
        setback = radius * math.tan(abs(sweep) / 2)
        start, end = point - setback * before / abs(before), point + setback * after / abs(after)
        path += [start, *arc_interior(start, end, sweep, _PIECES_A_CORNER).tolist(), end]
    return frozen(np.array(path).view(float).reshape(-1, 2))


def rectangle(x: float, y: float, radius: float) -> Array:
    """About the origin, with half sides x and y."""
    return ring([(x, -y, radius), (x, y, radius), (-x, y, radius), (-x, -y, radius)])


def edges(rings: Sequence[Array]) -> tuple[Array, Array]:
    return np.concatenate(rings), np.concatenate([np.roll(r, -1, axis=0) for r in rings])


def solid(rings: Sequence[Array]) -> Solid:
    (x0, y0), (x1, y1) = (ends.T for ends in edges(rings))
    cross = x0 * y1 - x1 * y0
    area = float(cross.sum()) / 2
    x, y = float((x0 + x1) @ cross) / (6 * area), float((y0 + y1) @ cross) / (6 * area)
    return Solid(
        area,
        (x, y),
        float((y0 * y0 + y0 * y1 + y1 * y1) @ cross) / 12 - area * y * y,
        float((x0 * x0 + x0 * x1 + x1 * x1) @ cross) / 12 - area * x * x,
        float((x0 * y1 + 2 * x0 * y0 + 2 * x1 * y1 + x1 * y0) @ cross) / 24 - area * x * y,
    )


def widths(rings: Sequence[Array], levels: Array) -> Array:
    """Total width of material at each height."""
    (x0, y0), (x1, y1) = (ends.T for ends in edges(rings))
    rise = np.where(y1 == y0, 1.0, y1 - y0)
    y = levels[:, None]
    crossing = (y1 > y).astype(float) - (y0 > y)
    total: Array = (crossing * (x0 + (y - y0) / rise * (x1 - x0))).sum(axis=1)
    return total


def plastic_modulus(rings: Sequence[Array]) -> float:
    """For bending about x: the first moment of both halves about the line that halves the area."""
    (x0, y0), (x1, y1) = (ends.T for ends in edges(rings))
    slope = (x1 - x0) / np.where(y1 == y0, 1.0, y1 - y0)

    def above(level: float) -> tuple[float, float]:
        """Area above `level` and its moment about it, by Green's theorem."""
        low, high = np.maximum(y0, level), np.maximum(y1, level)
        middle, rise = (low + high) / 2, high - low
        strip = (x0 + (middle - y0) * slope) * rise
        return float(strip.sum()), float(strip @ (middle - level) + slope @ rise**3 / 12)

    bottom, top = float(y0.min()), float(y0.max())
    area, moment = above(bottom)
    low, high = bottom, top
    for _ in range(32):
        level = (low + high) / 2
        upper_area, upper_moment = above(level)
        if abs(upper_area - area / 2) <= 1e-9 * area:
            break
        low, high = (level, high) if upper_area > area / 2 else (low, level)
    return 2 * upper_moment - (moment - area * (level - bottom))


def plastic_moduli(rings: Sequence[Array]) -> tuple[float, float]:
    """Zx and Zy."""
    return plastic_modulus(rings), plastic_modulus([each[::-1, ::-1] for each in rings])
