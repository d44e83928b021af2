"""The second-order energy of a loaded member. docs/theory.md derives each term."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from torab.beam.elements import POINTS, WEIGHTS, Kinematics, product
from torab.beam.layout import Local
from torab.beam.loading import MotionLoads, line_loads, locate
from torab.beam.mesh import Mesh, Sampled
from torab.beam.response import Response, Stations
from torab.core.arrays import Array, distinct

_FULLY_CURVED = 0.02  # the angle, in radians, by which the torque's own term has come in


class Motions(NamedTuple):
    """What the energy is quadratic in."""

    phi: Array
    warping: Array
    rate: Array  # τ
    du: Array  # the slope of the line of shear centres
    turn: Array  # that of the section, which differs where that line is inclined
    dv: Array
    curvature_x: Array
    curvature_y: Array


Term = tuple[str, str, Array]  # the energy ∫ factor · a · b, halved where a and b are the same
# From z and the side to u′, u″, v′ and v″ of an initial bow.
Imperfection = Callable[[Array, bool], Array]


class Geometric(NamedTuple):
    matrix: Array  # at [element, unknown, unknown]
    drive: Array  # the same energy's force on the unknowns from the first-order and initial shape


def _motions(rows: Kinematics, local: Local) -> Motions:
    du = rows.turn - local.incline[..., None] * rows.phi
    return Motions(
        rows.phi,
        rows.warping,
        rows.twist_rate,
        du,
        rows.turn,
        rows.slope,
        rows.curvature_x,
        rows.curvature_y,
    )


def _known(state: Stations, local: Local, bow: Array) -> Motions:
    determinant = local.eix * local.eiy - local.eixy**2
    x = (local.eiy * state.mx - local.eixy * state.my) / determinant
    y = (local.eix * state.my - local.eixy * state.mx) / determinant
    rate = state.torque_pure / local.gj
    warping = rate - state.torque_warping * local.shear_flexibility
    du, d2u, dv, d2v = bow
    turn = state.du + du
    return Motions(
        state.phi,
        warping,
        rate,
        turn - local.incline * state.phi,
        turn,
        state.dv + dv,
        x + d2v,
        y + d2u,
    )


def _spread(loads: MotionLoads, pieces: Array, z: Array) -> Array:
    if not loads.lines:
        return np.zeros(z.shape)
    nodes = distinct(np.r_[pieces, loads.places])
    start, slope = line_loads([loads], nodes)[..., 0]
    piece, _, s = locate(nodes, z, False)
    return np.asarray(start[piece] + slope[piece] * s)


def _along(response: Response, state: Stations, local: Local, pieces: Array) -> Iterator[Term]:
    n, mx, my, loading = state.n, state.mx, state.my, response.loading
    wagner = n * local.wagner_n + my * local.wagner_my + mx * local.wagner_mx
    yield from (("du", "du", n), ("dv", "dv", n))
    yield "du", "rate", n * (local.center_y - local.centroid_y)
    yield "dv", "rate", -n * (local.center_x - local.centroid_x)
    yield "rate", "rate", wagner + state.bimoment * local.wagner_b
    yield from (("curvature_y", "phi", -mx), ("curvature_x", "phi", my))
    yield "phi", "phi", _spread(loading.height, pieces, state.z) + response.brace_heights(state.z)
    yield "turn", "phi", _spread(loading.lever_y, pieces, state.z)
    yield "dv", "phi", -_spread(loading.lever_x, pieces, state.z)
    if local.incline.any():  # −½ (Mx γ φ²)′, which leaves a term at each kink
        yield from (("phi", "phi", state.vy * local.incline), ("phi", "rate", -mx * local.incline))
    if k := response.structure.curvature:
        share = min(1.0, abs(k) * response.beam.length / _FULLY_CURVED)
        yield from (("phi", "phi", k * my), ("dv", "dv", -k * my))
        yield "dv", "curvature_y", share * state.torque


def _at_steps(response: Response, z: Array) -> Iterator[Term]:
    """The rigid link between two shear centres carries the moments and shears across."""
    layout, state = response.structure.layout, response.at(z, True)
    a, b = layout.local(z, layout.index_at(z, True)), layout.local(z, layout.index_at(z))
    right, up = b.center_x - a.center_x, b.center_y - a.center_y
    dx, dy = b.centroid_x - a.centroid_x, b.centroid_y - a.centroid_y
    yield "warping", "phi", (state.mx + state.n * dy) * up + (state.my + state.n * dx) * right
    yield "phi", "phi", (state.vy + state.n * a.incline) * up + state.vx * right
    yield "turn", "phi", -state.n * dy
    yield "dv", "phi", state.n * dx


def geometric_energy(mesh: Mesh, response: Response, bow: Imperfection | None = None) -> Geometric:
    """Of the stresses and loads of `response`, on the part of the member that the mesh covers."""
    size = (len(mesh.length), mesh.unknowns)
    total, loading = Geometric(np.zeros((*size, size[1])), np.zeros(size)), response.loading

    def add(
        element: Array,
        where: Sampled,
        left: bool,
        weight: Array,
        terms: Callable[[Stations, Local], Iterator[Term]],
    ) -> None:
        z, shape = where.z.ravel(), where.z.shape
        state, local = response.at(z, left), Local(*(each.ravel() for each in where.local))
        rows, known = (
            _motions(where.rows, where.local),
            _known(state, local, bow(z, left) if bow else np.zeros((4, 1))),
        )
        pairs = []
        for a, b, factor in terms(state, local):
            if factor.any():
                factor = factor.reshape(shape) * weight
                pairs += [(a, b, factor)] + [(b, a, factor)] * (a != b)
        if pairs:
            first = np.concatenate([getattr(rows, a) for a, _, _ in pairs], axis=1)
            second = np.concatenate([getattr(rows, b) for _, b, _ in pairs], axis=1)
            moved = np.concatenate([getattr(known, b).reshape(shape) for _, b, _ in pairs], axis=1)
            both = np.concatenate([second, moved[..., None]], axis=2)
            block = product(first, both, np.concatenate([factor for _, _, factor in pairs], axis=1))
            np.add.at(total.matrix, element, block[..., :-1])
            np.add.at(total.drive, element, block[..., -1])

    def at_points(a: str, b: str, loads: Array, sign: float = 1.0) -> None:
        z, factor = loads[(loads[:, 0] >= mesh.z[0]) & (loads[:, 0] <= mesh.z[-1]), :2].T
        if len(z):
            element, where = mesh.at_points(z)
            add(element, where, False, np.ones(1), lambda *_: iter([(a, b, sign * factor)]))

    # Elements are integrated piece by piece, so that loads inside one are taken exactly.
    breaks = response.breaks
    pieces = distinct(np.r_[mesh.z, breaks[(breaks > mesh.z[0]) & (breaks < mesh.z[-1])]])
    element, length, start = locate(mesh.z, pieces[:-1], False)
    xi = (start[:, None] + np.diff(pieces)[:, None] * POINTS) / length[:, None]
    where = mesh.gauss if len(pieces) == len(mesh.z) else mesh.sampled(element, xi)
    weight = np.diff(pieces)[:, None] * WEIGHTS
    add(element, where, False, weight, lambda state, local: _along(response, state, local, pieces))
    heights = np.r_[np.reshape(loading.height.points, (-1, 3))[:, :2], response.restraining.heights]
    at_points("phi", "phi", heights)
    at_points("turn", "phi", np.reshape(loading.lever_y.points, (-1, 3)))
    at_points("dv", "phi", np.reshape(loading.lever_x.points, (-1, 3)), -1.0)
    edges = response.structure.layout.edges
    if len(steps := edges[(edges > mesh.z[0]) & (edges < mesh.z[-1])]):
        add(*mesh.at_points(steps, True), True, np.ones(1), lambda *_: _at_steps(response, steps))
    return total
