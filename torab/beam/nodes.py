"""What happens at the nodes of a chain: changes of section, springs and rigid holds."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from torab.beam.restraints import (
    AXIAL,
    LATERAL,
    MOTIONS,
    SLOPE,
    TURN,
    TWIST,
    VERTICAL,
    WARPING,
    Hold,
    Row,
    section_steps,
    unit_row,
)
from torab.beam.solution import Restraining
from torab.core.arrays import Array

if TYPE_CHECKING:
    from torab.beam.layout import Layout
    from torab.beam.restraints import Restraints

_PIVOTS = (LATERAL, VERTICAL, TURN, SLOPE, AXIAL, TWIST, WARPING)


class Forces(NamedTuple):
    """What the restraints apply to the beam, for each case along the last axis."""

    reactions: Array  # [joint, motion], at the bearing
    braces: Array  # the whole force of each brace
    heights: Array  # at each node, the sum of each force times its reach
    by_lines: Array  # at [node, motion], what no restraint at a point takes
    couples: Array | None = None  # of rigid lines times their reach, at [side of the node, node]

    def of_case(self, case: int, peaks: Array, z: Array) -> Restraining:
        heights = np.array([z, self.heights[:, case]]).T
        own = self.reactions[..., case], self.braces[:, case], peaks[:, case]
        found = Restraining(*own, heights[heights[:, 1] != 0])
        if self.couples is None:
            return found
        side, node = self.couples[..., case].nonzero()
        return found._replace(couples=np.c_[z[node], self.couples[side, node, case], side])


@lru_cache(maxsize=1024)
def _eliminated(rows: tuple[Row, ...], size: float) -> tuple[Array, Array, Array]:
    """By Gauss and Jordan: new motions S d of which some are held, and how to share a force.

    The last is at [row, motion]. A row that adds nothing to those before it takes no share.
    """
    scales = np.array([1 / size, size**-2, 1, 1 / size, 1, 1 / size, 1])
    basis, held, kept = np.eye(MOTIONS), np.zeros(MOTIONS, bool), []
    for index, given in enumerate(np.array(rows)):
        row = given - given[held] @ basis[held]
        row[np.abs(row * scales) <= 1e-8 * np.abs(given * scales).max()] = 0.0
        if pivots := [
            motion
            for motion in _PIVOTS
            if abs(row * scales)[motion] > 1e-3 * abs(row * scales).max()
        ]:
            row /= row[pivots[0]]
            basis[held] -= np.outer(basis[held, pivots[0]], row)
            basis[pivots[0]], held[pivots[0]] = row, True
            kept.append(index)
    shares = np.zeros((len(rows), MOTIONS))
    shares[np.ix_(np.array(kept), held.nonzero()[0])] = np.linalg.inv(
        np.array(rows)[kept][:, held].T
    )
    return basis, held, shares


class Nodes:
    """A node's motions d are those of the section to its right. The solvers work in `basis` d."""

    def __init__(
        self, layout: "Layout", restraints: "Restraints", z: Array, holds: Sequence[Hold] = ()
    ) -> None:
        points, count = restraints.points, len(z)
        self._restraints, self.steps = restraints, section_steps(layout, z)
        inside = ((points.z >= z[0]) & (points.z <= z[-1])).nonzero()[0]
        self._node = z.searchsorted(points.z).clip(0, count - 1)
        self._elastic = inside[points.stiffness[inside] < math.inf]
        rows = points.rows[self._elastic]
        self.springs = np.zeros((count, MOTIONS, MOTIONS))
        stiff = points.stiffness[self._elastic, None, None] * rows[:, :, None] * rows[:, None]
        np.add.at(self.springs, self._node[self._elastic], stiff)

        warps = layout.local(z[:-1], layout.index_at(z[:-1])).eiw > 0
        idle = ~(np.append(warps, False) | np.append(False, warps))
        self._rigid: dict[int, list[tuple[Row, int | Hold]]] = defaultdict(list)
        for node in idle.nonzero()[0].tolist():
            self._rigid[node].append((unit_row(WARPING), Hold(node, ())))
        for index in inside[points.stiffness[inside] == math.inf].tolist():
            self._rigid[int(self._node[index])].append((tuple(points.rows[index].tolist()), index))
        for hold in holds:
            self._rigid[hold.node].append((hold.row, hold))
        self.basis, self.held = (
            np.tile(np.eye(MOTIONS), (count, 1, 1)),
            np.zeros((count, MOTIONS), bool),
        )
        self._shares = {}
        for node, own in self._rigid.items():
            found = _eliminated(tuple(row for row, _ in own), layout.size)
            self.basis[node], self.held[node], self._shares[node] = found
        self.inverse = np.linalg.inv(self.basis)

    @property
    def turned_springs(self) -> Array:
        return np.asarray(self.inverse.transpose(0, 2, 1) @ self.springs @ self.inverse)

    def forces(self, joints: int, motions: Array, total: Array) -> Forces:
        """Share out `total`, all that restraints apply at [node, motion, case]."""
        points, cases = self._restraints.points, total.shape[2]
        own = np.zeros((len(points.z), cases))
        gaps = np.einsum(
            "pm,pmc->pc", points.rows[self._elastic], motions[self._node[self._elastic]]
        )
        own[self._elastic] = -points.stiffness[self._elastic, None] * gaps
        rigid = total + self.springs @ motions
        braces, heights = (
            np.zeros((len(self._restraints.braces), cases)),
            np.zeros((len(total), cases)),
        )
        for node, rows in self._rigid.items():
            for (_, owner), force in zip(rows, self._shares[node] @ rigid[node], strict=True):
                if not isinstance(owner, Hold):
                    own[owner] = force
                elif owner.brace >= 0:
                    braces[owner.brace] += force
                    heights[node] += force * owner.reach
        reactions, at_joint = np.zeros((joints, MOTIONS, cases)), points.joint >= 0
        np.add.at(reactions, (points.joint[at_joint], points.motion[at_joint]), own[at_joint])
        np.add.at(braces, points.brace[~at_joint], own[~at_joint])
        np.add.at(heights, self._node, own * points.reach[:, None])
        by_lines = total.copy()
        np.subtract.at(by_lines, self._node, points.rows[..., None] * own[:, None])
        return Forces(reactions, braces, heights, by_lines)
