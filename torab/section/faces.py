"""The cells of any section, found as the faces of its graph of walls."""

import numpy as np

from torab.core.arrays import Array
from torab.section.section import Section


def cells_of(section: Section, flow: Array) -> list[tuple[float, float]]:
    """The area of each cell, and the counter-clockwise flow round it that gives these wall flows.

    Cells come from left to right. There are none where walls cross without a joint.
    """
    walls, network = section.walls, section.midline.network
    own = network.in_cell.nonzero()[0]
    # Side 2n runs along wall n and side 2n + 1 against it, each with its face on the left.
    tail, run = walls.ends[own].ravel(), (walls.run[:, own, None] * [1, -1]).reshape(2, -1)
    order = np.lexsort((np.arctan2(run[1], run[0]), tail))
    before = np.roll(order, 1)
    firsts = np.r_[True, np.diff(tail[order]) != 0].nonzero()[0]
    before[firsts] = order[np.r_[firsts[1:], len(order)] - 1]
    following = np.empty_like(order)
    following[order ^ 1] = before
    face, count, onward = [-1] * len(order), 0, following.tolist()
    for side in range(len(order)):
        count += face[side] < 0
        while face[side] < 0:
            face[side], side = count - 1, onward[side]
    (x0, x1), (y0, y1) = walls.lines[:, :, own]
    swept = (x0 - x1) * (y0 + y1) / 2  # upright links to offset walls add nothing
    areas = np.bincount(face, np.outer(swept, [1, -1]).ravel())
    inner = (areas > 0).nonzero()[0]
    if len(inner) != network.loops:
        return []
    neighbours: list[list[tuple[int, float]]] = [[] for _ in areas]
    for side, step in enumerate(np.outer(flow[own], [1, -1]).ravel().tolist()):
        neighbours[face[side ^ 1]].append((face[side], step))
    rounds = dict.fromkeys((areas <= 0).nonzero()[0].tolist(), 0.0)
    reached = list(rounds)
    for known in reached:
        for other, step in neighbours[known]:
            if other not in rounds:
                rounds[other] = rounds[known] + step
                reached.append(other)
    middle = np.bincount(face, (x0 + x1).repeat(2)) / np.bincount(face)
    return [
        (float(areas[n]), rounds[n]) for n in inner[middle[inner].argsort(kind="stable")].tolist()
    ]
