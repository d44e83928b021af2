"""A section as fibres, for bending about x."""

from typing import NamedTuple

import numpy as np

from torab.core.arrays import Array, distinct
from torab.core.errors import fault
from torab.section.outline import widths
from torab.section.profile import Profile
from torab.section.section import Section
from torab.section.walls import Walls

_LAYERS = 160
_FLANGE_STRIPS = 16
_GAUSS = np.array([0.5 - 12**-0.5, 0.5 + 12**-0.5])


class Fibres(NamedTuple):
    y: Array  # from the centroid
    area: Array
    residual: Array  # compression, over Fy
    reach: tuple[float, float]  # to the bottom and top faces

    @property
    def total_area(self) -> float:
        return float(self.area.sum())

    @property
    def inertia(self) -> float:
        return float(self.area @ self.y**2)

    @property
    def is_doubly_symmetric(self) -> bool:
        return abs(self.area @ self.y**3) < 1e-7 * self.inertia * max(self.reach) and bool(
            np.isclose(*self.reach)
        )

    def flipped(self) -> "Fibres":
        return self._replace(y=-self.y, reach=self.reach[::-1])

    def plastic_moment(self, thrust: float) -> float:
        """Over Fy, with a compression of `thrust` times the squash load."""
        order = np.argsort(-self.y)
        area, compressed = self.area[order], self.total_area * (1 + thrust) / 2
        share = ((compressed - area.cumsum()) / area + 1).clip(0, 1)
        return float((2 * share - 1) * area @ self.y[order])


def _is_symmetric(section: Section) -> bool:
    """About a vertical line: at each height, the material's odd moments in x vanish."""
    walls, (points, weights) = section.walls, np.polynomial.legendre.leggauss(4)
    x, y = walls.lines[:, :1] + (1 + points[:, None]) / 2 * walls.run[:, None]
    x, y = (x - section.midline.centroid[0]) / walls.size, (y - section.centroid[1]) / walls.size
    area = weights[:, None] / 2 * section.midline.wall_area / section.midline.area
    # A zed on its principal axes has no odd moment below the fourth order.
    terms = [x**a * y**b * area for a in (1, 3, 5) for b in range(8 - a)]
    return all(abs(each.sum()) <= 3e-3 * np.abs(each).sum() + 1e-14 for each in terms)


def _layers(profile: Profile) -> tuple[Array, Array]:
    corners = np.concatenate(profile.rings)[:, 1]
    levels = distinct(np.r_[corners, np.linspace(corners.min(), corners.max(), _LAYERS + 1)])
    levels = levels[np.r_[True, np.diff(levels) > 1e-9 * profile.d]]
    y = (levels[:-1, None] + np.diff(levels)[:, None] * _GAUSS).ravel()
    return y, widths(profile.rings, y) * np.diff(levels).repeat(2) / 2


def _wall_fibres(walls: Walls) -> tuple[Array, Array]:
    """Along the mid-lines, as the section's second moments are."""
    depth = float(np.ptp(walls.lines[1]))
    pieces = np.maximum(np.ceil(_LAYERS * np.abs(walls.run[1]) / depth), 1).astype(int)
    wall = np.arange(len(walls)).repeat(pieces)
    along = (np.arange(len(wall)) - (pieces.cumsum() - pieces)[wall] + _GAUSS[:, None]) / pieces[
        wall
    ]
    y = (walls.lines[1, 0, wall] + along * walls.run[1, wall]).ravel()
    area = np.tile((walls.length * walls.thickness / pieces)[wall] / 2, 2)
    # Fibres at nearly one height act as one, however many walls there are.
    layer = np.rint((y - y.min()) / depth * 8 * _LAYERS).astype(int)
    total = np.bincount(layer, area)
    return np.bincount(layer, area * y)[total > 0] / total[total > 0], total[total > 0]


def _with_residual(fibres: Fibres, profile: Profile, tips: float) -> Fibres:
    """Compression falls linearly from the flange tips to the tension that the web shares."""
    in_flange = np.abs(fibres.y) > profile.d / 2 - profile.tf
    flange_area = float(fibres.area[in_flange].sum())
    tension = tips * flange_area / (2 * fibres.total_area - flange_area)
    across = (np.arange(_FLANGE_STRIPS) + 0.5) / _FLANGE_STRIPS
    stress = np.tile((tips + tension) * across - tension, in_flange.sum())
    return Fibres(
        np.r_[fibres.y[~in_flange], fibres.y[in_flange].repeat(_FLANGE_STRIPS)],
        np.r_[
            fibres.area[~in_flange], fibres.area[in_flange].repeat(_FLANGE_STRIPS) / _FLANGE_STRIPS
        ],
        np.r_[np.full((~in_flange).sum(), -tension), stress],
        fibres.reach,
    )


def fibres_of(section: Section, residual: float = 0.0) -> Fibres:
    profile = section.profile
    if not _is_symmetric(section):
        raise fault(
            "the section is not symmetric about the plane of bending, so it would twist",
            "The theory needs a vertical axis of symmetry, as an I, tee or tube has.",
            "column",
        )
    if not section.midline.ix:
        raise fault("the section has no depth", "The column bends about x.", "column")
    y, area = _layers(profile) if profile else _wall_fibres(section.walls)
    faces = np.concatenate(profile.rings)[:, 1] if profile else section.walls.lines[1]
    centroid = float(area @ y / area.sum())
    reach = (centroid - float(faces.min()), float(faces.max()) - centroid)
    fibres = Fibres(y - centroid, area, np.zeros(len(y)), reach)
    if not residual:
        return fibres
    if not profile or profile.kind != "I":
        raise fault("residual stress is known only for an I SHAPE", "Remove RESIDUAL.", "residual")
    return _with_residual(fibres, profile, residual)
