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


class Focus(NamedTuple):
    """A part of the energy, for a check that treats each cause of buckling on its own."""

    actions: Callable[[Stations], Stations] = lambda state: state  # that stress the member
    heights: Callable[[Array, Array], Array] = lambda z, value: value  # from force times reach
    keeps: Callable[[str, str], bool] = lambda a, b: True  # the terms, by their two motions
    has_levers: bool = True  # whether axial loads off the centroid turn with the section
    # The first-order motions that are amplified, where it is not all. The axial force then
    # amplifies no deflection directly.
    drives: frozenset[str] | None = None


WHOLE = Focus()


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


def _known(state: Stations, local: Local) -> Motions:
    determinant = local.eix * local.eiy - local.eixy**2
    x = (local.eiy * state.mx - local.eixy * state.my) / determinant
    y = (local.eix * state.my - local.eixy * state.mx) / determinant
    rate = state.torque_pure / local.gj
    warping = rate - state.torque_warping * local.shear_flexibility
    du = state.du - local.incline * state.phi
    return Motions(state.phi, warping, rate, du, state.du, state.dv, x, y)


def _moved(state: Stations, local: Local, bow: Array | None, focus: Focus) -> Motions:
    """The shape that the member has before second order acts."""
    known = _known(state, local)
    if (drives := focus.drives) is not None:
        known = Motions(*(each * (name in drives) for name, each in known._asdict().items()))
    if bow is None:
        return known
    du, d2u, dv, d2v = bow
    return Motions(*known[:3], *map(np.add, known[3:], (du, du, dv, d2v, d2u)))


def _spread(loads: MotionLoads, pieces: Array, z: Array) -> Array:
    if not loads.lines:
        return np.zeros(z.shape)
    nodes = distinct(np.r_[pieces, loads.places])
    start, slope = line_loads([loads], nodes)[..., 0]
    piece, _, s = locate(nodes, z, False)
    return np.asarray(start[piece] + slope[piece] * s)


def _along(
    response: Response, state: Stations, local: Local, pieces: Array, focus: Focus
) -> Iterator[Term]:
    n, mx, my, loading = state.n, state.mx, state.my, response.loading
    wagner = n * local.wagner_n + my * local.wagner_my + mx * local.wagner_mx
    yield from (("du", "du", n), ("dv", "dv", n))
    yield "du", "rate", n * (local.center_y - local.centroid_y)
    yield "dv", "rate", -n * (local.center_x - local.centroid_x)
    yield "rate", "rate", wagner + state.bimoment * local.wagner_b
    yield from (("curvature_y", "phi", -mx), ("curvature_x", "phi", my))
    heights = _spread(loading.height, pieces, state.z) + response.brace_heights(state.z)
    yield "phi", "phi", focus.heights(state.z, heights)
    if focus.has_levers:
        yield "turn", "phi", _spread(loading.lever_y, pieces, state.z)
        yield "dv", "phi", -_spread(loading.lever_x, pieces, state.z)
    if local.incline.any():  # −½ (Mx γ φ²)′, which leaves a term at each kink
        yield from (("phi", "phi", state.vy * local.incline), ("phi", "rate", -mx * local.incline))
    if k := response.structure.curvature:
        share = min(1.0, abs(k) * response.beam.length / _FULLY_CURVED)
        yield from (("phi", "phi", k * my), ("dv", "dv", -k * my))
        yield "dv", "curvature_y", share * state.torque


def _at_steps(response: Response, state: Stations) -> Iterator[Term]:
    """The rigid link between two shear centres carries the moments and shears across."""
    layout, z = response.structure.layout, state.z
    a, b = layout.local(z, layout.index_at(z, True)), layout.local(z, layout.index_at(z))
    right, up = b.center_x - a.center_x, b.center_y - a.center_y
    dx, dy = b.centroid_x - a.centroid_x, b.centroid_y - a.centroid_y
    yield "warping", "phi", (state.mx + state.n * dy) * up + (state.my + state.n * dx) * right
    yield "phi", "phi", (state.vy + state.n * a.incline) * up + state.vx * right
    yield "turn", "phi", -state.n * dy
    yield "dv", "phi", state.n * dx


def _summed(loads: Array, mesh: Mesh) -> tuple[Array, Array]:
    """Rows of z and a value, added up at each z that is on the mesh."""
    own = loads[(loads[:, 0] >= mesh.z[0]) & (loads[:, 0] <= mesh.z[-1])]
    z = distinct(own[:, 0])
    return z, np.bincount(z.searchsorted(own[:, 0]), own[:, 1], len(z))


def geometric_energy(
    mesh: Mesh, response: Response, bow: Imperfection | None = None, focus: Focus = WHOLE
) -> Geometric:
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
        pairs = []
        for a, b, factor in terms(focus.actions(state), local):
            if focus.keeps(a, b) and factor.any():
                factor = factor.reshape(shape) * weight
                pairs += [(a, b, factor)] + [(b, a, factor)] * (a != b)
        if not pairs:
            return
        rows = _motions(where.rows, where.local)
        known = _moved(state, local, bow(z, left) if bow else None, focus)
        idle = () if focus.drives is None else (("du", "du"), ("dv", "dv"))
        moved = [getattr(known, b).reshape(shape) * ((a, b) not in idle) for a, b, _ in pairs]
        first = np.concatenate([getattr(rows, a) for a, _, _ in pairs], axis=1)
        second = np.concatenate([getattr(rows, b) for _, b, _ in pairs], axis=1)
        both = np.concatenate([second, np.concatenate(moved, axis=1)[..., None]], axis=2)
        block = product(first, both, np.concatenate([factor for _, _, factor in pairs], axis=1))
        np.add.at(total.matrix, element, block[..., :-1])
        np.add.at(total.drive, element, block[..., -1])

    def at_points(a: str, b: str, z: Array, factor: Array) -> None:
        if factor.any():
            element, where = mesh.at_points(z)
            add(element, where, False, np.ones(1), lambda *_: iter([(a, b, factor)]))

    # Elements are integrated piece by piece, so that loads inside one are taken exactly.
    breaks = response.breaks
    inside = breaks[breaks.searchsorted(mesh.z[0]) : breaks.searchsorted(mesh.z[-1])]
    pieces = distinct(np.concatenate([mesh.z, inside]))
    element, length, start = locate(mesh.z, pieces[:-1], False)
    xi = (start[:, None] + np.diff(pieces)[:, None] * POINTS) / length[:, None]
    where = mesh.gauss if len(pieces) == len(mesh.z) else mesh.sampled(element, xi)
    weight = np.diff(pieces)[:, None] * WEIGHTS
    add(element, where, False, weight, lambda s, at: _along(response, s, at, pieces, focus))
    z, heights = _summed(response.point_heights, mesh)
    at_points("phi", "phi", z, focus.heights(z, heights))
    for a, lever, sign in (("turn", loading.lever_y, 1), ("dv", loading.lever_x, -1)):
        if focus.has_levers and lever.points:
            at_points(a, "phi", *_summed(np.array(lever.points) * [1, sign, 0], mesh))
    edges = response.structure.layout.edges
    if len(steps := edges[(edges > mesh.z[0]) & (edges < mesh.z[-1])]):
        element, where = mesh.at_points(steps, True)
        add(element, where, True, np.ones(1), lambda state, _: _at_steps(response, state))
    return total
