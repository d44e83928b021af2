"""Elastic buckling and second-order response, on a mesh refined until the answer settles."""

import math
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from torab.beam import pencil
from torab.beam.elements import product
from torab.beam.geometric import WHOLE, Focus, Geometric, Imperfection
from torab.beam.piecewise import Piecewise, quantities
from torab.beam.response import Response, Stations
from torab.beam.restraints import MOTIONS, SHEAR_PANEL, TWIST, VERTICAL
from torab.beam.solution import Restraining
from torab.beam.structure import Structure
from torab.beam.system import System, coarse_mesh, halved
from torab.core import limits
from torab.core.arrays import Array, denoised, first_largest, frozen, largest
from torab.core.errors import ModelError, fault

_SETTLED = 5e-4  # between two meshes; the finer is then well within 0.1%
_LEVELS = 8
_KEPT_MESHES, _KEPT_ELEMENTS = 40, 1_600
_KEPT_OF_A_PART = 100  # elements: a member has many parts, and each would keep its own
_NEVER = 1e4  # a strain at buckling that only rounding error could give
_NEVER_UNSTRAINED = 1e20  # likewise a factor, on loads that only tip a support


class Buckling(NamedTuple):
    """A positive load factor, and its mode scaled to a largest motion of one.

    Twist counts in that motion as φ times the polar radius of gyration.
    """

    factor: float
    kind: str
    z: Array
    u: Array
    v: Array
    phi: Array


class Modes(NamedTuple):
    """The lowest modes in their order; none where no multiple of the loads buckles the member."""

    found: tuple[Buckling, ...]
    error: float  # the change of the factors when the mesh was last halved


def _unsettled(what: str) -> ModelError:
    return fault(
        f"{what} did not settle to 0.1% as the mesh was refined",
        "Is the load very near the critical one, or a force very near a free end? "
        "If a continuous brace is very stiff, make it rigid. "
        "If the section barely warps, use WARPING OFF.",
        "stability",
    )


def _refuse_if_large(elements: int, level: int) -> None:
    """`level` is how often the mesh has been halved. Once is always needed."""
    limit = limits.STABILITY_ELEMENTS if level < 2 else limits.REFINED_ELEMENTS
    if elements > limit:
        remedy = (
            "Analyse fewer spans and braces at once."
            if level < 2
            else "If a continuous brace is very stiff, leave out its STIFFNESS to make it rigid. "
            "Otherwise analyse fewer spans at once."
        )
        message = f"the stability analysis needs more than the limit of {limit:,} elements"
        raise fault(message, remedy, "stability")


class Stability:
    """The linearised equilibrium of a member about its first-order `response`.

    `systems` keeps the meshes of one structure, which all its load cases can share. A `part`
    takes the place of the response's own structure. `is_repeated` is as for a `Pencil`.
    """

    def __init__(
        self,
        response: Response,
        systems: dict[bytes, System],
        focus: Focus = WHOLE,
        part: Structure | None = None,
        is_repeated: bool = False,
    ) -> None:
        self._response, self._structure = response, part or response.structure
        # What a part leaves out of the restraints still puts its forces on it.
        places = response.loading.places + (response.structure.anchors.tolist() if part else [])
        coarse = coarse_mesh(self._structure, places)
        self._meshes = [coarse, halved(coarse)]
        self._systems = {} if part and len(coarse) > _KEPT_OF_A_PART else systems
        self._focus, self._energies = focus, dict[int, Geometric]()
        self._is_repeated = is_repeated
        self._found: dict[tuple[int, int], pencil.Modes | None] = {}

    def _system(self, level: int) -> System:
        while level >= len(self._meshes):
            self._meshes.append(halved(self._meshes[-1]))
        z = self._meshes[level]
        if z.tobytes() not in self._systems:
            _refuse_if_large(len(self._meshes[max(level, 1)]) - 1, level)
            kept = sum(len(each.mesh.z) for each in self._systems.values())
            if len(self._systems) > _KEPT_MESHES or kept + len(z) > _KEPT_ELEMENTS:
                self._systems.clear()
                self._energies.clear()
            self._systems[z.tobytes()] = System(self._structure, z, self._is_repeated)
        return self._systems[z.tobytes()]

    def _energy(self, level: int) -> Geometric:
        if level not in self._energies:
            quadrature = self._system(level).quadrature
            self._energies[level] = Geometric(quadrature, self._response, self._focus)
        return self._energies[level]

    def _modes_on(self, level: int, count: int, guess: float) -> pencil.Modes | None:
        """None where nothing is stressed."""
        if (level, count) not in self._found:
            system, matrix = self._system(level), self._energy(level).matrix
            self._found[level, count] = (
                system.pencil.modes(system.turned(matrix), count, guess) if matrix.any() else None
            )
        return self._found[level, count]

    def coarse_factor(self) -> float:
        """No less than `factor`, as each mesh holds every shape that the one before it can take."""
        return next((factor for factor, _ in self._modes_on(0, 1, math.nan) or ()), math.inf)

    def _lowest(self, count: int) -> tuple[int, pencil.Modes, float]:
        """The level of the mesh on which the modes settled, the modes, and their last change."""
        ceiling, previous = self._local_limit(), np.full(count, math.nan)
        for level in range(_LEVELS + count // 4):
            if (found := self._modes_on(level, count, previous[0])) is None:
                return level, [], 0.0
            found = [each for each in found if ceiling < math.inf or self._is_real(each[0])]
            factors = np.array([factor for factor, _ in found] + [math.inf] * (count - len(found)))
            factors = np.minimum(factors, ceiling)
            changed = factors != previous
            error = float(np.abs(1 - previous[changed] / factors[changed]).max(initial=0.0))
            if error <= _SETTLED and (found or ceiling == math.inf):
                # At the local limit there are modes without number, so only one is listed.
                kept = factors[: 1 + (factors < ceiling).sum()].tolist()
                return level, [(f, v) for f, (_, v) in zip(kept, found, strict=False)], error
            previous = factors
        raise _unsettled("the buckling factor")

    @cached_property
    def _first(self) -> tuple[int, pencil.Modes, float]:
        return self._lowest(1)

    def modes(self, count: int = 1) -> Modes:
        level, found, error = self._first if count == 1 else self._lowest(count)
        system = self._system(level)
        return Modes(tuple(self._mode(system, factor, vector()) for factor, vector in found), error)

    def factor(self) -> float:
        """The lowest, or infinity."""
        return next((factor for factor, _ in self._first[1]), math.inf)

    def _is_real(self, factor: float) -> bool:
        """A load that stands on a support strains nothing, but leaves rounding error in Kg."""
        return factor * self._strain < _NEVER if self._strain else factor < _NEVER_UNSTRAINED

    @cached_property
    def _strain(self) -> float:
        """The order of the largest normal strain."""
        state, layout, z = self._response.on_grid, self._structure.layout, self._meshes[0]
        rows = slice(state.z.searchsorted(z[0]), state.z.searchsorted(z[-1], "right"))
        state = self._focus.actions(Stations._make(each[rows] for each in state))
        at = layout.local(state.z, state.stretch)
        bending = (np.abs(state.mx) + np.abs(state.my)) * layout.size / (at.eix + at.eiy)
        return float((bending + np.abs(state.n) / at.ea).max())

    def _local_limit(self) -> float:
        """Without warping stiffness, twist runs away wherever Wagner's term cancels GJ.

        That mode has no length, so a mesh would only creep toward it.
        """
        layout, lines, z = self._structure.layout, self._structure.restraints.lines, self._meshes[0]
        rigidities = [layout.rigidity(form.constants[0]) for form in layout.forms]
        if all(each.eiw and not each.shear_flexibility for each in rigidities):
            return math.inf
        if not self._focus.keeps("rate", "rate"):
            return math.inf

        def softening(state: Stations) -> Array:
            state, at = self._focus.actions(state), layout.local(state.z, state.stretch)
            wagner = state.n * at.wagner_n + state.my * at.wagner_my + state.mx * at.wagner_mx
            flexibility = np.where(at.eiw > 0, at.shear_flexibility, math.inf)
            resisting = at.gj + np.divide(
                1, flexibility, out=np.full(len(wagner), math.inf), where=flexibility > 0
            )
            for start, end, motion, stiffness, ex, ey, _, _ in zip(*lines, strict=True):
                lever = 1.0 if motion == TWIST else ex if motion == VERTICAL else ey
                if lever and (motion == SHEAR_PANEL or stiffness == math.inf):
                    resisting[(state.z >= start) & (state.z <= end)] += stiffness * lever**2
            inside = (state.z >= z[0]) & (state.z <= z[-1])
            return np.array(
                [np.maximum(-wagner - state.bimoment * at.wagner_b, 0) * inside / resisting]
            )

        worst = self._response.peaks(softening)[0].value
        return 1 / worst if worst else math.inf

    @property
    def _radius(self) -> float:
        return math.sqrt(self._structure.layout.forms[0].constants[0].wagner[0])

    def _mode(self, system: System, factor: float, vector: Array) -> Buckling:
        mesh = system.mesh
        where = mesh.sampled(mesh.all, np.linspace(0, 1, 17))
        fields = (where.rows.u, where.rows.v, where.rows.phi * self._radius)
        values = np.array(
            [where.z, *((rows @ system.own_unknowns(vector))[..., 0] for rows in fields)]
        )
        z, *rest = np.c_[values[..., :-1].reshape(4, -1), values[:, -1, -1]]
        motions = np.array(rest) / largest(np.array(rest))
        motions /= motions.ravel()[first_largest(np.abs(motions).round(6).ravel())]
        u, v, turn = frozen(denoised(motions, 1e4))
        bends, twists = max(largest(u), largest(v)) > 1e-4, largest(turn) > 1e-4
        kind = "torsional" if not bends else "flexural" if not twists else "flexural-torsional"
        if bends and twists and self._response.loading.bends:
            kind = "lateral-torsional"
        return Buckling(factor, kind, frozen(z), u, v, frozen(turn / self._radius))

    def second_order(self, bow: Imperfection | None = None, turned: bool = False) -> Response:
        """The first-order response plus a meshed correction. Only below the critical load.

        With `turned`, the deflections follow the section's axes round as it twists.
        """
        z, left, _ = self._response.grid
        first, previous = self._response.raw(z, left), list[Array]()
        radius, span = self._radius, float(np.diff(self._response.beam.z).max())

        def measures(rows: Array) -> list[Array]:
            """Motions, and actions of like effect on stress, each group in one unit."""
            state = Stations._make((z, *rows, z))
            return [
                np.array([state.phi * radius, 0.1 * state.u, 0.1 * state.v]),
                np.array([state.bimoment / radius, state.my, 0.1 * state.mx]),
                np.array([state.torque_pure, state.bimoment / span, 1e-3 * state.mx]),
            ]

        # A strut that only leans on a spring has moments that are all rounding error.
        least = 1e-6 * largest(first[15]) * largest(first[11:13])
        floors = (0.0, least, least * radius / span)
        for level in range(_LEVELS):
            values, restraining = _correction(self._system(level), self._energy(level), bow)
            correction = Piecewise.through(nodes := self._meshes[level], values, restraining)
            current = measures(first + correction.at(z, left))
            changes = [
                largest(a - b) / (max(largest(a), floor) or 1.0)
                for a, b, floor in zip(current, previous, floors, strict=False)
            ]
            if previous and max(changes) <= _SETTLED:
                if turned:
                    values[..., 11:15] += _turning(self._system(level), self._response, values)
                correction = Piecewise.through(nodes, values, restraining, max(changes))
                return replace(self._response, correction=correction)
            previous = current
        raise _unsettled("the second-order solution")


def _correction(
    system: System, energy: Geometric, bow: Imperfection | None
) -> tuple[Array, Restraining]:
    """Solves (K + Kg) Δ = −Kg d₁."""
    mesh, drive = system.mesh, energy.drive(bow)
    vector = system.pencil.solve(system.turned(energy.matrix), -system.own_forces(drive))
    if vector is None:
        raise _unsettled("the second-order solution")
    unknowns = system.own_unknowns(vector)
    residual = (mesh.stiffness + energy.matrix) @ unknowns + drive[..., None]
    forces, peaks, heights = mesh.forces(unknowns, residual, np.zeros((len(mesh.z), MOTIONS, 1)))
    return quantities(mesh, unknowns, heights)[..., 0], forces.of_case(0, peaks, mesh.z)


def _turning(system: System, response: Response, correction: Array) -> Array:
    """What u, v and their slopes gain when the flexibility C is turned through φ.

    The linearised solution bends by C M about the fixed axes. The section really bends by
    Rᵀ C R M, and the difference is imposed as a curvature, with the twist and forces unchanged.
    """
    mesh = system.mesh
    at, first = (
        mesh.gauss.local,
        response.raw(mesh.gauss.z.ravel()).T.reshape(*mesh.gauss.z.shape, -1),
    )
    phi = first[..., 0] + correction[..., 0]
    twisted = (first + correction[..., :-1])[..., [8, 7], None]
    fixed = twisted - np.stack([first[..., 7] * phi, -first[..., 8] * phi], axis=-1)[..., None]
    # Past 45° the turned deflection would fall as the twist grows, so it is turned no further.
    phi = phi.clip(-np.pi / 4, np.pi / 4)
    twisted = fixed + np.stack([first[..., 7] * phi, -first[..., 8] * phi], axis=-1)[..., None]
    rigidity = np.moveaxis(np.array([[at.eiy, at.eixy], [at.eixy, at.eix]]), (0, 1), (2, 3))
    turn = np.moveaxis(
        np.array([[np.cos(phi), np.sin(phi)], [-np.sin(phi), np.cos(phi)]]), (0, 1), (2, 3)
    )
    moments = rigidity @ turn.swapaxes(2, 3) @ np.linalg.solve(rigidity, turn @ fixed) - twisted
    rows = mesh.gauss.rows
    forces = sum(
        product(row, moments[:, :, plane], mesh.weight)[..., 0]
        for plane, row in enumerate((rows.curvature_y, rows.curvature_x))
    )
    vector = system.untwisting().solve(None, system.own_forces(np.asarray(forces)))
    if vector is None:
        raise _unsettled("the second-order solution")
    unknowns = system.own_unknowns(vector)
    return np.concatenate(
        [each @ unknowns for each in (rows.u, rows.v, rows.turn, rows.slope)], axis=2
    )
