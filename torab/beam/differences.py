"""Twist by central differences (Das 1997, chapter 4).

The five-point stencil 4.25 is the three-point one applied twice, first for B and then for φ.
Solving it in those two steps gives the same numbers without a fourth-order matrix's rounding.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from torab.beam.chain import join
from torab.beam.exact import twist_restraints, with_bimoments
from torab.beam.loading import MotionLoads, line_loads, locate, point_loads
from torab.beam.segment import Rigidity, twist_rows
from torab.core.arrays import Array, distinct
from torab.core.errors import fault
from torab.model.beam import Beam


class MeshTwist(NamedTuple):
    breaks: Array
    reactions: Array
    values: Array  # [quantity, span, mesh point]

    def at(self, z: Array, left: Array | bool) -> Array:
        interval, length, s = locate(self.breaks, z, left)
        span, point = np.divmod(interval, self.values.shape[2] - 1)
        share = s / length
        rows: Array = self.values[:, span, point] * (1 - share)
        rows += self.values[:, span, point + 1] * share
        return rows


def mesh_of(beam: Beam, points: int) -> Array:
    inside = np.linspace(beam.z[:-1], beam.z[1:], points, axis=1)[:, :-1]
    return np.append(inside, beam.z[-1])


def _mesh_torques(part: MotionLoads, mesh: Array, points: int) -> Array:
    """Torque at [mesh point, span]: every load is shared between the two points beside it."""
    nodes = distinct(np.r_[mesh, part.places])
    start, slope = line_loads([part], nodes)[:, :, 0]
    gauss = np.outer([0.5 - 12**-0.5, 0.5 + 12**-0.5], np.diff(nodes))
    z = np.r_[(nodes[:-1] + gauss).ravel(), [point[0] for point in part.points]]
    lumps = ((start + slope * gauss) * np.diff(nodes) / 2).ravel()
    torque = np.r_[lumps, [point[1] for point in part.points]]
    interval, length, s = locate(mesh, z, False)
    total = np.zeros((points, (len(mesh) - 1) // (points - 1)))
    span, point = np.divmod(interval, points - 1)
    np.add.at(total, (point, span), torque * (1 - s / length))
    np.add.at(total, (point + 1, span), torque * s / length)
    return total


def _between(first: Array, last: Array, squared: Array, source: Array, h: Array) -> Array:
    """y at each mesh point, where y″ − squared·y = source and both end values are known."""
    y, ratio = np.empty_like(source), np.zeros((len(source), *h.shape))
    y[0], y[-1] = first, last
    for point in range(1, len(y) - 1):
        ratio[point] = 1 / (2 + squared * h * h - ratio[point - 1])
        y[point] = (y[point - 1] - source[point] * h * h) * ratio[point]
    for point in range(len(y) - 2, 0, -1):
        y[point] += ratio[point] * y[point + 1]
    return y


def _slope(y: Array, curvature: Array, h: Array) -> Array:
    """Central differences; at the ends the governing equation supplies the ghost point."""
    slope: Array = np.gradient(y, axis=0) / h
    slope[0] -= h / 2 * curvature[0]
    slope[-1] += h / 2 * curvature[-1]
    return slope


def _span_state(rigidity: Rigidity, h: Array, ends: Array, m: Array) -> Array:
    """As `segment_state`, from φ (and B) at both ends of each span."""
    gj, eiw, flexibility = rigidity
    if not eiw:
        phi = _between(ends[0], ends[1], 0 * h, -m / gj, h)
        return np.array([phi, gj * _slope(phi, -m / gj, h)])
    squared, kappa = rigidity.decay**2 + 0 * h, rigidity.kappa
    bimoment = _between(ends[2], ends[3], squared, kappa * m, h)
    bend = squared * bimoment + kappa * m
    curvature = bimoment / eiw - flexibility * bend
    phi = _between(ends[0], ends[1], 0 * h, curvature, h)
    dphi, tw = _slope(phi, curvature, h), -_slope(bimoment, bend, h)
    return np.array([phi, dphi - flexibility * tw, gj * dphi + tw, bimoment, tw])


def solve_differences(
    rigidity: Rigidity, beam: Beam, parts: Sequence[MotionLoads], points: int
) -> list[MeshTwist]:
    joints, mesh = set(beam.z.tolist()), mesh_of(beam, points)
    h, n = np.diff(beam.z)[:, None] / (points - 1), 2 * rigidity.motions
    on_joints = [MotionLoads([p for p in c.points if p[0] in joints], []) for c in parts]
    inside = [MotionLoads([p for p in c.points if p[0] not in joints], c.lines) for c in parts]
    if any(point[2] for part in inside for point in part.points):
        remedy = "Put a joint there, or use METHOD EXACT."
        raise fault("finite differences take a bimoment only at a joint", remedy, "method")
    m = np.stack([_mesh_torques(part, mesh, points) for part in inside], axis=2) / h
    m[[0, -1]] *= 2

    columns = np.concatenate([np.zeros((*m.shape[:2], n)), m], axis=2)
    states = _span_state(rigidity, h, np.eye(n, columns.shape[2]), columns)[:n, [0, -1]]
    unknowns, reactions = join(
        states.transpose(1, 2, 0, 3),
        rigidity.scales(beam.length / len(h)),
        *twist_restraints(rigidity, beam),
        point_loads(on_joints, beam.z)[:, : rigidity.motions],
    )
    state = _span_state(rigidity, h, unknowns.transpose(1, 0, 2), m)
    # The half cell at the end of a span holds the load a third of a step inside it.
    reported = m.copy()
    reported[[0, -1]] = (3 * m[[0, -1]] - m[[1, -2]]) / 2
    rows = twist_rows(rigidity, state, reported, np.gradient(reported, axis=0) / h)
    reactions = with_bimoments(reactions)
    return [
        MeshTwist(mesh, reactions[..., case], rows[..., case].transpose(0, 2, 1))
        for case in range(len(parts))
    ]
