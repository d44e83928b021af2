"""The second-order energy of a loaded member. docs/theory.md derives each term."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from torab.beam.elements import VLASOV, kinds_of
from torab.beam.layout import Local
from torab.beam.loading import intensity
from torab.beam.mesh import Mesh
from torab.beam.quadrature import BATCH, Motions, Places, Quadrature
from torab.beam.response import Response, Stations
from torab.beam.restraints import SLOPE, TURN
from torab.beam.structure import Structure
from torab.core.arrays import Array, distinct, largest

_FULLY_CURVED = 0.02  # the angle, in radians, by which the torque's own term has come in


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
    # The response of the member held against twist. The torque of its bending is then left out.
    untwisted: Response | None = None


WHOLE = Focus()


def _has_twist(first_motion: str, second_motion: str) -> bool:
    return bool({first_motion, second_motion} & {"phi", "rate"})


def _share(focus: Focus, z: Array) -> Array:
    """One where heights count at all, and otherwise zero."""
    return -focus.heights(z, -np.ones(len(z)))


def _counted(focus: Focus, z: Array, net: Array, restraining: Array | float) -> Array:
    """A focus may ignore loads that steady the beam, but never a part of a restraint's forces."""
    if not (steadying := np.minimum(net, restraining).clip(0)).any():
        return focus.heights(z, net)
    return np.asarray(focus.heights(z, net - steadying) + _share(focus, z) * steadying)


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


def _along(response: Response, state: Stations, local: Local, focus: Focus) -> Iterator[Term]:
    n, mx, my, loading = state.n, state.mx, state.my, response.loading
    wagner = n * local.wagner_n + my * local.wagner_my + mx * local.wagner_mx
    yield from (("du", "du", n), ("dv", "dv", n))
    yield "du", "rate", n * (local.center_y - local.centroid_y)
    yield "dv", "rate", -n * (local.center_x - local.centroid_x)
    yield "rate", "rate", wagner + state.bimoment * local.wagner_b
    yield from (("curvature_y", "phi", -mx), ("curvature_x", "phi", my))
    braces = response.brace_heights(state.z)
    yield (
        "phi",
        "phi",
        _counted(focus, state.z, intensity(loading.height, state.z) + braces, braces),
    )
    if focus.has_levers:
        yield "turn", "phi", intensity(loading.lever_y, state.z)
        yield "dv", "phi", -intensity(loading.lever_x, state.z)
    if local.incline.any():  # −½ (Mx γ φ²)′, which leaves a term at each kink
        yield from (("phi", "phi", state.vy * local.incline), ("phi", "rate", -mx * local.incline))
    if k := response.structure.curvature:
        share = min(1.0, abs(k) * response.beam.length / _FULLY_CURVED)
        yield from (("phi", "phi", k * my), ("dv", "dv", -k * my))
        yield "dv", "curvature_y", share * state.torque


def _at_steps(response: Response, whole: Stations, focus: Focus) -> Iterator[Term]:
    """The rigid link between two shear centres carries the moments and shears across.

    `whole` is the state on the left of each step. The moments jump there by N times the shift of
    the centroid. A focus on the one without the other leaves that out of balance, and each side
    then takes half, so that the member is the same end for end.
    """
    layout, z, state = response.structure.layout, whole.z, focus.actions(whole)
    a, b = layout.local(z, layout.index_at(z, True)), layout.local(z, layout.index_at(z))
    right, up = b.center_x - a.center_x, b.center_y - a.center_y
    dx, dy = b.centroid_x - a.centroid_x, b.centroid_y - a.centroid_y
    yield "warping", "phi", (state.mx + state.n * dy) * up + (state.my + state.n * dx) * right
    if focus.actions is not WHOLE.actions and whole.n.any():
        beyond = response.at(z)
        after = focus.actions(beyond)
        has_mx = np.isclose(state.mx, whole.mx) & np.isclose(after.mx, beyond.mx)
        has_my = np.isclose(state.my, whole.my) & np.isclose(after.my, beyond.my)
        n_for_mx, n_for_my = (whole.n * has - state.n for has in (has_mx, has_my))
        yield "warping", "phi", (n_for_mx * dy * up + n_for_my * dx * right) / 2
        yield "phi", "phi", -n_for_mx * (b.incline - a.incline) * up / 2
    yield "phi", "phi", (state.vy + state.n * a.incline) * up + state.vx * right
    yield "turn", "phi", -state.n * dy
    yield "dv", "phi", state.n * dx


def _couples_on_steps(response: Response) -> Array:
    """Rows of z, and of a couple times its reach from the node's shear centre.

    The link at a step carries the actions on its left. A moment that is applied or held on the
    section to the left does not pass through it, which adds C a φ ψ.
    """
    layout, points = response.structure.layout, response.structure.restraints.points
    restraining = response.first.restraining
    rows = [(z, couple) for z, _, couple in response.loading.height.points if couple]
    on_steps = np.isin(points.motion, (TURN, SLOPE)) & np.isin(points.z, layout.edges[1:-1])
    for index in np.flatnonzero(on_steps):
        z, motion, joint = points.z[index], points.motion[index], points.joint[index]
        is_support = joint >= 0
        couple = (
            restraining.reactions[joint, motion]
            if is_support
            else restraining.braces[points.brace[index]]
        )
        rows.append((z, couple * layout.point_arm(None, z)[int(motion == SLOPE)]))
    return np.reshape(rows, (-1, 2))


def _on_larger_sections(couples: Array, structure: Structure) -> Array:
    """A rigid line that runs through a step has its couple there on the larger section."""
    layout, lines = structure.layout, structure.restraints.lines
    steps = np.intersect1d(lines.end[lines.stiffness == np.inf], layout.edges[1:-1])
    is_through = np.isin(couples[:, 0], steps) & (couples[:, 2] == 0)
    shared = [
        (z, couple / len(layout.sides(z)), left)
        for z, couple, _ in couples[is_through].tolist()
        for left in layout.sides(z)
    ]
    return np.concatenate([couples[~is_through], np.reshape(shared, (-1, 3))])


def _summed(loads: Array, mesh: Mesh) -> tuple[Array, Array]:
    """Rows of z and a value, added up at each z that is on the mesh."""
    own = loads[(loads[:, 0] >= mesh.z[0]) & (loads[:, 0] <= mesh.z[-1])]
    z = distinct(own[:, 0])
    return z, np.bincount(z.searchsorted(own[:, 0]), own[:, 1], len(z))


class _Share(NamedTuple):
    """The terms at some places, each as both of its ordered pairs of motions."""

    places: Places
    weighted: Array  # the first motion's rows times the factor, at [piece, unknown, pair and point]
    pairs: list[tuple[str, str]]


class Geometric:
    """Of the stresses and loads of `response`, on the part of the member that the mesh covers."""

    def __init__(self, quadrature: Quadrature, response: Response, focus: Focus = WHOLE) -> None:
        self._quadrature, self._response, self._focus = quadrature, response, focus
        mesh = quadrature.mesh
        self.matrix = np.zeros((len(mesh.length), mesh.unknowns, mesh.unknowns))
        kept, pieces = list[_Share](), 0
        for share in self._shares():
            places, weighted, pairs = share
            second = np.concatenate([getattr(places.rows, b) for _, b in pairs], axis=1)
            _gather(self.matrix, places.element, weighted @ second)
            if (pieces := pieces + len(weighted)) <= BATCH:
                kept.append(share)
        self._kept = kept if pieces <= BATCH else None  # more would take too much memory

    def _terms(self) -> Iterator[tuple[Places, Iterable[Term]]]:
        quadrature, response, focus = self._quadrature, self._response, self._focus
        mesh, loading = quadrature.mesh, response.loading
        for places in quadrature.along(response.breaks):
            state = focus.actions(places.state(response))
            yield places, _along(response, state, places.local, focus)
        z, heights = _summed(response.point_heights, mesh)
        own, (held, forces) = np.zeros(len(z)), _summed(response.first.restraining.heights, mesh)
        own[z.searchsorted(held)] = forces
        at_points = [("phi", z, _counted(focus, z, heights, own))]
        for a, lever, sign in (("turn", loading.lever_y, 1), ("dv", loading.lever_x, -1)):
            if focus.has_levers and lever.points:
                at_points.append((a, *_summed(np.array(lever.points) * [1, sign, 0], mesh)))
        for a, z, factor in at_points:
            for places in quadrature.at(z) if factor.any() else ():
                yield places, [(a, "phi", factor[z.searchsorted(places.z)])]
        if len(couples := response.first.restraining.couples):
            yield from self._couples(_on_larger_sections(couples, response.structure))
        edges = response.structure.layout.edges
        if len(steps := edges[(edges > mesh.z[0]) & (edges < mesh.z[-1])]):
            for places in quadrature.at(steps, True):
                yield places, _at_steps(response, places.state(response), focus)
            z, factor = _summed(_couples_on_steps(response), mesh)
            factor = factor * _share(focus, z) * np.isin(z, steps)
            for places in quadrature.at(z) if factor.any() else ():
                yield places, [("warping", "phi", factor[z.searchsorted(places.z)])]

    def _couples(self, couples: Array) -> Iterator[tuple[Places, Iterable[Term]]]:
        """C a φ φ′. Where twist may kink that has no bound, so it fades over the section's size."""
        quadrature, layout = self._quadrature, self._response.structure.layout
        for left in (False, True):
            z, factor = _summed(couples[couples[:, 2] == left], quadrature.mesh)
            factor = factor * _share(self._focus, z)
            kinks = kinds_of(layout.local(z, layout.index_at(z, left))) != VLASOV
            for places in quadrature.at(z, left) if (factor * ~kinks).any() else ():
                yield places, [("rate", "phi", (factor * ~kinks)[z.searchsorted(places.z)])]
            if (own := kinks & (np.abs(factor) > 1e-6 * largest(couples[:, 1]))).any():
                inward = layout.size * (-1 if left else 1)
                for places in quadrature.along(distinct(np.r_[z[own], z[own] + inward])):
                    s = (places.z[:, None] - z[own]) / inward
                    faded = 2 / layout.size * ((1 - s) * (s > 0) * (s < 1)) @ factor[own]
                    yield places, [("rate", "phi", faded)]

    def _shares(self) -> Iterator[_Share]:
        for places, terms in self._terms():
            kept = [e for e in terms if np.count_nonzero(e[2]) and self._focus.keeps(*e[:2])]
            kept += [(b, a, factor) for a, b, factor in kept if a != b]
            if not kept:
                continue
            factors = [factor.reshape(places.weight.shape) * places.weight for *_, factor in kept]
            weighted = np.concatenate([getattr(places.rows, a) for a, *_ in kept], axis=1)
            weighted *= np.concatenate(factors, axis=1)[..., None]
            yield _Share(places, weighted.swapaxes(1, 2), [term[:2] for term in kept])

    def drive(self, bow: Imperfection | None = None) -> Array:
        """The same energy's force on the unknowns, from the first-order and the initial shape."""
        total, focus = np.zeros(self.matrix.shape[:2]), self._focus
        idle = () if focus.drives is None else (("du", "du"), ("dv", "dv"))
        for places, weighted, pairs in self._shares() if self._kept is None else self._kept:
            initial = bow(places.z, places.left) if bow else None
            known = _moved(places.state(self._response), places.local, initial, focus)
            moved = [getattr(known, b) * ((a, b) not in idle) for a, b in pairs]
            by_piece = np.reshape(moved, (-1, *places.weight.shape)).swapaxes(0, 1)
            forces = weighted @ by_piece.reshape(len(weighted), -1, 1)
            _gather(total, places.element, forces[..., 0])
        if focus.untwisted:
            total -= Geometric(self._quadrature, focus.untwisted, Focus(keeps=_has_twist)).drive()
        return total


def _gather(total: Array, element: Array, values: Array) -> None:
    if np.count_nonzero(element[1:] == element[:-1]):
        np.add.at(total, element, values)
    else:  # far quicker
        total[element] += values
