"""First order for a straight prismatic member that is held at its shear centre.

Twist and bending are then apart, and each has a small exact system of its own.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from torab.beam.exact import Curves, solve_bending, solve_twist
from torab.beam.loading import Loading
from torab.beam.restraints import MOTIONS
from torab.beam.solution import ROWS, Restraining, Solution
from torab.beam.structure import Structure
from torab.core.arrays import Array, distinct


class Classical(NamedTuple):
    twist: Curves
    bending: Curves | None = None
    error: float = 0.0

    @property
    def breaks(self) -> Array:
        return (
            distinct(np.append(self.twist.breaks, self.bending.breaks))
            if self.bending
            else self.twist.breaks
        )

    @property
    def restraining(self) -> Restraining:
        reactions = np.zeros((len(self.twist.reactions), MOTIONS))
        reactions[:, :2] = self.twist.reactions
        if self.bending:
            reactions[:, 2:6] = self.bending.reactions
        return Restraining(reactions, np.zeros(0), np.zeros(0), np.zeros((0, 2)))

    def at(self, z: Array, left: Array | bool) -> Array:
        rows = np.zeros((ROWS, len(z)))
        rows[:7] = self.twist.at(z, left)
        if self.bending:
            rows[7:15] = self.bending.at(z, left)
        return rows


def solve_classical(structure: Structure, loadings: Sequence[Loading]) -> list[Solution]:
    beam, torques = structure.beam, [loading.twist for loading in loadings]
    twists: list[Curves] = []
    if beam.mesh_points:
        from torab.beam.differences import solve_differences

        twists += solve_differences(structure.rigidity, beam, torques, beam.mesh_points)
    else:
        twists += solve_twist(structure.rigidity, beam, torques)
    bendings: Sequence[Curves | None] = [None] * len(loadings)
    if any(loading.bends for loading in loadings):
        rigidity = structure.material.e * structure.layout.forms[0].constants[0].inertia
        lateral, vertical = [each.x for each in loadings], [each.y for each in loadings]
        bendings = solve_bending(rigidity, beam, lateral, vertical)
    return [Classical(*pair) for pair in zip(twists, bendings, strict=True)]
