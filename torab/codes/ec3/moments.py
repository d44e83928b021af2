"""Table B.3: the equivalent uniform moment factor of a diagram."""

import numpy as np

from torab.codes.working import Working
from torab.core.arrays import Array


def _span_moment(z: Array, moments: Array) -> float:
    """The largest of those at the turning points and at the middle."""
    steps = np.diff(moments)
    moving = (np.abs(steps) > 1e-9 * np.abs(moments).max()).nonzero()[0]
    turns = moments[moving[1:][steps[moving[1:]] * steps[moving[:-1]] < 0]]
    return float(max([*turns, np.interp(z[[0, -1]].mean(), z, moments)], key=abs))


def _beyond_parabola(z: Array, moments: Array) -> float:
    """Loads near the supports give a fuller diagram than the table knows."""
    if np.abs(moments[[0, -1]]).max() > 0.5 * np.abs(moments).max():
        return 0.0
    free = np.abs(moments - np.interp(z, z[[0, -1]], moments[[0, -1]]))
    return max(float(np.trapezoid(free, z) / (free.max() * np.ptp(z)) - 0.67) / 0.33, 0.0)


def _formulas(work: Working) -> tuple[str, str]:
    """Under a uniform load, and under a point load."""
    is_reversed = work["psi"] < 0
    if abs(work["Ms"]) > abs(work["Mh"]):
        share = "ah * (1 + 2 * psi)" if work.let("ah", "Mh / Ms") < 0 and is_reversed else "ah"
        return f"0.95 + 0.05 * {share}", f"0.9 + 0.1 * {share}"
    if work.let("asp", "Ms / Mh") >= 0:
        return "0.2 + 0.8 * asp", "0.2 + 0.8 * asp"
    if is_reversed:
        return "0.1 * (1 - psi) - 0.8 * asp", "-0.2 * psi - 0.8 * asp"
    return "0.1 - 0.8 * asp", "-0.8 * asp"


def uniform_factor(z: Array, moments: Array, spread: float, sways: bool) -> Working:
    """Leaves Cm. `spread` is the share of the loads that is distributed."""
    work, (smaller, larger) = Working(), sorted(moments[[0, -1]].tolist(), key=abs)
    if not (np.abs(moments).max() and (larger or _span_moment(z, moments))):
        work.let("Cm", "1", "no diagram to judge by")
        return work
    work.given("Mh", larger, "moment", f"the larger end moment, of z = {z[0]:g} to {z[-1]:g}")
    work.given("psi", smaller / larger if larger else 0.0, "", "the other, over it")
    work.given("Ms", _span_moment(z, moments), "moment", "the span moment")
    uniform, point = _formulas(work)
    formula = uniform if spread == 1 or uniform == point else point
    if 0 < spread < 1 and uniform != point:
        work.given("wq", spread, "", "the share of the load that is distributed")
        formula = f"wq * ({uniform}) + (1 - wq) * ({point})"
    if fuller := _beyond_parabola(z, moments) * (abs(work["Ms"]) > abs(work["Mh"])):
        work.given("wu", fuller, "", "how far the diagram is from a parabola toward a uniform one")
        formula = f"wu + (1 - wu) * ({uniform})"
    work.let("Cm", f"max({formula}, {0.9 if sways else 0.4})", "Table B.3" + ", with sway" * sways)
    return work
