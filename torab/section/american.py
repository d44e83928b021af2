"""AISC shapes: the mid-line from their sizes, and the constants from the table."""

import math
from dataclasses import replace
from typing import cast

from torab.core.units import Units
from torab.section.outline import solid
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
        ),
    )
