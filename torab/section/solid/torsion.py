"""Saint-Venant's problem on an outline, on a mesh that is refined until its answer has settled.

The warping function, ∇²ψ = 0 with (∇ψ + i z)·n = 0, gives K_T from above. Prandtl's stress
function, ∇²χ = −2 with χ level on each ring, gives it from below. The square of the difference of
their stresses adds up to that gap (Prager and Synge 1947), and so shows where to refine.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from torab.core import limits
from torab.core.arrays import Array
from torab.section.solid.elements import SIX, THREE, Elements, Poisson
from torab.section.solid.mesh import Mesh, triangulated

SETTLED = 1e-3
_AIM, _FEW = 1e-5, 400  # so few triangles cost little, and sharpen the stresses
_BULK = 0.85  # of the gap, in the triangles that are refined


class Warping(NamedTuple):
    """Points are complex, from the centroid."""

    elements: Elements
    poisson: Poisson
    psi: Array  # at the nodes, about the centroid
    wn: Array  # about the shear centre (Trefftz 1935), with a mean of zero
    shear_center: complex
    kt: float
    iw: float
    gaps: Array  # each triangle's share of the distance between the bounds on K_T
    iw_change: float = 1.0  # since the mesh before

    @property
    def kt_error(self) -> float:
        return float(self.gaps.sum()) / (2 * self.kt)


def _stress_function(elements: Elements, rings: Sequence[Array]) -> Array:
    mesh, count = elements.mesh, len(elements.mesh.nodes)
    sides = mesh.boundary[0]
    links = (np.ones(2 * len(sides)), (sides[:, :2].ravel(), sides[:, 1:].ravel()))
    group = connected_components(coo_array(links, shape=(count, count)), directed=False)[1]
    load = 2 * elements.load(np.ones((1, 6)))
    for first, ring in zip(np.cumsum(list(map(len, rings))), rings[1:], strict=False):
        load[first] -= (ring.conj() * np.roll(ring, -1)).imag.sum()  # twice the hole's area
    return elements.poisson(group - 1).solve(load)  # the outer ring is the first group


def _warping(mesh: Mesh, rings: Sequence[Array]) -> Warping:
    elements = Elements(mesh)
    poisson, rigid = elements.poisson(np.arange(len(mesh.nodes)) - 1), 1j * elements.places(THREE)
    work = np.einsum("tpn,tp->tn", elements.at_three, rigid.conj()).real
    psi = poisson.solve(-elements.gathered(work * (mesh.areas / 3)[:, None]))
    upper = elements.gradient(psi) + rigid
    lower = -1j * elements.gradient(_stress_function(elements, rings))
    gaps, energy = ((np.abs(e) ** 2).mean(axis=1) * mesh.areas for e in (upper - lower, upper))

    z, weights = elements.places(SIX).ravel(), elements.weights.ravel()
    planes = np.array([np.ones(len(z)), z.real, z.imag])
    values = elements.values(psi).ravel()
    fit = np.linalg.solve(planes * weights @ planes.T, planes * weights @ values)
    wn = psi - fit[0] - fit[1] * mesh.nodes.real - fit[2] * mesh.nodes.imag
    kt, iw = energy.sum() - gaps.sum() / 2, (values - fit @ planes) ** 2 @ weights
    return Warping(elements, poisson, psi, wn, complex(-fit[2], fit[1]), float(kt), float(iw), gaps)


def warping_of(rings: Sequence[Array], thickness: float) -> Warping:
    """Of rings of complex points about the centroid, on a scale of about one."""
    found = _warping(triangulated(rings, thickness), rings)
    for _ in range(25):
        mesh, order = found.elements.mesh, (-found.gaps).argsort(kind="stable")
        error, count = max(found.kt_error, found.iw_change), len(order)
        if error < (_AIM if count < _FEW else SETTLED) or count > 0.8 * limits.TRIANGLES:
            break
        wanted = int(found.gaps[order].cumsum().searchsorted(_BULK * found.gaps.sum())) + 1
        wanted = min(max(wanted, count // 20), (limits.TRIANGLES - count) // 12)
        finer = _warping(mesh.refined(order[:wanted]), rings)
        floor = 1e-6 * finer.kt  # a circle's Iw is all error
        found = finer._replace(iw_change=abs(finer.iw - found.iw) / max(finer.iw, floor))
    return found if found.iw_change != 1 else found._replace(iw_change=found.kt_error)
