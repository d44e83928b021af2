"""The shape of an initial bow."""

from collections.abc import Sequence

import numpy as np

from torab.beam.geometric import Imperfection
from torab.beam.loading import locate
from torab.core.arrays import Array, distinct
from torab.model.beam import Beam
from torab.model.shape import Bow


def _slopes(bow: Bow, beam: Beam, z: Array, left: bool) -> Array:
    """e′ and e″. An overhang has a quarter wave that is level at its root."""
    supports = beam.z[beam.restrained[:, 2 if bow.axis == "x" else 4]]
    edges = distinct(np.r_[beam.z[[0, -1]], supports])
    span, length, s = locate(edges, z, left)
    amplitude = (length / bow.span_over if bow.span_over else bow.amplitude or 0.0) * (-1.0) ** span
    starts, ends = np.isin(edges[span], supports), np.isin(edges[span + 1], supports)
    wave = np.pi / length / np.where(starts == ends, 1, 2)
    # sin(πs/L), 1 − cos(πs/2L) and 1 − sin(πs/2L) differ in their phase.
    angle = wave * s - np.pi * np.where(starts == ends, 0, np.where(starts, 0.5, 1))
    return np.asarray(amplitude * np.array([wave * np.cos(angle), -(wave**2) * np.sin(angle)]))


def imperfection(bows: Sequence[Bow], beam: Beam, signs: Sequence[float]) -> Imperfection:
    def shape(z: Array, left: bool) -> Array:
        rows = np.zeros((2, 2, len(z)))
        for bow, sign in zip(bows, signs, strict=True):
            rows["xy".index(bow.axis)] += sign * _slopes(bow, beam, z, left)
        return rows.reshape(4, -1)

    return shape
