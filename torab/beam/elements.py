"""Seventh-degree beam elements, for the problems that have no exact solution.

Five fields are interpolated: twist φ, the warping amplitude ψ, the deflections u and v of the shear
centre, and the axial motion w of the centroid. docs/theory.md derives the strains.
"""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre, polynomial
from numpy.typing import ArrayLike

from torab.beam.layout import Local
from torab.core.arrays import Array

DEGREE = 7
ENDS = 14  # the first of an element's unknowns set the seven motions at both of its ends
PHI, PSI, U, V, W = range(5)
VLASOV, NO_WARPING, SHEARING = range(3)  # ψ = φ′; no ψ; ψ lags behind φ′

_points, _weights = legendre.leggauss(9)
POINTS, WEIGHTS = (1 + _points) / 2, _weights / 2


def _padded(coefficients: ArrayLike) -> Array:
    return np.pad(np.array(coefficients, float), (0, DEGREE + 1 - np.size(coefficients)))


def _shifted_legendre(degree: int) -> Array:
    series = polynomial.Polynomial(legendre.leg2poly([0] * degree + [1]))
    return np.asarray(series(polynomial.Polynomial([-1, 2])).coef)


_ONE, _LINE = _padded([1]), _padded([0, 1])
_RISE, _LEFT_SLOPE, _RIGHT_SLOPE = map(_padded, ([0, 0, 3, -2], [0, 1, -2, 1], [0, 0, -1, 1]))
# Twice integrated Legendre polynomials: value and slope vanish at both ends.
_BUBBLES = [_padded(polynomial.polyint(_shifted_legendre(degree), 2)) for degree in range(2, 6)]
# With 1 and ξ among them, a very short element's rigid motions have no stiffness to cancel.
_SMOOTH, _KINKED = [_ONE, _LINE, _RISE, _RIGHT_SLOPE], [_ONE, _LINE]
_SLOPES = [_LEFT_SLOPE, _RIGHT_SLOPE]


@cache
def shape_functions(kinds: frozenset[int], stretches: bool) -> Array:
    """At [kind, field, derivative, power of ξ, unknown]. A kind may leave some unknowns unused.

    `stretches` is whether w is coupled to the other fields, and so needs to be more than linear.
    """
    columns: list[list[tuple[int, Array]]] = []
    for kind in range(3):
        ends = {PHI: _SMOOTH} if kind == VLASOV else {PHI: _KINKED, PSI: _KINKED}
        ends |= {U: _SMOOTH, V: _SMOOTH, W: _KINKED}
        inner = {U: _BUBBLES, V: _BUBBLES, W: (_SLOPES + _BUBBLES) * stretches}
        inner |= {PHI: _BUBBLES + _SLOPES * (kind != VLASOV)}
        inner |= {PSI: (_SLOPES + _BUBBLES[:3]) * (kind == SHEARING)}
        columns.append([(f, each) for part in (ends, inner) for f in part for each in part[f]])
    table = np.zeros((3, 5, 4, DEGREE + 1, max(len(columns[kind]) for kind in kinds)))
    for kind in kinds:
        for unknown, (field, function) in enumerate(columns[kind]):
            for derivative in range(4):
                values = polynomial.polyder(function, derivative)
                table[kind, field, derivative, : len(values), unknown] = values
    return table


def kinds_of(local: Local) -> Array:
    return np.where(local.eiw == 0, NO_WARPING, np.where(local.shear_flexibility, SHEARING, VLASOV))


class Kinematics(NamedTuple):
    """The seven motions in their order, and then the strains."""

    phi: Array
    warping: Array
    u: Array
    turn: Array  # of the section about y
    v: Array
    slope: Array  # its turn about x, reversed
    w: Array
    twist_rate: Array  # τ, which is φ′ in a straight member
    warping_rate: Array
    lag: Array  # of the warping behind τ
    curvature_x: Array  # what Mx works on
    curvature_y: Array
    strain: Array


def kinematics(field: Callable[[int, int], Array], local: Local, k: float) -> Kinematics:
    """`field(name, derivative)` is at [..., unknown or case]; `k` is 1/R."""
    at = Local(*(each[..., None] for each in local))
    phi, u, w = field(PHI, 0), field(U, 0), field(W, 0)
    turn, slope, rate = field(U, 1), field(V, 1), field(PHI, 1)
    curvature_x, curvature_y, strain = field(V, 2), field(U, 2), field(W, 1)
    warping_rate = field(PHI, 2)
    if k:  # the line of shear centres is shorter than that of the centroids, and lies above it
        shorter, above = 1 - k * (at.center_x - at.centroid_x), at.center_y - at.centroid_y
        slope, bend = slope / shorter, curvature_x / shorter
        turn = turn + k * (w - above * slope)
        curvature_y = curvature_y + k * (strain - above * bend)
        strain = strain - k * (u + above * phi)
        rate, warping_rate, curvature_x = rate + k * slope, warping_rate + k * bend, bend - k * phi
    if at.flare.any():
        turn, strain = turn + at.incline * phi, strain + at.incline * slope
        warping_rate = warping_rate + at.flare * rate
    warping, lag = rate, np.broadcast_to(0.0, rate.shape)
    if not (is_vlasov := kinds_of(at) == VLASOV).all():
        warping = np.where(is_vlasov, rate, field(PSI, 0))
        warping_rate, lag = np.where(is_vlasov, warping_rate, field(PSI, 1)), rate - warping
    return Kinematics(
        phi,
        warping,
        u,
        turn,
        field(V, 0),
        slope,
        w,
        rate,
        warping_rate,
        lag,
        curvature_x,
        curvature_y,
        strain,
    )


def product(a: Array, b: Array, weight: Array) -> Array:
    """∫ weight · a bᵀ for each element, from values at [element, point, unknown]."""
    return np.asarray((a * weight[..., None]).transpose(0, 2, 1) @ b)


def elastic_energy(strains: Kinematics, local: Local, weight: Array) -> Array:
    """The matrix of U = ½ ∫ (EA ε² + κᵀ EI κ + GJ τ² + EIw ψ′² + GJs (τ − ψ)²) dz."""
    x, y, flexibility = strains.curvature_x, strains.curvature_y, local.shear_flexibility
    shearing = np.divide(1.0, flexibility, out=np.zeros(flexibility.shape), where=flexibility > 0)
    terms = [
        (strains.strain, strains.strain, local.ea),
        (x, x, local.eix),
        (y, y, local.eiy),
        (strains.twist_rate, strains.twist_rate, local.gj),
        (strains.warping_rate, strains.warping_rate, local.eiw),
    ]
    rarer = [(x, y, local.eixy), (y, x, local.eixy), (strains.lag, strains.lag, shearing)]
    terms += [term for term in rarer if term[2].any()]
    return np.asarray(sum(product(a, b, weight * rigidity) for a, b, rigidity in terms))
