"""Parametric shapes: area and second moments from the true outline, warping from the mid-line."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, cast

from torab.core import limits
from torab.core.arrays import Array, Point, snapped
from torab.core.errors import Fault, fault, refuse
from torab.core.numbers import tuple_of
from torab.section import cold_formed
from torab.section.builder import Element, section_from_elements
from torab.section.outline import plastic_moduli, rectangle, ring, solid
from torab.section.profile import Kind, Profile
from torab.section.section import Section, Skeleton, measured_from

Corners = list[tuple[float, float, float]]

DIMENSIONS = {
    "I": "d bf tf tw [r]",
    "CHANNEL": "d bf tf tw [r]",
    "ZED": "d bf tf tw [r]",
    "TEE": "d bf tf tw [r]",
    "ANGLE": "d b t",
    "BOX": "H B t [r]",
    "PIPE": "D t",
    "GIRDER": "d bt tt bb tb tw",
    **cold_formed.SIZES,
}


class Sizes(NamedTuple):
    kind: Kind
    d: float
    bf: float
    tf: float
    tw: float
    r: float | None = None


class Drawing(NamedTuple):
    joints: list[Point]
    walls: list[tuple[int, int, float, float | None]]  # start, end, thickness, radius
    rings: tuple[Array, ...]


def _turned(corners: Corners) -> Corners:
    return [(-x, -y, r) for x, y, r in corners]


def _mirrored(corners: Corners) -> Corners:
    return [(-x, y, r) for x, y, r in reversed(corners)]


def _open_shape(sizes: Sizes) -> Drawing:
    kind, d, bf, tf, tw, radius = sizes
    r, top, inner, mid, web = radius or 0.0, d / 2, d / 2 - tf, (d - tf) / 2, tw / 2
    tip = bf / 2 if kind in ("I", "TEE") else bf - web
    upper: Corners = [(web, inner, r), (tip, inner, 0), (tip, top, 0)]
    lower: Corners = [(x, -y, rounding) for x, y, rounding in reversed(upper)]
    if kind == "I":
        joints = [(-tip, mid), (0, mid), (tip, mid), (-tip, -mid), (0, -mid), (tip, -mid)]
        walls = [(1, 2, tf), (2, 3, tf), (2, 5, tw), (4, 5, tf), (5, 6, tf)]
        corners = lower + upper + _mirrored(lower + upper)
    elif kind == "TEE":
        joints = [(-tip, mid), (0, mid), (tip, mid), (0, -top)]
        walls = [(1, 2, tf), (2, 3, tf), (2, 4, tw)]
        corners = [(web, -top, 0), *upper, *_mirrored(upper), (-web, -top, 0)]
    elif kind == "ANGLE":
        joints, walls = [(0, top), (0, -mid), (tip, -mid)], [(1, 2, tw), (2, 3, tf)]
        corners = [*lower, (web, top, 0), (-web, top, 0), (-web, -top, 0)]
    else:
        joints = [(tip, mid), (0, mid), (0, -mid), (tip if kind == "CHANNEL" else -tip, -mid)]
        walls = [(1, 2, tf), (2, 3, tw), (3, 4, tf)]
        half: Corners = [*upper, (-web, top, 0)]
        corners = half + ([(-web, -top, 0), *lower] if kind == "CHANNEL" else _turned(half))
    return Drawing(joints, [(*wall, None) for wall in walls], (ring(corners),))


def _tube(sizes: Sizes) -> Drawing:
    t, outer = sizes.tw, sizes.d / 2 if sizes.kind == "PIPE" else sizes.r or 0.0
    x, y, r = (sizes.bf - t) / 2, (sizes.d - t) / 2, max(outer - t / 2, 0.0)
    joints: list[Point] = []
    radii: list[float | None] = []
    half = [(r - x, -y), (x - r, -y), (x, r - y), (x, y - r)]
    path = half + [(-a, -b) for a, b in half]
    for index, point in enumerate(path):
        if math.dist(point, path[(index + 1) % 8]) > 1e-9 * sizes.d:
            joints.append(point)
            radii.append(r if index % 2 else None)
    walls = [(n + 1, (n + 1) % len(joints) + 1, t, radius) for n, radius in enumerate(radii)]
    hole = rectangle(x - t / 2, y - t / 2, max(outer - t, 0.0))[::-1]
    return Drawing(joints, walls, (rectangle(x + t / 2, y + t / 2, outer), hole))


def _drawing(sizes: Sizes) -> Drawing:
    return _tube(sizes) if sizes.kind in ("BOX", "PIPE") else _open_shape(sizes)


def outline_of(sizes: Sizes) -> tuple[Array, ...]:
    """With parallel flanges and square toes."""
    return _drawing(sizes).rings


def box_torsion(sizes: Sizes, mean_radius: float) -> tuple[float, float]:
    """It and Wt of EN 10210-2, annex A: Bredt's flow, and each wall's own shear beside it."""
    t, cut = sizes.tw, 4 - math.pi
    perimeter = 2 * (sizes.bf + sizes.d - 2 * t) - 2 * mean_radius * cut
    enclosed = (sizes.bf - t) * (sizes.d - t) - mean_radius**2 * cut
    k = 2 * enclosed * t / perimeter
    constant = perimeter * t**3 / 3 + 2 * k * enclosed
    return constant, constant / (t + k / t)


def fillet_kt(sizes: Sizes) -> float | None:
    """El Darwish and Johnston (1965), where the radius is known and their fit still holds."""
    kind, d, bf, tf, tw, r = sizes
    if r is None or kind in ("BOX", "PIPE") or tw > 1.5 * tf or r > 3 * tf:
        return None
    u, v = tw / tf, r / tf
    if kind in ("I", "TEE"):
        alpha = -0.042 + 0.2204 * u + 0.1355 * v - 0.0865 * u * v - 0.0725 * u * u
        circle = ((tf + r) ** 2 + tw * (r + tw / 4)) / (2 * r + tf)
    else:
        alpha = -0.0908 + 0.2621 * u + 0.1231 * v - 0.0752 * u * v - 0.0945 * u * u
        circle = 2 * (3 * r + tw + tf - math.sqrt(2 * (2 * r + tw) * (2 * r + tf)))
    flange = bf * tf**3 / 3 + alpha * circle**4 - 0.21 * tf**4
    if kind == "ANGLE":
        return flange + (d - tf) * tw**3 / 3
    if kind == "TEE":
        return flange + (d - tf) * tw**3 / 3 - 0.105 * tw**4
    return 2 * flange + (d - 2 * tf) * tw**3 / 3


def _faults(sizes: Sizes) -> Iterator[tuple[str, str]]:
    kind, d, bf, tf, tw, radius = sizes
    r, flanges = radius or 0.0, 1 if kind in ("TEE", "ANGLE") else 2
    webs = 2 if kind in ("BOX", "PIPE") else 1
    if not all(limits.SMALLEST_SIZE <= size <= limits.LARGEST_NUMBER for size in (d, bf, tf, tw)):
        yield "a size that is not positive", "Every size must be above zero."
    elif flanges * tf >= d:
        yield f"walls {tf:g} thick that fill its depth of {d:g}", "Check the order of the sizes."
    elif webs * tw >= bf:
        yield f"walls {tw:g} thick that fill its width of {bf:g}", "Check the order of the sizes."
    else:
        outstand = (bf - tw) / (2 if kind in ("I", "TEE") else 1)
        room = min(d, bf) / 2 if kind == "BOX" else min(outstand, d / flanges - tf)
        if not 0 <= r <= room:
            yield f"a radius of {r:g} that does not fit", f"Give one from 0 to {room:g}."


def build_shape(
    sizes: Sizes, name: str, rings: tuple[Array, ...] | None = None, shift: Point = (0.0, 0.0)
) -> Section:
    """`rings` replaces the parallel-flanged outline; `shift` corrects the outline's centroid."""
    kind, d, bf, tf, tw, r = sizes
    drawing = _drawing(sizes)
    elements = [
        Element(number, start, end, thickness, radius=radius)
        for number, (start, end, thickness, radius) in enumerate(drawing.walls, 1)
    ]
    section = section_from_elements(dict(enumerate(drawing.joints, 1)), elements)
    rings = rings or drawing.rings
    true = solid(rings)
    centroid = (true.centroid[0] + shift[0], true.centroid[1] + shift[1])
    zx, zy = plastic_moduli(rings)
    midline = section.midline
    if kind in ("BOX", "PIPE") and d == bf:  # rounded corners leave a trace of warping
        midline = midline.without_warping()
    kt, modulus, caution = fillet_kt(sizes), None, ""
    source = "from El Darwish and Johnston (1965), with fillets" * bool(kt and kt > 0)
    if kind == "PIPE":  # exact at any thickness, with the largest shear on the outside
        kt, source = math.pi * (d**4 - (d - 2 * tw) ** 4) / 32, "the polar second moment"
        modulus = 2 * kt / d
    elif kind == "BOX":
        modulus = box_torsion(sizes, max((r or 0.0) - tw / 2, 0.0))[1]
    if r and kind != "BOX" and not kt:
        caution = "the fillet formula does not cover these proportions, so K_T leaves out fillets"
    section = replace(
        section,
        area=true.area,
        centroid=centroid,
        ix=true.ix,
        iy=true.iy,
        ixy=snapped(true.ixy, true.ix + true.iy),
        kt=kt if kt and kt > 0 else section.kt,
        iw=midline.iw,
        skeleton=Skeleton(section.walls, midline),
        profile=Profile(kind, name, d, bf, tf, tw, r or 0.0, rings, zx, zy)._replace(
            torsional_modulus=modulus, kt_source=source, caution=caution
        ),
    )
    return measured_from(section, centroid)


def _sizes(kind: Kind, values: Sequence[float]) -> Sizes:
    if kind == "PIPE":
        return Sizes(kind, values[0], values[0], values[1], values[1])
    if kind in ("ANGLE", "BOX"):
        return Sizes(kind, values[0], values[1], values[2], *values[2:])
    return Sizes(kind, *values)


def parametric_shape(kind: str, *dimensions: float) -> Section:
    """A shape from its outside sizes, with its centroid at (0, 0).

    Args:
        kind: "I", "channel", "zed", "tee", "angle", "box", "pipe", "girder", "lipped channel",
            "lipped zed" or "hat".
        dimensions: In the order of the SHAPE command, in any one unit of length.

    Example:
        >>> round(torab.parametric_shape("I", 12, 6, 0.5, 0.3).area, 6)
        9.3
    """
    kind, dimensions = str(kind).upper(), tuple_of(dimensions, float, "the sizes")
    if kind not in DIMENSIONS:
        raise fault(f"unknown kind of shape {kind!r}", f"Use one of {', '.join(DIMENSIONS)}.")
    form = f"The form is {kind} {DIMENSIONS[kind]}."
    most = len(DIMENSIONS[kind].split())
    if not most - DIMENSIONS[kind].count("[") <= len(dimensions) <= most:
        raise fault(f"the shape has the wrong number of sizes, {len(dimensions)}", form, "section")
    if kind == "GIRDER":
        from torab.section.built import girder

        return girder(*dimensions)
    if kind in cold_formed.SIZES:
        return cold_formed.cold_formed(cast(Kind, kind), *dimensions)
    sizes = _sizes(cast(Kind, kind), dimensions)
    refuse(
        Fault(f"the shape has {what}", f"{fix} {form}", "section") for what, fix in _faults(sizes)
    )
    return build_shape(sizes, f"{kind} {' x '.join(f'{size:g}' for size in dimensions)}")
