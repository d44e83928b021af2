"""A solved outline: what a solid section has in place of walls."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from torab.core.arrays import Array, denoised, frozen
from torab.section.outline import plastic_moduli, solid
from torab.section.solid.elements import NODES, SIX, shapes
from torab.section.solid.mesh import SHARP, corner_turns, following, pairs
from torab.section.solid.samples import Samples, samples_of
from torab.section.solid.torsion import Warping, warping_of

_ROUND = 3e-4  # of the size squared: less warping than this is that of a circle's chords
_POWERS = np.array([2, 2, 3, 3])  # of length, under the stresses of unit Vx, Vy, Tw and torque


@dataclass(frozen=True, eq=False)
class Body:
    """Points are measured from the centroid. Rings have the solid to their left."""

    rings: tuple[Array, ...]

    @cached_property
    def size(self) -> float:
        return float(np.ptp(self.rings[0], axis=0).max())

    @cached_property
    def polygon(self) -> shapely.Polygon:
        return shapely.Polygon(self.rings[0], self.rings[1:])

    @property
    def thickness(self) -> float:
        """The mean one: twice the area over the perimeter."""
        return float(2 * self.polygon.area / self.polygon.length)

    @cached_property
    def thickest(self) -> float:
        """The diameter of the largest circle in it."""
        return float(
            2 * shapely.maximum_inscribed_circle(self.polygon, self.thickness / 500).length
        )

    @cached_property
    def plastic_moduli(self) -> tuple[float, float]:
        return plastic_moduli(self.rings)

    @cached_property
    def _scaled(self) -> list[Array]:
        return [ring @ [1, 1j] / self.size for ring in self.rings]

    @cached_property
    def _warping(self) -> Warping:
        found = warping_of(self._scaled, self.thickness / self.size)
        if np.abs(found.wn).max() < _ROUND * min(1, 4 * self.thickness / self.size) or (
            found.iw < 1e-9 * found.kt
        ):
            return found._replace(wn=0 * found.wn, iw=0.0, iw_change=0.0)
        return found

    @property
    def kt(self) -> float:
        return self._warping.kt * self.size**4

    @property
    def iw(self) -> float:
        return self._warping.iw * self.size**6

    @property
    def errors(self) -> tuple[float, float]:
        """Relative: a bound on that of K_T, and the last change of Iw."""
        return self._warping.kt_error, self._warping.iw_change

    @property
    def triangles(self) -> int:
        return len(self._warping.gaps)

    @property
    def shear_center(self) -> Array:
        """An offset that is within the error of the mesh is that of a symmetric section."""
        arm = pairs(np.array([self._warping.shear_center]))[0]
        noise = min(max(self._warping.kt_error, 1e-5), 1e-3) / 5
        return np.asarray(np.where(np.abs(arm) > noise, arm, 0.0) * self.size)

    @cached_property
    def wn(self) -> Array:
        """At the nodes."""
        return frozen(self._warping.wn * self.size**2)

    @property
    def nodes(self) -> Array:
        return np.asarray(pairs(self._warping.elements.mesh.nodes) * self.size)

    @property
    def elements(self) -> Array:
        return np.asarray(self._warping.elements.mesh.elements)

    @cached_property
    def _unit_stresses(self) -> Array:
        """Under unit My, Mx and bimoment, at the six points of each triangle."""
        own, found = solid(list(map(pairs, self._scaled))), self._warping
        z = found.elements.places(SIX)
        gradient = -np.linalg.inv([[own.iy, own.ixy], [own.ixy, own.ix]])
        warping = found.elements.values(found.wn) / (found.iw or 1.0)
        return np.array([*np.tensordot(gradient, [z.real, z.imag], 1), warping])

    @cached_property
    def _potentials(self) -> Array:
        """∇²Φ is the change of each normal stress along the beam. Poisson's ratio is left out."""
        found = self._warping
        flows = (found.poisson.solve(-found.elements.load(each)) for each in self._unit_stresses)
        return np.column_stack([*flows, found.psi])

    @cached_property
    def shear_constant(self) -> float | None:
        """Js = 1/∫ τ² dA under a unit warping torque."""
        elements = self._warping.elements
        work = -elements.load(self._unit_stresses[2]) @ self._potentials[:, 2]
        return self.size**4 / float(work) if self.iw else None

    @cached_property
    def wagner(self) -> Array:
        """∫ σ r² dA, with r from the shear centre, under unit My, Mx and bimoment."""
        elements, centre = self._warping.elements, self.shear_center @ [1, 1j] / self.size
        squared = np.abs(elements.places(SIX) - centre) ** 2 * elements.weights
        moments = (self._unit_stresses * squared).sum(axis=(1, 2))
        return np.asarray(np.where(np.abs(moments) > 3e-4, moments, 0) * [self.size, self.size, 1])

    def _per_action(self, shear: Array) -> Array:
        return np.asarray(shear / [1, 1, 1, self._warping.kt] / self.size**_POWERS)

    @cached_property
    def samples(self) -> Samples:
        found, reach = self._warping, self.thickness / self.size / 2
        own = samples_of(found.elements, self._scaled, self._potentials, found.wn, reach)
        wn, shear = denoised(own.wn * self.size**2), self._per_action(own.shear)
        return Samples(*map(frozen, (own.points * self.size, wn, shear, own.is_flange)))

    @cached_property
    def nodal_shear(self) -> Array:
        """Complex, at [node, action]: the mean of the triangles that meet there."""
        elements = self._warping.elements
        own = elements.gradients(NODES) @ self._potentials[self.elements]
        total = np.zeros((len(self.wn), 4), complex)
        np.add.at(total, self.elements, own)
        total /= np.bincount(self.elements.ravel())[:, None]
        total[:, 3] += 1j * elements.mesh.nodes
        return self._per_action(total)

    def interpolated(self, nodal: Array, point: Array) -> tuple[Array, bool]:
        """At a point, or else at the nearest on the outline; and whether it is on the section."""
        line = shapely.shortest_line(self.polygon, shapely.Point(point))
        corners = self.nodes[self.elements[:, :3]] @ [1, 1j] - complex(*line.coords[0])
        shares = (np.roll(corners, -1, axis=1).conj() * np.roll(corners, 1, axis=1)).imag
        shares /= shares.sum(axis=1, keepdims=True)
        row = int(shares.min(axis=1).argmax())
        value = shapes(shares[row : row + 1])[0] @ nodal[self.elements[row]]
        return value, bool(line.length <= self.thickness / 2)

    @cached_property
    def turns(self) -> Array:
        """At each corner of the rings."""
        return corner_turns(np.concatenate(self._scaled), following(self.rings))

    @property
    def inside_corners(self) -> Array:
        """The sharp ones, where shear stress has no limit."""
        return np.asarray(np.concatenate(self.rings)[self.turns < -SHARP])


def body_of(rings: Sequence[Array]) -> tuple[Body, Array]:
    """Also its centroid, among these points. The first ring is the outer one."""
    start = rings[0].mean(axis=0)  # a drawing may lie far from its origin
    centroid = start + solid([ring - start for ring in rings]).centroid
    return Body(tuple(frozen(ring - centroid) for ring in rings)), centroid
