"""Local buckling of a solid outline, which has no walls to put strips on."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from scipy.spatial import KDTree

from torab.core.arrays import Array
from torab.model.material import Material
from torab.section.derived import has_concurrent_plates, wagner_constants
from torab.section.folds import Panel
from torab.section.solid.mesh import SHARP, following
from torab.section.strips.prisms import PrismModel
from torab.stress.local import UNIT_THRUST, LocalBuckling
from torab.stress.section import SectionStresses
from torab.stress.solid import SolidStresses

if TYPE_CHECKING:
    from torab.section.strips.signature import Signature


class OutlineBuckling(LocalBuckling):
    def __init__(self, stresses: SectionStresses, material: Material) -> None:
        assert isinstance(stresses, SolidStresses)
        super().__init__(stresses, material)
        self._solid, self._body = stresses, stresses.body

    @cached_property
    def _model(self) -> PrismModel:
        return PrismModel(self._body, self._material.e, self._material.poisson)

    def _unit_compression(self, xy: Array) -> Array:
        nearest = KDTree(self._body.nodes).query(xy)[1]
        return -self._solid.unit_normal(xy @ [1, 1j], self._body.wn[nearest])

    @cached_property
    def _at_corners(self) -> Array:
        return self._unit_compression(np.concatenate(self._body.rings))

    def compression(self, actions: Array) -> Array:
        return np.asarray(self._at_corners @ actions)[None]

    @cached_property
    def panels(self) -> list[Panel]:
        return []

    def plate_bound(self, actions: Array) -> Array:
        """As if it were all one outstand. A thin fin on a thick core is far more slender."""
        body, peak = self._body, self.compression(actions).max(axis=(0, 1)).clip(0)
        is_convex = body.polygon.area > 0.99 * body.polygon.convex_hull.area
        slenderness = body.size / body.thickness * (1 if is_convex else 10)
        return np.asarray(peak / (0.425 * self._euler(slenderness)))

    @cached_property
    def distortion_bound(self) -> float:
        return np.inf

    @cached_property
    def is_shell(self) -> bool:
        points, turns = np.concatenate(self._body.rings), np.abs(self._body.turns)
        after = following(self._body.rings)
        length = np.hypot(*(points[after] - points).T)
        is_gentle = np.minimum(length, length[after.argsort()]) > 20 * self._body.thickness * turns
        return bool(turns[is_gentle & (turns < SHARP)].sum() > 2 * SHARP)

    @cached_property
    def slenderest(self) -> float:
        """That of the hinged plate that buckles with it under thrust. Shear needs more stress,
        but not in a shell."""
        flat = float(np.sqrt(4 * self._euler(1.0) / self.least_stress(UNIT_THRUST)))
        return max(flat, self._as_flat(self._body.size / self._body.thickness) * self.is_shell)

    @cached_property
    def slenderest_in_cells(self) -> float:
        return self.slenderest if self._solid.section.has_cells else 0.0

    def _curve(self, actions: Array, peak: float) -> "Signature":
        return self._model.signature(
            self._unit_compression(self._model.boundary.xy) @ actions / peak
        )

    def stresses(self, actions: Array) -> tuple[float, float]:
        return min(self.signature(actions).lowest, self._twisting_stress(actions)), np.inf

    def _twisting_stress(self, actions: Array) -> float:
        """Where Wagner's term cancels GJ, in a section whose plates meet at one point.

        Its outstands then turn about their junction, at any length. That is their local
        buckling, though the section keeps its shape.
        """
        section = self._solid.section
        softening = -float(wagner_constants(section) @ actions)
        if not has_concurrent_plates(section) or softening <= 0:
            return np.inf
        shear_modulus = self._material.g or self._material.e / 2.6
        peak = float(self.compression(actions).max())
        return peak * shear_modulus * section.kt / softening if peak > 0 else np.inf
