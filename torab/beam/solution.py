"""What any of the solvers gives for one load case."""

from typing import NamedTuple, Protocol

import numpy as np

from torab.core.arrays import Array

ROWS = 16  # those of `Stations`, from phi to n


class Restraining(NamedTuple):
    """What the supports and braces apply to the beam in one case."""

    reactions: Array  # [joint, motion]
    braces: Array  # the whole force of each
    peaks: Array  # of a continuous one, the largest a unit length
    heights: Array  # rows of z, and force times reach
    couples: Array = np.zeros((0, 3))  # of rigid lines: z, couple times reach, 1 if to the left


class Solution(Protocol):
    """Quantities along a beam, smooth between `breaks`."""

    @property
    def breaks(self) -> Array: ...

    @property
    def restraining(self) -> Restraining: ...

    @property
    def error(self) -> float:
        """Its estimated relative error; zero for an exact solution."""

    def at(self, z: Array, left: Array | bool) -> Array:
        """`ROWS` rows. On a jump, the value to the right of z unless `left`."""
