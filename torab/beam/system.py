"""The stiffness of a meshed member as one system, for buckling and second order."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from torab.beam.elements import ENDS, PHI
from torab.beam.mesh import Mesh
from torab.beam.pencil import Pencil
from torab.beam.quadrature import Quadrature
from torab.beam.restraints import AXIAL, MOTIONS, Hold, unit_row
from torab.beam.structure import Structure
from torab.core.arrays import Array, distinct
from torab.core.errors import fault

_LOAD_NODES_A_SPAN = 32


class System:
    """An element's unknowns here are its left node's, its own, and then its right node's."""

    def __init__(self, structure: Structure, z: Array, is_repeated: bool = False) -> None:
        self._is_repeated = is_repeated
        anchor = structure.beam.z[structure.beam.anchor]
        holds: Sequence[Hold] = [] if z[0] <= anchor <= z[-1] else [Hold(0, unit_row(AXIAL))]
        self.mesh = mesh = Mesh(structure, z, holds)
        self.quadrature = Quadrature(mesh)
        nodes, count, size = mesh.nodes, len(mesh.length), mesh.unknowns
        gather = np.zeros((count, size, size))
        gather[:, :ENDS, :MOTIONS] = mesh.from_motions[..., :MOTIONS] @ nodes.inverse[:-1]
        gather[:, :ENDS, -MOTIONS:] = (
            mesh.from_motions[..., MOTIONS:] @ mesh.unsteps @ nodes.inverse[1:]
        )
        gather[:, ENDS:, MOTIONS:-MOTIONS] = np.eye(size - ENDS)
        self.gather = mesh.reduced @ gather  # to the element's own unknowns

    def turned(self, matrix: Array) -> Array:
        return np.asarray(self.gather.transpose(0, 2, 1) @ matrix @ self.gather)

    def _pencil(self, matrix: Array) -> Pencil:
        blocks, nodes = self.turned(matrix), self.mesh.nodes
        springs, inner = nodes.turned_springs, slice(MOTIONS, -MOTIONS)
        blocks[:, :MOTIONS, :MOTIONS] += springs[:-1]
        blocks[-1, -MOTIONS:, -MOTIONS:] += springs[-1]
        unused = np.einsum("eii->ei", blocks[:, inner, inner]) == 0
        held = np.concatenate([nodes.held[:-1], unused], axis=1)
        return Pencil(blocks, np.append(held, nodes.held[-1]), MOTIONS, self._is_repeated)

    @cached_property
    def pencil(self) -> Pencil:
        return self._pencil(self.mesh.stiffness)

    def untwisting(self) -> Pencil:
        """With the twist held everywhere, by a stiffness far above the member's own."""
        mesh = self.mesh
        local, h = mesh.gauss.local, mesh.length[:, None]
        stiff = (
            local.gj / h
            + (local.eiw + (local.eix + local.eiy) * mesh.structure.layout.size**2) / h**3
        )
        phi = mesh.gauss.field(PHI, 0)
        return self._pencil(
            mesh.stiffness + (phi * 1e8 * stiff[..., None]).transpose(0, 2, 1) @ phi
        )

    def own_unknowns(self, vector: Array) -> Array:
        """At [element, unknown, 1]."""
        return np.asarray(self.gather @ vector[self.pencil.places][..., None])

    def own_forces(self, forces: Array) -> Array:
        return np.asarray((forces[:, None] @ self.gather)[:, 0])


def _decay(structure: Structure) -> float:
    """How quickly a disturbance may die away: by warping, or on an elastic foundation."""
    lines, layout = structure.restraints.lines, structure.layout
    if not len(lines.start):
        return structure.decay
    elastic = (lines.stiffness < np.inf) & np.isin(lines.motion, (2, 4))
    eiy = layout.local(lines.start, layout.index_at(lines.start)).eiy
    return max(structure.decay, float(((lines.stiffness / eiy)[elastic] ** 0.25).max(initial=0.0)))


def coarse_mesh(structure: Structure, loaded_at: Sequence[float]) -> Array:
    """Nodes at the restraints and at loads, graded toward both where warping dies away quickly.

    Loads that crowd together get no node: a very short element would spoil the matrix.
    """
    beam, anchors, decay = structure.beam, structure.anchors, _decay(structure)
    spans = np.diff(anchors)
    grounded = set(beam.z[beam.held[:, ::2].all(axis=1)].tolist())
    for at in (spans < 2e-4 * spans.max()).nonzero()[0]:
        if spans[at] < 1e-6 * spans.max() or not grounded & {anchors[at], anchors[at + 1]}:
            raise fault(
                "two supports, braces or changes of section, at z = {} and {}, are too close "
                "for a stability analysis",
                "Put them at one place.",
                "supports",
                (anchors[at], anchors[at + 1]),
            )
    places, nodes = distinct(np.array(loaded_at)), [float(anchors[-1])]
    for start, end in pairwise(anchors.tolist()):
        span, kept = end - start, [start]
        inside = places[places.searchsorted(start, "right") : places.searchsorted(end)].tolist()
        gap = max(
            span / (1000 if len(inside) <= _LOAD_NODES_A_SPAN else _LOAD_NODES_A_SPAN),
            spans.max() / 1000,
        )
        beside = spans.max() * 1e-6
        for z in inside:
            # Beside a full support a short element is tied to the ground, and does no harm.
            room = [beside if len(kept) == 1 and start in grounded else gap]
            room.append(beside if end in grounded and z == inside[-1] else gap)
            if z - kept[-1] >= room[0] and end - z >= room[1]:
                kept.append(z)
        for left, right in pairwise([*kept, end]):
            is_long = right - left > 0.6 * spans.max() and len(spans) < 8
            nodes += [left, (left + right) / 2] if is_long else [left]
            depth = max(3 / decay, span / 2000) if decay else span
            while depth < (right - left) / 3:
                nodes += [left + depth, right - depth]
                depth *= 3
    return distinct(np.array(nodes))


def halved(nodes: Array) -> Array:
    """Slivers are left whole: they have nothing to resolve, and would spoil the matrix."""
    length = np.diff(nodes)
    return distinct(np.append(nodes, (nodes[:-1] + length / 2)[length > 1e-3 * length.max()]))
