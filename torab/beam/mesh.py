"""A member, or a part of it, divided into elements: their stiffness and what holds them."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from torab.beam import elements
from torab.beam.elements import ENDS, POINTS, WEIGHTS, Kinematics, product
from torab.beam.layout import Local
from torab.beam.loading import locate
from torab.beam.nodes import Forces, Nodes
from torab.beam.restraints import (
    LATERAL,
    MOTIONS,
    SHEAR_PANEL,
    SLOPE,
    TURN,
    TWIST,
    VERTICAL,
    Hold,
    section_steps,
)
from torab.beam.structure import Structure
from torab.core.arrays import Array

# The force of a rigid continuous brace is a cubic in each element.
_CUBICS = legendre.legvander(2 * POINTS - 1, 3)
_BOTH_ENDS = np.array([0.0, 1.0])


class Sampled(NamedTuple):
    """Values at [element or piece, point], and rows at [element or piece, point, unknown]."""

    z: Array
    local: Local
    field: Callable[[int, int], Array]
    rows: Kinematics


class _Pairs(NamedTuple):
    """Each continuous restraint in each element that it covers."""

    element: Array
    line: Array


class Mesh:
    def __init__(self, structure: Structure, z: Array, holds: Sequence[Hold] = ()) -> None:
        self.structure, self.z, self.length = structure, z, np.diff(z)
        layout = structure.layout
        self.all = np.arange(len(self.length))
        self.stretch = layout.index_at(z[:-1])
        start = layout.local(z[:-1], self.stretch)
        self._kind = elements.kinds_of(start)
        stretches = bool(structure.curvature or start.incline.any())
        self._functions = elements.shape_functions(frozenset(self._kind.tolist()), stretches)
        self.unknowns = self._functions.shape[-1]
        self.weight = self.length[:, None] * WEIGHTS
        self.gauss, self._ends = self.sampled(self.all, POINTS), self.sampled(self.all, _BOTH_ENDS)
        motions = np.stack(self._ends.rows[:MOTIONS], axis=2)[..., :ENDS]
        self.end_motions = motions.reshape(-1, ENDS, ENDS)
        self.from_motions = np.linalg.inv(self.end_motions)
        lines = structure.restraints.lines
        first = z.searchsorted(lines.start).clip(0, len(self.all))
        counts = np.maximum(np.minimum(z.searchsorted(lines.end), len(self.all)) - first, 0)
        line = np.arange(len(counts)).repeat(counts)
        element = np.arange(len(line)) - (counts.cumsum() - counts - first)[line]
        is_rigid = lines.stiffness[line] == math.inf
        self._elastic = _Pairs(element[~is_rigid], line[~is_rigid])
        self._rigid = _Pairs(element[is_rigid], line[is_rigid])
        self.reduced = np.broadcast_to(np.eye(self.unknowns), (len(z) - 1, *[self.unknowns] * 2))
        line_holds = self._hold_lines() if is_rigid.any() else []
        self.nodes = Nodes(
            layout, structure.restraints, z, [*line_holds, *structure.steadying(z), *holds]
        )

    def sampled(self, element: Array, xi: Array) -> Sampled:
        """At the positions ξ, which are at [point] or at [element, point]."""
        length = self.length[element, None]
        z = self.z[element, None] + length * xi
        local = self.structure.layout.local(
            z, np.broadcast_to(self.stretch[element, None], z.shape)
        )
        kinds = self._kind[element]
        table = self._functions[kinds[:1] if (kinds == kinds[:1]).all() else kinds]
        powers = np.atleast_2d(xi)[..., None] ** np.arange(elements.DEGREE + 1)

        def field(name: int, derivative: int) -> Array:
            values = powers @ table[:, name, derivative]
            if xi.shape[-1] == 1:  # a load on a held node must do no work, not even by rounding
                values[np.abs(values) < 1e-13] = 0.0
            return np.asarray(values / length[..., None] ** derivative)

        return Sampled(z, local, field, elements.kinematics(field, local, self.structure.curvature))

    def at_points(self, z: Array, left: bool = False) -> tuple[Array, Sampled]:
        """The element that holds each z, and its rows there."""
        element, length, s = locate(self.z, z, left)
        return element, self.sampled(element, (s / length)[:, None])._replace(z=z[:, None])

    def _arms(self, pairs: _Pairs, z: Array) -> tuple[Array, Array, Array]:
        """ex, ey and d ey/dz, at [pair, point]."""
        lines = self.structure.restraints.lines
        ex, ey, rise, start = (
            each[pairs.line, None] for each in (lines.ex, lines.ey, lines.rise, lines.start)
        )
        return ex + 0 * z, ey + rise * (z - start), rise + 0 * z

    def _gaps(self, pairs: _Pairs, where: Sampled) -> Array:
        """The motion that each restraint resists, at [pair, point, unknown]."""
        motion = self.structure.restraints.lines.motion[pairs.line]
        ex, ey, rise = (each[..., None] for each in self._arms(pairs, where.z[pairs.element]))
        rows = Kinematics(*(each[pairs.element] for each in where.rows))
        incline = where.local.incline[pairs.element, :, None]
        choices = {
            LATERAL: rows.u - ey * rows.phi,
            TURN: rows.turn - ey * rows.warping,
            VERTICAL: rows.v + ex * rows.phi,
            SLOPE: rows.slope + ex * rows.warping,
            SHEAR_PANEL: rows.turn - ey * rows.twist_rate - (incline + rise) * rows.phi,
            TWIST: rows.phi,
        }
        chosen = [(motion == each)[:, None, None] for each in choices]
        return np.select(chosen, list(choices.values()), rows.warping)

    def _reaches(self, pairs: _Pairs, z: Array) -> Array:
        motion = self.structure.restraints.lines.motion[pairs.line, None]
        ex, ey, _ = self._arms(pairs, z[pairs.element])
        return np.asarray(ex * (motion == LATERAL) + ey * (motion == VERTICAL))

    def _node_reaches(self, pairs: _Pairs) -> Array:
        """At both ends of each element. At a step, a node is on the section to its right."""
        reaches, steps = self._reaches(pairs, self._ends.z), self.unsteps[pairs.element]
        motion = self.structure.restraints.lines.motion[pairs.line]
        reaches[:, 1] += steps[:, VERTICAL, TWIST] * (motion == LATERAL)
        reaches[:, 1] -= steps[:, LATERAL, TWIST] * (motion == VERTICAL)
        return reaches

    @cached_property
    def stiffness(self) -> Array:
        """Of each element with its elastic restraints, ½ ∫ k (c·d)² dz."""
        matrix = elements.elastic_energy(self.gauss.rows, self.gauss.local, self.weight)
        if len(element := self._elastic.element):
            gaps = self._gaps(self._elastic, self.gauss)
            stiffness = self.structure.restraints.lines.stiffness[self._elastic.line, None]
            np.add.at(matrix, element, product(gaps, gaps, self.weight[element] * stiffness))
        return matrix

    def _gap_slopes(self) -> Array:
        """d/dz of what each rigid line holds, at both ends of its element and times its length."""
        pairs, field = self._rigid, self._ends.field
        motion = self.structure.restraints.lines.motion[pairs.line, None, None]
        ex, ey, rise = (each[..., None] for each in self._arms(pairs, self._ends.z[pairs.element]))
        phi, dphi, du, dv = (
            field(name, order)[pairs.element]
            for name, order in (
                (elements.PHI, 0),
                (elements.PHI, 1),
                (elements.U, 1),
                (elements.V, 1),
            )
        )
        lateral = du - ey * dphi - rise * phi
        slopes = np.where(
            motion == TWIST, dphi, np.where(motion == LATERAL, lateral, dv + ex * dphi)
        )
        return np.asarray(slopes * self.length[pairs.element, None, None])

    def _hold_lines(self) -> list[Hold]:
        """A rigid line holds its value and slope at the nodes, and four moments between them.

        Sets `reduced`, which gives an element's unknowns from those that remain free.
        """
        pairs, lines = self._rigid, self.structure.restraints.lines
        held, place = np.unique(pairs.element, return_inverse=True)
        order = place.argsort(kind="stable")
        slot = np.empty(len(place), int)
        slot[order] = np.arange(len(place)) - place[order].searchsorted(place[order])
        # Twist is weighed as a length, so that one tolerance serves all rows and unknowns.
        size = self.structure.layout.size
        self._row_scale = np.where(lines.motion[pairs.line] == TWIST, size, 1.0)[:, None, None]
        turns = np.abs(self._functions[self._kind[held], elements.PHI, 0]).any(axis=1)
        unit = np.where(turns, 1 / size, 1.0)[:, None, ENDS:]
        self._moments = product(
            _CUBICS + np.zeros((len(slot), 1, 1)), self._gaps(pairs, self.gauss), WEIGHTS[None]
        )
        rows = np.zeros((len(held), slot.max() + 1, 6, self.unknowns))
        # The nodes hold the gap's chord. Left in, it would make a very short element lock.
        ends = self._gaps(pairs, self._ends)
        chord = np.diff(ends, axis=1)
        moments = self._moments - (_CUBICS.T * WEIGHTS) @ (ends[:, :1] + POINTS[:, None] * chord)
        slopes = self._gap_slopes()
        rows[place, slot] = np.concatenate([moments, slopes - chord], axis=1) * self._row_scale
        rows[np.abs(rows) < 1e-14 * np.abs(rows).max(axis=2, keepdims=True)] = 0.0
        whole = np.zeros((*rows.shape[:2], 2, self.unknowns))
        whole[place, slot] = slopes * self._row_scale
        flat = rows.reshape(len(held), -1, self.unknowns)
        left, strengths, right = np.linalg.svd(flat[..., ENDS:] * unit)
        count = strengths.shape[1]
        counts = strengths > 1e-9
        solve = (
            right[:, :count].transpose(0, 2, 1)
            * np.divide(1, strengths, out=0 * strengths, where=counts)[:, None]
        )
        solve = unit.transpose(0, 2, 1) * solve @ left[..., :count].transpose(0, 2, 1)
        is_free = np.arange(right.shape[1]) >= counts.sum(axis=1)[:, None]
        self.reduced = self.reduced.copy()
        self.reduced[held, ENDS:, :ENDS] = -solve @ flat[..., :ENDS]
        self.reduced[held, ENDS:, ENDS:] = (right * unit * is_free[..., None]).transpose(0, 2, 1)
        self._multipliers = solve.transpose(0, 2, 1).reshape(*rows.shape[:3], -1)[place, slot, :4]

        holds, reaches = [], self._node_reaches(pairs)
        values = self._on_nodes(pairs.element, ends)
        for pair, end in np.ndindex(len(slot), 2):
            node, brace = int(pairs.element[pair]) + end, int(lines.brace[pairs.line[pair]])
            holds.append(
                Hold(node, tuple(values[pair, end].tolist()), brace, float(reaches[pair, end]))
            )
        for end in (0, 1):  # where twist may kink, only some sums of the slopes are the node's
            slopes = whole[:, :, end]
            left, strengths, _ = np.linalg.svd(slopes[..., ENDS:] * unit)
            is_nodal = np.arange(left.shape[1]) >= (strengths > 1e-9).sum(axis=1)[:, None]
            sums = left.transpose(0, 2, 1) @ slopes
            for index, row in zip(
                *(is_nodal & (np.abs(sums).max(axis=2) > 1e-9)).nonzero(), strict=True
            ):
                nodal = self._on_nodes(held[[index]], np.tile(sums[index, row], (1, 2, 1)))[0, end]
                holds.append(Hold(int(held[index]) + end, tuple(nodal.tolist())))
        return holds

    def _on_nodes(self, element: Array, rows: Array) -> Array:
        """Rows at [element, end, unknown] as rows on the motions of the node at that end."""
        both = rows[..., :ENDS] @ self.from_motions[element]
        right = both[:, 1:, MOTIONS:] @ self.unsteps[element]
        return np.concatenate([both[:, :1, :MOTIONS], right], axis=1)

    @cached_property
    def unsteps(self) -> Array:
        """Gives the motions at each element's right end from those of its node."""
        return np.linalg.inv(section_steps(self.structure.layout, self.z))

    def with_unused_held(self, matrix: Array) -> Array:
        """A reduced matrix, with a unit stiffness for each inner unknown that moves nothing."""
        inner = np.arange(ENDS, self.unknowns)
        matrix[:, inner, inner] += matrix[:, inner, inner] == 0
        return matrix

    def forces(self, unknowns: Array, residual: Array, loads: Array) -> tuple[Forces, Array, Array]:
        """What the restraints apply. `residual` is K a − F at [element, unknown, case], and
        `loads` are at the nodes.

        Also gives each brace's largest force a unit length, and the sum of those forces times
        their reach at [element, point, case].
        """
        lines, cases = self.structure.restraints.lines, residual.shape[2]
        spread, residual = [], residual.copy()
        if len(element := self._elastic.element):
            gaps = self._gaps(self._elastic, self.gauss) @ unknowns[element]
            spread.append((self._elastic, -lines.stiffness[self._elastic.line, None, None] * gaps))
        if len(element := self._rigid.element):
            amounts = self._multipliers @ residual[element, ENDS:] * self._row_scale
            np.subtract.at(residual, element, self._moments.transpose(0, 2, 1) @ amounts)
            spread.append((self._rigid, _CUBICS @ amounts / self.length[element, None, None]))
        ends = self.from_motions.transpose(0, 2, 1) @ residual[:, :ENDS]
        total, motions = -loads, self.end_motions @ unknowns[:, :ENDS]
        total[:-1] += ends[:, :MOTIONS]
        total[1:] += self.unsteps.transpose(0, 2, 1) @ ends[:, MOTIONS:]
        at_nodes = np.concatenate([motions[:, :MOTIONS], motions[-1:, MOTIONS:]])
        forces = self.nodes.forces(len(self.structure.beam.z), at_nodes, total)
        peaks, heights = np.zeros(forces.braces.shape), np.zeros((*self.weight.shape, cases))
        for pairs, force in spread:
            brace, is_force = lines.brace[pairs.line], lines.motion[pairs.line, None] != SHEAR_PANEL
            whole = (self.weight[pairs.element, :, None] * force).sum(axis=1)
            np.add.at(forces.braces, brace, whole * is_force)
            np.maximum.at(peaks, brace, np.abs(_TO_DENSE @ force).max(axis=1))
            np.add.at(heights, pairs.element, force * self._reaches(pairs, self.gauss.z)[..., None])
        return self._with_couples(forces), peaks, heights

    def _with_couples(self, forces: Forces) -> Forces:
        """A rigid line clamps the beam at its ends, by two forces that both have its reach."""
        pairs, lines = self._rigid, self.structure.restraints.lines
        if not len(pairs.line):
            return forces
        reaches = self._node_reaches(pairs)
        couples, heights = np.zeros((2, *forces.heights.shape)), forces.heights.copy()
        rises = lines.rise[pairs.line] + self._ends.local.incline[pairs.element, 0]
        for motion, slope in ((LATERAL, TURN), (VERTICAL, SLOPE)):
            own, left = (lines.motion[pairs.line] == motion).nonzero()[0], forces.by_lines[:, slope]
            own = own[np.unique(pairs.element[own], return_index=True)[1]]
            for end, nodes in enumerate((pairs.element[own], pairs.element[own] + 1)):
                couples[end, nodes] += left[nodes] * reaches[own, end, None]
                heights[nodes] += left[nodes] * rises[own, None] * (motion == VERTICAL)
                left[nodes] = 0.0  # or a node between two elements would count twice
        return forces._replace(heights=heights, couples=couples)


# From values at the Gauss points to values at many even points, the ends among them.
_TO_DENSE = np.vander(np.linspace(-1, 1, 17), 9) @ np.linalg.inv(np.vander(2 * POINTS - 1))
