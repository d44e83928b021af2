"""Elastic and geometric stiffness of a loaded member, in banded form."""

from typing import NamedTuple

import numpy as np

from torab.beam.elements import Element, Shapes, element_for
from torab.beam.exact import locate
from torab.beam.loading import line_loads
from torab.beam.member import Member
from torab.beam.response import Response
from torab.core.arrays import Array, denoised, distinct
from torab.section.derived import wagner_constants
from torab.section.section import Section

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(9)


def rows_of(values: Array, width: int, beyond: float) -> Array:
    """For each entry of a lower band, the value that belongs to its row of the full matrix."""
    padded = np.r_[values, np.full(width - 1, beyond)]
    return np.lib.stride_tricks.sliding_window_view(padded, len(values))


class System(NamedTuple):
    """Matrices are lower bands, as LAPACK takes them, with no support applied."""

    nodes: Array
    element: Element
    elastic: Array
    geometric: Array
    push: Array  # the geometric stiffness acting on the first-order solution
    joints: Array  # the unknowns of each beam joint, at [joint, motion]
    held: Array
    springs: Array

    def supported(self, band: Array, diagonal: float) -> Array:
        """`band` with the held unknowns cut loose."""
        rows = rows_of(~self.held, len(band), False)
        cut = np.asfortranarray(band * rows * rows[0])
        cut[0] += diagonal * (self.held + self.springs * ~self.held)
        return cut


class _Term(NamedTuple):
    """A derivative of one field at the Gauss points, at [piece, point, function]."""

    unknowns: Array
    values: Array
    exact: Array  # the same derivative of the first-order solution


class _Assembler:
    def __init__(self, nodes: Array, breaks: Array, element: Element) -> None:
        # Elements are integrated piece by piece, so that loads inside one are taken exactly.
        self.pieces = distinct(np.r_[nodes, breaks])
        half = np.diff(self.pieces)[:, None] / 2
        self.z = self.pieces[:-1, None] + half * (1 + _POINTS)
        self.weight = half * _WEIGHTS
        self.stride = element.stride
        self.size = (len(nodes) - 1) * self.stride + 6
        self.push = np.zeros(self.size)
        self.owner, length, start = locate(nodes, self.pieces[:-1], False)
        self.length = length[:, None]
        self.xi = (start[:, None] + half * (1 + _POINTS)) / self.length

    def band(self) -> Array:
        return np.zeros((self.stride + 6, self.size))

    def term(self, shapes: Shapes, derivative: int, exact: Array | None = None) -> _Term:
        unknowns = self.owner[:, None] * self.stride + shapes.unknowns
        known = np.zeros(self.z.shape) if exact is None else exact.reshape(self.z.shape)
        return _Term(unknowns, shapes.at(derivative, self.xi, self.length), known)

    def add(self, band: Array, a: _Term, b: _Term, factor: Array | float) -> None:
        """Add the energy ½ ∫ factor · a · b dz, twice over where a and b differ."""
        if np.any(factor):
            self.add_weighted(band, a, b, self.weight * factor)

    def add_weighted(self, band: Array, a: _Term, b: _Term, weight: Array) -> None:
        weighted = (a.values * weight[..., None]).transpose(0, 2, 1)
        block = weighted @ b.values
        rows, columns = a.unknowns[:, :, None], b.unknowns[:, None, :]
        if a is b:
            block *= rows >= columns
        else:
            np.add.at(self.push, b.unknowns, np.einsum("pgf,pg->pf", b.values, weight * a.exact))
        np.add.at(self.push, a.unknowns, (weighted @ b.exact[..., None])[..., 0])
        flat = np.abs(rows - columns) * self.size + np.minimum(rows, columns)
        np.add.at(band.reshape(-1), flat.ravel(), block.ravel())


def assemble(member: Member, section: Section, response: Response, nodes: Array) -> System:
    element, beam, loading = element_for(member.rigidity), member.beam, response.loading
    work = _Assembler(nodes, response.breaks, element)
    shape, state = work.z.shape, response.at(work.z.ravel())
    bending = member.bending_rigidity
    curvature = np.linalg.solve(bending, np.array([state.my, state.mx]))
    phi, dphi = work.term(element.phi, 0, state.phi), work.term(element.phi, 1, state.dphi)
    du, dv = work.term(element.u, 1, state.du), work.term(element.v, 1, state.dv)
    d2u, d2v = work.term(element.u, 2, curvature[0]), work.term(element.v, 2, curvature[1])

    geometric, axial = work.band(), loading.axial
    xs, ys = np.subtract(section.shear_center, section.centroid)
    actions = np.array([np.full(len(state.z), axial), state.my, state.mx, state.bimoment])
    height, slope = line_loads([loading.height], work.pieces)
    for a, b, factor in (
        (du, du, axial),
        (dv, dv, axial),
        (du, dphi, axial * ys),
        (dv, dphi, -axial * xs),
        (dphi, dphi, (wagner_constants(section) @ actions).reshape(shape)),
        (d2u, phi, -state.mx.reshape(shape)),
        (d2v, phi, state.my.reshape(shape)),
        (phi, phi, height + slope * (work.z - work.pieces[:-1, None])),
    ):
        work.add(geometric, a, b, factor)
    if loading.height.points:
        z, weight, _ = np.array(loading.height.points).T
        owner, length, s = locate(nodes, z, False)
        under = _Term(
            owner[:, None] * element.stride + element.phi.unknowns,
            denoised(element.phi.at(0, (s / length)[:, None], length[:, None]), 1.0),
            response.at(z).phi[:, None],
        )
        work.add_weighted(geometric, under, under, weight[:, None])
    push = work.push.copy()

    elastic, (gj, eiw, soft) = work.band(), member.rigidity
    dpsi = work.term(element.psi, 1)
    lag = dphi._replace(values=dphi.values - work.term(element.psi, 0).values)
    for a, b, factor in (
        (d2u, d2u, bending[0, 0]),
        (d2v, d2v, bending[1, 1]),
        (d2u, d2v, bending[0, 1]),
        (dphi, dphi, gj),
        (dpsi, dpsi, eiw),
        (lag, lag, 1 / soft if eiw and soft else 0.0),
    ):
        work.add(elastic, a, b, factor)

    # A joint that holds nothing has no node of its own, and adds nothing here.
    joints = nodes.searchsorted(beam.z)[:, None] * element.stride + np.arange(6)
    held, springs = np.zeros(work.size, bool), np.zeros(work.size)
    held[joints[beam.held]] = True
    np.add.at(springs, joints, beam.stiffness)
    if not eiw:
        held[1 :: element.stride] = True
    return System(nodes, element, elastic, geometric, push, joints, held, springs)
