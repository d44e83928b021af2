"""An I beam-column of elastic-plastic steel with a moment at one end, by shooting."""

from functools import cache

import numpy as np

D, B, TF, TW, E, FY = 9.94, 7.99, 0.528, 0.318, 30000, 36  # the section of Pien (1969)
_EDGES = np.r_[np.linspace(-D / 2, TF - D / 2, 60), np.linspace(TF - D / 2, D / 2 - TF, 400)[1:-1]]
_EDGES = np.r_[_EDGES, np.linspace(D / 2 - TF, D / 2, 60)]
_Y = (_EDGES[1:] + _EDGES[:-1]) / 2
_AREAS = np.diff(_EDGES) * np.where(np.abs(_Y) > D / 2 - TF, B, TW)
PLASTIC, SQUASH = FY * _AREAS @ np.abs(_Y), FY * _AREAS.sum()
RADIUS = np.sqrt(_AREAS @ _Y**2 / _AREAS.sum())


@cache
def moment_curvature(thrust):
    curvature = np.r_[0, np.geomspace(0.1, 3000, 900)] * 2 * FY / (E * D)
    low, high = -curvature * D - 1, curvature * D + 1
    for _ in range(50):
        strain = (low + high) / 2
        stress = np.clip(E * (strain[:, None] + np.outer(curvature, _Y)), -FY, FY)
        is_over = stress @ _AREAS > thrust * SQUASH
        low, high = np.where(is_over, low, strain), np.where(is_over, strain, high)
    return np.maximum.accumulate(stress @ (_AREAS * _Y) * (curvature > 0)), curvature


def curve(slenderness, thrust):
    """End rotation and Mo/Mp. w″ = −κ(P w), with w measured from the line of thrust."""
    (moments, curvatures), force = moment_curvature(thrust), thrust * SQUASH
    length, steps = slenderness * RADIUS, 600

    def shot(slopes):
        w, slope, most, step = 0 * slopes, slopes.copy(), 0 * slopes, length / steps
        for _ in range(steps):
            w = w + slope * step / 2
            slope = slope - step * np.interp(force * w, moments, curvatures)
            w = w + slope * step / 2
            most = np.maximum(most, w)
        return w / length - slope, force * w / PLASTIC, force * most < moments[-1]

    slopes = np.linspace(0, 12 * moments[-1] / (force * length), 2000)
    _, moment, is_whole = shot(slopes)
    last = (is_whole & (moment >= 0)).argmin()  # beyond it a hinge has formed, or Mo has gone
    slopes = slopes[last] * (1 - np.linspace(1, 0, 6000) ** 2)
    rotation, moment, is_whole = shot(slopes)
    kept = is_whole & (moment >= 0)
    return rotation[kept], moment[kept]
