"""Elastic buckling and second-order response, on a mesh refined until the answer settles."""

import math
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.linalg.blas import dsbmv
from scipy.linalg.lapack import dpbtrf, dpbtrs

from torab.beam.assembly import System, assemble, rows_of
from torab.beam.elements import Element, Shapes, coarse_mesh, halved
from torab.beam.exact import locate
from torab.beam.member import Member
from torab.beam.response import Response, Stations
from torab.core.arrays import Array, denoised, first_largest, frozen, largest
from torab.core.errors import ModelError, fault
from torab.section.derived import wagner_constants
from torab.section.section import Section

_SETTLED = 5e-4  # between two meshes; the finer is then well within 0.1%
_LEVELS = 7
_MOST_ELEMENTS = 100_000
_NEVER = 1e6


class Buckling(NamedTuple):
    """The lowest positive load factor, and its mode scaled to a largest motion of one.

    Twist counts in that motion as φ times the polar radius of gyration.
    """

    factor: float
    kind: str
    z: Array
    u: Array
    v: Array
    phi: Array


class ElementField(NamedTuple):
    breaks: Array
    reactions: Array
    element: Element
    unknowns: Array
    member: Member

    def at(self, z: Array, left: Array | bool) -> Array:
        """The rows of `Stations` after z."""
        owner, length, s = locate(self.breaks, z, left)

        def derivatives(shapes: Shapes) -> Array:
            own = self.unknowns[owner[:, None] * self.element.stride + shapes.unknowns]
            own = own * length[:, None] ** shapes.length_power
            powers = np.vander(s / length, shapes.coefficients.shape[1], increasing=True)
            values: Array = ((powers @ shapes.coefficients) * own).sum(axis=2)
            values /= length ** np.arange(4)[:, None]
            return values

        phi, psi, u, v = map(derivatives, self.element[:4])
        gj, eiw, _ = self.member.rigidity
        my, mx = self.member.bending_rigidity @ np.array([u[2], v[2]])
        shears = -self.member.bending_rigidity @ np.array([u[3], v[3]])
        torsion = (eiw * psi[1], gj * phi[1], -eiw * psi[2])
        return np.array([*phi, *torsion, mx, my, *shears, u[0], v[0], u[1], v[1]])


def _times(band: Array, vector: Array) -> Array:
    product: Array = dsbmv(len(band) - 1, 1.0, band, vector, lower=1)
    return product


def _cholesky(band: Array) -> Array | None:
    factors, failed = dpbtrf(band, lower=1)
    return None if failed else factors


def _unsettled(what: str) -> ModelError:
    return fault(
        f"{what} did not settle to 0.1% as the mesh was refined",
        "Is the load very near the critical one, or a force very near a free end? "
        "If the section barely warps, use WARPING OFF.",
        "stability",
    )


class Stability:
    """The linearised equilibrium of a member about its first-order `response`."""

    def __init__(self, member: Member, response: Response) -> None:
        assert isinstance(member.section, Section)
        self._member, self._section, self.response = member, member.section, response
        self._systems: list[System] = []

    def _system(self, level: int) -> System:
        if level == len(self._systems):
            if level:
                nodes = halved(self._systems[-1].nodes)
            else:
                nodes = coarse_mesh(self.response, self._member.rigidity.decay)
            if len(nodes) > _MOST_ELEMENTS:
                message = f"the stability analysis needs more than {_MOST_ELEMENTS:,} elements"
                raise fault(message, "Analyse fewer spans at once.", "stability")
            self._systems.append(assemble(self._member, self._section, self.response, nodes))
        return self._systems[level]

    def _field(self, system: System, unknowns: Array, reactions: Array) -> ElementField:
        return ElementField(system.nodes, reactions, system.element, unknowns, self._member)

    @cached_property
    def buckling(self) -> Buckling | None:
        """None where no positive multiple of the loads buckles the member."""
        ceiling, previous = self._local_limit(), math.nan
        for level in range(_LEVELS):
            system = self._system(level)
            found = _lowest_mode(system, previous)
            factor = min(found[0] if found else math.inf, ceiling)
            if factor == previous or abs(factor - previous) <= _SETTLED * factor < math.inf:
                if found:
                    return self._mode(system, factor, found[1])
                if ceiling == math.inf:  # else it does buckle, and a finer mesh must show how
                    return None
            previous = factor
        raise _unsettled("the buckling factor")

    def _local_limit(self) -> float:
        """Without warping stiffness, twist runs away wherever Wagner's term cancels GJ.

        That mode has no length, so a mesh would only creep toward it.
        """
        gj, eiw, soft = self._member.rigidity
        if eiw and not soft:
            return math.inf
        axial, *others = wagner_constants(self._section)

        def softening(state: Stations) -> Array:
            wagner = np.dot(others, [state.my, state.mx, state.bimoment])
            return np.array([np.maximum(-wagner - axial * self.response.loading.axial, 0.0)])

        worst = self.response.peaks(softening)[0].value
        return (gj + (1 / soft if eiw else 0.0)) / worst if worst else math.inf

    def _mode(self, system: System, factor: float, vector: Array) -> Buckling:
        z = np.linspace(system.nodes[:-1], system.nodes[1:], 16, endpoint=False, axis=1)
        z = np.append(z, system.nodes[-1])
        shape = Stations(z, *self._field(system, vector, vector[:0]).at(z, False))
        radius = math.sqrt(wagner_constants(self._section)[0])
        motions = np.array([shape.u, shape.v, shape.phi * radius])
        motions /= motions.ravel()[first_largest(np.abs(motions).round(6).ravel())]
        u, v, turn = frozen(denoised(motions, 1e4))
        bends, twists = max(largest(u), largest(v)) > 1e-4, largest(turn) > 1e-4
        kind = "torsional" if not bends else "flexural" if not twists else "flexural-torsional"
        if bends and twists and self.response.loading.bends:
            kind = "lateral-torsional"
        return Buckling(factor, kind, frozen(z), u, v, frozen(turn / radius))

    @cached_property
    def second_order(self) -> Response:
        """The exact first-order response plus a meshed correction. Only below the critical load."""
        z, left, _ = self.response.grid
        first = self.response.raw(z, left)
        previous: list[Array] = []
        radius = math.sqrt(wagner_constants(self._section)[0])
        span = float(np.diff(self.response.beam.z).max())

        def measures(rows: Array) -> list[Array]:
            """Motions, and actions of like effect on stress, each group in one unit."""
            state = Stations(z, *rows)
            return [
                np.array([state.phi * radius, 0.1 * state.u, 0.1 * state.v]),
                np.array([state.bimoment / radius, state.my, 0.1 * state.mx]),
                np.array([state.torque_pure, state.bimoment / span, 1e-3 * state.mx]),
            ]

        for level in range(_LEVELS):
            correction = self._correction(self._system(level))
            current = measures(first + correction.at(z, left))
            pairs = zip(current, previous, strict=False)
            if previous and all(largest(a - b) <= _SETTLED * largest(a) for a, b in pairs):
                return replace(self.response, correction=correction)
            previous = current
        raise _unsettled("the second-order solution")

    def _correction(self, system: System) -> ElementField:
        total = system.elastic + system.geometric
        factors = _cholesky(system.supported(total, 1.0))
        if factors is None:
            raise _unsettled("the second-order solution")
        unknowns = dpbtrs(factors, -system.push * ~system.held, lower=1)[0]
        forces = _times(total, unknowns) + system.push
        reactions = forces[system.joints] * self._member.beam.restrained
        return self._field(system, unknowns, reactions)


def _lowest_mode(system: System, guess: float) -> tuple[float, Array] | None:
    """Bisect on whether K + factor·Kg is positive definite, which cannot miss a lower mode."""
    elastic, geometric = (
        system.supported(system.elastic, 1.0),
        system.supported(system.geometric, 0.0),
    )
    factors = _cholesky(elastic)
    if factors is None:
        raise fault("the member is too nearly a mechanism", "Stiffen its supports.", "supports")
    if not geometric.any():
        return None
    # The factor at which the two matrices are of one size sets the scale of the search.
    root = np.sqrt(elastic[0])
    scale = 1 / largest(geometric / root / rows_of(root, len(elastic), 1.0))
    low, high = 0.0, guess * (1 + 1e-5) if math.isfinite(guess) else scale
    while (trial := _cholesky(elastic + high * geometric)) is not None:
        low, high, factors = high, 8 * high, trial
        if high > _NEVER * scale:
            return None
    step = 1e-4 if math.isfinite(guess) else 0.5
    while high - low > 1e-7 * high:
        middle = max(high * (1 - step), (low + high) / 2)
        if (trial := _cholesky(elastic + middle * geometric)) is None:
            high, step = middle, min(8 * step, 0.5)
        else:
            low, factors = middle, trial
    vector = np.sin(np.arange(1.0, len(root) + 1) ** 2) * ~system.held / root
    for _ in range(3):  # inverse iteration, shifted to just below the factor
        vector = dpbtrs(factors, _times(elastic, vector), lower=1)[0]
        vector /= largest(vector)
    quotient = -(vector @ _times(elastic, vector)) / (vector @ _times(geometric, vector))
    return float(min(max(quotient, low), high)), vector
