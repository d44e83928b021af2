"""Seventh-degree beam elements, for the problems that have no exact solution."""

from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Legendre, Polynomial

from torab.beam.response import Response
from torab.beam.segment import Rigidity
from torab.core.arrays import Array, distinct
from torab.core.errors import fault

_DEGREE = 7
_LOAD_NODES_A_SPAN = 32


class Shapes(NamedTuple):
    """The shape functions of one field, and where each stands among an element's unknowns."""

    coefficients: Array  # [derivative, power of ξ, function]
    length_power: Array  # of the element's length, which gives each function its dimension
    unknowns: Array

    def at(self, derivative: int, xi: Array, length: Array) -> Array:
        powers = np.vander(xi.ravel(), _DEGREE + 1, increasing=True).reshape(*xi.shape, -1)
        values: Array = powers @ self.coefficients[derivative]
        values *= length[..., None] ** (self.length_power - derivative)
        return values


class Element(NamedTuple):
    """Unknowns: six motions of the left node, the element's own, then six of the right node."""

    phi: Shapes
    psi: Shapes
    u: Shapes
    v: Shapes
    stride: int


def _shapes(functions: list[Polynomial], length_power: list[int], unknowns: Array) -> Shapes:
    table = np.zeros((4, _DEGREE + 1, len(functions)))
    for column, function in enumerate(functions):
        for derivative in range(4):
            values = function.deriv(derivative).coef
            table[derivative, : len(values), column] = values
    return Shapes(table, np.array(length_power), unknowns)


def _bubbles(integrations: int, count: int) -> list[Polynomial]:
    """Integrated Legendre polynomials, which vanish at both ends and keep matrices well scaled."""
    degrees = range(integrations, integrations + count)
    plain = [Legendre.basis(degree, [0, 1]).convert(kind=Polynomial) for degree in degrees]
    return [Polynomial(function.coef).integ(integrations) for function in plain]


@cache
def _element(warps: bool, shears: bool) -> Element:
    cubics = [Polynomial(c) for c in ([1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1])]
    smooth, smooth_powers = cubics + _bubbles(2, 4), [0, 1, 0, 1, 0, 0, 0, 0]
    falling, rising, none = Polynomial([1, -1]), Polynomial([0, 1]), Polynomial([0])
    if shears:  # φ and ψ are independent
        phi = [falling, none, rising, none, *_bubbles(1, 6), *[none] * 5]
        psi = [none, falling, none, rising, *[none] * 6, *_bubbles(1, 5)]
        phi_powers = psi_powers = [0] * 15
    elif warps:  # ψ = φ′
        phi, psi = smooth, [function.deriv() for function in smooth]
        phi_powers, psi_powers = smooth_powers, [power - 1 for power in smooth_powers]
    else:  # φ′ may jump
        phi, psi = [falling, none, rising, none, *_bubbles(1, 6)], [none] * 10
        phi_powers = psi_powers = [0] * 10
    stride = 6 + 8 + len(phi) - 4

    def unknowns(motion: int, own: range) -> Array:
        return np.array([motion, motion + 1, stride + motion, stride + motion + 1, *own])

    twist = unknowns(0, range(14, stride))
    return Element(
        _shapes(phi, phi_powers, twist),
        _shapes(psi, psi_powers, twist),
        _shapes(smooth, smooth_powers, unknowns(2, range(6, 10))),
        _shapes(smooth, smooth_powers, unknowns(4, range(10, 14))),
        stride,
    )


def element_for(rigidity: Rigidity) -> Element:
    return _element(bool(rigidity.eiw), bool(rigidity.eiw and rigidity.shear_flexibility))


def coarse_mesh(response: Response, decay: float) -> Array:
    """Nodes at the supports and at loads, graded toward both where warping dies away quickly.

    Loads that crowd together get no node: a very short element would spoil the matrix.
    """
    beam, loading = response.beam, response.loading
    anchors = distinct(np.r_[beam.z[[0, -1]], beam.z[beam.restrained.any(axis=1)]])
    spans = np.diff(anchors)
    if spans.min() < 2e-4 * spans.max():
        raise fault(
            f"two joints only {spans.min():g} apart are too close for a stability analysis",
            "Merge them into one support.",
            "supports",
        )
    places = distinct(np.array([z for channel in loading[:3] for z in channel.places]))
    nodes, grounded = [float(anchors[-1])], set(beam.z[beam.held[:, ::2].all(axis=1)].tolist())
    for start, end in pairwise(anchors.tolist()):
        span, kept = end - start, [start]
        inside = places[places.searchsorted(start, "right") : places.searchsorted(end)].tolist()
        beside = span * 1e-6
        gap = span / (1000 if len(inside) <= _LOAD_NODES_A_SPAN else _LOAD_NODES_A_SPAN)
        for z in inside:
            # Beside a full support a short element is tied to the ground, and does no harm.
            room = [beside if len(kept) == 1 and start in grounded else gap]
            room.append(beside if end in grounded and z == inside[-1] else gap)
            if z - kept[-1] >= room[0] and end - z >= room[1]:
                kept.append(z)
        for left, right in pairwise([*kept, end]):
            nodes += [left, (left + right) / 2] if right - left > 0.6 * span else [left]
            depth = max(3 / decay, span / 2000) if decay else span
            while depth < (right - left) / 3:
                nodes += [left + depth, right - depth]
                depth *= 3
    return distinct(np.array(nodes))


def halved(nodes: Array) -> Array:
    return distinct(np.r_[nodes, (nodes[1:] + nodes[:-1]) / 2])
