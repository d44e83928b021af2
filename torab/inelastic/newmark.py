"""Pien's (1969) procedure: Newmark's numerical integration, repeated until the shape settles."""

import numpy as np

from torab.core.arrays import Array
from torab.core.errors import fault
from torab.inelastic.deflection_curves import Law, Path

_ITERATIONS = 1500
_TRIALS = 24


def newmark_path(sagging: Law, hogging: Law, length: float, ratio: float, panels: int) -> Path:
    """Only the rising branch: past the ultimate moment the iteration finds no shape."""
    moments = np.r_[-hogging.moment[:0:-1], sagging.moment]
    curvatures = np.r_[-hogging.curvature[:0:-1], sagging.curvature]
    along, step = np.linspace(0, 1, panels + 1), length / panels

    def settle(end_moments: Array) -> Array:
        """End rotations of the leading trials that converge."""
        applied: Array = np.outer(end_moments, 1 - (1 - ratio) * along)
        y, done = np.zeros_like(applied), np.zeros(len(applied), bool)
        for _ in range(_ITERATIONS):
            moment = applied + sagging.p * y
            broken = ((moment > moments[-1]) | (moment < moments[0])).any(axis=1)
            alive = int(broken.argmax()) if broken.any() else len(y)
            angles = np.interp(moment[:alive], moments, curvatures) * step
            trial = np.zeros(angles.shape)
            trial[:, 2:] = -step * angles[:, 1:-1].cumsum(axis=1).cumsum(axis=1)
            trial -= trial[:, -1:] * along
            done = np.abs(trial - y[:alive]).max(axis=1) <= 1e-9 * np.abs(trial).max(axis=1)
            y, applied = trial, applied[:alive]
            if done.all():
                break
        y = y[done.cumprod().astype(bool)]
        rotations: Array = (4 * y[:, 1] - y[:, 2]) / (2 * step)
        return rotations

    rotation, moment, gap = np.zeros(1), np.zeros(1), sagging.plastic
    for _ in range(3):
        gap /= _TRIALS
        trials = moment[-1] + gap * np.arange(1, _TRIALS + 1)
        settled = settle(trials)
        rotation, moment = np.r_[rotation, settled], np.r_[moment, trials[: len(settled)]]
    if len(moment) == 1:
        remedy = "The thrust is too near the buckling load for it. Remove METHOD NEWMARK."
        raise fault("Newmark's iteration did not converge at any moment", remedy, "newmark")
    # Within the last gap of the plastic moment, it is the end's hinge that stopped the search.
    return Path(rotation, moment, bool(moment[-1] + 1.5 * gap >= sagging.plastic))
