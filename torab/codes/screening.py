"""Bounds from below of a governing ratio, by which a search passes over hopeless shapes."""

import numpy as np

from torab.beam.member import free_motions
from torab.codes.loaded import Loaded


def plastic_bound(loaded: Loaded, has_moments: bool = True) -> float:
    """The axial force or a moment, over the most that a section can take of it.

    It holds for a code that checks first-order moments. Thrust may lower a moment, so none counts.
    """
    if not loaded.structure.layout.is_prismatic:
        return 0.0
    shape, state = loaded.shapes[0], loaded.case.first.on_grid
    profile, bound = shape.profile, float(np.abs(state.n).max()) / shape.section.area
    if has_moments and shape.is_upright and state.n.min() >= 0:
        bound = max(bound, np.abs(state.mx).max() / profile.zx, np.abs(state.my).max() / profile.zy)
    return bound / (shape.material.fy or np.inf)


def with_buckling(loaded: Loaded, bound: float) -> float:
    """Unless it rules the shape out already. By Rayleigh, a coarse mesh errs on the stiff side."""
    case = loaded.case
    if bound > 1 or free_motions(case.structure) or not case.stability:
        return bound
    return max(bound, 1 / case.stability.coarse_factor())


def is_plane(loaded: Loaded) -> bool:
    """Whether it bends about x alone, in a way that second order cannot change."""
    state = loaded.case.first.on_grid
    is_plain = loaded.structure.is_classical and not loaded.case.bows
    return is_plain and not (state.n.any() or state.my.any() or state.u.any())
