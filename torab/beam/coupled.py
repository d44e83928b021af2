"""First order for any member: a chain of segments, each with seven motions and their forces.

Straight prismatic segments between point restraints keep their exact solution. Otherwise they are
elements, split until the highest terms of their forces have died away.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from torab.beam.chain import join
from torab.beam.elements import ENDS, POINTS, product
from torab.beam.exact import ExactBending, ExactTwist, bending_states, end_states
from torab.beam.loading import Loading, line_loads, locate, point_loads
from torab.beam.mesh import Mesh
from torab.beam.nodes import Nodes
from torab.beam.piecewise import TO_SERIES, Piecewise, quantities
from torab.beam.restraints import AXIAL, MOTIONS
from torab.beam.segment import Rigidity
from torab.beam.solution import ROWS, Restraining, Solution
from torab.beam.structure import Structure
from torab.core import limits
from torab.core.arrays import Array, distinct, groups
from torab.core.errors import fault

_SETTLED = 2e-6
_ROUNDS = 30


def _nodal_loads(loadings: Sequence[Loading], z: Array) -> Array:
    """At [node, motion, case]."""
    parts = [point_loads([each.parts[part] for each in loadings], z) for part in range(4)]
    loads = np.concatenate(parts, axis=1)[:, :MOTIONS]
    loads[[0, -1], AXIAL] += np.outer([-1, 1], [each.axial for each in loadings])
    return loads


def _scales(structure: Structure, z: Array) -> Array:
    """Natural sizes of the motions and their forces, for a well-scaled system."""
    layout, span = structure.layout, float(np.ptp(z)) / (len(structure.anchors) - 1)
    local, size = layout.local(z[:1], layout.index_at(z[:1])), layout.size
    reach = span / max(1.0, structure.decay * span)
    motions = np.array([1, 1 / reach, size, size / span, size, size / span, size**2 / span])
    twist = local.gj / span + local.eiw / reach**3
    bending = [ei * size**2 / span**3 for ei in (local.eiy, local.eiy, local.eix, local.eix)]
    energies = np.concatenate([twist, twist, *bending, local.ea * size**4 / span**3])
    return np.concatenate([motions, energies / motions])


def _beyond_left(motions: Array, held: Array) -> Array:
    """The held motions at each right end, less what is held at the left end already.

    On a very short element under a rigid brace the two differ by less than a solver can see.
    """
    left, right = motions[0] * held[:-1, :, None], motions[1]
    left /= np.maximum(np.abs(left).max(axis=2, keepdims=True), 1e-300)
    rest = right - right @ np.linalg.pinv(left, 1e-12) @ left
    rest[np.abs(rest) < 1e-12 * np.abs(right).max(axis=2, keepdims=True)] = 0.0
    return np.asarray(np.where(held[1:, :, None], rest, right))


def _joined(
    structure: Structure, z: Array, nodes: Nodes, states: Array, loads: Array
) -> tuple[Array, Array, Array]:
    """Each segment's unknowns, and the motions of the nodes and the forces that hold them."""
    to_basis = np.array([nodes.basis[:-1], nodes.basis[1:] @ nodes.steps])
    dual = np.linalg.inv(to_basis).transpose(0, 1, 3, 2)
    turned = np.concatenate(
        [to_basis @ states[:, :, :MOTIONS], dual @ states[:, :, MOTIONS:]], axis=2
    )
    if len(structure.restraints.lines.start):
        turned[1, :, :MOTIONS, :ENDS] = _beyond_left(turned[:, :, :MOTIONS, :ENDS], nodes.held)
    applied = nodes.inverse.transpose(0, 2, 1) @ loads
    unknowns, forces = join(
        turned, _scales(structure, z), nodes.held, nodes.turned_springs, applied
    )
    ends = states[:, :, :MOTIONS, :ENDS] @ unknowns + states[:, :, :MOTIONS, ENDS:]
    return (
        unknowns,
        np.concatenate([ends[0], ends[1, -1:]]),
        nodes.basis.transpose(0, 2, 1) @ forces,
    )


class CoupledExact(NamedTuple):
    breaks: Array
    restraining: Restraining
    rigidities: Sequence[Rigidity]
    form: Array  # of each segment, an index into `rigidities`
    twist: Array  # [unknown or load term, segment]
    bending: ExactBending
    error: float = 0.0

    def at(self, z: Array, left: Array | bool) -> Array:
        rows, sides = np.zeros((ROWS, len(z))), np.broadcast_to(left, z.shape)
        forms: Sequence[tuple[int, Array | slice]] = [(0, slice(None))]
        if len(self.rigidities) > 1:
            forms = groups(self.form[locate(self.breaks, z, left)[0]])
        for number, own in forms:
            rigidity = self.rigidities[number]
            constants = self.twist if rigidity.eiw else self.twist[[0, 1, 4, 5]]
            rows[:7, own] = ExactTwist(self.breaks, rows[:0], rigidity, constants).at(
                z[own], sides[own]
            )
        rows[7:15] = self.bending.at(z, left)
        return rows


def _exact(structure: Structure, loadings: Sequence[Loading], z: Array) -> list[Solution]:
    layout, count, cases = structure.layout, len(z) - 1, len(loadings)
    stretch, length = layout.index_at(z[:-1]), np.diff(z)
    local, form = layout.local(z[:-1], stretch), layout.form_index[stretch]
    rigidities = [layout.rigidity(each.constants[0]) for each in layout.forms]
    spread = [line_loads([each.parts[part] for each in loadings], z) for part in range(4)]
    states = np.zeros((2, count, 2 * MOTIONS, ENDS + cases))

    def put(segments: Array, rows: list[int], columns: range, own: Array) -> None:
        states[
            np.ix_(np.arange(2), segments, np.array(rows), np.r_[columns, ENDS : ENDS + cases])
        ] = own

    for number, own in groups(form):
        rigidity, ea = rigidities[number], float(local.ea[own[0]])
        twist = end_states(rigidity, length[own], spread[0][:, own])
        put(own, [0, 1, 7, 8] if rigidity.eiw else [0, 7], range(2 * rigidity.motions), twist)
        if not rigidity.eiw:  # its ends warp with its neighbours, and resist nothing
            states[0, own, 1, 2] = states[1, own, 1, 3] = 1.0
        put(
            own,
            [6, 13],
            range(12, 14),
            end_states(Rigidity(ea, 0.0), length[own], spread[3][:, own]),
        )
    compliance = np.linalg.inv(np.array([[local.eiy, local.eixy], [local.eixy, local.eix]]).T)
    bending = np.array(spread[1:3])
    put(
        np.arange(count),
        [2, 3, 4, 5, 9, 10, 11, 12],
        range(4, 12),
        bending_states(compliance, length, bending),
    )
    nodes = Nodes(layout, structure.restraints, z, structure.steadying(z))
    unknowns, motions, total = _joined(structure, z, nodes, states, _nodal_loads(loadings, z))
    forces = nodes.forces(len(structure.beam.z), motions, total)
    twist = np.concatenate([unknowns[:, :4].transpose(1, 0, 2), spread[0]])
    by_plane = unknowns[:, 4:12].reshape(count, 2, 4, cases).transpose(2, 1, 0, 3)
    constants = np.concatenate([by_plane, bending.transpose(1, 0, 2, 3)])
    return [
        CoupledExact(
            z,
            forces.of_case(case, 0 * forces.braces, z),
            rigidities,
            form,
            twist[..., case],
            ExactBending(z, z[:0], compliance, constants[..., case]),
        )
        for case in range(cases)
    ]


def _errors(mesh: Mesh, values: Array, line_load: Array) -> Array:
    """At [element, case]: the highest Legendre terms of the forces, relative to their size.

    A rigid brace may take all of the largest `line_load`, and leave forces that are only rounding.
    """
    series = np.abs(np.einsum("dg,egrc->edrc", TO_SERIES, values[:, :, 4:11]))
    size, span = mesh.structure.layout.size, float(np.diff(mesh.structure.anchors).max())
    # B, both torques, Mx, My, Vx and Vy, each as a moment
    as_moments = np.array([1 / span, 1, 1, size / span, size / span, size, size])[:, None]
    largest = np.abs(values[:, :, 4:11]).max(axis=(0, 1)) * as_moments
    least = np.maximum(1e-3 * largest.max(axis=0), 1e-6 * line_load * span * size)
    scale = np.maximum(largest, least + 1e-300) / as_moments
    highest = np.arange(9)[:, None] >= np.array([5, 6, 4, 5, 5, 4, 4])
    # The terms that are left out are far smaller than the highest that are kept.
    return np.asarray(0.1 * (series * highest[..., None] / scale).max(axis=(1, 2)))


def _on_mesh(mesh: Mesh, loadings: Sequence[Loading]) -> tuple[list[Solution], Array]:
    z, rows, reduced = mesh.z, mesh.gauss.rows, mesh.reduced
    spread = {}
    for part in (0, 1, 2, 3, 5, 6, 7):
        start, slope = line_loads([each.parts[part] for each in loadings], z)[:, :, None]
        spread[part] = start + slope * (mesh.length[:, None] * POINTS)[..., None]
    worked = (rows.phi, rows.u, rows.v, rows.w, rows.warping, rows.turn, rows.slope)
    loads = sum(
        product(row, load, mesh.weight) for row, load in zip(worked, spread.values(), strict=True)
    )
    matrix = mesh.with_unused_held(reduced.transpose(0, 2, 1) @ mesh.stiffness @ reduced)
    system = np.concatenate([matrix[..., :ENDS], -reduced.transpose(0, 2, 1) @ loads], axis=2)
    unit = np.einsum("eii->ei", matrix)[:, ENDS:, None] ** -0.5
    scaled = matrix[:, ENDS:, ENDS:] * unit * unit.transpose(0, 2, 1)
    inner = -unit * np.linalg.solve(scaled, unit * system[:, ENDS:])
    ends = mesh.from_motions.transpose(0, 2, 1) @ (
        system[:, :ENDS] + matrix[:, :ENDS, ENDS:] @ inner
    )
    motions = np.concatenate([mesh.end_motions, np.zeros((len(ends), ENDS, len(loadings)))], axis=2)
    left = np.concatenate([motions[:, :MOTIONS], -ends[:, :MOTIONS]], axis=1)
    states = np.array([left, np.concatenate([motions[:, MOTIONS:], ends[:, MOTIONS:]], axis=1)])
    nodal = _nodal_loads(loadings, z)
    outer = _joined(mesh.structure, z, mesh.nodes, states, nodal)[0]
    unknowns = reduced @ np.concatenate(
        [outer, inner[..., :ENDS] @ outer + inner[..., ENDS:]], axis=1
    )
    forces, peaks, heights = mesh.forces(unknowns, mesh.stiffness @ unknowns - loads, nodal)
    values = quantities(mesh, unknowns, heights, np.array([spread[part] for part in (5, 6, 7)]))
    line_loads_as_forces = np.abs([spread[0] / mesh.structure.layout.size, spread[1], spread[2]])
    errors = _errors(mesh, values, line_loads_as_forces.max(axis=(0, 1, 2)))
    solutions: list[Solution] = [
        Piecewise.through(z, values[..., case], forces.of_case(case, peaks, z), max(worst, 1e-9))
        for case, worst in enumerate(errors.max(axis=0).tolist())
    ]
    return solutions, errors.max(axis=1)


def _meshed(structure: Structure, loadings: Sequence[Loading], z: Array) -> list[Solution]:
    length = structure.beam.length
    pieces = np.ceil(np.diff(z) * max(4 / length, 3 * abs(structure.curvature)) - 1e-9)
    # Under a very stiff brace rounding error never settles, so all the rounds share one budget.
    finest = max(limits.REFINED_ELEMENTS, 4 * pieces.sum())
    budget = 3 * finest
    for _ in range(_ROUNDS):
        inner = [
            np.linspace(z[at], z[at + 1], int(pieces[at]), False)
            for at in (pieces > 1).nonzero()[0]
        ]
        z = distinct(np.concatenate([z, *inner]))
        is_too_large = len(z) * (len(loadings) + 10) > 11 * limits.BEAM_ELEMENTS
        if is_too_large or len(z) > finest or (budget := budget - len(z)) < 0:
            break
        solutions, errors = _on_mesh(Mesh(structure, z), loadings)
        # A sliver between two loads has only rounding error to show.
        errors *= np.diff(z) > 1e-6 * length
        if errors.max() <= _SETTLED:
            return solutions
        pieces = np.ceil((1.3 * errors / _SETTLED) ** 0.25 * (errors > _SETTLED)).clip(1, 4)
    if abs(abs(structure.curvature) * length / np.pi - 1) < 0.01:
        remedy = "On two forks, a half circle tips over: add a support, or fix an end."
        raise fault("the member is too nearly a mechanism", remedy, "radius")
    raise fault(
        "the solution did not settle as the member was divided more finely",
        "Is a continuous brace very stiff, or does the section barely warp? "
        "Make the brace rigid, or use WARPING OFF; or analyse fewer spans and cases at once.",
        "beam",
    )


def solve_coupled(structure: Structure, loadings: Sequence[Loading]) -> list[Solution]:
    z = distinct(np.r_[structure.anchors, [z for each in loadings for z in each.places]])
    is_spread = any(lever.lines for each in loadings for lever in each.levers)
    is_exact = not (structure.curvature or structure.layout.is_tapered or is_spread)
    if is_exact and not len(structure.restraints.lines.start):
        return _exact(structure, loadings, z)
    return _meshed(structure, loadings, z)
