"""One section as a SHAPE, as mid-lines and as an outline, turned through any angle."""

from functools import cache
from math import cos, radians, sin

import numpy as np

import torab


def turned(points, degrees):
    """Counter-clockwise about the origin."""
    c, s = (round(f(radians(degrees)), 15) for f in (cos, sin))
    return np.asarray(points, float) @ np.array([[c, s], [-s, c]])


@cache
def section_of(shape):
    kind, *sizes = shape.split()
    return torab.parametric_shape(kind.replace("_", " "), *map(float, sizes))


def as_shape(shape, degrees=0):
    assert not degrees
    return f"SHAPE {shape.replace('_', ' ')}"


def as_midlines(shape, degrees=0, is_mirrored=False):
    walls = section_of(shape).walls
    xy, ends = turned(walls.xy * [-1 if is_mirrored else 1, 1], degrees), walls.ends + 1
    joints = "|".join(f"{n} {x:.12g} {y:.12g}" for n, (x, y) in enumerate(xy, 1))
    elements = "|".join(f"{n} {a} {b}" for n, (a, b) in enumerate(ends, 1))
    sizes = "|".join(f"{n} {t}" for n, t in enumerate(walls.thickness, 1))
    return f"JOINT COORD|{joints}|ELEM INCID|{elements}|ELEM PROP|{sizes}"


def as_outline(shape, degrees=0):
    rings = [turned(ring, degrees) for ring in section_of(shape).rings]
    rings = [ring[np.hypot(*(ring - np.roll(ring, 1, axis=0)).T) > 1e-9] for ring in rings]
    rows = ["|".join(f"{x:.12g} {y:.12g}" for x, y in ring) for ring in rings]
    return "POLYGON|" + "|HOLE|".join(rows)
