"""Actions and stresses from measured strains (Driver and Kennedy 1987, Appendix B), if elastic."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from torab.core.arrays import Array, denoised
from torab.core.errors import Fault, fault, refuse
from torab.model.material import Material
from torab.model.strains import Gauge, Rosette
from torab.section.derived import bending_inertia, warping_at
from torab.section.section import Section

_NAMES = ("N", "My", "Mx", "the bimoment")
_BLIND = 5e-3  # of its largest stress: gauges that see less of an action cannot find it


class GaugeFit(NamedTuple):
    n: float
    mx: float
    my: float
    bimoment: float
    residual: float  # the root mean square of the strains that these leave unexplained
    fitted: tuple[float, ...]  # the strain that they give at each gauge
    gain: float  # the most that an error in the readings is magnified


class RosetteStress(NamedTuple):
    id: int
    s1: float
    s2: float
    shear: float  # the largest in the surface
    angle: float  # in degrees from e0 to s1, toward e45
    s0: float
    s90: float
    shear_0_90: float


def _unit_stresses(section: Section, xy: Array, wn: Array) -> Array:
    """σ = N/A − (x, y) I⁻¹ (My, Mx) + B Wn/Iw, at [point, action]."""
    bending = -(xy - section.centroid) @ np.linalg.inv(bending_inertia(section))
    warping = [wn / section.iw] if section.iw and section.wn_max else []
    return np.column_stack([np.full(len(xy), 1 / section.area), bending, *warping])


def _rows(section: Section, gauges: Sequence[Gauge]) -> tuple[Array, Array]:
    """Each action is scaled to a largest stress of one. Also those scales."""
    wn, is_on = zip(*(warping_at(section, (each.x, each.y)) for each in gauges), strict=True)
    refuse(
        Fault(f"gauge {each.id} is not on the section", "Check its x and y.", ("gauge", each.id))
        for each, own in zip(gauges, is_on, strict=True)
        if not own
    )
    extremes = section.extremes
    scales = np.abs(_unit_stresses(section, extremes, np.full(len(extremes), section.wn_max)))
    rows = _unit_stresses(section, np.array([(each.x, each.y) for each in gauges]), np.array(wn))
    return rows / scales.max(axis=0), scales.max(axis=0)


def fit_gauges(section: Section, material: Material, gauges: Sequence[Gauge]) -> GaugeFit:
    """By least squares. A section that does not warp has no bimoment."""
    rows, scales = _rows(section, gauges)
    sizes, axes = np.linalg.eigh(rows.T @ rows / len(rows))
    if (unseen := np.linalg.norm(axes[:, sizes < _BLIND**2], axis=1) > 0.05).any():
        *others, last = (name for name, own in zip(_NAMES, unseen, strict=False) if own)
        names = f"{', '.join(others)} and {last}" if others else last
        remedy = f"It takes {len(scales)} or more, spread over the section, as at its flange tips."
        raise fault(f"{names} cannot be found from these gauges", remedy, "gauges")
    strains = np.array([each.strain for each in gauges])
    found = denoised(np.linalg.lstsq(rows, strains)[0])
    n, my, mx, bimoment = np.r_[material.e * found / scales, 0.0][:4].tolist()
    gain = float((sizes[0] * len(rows)) ** -0.5)
    left = denoised(rows @ found - strains, float(np.abs(strains).max()))
    return GaugeFit(
        n, mx, my, bimoment, math.sqrt(np.mean(left**2)), tuple((strains + left).tolist()), gain
    )


def rosette_stress(material: Material, rosette: Rosette) -> RosetteStress:
    """Plane stress, with Poisson's ratio from E and G."""
    nu = material.e / (2 * material.g) - 1 if material.g else 0.3
    if not 0 <= nu <= 0.5:
        raise fault(f"E and G give a Poisson's ratio of {nu:.3g}", "Check both.", "rosettes")
    mean = material.e / (1 - nu) * (rosette.e0 + rosette.e90) / 2
    half = material.e / (1 + nu) * (rosette.e0 - rosette.e90) / 2
    shear = material.e / (1 + nu) * (rosette.e45 - (rosette.e0 + rosette.e90) / 2)
    radius, angle = math.hypot(half, shear), math.degrees(math.atan2(shear, half)) / 2
    return RosetteStress(
        rosette.id, mean + radius, mean - radius, radius, angle, mean + half, mean - half, shear
    )


def yield_doubts(
    material: Material, gauges: Sequence[Gauge], rosettes: Sequence[RosetteStress]
) -> Iterator[Fault]:
    stresses = [("gauge", each.id, material.e * abs(each.strain)) for each in gauges]
    stresses += [("rosette", r.id, math.sqrt(r.s1**2 - r.s1 * r.s2 + r.s2**2)) for r in rosettes]
    for kind, number, stress in stresses:
        if stress > (material.fy or 0.004 * material.e):
            remedy = "The reduction is elastic, so it overstates the stresses and actions."
            yield Fault(f"{kind} {number} is strained past yield", remedy, (kind, number))


def fit_doubts(fit: GaugeFit, gauges: Sequence[Gauge]) -> Iterator[Fault]:
    size = math.sqrt(np.mean([each.strain**2 for each in gauges]))
    if fit.residual > 0.15 * size:
        message = f"the gauges disagree: the fit leaves {fit.residual / size:.0%} of their strain"
        yield Fault(message, "Check each one's place and sign.", "gauges")
    if fit.gain > 10:
        message = f"the gauges barely fix the actions: an error is magnified {fit.gain:.0f} times"
        yield Fault(message, "Spread them further over the section.", "gauges")
