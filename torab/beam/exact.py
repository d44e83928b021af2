"""Twist and bending of a whole beam, exact between its joints and load points."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np

from torab.beam.chain import join
from torab.beam.loading import MotionLoads, line_loads, locate, point_loads
from torab.beam.segment import BENDING, Rigidity, bending_state, segment_state, twist_rows
from torab.core.arrays import Array
from torab.model.beam import LATERAL, TWIST, VERTICAL, Beam, with_rigid_motion_held


class Curves(Protocol):
    """Quantities along a beam, smooth between `breaks`."""

    @property
    def breaks(self) -> Array: ...

    @property
    def reactions(self) -> Array:
        """At [joint, motion]."""

    def at(self, z: Array, left: Array | bool) -> Array:
        """A row for each quantity. On a jump, the value to the right of z unless `left`."""


class ExactTwist(NamedTuple):
    breaks: Array
    reactions: Array
    rigidity: Rigidity
    constants: Array  # [unknown or load term, segment]

    def at(self, z: Array, left: Array | bool) -> Array:
        segment, length, s = locate(self.breaks, z, left)
        constants = self.constants.take(segment, 1)
        state = segment_state(self.rigidity, length, s, constants)
        return twist_rows(self.rigidity, state, constants[-2] + constants[-1] * s, constants[-1])


class ExactBending(NamedTuple):
    breaks: Array
    reactions: Array
    compliance: Array  # turns (My, Mx) into (u″, v″); one matrix, or one for each segment
    constants: Array  # [unknown or load term, plane, segment]

    def at(self, z: Array, left: Array | bool) -> Array:
        """Mx, My, Vx, Vy, u, v, u′, v′."""
        segment, _, s = locate(self.breaks, z, left)
        bent, turned, shear, moment = bending_state(s, self.constants.take(segment, 2))
        if self.compliance.ndim == 2:
            motions = [self.compliance @ bent, self.compliance @ turned]
        else:
            motions = [np.einsum("zij,jz->iz", self.compliance[segment], m) for m in (bent, turned)]
        return np.concatenate([moment[::-1], shear, *motions])


def _nodes(beam: Beam, parts: Sequence[MotionLoads]) -> Array:
    places = [z for part in parts for z in part.places]
    return np.array(sorted({*places, *(support.z for support in beam.supports)}), float)


def _at_nodes(at_joints: Array, joints: Array, count: int) -> Array:
    if count == len(joints):
        return at_joints
    values = np.zeros((count, at_joints.shape[1]), at_joints.dtype)
    values[joints] = at_joints
    return values


def end_states(rigidity: Rigidity, lengths: Array, spread: Array) -> Array:
    """In the form that `join` takes."""
    n = 2 * rigidity.motions
    length = lengths[:, None]
    s = np.array([np.zeros(length.shape), length])
    basis = segment_state(rigidity, length, s, np.eye(n + 2))[:n].transpose(1, 2, 0, 3)
    return np.concatenate([basis[..., :n], basis[..., n:] @ spread.transpose(1, 0, 2)], axis=3)


def twist_restraints(rigidity: Rigidity, beam: Beam) -> tuple[Array, Array]:
    held = with_rigid_motion_held(beam.held[:, TWIST], beam.restrained[:, TWIST], rigidity.gj > 0)
    return held[:, : rigidity.motions], beam.stiffness[:, : rigidity.motions]


def with_bimoments(reactions: Array) -> Array:
    """Reactions at [joint, motion, case], with zero bimoments where there is no warping."""
    if reactions.shape[1] == 2:
        return reactions
    full = np.zeros((len(reactions), 2, reactions.shape[2]))
    full[:, : reactions.shape[1]] = reactions
    return full


def solve_twist(rigidity: Rigidity, beam: Beam, parts: Sequence[MotionLoads]) -> list[ExactTwist]:
    nodes = _nodes(beam, parts)
    joints = nodes.searchsorted(beam.z)
    spread = line_loads(parts, nodes)
    held, springs = twist_restraints(rigidity, beam)
    unknowns, reactions = join(
        end_states(rigidity, nodes[1:] - nodes[:-1], spread),
        rigidity.scales(beam.length / (len(joints) - 1)),
        _at_nodes(held, joints, len(nodes)),
        _at_nodes(springs, joints, len(nodes)),
        point_loads(parts, nodes)[:, : rigidity.motions],
    )
    constants = np.concatenate([unknowns.transpose(1, 0, 2), spread])
    reactions = with_bimoments(reactions[joints])
    return [
        ExactTwist(nodes, reactions[..., case], rigidity, constants[..., case])
        for case in range(len(parts))
    ]


def bending_states(compliance: Array, lengths: Array, spread: Array) -> Array:
    """With rows u, u′, v, v′, Vx, My, Vy and Mx. `spread` has each plane's distributed loads."""
    cases = spread.shape[-1]
    states = np.zeros((2, len(lengths), 8, 8 + cases))
    for plane in (0, 1):
        own = end_states(BENDING, lengths, spread[plane])
        columns = [*range(4 * plane, 4 * plane + 4), *range(8, 8 + cases)]
        states[:, :, 4 + 2 * plane : 6 + 2 * plane, columns] = own[:, :, 2:]
        for moved in (0, 1):
            share = compliance[..., moved, plane, None, None]
            states[:, :, 2 * moved : 2 * moved + 2, columns] += share * own[:, :, :2]
    return states


def solve_bending(
    rigidity: Array, beam: Beam, lateral: Sequence[MotionLoads], vertical: Sequence[MotionLoads]
) -> list[ExactBending]:
    """`rigidity` turns (u″, v″) into (My, Mx).

    Each plane's moment obeys the equation of a beam with EI = 1; the planes are coupled only
    where a support holds u or v, which mixes them.
    """
    nodes = _nodes(beam, [*lateral, *vertical])
    joints, cases, count = nodes.searchsorted(beam.z), len(lateral), len(nodes) - 1
    compliance = np.linalg.inv(rigidity)
    spread = np.array([line_loads(lateral, nodes), line_loads(vertical, nodes)])
    states = bending_states(compliance, np.diff(nodes), spread)
    held = [
        with_rigid_motion_held(beam.held[:, p], beam.restrained[:, p]) for p in (LATERAL, VERTICAL)
    ]
    natural = BENDING.scales(beam.length / (len(joints) - 1))
    unknowns, reactions = join(
        states,
        np.append(np.outer(compliance.diagonal(), natural[:2]), [natural[2:]] * 2),
        _at_nodes(np.hstack(held), joints, len(nodes)),
        _at_nodes(beam.stiffness[:, 2:], joints, len(nodes)),
        np.hstack([point_loads(lateral, nodes), point_loads(vertical, nodes)]),
    )
    by_plane = unknowns.reshape(count, 2, 4, cases).transpose(2, 1, 0, 3)
    constants = np.concatenate([by_plane, spread.transpose(1, 0, 2, 3)])
    reactions = reactions[joints] * beam.restrained[:, 2:, None]
    return [
        ExactBending(nodes, reactions[..., case], compliance, constants[..., case])
        for case in range(cases)
    ]
