"""The points of a solid section at which stress is sought, and the shear stress at each.

On the outline, shear runs along it and comes from the potentials' values there. Beside an inside
corner it is the mean over a set length, which is finite and does not depend on the mesh. The
chords of a curve take their means too, as their kinks are not real.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from torab.core.arrays import Array
from torab.section.solid.elements import Elements
from torab.section.solid.mesh import SHARP, corner_turns, following, pairs

_ALONG = np.array([0.5 - 12**-0.5, 0.5, 0.5 + 12**-0.5])
_CENTRE = np.full((1, 3), 1 / 3)


class Samples(NamedTuple):
    """They start with the outline's corners, as seen from the side that leaves each."""

    points: Array  # complex
    wn: Array
    shear: Array  # complex, at [sample, potential]
    is_flange: Array  # whether the shear of bending runs mainly along x there


class _Trace:
    """Fields along the outline, by the distance from its start."""

    def __init__(self, elements: Elements, corners: int) -> None:
        mesh = elements.mesh
        sides, owners = mesh.boundary
        leaving = dict(zip(sides[:, 0].tolist(), range(len(sides)), strict=True))
        order, onward, firsts = list[int](), sides[:, 2].tolist(), []
        for corner in range(corners):
            firsts.append(len(order))
            order.append(leaving[corner])
            while onward[order[-1]] >= corners:
                order.append(leaving[onward[order[-1]]])
        self.nodes, self.owners = sides[order], owners[order]
        self.run = np.diff(mesh.nodes[self.nodes[:, ::2]])[:, 0]
        self.edges = np.r_[0, np.abs(self.run).cumsum()]
        self.firsts = np.r_[firsts, len(order)]  # of each side of the outline

    def at(self, fields: Array, side: Array, distance: Array) -> tuple[Array, Array, Array]:
        """Values and slopes, that far along those sides of the outline; and the triangles."""
        s = self.edges[self.firsts[side]] + distance
        row = (self.edges.searchsorted(s) - 1).clip(self.firsts[side], self.firsts[side + 1] - 1)
        length = np.abs(self.run[row])[:, None]
        share, (a, b, c) = (s - self.edges[row])[:, None] / length, fields[self.nodes[row].T]
        rise, bow = 4 * b - 3 * a - c, 2 * (a + c) - 4 * b
        slope = (rise + 2 * bow * share) / length
        return a + share * (rise + share * bow), slope, self.owners[row]


def _zones(turns: Array, lengths: Array, before: Array, reach: float) -> tuple[Array, Array]:
    """The length that is averaged at the start of each side, and at the end of the one before."""
    leaving, arriving = np.minimum(lengths / 2, reach), np.minimum(lengths[before] / 2, reach)
    is_kink, both = np.abs(turns) <= SHARP, np.minimum(leaving, arriving)
    return np.where(is_kink, both, leaving), np.where(is_kink, both, arriving)


def samples_of(
    elements: Elements, rings: Sequence[Array], potentials: Array, wn: Array, reach: float
) -> Samples:
    """`potentials` is at [node, Vx or Vy or Tw or ψ]. The last column gives ∇ψ + i z."""
    corners, after = np.concatenate(rings), following(rings)
    trace, fields = _Trace(elements, len(corners)), np.c_[potentials, wn]
    lengths, turns = np.abs(corners[after] - corners), corner_turns(corners, after)
    heading, every = (corners[after] - corners) / lengths, np.arange(len(corners))
    start, end = _zones(turns, lengths, after.argsort(), reach)
    end, is_tip = end[after], turns > SHARP  # shear vanishes at an outside corner

    side = every.repeat(3 * np.diff(trace.firsts))
    distance = (trace.edges[:-1, None] + np.abs(trace.run)[:, None] * _ALONG).ravel()
    distance -= trace.edges[trace.firsts[side]]
    is_clear = (distance > (start * ~is_tip)[side]) & (
        distance < (lengths - end * ~is_tip[after])[side]
    )
    side, distance = (
        np.r_[every, every, side[is_clear]],
        np.r_[0 * lengths, lengths, distance[is_clear]],
    )
    values, slopes, owners = trace.at(fields, side, distance)
    inward, ends = np.r_[start, -end], slice(2 * len(corners))
    slopes[ends] = (
        trace.at(fields, side[ends], distance[ends] + inward)[0] - values[ends]
    ) / inward[:, None]
    points = corners[side] + heading[side] * distance
    slopes[:, 3] += (points.conj() * heading[side]).imag
    slopes[ends] *= ~np.r_[is_tip, is_tip[after]][:, None]

    own = fields[elements.mesh.elements]
    middles, inner = elements.places(_CENTRE)[:, 0], (elements.gradients(_CENTRE) @ own)[:, 0, :4]
    inner[:, 3] += 1j * middles
    is_flange = (inner[:, :2].real ** 2 - inner[:, :2].imag ** 2).sum(axis=1) >= 0
    is_kept = np.ones(len(middles), bool)
    if (is_inside := turns < 0).any():
        away, nearest = KDTree(pairs(corners[is_inside])).query(pairs(middles))
        is_kept = away > np.where(turns < -SHARP, reach, start)[is_inside][nearest]
    return Samples(
        np.r_[points, middles[is_kept]],
        np.r_[values[:, 4], (own[is_kept, :, 4] @ np.repeat([-1, 4], 3)) / 9],
        np.r_[slopes[:, :4] * heading[side, None], inner[is_kept]],
        np.r_[is_flange[owners], is_flange[is_kept]],
    )
