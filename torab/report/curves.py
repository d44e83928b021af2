"""The points through which a diagram is drawn."""

from collections.abc import Sequence

import numpy as np

from torab.beam.response import Response, Stations

SUMMARY = ("phi", "torque", "bimoment", "mx", "vy", "v", "my", "n")


def sampled(response: Response, names: Sequence[str]) -> Stations:
    """On the search grid, and at the true maxima so that the labels agree with the report."""
    peaks = response.largest(*names)
    extra = np.linspace(response.beam.z[0], response.beam.z[-1], 160)[1:-1]
    z = np.r_[response.grid.z, [peak.z for peak in peaks], extra]
    left = np.r_[response.grid.left, [peak.left for peak in peaks], np.zeros(len(extra), bool)]
    order = np.lexsort((~left, z))
    return response.at(z[order], left[order])
