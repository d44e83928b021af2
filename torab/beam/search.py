"""True maxima along a beam: sample every segment, then close in on the best samples."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from torab.core.arrays import NOISE, Array, first_largest

_LAYER = np.array([0.25, 0.5, 1, 1.5, 2.25, 3.5, 5, 8, 12, 20])  # in decay lengths
_CANDIDATES = 32
_ZOOM = np.linspace(0, 1, 33)


class Grid(NamedTuple):
    """Both sides of every break, and points between."""

    z: Array
    left: Array  # true at the right end of a segment
    first: Array  # true at the left end


class Peak(NamedTuple):
    value: float
    z: float
    left: bool = False  # the value is the one just to the left of z
    position: float | None = None  # of a moving load


def search_grid(
    breaks: Array, decay: float, is_mesh: bool = False, spans: Array | None = None
) -> Grid:
    """Of 64 pieces to the whole beam; or to `spans`, which has a length for each segment."""
    length = np.diff(breaks)
    span = breaks[-1] - breaks[0] if spans is None else spans
    least = 2 if is_mesh else 8 if len(length) <= 20_000 else 4
    pieces = np.maximum(np.ceil(64 * length / span).astype(int), least)
    segment = np.arange(len(length)).repeat(pieces + 1)
    step = np.arange(len(segment)) - (np.cumsum(pieces + 1) - pieces - 1)[segment]
    left = step == pieces[segment]
    z = np.where(left, breaks[segment + 1], breaks[segment] + step * (length / pieces)[segment])
    first = step == 0
    # Restrained warping dies away within a few decay lengths, which even samples may step over.
    coarse, layer = (0.9 * decay * (length / pieces)[:, None] > _LAYER).nonzero()
    if len(coarse):
        depth = _LAYER[layer] / decay
        z = np.r_[z, breaks[coarse] + depth, breaks[coarse + 1] - depth]
        order = np.lexsort((z, np.r_[segment, coarse, coarse]))
        inner = np.zeros(2 * len(coarse), bool)
        return Grid(z[order], np.r_[left, inner][order], np.r_[first, inner][order])
    return Grid(z, left, first)


def _candidates(grid: Grid, values: Array) -> Array:
    """The samples that top their neighbours and promise most."""
    top = values.max()
    rises = grid.first.copy()
    rises[1:] |= values[1:] > values[:-1] + NOISE * top
    falls = grid.left.copy()
    falls[:-1] |= values[:-1] >= values[1:] - NOISE * top
    found = (rises & falls & (values > 0.5 * top)).nonzero()[0]
    if len(found) <= _CANDIDATES:
        return np.asarray(found)
    centre = found + grid.first[found] - grid.left[found]
    before, here, after = values[centre - 1], values[centre], values[centre + 1]
    bow = 2 * here - before - after
    shift = np.divide(after - before, 2 * bow, out=np.zeros(len(found)), where=bow > 0).clip(-1, 1)
    promise = np.maximum(values[found], here + shift * (after - before - bow * shift) / 2)
    return np.sort(found[(-np.round(promise / top, 10)).argsort(kind="stable")[:_CANDIDATES]])


def maximise(
    measure: Callable[[Array, Array], Array], grid: Grid, values: Array, rounds: int
) -> list[Peak]:
    """The maximum of each row of `measure(z, left)`, which is not negative and is `values` on
    the grid. Each round narrows the search sixteen times."""
    found = [_candidates(grid, row) for row in values]
    row = np.arange(len(values)).repeat([len(each) for each in found])
    at = np.concatenate(found)
    best, z, left = values[row, at], grid.z[at], grid.left[at]
    low, high = grid.z[at - ~grid.first[at]], grid.z[at + ~left]
    active = np.arange(len(at))
    for zoom in range(rounds):
        if not len(active):
            break
        points = low[active, None] + (high - low)[active, None] * _ZOOM
        points[:, -1] = high[active]
        each = np.arange(len(active))
        sides = points > low[active, None]  # keeps both ends of a bracket inside their segment
        sampled = measure(points.ravel(), sides.ravel()).reshape(len(values), *points.shape)
        sampled = sampled[row[active], each]
        top = sampled.argmax(axis=1)
        gains = sampled[each, top] > best[active] * (1 + 1e-13)
        won = active[gains]
        best[won], z[won], left[won] = sampled[each, top][gains], points[each, top][gains], True
        low[active] = points[each, np.maximum(top - 1, 0)]
        high[active] = points[each, np.minimum(top + 1, len(_ZOOM) - 1)]
        leader = np.zeros(len(values))
        np.maximum.at(leader, row, best)
        # Still on the end of its segment after two closer looks, a maximum is on that end.
        on_end = (z == grid.z[at]) & (grid.first[at] | grid.left[at]) & (zoom > 0)
        active = active[((best >= leader[row] * (1 - 0.1 / 10**zoom)) & ~on_end)[active]]
    peaks = []
    for index in range(len(values)):
        mine = (row == index).nonzero()[0]
        if len(mine):
            winner = mine[first_largest(best[mine])]
            peaks.append(Peak(float(best[winner]), float(z[winner]), bool(left[winner])))
        else:
            peaks.append(Peak(0.0, float(grid.z[0])))
    return peaks
