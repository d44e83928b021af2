"""AISC shapes: the mid-line from their sizes, and the constants from the table."""

import math
import re
from dataclasses import replace
from typing import cast

from torab.core.arrays import Array
from torab.core.units import Units
from torab.section.outline import ring, solid
from torab.section.profile import Kind
from torab.section.section import Section
from torab.section.shapes import Sizes, build_shape, outline_of
from torab.section.tables import Entry

_AISC = "AISC Shapes Database v15.0"


def american_weight(entry: Entry, units: Units) -> float:
    """Of a unit length."""
    return entry.value("weight", units.force_of("lb") / units.length_of("ft"))


def _centroid_shift(entry: Entry, sizes: Sizes, inch: float) -> tuple[float, float]:
    """Sloped flanges and rounded toes move the centroid; the table measures it from the back."""
    x, y = entry.value("x", inch), entry.value("y", inch)
    if not (x or y):
        return 0.0, 0.0
    rings = outline_of(sizes)
    outline = rings[0] - solid(rings).centroid
    back = outline[:, 1].max() - y if sizes.kind == "TEE" else outline[:, 1].min() + y
    return outline[:, 0].min() + x if x else 0.0, back if y else 0.0


def _tapered(sizes: Sizes, slope: float) -> Array:
    """tf is the mean of the outstand, and k = tf + r reaches to where the fillet meets the web."""
    kind, d, bf, tf, tw, r = sizes
    web, tip, top = tw / 2, bf - tw / 2 if kind == "CHANNEL" else bf / 2, d / 2
    rise = slope * (tip - web) / 2
    radius = max((r or 0.0) - rise, 0.0) / math.tan(math.pi / 4 - math.atan(slope) / 2)
    toe = 0.6 * (tf - rise) * 6 * slope  # not tabulated; about what is rolled
    upper = [(web, top - tf - rise, min(radius, tf)), (tip, top - tf + rise, toe), (tip, top, 0.0)]
    lower = [(x, -y, own) for x, y, own in reversed(upper)]
    right = ([(web, -top, 0.0)] if kind == "TEE" else lower) + upper
    back = [(-web, top, 0.0), (-web, -top, 0.0)]
    return ring(right + (back if kind == "CHANNEL" else [(-x, y, o) for x, y, o in right[::-1]]))


def _true_outline(entry: Entry, sizes: Sizes, inch: float) -> Array | None:
    """S shapes and C channels slope 1 in 6. An MC's slope is the one that gives its Iy."""
    if not (family := re.match(r"(ST?|M?C)\d", entry.name)):
        return None
    slope = 1 / 6
    if family[1] == "MC":
        level, steep = (solid([_tapered(sizes, each)]).iy for each in (0.0, slope))
        slope *= min(max((level - entry.value("iy", inch**4)) / (level - steep), 0.0), 1.0)
    return _tapered(sizes, slope)


def american_shape(entry: Entry, name: str, units: Units) -> Section:
    inch = units.length_of("in")
    lengths = (entry.value(column, inch) for column in ("d", "bf", "tf", "tw", "r"))
    sizes = Sizes(cast(Kind, entry.row["kind"]), *lengths)
    section = build_shape(sizes, name, shift=_centroid_shift(entry, sizes, inch))
    assert section.profile
    kt, modulus = entry.value("j", inch**4), entry.value("c", inch**3) or None
    if sizes.kind == "PIPE" and not modulus:
        modulus = 2 * kt / sizes.d
    ix, iy, iz = (entry.value(column, inch**4) for column in ("ix", "iy", "iz"))
    true = _true_outline(entry, sizes, inch)
    origin = section.profile.rings[0][0] - outline_of(sizes)[0][0]
    return replace(
        section,
        area=entry.value("area", inch**2),
        ix=ix,
        iy=iy,
        ixy=-math.sqrt((ix - iz) * (iy - iz)) if iz else 0.0,
        kt=kt,
        iw=entry.value("cw", inch**6) or section.iw,
        profile=section.profile._replace(
            zx=entry.value("zx", inch**3),
            zy=entry.value("zy", inch**3),
            source=_AISC,
            units=units,
            weight=american_weight(entry, units),
            torsional_modulus=modulus,
            kt_source="tabulated",
            caution="",
            outline=() if true is None else (true + origin,),
        ),
    )
