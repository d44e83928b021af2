"""The points through which a diagram is drawn."""

from collections.abc import Sequence

import numpy as np

from torab.beam.response import Response, Stations
from torab.core.arrays import Array

SUMMARY = ("phi", "torque", "bimoment", "mx", "vy", "v", "my", "n")


def sampled(response: Response, names: Sequence[str]) -> Stations:
    """On the search grid, and at the true extremes of both signs, so that every label is exact."""

    def both_signs(state: Stations) -> Array:
        values = np.array([getattr(state, name) for name in names])
        return np.asarray(np.maximum(np.r_[values, -values], 0.0))

    peaks = response.peaks(both_signs)
    extra = np.linspace(response.beam.z[0], response.beam.z[-1], 160)[1:-1]
    z = np.r_[response.grid.z, [peak.z for peak in peaks], extra]
    left = np.r_[response.grid.left, [peak.left for peak in peaks], np.zeros(len(extra), bool)]
    order = np.lexsort((~left, z))
    return response.at(z[order], left[order])
