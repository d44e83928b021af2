"""I sections and channels, recognised from their walls, and the I sections of a taper."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from torab.core.arrays import frozen
from torab.core.errors import fault
from torab.section.section import Properties, Section, measured_from, section_of
from torab.section.shapes import Sizes, build_shape

_CONSTANTS = ("area", "ix", "iy", "kt", "iw")
_FLANGED = ("I", "GIRDER", "CHANNEL")


class Flanged(NamedTuple):
    """Two level flanges joined by one upright web. Pairs are (bottom, top)."""

    widths: tuple[float, float]
    thicknesses: tuple[float, float]
    web: float
    spacing: float  # between the flanges' mid-lines
    is_doubly_symmetric: bool


def flanged(section: Section | Properties) -> Flanged | None:
    if not isinstance(section, Section) or section.body or section.has_cells:
        return None
    walls, room = section.walls, 1e-6 * section.walls.size
    level, upright = np.abs(walls.run[::-1]) < room
    x, y = walls.lines
    if not ((level | upright).all() and upright.any()) or np.ptp(x[:, upright]) > room:
        return None
    parts = [level & (np.abs(y[0] - face) < room) for face in (y.min(), y.max())]
    is_even = all(part.any() and np.ptp(walls.thickness[part]) < room for part in (*parts, upright))
    if not is_even or (level & ~parts[0] & ~parts[1]).any():
        return None
    bottom, top = ((float(np.ptp(x[:, p])), float(walls.thickness[p][0])) for p in parts)
    middles = [x[:, part].min() + x[:, part].max() - 2 * x[0, upright][0] for part in parts]
    is_symmetric = bool(np.allclose(bottom, top) and np.abs(middles).max() < room)
    web = float(walls.thickness[upright][0])
    return Flanged((bottom[0], top[0]), (bottom[1], top[1]), web, float(np.ptp(y)), is_symmetric)


def end_plate_sizes(section: Section | Properties) -> tuple[float, float] | None:
    """The width of the narrower flange, and the spacing of the two. Added plates are left out."""
    if section.profile and (own := section.profile.base or section.profile).kind in _FLANGED:
        width, thickness = own.bottom or (own.bf, own.tf)
        return min(width, own.bf), own.d - (own.tf + thickness) / 2
    shape = flanged(section)
    return (min(shape.widths), shape.spacing) if shape else None


def taper_spacings(start: Section | Properties, end: Section | Properties) -> tuple[float, float]:
    """Of the flanges at both ends. Raises `ModelError` if the two do not make a web taper."""
    if any(isinstance(each, Section) and each.body for each in (start, end)):
        raise fault("a solid section cannot be tapered", "Use two I shapes, without METHOD SOLID.")
    first, last = flanged(start), flanged(end)
    if not (first and last and first.is_doubly_symmetric and last.is_doubly_symmetric):
        remedy = "The theory of a taper with unequal flanges, or of another shape, is not included."
        raise fault("a taper needs two I sections with equal flanges", remedy)
    sizes = [(each.widths[0], each.thicknesses[0], each.web) for each in (first, last)]
    if not np.allclose(sizes[0], sizes[1], rtol=0.01, atol=0):
        message = "the two ends of a taper differ in their flanges or in the thickness of the web"
        raise fault(message, "Only the depth may vary. For another plate, start a new segment.")
    if not 0.05 <= last.spacing / first.spacing <= 20:
        raise fault("one end of the taper is over 20 times as deep as the other", "Check both.")
    return first.spacing, last.spacing


def _with_spacing(section: Section, own: float, spacing: float) -> Section:
    """The same plates further apart, with computed constants."""
    if profile := section.profile:
        sizes = Sizes("I", profile.d + spacing - own, profile.bf, profile.tf, profile.tw)
        has_fillets = profile.kt_source and spacing > 2 * (profile.tf + profile.r)
        return build_shape(sizes._replace(r=profile.r if has_fillets else None), "tapered I")
    stretched = replace(section.walls, xy=frozen(section.walls.xy * [1, spacing / own]))
    built = section_of(stretched)
    return measured_from(built, built.centroid)


def between(start: Section, end: Section, shares: list[float]) -> list[Section]:
    """The sections these shares of the way along a taper, each about its centroid.

    Where the constants at an end are tabulated or given, their ratio to the computed ones varies
    linearly, so that both ends are as they were defined.
    """
    first, last = taper_spacings(start, end)
    plain = [_with_spacing(start, first, spacing) for spacing in (first, last)]
    found = []
    for share in shares:
        section = _with_spacing(start, first, first + share * (last - first))
        ratios = {
            name: (1 - share) * getattr(start, name) / getattr(plain[0], name)
            + share * getattr(end, name) / getattr(plain[1], name)
            for name in _CONSTANTS
        }
        found.append(replace(section, **{n: getattr(section, n) * r for n, r in ratios.items()}))
    return found
