"""Moment, thrust and curvature of an elastic-plastic section that never unloads."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.optimize.elementwise import find_root

from torab.core.arrays import Array, frozen
from torab.core.errors import fault
from torab.inelastic.fibres import Fibres


class MomentCurvature(NamedTuple):
    """In deck units, ending at the plastic moment under this thrust."""

    thrust: float  # P/Py
    curvature: Array
    moment: Array


def roots(
    function: Callable[..., Array], low: Array | float, high: Array | float, *args: Array
) -> Array:
    """The root of each element between its bounds. Failure is an error, never a result."""
    found = find_root(function, (low, high), args=args, tolerances={"xatol": 1e-13, "xrtol": 1e-14})
    if not np.all(found.success):
        remedy = "No result is given. Try a slightly different thrust or slenderness."
        raise fault("the inelastic analysis did not converge", remedy, "column")
    return np.asarray(found.x)


def moment_curvature(fibres: Fibres, e: float, fy: float, thrust: float) -> MomentCurvature:
    y, area = fibres.y / max(fibres.reach), fibres.area / fibres.total_area
    # Strain and stress are over their yield values, curvature over its own without thrust.
    room = np.where(y > 0, 1 - thrust - fibres.residual, 1 + thrust + fibres.residual)
    elastic = max(float((room / np.maximum(np.abs(y), 1e-9)).min()), 1e-3 * (1 - thrust))
    steps = int(np.log(12 / elastic) / np.log(1.03))
    bend = np.r_[np.geomspace(elastic, 12, steps, endpoint=False), np.geomspace(12, 200, 24)]

    def stress(strain: Array, bend: Array) -> Array:
        return np.clip(strain[:, None] + bend[:, None] * y + fibres.residual, -1, 1)

    strain = roots(lambda s, k: stress(s, k) @ area - thrust, -bend - 2, bend + 2, bend)
    moment = np.r_[0.0, stress(strain, bend) @ (fibres.area * fibres.y)]
    plastic = fibres.plastic_moment(thrust)
    keep = np.r_[True, np.diff(moment) > 1e-9 * plastic] & (moment < plastic * (1 - 1e-9))
    bend = np.r_[0.0, bend, 400.0]
    last = np.flatnonzero(keep)[-1] + 1
    curvature = np.r_[bend[:-1][keep], bend[last]] * fy / e / max(fibres.reach)
    return MomentCurvature(thrust, frozen(curvature), frozen(np.r_[moment[keep], plastic] * fy))
