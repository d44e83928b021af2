"""Array types and the few helpers that every solver shares."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

# The element type is left open: numpy's stubs lose it in most arithmetic.
Array: TypeAlias = NDArray[Any]
Point: TypeAlias = tuple[float, float]

NOISE = 1e-11

# Gauss's three-point rule from 0 to 1, which is exact up to the fifth degree.
GAUSS_POINTS = 0.5 + 0.15**0.5 * np.array([-1, 0, 1])
GAUSS_WEIGHTS = np.array([5, 8, 5]) / 18


def frozen(values: Array) -> Array:
    values.setflags(write=False)
    return values


def largest(values: Array) -> float:
    return float(np.abs(values).max()) if values.size else 0.0


def denoised(values: Array, scale: float | None = None) -> Array:
    """Zero whatever is only rounding error beside `scale` (default: the largest value)."""
    size = np.abs(values)
    return np.where(size > NOISE * (size.max(initial=0.0) if scale is None else scale), values, 0.0)


def snapped(value: float, scale: float) -> float:
    return float(value) if abs(value) > NOISE * scale else 0.0


def first_largest(values: Array) -> int:
    """Index of the maximum. Among equals the first wins, so rounding never picks the place."""
    top = values.max()
    return int(np.argmax(values >= top - NOISE * abs(top)))


def distinct(values: Array) -> Array:
    """Sorted, without repeats. Unlike `np.unique` this does not import `numpy.ma`."""
    ordered = np.sort(values, axis=None)
    keep = np.ones(len(ordered), bool)
    keep[1:] = ordered[1:] != ordered[:-1]
    return ordered[keep]


def evenly(count: int, most: int) -> Array:
    """Up to `most` indices spread over `count`, with the first and the last."""
    return distinct(np.linspace(0, count - 1, min(count, most)).astype(int))


def groups(labels: Array) -> list[tuple[int, Array]]:
    """Each label, and the indices at which it stands."""
    order = labels.argsort(kind="stable")
    runs = np.split(order, np.diff(labels[order]).nonzero()[0] + 1)
    return [(int(labels[own[0]]), own) for own in runs if len(own)]
