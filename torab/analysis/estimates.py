"""Estimates of a check's ratio at the positions of a moving load that have not been checked.

A check costs far more than a first-order solution, and its ratio nearly follows one first-order
effect, such as the largest moment. So that effect is scaled to the ratios that are known.
"""

from typing import NamedTuple

import numpy as np

from torab.beam.response import Response
from torab.beam.structure import Structure
from torab.core.arrays import Array

_NEAR_A_PEAK = 0.995
_EFFECTS_USED = 2  # for each check, the effects that fit its ratios best
_MISFITS = 2.0  # how many times the largest misfit seen an estimate may be out by
_CLOSE_FIT = 0.006  # up to this misfit the capacity is constant, and second order adds the rest
_MOST_ERROR = 0.1  # of the largest ratio
_STOCKY = 15  # L/r, below which no code lowers a strength for lateral-torsional buckling
_CLEARLY_LARGER = 1.15


class Estimates(NamedTuple):
    ratios: Array  # at [position, check]
    errors: Array  # by how much those of each check may be too low


def effects_of(response: Response, stresses: Array) -> Array:
    """The largest of each first-order effect. `stresses` has a row for each kind, on the grid.

    The moments come a second time, weighted by the square of the distance between restraints, as
    the resistance to lateral-torsional buckling falls with that.
    """
    state, anchors = response.on_grid, response.structure.anchors
    unbraced = np.diff(anchors)[anchors[1:-1].searchsorted(state.z)]
    moments = np.array([state.mx, -state.mx]).clip(0)
    names = ("my", "vx", "vy", "bimoment", "torque", "u", "v", "phi", "n")
    others = np.abs([getattr(state, name) for name in names])
    return np.asarray(
        np.concatenate([moments, moments * unbraced**2, others, stresses]).max(axis=1)
    )


def moments_between_restraints(response: Response) -> Array:
    """The largest Mx and My in each length between restraints, at [axis, length]."""
    state, anchors = response.on_grid, response.structure.anchors
    starts = state.z.searchsorted(anchors[:-1]).clip(max=len(state.z) - 1)
    return np.asarray(np.maximum.reduceat(np.abs([state.mx, state.my]), starts, axis=1))


def lengths_that_may_buckle(structure: Structure, moments: Array) -> list[tuple[float, float]]:
    """Between restraints, the likeliest first. `moments` are the envelope of those in each.

    A load within such a length lowers its strength by its height and by the shape of the moment
    diagram, which no one effect shows. A length is passed over if it is too short to buckle, or if
    another is as long and has a clearly larger moment.
    """
    anchors, inertias = structure.anchors, [f.constants[0] for f in structure.layout.forms]
    lengths, inertia = np.diff(anchors), np.diag(inertias[0].inertia)
    moment = moments[0] if inertia[1] >= inertia[0] or not moments[1].any() else moments.max(axis=0)
    radius = min(float(np.sqrt(np.diag(c.inertia).min() / c.area)) for c in inertias)
    is_as_long = lengths[None, :] >= 0.999 * lengths[:, None]
    is_outdone = (is_as_long & (moment[None, :] > _CLEARLY_LARGER * moment[:, None])).any(axis=1)
    kept = np.flatnonzero((lengths > _STOCKY * radius) & (moment > 0) & ~is_outdone)
    kept = kept[np.argsort(-(moment * lengths)[kept], kind="stable")]
    return list(zip(anchors[kept].tolist(), anchors[kept + 1].tolist(), strict=True))


def _shares(effects: Array) -> Array:
    """Each effect that is ever there, over its peak, at [position, effect]."""
    peaks = effects.max(axis=0)
    return np.asarray(effects[:, peaks > 0] / peaks[peaks > 0])


def peak_positions(effects: Array) -> list[int]:
    """A few rows of `effects`, among which each effect comes near its peak."""
    shares, chosen = _shares(effects), list[int]()
    while shares.size:
        is_near = shares >= _NEAR_A_PEAK
        chosen.append(int((is_near * shares).sum(axis=1).argmax()))
        shares = shares[:, ~is_near[chosen[-1]]]
    return chosen


def estimates(positions: Array, effects: Array, tried: list[int], ratios: Array) -> Estimates:
    """`ratios` are at [position, check], for the positions whose indices are `tried`.

    An effect is scaled by least squares, and what it misses is interpolated between them.
    """
    shares = _shares(effects)
    known = shares[tried]
    found = Estimates(np.zeros((len(positions), ratios.shape[1])), np.zeros(ratios.shape[1]))
    for check in np.flatnonzero(ratios.any(axis=0)) if shares.size else ():
        ratio = ratios[:, check]
        weight = (ratio / ratio.max()) ** 2  # the high ratios are those that matter
        scales = (weight * ratio) @ known / np.maximum(weight @ known**2, 1e-300)
        misfits = ratio[:, None] - scales * known
        fittest = (weight @ misfits**2).argsort()[:_EFFECTS_USED]
        for effect in fittest:
            missed = np.interp(positions, positions[tried], misfits[:, effect])
            estimate = scales[effect] * shares[:, effect] + missed
            found.ratios[:, check] = np.maximum(found.ratios[:, check], estimate)
        misfit = np.abs(weight * misfits[:, fittest[0]]).max() / ratio.max()
        if misfit > _CLOSE_FIT:
            found.errors[check] = min(_MISFITS * misfit, _MOST_ERROR) * ratio.max()
    return found
