"""Local and distortional buckling of one section under the actions on it."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from torab.core.arrays import Array
from torab.model.material import Material
from torab.section.folds import Panel, panels_of, runs_of
from torab.section.walls import Walls
from torab.stress.section import SectionStresses

if TYPE_CHECKING:
    from torab.section.strips.signature import Signature, StripModel

UNIT_THRUST = np.array([-1.0, 0, 0, 0])
_SHELL = 0.27  # design rules give a thin cylinder about this share of its classical stress
_OUTSTAND = 0.425  # the buckling coefficient of a long plate with one edge free


def _coefficient(ratio: Array) -> Array:
    """Of a plate on two hinged edges, by the ratio of its edge stresses (AISI S100, 1.1.2)."""
    fall = 1 - ratio.clip(-1, 1)
    return np.asarray(0.98 * (4 + 2 * fall**3 + 2 * fall))


class LocalBuckling:
    """Actions are N, My, Mx and B."""

    def __init__(self, stresses: SectionStresses, material: Material) -> None:
        self._stresses, self._material = stresses, material
        self._signatures: dict[bytes, Signature] = {}

    @property
    def _walls(self) -> Walls:
        return self._stresses.section.walls

    def compression(self, actions: Array) -> Array:
        """On the mid-line, at [start or end, wall], and then by station if there are several."""
        start, change = self._stresses.field.normal @ actions
        return -np.array([start, start + change])

    @cached_property
    def panels(self) -> list[Panel]:
        return panels_of(self._walls)

    @cached_property
    def is_shell(self) -> bool:
        return any(each.is_curved for each in self.panels)

    @cached_property
    def slenderest(self) -> float:
        """In shear, where an outstand is as an inner plate 2.1 times as slender."""
        return max(p.width / p.thickness * (2.1 if p.is_outstand else 1) for p in self.panels)

    def _as_flat(self, slenderness: float) -> float:
        """The b/t that buckles in shear as a long round tube of this D/t does (AISC H3-2b)."""
        return float(np.sqrt(5 * self._euler(1.0) / (0.6 * self._material.e / slenderness**1.5)))

    @cached_property
    def slenderest_in_cells(self) -> float:
        """Of the walls round which a torque flows."""
        in_cell = self._stresses.section.midline.network.in_cell
        ratios = [(p.width / p.thickness, p.sweep) for p in self.panels if in_cell[p.walls[0]]]
        flats = (
            self._as_flat(own / np.pi) if sweep > 1.9 * np.pi else own for own, sweep in ratios
        )
        return max(flats, default=0.0)

    def _euler(self, slenderness: float) -> float:
        return np.pi**2 * self._material.e / (12 * (1 - self._material.poisson**2) * slenderness**2)

    def plate_bound(self, actions: Array) -> Array:
        """The most that each station's stress comes to of the buckling stress of a hinged plate."""
        compression, most = self.compression(actions), np.zeros(actions.shape[1])
        for panel in (each for each in self.panels if each.width > 2 * each.thickness):
            own = compression[:, panel.walls]
            greatest, least = np.maximum(own.max(axis=(0, 1)), 1e-300), own.min(axis=(0, 1))
            ratio = np.maximum(least, -greatest) / greatest
            k = _OUTSTAND if panel.is_outstand else 4.0 if panel.is_curved else _coefficient(ratio)
            most = np.maximum(most, greatest / (k * self._euler(panel.width / panel.thickness)))
        return most

    @cached_property
    def distortion_bound(self) -> float:
        """A stress below which no flange distorts: that of it and its lip as one outstand."""
        profile = self._stresses.section.profile
        if profile and not profile.lip:
            return np.inf
        degree, slenderest = np.bincount(self._walls.ends.ravel()), 0.0
        first_walls = {int(p.walls[0]) for p in self.panels if p.width > self._walls.size / 100}
        for joints, own in runs_of(self._walls):
            free = int((degree[joints[[0, -1]]] == 1).sum())
            if free and len(first_walls.intersection(own.tolist())) >= 2 * free:
                width = self._walls.length[own].sum() / free
                slenderest = max(slenderest, float(width / self._walls.thickness[own].min()))
        return _OUTSTAND * self._euler(slenderest) if slenderest else np.inf

    @cached_property
    def _strips(self) -> "StripModel":
        from torab.section.strips.signature import StripModel

        return StripModel(self._walls, self._material.e, self._material.poisson)

    def _curve(self, actions: Array, peak: float) -> "Signature":
        return self._strips.signature(self.compression(actions) / peak)

    def signature(self, actions: Array) -> "Signature":
        """Its factors are stresses: the largest compression on the mid-line."""
        compression = self.compression(actions)
        size = float(np.abs(compression).max()) or 1.0
        peak = float(compression.max()) if compression.max() > 1e-9 * size else -np.inf
        if (key := ((compression / peak).round(6) + 0.0).tobytes()) not in self._signatures:
            if len(self._signatures) > 100:
                self._signatures.clear()
            self._signatures[key] = self._curve(actions, peak)
        return self._signatures[key]

    def stresses(self, actions: Array) -> tuple[float, float]:
        """The largest compression at local, and at distortional buckling. Either may be infinite.

        Where the curve has no local minimum, as an angle's has not, its plates are taken as hinged.
        """
        signature = self.signature(actions)
        distortional = signature.distortional.factor if signature.distortional else np.inf
        if signature.local:
            return signature.local.factor, distortional
        peak, share = self.compression(actions).max(), self.plate_bound(actions[:, None])[0]
        hinged = float(peak / share) if peak > 0 and share else np.inf
        # A lip too small to hold its flange leaves one minimum, which is then the local one too.
        is_found = signature.distortional and signature.distortional.is_minimum
        return max(hinged, distortional) if is_found else hinged, distortional

    def least_stress(self, actions: Array) -> float:
        """The lower of the two, for design. It may be infinite."""
        return min(self.stresses(actions)) * (_SHELL if self.is_shell else 1.0)
