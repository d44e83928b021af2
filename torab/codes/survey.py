"""Carries a formula along a member, to find where it gives most."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from torab.beam.geometric import Focus
from torab.beam.parts import Part
from torab.beam.response import Stations
from torab.beam.restraints import Restraints
from torab.codes.check import Check
from torab.codes.lengths import Bending
from torab.codes.loaded import THRUST, Actions, Loaded
from torab.codes.shape import Shape
from torab.codes.unbraced import Unbraced
from torab.codes.working import Table, Working
from torab.core.arrays import Array, distinct, first_largest

_ZOOM = np.linspace(0, 1, 33)[1:-1]


@dataclass(frozen=True, eq=False)
class Column:
    """A length between joints that hold everything, which buckles under thrust as one."""

    loaded: Loaded
    part: Part
    rows: slice

    def factor(self, focus: Focus = THRUST) -> float:
        """On the loads of the case, under their compression alone."""
        loaded = self.loaded
        return loaded.alpha * loaded.member.parts.factor(loaded.case, focus, self.part)

    @cached_property
    def stress(self) -> float:
        """The largest compression in it, to which `factor` applies."""
        state, structure = self.loaded.first.on_grid, self.loaded.structure
        local = structure.layout.local(state.z[self.rows], state.stretch[self.rows])
        return float((-state.n[self.rows] / local.ea).max() * structure.material.e)


class Piece(NamedTuple):
    """In one stretch of the layout and one unbraced length."""

    rows: slice
    stretch: int
    lengths: dict[str, Unbraced]  # for each axis about which it can tip, and the major one
    column: Column


Rule = Callable[[Working, Piece, Shape, Stations], object]  # leaves "ratio" in the working


class Found(NamedTuple):
    work: Working
    piece: Piece
    shape: Shape
    z: float

    @property
    def ratio(self) -> float:
        return float(self.work["ratio"])

    def check(
        self, name: str, clause: str, meaning: str, symbols: tuple[str, str, str] | None = None
    ) -> Check:
        """`symbols` are those of the demand and the capacity, and then their dimension."""
        demand, capacity = map(self.work.__getitem__, symbols[:2]) if symbols else (self.ratio, 1.0)
        steps, dimension = self.work.steps("ratio"), symbols[2] if symbols else ""
        return Check(name, clause, demand, capacity, self.z, "", dimension, steps, meaning=meaning)


@dataclass(frozen=True, eq=False)
class Survey:
    """A code may count on other restraints against thrust than against bending."""

    loaded: Loaded
    tables: Callable[[Shape], tuple[Table, ...]]
    against_thrust: Restraints
    against_bending: Restraints
    credits_hung_loads: bool = True

    @cached_property
    def bending(self) -> dict[str, Bending]:
        """The first is about the axis by which the member is divided into lengths."""
        shapes = self.loaded.shapes
        axes = [shapes[0].main_axis]
        axes += [a for a in "xy" if a not in axes and any(each.can_tip(a) for each in shapes)]
        return {
            a: Bending(self.loaded, self.against_bending, a, self.credits_hung_loads) for a in axes
        }

    @property
    def main(self) -> Bending:
        return next(iter(self.bending.values()))

    @cached_property
    def pieces(self) -> list[Piece]:
        beam, layout = self.loaded.structure.beam, self.loaded.structure.layout
        ends = distinct(np.concatenate([beam.z[[0, -1]], beam.z[beam.held.all(axis=1)]]))
        columns = [
            Column(self.loaded, Part(self.against_thrust, a, b), self.main.rows(a, b))
            for a, b in pairwise(ends.tolist())
        ]
        edges = [each.edges for each in self.bending.values()]
        cuts = distinct(np.concatenate([layout.edges, ends, *edges]))
        stretch, column, *lengths = (
            (each.searchsorted(cuts[:-1], "right") - 1).tolist()
            for each in (layout.edges, ends, *edges)
        )
        return [
            Piece(
                self.main.rows(a, b),
                stretch[n],
                {
                    axis: own.lengths[at[n]]
                    for (axis, own), at in zip(self.bending.items(), lengths, strict=True)
                },
                columns[column[n]],
            )
            for n, (a, b) in enumerate(pairwise(cuts.tolist()))
        ]

    def working(self, shape: Shape, scan: bool = False) -> Working:
        return Working(*self.tables(shape), scan=scan)

    @cached_property
    def _known(self) -> dict[tuple[object, Shape], Working]:
        return {}

    def once(self, key: object, shape: Shape, rule: Callable[[Working], None]) -> Working:
        """The working of a strength, in the axes of `shape.standard`. It is kept under that key."""
        if (key, shape) not in self._known:
            shape.refuse_altered()
            rule(work := self.working(shape.standard))
            self._known[key, shape] = work
        return self._known[key, shape]

    def ratios(self, rule: Rule, piece: Piece, state: Stations) -> Array:
        """Along a taper, interpolated between those of its sections."""
        found = []
        for shape in self.loaded.shapes_of(piece.stretch):
            rule(work := self.working(shape, True), piece, shape, state)
            found.append(work["ratio"] + np.zeros(len(state.z)))
        if len(found) == 1:
            return np.asarray(found[0])
        layout = self.loaded.structure.layout
        knots, shares = (
            layout.stretches[piece.stretch].form.shares,
            layout.shares(state.z, state.stretch),
        )
        weights = [np.interp(shares, knots, unit) for unit in np.eye(len(knots))]
        return np.asarray((np.array(found) * weights).sum(axis=0))

    def scan(self, rule: Rule, actions: Actions) -> "Scan":
        return Scan(self, rule, actions)


@dataclass(frozen=True, eq=False)
class Scan:
    survey: Survey
    rule: Rule
    actions: Actions

    @cached_property
    def values(self) -> Array:
        """On the grid."""
        state, survey = self.actions.on_grid, self.survey
        return np.concatenate(
            [
                survey.ratios(self.rule, piece, Stations._make(each[piece.rows] for each in state))
                for piece in survey.pieces
            ]
        )

    @property
    def largest(self) -> float:
        return float(self.values.max())

    def worst(self, rows: slice = slice(0, None)) -> Found:
        """Worked in full, after one closer look."""
        survey, grid, values = self.survey, self.survey.loaded.grid, self.values
        at = rows.start + first_largest(values[rows])
        piece = next(each for each in survey.pieces if at < each.rows.stop)
        state = Stations._make(each[at : at + 1] for each in self.actions.on_grid)
        low, high = at - (not grid.first[at]), at + (not grid.left[at])
        if np.ptp(values[[low, high]]) > 1e-9 * values[at] and high - low == 2:
            near = self.actions.at(grid.z[low] + (grid.z[high] - grid.z[low]) * _ZOOM, False)
            ratios = survey.ratios(self.rule, piece, near)
            if ratios[best := int(ratios.argmax())] > values[at] * (1 + 1e-9):
                state = Stations._make(each[best : best + 1] for each in near)
        z, stresses = float(state.z[0]), survey.loaded.member.stresses
        assert stresses
        shape = survey.loaded.shape(stresses.at(z, bool(z == grid.z[at] and grid.left[at])))
        self.rule(work := survey.working(shape), piece, shape, state)
        return Found(work, piece, shape, z)


def by_sign(
    work: Working, symbol: str, action: Array, strength: Callable[[int], Working], theirs: str
) -> None:
    """Takes over the strength against the sign of the action at each station."""
    signs = [sign for sign in (1, -1) if (sign * action > 0).any()] or [1]
    if len(signs) == 1:
        work.adopt(symbol, strength(signs[0]), theirs)
    else:
        work.given(symbol, np.where(action > 0, *(strength(s)[theirs] for s in signs)), "", "")
