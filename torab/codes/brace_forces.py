"""The design force of each point brace: what it carries, plus its stability force."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from torab.beam.restraints import LATERAL, TWIST, VERTICAL, Braced
from torab.codes.check import BraceNeed, Check
from torab.codes.holds import ACROSS
from torab.codes.loaded import Loaded
from torab.core.arrays import Array

NAMES = {TWIST: "twist", LATERAL: "lateral", VERTICAL: "vertical"}
REMARK = (
    "A brace's design force is what it carries at second order, plus its stability force. "
    "Its strength, and continuous restraints, are not checked."
)
Place = tuple[float, int]  # z, and the motion that is held there


def carried_forces(loaded: Loaded) -> dict[Place, float]:
    """The magnitude at each point brace: at second order, but never less than at first."""
    points, state = loaded.structure.restraints.points, loaded.first.on_grid
    forces = np.abs(loaded.case.first.restraining.braces)
    is_biaxial = bool(state.u.any() and state.v.any())
    if len(forces) and loaded.is_stable and (forces.any() or loaded.is_twisted or is_biaxial):
        forces = np.maximum(forces, np.abs(loaded.second_response.restraining.braces))
    # Rounding error is told from a force by the size of the member's own moments.
    moment, size = np.abs([state.mx, state.my, state.torque]).max(), loaded.structure.layout.size
    found: dict[Place, float] = {}
    for z, motion, brace in zip(
        *(e.tolist() for e in (points.z, points.motion, points.brace)), strict=True
    ):
        if brace >= 0 and motion in NAMES:
            force = float(forces[brace]) / loaded.alpha
            if force <= 1e-9 * moment / (1 if motion == TWIST else size):
                force = 0.0
            found[z, motion] = max(found.get((z, motion), 0.0), force)
    return found


def _beside(loaded: Loaded, motion: int, values: Array) -> dict[float, float]:
    """For each z where that motion is held, the largest value out to the next on either side."""
    points, edges, z = (
        loaded.structure.restraints.points,
        loaded.structure.layout.edges,
        loaded.grid.z,
    )
    held = np.unique(
        np.r_[points.z[(points.motion == motion) & (points.stiffness > 0)], edges[[0, -1]]]
    ).tolist()
    between = [
        float(values[z.searchsorted(a) : z.searchsorted(b, "right")].max())
        for a, b in pairwise(held)
    ]
    return {at: max(pair) for at, pair in zip(held, pairwise([0.0, *between, 0.0]), strict=True)}


def stability_forces(
    loaded: Loaded, of_thrust: float, of_flange: float
) -> Iterator[tuple[Place, float]]:
    """At each restraint, as those shares of the compression and of the flange's force beside it."""
    shape, state = loaded.shapes[0], loaded.first.on_grid
    axis = shape.main_axis
    moments = np.abs(shape.moment(axis, state)) * shape.can_tip(axis)
    depths = [float(np.ptp(each.points @ each.sides[axis])) for each in loaded.shapes]
    for motion in (LATERAL, VERTICAL):
        is_across = motion == ACROSS[axis] or not shape.is_upright
        forces = of_thrust * np.maximum(-state.n, 0) + of_flange * moments / min(depths) * is_across
        yield from (((z, motion), force) for z, force in _beside(loaded, motion, forces).items())
    yield from (
        ((z, TWIST), torque) for z, torque in _beside(loaded, TWIST, of_flange * moments).items()
    )


def with_brace_forces(check: Check, loaded: Loaded, of_thrust: float, of_flange: float) -> Check:
    """The check, with the design force of every point brace, for a code that sets no stiffness.

    The stability force is `of_thrust` times the compression beside the brace, plus `of_flange`
    times the force in the compression flange, M/h. For a twist brace it is that times h.
    """
    if check.ratio is None or not (carried := carried_forces(loaded)):
        return check
    stability, points = (
        dict(stability_forces(loaded, of_thrust, of_flange)),
        loaded.structure.restraints.points,
    )
    provided = dict(
        zip(
            zip(points.z.tolist(), points.motion.tolist(), strict=True),
            points.stiffness.tolist(),
            strict=True,
        )
    )
    listed = tuple(
        BraceNeed.of(
            NAMES[place[1]], place[0], force, stability.get(place, 0.0), None, provided[place]
        )
        for place, force in sorted(carried.items())
        if force or stability.get(place)
    )
    return check._replace(braces=listed).remarked(REMARK) if listed else check


def with_largest_carried(check: Check, braces: Sequence[Braced], forces: Array) -> Check:
    """The check, where each of `braces` carries no less than its entry in `forces`.

    The positions of a moving load that are checked need not be those that load a brace most.
    """
    least: dict[tuple[str, float], float] = {}
    for brace, force in zip(braces, forces.tolist(), strict=True):
        if brace.to is None:
            least[brace.motion, brace.z] = max(least.get((brace.motion, brace.z), 0.0), force)
    carried = [max(each.carried, least.get(each[:2], 0.0)) for each in check.braces]
    raised = (
        need._replace(force=force + need.stability, carried=force)
        for need, force in zip(check.braces, carried, strict=True)
    )
    return check._replace(braces=tuple(raised))
