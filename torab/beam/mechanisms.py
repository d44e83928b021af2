"""The rigid-body motions that a member's restraints leave free."""

from typing import NamedTuple

import numpy as np

from torab.beam.layout import Layout
from torab.beam.restraints import (
    AXIAL,
    LATERAL,
    MOTIONS,
    SHEAR_PANEL,
    TURN,
    TWIST,
    VERTICAL,
    Restraints,
    row_of,
)
from torab.core.arrays import Array
from torab.core.errors import Fault


class Mechanism(NamedTuple):
    moves: frozenset[int]  # which of TWIST, LATERAL and VERTICAL it has
    z: float  # holding `motion` here stops it
    motion: int
    fault: Fault


def rigid_motions(layout: Layout, curvature: float, z: Array) -> Array:
    """At [point, motion, mode]: three translations, then three rotations about the first end."""
    local, s = layout.local(z, layout.index_at(z)), z - layout.edges[0]
    angle, none = curvature * s, np.zeros(len(z))
    across, up = np.c_[np.cos(angle), none, -np.sin(angle)], np.c_[none, none + 1, none]
    along = np.c_[np.sin(angle), none, np.cos(angle)]
    chord = (s * np.sinc(angle / np.pi / 2))[:, None]
    line = chord * np.c_[np.sin(angle / 2), none, np.cos(angle / 2)]

    def moved(x: Array, y: Array, direction: Array) -> Array:
        point = line + (x - local.centroid_x[0])[:, None] * across + y[:, None] * up
        return np.asarray(np.c_[direction, np.cross(point, direction)])

    def turned(axis: Array) -> Array:
        return np.asarray(np.c_[0 * axis, axis])

    centre = local.center_x, local.center_y
    rows = [turned(along), turned(0 * up), moved(*centre, across), turned(up), moved(*centre, up)]
    return np.stack([*rows, turned(-across), moved(local.centroid_x, local.centroid_y, along)], 1)


def _held_rows(restraints: Restraints) -> tuple[Array, Array]:
    """The z and the row of all that resists any motion."""
    points, lines = restraints.points, restraints.lines
    z, rows = points.z[points.stiffness > 0].tolist(), points.rows[points.stiffness > 0].tolist()
    for start, end, motion, stiffness, ex, ey, rise, _ in zip(*lines, strict=True):
        for share in (0.0, 0.4, 1 - 1e-9) if stiffness else ():
            arm = (ex, ey + share * rise * (end - start))
            z.append(start + share * (end - start))
            rows.append(row_of(TURN if motion == SHEAR_PANEL else motion, arm))
    return np.array(z), np.array(rows)


def _fault(motion: int, is_curved: bool) -> Fault:
    if motion == TWIST:
        remedy = "Hold it against twist: make a joint PINNED or FIXED, or add a TWIST spring."
        return Fault("the beam is free to spin about its axis", remedy, "supports")
    name = "vertical" if motion == VERTICAL else "lateral"
    remedy = f"Give it {name} support at two joints, or a fixed one."
    if is_curved and motion == VERTICAL:
        remedy = "On two forks, a half circle tips over: add a support, or fix an end."
    return Fault(f"the beam is free to move or turn in the {name} plane", remedy, "supports")


def mechanisms(layout: Layout, curvature: float, restraints: Restraints) -> list[Mechanism]:
    """Each free motion, with the hold that would stop it."""
    ends, length = layout.edges[[0, -1]], float(np.ptp(layout.edges))
    # In these units every motion of every mode is at most about one.
    per_mode = np.repeat([length, 1.0], 3)
    sizes = np.array([1, 1 / length, length, 1, length, 1, length])
    z, rows = _held_rows(restraints)
    rows = rows / np.abs(rows * sizes).max(axis=1, keepdims=True)
    held = np.einsum("pm,pmk->pk", rows, rigid_motions(layout, curvature, z)) * per_mode
    _, strengths, modes = np.linalg.svd(np.r_[held, np.zeros((6, 6))], full_matrices=False)
    free, found = modes[strengths < 1e-7].T, []
    samples = np.linspace(ends[0], ends[1], 5)
    shapes = rigid_motions(layout, curvature, samples) * per_mode / sizes[:, None]
    order = (VERTICAL, TWIST, LATERAL) if curvature else (TWIST, LATERAL, VERTICAL)
    for motion, point in ((m, p) for m in (*order, AXIAL) for p in (0, 4, 2)):
        moving = shapes[point, motion] @ free
        if np.linalg.norm(moving) > 1e-6:
            _, _, basis = np.linalg.svd(moving[None])
            mode, free = np.abs(shapes @ free @ basis[0]).max(axis=0), free @ basis[1:].T
            moves = frozenset(m for m in range(0, MOTIONS, 2) if mode[m] > 1e-6)
            found.append(Mechanism(moves, samples[point], motion, _fault(motion, bool(curvature))))
    return found
