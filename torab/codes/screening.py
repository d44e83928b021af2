"""Cheap bounds from below of a ratio, by which a search passes over hopeless shapes."""

import numpy as np

from torab.codes.loaded import Loaded
from torab.stress.field import actions_of

# First-order figures count only by this margin, since second order can lower them somewhat.
MARGIN = 1.25


def plastic_bound(loaded: Loaded) -> float:
    """The axial force or a moment, over the most that a section can take of it."""
    if not loaded.structure.layout.is_prismatic:
        return 0.0
    shape, state = loaded.shapes[0], loaded.case.first.on_grid
    profile, bound = shape.profile, float(np.abs(state.n).max()) / shape.section.area
    if shape.is_upright:
        bending = max(np.abs(state.mx).max() / profile.zx, np.abs(state.my).max() / profile.zy)
        bound = max(bound, bending / (MARGIN if state.n.min() < 0 else 1))
    return bound / (shape.material.fy or np.inf)


def may_stiffen(loaded: Loaded) -> bool:
    """Tension, a hung load, a brace or Wagner's term may lessen twist by any amount."""
    first = loaded.case.first
    heights = [
        *first.point_heights[:, 1],
        *(w for each in first.loading.height.lines for w in each[2:]),
    ]
    profile = loaded.structure.layout.forms[0].sections[0].profile
    return (
        not (loaded.structure.is_classical and profile and profile.kind in ("I", "BOX", "PIPE"))
        or first.on_grid.n.max() > 0
        or max(heights, default=0) > 0
        or bool(first.on_grid.mx.any() and first.on_grid.my.any())
    )


def first_order_stress(loaded: Loaded, torsional: bool = False) -> float:
    """The largest normal stress over FY, less the margin; or zero where that says nothing."""
    if may_stiffen(loaded):
        return 0.0
    shape, actions = loaded.shapes[0], actions_of(loaded.case.first.on_grid)[:4]
    actions[:3] *= not torsional
    return float(shape.normal_stress(actions).max()) / (shape.material.fy or np.inf) / MARGIN
