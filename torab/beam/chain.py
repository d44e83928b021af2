"""Joins segments end to end.

The unknowns are each segment's own constants, not the motions of the nodes: a stiffness matrix
would lose all its figures to two loads that stand close together.
"""

from collections.abc import Callable

import numpy as np

from torab.core.arrays import Array

# Up to here a dense solve is quicker than importing a banded one.
_DENSE_UNKNOWNS = 240


def join(
    states: Array, scales: Array, held: Array, springs: Array, loads: Array
) -> tuple[Array, Array]:
    """Solve for every load case with one factorisation.

    `states[left or right end, segment, row, column]` has the d motions and then their d forces
    as rows. Its first 2d columns are the response to each unknown, the rest to the distributed
    load of each case. `held` is at [node, motion], `springs` likewise or as a matrix for each
    node, and `loads` at [node, motion, case].
    Returns unknowns at [segment, unknown, case] and reactions shaped like `loads`.
    """
    count, d = states.shape[1], held.shape[1]
    n = 2 * d
    left, right = scaled = states / scales[:, None]
    loose = ~held[:, :, None]
    minus_loose = held[1:-1, :, None] - 1.0
    matrices = springs if springs.ndim == 3 else springs[:, :, None] * np.eye(d)
    stiff = matrices * (scales[:d] / scales[d:, None])
    applied = loads * loose / scales[d:, None]

    # At its left end a segment is held or follows the one before; its right end is held or
    # in equilibrium with the one after.
    rows = np.zeros((count, n, 3, states.shape[3]))  # [segment, equation, neighbour, column]
    rows[:, :d, 1] = left[:, :d]
    rows[1:, :d, 0] = right[:-1, :d] * minus_loose
    rows[0, :d, 1] = np.where(loose[0], stiff[0] @ left[0, :d] - left[0, d:], left[0, :d])
    rows[:, d:, 1] = np.where(loose[1:], right[:, d:] + stiff[1:] @ right[:, :d], right[:, :d])
    rows[:-1, d:, 2] = left[1:, d:] * minus_loose
    known = -rows[..., n:].sum(axis=2)
    known[:, d:] += applied[1:]
    known[0, :d] += applied[0]

    unit = 1 / np.abs(scaled[..., :n]).max(axis=(0, 2))
    blocks = rows[..., :n]
    blocks[:, :, 1] *= unit[:, None]
    blocks[1:, :, 0] *= unit[:-1, None]
    blocks[:-1, :, 2] *= unit[1:, None]
    blocks = blocks.reshape(count, n, 3 * n)
    weight = 1 / np.abs(blocks).max(axis=2, keepdims=True)
    unknowns = _solve(blocks * weight, known * weight) * unit[:, :, None]

    forces = states[:, :, d:, :n] @ unknowns + states[:, :, d:, n:]
    reactions = -loads
    reactions[:-1] -= forces[0]
    reactions[1:] += forces[1]
    return unknowns, reactions * (held | matrices.any(axis=2))[:, :, None]


def _solve(blocks: Array, known: Array) -> Array:
    """A block-tridiagonal system. One step of refinement restores the small unknowns."""
    count, n, cases = known.shape
    solve = _dense(blocks) if count * n <= _DENSE_UNKNOWNS else _banded(blocks)
    padded = np.zeros((count + 2, n, cases))
    padded[1:-1] = solve(known.reshape(-1, cases)).reshape(known.shape)
    residual = known - blocks @ np.concatenate([padded[:-2], padded[1:-1], padded[2:]], axis=1)
    refined: Array = padded[1:-1] + solve(residual.reshape(-1, cases)).reshape(known.shape)
    return refined


def _dense(blocks: Array) -> Callable[[Array], Array]:
    count, n, _ = blocks.shape
    matrix = np.zeros((count * n, (count + 2) * n))
    for segment, block in enumerate(blocks):
        matrix[segment * n : (segment + 1) * n, segment * n : (segment + 3) * n] = block
    inverse = np.linalg.inv(matrix[:, n:-n])
    return lambda known: inverse @ known


def _banded(blocks: Array) -> Callable[[Array], Array]:
    from scipy.linalg.lapack import dgbtrf, dgbtrs

    count, n, _ = blocks.shape
    reach = n + n // 2 - 1
    band = np.zeros((3 * reach + 1, (count + 2) * n), order="F")
    # In LAPACK's storage each column of a segment's block is a run of neighbouring entries.
    for column in range(3 * n):
        first, last = max(0, column - n - reach), min(n, column - n + reach + 1)
        top = 2 * reach + n - column
        band[top + first : top + last, column::n][:, :count] = blocks[:, first:last, column].T
    factors, pivots, singular = dgbtrf(band[:, n:-n], reach, reach, overwrite_ab=True)
    if singular:
        raise np.linalg.LinAlgError("singular beam equations")
    return lambda known: dgbtrs(factors, reach, reach, known, pivots)[0]
