"""An estimate of the stresses that an eccentric force causes by distorting a closed section.

The torque of a force reaches a box as a couple on two opposite walls. Half of that couple twists
the box. The other half racks it by an angle γ, which obeys the equation of a beam on an elastic
foundation (Wright, Abdel-Samad and Robinson 1968):

    E Id γ⁗ + K γ = (torque of the vertical forces − torque of the horizontal forces) / 2
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from torab.beam.chain import join
from torab.beam.layout import AnySection
from torab.beam.loading import MotionLoads, line_loads, locate, point_loads
from torab.beam.resolving import Resolver
from torab.beam.search import search_grid
from torab.beam.structure import Structure
from torab.core.arrays import Array, distinct
from torab.model.loads import Force, LineLoad, LoadCase
from torab.model.material import Material
from torab.section.section import Section
from torab.stress.beam import BeamStresses


class Distortion(NamedTuple):
    """At the place where distortion raises the stress most. Stresses are magnitudes."""

    case: str
    z: float
    normal: float  # along the member, at a corner
    transverse: float  # of a wall bending across itself, at a corner
    von_mises: float  # with those of beam theory


class _Cell(NamedTuple):
    """Its stiffnesses, and the stresses of a unit distortion."""

    warping_rigidity: float  # E Id
    frame_stiffness: float  # K
    normal_stress: float  # under a unit γ″
    transverse_stress: float  # under a unit γ


def _plate_rigidity(material: Material, thickness: float) -> float:
    return material.e * thickness**3 / (12 * (1 - material.poisson**2))


def _rectangle(b: float, h: float, tf: float, tw: float, material: Material) -> _Cell:
    """Each wall bends in its own plane, and across itself in double curvature."""
    corner_warping, area = b * h / 8, 2 * (b * tf + h * tw)
    stiffness = 24 / (b / _plate_rigidity(material, tf) + h / _plate_rigidity(material, tw))
    corner_moment = stiffness / 4
    rigidity = material.e * corner_warping**2 * area / 3
    return _Cell(
        rigidity, stiffness, material.e * corner_warping, 6 * corner_moment / min(tf, tw) ** 2
    )


def _ring(radius: float, t: float, material: Material) -> _Cell:
    """A round tube becomes an oval, whose radial displacement is γ R cos 2θ."""
    warping, plate = radius**2 / 4, _plate_rigidity(material, t)
    rigidity, moment = material.e * warping**2 * np.pi * radius * t, 3 * plate / radius
    return _Cell(rigidity, 9 * np.pi * plate / radius, material.e * warping, 6 * moment / t**2)


def _cell_of(section: AnySection, material: Material) -> _Cell | None:
    """Any closed section but a round tube is taken as the rectangle that encloses its cells."""
    if not (isinstance(section, Section) and section.has_cells):
        return None
    profile = section.profile
    if profile and profile.kind == "PIPE":
        return _ring((profile.d - profile.tw) / 2, profile.tw, material)
    if not section.skeleton and section.body:
        t = section.body.thickness
        b, h = np.ptp(np.concatenate(section.body.rings[1:]), axis=0) + t
        return _rectangle(b, h, t, t, material)
    walls, in_cell = section.walls, section.midline.network.in_cell
    b, h = np.ptp(walls.lines[..., in_cell].reshape(2, -1), axis=1)
    thicknesses = (
        walls.thickness[own if own.any() else in_cell].min()
        for own in (in_cell & walls.is_flange, in_cell & ~walls.is_flange)
    )
    return _rectangle(b, h, next(thicknesses), next(thicknesses), material)


def distorting_loads(
    structure: Structure, cases: Iterable[tuple[float, LoadCase]], position: float | None
) -> MotionLoads:
    """The right-hand side of the equation. Each case comes with its factor."""
    total = MotionLoads([], [])
    for factor, case in cases:
        shift = position if case.move else None
        for axis, share in (("y", 0.5), ("x", -0.5)):
            forces = [e for e in case.loads if isinstance(e, Force | LineLoad) and e.axis == axis]
            resolver = Resolver(structure.beam, structure.layout, None, shift)
            total.add(resolver.resolved(forces).twist, factor * share)
    return total


def _derivatives(decay: Array, length: Array, s: Array) -> Array:
    """Of the four solutions that die away from the ends of a segment, at [order, point, which]."""
    rate, order = decay * (-1 + 1j), np.arange(4)[:, None]
    near, far = rate**order * np.exp(rate * s), (-rate) ** order * np.exp(rate * (length - s))
    return np.stack([near.real, near.imag, far.real, far.imag], axis=-1)


def _stresses(
    structure: Structure, cells: Array, loads: MotionLoads
) -> tuple[Array, Array, Array, Array]:
    """z, its side, and the normal and transverse stress. `cells` has a row for each stretch.

    A support that holds twist is a diaphragm, and one that holds warping holds γ′ too.
    """
    beam, layout = structure.beam, structure.layout
    nodes = distinct(np.r_[beam.z, layout.edges, loads.places])
    lengths = np.diff(nodes)
    rigidity, stiffness, by_curvature, by_angle = cells[layout.index_at(nodes[:-1])].T
    decay = (stiffness / (4 * rigidity)) ** 0.25
    start, slope = line_loads([loads], nodes)[..., 0] / stiffness
    states = np.zeros((2, len(lengths), 4, 5))  # rows γ, γ′, −E Id γ‴ and E Id γ″
    for end, s in enumerate((0 * lengths, lengths)):
        states[end, :, :, :4] = _derivatives(decay, lengths, s)[[0, 1, 3, 2]].swapaxes(0, 1)
        states[end, :, :2, 4] = np.c_[start + slope * s, slope]
    states[:, :, 2:] *= np.outer(rigidity, [-1, 1])[..., None]
    held = np.zeros((len(nodes), 2), bool)
    held[nodes.searchsorted(beam.z)] = np.c_[beam.restrained[:, 0], beam.held[:, 1]]
    scales = decay[0] ** np.array([0, 1, 3, 2]) * np.repeat([1, rigidity[0]], 2)
    constants = join(states, scales, held, np.zeros(held.shape), point_loads([loads], nodes))[0]
    z, left, _ = search_grid(nodes, float(decay.max()))
    segment, length, s = locate(nodes, z, left)
    angle, _, curvature, _ = (
        _derivatives(decay[segment], length, s) * constants[segment, :, 0]
    ).sum(axis=2)
    angle += start[segment] + slope[segment] * s
    normal = np.abs(curvature) * by_curvature[segment]
    return z, left, normal, np.abs(angle) * by_angle[segment]


def distortion_of(name: str, stresses: BeamStresses, loads: MotionLoads) -> Distortion | None:
    """None where nothing distorts. `stresses` are those of beam theory, under the same loads."""
    response = stresses.response
    layout = response.structure.layout
    cells = [_cell_of(form.sections[0], layout.material) for form in layout.forms]
    if not (loads.acts and (closed := next(filter(None, cells), None))):
        return None
    # An open length passes the distortion on as a closed one would, but gains no stress from it.
    stand_in = closed._replace(normal_stress=0.0, transverse_stress=0.0)
    rows = np.array([cell or stand_in for cell in cells])[layout.form_index]
    z, left, normal, transverse = _stresses(response.structure, rows, loads)
    along = normal + np.max([each[2] for each in stresses.along(response.at(z, left)).values()], 0)
    # On one face of a wall the two stresses have opposite signs, which is the worse for von Mises.
    von_mises = np.sqrt(along**2 + along * transverse + transverse**2)
    at = int(von_mises.argmax())
    return Distortion(name, *(float(each[at]) for each in (z, normal, transverse, von_mises)))
