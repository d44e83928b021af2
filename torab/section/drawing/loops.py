"""Closed loops from loose lines, which may have small gaps and be drawn twice."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from torab.core.arrays import Array


class Loops(NamedTuple):
    closed: list[Array]  # each ends where it starts
    loose: list[Array]  # lines that lead nowhere
    webs: list[Array]  # lines between forks
    gaps: int  # how many were bridged


def groups(count: int, links: Array) -> Array:
    graph = coo_array((np.ones(len(links)), links.T), shape=(count, count))
    return np.asarray(connected_components(graph, directed=False)[1])


def _parts(geometry: shapely.Geometry) -> list[Array]:
    return [shapely.get_coordinates(each) for each in shapely.get_parts(geometry) if each.length]


def _once(lines: Sequence[Array], room: float) -> list[Array]:
    """Without any that lies along longer ones."""
    drawn = np.array(list(map(shapely.LineString, lines)))
    length, tree = shapely.length(drawn), shapely.STRtree(drawn)
    middles = shapely.line_interpolate_point(drawn, 0.5, normalized=True)
    first, second = tree.query(middles, "dwithin", room)
    is_longer = (length[second] > length[first]) | (
        (length[second] == length[first]) & (second < first)
    )
    is_kept = np.ones(len(lines), bool)
    for own, other in zip(first[is_longer].tolist(), second[is_longer].tolist(), strict=True):
        if is_kept[own] and length[own] > 4 * room:
            is_kept[own] = shapely.distance(
                shapely.points(lines[own]), drawn[other]
            ).max() > room or (not drawn[other].buffer(room, quad_segs=2).covers(drawn[own]))
    return [line for line, own in zip(lines, is_kept, strict=True) if own]


def _ends(lines: Sequence[Array]) -> tuple[Array, Array]:
    """The points at which lines end, and which of them at [line, start or end]."""
    ends = np.array([line[[0, -1]] for line in lines]).reshape(-1, 2)
    points, index = np.unique(ends, axis=0, return_inverse=True)
    return points, index.reshape(-1, 2)


def _joined(lines: list[Array], room: float, only_free: bool) -> tuple[list[Array], int]:
    """Ends within `room` are brought together. Also how many such places there are."""
    points, index = _ends(lines)
    if only_free:  # in pairs, so that a run of short lines does not collapse
        free = (np.bincount(index.ravel()) == 1).nonzero()[0]
        if len(free) < 2:
            return lines, 0
        away, nearest = (each[:, 1] for each in KDTree(points[free]).query(points[free], 2))
        is_pair = (away <= room) & (nearest[nearest] == np.arange(len(free)))
        links = np.c_[free, free[nearest]][is_pair]
    else:
        links = KDTree(points).query_pairs(room, output_type="ndarray")
    group = groups(len(points), links)
    leaders = points[np.unique(group, return_index=True)[1]][group[index]]
    joined = [np.r_[[a], line[1:-1], [b]] for line, (a, b) in zip(lines, leaders, strict=True)]
    return [line for line in joined if np.ptp(line, axis=0).max() > room / 100], len(points) - int(
        group.max()
    ) - 1


def _pruned(lines: list[Array]) -> tuple[list[Array], list[Array]]:
    """Those with both ends on other lines, and the rest."""
    loose = list[Array]()
    while lines:
        index = _ends(lines)[1]
        is_loose = (np.bincount(index.ravel())[index] == 1).any(axis=1)
        if not is_loose.any():
            break
        loose += [line for line, own in zip(lines, is_loose, strict=True) if own]
        lines = _merged([line for line, own in zip(lines, is_loose, strict=True) if not own])
    return lines, loose


def _merged(lines: Sequence[Array]) -> list[Array]:
    return _parts(shapely.line_merge(shapely.MultiLineString(list(lines)))) if lines else []


def loops_of(lines: Sequence[Array], room: float) -> Loops:
    """Lines join at their ends. Those left over are cut where they meet, to drop overshoots."""
    own, _ = _joined(list(lines), room / 1000, False)
    own = _once(own, room / 10)
    closed = [line for line in own if (line[0] == line[-1]).all() and len(line) > 3]
    if not (own := [line for line in own if (line[0] != line[-1]).any()]):
        return Loops(closed, [], [], 0)
    own, gaps = _joined(_merged(own), room, True)
    own, loose = _pruned(_merged(own))
    if loose:
        noded = shapely.union_all(list(map(shapely.LineString, loose)), grid_size=room / 1000)
        cut, ends = _pruned(_merged(_parts(noded)))
        is_trim = all(shapely.LineString(each).length < 20 * room for each in ends)
        if cut and is_trim:
            own, loose, gaps = _merged(own + cut), [], gaps + len(ends)
    is_loop = [(line[0] == line[-1]).all() and len(line) > 3 for line in own]
    closed += [line for line, is_own in zip(own, is_loop, strict=True) if is_own]
    webs = [line for line, is_own in zip(own, is_loop, strict=True) if not is_own]
    return Loops(closed, _merged(loose), webs, gaps)
