"""Dimensionless torsional charts (Das 1997, section 4.3) for any supports and loads."""

from collections.abc import Iterator, Sequence

import numpy as np

from torab.analysis.results import Chart
from torab.beam.exact import solve_twist
from torab.beam.loading import Loading, MotionLoads
from torab.beam.search import search_grid
from torab.beam.segment import Rigidity
from torab.beam.structure import Structure
from torab.core.arrays import denoised, frozen


def reference_torque(torques: MotionLoads, length: float) -> float:
    """The sum of the magnitudes, with the sign of the net torque: T for one, mL for a uniform."""
    parts = [point[1] for point in torques.points]
    for z1, z2, m1, m2 in torques.lines:
        parts += [m1 * (z2 - z1) / 2, m2 * (z2 - z1) / 2]
    total = sum(map(abs, parts)) or sum(abs(point[2]) for point in torques.points) / length
    return -total if sum(parts) < 0 else total


def charts_of(member: Structure, loading: Loading, values: Sequence[float]) -> Iterator[Chart]:
    if not values or not loading.twist.acts:
        return
    beam, gj = member.beam, member.rigidity.gj
    torque = reference_torque(loading.twist, beam.length)
    for value in values:
        decay = value / beam.length
        twist = solve_twist(Rigidity(gj, gj / decay**2), beam, [loading.twist])[0]
        z, left, _ = search_grid(twist.breaks, decay)
        rows = twist.at(z, left)[:4] * gj / torque * decay ** np.array([[1], [0], [-1], [-2]])
        position = frozen((z - beam.z[0]) / beam.length)
        yield Chart(value, torque, position, frozen(np.array([denoised(row) for row in rows])))
