"""Unbraced lengths of a beam, and the interaction of axial force and moment (AISC H1)."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from torab.beam.response import Response
from torab.codes.check import Working
from torab.core.arrays import Array, distinct


class Unbraced(NamedTuple):
    start: float
    end: float
    moments: tuple[float, float, float, float]  # the largest, and those at the quarter points
    is_overhang: bool

    def describe(self, work: Working) -> tuple[float, float]:
        """Lb and Cb."""
        note = f"unbraced length, z = {self.start:g} to {self.end:g}"
        length = work.given("Lb", self.end - self.start, note)
        most, a, b, c = self.moments
        if self.is_overhang or not most:
            return length, work.given("Cb", 1.0, "an end is not braced" if most else "no moment")
        work.given("Mmax", most, "largest moment in that length")
        for symbol, value, place in (("MA", a, "1/4"), ("MB", b, "1/2"), ("MC", c, "3/4")):
            work.given(symbol, value, f"moment at {place} of it")
        cb = 12.5 * most / (2.5 * most + 3 * a + 4 * b + 3 * c)
        formula = "12.5 * Mmax / (2.5 * Mmax + 3 * MA + 4 * MB + 3 * MC)"
        return length, work.let("Cb", formula, cb, "F1-1")


def unbraced_lengths(response: Response, moment: str = "mx") -> list[Unbraced]:
    """A brace holds both twist and the motion out of the plane of `moment`; a spring is none."""
    beam, grid = response.beam, response.grid
    braces = set(beam.z[beam.held[:, 0] & beam.held[:, 2 if moment == "mx" else 4]].tolist())
    edges = distinct(np.array([beam.z[0], *braces, beam.z[-1]]))
    quarters = edges[:-1] + np.outer([0.25, 0.5, 0.75], np.diff(edges))
    sides = [getattr(response.at(quarters.ravel(), left), moment) for left in (False, True)]
    inner = np.abs(sides).max(axis=0).reshape(quarters.shape)
    starts = grid.first.nonzero()[0][response.breaks.searchsorted(edges[:-1])]
    most = np.maximum.reduceat(np.abs(getattr(response.on_grid, moment)), starts)
    rows = np.vstack([np.maximum(most, inner.max(axis=0)), inner]).T.tolist()
    return [
        Unbraced(start, end, tuple(row), not {start, end} <= braces)
        for (start, end), row in zip(pairwise(edges.tolist()), rows, strict=True)
    ]


class Flexure(NamedTuple):
    """Available moment along the beam."""

    lengths: list[Unbraced]
    strengths: Array

    def weakest(self, z: Array) -> Array:
        """The unbraced length that holds each z; at a brace, the weaker of the two."""
        edges = np.array([each.start for each in self.lengths[1:]])
        left, right = edges.searchsorted(z), edges.searchsorted(z, "right")
        return np.where(self.strengths[left] < self.strengths[right], left, right)

    def at(self, z: Array) -> Array:
        strengths: Array = self.strengths[self.weakest(z)]
        return strengths

    def length_at(self, z: float) -> Unbraced:
        return self.lengths[int(self.weakest(np.array([z]))[0])]


def h1(p: float, m: Array) -> Array:
    return p + 8 / 9 * m if p >= 0.2 else p / 2 + m


def h1_working(work: Working, symbol: str) -> float:
    p, value = work["p"], float(h1(work["p"], np.array(work["m"])))
    if p >= 0.2:
        return work.let(symbol, "p + 8 / 9 * m", value, "H1-1a")
    return work.let(symbol, "p / 2 + m", value, "H1-1b")
